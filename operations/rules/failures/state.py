"""The gear that is out of use, and the events that take it out and bring it back."""

from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from typing import Any, Literal

from operations.rules.events import Event, event
from operations.rules.state import State, part

#: Gear that fails this many times within this period is pointed out.
REPEATED, REPEAT_PERIOD = 3, timedelta(days=30)
_FAILURES_REMEMBERED = 9

GearKind = Literal["signal", "point", "track", "gate", "block-instrument", "axle-counter", "other"]
#: ``reconnected`` gear is still out of use: it waits for the station master's test.
Stage = Literal["failed", "suspended", "disconnected", "reconnected"]
MemoKind = Literal["suspension", "disconnection", "reconnection"]

_STAGE_AFTER: dict[MemoKind, Stage] = {
    "suspension": "suspended",
    "disconnection": "disconnected",
    "reconnection": "reconnected",
}


@dataclass(frozen=True, slots=True)
class Fault:
    """One line of the failure register that is still open."""

    serial: int
    gear: str
    kind: GearKind
    neighbour: str
    since: datetime
    stage: Stage
    reason: str = ""
    #: When it failed. None is gear that was disconnected in working order.
    failed_at: datetime | None = None
    control_informed: bool = False
    #: The number of its disconnection memo.
    memo: str = ""
    #: A section's axle counter that a reset may yet put right.
    resettable: bool = False

    @property
    def awaits_reset(self) -> bool:
        return self.resettable and self.stage == "failed"


@part("faults")
class Faults:
    open: tuple[Fault, ...] = ()
    serial: int = 0
    #: When each piece of gear has failed lately.
    history: dict[str, tuple[datetime, ...]] = field(default_factory=dict)
    #: Each section whose block instrument is suspended, and whether the cause is at this end.
    suspended: tuple[tuple[str, bool], ...] = ()


def fault_of(state: State, gear: str) -> Fault | None:
    return next((fault for fault in state[Faults].open if fault.gear == gear), None)


def recent_failures(state: State, gear: str, now: datetime) -> int:
    return sum(now - at <= REPEAT_PERIOD for at in state[Faults].history.get(gear, ()))


def block_is_suspended(state: State, neighbour: str) -> bool:
    """Whether the block instrument, or an axle counter that will not reset, is out of use at either end."""
    return any(code == neighbour for code, _ours in state[Faults].suspended)


@event("gear-taken-out")
class GearTakenOut(Event):
    fault: Fault
    title: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Faults, open=(*state[Faults].open, self.fault), serial=self.fault.serial)


@dataclass(frozen=True)
class FaultStep(Event):
    """An event in an open line of the failure register."""

    serial: int
    gear: str

    def _changed(self, state: State, **fields: Any) -> State:
        faults = tuple(replace(f, **fields) if f.serial == self.serial else f for f in state[Faults].open)
        return state.change(Faults, open=faults)


@event("gear-failed")
class GearFailed(FaultStep):
    reason: str
    #: The words for the section controller and the maintainer.
    message: str
    #: How often it has now failed within the period. 0 if this is more news of the same failure.
    times: int
    resettable: bool = False

    def apply(self, state: State, at: datetime) -> State:
        fault = fault_of(state, self.gear)
        stage = fault.stage if fault and fault.stage != "reconnected" else "failed"
        state = self._changed(state, stage=stage, reason=self.reason, resettable=self.resettable)
        if not self.times:
            return state
        history = {
            gear: kept
            for gear, times in state[Faults].history.items()
            if (kept := tuple(each for each in times if at - each <= REPEAT_PERIOD))
        }
        history[self.gear] = (*history.get(self.gear, ()), at)[-_FAILURES_REMEMBERED:]
        return self._changed(state, failed_at=at, control_informed=False).change(Faults, history=history)


@event("control-informed")
class ControlInformed(FaultStep):
    remarks: str

    def apply(self, state: State, at: datetime) -> State:
        return self._changed(state, control_informed=True)


@event("memo-signed")
class MemoSigned(FaultStep):
    kind: MemoKind
    memo: str
    title: str
    text: str

    def apply(self, state: State, at: datetime) -> State:
        state = self._changed(state, stage=_STAGE_AFTER[self.kind], resettable=False)
        return self._changed(state, memo=self.memo) if self.kind == "disconnection" else state


@event("gear-restored")
class GearRestored(FaultStep):
    how: Literal["tested", "reset"]
    remarks: str = ""

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Faults, open=tuple(f for f in state[Faults].open if f.serial != self.serial))


@event("block-instrument-suspended")
class BlockSuspended(Event):
    neighbour: str
    ours: bool
    suspended: bool

    def apply(self, state: State, at: datetime) -> State:
        this = (self.neighbour, self.ours)
        others = tuple(each for each in state[Faults].suspended if each != this)
        return state.change(Faults, suspended=(*others, this) if self.suspended else others)
