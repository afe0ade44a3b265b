"""Reporting a failure, the three memos, and the station master's test."""

from collections.abc import Iterator
from typing import Annotated

from operations.rules.actions import Action, Fact, Request, rule
from operations.rules.block.state import section
from operations.rules.context import Context
from operations.rules.failures.gear import FaultyGear, Gear, classify, title_of
from operations.rules.failures.state import (
    ControlInformed,
    Fault,
    Faults,
    GearFailed,
    GearRestored,
    GearTakenOut,
    MemoKind,
    MemoSigned,
    Stage,
    fault_of,
    recent_failures,
)
from operations.rules.fields import Label, Name, Prose
from operations.rules.interlocking.conditions import describe
from operations.rules.interlocking.queries import holds
from operations.rules.notes import note_in_diary
from operations.rules.refusals import Refusal
from stations.roles import Role
from stations.words import Text, _, book_time

FAILURES_MENU = _("Failures and memos")
SIGNAL_STAFF = frozenset({Role.MAINTAINER})
RESUMING = "SR 3.68.04"

MemoNumber = Annotated[Name, Label(_("Memo number"))]
Defect = Annotated[Prose, Label(_("What is wrong"))]
Remarks = Annotated[Prose, Label(_("Remarks"))]

MEMOS: dict[str, Text] = {
    "suspension": _("Suspension memo"),
    "disconnection": _("Disconnection memo"),
    "reconnection": _("Reconnection memo"),
}


def _take_out(ctx: Context, gear: str, stage: Stage, reason: str) -> Fault:
    """The gear's open line, opened now if it was in use."""
    if fault := fault_of(ctx.state, gear):
        return fault
    fault = Fault(ctx.state[Faults].serial + 1, gear, *classify(ctx.station, gear), ctx.at, stage, reason)
    ctx.record(GearTakenOut(fault, title_of(ctx, gear).english))
    return fault


def record_failure(ctx: Context, gear: str, reason: str, *, resettable: bool = False) -> None:
    fault = _take_out(ctx, gear, "failed", reason)
    afresh = fault.failed_at is None or fault.stage == "reconnected"
    message = _(
        "{station}: {gear} failed at {time}. {reason}",
        station=ctx.station.name,
        gear=title_of(ctx, gear),
        time=book_time(ctx.at),
        reason=reason,
    )
    times = recent_failures(ctx.state, gear, ctx.at) + 1 if afresh else 0
    resettable = resettable and (fault.failed_at is None or fault.resettable)
    ctx.record(GearFailed(fault.serial, gear, reason, message.english, times, resettable))
    note_in_diary(ctx, message)


def _sign(ctx: Context, gear: str, kind: MemoKind, memo: str, text: str) -> None:
    fault, name = _take_out(ctx, gear, "disconnected", text), title_of(ctx, gear)
    ctx.record(MemoSigned(fault.serial, gear, kind, memo, name.english, text))
    note_in_diary(ctx, _("{memo} {number}: {gear}", memo=MEMOS[kind], number=memo, gear=name))


class OnGear(Action):
    MENU = FAILURES_MENU


class OnFaultyGear(OnGear):
    gear: FaultyGear

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.state[Faults].open)


class ReportFailure(OnGear, Fact):
    """A signal, point, track, gate or block instrument has failed. What depends on it is barred."""

    NAME = "report-failure"
    TITLE = _("Report a failure")

    gear: Gear
    reason: Defect

    def carry_out(self, ctx: Context) -> None:
        record_failure(ctx, self.gear, self.reason)


class InformControl(OnFaultyGear, Fact):
    """The message about a failure has been given to the section controller and the maintainer."""

    NAME = "inform-control"
    TITLE = _("Control and maintainer informed")

    remarks: Annotated[Prose | None, Label(_("Control's number or reply"))] = None

    def carry_out(self, ctx: Context) -> None:
        if fault := fault_of(ctx.state, self.gear):
            ctx.record(ControlInformed(fault.serial, self.gear, self.remarks or ""))
        else:
            text = _("Control informed of {gear}. {reply}", gear=title_of(ctx, self.gear), reply=self.remarks or "")
            note_in_diary(ctx, text)


class SuspendGear(OnGear, Fact):
    """The signal staff have found gear unsafe, and have suspended it by memo."""

    NAME = "suspend-gear"
    TITLE = MEMOS["suspension"]
    COSIGNED_BY = SIGNAL_STAFF

    gear: Gear
    memo: MemoNumber
    reason: Defect

    def carry_out(self, ctx: Context) -> None:
        record_failure(ctx, self.gear, self.reason)
        _sign(ctx, self.gear, "suspension", self.memo, self.reason)


