"""What can be done with one piece of gear. Whether it is allowed is left to the rules."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from operations.panel import status
from operations.rules.actions import Hook
from operations.rules.context import Context
from operations.rules.display import Step
from operations.rules.gates.state import is_closed
from operations.rules.gates.working import AdviseGateman, GateClosed, OpenGate
from operations.rules.interlocking.lines import BlockLine, UnblockLine
from operations.rules.interlocking.points import MovePoint, ReleaseSidingKey, RestoreSidingKey
from operations.rules.interlocking.queries import line_is_blocked, locks, occupied, position, routes_locking, trains_on
from operations.rules.interlocking.release import ReleaseOverlap, ReleaseRoute, ReleaseSubRoute
from operations.rules.interlocking.reports import ShuntCompleted, TrainAtSignal, TrainGone
from operations.rules.interlocking.signals import CancelSignal, SetRoute
from operations.rules.interlocking.state import Interlocking
from operations.rules.interlocking.tracks import TrackChanged
from stations.words import Text, _
from stations.yard.gear import Route
from stations.yard.model import Kind, Yard
from stations.yard.table_words import destination

#: More steps for a piece of gear, given its kind and name: its crank handle, say.
gear_steps: Hook[[Context, Kind, str], Step] = Hook()


class Group(NamedTuple):
    """A piece of gear in words, and its steps."""

    kind: Kind
    name: str
    heading: Text
    steps: list[Step]


def menu(ctx: Context, yard: Yard, kind: Kind, name: str) -> list[Group]:
    """The gear's own group, then those of gear that goes with it: signals on its post, or tracks of its line."""
    troubles = status.troubles(ctx)
    return [
        group._replace(
            heading=status.with_trouble(group.heading, troubles.get((group.kind, group.name))),
            steps=[*group.steps, *gear_steps(ctx, group.kind, group.name)],
        )
        for group in _MENUS[kind](ctx, yard, name)
    ]


def _signal(ctx: Context, yard: Yard, name: str) -> Iterator[Group]:
    for signal in yard.signals.values():
        if signal.post == yard.signals[name].post:
            steps = [*_signal_steps(ctx, yard, signal.name)]
            yield Group("signal", signal.name, status.signal_status(ctx, signal.name), steps)


def _signal_steps(ctx: Context, yard: Yard, name: str) -> Iterator[Step]:
    fields = {"signal": name}
    own = [(lock, route) for lock, route in locks(ctx) if route.signal == name]
    if any(lock.cleared for lock, _route in own):
        yield Step(CancelSignal, _("Put back to ON"), fields)
        if yard.signals[name].kind == "shunt":
            yield Step(ShuntCompleted, ShuntCompleted.TITLE, fields)
        return
    if any(lock.phase == "arrived" and route.kind == "calling-on" for lock, route in own):
        yield Step(CancelSignal, _("Cancel, to free the route"), fields)
    elif own:
        yield Step(ReleaseRoute, ReleaseRoute.TITLE, fields)
    if any(lock.phase != "put-back" for lock, _route in own):
        yield from (Step(kind, kind.TITLE, fields) for kind in (ReleaseSubRoute, ReleaseOverlap) if kind.offered(ctx))
    routes = yard.routes_from.get(name, ())
    for route in sorted(routes, key=lambda route: (route.line or route.exit, route.id)):
        yield _set(route, _route_label(ctx, yard, route, sum(other.exit == route.exit for other in routes) > 1))
    if yard.signals[name].kind in ("home", "advanced-starter"):
        yield Step(TrainAtSignal, _("A train stands at this signal"), fields)


def _set(route: Route, label: Text) -> Step:
    asks = ("reason",) if route.kind == "calling-on" else ()
    return Step(SetRoute, label, {"signal": route.signal, "route": route.id}, asks=asks)


