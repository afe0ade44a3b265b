"""The yard on the desk, the menus of its gear, the station's page and the control table."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path

from operations.desk.buttons import Button, button
from operations.desk.panels import panel
from operations.panel.menus import KINDS, menu
from operations.panel.picture import Lamp, picture
from operations.panel.render import diagram
from operations.rules.context import Context
from operations.rules.display import Step
from operations.rules.refusals import Refusal
from operations.snapshots import look
from stations.files.schema import StationFile
from stations.gate import Right, gate, signed_in
from stations.models import Station
from stations.navigation import link
from stations.words import _
from stations.yard import table_words
from stations.yard.model import Yard, yard_of
from stations.yard.table import Row, control_table

_GATE_KINDS = {
    "station-signals": _("Interlocked with the station's signals"),
    "gate-signals": _("Interlocked with its own signals"),
    "non-interlocked": _("Not interlocked"),
}
_SYMBOLS = (
    (Lamp("home", "red", 0), _("Red: the bar is level")),
    (Lamp("home", "yellow", 0), _("Yellow: the bar slants")),
    (Lamp("distant", "double-yellow", -4), _("Double yellow")),
    (Lamp("home", "green", 0), _("Green: the bar is upright")),
    (Lamp("shunt", "at-on", 0), _("Shunt signal at ON")),
    (Lamp("shunt", "taken-off", 0), _("Shunt signal taken off")),
    (Lamp("calling-on", "taken-off", 0), _("Calling-on signal taken off")),
    (Lamp("stop-board", "at-on", 0), _("Stop board")),
)


@panel("yard", "yard/panel.html", styles=("css/yard.css",), scripts=("js/yard.js",))
def yard_panel(ctx: Context) -> dict[str, Any] | None:
    shown = picture(ctx)
    return {"picture": shown} if shown else None


def _yard(station: Station) -> Yard:
    if (yard := yard_of(station.file)) is None:
        raise Http404
    return yard


def _button(ctx: Context, step: Step) -> Button:
    """A step that still has a reason to ask is judged as if one had been given, so that it says why not at once."""
    made = button(ctx, step)
    if made.direct or made.against or "reason" not in step.action.model_fields:
        return made
    return replace(made, against=button(ctx, replace(step, fields={**step.fields, "reason": "?"}, asks=())).against)


def _by_reason(ctx: Context, steps: list[Step]) -> list[tuple[Refusal | None, list[Button]]]:
    """The viewer's buttons: those that are allowed, then the rest under the first reason against them."""
    found: dict[Refusal | None, list[Button]] = {None: []}
    for made in (_button(ctx, step) for step in steps):
        if made.theirs:
            found.setdefault(made.against[0] if made.against else None, []).append(made)
    return [(reason, buttons) for reason, buttons in found.items() if buttons]


def gear_context(ctx: Context, yard: Yard, kind: str, typed: str) -> dict[str, Any]:
    """The menu of a piece of gear. With no kind given, the first kind that has such a name is meant."""
    for each in KINDS:
        if kind in ("", each) and (name := yard.find(each, typed)):
            return {"groups": [(g.heading, _by_reason(ctx, g.steps)) for g in menu(ctx, yard, each, name)]}
    return {"typed": typed}


@gate(Right.VIEW)
def gear(request: HttpRequest, station: Station) -> HttpResponse:
    ctx, head = look(station, signed_in(request))
    context = gear_context(ctx, _yard(station), request.GET.get("kind", ""), request.GET.get("name", "")[:100])
    return render(request, "yard/gear.html", {**context, "seen": head.seq}, status=200 if "groups" in context else 404)


@gate(Right.VIEW)
def about(request: HttpRequest, station: Station) -> HttpResponse:
    file, yard = station.file, yard_of(station.file)
    context = {
        "file": file,
        "yard": yard,
        "diagram": diagram(file),
        "sections": [(plan, table_words.DIRECTIONS[plan.direction]) for plan in file.neighbours],
        "gates": [(each, _GATE_KINDS[each.kind]) for each in yard.gates.values()] if yard else [],
        "symbols": _SYMBOLS,
        "revision": station.revisions.order_by("-number").defer("source").first(),
    }
    return render(request, "yard/station.html", context)


def table_rows(file: StationFile, yard: Yard, rows: Iterable[Row]) -> list[dict[str, Any]]:
    return [
        {
            "signal": row.route.signal,
            "place": table_words.destination(file, yard, row.route),
            "overlap": table_words.overlap(row.route),
            "cells": table_words.cells(file, yard, row),
        }
        for row in rows
    ]


@gate(Right.VIEW)
def routes(request: HttpRequest, station: Station) -> HttpResponse:
    file, yard = station.file, _yard(station)
    table = control_table(yard)
    chosen = yard.find("signal", request.GET.get("signal", "")[:100])
    context = {
        "rows": table_rows(file, yard, [row for row in table if chosen in (None, row.route.signal)]),
        "signals": dict.fromkeys(row.route.signal for row in table).keys(),
        "chosen": chosen,
        "headings": table_words.HEADINGS,
        "key": table_words.KEY,
        "diagram": diagram(file),
    }
    return render(request, "yard/control_table.html", context)


urlpatterns = [
    path("stations/<str:code>/yard/menu/", gear, name="yard-menu"),
    path("stations/<str:code>/about/", about, name="station"),
    path("stations/<str:code>/about/control-table/", routes, name="control-table"),
]
link(_("Station"), "station", 150, of_station=True)
