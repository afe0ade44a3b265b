"""The sections that wait for a reset, and the steps from a failure back to normal working."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, Literal

from operations.rules.block.state import Way
from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.state import State, part

#: What must be reset: the block section's axle counter, that of the stretch up to the IBS, or the IBS itself.
Portion = Literal["block", "ib", "ibs-passed"]


@dataclass(frozen=True, slots=True)
class Outage:
    """One line of a reset register that is still open. Each end of the section has its own."""

    serial: int
    neighbour: str
    portion: Portion
    #: The line that it affects. None is the whole section.
    way: Way | None
    #: The last train before the failure, or the one that passed the IBS; and which way it ran.
    train: str = ""
    train_way: Way = "going"
    #: The trains behind which the block instrument is locked.
    held: tuple[str, ...] = ()
    reset_here: bool = False
    reset_there: bool = False
    #: The first train after the reset.
    pilot: str = ""

    @property
    def preparatory(self) -> bool:
        return self.reset_here and self.reset_there

    def covers(self, way: Way | None) -> bool:
        return self.way is None or way is None or way == self.way


@part("axle-counters")
class AxleCounters:
    outages: tuple[Outage, ...] = ()
    #: Those that are over, whose line of the register still waits for the first train on a signal.
    proving: tuple[Outage, ...] = ()
    serial: int = 0
    #: How many of the lines so far are in the IBS working register, which is numbered apart.
    ibs_lines: int = 0


def outages(state: State, neighbour: str, way: Way | None = None) -> list[Outage]:
    return [each for each in state[AxleCounters].outages if each.neighbour == neighbour and each.covers(way)]


def axle_counter_is_out(ctx: Context, neighbour: str) -> bool:
    """Whether the section's axle counter has failed, and has not yet been proved by a piloted train."""
    return any(each.portion != "ibs-passed" for each in outages(ctx.state, neighbour))


@event("reset-needed")
class ResetNeeded(Event):
    outage: Outage
    reason: str
    #: When the last train left this station or cleared the section, if that is known.
    train_at: datetime | None = None

    def apply(self, state: State, at: datetime) -> State:
        here = state[AxleCounters]
        proving = tuple(each for each in here.proving if each.neighbour != self.outage.neighbour)
        ibs_lines = here.ibs_lines + (self.outage.portion == "ibs-passed")
        return state.put(AxleCounters((*here.outages, self.outage), proving, self.outage.serial, ibs_lines))


@dataclass(frozen=True)
class OutageStep(Event):
    serial: int
    portion: Portion

    def _changed(self, state: State, **fields: Any) -> State:
        changed = (replace(o, **fields) if o.serial == self.serial else o for o in state[AxleCounters].outages)
        return state.change(AxleCounters, outages=tuple(changed))


@event("ibs-particulars-noted")
class IbsParticularsNoted(OutageStep):
    cause: str = ""
    reached_at: datetime | None = None
    contacted_at: datetime | None = None
    #: The number given to the loco pilot.
    pn: int | None = None
    form: str = ""


@event("ibs-passing-advised")
class IbsPassingAdvised(OutageStep):
    """The train has passed the IBS at ON, and the station ahead has been told."""

    pn_given: int | None
    pn_heard: int | None


@event("last-train-cleared")
class LastTrainCleared(OutageStep):
    """The train that was in the section at the failure has arrived complete."""


@event("reset-made")
class ResetMade(OutageStep):
    """One end has confirmed that the section is clear, under its private number, and has pressed its button."""

    ours: bool
    pn: int | None
    reason: str
    before: int | None = None
    after: int | None = None

    def apply(self, state: State, at: datetime) -> State:
        return self._changed(state, reset_here=True) if self.ours else self._changed(state, reset_there=True)


@event("pilot-train-left")
class PilotTrainLeft(OutageStep):
    train: str

    def apply(self, state: State, at: datetime) -> State:
        return self._changed(state, pilot=self.train)


@event("reset-ended")
class ResetEnded(OutageStep):
    outcome: Literal["normal", "failed-again", "repaired"]
    pn: int | None = None

    def apply(self, state: State, at: datetime) -> State:
        here = state[AxleCounters]
        ended = tuple(o for o in here.outages if o.serial == self.serial and o.pilot and self.outcome == "normal")
        left = tuple(o for o in here.outages if o.serial != self.serial)
        return state.change(AxleCounters, outages=left, proving=(*here.proving, *ended))


@event("first-train-after-reset")
class FirstTrainAfterReset(OutageStep):
    train: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(
            AxleCounters, proving=tuple(o for o in state[AxleCounters].proving if o.serial != self.serial)
        )


@event("yard-axle-counter-reset")
class YardAxleCounterReset(Event):
    track: str
    reason: str
    before: int
    after: int
    train: str
    last_train: str
    cleared_at: datetime | None
