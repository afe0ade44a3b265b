"""What must hold before a route is set, and for as long as its signal is off."""

from collections.abc import Iterator

from operations.rules.context import Context
from operations.rules.interlocking.fields import POSITIONS
from operations.rules.interlocking.hooks import point_bars, setting_bars, signal_bars
from operations.rules.interlocking.queries import holds, is_off, lock_of, occupied, position, the_yard
from operations.rules.interlocking.state import Interlocking, Lock
from operations.rules.refusals import Refusal
from stations.words import Text, _
from stations.yard.conflicts import Hold, runs_through, shared_tracks
from stations.yard.gear import Route
from stations.yard.model import Yard
from stations.yard.schema import Position


def describe(route: Route) -> Text:
    if route.line and route.line[0].isdigit():
        return _("{signal} to line {line}", signal=route.signal, line=route.line)
    return _("{signal} to {exit}", signal=route.signal, exit=route.line or route.exit)


def takes_over(yard: Yard, route: Route, lock: Lock, held: Route) -> bool:
    """Whether a calling-on route is for the very movement whose main signal has gone back."""
    same_way = (yard.signals[route.signal].post, route.exit) == (held.signal, held.exit)
    return route.kind == "calling-on" and same_way and not lock.cleared and not lock.freed


def _others(ctx: Context, route: Route) -> Iterator[Hold]:
    """What other movements hold. A route does not stand in its own way."""
    yard = the_yard(ctx)
    for lock, hold in holds(ctx):
        if lock.route != route.id and not takes_over(yard, route, lock, hold.route):
            yield hold


@setting_bars.add
def route_is_not_in_use(ctx: Context, route: Route) -> Iterator[Refusal]:
    if (lock := lock_of(ctx, route.id)) is None:
        return
    if lock.cleared:
        yield Refusal("already-off", "", _("The route from {route} is already set.", route=describe(route)))
    elif lock.phase == "entered" and lock.freed:
        message = _("The route from {route} has not been released behind the last train.", route=describe(route))
        yield Refusal("route-locked", ctx.station.cite("route-release", "SR 3.36.02"), message)


@setting_bars.add
def no_route_shares_its_track(ctx: Context, route: Route) -> Iterator[Refusal]:
    wanted = the_yard(ctx).hold(route.id)
    for hold in _others(ctx, route):
        if shared := shared_tracks(wanted, hold):
            message = _("The route from {route} holds {tracks}.", route=describe(hold.route), tracks=", ".join(shared))
            yield Refusal("conflicting-route", ctx.station.cite("simultaneous-movements", "GR 3.40"), message)


@setting_bars.add
def no_train_is_called_on_and_signalled_through(ctx: Context, route: Route) -> Iterator[Refusal]:
    for lock, hold in holds(ctx):
        live = lock.cleared or (hold.route.kind == "calling-on" and lock.phase != "arrived")
        if live and runs_through(route, hold.route):
            message = _(
                "{signal} cannot be off together with {other}: a train that is called on must stop.",
                signal=route.signal,
                other=hold.route.signal,
            )
            yield Refusal("calling-on-through", ctx.station.cite("calling-on", "GR 3.13"), message)


@setting_bars.add
def points_can_be_set(ctx: Context, route: Route) -> Iterator[Refusal]:
    yard = the_yard(ctx)
    for point, wanted in route.points.items():
        if position(ctx, point) == wanted:
            continue
        if yard.points[point].key:
            message = _("Point {point} must be set {position} by hand.", point=point, position=POSITIONS[wanted])
            yield Refusal("hand-point", ctx.station.cite("point-operation"), message)
        else:
            yield from point_bars(ctx, point, wanted)
            yield from point_zone_is_clear(ctx, point)


@point_bars.add
def point_is_not_locked(ctx: Context, point: str, wanted: Position) -> Iterator[Refusal]:
    for _lock, hold in holds(ctx):
        if point in hold.points:
            message = _("Point {point} is locked by the route from {route}.", point=point, route=describe(hold.route))
            yield Refusal("point-locked", ctx.station.cite("point-operation", "SR 3.36.02"), message)


def point_zone_is_clear(ctx: Context, point: str) -> Iterator[Refusal]:
    """A train standing on a line does not hold the hand points in it: shunting there needs them."""
    gear = the_yard(ctx).points[point]
    taken = ctx.state[Interlocking].detected if gear.key else occupied(ctx)
    for track in gear.tracks:
        if track in taken:
            message = _("Track {track}, over point {point}, is occupied.", track=track, point=point)
            yield Refusal("point-zone-occupied", ctx.station.cite("point-operation"), message)


@signal_bars.add
def tracks_are_clear(ctx: Context, route: Route) -> Iterator[Refusal]:
    taken = occupied(ctx)
    if found := [track for track in route.proved if track in taken]:
        message = _("The route is not clear: {tracks} occupied.", tracks=", ".join(found))
        yield Refusal("track-occupied", ctx.station.cite("route-clear", "GR 3.40"), message)


@signal_bars.add
def line_is_not_blocked(ctx: Context, route: Route) -> Iterator[Refusal]:
    """Only a calling-on signal admits a train to a blocked line (GR 5.09)."""
    for line, reason in ctx.state[Interlocking].blocked:
        if line == route.line and route.kind != "calling-on":
            message = _("Line {line} is blocked: {reason}", line=line, reason=reason)
            yield Refusal("line-blocked", ctx.station.cite("line-block", "SR 3.36.03"), message)


@signal_bars.add
def siding_keys_are_in(ctx: Context, route: Route) -> Iterator[Refusal]:
    if out := ctx.state[Interlocking].keys_out:
        yard = the_yard(ctx)
        for key in yard.keys_for(route):
            if key in out:
                rule = local_rule(ctx, yard.siding_keys[key].rule)
                yield Refusal("siding-key-out", rule, _("Siding key {key} is out.", key=key))


@signal_bars.add
def train_stands_at_the_calling_on_signal(ctx: Context, route: Route) -> Iterator[Refusal]:
    if route.kind == "calling-on" and the_yard(ctx).signals[route.signal].approach not in occupied(ctx):
        message = _("No train stands at {signal}.", signal=route.signal)
        yield Refusal("no-train-at-signal", ctx.station.cite("calling-on", "GR 3.13"), message)


@signal_bars.add
def releasing_signal_is_off(ctx: Context, route: Route) -> Iterator[Refusal]:
    if (first := the_yard(ctx).signals[route.signal].detail.released_by) and not is_off(ctx, first):
        yield Refusal("not-released", "", _("{signal} needs {first} to be off.", signal=route.signal, first=first))


def local_rule(ctx: Context, rule: str | None, general: str = "") -> str:
    """A rule that the station's file gives beside a piece of gear."""
    return f"{ctx.code} {rule}" if rule else general
