"""Choosing an exercise, its debrief, and who has practised what."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Count, Max, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.http import require_POST

from operations import practice
from operations.models.practice import Practice
from operations.training.exercises import EXERCISES
from stations.gate import Right, gate, may, signed_in
from stations.models import Station, User
from stations.navigation import link
from stations.roles import STATION_MASTERS, Role
from stations.words import _

LATEST = 20
#: Unless another is chosen. An exercise is fast only during its waits.
FREE_SPEED, EXERCISE_SPEED = 10, 60
FREE = _("Free practice")
_FAULTS = {"refused": _("Refused"), "irregular": _("Irregular"), "missed": _("Missed")}


def _oversees(user: User, station: Station) -> bool:
    return may(user, Right.READ, station) and user.role != Role.SM


def _title(run: Practice) -> Any:
    return EXERCISES[run.exercise].title if run.exercise in EXERCISES else run.exercise or FREE


def _standings(runs: QuerySet[Practice]) -> dict[tuple[int, str], dict[str, Any]]:
    """For each person and exercise: the number of attempts, how many were clean or complete, and the latest."""
    totals = (
        runs.exclude(ended_at=None)
        .order_by()
        .values("user_id", "exercise")
        .annotate(
            attempts=Count("pk"),
            spotless=Count("pk", filter=Q(completed=True, faults=0)),
            whole=Count("pk", filter=Q(completed=True)),
            last=Max("ended_at"),
            latest=Max("pk"),
        )
    )
    return {(each["user_id"], each["exercise"]): dict(each) for each in totals}


@gate(Right.READ)
def index(request: HttpRequest, station: Station) -> HttpResponse:
    user = signed_in(request)
    runs = Practice.objects.filter(station=station).defer("source", "states", "record")
    runs = runs if (oversees := _oversees(user, station)) else runs.filter(user=user)
    standings = _standings(runs)
    staff = User.objects.filter(station=station, role__in=STATION_MASTERS, is_active=True).order_by("name")
    titles = {name: exercise.title for name, exercise in EXERCISES.items()} | {"": FREE}
    context = {
        "trains": may(user, Right.WORK, station),
        "exercises": [(each, standings.get((user.pk, name))) for name, each in EXERCISES.items()],
        "under_way": [(run, _title(run)) for run in runs.filter(user=user, ended_at=None)],
        "speeds": practice.SPEEDS,
        "free_speed": FREE_SPEED,
        "staff": staff if oversees else None,
        "standings": [(title, [standings.get((each.pk, name)) for each in staff]) for name, title in titles.items()],
        "latest": [(run, _title(run)) for run in runs.exclude(ended_at=None).select_related("user")[:LATEST]],
    }
    return render(request, "practice/index.html", context)


@gate(Right.WORK)
@require_POST
def start(request: HttpRequest, station: Station) -> HttpResponse:
    name, speed = request.POST.get("exercise", ""), request.POST.get("speed", "")
    if name and name not in EXERCISES:
        raise Http404
    chosen = int(speed) if speed in map(str, practice.SPEEDS) else EXERCISE_SPEED if name else FREE_SPEED
    return redirect("practice-desk", practice.start(signed_in(request), station, EXERCISES.get(name), chosen).pk)


@gate(Right.READ)
def debrief(request: HttpRequest, pk: int) -> HttpResponse:
    user, run = signed_in(request), get_object_or_404(Practice.objects.exclude(ended_at=None), pk=pk)
    if run.user != user and not _oversees(user, run.station):
        raise PermissionDenied
    request.station = run.station  # type: ignore[attr-defined]
    record = practice.record_of(run)
    context = {
        "run": run,
        "title": _title(run),
        "record": record,
        "faults": [(fault, _FAULTS[fault.kind]) for fault in record.faults],
        "again": run.user == user and may(user, Right.WORK, run.station),
    }
    return render(request, "practice/debrief.html", context)


urlpatterns = [
    path("stations/<str:code>/practice/", index, name="practice"),
    path("stations/<str:code>/practice/start/", start, name="practice-start"),
    path("practice/<int:pk>/debrief/", debrief, name="practice-debrief"),
]
link(_("Practice"), "practice", 160, of_station=True)
