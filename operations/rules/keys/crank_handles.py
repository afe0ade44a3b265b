"""Taking a crank handle out and putting it back. A handle and a route over its points exclude each other."""

from collections.abc import Iterator
from typing import Annotated

from operations.rules.actions import Action, Fact, after, rule
from operations.rules.context import Context
from operations.rules.counters.readings import advance_counter, keeps_counter
from operations.rules.failures.bars import defects
from operations.rules.failures.state import Fault, MemoSigned, fault_of
from operations.rules.fields import Label, Name, Prose, Reason
from operations.rules.interlocking.conditions import describe
from operations.rules.interlocking.fields import POSITIONS, Lie, OnPanel, PointName, gear
from operations.rules.interlocking.hooks import point_bars
from operations.rules.interlocking.queries import holds, position, routes_cleared, the_yard
from operations.rules.interlocking.state import PointMoved
from operations.rules.keys.state import (
    CrankHandleMemoNoted,
    CrankHandleReleased,
    CrankHandleReturned,
    CrankHandleTaken,
    CrankHandleUsed,
    HandleUse,
    Keys,
    handle_status,
    handles_out,
)
from operations.rules.notes import note_in_diary
from operations.rules.refusals import Refusal
from operations.rules.timers import on_timer, start_timer, stop_timer
from stations.roles import STATION_MASTERS, Role
from stations.words import Text, _
from stations.yard.gear import Route
from stations.yard.model import Yard
from stations.yard.schema import Position

KEYS_MENU = _("Keys and crank handles")
#: The name of both the counter and the timer.
CRANK_HANDLE = "crank-handle"


def _labels(yard: Yard) -> dict[str, Text | str]:
    return {
        name: _("{handle}: points {points}", handle=name, points=", ".join(handle.points))
        for name, handle in yard.crank_handles.items()
    }


HandleName = Annotated[Name, gear("crank-handle", _labels), Label(_("Crank handle"))]


def points_of(ctx: Context, handle: str) -> tuple[str, ...]:
    return the_yard(ctx).crank_handles[handle].points


def handle_for(ctx: Context, point: str) -> HandleUse | None:
    """The use of a point's crank handle, if it is not in."""
    return next((use for use in handles_out(ctx.state) if point in points_of(ctx, use.handle)), None)


def _faults(ctx: Context, handle: str) -> list[Fault]:
    return [fault for point in points_of(ctx, handle) if (fault := fault_of(ctx.state, point))]


def _memos(ctx: Context, handle: str) -> list[str]:
    return list(dict.fromkeys(fault.memo for fault in _faults(ctx, handle) if fault.stage == "disconnected"))


class WithCrankHandle(Action):
    MENU = KEYS_MENU

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.station.yard and ctx.station.yard.crank_handles)