class Disconnect(OnGear, Request):
    """Accept a disconnection memo (T/351). The gear is out of use until it is reconnected and tested."""

    NAME = "disconnect"
    TITLE = MEMOS["disconnection"]
    COSIGNED_BY = SIGNAL_STAFF

    gear: Gear
    memo: MemoNumber
    reason: Annotated[Prose | None, Label(_("Work to be done"))] = None
    crank_handle: Annotated[bool, Label(_("For a point: the crank handle is required"))] = False

    def carry_out(self, ctx: Context) -> None:
        parts = [self.reason or ""]
        if classify(ctx.station, self.gear)[0] == "point" and "crank_handle" in self.model_fields_set:
            needed = _("Crank handle required.") if self.crank_handle else _("Crank handle not required.")
            parts.insert(0, needed.english)
        _sign(ctx, self.gear, "disconnection", self.memo, " ".join(parts).strip())


@rule(Disconnect)
def gear_is_connected(ctx: Context, action: Disconnect) -> Iterator[Refusal]:
    if (fault := fault_of(ctx.state, action.gear)) and fault.stage == "disconnected":
        message = _("{gear} is already disconnected, on memo {memo}.", gear=title_of(ctx, fault.gear), memo=fault.memo)
        yield Refusal("already-disconnected", "", message)


@rule(Disconnect)
def no_movement_relies_on_the_gear(ctx: Context, action: Disconnect) -> Iterator[Refusal]:
    """Gear that is already out of use may be disconnected even under a route: it may be why the route is stuck."""
    if fault_of(ctx.state, action.gear):
        return
    gear, name = action.gear, title_of(ctx, action.gear)
    kind, neighbour = classify(ctx.station, gear)
    for lock, hold in holds(ctx):
        locked = gear in hold.points if kind == "point" else kind == "gate" and gear in hold.gates
        if locked or (lock.cleared and gear in (hold.route.signal, *hold.route.proved)):
            message = _("{gear} is in use by the route from {route}.", gear=name, route=describe(hold.route))
            yield Refusal("gear-in-use", "", message)
    for passage in section(ctx.state, neighbour).passages if neighbour else ():
        if passage.clearance == "granted" and not passage.authority:
            yield Refusal("gear-in-use", "", _("{gear} is in use for train {train}.", gear=name, train=passage.train))


class Reconnect(OnFaultyGear, Fact):
    """The signal staff have given their reconnection memo. The gear stays barred until it has been tested."""

    NAME = "reconnect"
    TITLE = MEMOS["reconnection"]
    COSIGNED_BY = SIGNAL_STAFF

    memo: MemoNumber
    reason: Annotated[Prose | None, Label(_("What was put right"))] = None

    def carry_out(self, ctx: Context) -> None:
        _sign(ctx, self.gear, "reconnection", self.memo, self.reason or "")


@rule(Reconnect)
def gear_was_out_of_use(ctx: Context, action: Reconnect) -> Iterator[Refusal]:
    if fault_of(ctx.state, action.gear) is None:
        message = _("{gear} was reconnected, but no disconnection is on record.", gear=title_of(ctx, action.gear))
        yield Refusal("not-disconnected", RESUMING, message)


class GearTested(OnFaultyGear, Request):
    """The station master has tested reconnected gear in person. If it works, normal working resumes."""

    NAME = "gear-tested"
    TITLE = _("Gear tested")

    working: Annotated[bool, Label(_("I have tested it myself, and it works"))] = True
    remarks: Remarks | None = None

    def carry_out(self, ctx: Context) -> None:
        if not self.working:
            record_failure(ctx, self.gear, self.remarks or _("It failed the test after reconnection.").english)
        elif fault := fault_of(ctx.state, self.gear):
            ctx.record(GearRestored(fault.serial, self.gear, "tested", self.remarks or ""))
            note_in_diary(ctx, _("{gear} tested, and normal working resumed", gear=title_of(ctx, self.gear)))


@rule(GearTested)
def reconnection_memo_has_come(ctx: Context, action: GearTested) -> Iterator[Refusal]:
    name = title_of(ctx, action.gear)
    if (fault := fault_of(ctx.state, action.gear)) is None:
        yield Refusal("gear-in-order", "", _("{gear} is not out of use.", gear=name))
    elif fault.stage != "reconnected":
        yield Refusal("not-reconnected", RESUMING, _("{gear} has no reconnection memo yet.", gear=name))
