"""The desk, its menus and its live stream."""

from collections import defaultdict
from typing import Any

from django.db import connection
from django.http import Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import render
from django.urls import path

from operations.desk.buttons import Button, button, desk_url
from operations.desk.cards import cards, steps_on
from operations.desk.panels import PANELS
from operations.live import hub
from operations.rules.actions import ACTIONS, marked
from operations.rules.block.fields import BLOCK_MENU
from operations.rules.context import Context
from operations.rules.display import Step, alarms
from operations.rules.duty import Duty, StartDuty, holds_duty
from operations.rules.fields import NEIGHBOURS, OneOf
from operations.rules.private_numbers import PrivateNumbers
from operations.snapshots import look
from registers.books.tsr import TSR
from registers.lines import Selection, read_page
from stations.gate import Right, gate, signed_in
from stations.models import Station
from stations.navigation import link
from stations.words import Text, _, day_of

_TSR_LINES = 14
_TONES = ("danger", "warning", "notice")


def desk_context(ctx: Context) -> dict[str, Any]:
    """Everything on the desk that follows from a station's state."""
    duty = ctx.state[Duty]
    raised = sorted(alarms(ctx), key=lambda alarm: _TONES.index(alarm.tone))
    rightwards = ctx.station.yard.rightwards if ctx.station.yard else "up"
    filled = {slot: (panel, panel.contents(ctx)) for slot, panel in PANELS.items()}
    return {
        "menu_url": desk_url(ctx, "menu"),
        "gear_url": desk_url(ctx, "yard-menu"),
        "duty": duty,
        "on_duty": holds_duty(ctx.state, ctx.actor),
        "start_duty": None if duty.holder else button(ctx, Step(StartDuty, StartDuty.TITLE)),
        "sheet": ctx.state[PrivateNumbers],
        "alarms": [(alarm, alarm.step and button(ctx, alarm.step)) for alarm in raised],
        "cards": cards(ctx, {n.code for n in ctx.station.neighbours if n.direction != rightwards}),
        "panels": {slot: pair for slot, pair in filled.items() if pair[1] is not None},
    }


@gate(Right.VIEW)
def desk(request: HttpRequest, station: Station) -> HttpResponse:
    user = signed_in(request)
    ctx, head = look(station, user)
    context = {**desk_context(ctx), "seen": head.seq}
    if user.role in TSR.readers:
        today = Selection(since=day_of(ctx.now), newest_first=True)
        context["lines"] = read_page(TSR, station, today, size=_TSR_LINES)[0]
    return render(request, "desk/desk.html", context)


def menu_context(ctx: Context, neighbour: str = "") -> dict[str, Any]:
    """Every action that is the viewer's to take; or, for one section, its steps and the actions that name it."""
    groups: defaultdict[Text, list[Button]] = defaultdict(list)
    if neighbour:
        groups[_("Now")] = [button(ctx, step) for step in steps_on(ctx, neighbour)]
    for action in sorted(ACTIONS.values(), key=lambda action: action.MENU != BLOCK_MENU):
        names = [name for name, mark in marked(action, OneOf).items() if mark is NEIGHBOURS and name != "heard_from"]
        if action.MENU and action.offered(ctx) and (names or not neighbour):
            fields = {action.model_fields[names[0]].alias or names[0]: neighbour} if neighbour else {}
            groups[action.MENU].append(button(ctx, Step(action, action.TITLE, fields, asks=("*",))))
    return {
        "title": ctx.name_of(neighbour) if neighbour else _("All actions"),
        "groups": [(title, own) for title, found in groups.items() if (own := [b for b in found if b.theirs])],
    }


@gate(Right.VIEW)
def menu(request: HttpRequest, station: Station) -> HttpResponse:
    neighbour = request.GET.get("section", "")
    if neighbour and neighbour not in station.file.sections:
        raise Http404
    ctx, head = look(station, signed_in(request))
    return render(request, "desk/menu.html", {**menu_context(ctx, neighbour), "seen": head.seq})


def event_stream(codes: list[str]) -> StreamingHttpResponse:
    """A live stream for stations that the gate has admitted to. It gives its database connection back first."""
    if not connection.in_atomic_block:
        connection.close()
    return StreamingHttpResponse(hub.stream(codes), "text/event-stream", headers={"X-Accel-Buffering": "no"})


@gate(Right.VIEW)
def stream(request: HttpRequest, station: Station) -> StreamingHttpResponse:
    return event_stream([station.code])


urlpatterns = [
    path("stations/<str:code>/", desk, name="desk"),
    path("stations/<str:code>/menu/", menu, name="menu"),
    path("stations/<str:code>/stream/", stream, name="stream"),
]
link(_("Desk"), "desk", 100, of_station=True)