class TakeCrankHandle(WithCrankHandle, OnPanel):
    """Release a group's crank handle. No signal over its points can be taken off until it is back."""

    NAME = "take-crank-handle"
    TITLE = _("Take a crank handle")
    MENU = KEYS_MENU
    COSIGNED_BY = STATION_MASTERS | {Role.MAINTAINER}

    handle: HandleName
    reason: Reason
    emergency: Annotated[bool, Label(_("Emergency release: a route still locks it"))] = False
    to_maintainer: Annotated[bool, Label(_("For the signal staff, who sign for it"))] = False

    def needs_cosigner(self, ctx: Context) -> bool:
        return self.to_maintainer

    def lent(self, ctx: Context) -> bool:
        """A maintainer who signs for the handle of a disconnected point has it, whatever was ticked."""
        signed = ctx.cosigner is not None and ctx.cosigner.role == Role.MAINTAINER
        return self.to_maintainer or (signed and bool(_memos(ctx, self.handle)))

    def carry_out(self, ctx: Context) -> None:
        lent = self.lent(ctx)
        user = ctx.cosigner if lent else ctx.actor
        failed_at = min((fault.failed_at for fault in _faults(ctx, self.handle) if fault.failed_at), default=None)
        memos = _memos(ctx, self.handle)
        use = HandleUse(ctx.state[Keys].serial + 1, self.handle, "releasing" if self.emergency else "out", ctx.at, lent)
        taken = CrankHandleTaken(
            use=use,
            points=points_of(ctx, self.handle),
            reason=self.reason,
            user=_("{name}, {post}", name=user.name, post=user.post).english if user else "",
            emergency=self.emergency,
            purpose="maintenance" if memos and not failed_at else "failure",
            failed_at=failed_at,
            memo=", ".join(memos),
            counter=self._count(ctx),
        )
        ctx.record(taken)
        if self.emergency:
            start_timer(ctx, CRANK_HANDLE, self.handle, the_yard(ctx).timings.crank_handle)

    def _count(self, ctx: Context) -> int | None:
        if self.emergency:
            text = _("Emergency release of crank handle {handle}", handle=self.handle)
        else:
            text = _("Crank handle {handle} taken out", handle=self.handle)
        counted = self.emergency or ctx.station.crank_handle_working.counted == "always"
        if counted and keeps_counter(ctx.station, CRANK_HANDLE):
            return advance_counter(ctx, CRANK_HANDLE, text, self.reason)[1]
        note_in_diary(ctx, _("{operation}: {reason}", operation=text, reason=self.reason))
        return None


def _out(ctx: Context, handle: str) -> Refusal:
    if handle_status(ctx.state, handle) == "releasing":
        message = _("Crank handle {handle} is being released.", handle=handle)
    else:
        message = _("Crank handle {handle} is out.", handle=handle)
    return Refusal("crank-handle-out", ctx.station.cite("crank-handle"), message)


@rule(TakeCrankHandle)
def handle_is_in(ctx: Context, action: TakeCrankHandle) -> Iterator[Refusal]:
    if handle_status(ctx.state, action.handle) != "in":
        yield _out(ctx, action.handle)


@rule(TakeCrankHandle)
def no_route_locks_the_handle(ctx: Context, action: TakeCrankHandle) -> Iterator[Refusal]:
    for lock, hold in holds(ctx):
        if not hold.points.keys() & points_of(ctx, action.handle):
            continue
        if not action.emergency:
            message = _(
                "Crank handle {handle} is locked by the route from {route}.",
                handle=action.handle,
                route=describe(hold.route),
            )
            yield Refusal("crank-handle-locked", ctx.station.cite("crank-handle"), message)
        elif lock.cleared:
            message = _("{signal} must be put back to ON first.", signal=hold.route.signal)
            yield Refusal("signal-off", ctx.station.cite("emergency-crank-handle"), message)


@rule(TakeCrankHandle)
def station_has_an_emergency_release(ctx: Context, action: TakeCrankHandle) -> Iterator[Refusal]:
    if action.emergency and not ctx.station.crank_handle_working.emergency_release:
        message = _("Crank handles have no emergency release here. Release the route first.")
        yield Refusal("no-emergency-release", ctx.station.cite("crank-handle"), message)


@rule(TakeCrankHandle)
def signal_staff_have_given_a_memo(ctx: Context, action: TakeCrankHandle) -> Iterator[Refusal]:
    if not action.lent(ctx):
        return
    cited = ctx.station.cite("crank-handle-issue", ctx.station.cite("crank-handle"))
    if not _memos(ctx, action.handle):
        message = _("The signal staff must first give a disconnection memo for a point of this group.")
        yield Refusal("no-disconnection-memo", cited, message)
    if ctx.cosigner and ctx.cosigner.role != Role.MAINTAINER:
        yield Refusal("wrong-cosigner", cited, _("The maintainer who takes it must sign for it."))
    for route in routes_cleared(ctx) if ctx.station.crank_handle_working.lending_suspends == "station" else ():
        yield Refusal("signal-off", cited, _("{signal} must be put back to ON first.", signal=route.signal))


