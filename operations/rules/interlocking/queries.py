"""Plain questions about the yard as it stands. At a station with no yard, nothing is set, locked or occupied."""

from collections.abc import Iterator

from operations.rules.context import Context
from operations.rules.interlocking.state import Interlocking, Lock, RouteTimes
from operations.rules.refusals import Refusal, Refused
from stations.words import _
from stations.yard.conflicts import Hold
from stations.yard.gear import Route
from stations.yard.model import Yard, yard_of
from stations.yard.schema import Position


def the_yard(ctx: Context) -> Yard:
    """The yard, where there must be one."""
    if (yard := yard_of(ctx.station)) is None:
        raise Refused(Refusal("no-yard", "", _("This station's file describes no yard.")))
    return yard


def locks(ctx: Context) -> list[tuple[Lock, Route]]:
    """Each route that is locked, in whole or in part."""
    held = ctx.state[Interlocking].locks
    if not held or (yard := yard_of(ctx.station)) is None:
        return []
    return [(lock, yard.routes[lock.route]) for lock in held if lock.route in yard.routes]


def locks_then(ctx: Context) -> list[tuple[Lock, Route]]:
    """The routes that a reported movement can have used: a late entry leaves out those set after it happened."""
    set_at = ctx.state[RouteTimes].set_at
    return [each for each in locks(ctx) if not ctx.late or set_at.get(each[0].route, ctx.at) <= ctx.at]


def holds(ctx: Context) -> Iterator[tuple[Lock, Hold]]:
    """What each route still locks. A calling-on route is not released in sections."""
    for lock, route in locks(ctx):
        yield lock, the_yard(ctx).hold(route.id, 0 if route.kind == "calling-on" else lock.freed, lock.overlap)


def lock_of(ctx: Context, route: str) -> Lock | None:
    return next((lock for lock in ctx.state[Interlocking].locks if lock.route == route), None)


def route_off(ctx: Context, signal: str) -> Route | None:
    """The route for which a signal is off."""
    return next((route for lock, route in locks(ctx) if route.signal == signal and lock.phase == "off"), None)


def is_off(ctx: Context, signal: str) -> bool:
    return route_off(ctx, signal) is not None


def routes_cleared(ctx: Context) -> list[Route]:
    """The routes whose signals are off, or waiting out a calling-on delay."""
    return [route for lock, route in locks(ctx) if lock.cleared]


def routes_locking(ctx: Context, point: str) -> list[Route]:
    """The routes that lock a point: in the route itself, in the overlap or for isolation."""
    return [hold.route for _lock, hold in holds(ctx) if point in hold.points]


def position(ctx: Context, point: str) -> Position:
    return "reverse" if point in ctx.state[Interlocking].reversed else "normal"


def occupied(ctx: Context) -> set[str]:
    """The tracks that are reported occupied, or on which a train is reported to stand."""
    here = ctx.state[Interlocking]
    tracks = set(here.detected)
    if here.trains and (yard := yard_of(ctx.station)):
        for train in here.trains:
            if line := yard.lines.get(train.line):
                tracks.update(line.tracks)
            elif (signal := yard.signals.get(train.signal)) and signal.approach:
                tracks.add(signal.approach)
    return tracks


def trains_on(ctx: Context, line: str) -> list[str]:
    return [each.train for each in ctx.state[Interlocking].trains if each.line == line]


def line_of(ctx: Context, train: str) -> str | None:
    """The line on which a train is reported to stand."""
    return next((each.line for each in ctx.state[Interlocking].trains if each.train == train and each.line), None)


def line_is_occupied(ctx: Context, line: str) -> bool:
    yard = yard_of(ctx.station)
    return bool(yard and line in yard.lines and not occupied(ctx).isdisjoint(yard.lines[line].tracks))


def seen_on(ctx: Context, line: str | None) -> bool:
    """Whether the tracks show a train on a line where none has been reported."""
    if line is None or trains_on(ctx, line):
        return False
    return any(track in ctx.state[Interlocking].detected for track in the_yard(ctx).lines[line].tracks)


def line_is_blocked(ctx: Context, line: str) -> bool:
    return any(name == line for name, _reason in ctx.state[Interlocking].blocked)


def receives(yard: Yard, route: Route) -> bool:
    """Whether a route brings a train in: that of a home signal, or of the calling-on signal below it."""
    return route.kind != "shunt" and yard.signals[route.signal].node.kind == "home"


def starts(yard: Yard, route: Route) -> bool:
    """Whether a route takes a train off its line: that of a starter, or of the calling-on signal below it."""
    return route.kind != "shunt" and yard.signals[route.signal].node.kind == "starter"
