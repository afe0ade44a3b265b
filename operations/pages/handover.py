"""The handover page: what is open, both signatures, routine duties, and who is fit for duty."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_http_methods

from operations.desk.buttons import button
from operations.desk.sending import once, send
from operations.rules.context import Context, IrregularityRaised
from operations.rules.display import Step, open_items
from operations.rules.duty import Duty, holds_duty
from operations.rules.engine import parse_action
from operations.rules.events import load_events
from operations.rules.handover.charge import CancelHandOver, CounterChecked, Handover, counters_to_read, offer_to
from operations.rules.handover.fitness import Fitness, assurance_due, station_masters, today, unfit
from operations.rules.handover.routine import routine_duties
from operations.rules.refusals import Malformed, Refusal, Refused, WrongPerson
from operations.snapshots import look
from registers.models import Entry
from stations.credentials import BadPin, check_pin
from stations.gate import Right, gate, signed_in
from stations.models import Station, User
from stations.navigation import link
from stations.roles import STATION_MASTERS
from stations.words import Text, _, plain_digits

EXPIRY_NOTICE = timedelta(days=60)


def _staff(ctx: Context) -> Iterator[dict[str, Any]]:
    for person in station_masters(ctx).values():
        until = ctx.state[Fitness].certified_until.get(person.username)
        yield {
            "person": person,
            "on_duty": holds_duty(ctx.state, person),
            "assurance_due": assurance_due(ctx, person),
            "until": until,
            "expired": until and until < today(ctx),
            "expiring": until and until < today(ctx) + EXPIRY_NOTICE,
            "unfit": list(unfit(ctx, person)),
        }


def _stage(ctx: Context) -> str:
    """Which form is the viewer's."""
    if holds_duty(ctx.state, ctx.actor):
        return "witness" if ctx.state[Handover].offer else "hand"
    if not (ctx.actor and ctx.actor.role in STATION_MASTERS):
        return "watch"
    return "take" if offer_to(ctx, ctx.actor) or ctx.state[Duty].holder is None else "absent"


def _page(request: HttpRequest, ctx: Context, errors: list[Any], status: int = 200) -> HttpResponse:
    """No expected reading may reach this page: the reliever reads the real counters."""
    staff, typed = list(_staff(ctx)), request.POST
    context = {
        "stage": _stage(ctx),
        "duty": ctx.state[Duty],
        "offer": ctx.state[Handover].offer,
        "withdraw": button(ctx, Step(CancelHandOver, CancelHandOver.TITLE)),
        "items": sorted(open_items(ctx), key=lambda item: not item.abnormal),
        "counters": [
            {"name": c.name, "title": c.title, "digits": c.digits, "typed": typed.get(f"counter-{c.name}", "")}
            for c in counters_to_read(ctx)
        ],
        "staff": staff,
        "relievers": [each for each in staff if not each["on_duty"]],
        "own_unfitness": list(unfit(ctx, ctx.actor)) if ctx.actor else [],
        "routine": [(duty, button(ctx, duty.step)) for duty in routine_duties(ctx)],
        "typed": {name: typed.get(name, "") for name in ("to", "remarks", "reason")},
        "errors": errors,
        "once": once(),
        "relieved": "relieved" in request.GET,
    }
    return render(request, "handover/page.html", context, status=status)


def _reliever_at_this_screen(ctx: Context, username: str, pin: str) -> User:
    """A PIN signs only for the reliever to whom the viewer has handed over."""
    offer = ctx.state[Handover].offer
    reliever = User.objects.filter(username=offer.to.username).first() if offer else None
    if not (reliever and reliever.username == username and holds_duty(ctx.state, ctx.actor)):
        raise WrongPerson(Refusal("no-handover", "", _("That handover is no longer waiting.")))
    try:
        check_pin(reliever, pin)
    except BadPin as bad:
        raise WrongPerson(Refusal(bad.code, "", bad.message)) from None
    return reliever


def _readings(request: HttpRequest, ctx: Context) -> dict[str, str]:
    readings = {}
    for counter in counters_to_read(ctx):
        if typed := plain_digits(request.POST.get(f"counter-{counter.name}", "").strip()):
            if not typed.isdecimal() or len(typed.lstrip("0")) > counter.digits:
                message = _("{counter}: give {digits} digits at most.", counter=counter.title, digits=counter.digits)
                raise Malformed("counters", message)
            readings[counter.name] = typed.lstrip("0") or "0"
    return readings


def _irregularities(entries: list[Entry]) -> Iterator[Text | str]:
    """What the take-over raised, without the readings that were expected."""
    for event in (event for entry in entries for event in load_events(entry.events)):
        if isinstance(event, CounterChecked) and event.seen not in (None, event.expected):
            yield _(
                "{counter} reads {seen}, which its register does not explain.", counter=event.title, seen=event.seen
            )
        elif isinstance(event, IrregularityRaised) and event.code != "counter-differs":
            yield event.message


def _sign(request: HttpRequest, station: Station, ctx: Context) -> HttpResponse:
    user, data = signed_in(request), request.POST
    fields: dict[str, Any]
    if data.get("sign") == "hand-over":
        fields = {"to": data.get("to", ""), "remarks": data.get("remarks", "").strip() or None}
        send(request, station, parse_action("hand-over", fields))
        return redirect("handover", station.code)
    fields = {"counters": _readings(request, ctx), "reason": data.get("reason", "").strip() or None}
    action = parse_action("take-over", fields)
    signer = _reliever_at_this_screen(ctx, data["reliever"], data.get("pin", "")) if "reliever" in data else user
    entries = send(request, station, action, signer)
    messages.success(request, str(_("{name} is now on duty, and the TSR is ruled off.", name=signer.name)))
    for irregularity in _irregularities(entries):
        messages.error(request, str(_("Irregularity raised: {message}", message=irregularity)))
    return redirect(request.path if signer == user else f"{request.path}?relieved")


@gate(Right.READ)
@require_http_methods(["GET", "POST"])
def handover(request: HttpRequest, station: Station) -> HttpResponse:
    ctx, _head = look(station, signed_in(request))
    if request.method == "GET":
        return _page(request, ctx, [])
    errors: list[Refusal | Text | str]
    try:
        return _sign(request, station, ctx)
    except Malformed as error:
        errors, status = list(error.problems.values()), 400
    except Refused as error:
        errors, status = list(error.refusals), 403 if isinstance(error, WrongPerson) else 409
    return _page(request, ctx, errors, status)


urlpatterns = [path("stations/<str:code>/handover/", handover, name="handover")]
link(_("Handover"), "handover", 145, of_station=True)
