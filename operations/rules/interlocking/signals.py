"""Taking a signal off by setting its route, and putting it back."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Self

from operations.rules.actions import Request, rule
from operations.rules.block.state import section
from operations.rules.context import Context
from operations.rules.counters.readings import advance_counter
from operations.rules.fields import Hidden, Label, Name, NeighbourCode, Reason
from operations.rules.interlocking.conditions import describe, takes_over
from operations.rules.interlocking.fields import OVERLAPS, LineName, OnPanel, OnYard, Overlap, SignalName
from operations.rules.interlocking.hooks import setting_bars, signal_bars
from operations.rules.interlocking.locking import CALLING_ON, put_back, release, stop_timers, timed
from operations.rules.interlocking.queries import lock_of, locks, position, the_yard
from operations.rules.interlocking.state import Interlocking, Lock, Phase, PointMoved, RouteChanged, RouteSet
from operations.rules.refusals import Malformed, Refusal, Refused
from operations.rules.timers import on_timer, start_timer
from stations.words import _, fold
from stations.yard.gear import Route


def against(ctx: Context, route: Route) -> Iterator[Refusal]:
    """Every reason why a route cannot be set now."""
    yield from setting_bars(ctx, route)
    yield from signal_bars(ctx, route)


def _to_move(ctx: Context, route: Route) -> int:
    return sum(position(ctx, point) != wanted for point, wanted in route.points.items())


class SetRoute(OnPanel):
    """Set and lock a route, and take its signal off. With no overlap named, a free one is chosen."""

    NAME = "set-route"
    TITLE = _("Set a route")

    signal: SignalName
    line: LineName | None = None
    overlap: Overlap | None = None
    to: Annotated[NeighbourCode | None, Label(_("Towards, at a junction"))] = None
    reason: Annotated[Reason | None, Label(_("Reason, for a calling-on signal"))] = None
    #: The route's name in the control table. It takes the place of the line, the overlap and the neighbour.
    route: Annotated[Name | None, Hidden()] = None

    def completed(self, ctx: Context) -> Self:
        routes = self._candidates(ctx)
        if len({route.exit for route in routes}) > 1:
            routes = self._likeliest(ctx, routes)
        if len(routes) > 1:
            routes.sort(key=lambda r: (any(against(ctx, r)), lock_of(ctx, r.id) is None, _to_move(ctx, r)))
        return self.model_copy(update={"route": routes[0].id})

    def _candidates(self, ctx: Context) -> list[Route]:
        routes = [r for r in the_yard(ctx).routes_from[self.signal] if self.route in (None, r.id)]
        if not routes:
            raise Malformed("route", _("{signal} has no route named {route}.", signal=self.signal, route=self.route))
        if self.line:
            onto = [r for r in routes if r.line == self.line]
            routes = onto or [r for r in routes if r.line is None and r.from_line in (None, self.line)]
        if self.to:
            routes = [r for r in routes if r.neighbour in (None, self.to)]
        if not routes:
            message = _("No route leads from {signal} to {place}.", signal=self.signal, place=self.line or self.to)
            raise Refused(Refusal("no-such-route", "", message))
        if self.overlap and not (routes := [r for r in routes if r.overlap in (None, self.overlap)]):
            message = _("This route has no {overlap} overlap.", overlap=OVERLAPS[self.overlap])
            raise Refused(Refusal("no-such-overlap", ctx.station.cite("simultaneous-movements"), message))
        return routes

    def _likeliest(self, ctx: Context, routes: list[Route]) -> list[Route]:
        """With no destination given: the branch that has given line clear, or else the way that the points lie."""
        cleared = [
            route
            for route in routes
            if route.neighbour
            and any(p.way == "going" and p.position == "waiting" for p in section(ctx.state, route.neighbour).passages)
        ]
        lying = [
            route
            for route in routes
            if all(position(ctx, p) == lie for step in route.steps for p, lie in step.points if _chooses(routes, p))
        ]
        for likely in (cleared, lying):
            if len({route.exit for route in likely}) == 1:
                return likely
        raise Malformed("line" if routes[0].line else "to", _("{signal} has several routes.", signal=self.signal))

    def chosen(self, ctx: Context) -> Route:
        """The route of a completed action."""
        return the_yard(ctx).routes[self.route or ""]

    def carry_out(self, ctx: Context) -> None:
        route = self.chosen(ctx)
        for point, wanted in route.points.items():
            if position(ctx, point) != wanted:
                ctx.record(PointMoved(point, wanted))
        stop_timers(ctx, route)
        phase: Phase = "waiting" if route.kind == "calling-on" else "off"
        ctx.record(RouteSet(Lock(route.id, phase, overlap=route.overlap is not None)))
        if route.kind == "calling-on":
            start_timer(ctx, CALLING_ON, route.id, the_yard(ctx).timings.calling_on)
            self._count(ctx, route)

    def _count(self, ctx: Context, route: Route) -> None:
        own = f"calling-on-{route.direction}"
        counter = own if any(fold(c.name) == fold(own) for c in ctx.station.counters) else "calling-on"
        signal = the_yard(ctx).signals[route.signal]
        waiting = (t for t in ctx.state[Interlocking].trains if t.signal == signal.post or t.line == signal.line)
        advance_counter(
            ctx,
            counter,
            _("Calling-on signal {route}", route=describe(route)),
            self.reason or _("No reason given").english,
            train=next((each.train for each in waiting), ""),
        )


def _chooses(routes: list[Route], point: str) -> bool:
    return len({route.points[point] for route in routes if point in route.points}) > 1


@rule(SetRoute)
def route_can_be_set(ctx: Context, action: SetRoute) -> Iterator[Refusal]:
    yield from against(ctx, action.chosen(ctx))


@on_timer(CALLING_ON)
def calling_on_signal_clears(ctx: Context, subject: str) -> None:
    """By now the train has stood for the whole delay, so a route left by the main signal above is not needed."""
    if (found := timed(ctx, subject)) and found[0].phase == "waiting" and not any(signal_bars(ctx, found[1])):
        ctx.record(RouteChanged(replace(found[0], phase="off"), "timer"))
        for lock, route in locks(ctx):
            if takes_over(the_yard(ctx), found[1], lock, route):
                release(ctx, route, "calling-on")


def locks_at(ctx: Context, signal: str) -> list[tuple[Lock, Route]]:
    """A signal's routes, then those of any signal below it on the same post."""
    signals = the_yard(ctx).signals
    found = [each for each in locks(ctx) if signal in (each[1].signal, signals[each[1].signal].post)]
    return sorted(found, key=lambda each: each[1].signal != signal)


class CancelSignal(OnYard, Request):
    """Put a signal back to ON. This is never refused, even with the panel locked."""

    NAME = "cancel-signal"
    TITLE = _("Put a signal back to ON")

    signal: SignalName

    def carry_out(self, ctx: Context) -> None:
        for lock, route in locks_at(ctx, self.signal):
            if lock.cleared:
                put_back(ctx, lock, route, "cancelled")
            elif lock.phase == "arrived" and route.kind == "calling-on":
                release(ctx, route, "cancelled")
