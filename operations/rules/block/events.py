"""The events of block working."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from operations.rules.block.state import (
    Block,
    Hold,
    Passage,
    Standing,
    TrainKind,
    Way,
    change_section,
    section,
)
from operations.rules.events import Event, event
from operations.rules.state import State

#: A train that ends its journey here never leaves, so only the latest arrivals are remembered.
STANDING_REMEMBERED = 12
ACCOUNTED_REMEMBERED = 12


@event("passage-opened")
class PassageOpened(Event):
    neighbour: str
    serial: int
    train: str
    way: Way
    kind: TrainKind
    following: bool = False
    wrong_line: bool = False

    def apply(self, state: State, at: datetime) -> State:
        passage = Passage(
            self.serial, self.train, self.kind, self.way, at, following=self.following, wrong_line=self.wrong_line
        )
        opened = (*section(state, self.neighbour).passages, passage)
        return change_section(state, self.neighbour, passages=opened).change(Block, serial=self.serial)


@dataclass(frozen=True)
class PassageStep(Event):
    """An event in an open passage. Each begins with the same four fields."""

    neighbour: str
    serial: int
    train: str
    way: Way

    def _changed(self, state: State, at: datetime, **fields: Any) -> State:
        changed = tuple(
            replace(p, latest=max(at, p.latest), **fields) if p.serial == self.serial else p
            for p in section(state, self.neighbour).passages
        )
        return change_section(state, self.neighbour, passages=changed)

    def _latest(self, state: State, way: Way, at: datetime) -> State:
        return change_section(
            state, self.neighbour, last={**section(state, self.neighbour).last, way: (self.train, at)}
        )

    def _ended(self, state: State, at: datetime) -> State:
        before = section(state, self.neighbour)
        left = tuple(p for p in before.passages if p.serial != self.serial)
        return change_section(state, self.neighbour, passages=left, closed_at={**before.closed_at, self.way: at})


@event("line-clear-asked")
class LineClearAsked(PassageStep):
    def apply(self, state: State, at: datetime) -> State:
        return self._changed(state, at, clearance="asked")


@event("line-clear-granted")
class LineClearGranted(PassageStep):
    pn: int | None

    def apply(self, state: State, at: datetime) -> State:
        return self._changed(state, at, clearance="granted", pn=self.pn)


@event("line-clear-withdrawn")
class LineClearWithdrawn(PassageStep):
    """Refused or cancelled. A train that is already on its way to the IBS stays in the section."""

    refused: bool
    reason: str
    pn: int | None
    ends_passage: bool

    def apply(self, state: State, at: datetime) -> State:
        return self._ended(state, at) if self.ends_passage else self._changed(state, at, clearance="none", pn=None)


@event("authority-given")
class AuthorityGiven(PassageStep):
    """The train runs on a written authority. An empty form takes it back."""

    form: str

    def apply(self, state: State, at: datetime) -> State:
        return self._changed(state, at, authority=self.form)


@event("authority-withdrawn")
class AuthorityWithdrawn(PassageStep):
    """A written authority, which was all that the train held, is taken back unused."""

    form: str
    reason: str

    def apply(self, state: State, at: datetime) -> State:
        return self._ended(state, at)


@event("departure-called-off")
class DepartureCalledOff(Event):
    """A train here has lost its line clear or authority. If it leaves all the same, this is the likely way."""

    neighbour: str
    train: str

    def apply(self, state: State, at: datetime) -> State:
        return change_section(state, self.neighbour, withdrawn=self.train)


@event("line-clear-identified")
class LineClearIdentified(PassageStep):
    """Line clear was given by telephone. The numbers are those of the enquiry and of the reply."""

    means: str
    enquiry: str
    reply: str

    def apply(self, state: State, at: datetime) -> State:
        return self._changed(state, at, identification=self.reply)


@event("train-accounted-for")
class TrainAccountedFor(PassageStep):
    """A passage of abnormal working ends: the train is known to be out of the section."""

    how: str
    pn: int | None = None
    #: When it reached the other end, where that is learnt only now.
    arrived_at: datetime | None = None

    def apply(self, state: State, at: datetime) -> State:
        accounted = (*section(state, self.neighbour).accounted, self.train)[-ACCOUNTED_REMEMBERED:]
        return change_section(self._ended(state, at), self.neighbour, accounted=accounted)


@event("train-entered-section")
class TrainEnteredSection(PassageStep):
    before_ibs: bool
    due: datetime | None
    #: When it left, where that is learnt only now.
    left_at: datetime | None = None

    def apply(self, state: State, at: datetime) -> State:
        at = self.left_at or at
        if self.way == "going":
            state = self._latest(state, "going", at)
            state = state.change(Block, standing=tuple(s for s in state[Block].standing if s.train != self.train))
        position = "before-ibs" if self.before_ibs else "in-section"
        return self._changed(state, at, position=position, left_at=at, due=self.due, complete=False, returned=False)


@event("train-passed-ibs")
class IbsPassed(PassageStep):
    def apply(self, state: State, at: datetime) -> State:
        return self._changed(state, at, position="in-section")


@event("train-reached-station")
class TrainReachedStation(PassageStep):
    kind: TrainKind
    complete: bool
    returned: bool
    line: str = ""
    ran_through: bool = False

    @property
    def here(self) -> bool:
        """Whether it is this station that the train has reached."""
        return (self.way == "coming") != self.returned

    def apply(self, state: State, at: datetime) -> State:
        if self.here:
            state = self._latest(state, "coming", at)
            others = tuple(s for s in state[Block].standing if s.train != self.train)
            standing = (*others, Standing(self.train, self.kind, self.neighbour, at))
            state = state.change(Block, standing=standing[-STANDING_REMEMBERED:])
        if not self.complete:
            state = self._changed(state, at, divided=True)
        return self._changed(state, at, position="arrived", complete=self.complete, returned=self.returned)


@event("section-closed")
class SectionClosed(PassageStep):
    pn: int | None

    def apply(self, state: State, at: datetime) -> State:
        return self._ended(state, at)


def _other_holds(state: State, neighbour: str, hold: Hold) -> tuple[Hold, ...]:
    return tuple(h for h in section(state, neighbour).holds if (h.kind, h.ours) != (hold.kind, hold.ours))


@event("hold-placed")
class HoldPlaced(Event):
    """A hold is asked for, or comes into force. It replaces any of its kind from the same end."""

    neighbour: str
    hold: Hold

    def apply(self, state: State, at: datetime) -> State:
        return change_section(state, self.neighbour, holds=(*_other_holds(state, self.neighbour, self.hold), self.hold))


@event("hold-removed")
class HoldRemoved(Event):
    neighbour: str
    hold: Hold

    def apply(self, state: State, at: datetime) -> State:
        return change_section(state, self.neighbour, holds=_other_holds(state, self.neighbour, self.hold))


@event("bell-rung")
class BellRung(Event):
    neighbour: str
    code: str
    sent: bool
    #: It waits on this desk until it is acknowledged.
    awaits: bool
    train: str = ""

    def apply(self, state: State, at: datetime) -> State:
        bells = section(state, self.neighbour).bells
        if not self.awaits or self.code in bells:
            return state
        return change_section(state, self.neighbour, bells=(*bells, self.code))


@event("bells-acknowledged")
class BellsAcknowledged(Event):
    neighbour: str

    def apply(self, state: State, at: datetime) -> State:
        return change_section(state, self.neighbour, bells=())
