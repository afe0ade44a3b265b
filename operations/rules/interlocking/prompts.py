"""What the desk and the API show of the yard, and what they offer next."""

from collections.abc import Iterator
from typing import Any

from operations.rules.block.ends import is_unused
from operations.rules.block.fields import likely_lines
from operations.rules.block.prompts import STILL_TO_GO_ON
from operations.rules.block.state import Block, section
from operations.rules.context import Context
from operations.rules.display import (
    Alarm,
    Choice,
    OpenItem,
    Step,
    open_items,
    raises_alarms,
    section_notes,
    section_steps,
    state_views,
)
from operations.rules.forms.state import outstanding
from operations.rules.interlocking.aspects import aspect, route_indicator, shows_off
from operations.rules.interlocking.conditions import describe
from operations.rules.interlocking.hooks import entry_authorities
from operations.rules.interlocking.lines import lines_unprotected
from operations.rules.interlocking.locking import (
    CALLING_ON,
    OVERLAP_RELEASE,
    ROUTE_RELEASE,
    ROUTE_TIMERS,
    SUB_ROUTE_RELEASE,
)
from operations.rules.interlocking.points import MovePoint, RestoreSidingKey, UnlockPanel, section_is_idle
from operations.rules.interlocking.queries import (
    holds,
    line_is_blocked,
    line_is_occupied,
    line_of,
    locks,
    occupied,
    position,
    receives,
    routes_locking,
    seen_on,
    the_yard,
    trains_on,
)
from operations.rules.interlocking.release import ReleaseRoute, ReleaseSubRoute, has_counter
from operations.rules.interlocking.reports import TrainGone, reception
from operations.rules.interlocking.sections import approaching
from operations.rules.interlocking.signals import CancelSignal, SetRoute, against
from operations.rules.interlocking.state import Interlocking, Lock
from operations.rules.timers import timer
from stations.words import Text, _
from stations.yard.gear import Route
from stations.yard.model import yard_of


@state_views.add
def yard_view(ctx: Context) -> Iterator[tuple[str, Any]]:
    yard, here, taken, held = yard_of(ctx.station), ctx.state[Interlocking], occupied(ctx), list(holds(ctx))
    if yard is None:
        yield from (("signals", {}), ("points", {}), ("tracks", {}), ("lines", {}), ("routes", []))
        return
    signals = {
        name: {
            "kind": signal.kind,
            "aspect": aspect(ctx, name),
            "off": shows_off(ctx, name),
            "route_indicator": route_indicator(ctx, name),
        }
        for name, signal in yard.signals.items()
        if signal.kind != "stop-board"
    }
    points = {
        name: {"position": position(ctx, name), "locked": any(name in hold.points for _lock, hold in held)}
        for name in yard.points
    }
    locked = {track for _lock, hold in held for track in hold.tracks | hold.overlap}
    lines = {
        name: {
            "occupied": not taken.isdisjoint(line.tracks),
            "trains": trains_on(ctx, name),
            "blocked": dict(here.blocked).get(name),
        }
        for name, line in yard.lines.items()
    }
    yield from (("signals", signals), ("points", points), ("lines", lines))
    yield "tracks", {name: {"occupied": name in taken, "locked": name in locked} for name in yard.tracks}
    yield "routes", [_route_view(lock, hold.route) for lock, hold in held]
    yield "siding_keys", {name: "out" if name in here.keys_out else "in" for name in yard.siding_keys}
    yield "panel_locked", here.panel_locked


def _route_view(lock: Lock, route: Route) -> dict[str, Any]:
    overlap = route.overlap if lock.overlap else None
    return {"route": route.id, "signal": route.signal, "line": route.line, "overlap": overlap, "phase": lock.phase}


