"""Keys and gear: where each key is, what has failed, and each counter with its own register."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path

from operations.desk.buttons import Button, button
from operations.desk.outcomes import Notice, notices
from operations.panel.menus import gear_steps
from operations.panel.status import gear_troubles
from operations.rules.axle_counters import prompts as resets
from operations.rules.axle_counters.state import AxleCounters
from operations.rules.axle_counters.yard import ResetYardAxleCounter, counted_tracks
from operations.rules.context import Context
from operations.rules.counters.readings import counter_named, reading
from operations.rules.display import Step
from operations.rules.events import Event
from operations.rules.failures import prompts as failures
from operations.rules.failures.gear import title
from operations.rules.failures.memos import MEMOS, Disconnect, ReportFailure
from operations.rules.failures.state import Faults, GearFailed, fault_of
from operations.rules.handover.charge import Handover, counters_to_read
from operations.rules.interlocking.queries import the_yard
from operations.rules.keys import prompts as keys
from operations.rules.keys.clamping import UnclampPoints
from operations.rules.keys.crank_handles import TakeCrankHandle, points_of
from operations.rules.keys.custody import non_interlocked
from operations.rules.keys.state import Keys, handles_out
from operations.snapshots import look
from registers.books.counters import COUNTERS
from registers.lines import Selection, read_page
from registers.selection import SelectionForm, register_for, registers_for
from registers.shelf import SIGNALLING
from stations.gate import Right, gate, signed_in
from stations.models import Station
from stations.navigation import link
from stations.words import Text, _, book_minute
from stations.yard.model import Kind

_STAGES = {
    "failed": _("failed"),
    "suspended": _("suspended"),
    "disconnected": _("disconnected"),
    "reconnected": _("not tested"),
}


@dataclass(frozen=True)
class Item:
    """A line of the page: a thing, how it stands, and what may be done with it."""

    name: Text | str
    status: Text
    tone: str
    detail: Text | str = ""
    buttons: list[Button] = field(default_factory=list)


def _buttons(ctx: Context, steps: Iterable[Step]) -> list[Button]:
    return [button(ctx, step) for step in steps]


def _keys(ctx: Context) -> Iterator[Item]:
    for key in ctx.station.keys:
        buttons = _buttons(ctx, [keys.step_for_key(ctx, key.name)])
        if loan := ctx.state[Keys].loans.get(key.name):
            detail = _("With {name} since {time}", name=loan.to, time=f"{book_minute(loan.since):%d-%m %H:%M}")
            yield Item(key.title, _("out"), "danger" if loan.interferes else "warning", detail, buttons)
        else:
            yield Item(key.title, _("in"), "good", "", buttons)


def _handles(ctx: Context) -> Iterator[Item]:
    out = {use.handle: use for use in handles_out(ctx.state)}
    for handle in ctx.station.yard.crank_handles if ctx.station.yard else ():
        if (use := out.get(handle.name)) is None:
            status, tone = (_("locked"), "") if keys.is_locked(ctx, handle.name) else (_("in"), "good")
        else:
            status = _("releasing") if use.status == "releasing" else _("lent") if use.lent else _("out")
            tone = "warning"
        buttons = _buttons(ctx, keys.steps_for_handle(ctx, handle.name))
        yield Item(handle.name, status, tone, _("Points {points}", points=", ".join(handle.points)), buttons)
    for clamp in ctx.state[Keys].clamps:
        step = Step(UnclampPoints, UnclampPoints.TITLE, {"train": clamp.train})
        yield Item(clamp.signal, _("clamped"), "warning", keys.clamped(clamp), _buttons(ctx, [step]))


def _out_of_use(ctx: Context) -> Iterator[Item]:
    for outage in ctx.state[AxleCounters].outages:
        status = _("preparatory") if outage.preparatory else _("to be reset")
        buttons = _buttons(ctx, resets.steps_for(ctx, outage))
        yield Item(ctx.name_of(outage.neighbour), status, "warning", resets.progress(outage), buttons)
    for fault in ctx.state[Faults].open:
        detail = _("Since {time}. {reason}", time=f"{book_minute(fault.since):%d-%m %H:%M}", reason=fault.reason)
        buttons = _buttons(ctx, failures.steps_for(fault))
        yield Item(title(fault.gear, fault.kind, fault.neighbour), _STAGES[fault.stage], "danger", detail, buttons)
    for code, ours in ctx.state[Faults].suspended:
        if not ours:
            detail = _("Block instrument suspended by {station}", station=ctx.name_of(code))
            yield Item(ctx.name_of(code), _STAGES["suspended"], "danger", detail)


@gate(Right.VIEW)
def keys_and_gear(request: HttpRequest, station: Station) -> HttpResponse:
    user = signed_in(request)
    ctx, head = look(station, user)
    books = [each for each in registers_for(user, station) if each.group == SIGNALLING]
    context = {
        "seen": head.seq,
        "non_interlocked": list(non_interlocked(ctx)),
        "keys": list(_keys(ctx)),
        "handles": list(_handles(ctx)),
        "out_of_use": list(_out_of_use(ctx)),
        "repeated": list(failures.repeatedly_failing(ctx).values()),
        "counters": [(each, f"{reading(ctx, each.name):0{each.digits}}") for each in counters_to_read(ctx)],
        # The reliever must read the real counters, and not copy these.
        "covered": ctx.state[Handover].offer is not None,
        "books": sorted(books, key=lambda each: str(each.title)),
    }
    return render(request, "gear/page.html", context)


@gate(Right.VIEW)
def counter(request: HttpRequest, station: Station, name: str) -> HttpResponse:
    register = register_for(signed_in(request), COUNTERS.name)
    ctx, _head = look(station, signed_in(request))
    if (shown := counter_named(station.file, name)) not in counters_to_read(ctx):
        raise Http404
    form = SelectionForm(request.GET)
    form.is_valid()
    selection = Selection(newest_first=True, where=Q(counter=shown.name))
    lines, cursor = read_page(register, station, selection, form.cleaned_data.get("cursor", ""))
    context = {"counter": shown, "register": register, "columns": register.columns_at(station.file)}
    return render(request, "gear/counter.html", {**context, "lines": lines, "cursor": cursor})


@gear_steps.add
def steps_on_the_diagram(ctx: Context, kind: Kind, name: str) -> Iterator[Step]:
    if kind not in ("signal", "point", "track", "gate") or name in the_yard(ctx).plain:
        return
    if kind == "point" and (handle := the_yard(ctx).points[name].crank_handle):
        if any(use.handle == handle for use in handles_out(ctx.state)):
            yield from keys.steps_for_handle(ctx, handle, name)
        else:
            label = _("Take crank handle {handle}", handle=handle)
            yield Step(TakeCrankHandle, label, keys.to_take(ctx, handle), asks=("*",))
    if kind == "track" and name in counted_tracks(the_yard(ctx)):
        yield Step(ResetYardAxleCounter, _("Reset its axle counter"), {"track": name}, asks=("*",))
    if fault := fault_of(ctx.state, name):
        yield from failures.steps_for(fault)
    else:
        yield Step(ReportFailure, ReportFailure.TITLE, {"gear": name})
        yield Step(Disconnect, MEMOS["disconnection"], {"gear": name}, asks=("*",))


@gear_troubles.add
def marks_on_the_diagram(ctx: Context) -> Iterator[tuple[Kind, str, Text]]:
    for use in handles_out(ctx.state):
        words = _("crank handle {handle} out", handle=use.handle)
        yield from (("point", point, words) for point in points_of(ctx, use.handle))
    for fault in ctx.state[Faults].open:
        if fault.kind in ("signal", "point", "track", "gate"):
            yield fault.kind, fault.gear, _STAGES[fault.stage]


@notices.add
def message_to_read_out(station: Station, event: Event) -> Iterator[Notice]:
    if isinstance(event, GearFailed):
        yield Notice(_("Tell control and the maintainer: “{message}”", message=event.message))


urlpatterns = [
    path("stations/<str:code>/gear/", keys_and_gear, name="gear"),
    path("stations/<str:code>/gear/counters/<path:name>/", counter, name="counter"),
]
link(_("Keys and gear"), "gear", 140, of_station=True)
