"""The practice desk: the real desk, menus and forms, on a run's own states."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from operations import practice
from operations.desk.buttons import button
from operations.desk.outcomes import Notice, practice_notices
from operations.models.practice import Practice
from operations.pages.actions import act_on
from operations.pages.desk import desk_context, menu_context
from operations.pages.yard import gear_context
from operations.rules.actions import ACTIONS, Action
from operations.rules.context import Context
from operations.rules.display import Step
from operations.rules.refusals import Refused
from operations.training.exercises import EXERCISES
from operations.training.lesson import Lesson
from operations.training.telling import cue, named
from stations.gate import Right, View, gate, signed_in
from stations.words import _
from stations.yard.model import yard_of


def own_run(view: Callable[..., HttpResponse]) -> View:
    """Admit the trainee alone. Once the run has ended, every way leads to its debrief."""

    @gate(Right.WORK)
    @wraps(view)
    def admitted(request: HttpRequest, pk: int, **kwargs: str) -> HttpResponse:
        get_object_or_404(Practice.objects.only("pk"), pk=pk, user=signed_in(request))
        request.practice = True  # type: ignore[attr-defined]
        try:
            return view(request, pk, **kwargs)
        except practice.Ended:
            url = reverse("practice-debrief", args=[pk])
            if "HX-Request" in request.headers:
                return JsonResponse({"go": url}, headers={"HX-Redirect": url})
            return redirect(url)

    return admitted


def _current(pk: int) -> Context:
    with practice.attended(pk) as (_run, session):
        return session.context()


def _situation(lesson: Lesson) -> dict[str, Any]:
    done, steps = lesson.progress
    context: dict[str, Any] = {"done": done, "steps": steps}
    if (beat := lesson.current) is None:
        return context
    against = lesson.against(beat)
    if not lesson.is_own(beat):
        return {**context, "held_up": lesson.world.files[beat.at].name, "against": against}
    context["cue"] = cue(lesson.world, beat)
    if lesson.pending[0] in lesson.record.hinted:
        step = Step(ACTIONS[beat.do], named(beat.do, beat.fields), beat.fields, asks=("-",))
        context |= {"hint": button(lesson.context(), step), "rule": lesson.rule_for(beat), "against": against}
    return context


@own_run
@require_GET
def desk(request: HttpRequest, pk: int) -> HttpResponse:
    with practice.attended(pk) as (run, session):
        ctx = session.context()
    if run.ended_at:
        raise practice.Ended
    context = {
        **desk_context(ctx),
        "practice": run,
        "station": ctx.station,
        "links": [{"title": _("Leave practice"), "url": reverse("practice", args=[run.station_id])}],
        "exercise": EXERCISES.get(run.exercise),
        "elsewhere": ctx.code != run.station_id,
        "situation": _situation(session) if isinstance(session, Lesson) else None,
        "record": session.record,
        "now": ctx.now,
        "speeds": practice.SPEEDS,
        "seen": "",
    }
    return render(request, "practice/desk.html", context)


@own_run
@require_GET
def pulse(request: HttpRequest, pk: int) -> HttpResponse:
    with practice.attended(pk) as (run, session):
        pace = session.pace(run.speed)
    return JsonResponse({"now": session.world.now.timestamp(), "pace": pace, "version": run.version})


@own_run
@require_POST
def control(request: HttpRequest, pk: int) -> HttpResponse:
    """The trainee's own controls: the speed, skipping ahead, a hint, giving a step up, and finishing."""
    wanted, speed = request.POST.get("control", ""), request.POST.get("speed", "")
    with practice.attended(pk) as (run, session):
        if wanted == "speed" and speed in map(str, practice.SPEEDS):
            run.speed = int(speed)
        elif wanted == "skip":
            session.skip_ahead()
        elif wanted == "finish":
            practice.end(run, session)
        elif wanted == "hint" and isinstance(session, Lesson):
            session.ask_hint()
        elif wanted == "pass" and isinstance(session, Lesson):
            # A second press of the same button must not give up the next step too.
            if request.POST.get("step") == str(len(session.record.done)):
                session.pass_over()
        else:
            raise Http404
    if run.ended_at:
        raise practice.Ended
    return HttpResponse(status=204, headers={"HX-Trigger": "changed"})


@own_run
@require_http_methods(["GET", "POST"])
def act(request: HttpRequest, pk: int, name: str) -> HttpResponse:
    def take(action: Action) -> list[Notice]:
        once = "".join(filter(str.isalnum, request.POST.get("_once", "")))[:64]
        with practice.attended(pk) as (run, session):
            if once and once == run.once:
                return []
            try:
                events = session.take(action)
            except Refused as error:
                # Raised once the run is saved, since the debrief keeps the refusal.
                refused = error
            else:
                run.once = once
                return practice_notices(session.world.home.code, events)
        raise refused

    return act_on(request, name, lambda: _current(pk), take)


@own_run
@require_GET
def menu(request: HttpRequest, pk: int) -> HttpResponse:
    ctx, neighbour = _current(pk), request.GET.get("section", "")
    if neighbour and neighbour not in ctx.station.sections:
        raise Http404
    return render(request, "desk/menu.html", {**menu_context(ctx, neighbour), "seen": ""})


@own_run
@require_GET
def gear(request: HttpRequest, pk: int) -> HttpResponse:
    ctx = _current(pk)
    if (yard := yard_of(ctx.station)) is None:
        raise Http404
    context = gear_context(ctx, yard, request.GET.get("kind", ""), request.GET.get("name", "")[:100])
    return render(request, "yard/gear.html", {**context, "seen": ""}, status=200 if "groups" in context else 404)


urlpatterns = [
    path("practice/<int:pk>/", desk, name="practice-desk"),
    path("practice/<int:pk>/pulse/", pulse, name="practice-pulse"),
    path("practice/<int:pk>/control/", control, name="practice-control"),
    path("practice/<int:pk>/do/<str:name>/", act, name="practice-act"),
    path("practice/<int:pk>/menu/", menu, name="practice-menu"),
    path("practice/<int:pk>/yard/menu/", gear, name="practice-yard-menu"),
]