@raises_alarms(*ROUTE_TIMERS, "release-ready", "route-held")
def route_alarms(ctx: Context) -> Iterator[Alarm]:
    for lock, route in locks(ctx):
        name, signal = describe(route), {"signal": route.signal}
        running = {
            CALLING_ON: _("Calling-on {route}", route=name),
            ROUTE_RELEASE: _("Route release {route}", route=name),
            SUB_ROUTE_RELEASE: _("Sub-route release {route}", route=name),
            OVERLAP_RELEASE: _("Overlap release {route}", route=name),
        }
        timers = [(kind, found) for kind in running if (found := timer(ctx.state, kind, route.id))]
        for kind, found in timers:
            emergency = kind in (ROUTE_RELEASE, SUB_ROUTE_RELEASE)
            yield Alarm(kind, running[kind], "warning" if emergency else "notice", until=found.due)
        if timers:
            continue
        if lock.timed:
            failed = lock.phase == "entered" and has_counter(ctx, SUB_ROUTE_RELEASE) and route.kind != "calling-on"
            step = Step(ReleaseSubRoute if failed else ReleaseRoute, _("Release"), signal)
            yield Alarm("release-ready", _("The delay has run for {route}. Repeat the release.", route=name), step=step)
        elif lock.phase == "put-back":
            step = Step(ReleaseRoute, _("Release"), signal)
            yield Alarm("route-held", _("Signal at ON, route still locked: {route}", route=name), step=step)
        elif lock.phase == "arrived" and route.kind == "calling-on":
            text = _("The train is in. Cancel {signal} to free its route.", signal=route.signal)
            yield Alarm("route-held", text, step=Step(CancelSignal, _("Cancel"), signal))


@raises_alarms("points-not-set", "slip-siding", "siding-key-out", "panel-locked")
def yard_alarms(ctx: Context) -> Iterator[Alarm]:
    if (yard := yard_of(ctx.station)) is None:
        return
    here = ctx.state[Interlocking]
    for line in lines_unprotected(ctx):
        text = _("Set the points against line {line}, which is occupied", line=line)
        yield Alarm("points-not-set", text, "danger", ctx.station.cite("point-alarm", "SR 3.51.06"))
    for name in here.reversed:
        neighbour = yard.points[name].slip_siding if name in yard.points else None
        if neighbour and section_is_idle(ctx, neighbour) and not routes_locking(ctx, name):
            step = Step(MovePoint, _("Set it normal"), {"point": name, "position": "normal"})
            text = _("Point {point} is not set for the slip siding", point=name)
            yield Alarm("slip-siding", text, rule=ctx.station.cite("slip-siding"), step=step)
    for key in here.keys_out:
        step = Step(RestoreSidingKey, _("Take it back"), {"key": key})
        yield Alarm("siding-key-out", _("Siding key {key} is out", key=key), "notice", step=step)
    if here.panel_locked:
        yield Alarm("panel-locked", _("The panel is locked"), "notice", step=Step(UnlockPanel, _("Unlock")))


@raises_alarms("train-standing")
def trains_long_standing(ctx: Context) -> Iterator[Alarm]:
    """A train that has ended its journey never leaves, and would hold its line for good."""
    for standing in ctx.state[Block].standing:
        line = line_of(ctx, standing.train)
        if line and ctx.now - standing.since > STILL_TO_GO_ON and not line_is_blocked(ctx, line):
            text = _("Is {train} still on line {line}? If so, block the line.", train=standing.train, line=line)
            step = Step(TrainGone, _("It has gone"), {"train": standing.train})
            yield Alarm("train-standing", text, "notice", step=step)


@open_items.add
def open_in_the_yard(ctx: Context) -> Iterator[OpenItem]:
    here, topic = ctx.state[Interlocking], _("Yard")
    for line, reason in here.blocked:
        yield OpenItem(topic, _("Line {line} blocked: {reason}", line=line, reason=reason))
    for each in here.trains:
        if each.line:
            yield OpenItem(topic, _("{train} stands on line {line}", train=each.train, line=each.line))
        else:
            yield OpenItem(topic, _("{train} stands at {signal}", train=each.train, signal=each.signal))
    for _lock, route in locks(ctx):
        yield OpenItem(topic, _("Route locked: {route}", route=describe(route)))
    for key in here.keys_out:
        yield OpenItem(topic, _("Siding key {key} is out", key=key))


