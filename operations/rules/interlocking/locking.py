"""Changing a lock: putting its signal back, releasing it behind a train, and the timers that belong to it."""

from dataclasses import replace

from operations.rules.actions import upkeep
from operations.rules.context import Context
from operations.rules.interlocking.hooks import signal_bars
from operations.rules.interlocking.queries import lock_of, locks, locks_then, position, receives, starts, the_yard
from operations.rules.interlocking.state import (
    Interlocking,
    LineClearSpent,
    LineWatched,
    Lock,
    RouteChanged,
    RouteReleased,
)
from operations.rules.timers import on_timer, start_timer, stop_timer
from stations.yard.gear import Route

#: The kinds of timer whose subject is a route.
CALLING_ON, ROUTE_RELEASE, SUB_ROUTE_RELEASE, OVERLAP_RELEASE = ROUTE_TIMERS = (
    "calling-on",
    "route-release",
    "sub-route-release",
    "overlap-release",
)
#: The timer whose subject is a line.
POINT_ALARM = "point-alarm"


def stop_timers(ctx: Context, route: Route, kinds: tuple[str, ...] = ROUTE_TIMERS) -> None:
    for kind in kinds:
        stop_timer(ctx, kind, route.id)


def release(ctx: Context, route: Route, cause: str) -> None:
    stop_timers(ctx, route)
    ctx.record(RouteReleased(route.id, cause))


def put_back(ctx: Context, lock: Lock, route: Route, cause: str) -> None:
    """Put a signal back to ON. Its route stays locked, unless it is one that has no approach locking."""
    stop_timer(ctx, CALLING_ON, route.id)
    unlocked = route.kind == "advanced-starter" and the_yard(ctx).file.approach_locking == "track"
    if (unlocked or route.kind == "ibs") and not route.points:
        release(ctx, route, cause)
    else:
        ctx.record(RouteChanged(replace(lock, phase="put-back"), cause))


@upkeep
def signals_keep_their_conditions(ctx: Context) -> None:
    """A signal whose conditions fail goes back, and stays back until it is taken off again."""
    for lock, route in locks(ctx):
        if not lock.cleared:
            continue
        if bar := next(signal_bars(ctx, route), None):
            put_back(ctx, lock, route, bar.code)
        elif any(position(ctx, point) != wanted for point, wanted in route.points.items()):
            put_back(ctx, lock, route, "point-not-detected")


@upkeep
def locks_belong_to_the_yard(ctx: Context) -> None:
    """A new station file may drop a route that was set. Nothing could ever release it."""
    if len(held := ctx.state[Interlocking].locks) != len(known := locks(ctx)):
        for route in sorted({lock.route for lock in held} - {lock.route for lock, _route in known}):
            ctx.record(RouteReleased(route, "station-file"))


def enter(ctx: Context, lock: Lock, route: Route) -> Lock:
    """A train has passed the signal. Returns the lock as it now stands, for :func:`advance` to record."""
    yard = the_yard(ctx)
    stop_timer(ctx, CALLING_ON, route.id)
    if route.neighbour and yard.needs_line_clear(route) and route.neighbour not in ctx.state[Interlocking].spent:
        ctx.record(LineClearSpent(route.neighbour, True))
    if starts(yard, route):
        for behind, came_by in locks_then(ctx):
            if behind.phase == "arrived" and came_by.kind == "home" and came_by.exit == yard.signals[route.signal].post:
                release(ctx, came_by, "train")
    return replace(lock, phase="entered")


def advance(ctx: Context, lock: Lock, route: Route, *, done: bool, cause: str = "train") -> None:
    """Record how far a train has come. No release that was being timed survives its moving on."""
    before = lock_of(ctx, route.id)
    if cause == "train" and before and (before.phase, before.seen) != (lock.phase, lock.seen):
        stop_timers(ctx, route, (ROUTE_RELEASE, SUB_ROUTE_RELEASE))
        lock = replace(lock, timed=False)
    if done:
        _finish(ctx, lock, route, cause)
    elif lock != before:
        ctx.record(RouteChanged(lock, cause))


def _finish(ctx: Context, lock: Lock, route: Route, cause: str) -> None:
    yard = the_yard(ctx)
    if route.line and receives(yard, route):
        ctx.record(LineWatched(route.line, True))
        start_timer(ctx, POINT_ALARM, route.line, yard.timings.point_alarm)
    if not (lock.overlap or (route.kind == "calling-on" and yard.file.calling_on_release == "cancel")):
        release(ctx, route, cause)
        return
    stop_timers(ctx, route)
    steps = len(route.steps)
    ctx.record(RouteChanged(replace(lock, phase="arrived", seen=steps, freed=steps, timed=False), cause))
    if lock.overlap:
        start_timer(ctx, OVERLAP_RELEASE, route.id, yard.timings.overlap_release)


def timed(ctx: Context, route: str) -> tuple[Lock, Route] | None:
    """The lock that a timer was started for, if it is still there."""
    return next((each for each in locks(ctx) if each[0].route == route), None)


@on_timer(OVERLAP_RELEASE)
def overlap_is_released(ctx: Context, subject: str) -> None:
    if found := timed(ctx, subject):
        lock, route = found
        if lock.phase == "arrived":
            release(ctx, route, "timer")
        else:
            ctx.record(RouteChanged(replace(lock, overlap=False), "timer"))