@on_timer(CRANK_HANDLE)
def emergency_release_has_run(ctx: Context, handle: str) -> None:
    if handle_status(ctx.state, handle) == "releasing":
        ctx.record(CrankHandleReleased(ctx.state[Keys].handles[handle].serial, handle))


class ReturnCrankHandle(WithCrankHandle, Fact):
    """A crank handle is back in its lock. This also ends an emergency release that is still being timed."""

    NAME = "return-crank-handle"
    TITLE = _("Crank handle returned")
    COSIGNED_BY = STATION_MASTERS | {Role.MAINTAINER}

    handle: HandleName
    remarks: Annotated[Prose | None, Label(_("Use made of it"))] = None

    def needs_cosigner(self, ctx: Context) -> bool:
        return False

    def carry_out(self, ctx: Context) -> None:
        if handle_status(ctx.state, self.handle) != "in":
            use = ctx.state[Keys].handles[self.handle]
            stop_timer(ctx, CRANK_HANDLE, self.handle)
            signed_back = not use.lent or ctx.cosigner is not None
            ctx.record(CrankHandleReturned(use.serial, self.handle, self.remarks or "", signed_back))
        note_in_diary(ctx, _("Crank handle {handle} returned", handle=self.handle))


@rule(ReturnCrankHandle)
def handle_was_out(ctx: Context, action: ReturnCrankHandle) -> Iterator[Refusal]:
    if handle_status(ctx.state, action.handle) == "in":
        message = _("Crank handle {handle} came back, but it was not entered as out.", handle=action.handle)
        yield Refusal("crank-handle-not-out", ctx.station.cite("crank-handle"), message)


class CrankPoint(WithCrankHandle, Fact):
    """A point has been set by hand with its crank handle."""

    NAME = "crank-point"
    TITLE = _("Point set by crank handle")

    point: PointName
    position: Lie

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(handles_out(ctx.state))

    def carry_out(self, ctx: Context) -> None:
        if position(ctx, self.point) != self.position:
            ctx.record(PointMoved(self.point, self.position))
        text = _("Point {point} set {position} by hand", point=self.point, position=POSITIONS[self.position])
        note_in_diary(ctx, text)
        if use := handle_for(ctx, self.point):
            ctx.record(CrankHandleUsed(use.serial, use.handle, text.english))


@rule(CrankPoint)
def its_handle_was_out(ctx: Context, action: CrankPoint) -> Iterator[Refusal]:
    if not ((use := handle_for(ctx, action.point)) and use.status == "out"):
        message = _("Point {point} was set by hand, but its crank handle was not out.", point=action.point)
        yield Refusal("crank-handle-not-out", ctx.station.cite("crank-handle"), message)


@defects.add
def handles_of_the_route_are_in(ctx: Context, route: Route) -> Iterator[Refusal]:
    for use in handles_out(ctx.state):
        if route.points.keys() & points_of(ctx, use.handle):
            yield _out(ctx, use.handle)


@point_bars.add
def motor_is_not_cut_out(ctx: Context, point: str, wanted: Position) -> Iterator[Refusal]:
    if use := handle_for(ctx, point):
        yield _out(ctx, use.handle)


@after(MemoSigned)
def memo_goes_on_the_handles_line(ctx: Context, event: MemoSigned) -> None:
    """A handle that went back before the fault arose has nothing to do with it."""
    if event.kind == "suspension" or not (fault := fault_of(ctx.state, event.gear)) or fault.kind != "point":
        return
    use = ctx.state[Keys].handles.get(the_yard(ctx).points[event.gear].crank_handle or "")
    if use and (use.status != "in" or use.since > fault.since or (use.since == fault.since and use.lent)):
        ctx.record(CrankHandleMemoNoted(use.serial, use.handle, event.memo, rectified=event.kind == "reconnection"))