@likely_lines.add
def lines_for_a_train(ctx: Context, neighbour: str) -> Iterator[str]:
    """The line that is signalled or authorised, then the clear lines with the main line first, then the rest."""
    if (yard := yard_of(ctx.station)) is None or (home := yard.signal_for("home", neighbour)) is None:
        return
    for lock, route in sorted(locks(ctx), key=lambda each: each[0].phase == "arrived"):
        inward = route.neighbour == neighbour and receives(yard, route)
        if route.line and inward and (lock.phase != "arrived" or seen_on(ctx, route.line)):
            yield route.line
    if passage := approaching(ctx, neighbour):
        papers = outstanding(ctx.state, train=passage.train)
        yield from (paper.line for paper in papers if paper.line and not paper.to)
    lines = {route.line for route in yard.routes_from[home.name] if route.line}
    taken = {n for n in lines if line_is_occupied(ctx, n) or line_is_blocked(ctx, n)}
    taken |= {route.line for lock, route in locks(ctx) if route.line and lock.cleared}
    yield from sorted(lines, key=lambda n: (n in taken, yard.lines[n].kind != "main", n))


@section_steps.add
def steps_to_receive(ctx: Context, neighbour: str) -> Iterator[Step]:
    if (yard := yard_of(ctx.station)) is None or (passage := approaching(ctx, neighbour)) is None:
        return
    if passage.position == "arrived" or (home := yard.signal_for("home", neighbour)) is None:
        return
    if (way_in := reception(ctx, passage.train, neighbour, None)) and way_in[0].phase in ("entered", "arrived"):
        return  # The tracks show that it has passed the signal.
    free = {r.line for r in yard.routes_from[home.name] if not any(against(ctx, r))}
    caption = _("Take off {signal} for line", signal=home.name)
    for line in (line for line in dict.fromkeys(lines_for_a_train(ctx, neighbour)) if line in free):
        if line[0].isdigit():
            label = _("Take off {signal} for line {line}", signal=home.name, line=line)
        else:
            label = _("Take off {signal} for {line}", signal=home.name, line=line)
        yield Step(SetRoute, label, {"signal": home.name, "line": line}, 70, choice=Choice(caption, line))


@section_notes.add
def no_way_in(ctx: Context, neighbour: str) -> Iterator[Text]:
    """Said so that a card which offers no route does not seem to have forgotten it."""
    passage, yard = approaching(ctx, neighbour), yard_of(ctx.station)
    if not (yard and passage and passage.running) or (home := yard.signal_for("home", neighbour)) is None:
        return
    way_in = reception(ctx, passage.train, neighbour, None) or any(entry_authorities(ctx, passage.train))
    if not way_in and all(any(against(ctx, route)) for route in yard.routes_from[home.name]):
        yield _("No route is free: click {signal}", signal=home.name)


@section_steps.add
def steps_to_despatch(ctx: Context, neighbour: str) -> Iterator[Step]:
    if ctx.station.yard is None:
        return
    cleared = {lock.route for lock, _route in locks(ctx) if lock.phase != "put-back"}
    for passage in section(ctx.state, neighbour).passages:
        if passage.way != "going" or passage.clearance != "granted" or not is_unused(passage):
            continue
        line, waiting = line_of(ctx, passage.train), passage.position == "waiting"
        for route in the_yard(ctx).routes.values():
            own = route.kind == "advanced-starter" or (route.kind == "starter" and line and route.from_line == line)
            if route.neighbour == neighbour and route.id not in cleared and (route.kind == "ibs" or (own and waiting)):
                fields = {"signal": route.signal, "route": route.id}
                rank = 27 if route.kind == "starter" else 26
                yield Step(SetRoute, _("Take off {signal}", signal=route.signal), fields, rank)
