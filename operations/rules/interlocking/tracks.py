"""Track circuits: a train puts its signal back, and releases its route section by section behind it."""

from dataclasses import replace
from typing import Annotated

from operations.rules.actions import Fact
from operations.rules.context import Context
from operations.rules.fields import Label
from operations.rules.interlocking.fields import OnYard, TrackName
from operations.rules.interlocking.locking import ROUTE_RELEASE, SUB_ROUTE_RELEASE, advance, enter, stop_timers
from operations.rules.interlocking.queries import lock_of, locks, starts, the_yard
from operations.rules.interlocking.state import Interlocking, Lock, RouteChanged, TrackReported, TrainPlaced
from stations.words import _
from stations.yard.gear import Route


class TrackChanged(OnYard, Fact):
    """A track has become occupied or clear, by a train or by a failure."""

    NAME = "track-changed"
    TITLE = _("Track occupied or clear")

    track: TrackName
    occupied: Annotated[bool, Label(_("Occupied"))]

    def carry_out(self, ctx: Context) -> None:
        report_track(ctx, self.track, self.occupied)


def report_track(ctx: Context, track: str, occupied: bool) -> None:
    """Record a track's indication, and follow every train that it moves."""
    if occupied == (track in ctx.state[Interlocking].detected):
        return
    ctx.record(TrackReported(track, occupied))
    for _before, route in locks(ctx):
        if (lock := lock_of(ctx, route.id)) is None or lock.phase == "arrived":
            continue
        if lock.phase != "entered" and _passes_the_signal(ctx, lock, route, track, occupied):
            if lock.phase == "off":
                _forget_reported_train(ctx, route)
            lock = enter(ctx, lock, route)
        if occupied and track in route.tracks[lock.freed :]:
            # It may be a train moving on, even where a failure has hidden the order of the tracks.
            stop_timers(ctx, route, (ROUTE_RELEASE, SUB_ROUTE_RELEASE))
            if lock.timed:
                ctx.record(RouteChanged(lock := replace(lock, timed=False), "train"))
        if lock.phase == "entered":
            _follow(ctx, lock, route)


def _passes_the_signal(ctx: Context, lock: Lock, route: Route, track: str, occupied: bool) -> bool:
    """The first track drops. If a calling-on signal reads over one that has failed, the approach clears instead."""
    yard = the_yard(ctx)
    first = next((name for name in route.tracks if name not in yard.plain), None)
    if occupied:
        return track == first
    called_on = route.kind == "calling-on" and lock.phase == "off"
    return called_on and track == yard.signals[route.signal].approach and first in ctx.state[Interlocking].detected


def _forget_reported_train(ctx: Context, route: Route) -> None:
    """A train that was reported at the signal is left to the tracks, if they can see it there."""
    yard, here = the_yard(ctx), ctx.state[Interlocking]
    signal = yard.signals[route.signal]
    if signal.approach in here.detected:
        for each in here.trains:
            if each.signal == signal.post or (each.line == signal.line and starts(yard, route)):
                ctx.record(TrainPlaced(each.train))


def _follow(ctx: Context, lock: Lock, route: Route) -> None:
    """A section is freed only if it has been occupied in its turn, is clear, and the train is seen on the next.

    So a moment's loss of detection frees nothing.
    """
    detected, plain = ctx.state[Interlocking].detected, the_yard(ctx).plain
    tracks, seen, freed = route.tracks, lock.seen, lock.freed

    def may_hold_it(track: str | None) -> bool:
        return track is None or track in detected or track in plain

    while seen < len(tracks) and may_hold_it(tracks[seen]):
        seen += 1
    if (first := _first_in_doubt(ctx, route)) is not None and freed <= first:
        advance(ctx, replace(lock, seen=seen if tracks[first] in detected else first), route, done=False)
        return
    while freed < seen and tracks[freed] not in detected and may_hold_it((*tracks, route.beyond)[freed + 1]):
        freed += 1
    done = freed >= route.home_step and seen >= min(route.home_step + 1, len(tracks))
    advance(ctx, replace(lock, seen=seen, freed=freed), route, done=done)


def _first_in_doubt(ctx: Context, route: Route) -> int | None:
    """The place of a route's first track, while its failure would look like the passing of a train that is still there.

    That is so where no track beyond can show the train going on. Only the approach can then show that it has gone.
    """
    yard = the_yard(ctx)
    if not route.points or yard.signals[route.signal].approach not in ctx.state[Interlocking].detected:
        return None
    first = next((n for n, track in enumerate(route.tracks) if track not in yard.plain), None)
    if first is None:
        return None
    onward = (*route.tracks, None)[first + 1]
    confirms = onward not in yard.plain and onward in (*route.proved, *route.tracks[: route.throat])
    return None if confirms and first < route.home_step else first