def _route_label(ctx: Context, yard: Yard, route: Route, choice: bool) -> Text:
    place = destination(ctx.station, yard, route)
    if not choice:
        return _("To {place}", place=place)
    if route.overlap == "isolated":
        return _("To {place}, isolated overlap", place=place)
    return _("To {place}, main overlap", place=place)


def _point(ctx: Context, yard: Yard, name: str) -> Iterator[Group]:
    yield Group("point", name, status.point_status(ctx, name), [*_point_steps(ctx, yard, name)])
    for track in yard.points[name].tracks:
        if track not in yard.line_of:
            yield from _track(ctx, yard, track)


def _point_steps(ctx: Context, yard: Yard, name: str) -> Iterator[Step]:
    point, normal = yard.points[name], position(ctx, name) == "normal"
    if point.key and status.key_is_out(ctx, name):
        yield Step(RestoreSidingKey, _("Take back key {key}", key=point.key), {"key": point.key})
    elif point.key:
        yield Step(ReleaseSidingKey, _("Release key {key}", key=point.key), {"key": point.key})
    fields = {"point": name, "position": "reverse" if normal else "normal"}
    yield Step(MovePoint, _("Set to reverse") if normal else _("Set to normal"), fields)
    if not point.key and not occupied(ctx).isdisjoint(point.tracks) and not routes_locking(ctx, name):
        label = _("Emergency operation to reverse") if normal else _("Emergency operation to normal")
        yield Step(MovePoint, label, {**fields, "emergency": True}, asks=("reason",))


def _line(ctx: Context, yard: Yard, name: str) -> Iterator[Group]:
    yield Group("line", name, status.line_status(ctx, name), [*_line_steps(ctx, yard, name)])
    circuits = {node.name for node in yard.nodes if node.kind == "track"}
    for track in yard.lines[name].tracks:
        if track in circuits:
            yield from _track(ctx, yard, track)


def _line_steps(ctx: Context, yard: Yard, name: str) -> Iterator[Step]:
    routes = yard.routes.values()
    for signal, neighbour in {r.signal: r.neighbour for r in routes if r.kind == "home" and r.line == name}.items():
        label = _("Receive from {station} ({signal})", station=ctx.name_of(neighbour or ""), signal=signal)
        yield Step(SetRoute, label, {"signal": signal, "line": name})
    for route in routes:
        if route.kind == "starter" and route.from_line == name and route.neighbour:
            station = ctx.name_of(route.neighbour)
            yield _set(route, _("Start towards {station} ({signal})", station=station, signal=route.signal))
    for train in trains_on(ctx, name):
        yield Step(TrainGone, _("{train} has been shunted clear", train=train), {"train": train})
    if line_is_blocked(ctx, name):
        yield Step(UnblockLine, _("Unblock the line"), {"line": name})
    else:
        yield Step(BlockLine, _("Block the line"), {"line": name})


def _track(ctx: Context, yard: Yard, name: str) -> Iterator[Group]:
    detected = name in ctx.state[Interlocking].detected
    label = _("It shows clear") if detected else _("It shows occupied")
    step = Step(TrackChanged, label, {"track": name, "occupied": not detected})
    yield Group("track", name, status.track_status(ctx, name), [step])


def _gate(ctx: Context, yard: Yard, name: str) -> Iterator[Group]:
    fields = {"gate": name}
    if is_closed(ctx, name):
        work = Step(OpenGate, _("Open the gate"), fields)
    else:
        work = Step(GateClosed, _("The gate is closed"), fields, asks=("pn",))
    steps = [work, Step(AdviseGateman, AdviseGateman.TITLE, fields)]
    yield Group("gate", name, status.gate_status(ctx, name), steps)


_MENUS: dict[Kind, Callable[[Context, Yard, str], Iterator[Group]]] = {
    "line": _line,
    "point": _point,
    "gate": _gate,
    "signal": _signal,
    "track": _track,
}
#: In the order in which a bare name is looked up: 1 is a line before it is signal S1.
KINDS = tuple(_MENUS)
