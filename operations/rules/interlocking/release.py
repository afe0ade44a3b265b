"""Emergency release of a route, of one section of it, or of an overlap."""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar

from operations.rules.actions import rule
from operations.rules.context import Context
from operations.rules.counters.readings import advance_counter
from operations.rules.fields import Reason
from operations.rules.interlocking.conditions import describe
from operations.rules.interlocking.fields import OnPanel, SignalName
from operations.rules.interlocking.locking import (
    OVERLAP_RELEASE,
    ROUTE_RELEASE,
    SUB_ROUTE_RELEASE,
    advance,
    release,
    timed,
)
from operations.rules.interlocking.queries import locks, occupied, the_yard
from operations.rules.interlocking.signals import locks_at
from operations.rules.interlocking.state import Lock, RouteChanged
from operations.rules.refusals import Refusal
from operations.rules.timers import on_timer, start_timer, timer
from stations.words import Text, _, fold
from stations.yard.gear import Route


def has_counter(ctx: Context, name: str) -> bool:
    return any(fold(counter.name) == fold(name) for counter in ctx.station.counters)


class Release(OnPanel):
    #: The name of its timer, its counter and its topic in the station's rules.
    KIND: ClassVar[str]

    signal: SignalName
    reason: Reason

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        """Only a panel that has their counters has the buttons for sub-routes and overlaps."""
        return super().offered(ctx) and (cls.KIND == ROUTE_RELEASE or has_counter(ctx, cls.KIND))

    def fits(self, lock: Lock, route: Route) -> bool:
        raise NotImplementedError

    def target(self, ctx: Context) -> tuple[Lock, Route] | None:
        """Of the signal's routes, one that this can release and that is not being timed, if there is one."""
        found = [each for each in locks_at(ctx, self.signal) if self.fits(*each)]
        return min(found, key=lambda each: timer(ctx.state, self.KIND, each[1].id) is not None, default=None)

    def refusal(self, ctx: Context, code: str, message: Text) -> Refusal:
        return Refusal(code, ctx.station.cite(self.KIND, "SR 3.36.02"), message)


class ReleaseRoute(Release):
    """Release a route whose signal is back at ON. It stays locked for the station's delay."""

    NAME = "release-route"
    TITLE = _("Emergency route release")
    KIND = ROUTE_RELEASE

    def fits(self, lock: Lock, route: Route) -> bool:
        return not lock.cleared and (lock.phase != "arrived" or route.kind == "calling-on")

    def carry_out(self, ctx: Context) -> None:
        if (found := self.target(ctx)) is None:
            return
        lock, route = found
        yard = the_yard(ctx)
        at_once = yard.file.approach_locking == "track" and (lock.timed or not approach_locked(ctx, lock, route))
        if at_once:
            release(ctx, route, "emergency")
        else:
            start_timer(ctx, ROUTE_RELEASE, route.id, yard.timings.route_release)
        if at_once or yard.file.approach_locking == "dead":
            advance_counter(ctx, self.KIND, _("Emergency route release, {route}", route=describe(route)), self.reason)


def approach_locked(ctx: Context, lock: Lock, route: Route) -> bool:
    """Whether a train may have seen the signal off: it is on the approach, past it, or coming in towards it."""
    yard, taken = the_yard(ctx), occupied(ctx)
    signal = yard.signals[route.signal]
    approach = yard.lines[signal.line].tracks if signal.line else (signal.approach,)
    coming = any(
        behind.exit == signal.post
        and (held.phase == "entered" or (held.phase == "off" and yard.signals[behind.signal].approach in taken))
        for held, behind in locks(ctx)
    )
    unseen = route.kind == "calling-on" and not taken.isdisjoint(route.tracks[: route.throat])
    return lock.phase == "entered" or unseen or coming or not taken.isdisjoint(approach)


@on_timer(ROUTE_RELEASE)
def release_delay_has_run(ctx: Context, subject: str) -> None:
    if (found := timed(ctx, subject)) and the_yard(ctx).file.approach_locking == "dead":
        release(ctx, found[1], "emergency")
    else:
        may_be_repeated(ctx, subject)


@on_timer(SUB_ROUTE_RELEASE)
def may_be_repeated(ctx: Context, subject: str) -> None:
    if found := timed(ctx, subject):
        ctx.record(RouteChanged(replace(found[0], timed=True), "timer"))


class ReleaseSubRoute(Release):
    """Release the first section that a failure has left locked behind a train. Repeat it after the delay."""

    NAME = "release-sub-route"
    TITLE = _("Emergency sub-route release")
    KIND = SUB_ROUTE_RELEASE

    def fits(self, lock: Lock, route: Route) -> bool:
        return lock.phase == "entered" and route.kind != "calling-on"

    def carry_out(self, ctx: Context) -> None:
        if (found := self.target(ctx)) is None:
            return
        lock, route = found
        if not lock.timed:
            start_timer(ctx, SUB_ROUTE_RELEASE, route.id, the_yard(ctx).timings.route_release)
            return
        track, freed, taken = route.tracks[lock.freed], lock.freed + 1, occupied(ctx)
        while freed < min(lock.seen, route.home_step) and route.tracks[freed] not in taken:
            freed += 1
        after = replace(lock, freed=freed, seen=max(lock.seen, freed))
        advance(ctx, after, route, done=freed >= route.home_step, cause="emergency")
        operation = _("Emergency release of {track}, {route}", track=track, route=describe(route))
        advance_counter(ctx, self.KIND, operation, self.reason)


class ReleaseOverlap(Release):
    """Time out an overlap that a failure in rear has left locked, once its train is on the line."""

    NAME = "release-overlap"
    TITLE = _("Emergency overlap release")
    KIND = OVERLAP_RELEASE

    def fits(self, lock: Lock, route: Route) -> bool:
        return lock.overlap and lock.seen > route.throat

    def carry_out(self, ctx: Context) -> None:
        if found := self.target(ctx):
            route = found[1]
            start_timer(ctx, OVERLAP_RELEASE, route.id, the_yard(ctx).timings.overlap_release)
            advance_counter(ctx, self.KIND, _("Overlap release, {route}", route=describe(route)), self.reason)


@rule(Release)
def there_is_something_to_release(ctx: Context, action: Release) -> Iterator[Refusal]:
    signal = action.signal
    if not action.offered(ctx):
        yield Refusal("not-provided", "", _("This panel has no such operation."))
    elif found := action.target(ctx):
        if timer(ctx.state, action.KIND, found[1].id):
            yield action.refusal(ctx, "release-running", _("The release is already being timed."))
    elif any(lock.cleared for lock, _route in locks_at(ctx, signal)):
        yield action.refusal(ctx, "signal-off", _("{signal} must be put back to ON first.", signal=signal))
    else:
        message = _("{signal} holds nothing that this operation releases.", signal=signal)
        yield action.refusal(ctx, "nothing-to-release", message)


@rule(ReleaseRoute)
def failed_track_needs_sub_route_release(ctx: Context, action: ReleaseRoute) -> Iterator[Refusal]:
    if has_counter(ctx, SUB_ROUTE_RELEASE) and (found := action.target(ctx)):
        lock, route = found
        held = route.tracks[lock.freed : route.throat]
        if lock.phase == "entered" and route.kind != "calling-on" and not occupied(ctx).isdisjoint(held):
            message = _("A track in the route is still occupied. If it has failed, use sub-route release.")
            yield action.refusal(ctx, "route-occupied", message)
