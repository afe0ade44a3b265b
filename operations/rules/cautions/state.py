"""The restrictions that a station knows of, and what each train has been told."""

import hashlib
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Literal

from operations.rules.events import Event, event
from operations.rules.state import State, part, without

RULE = "GR 4.09"
#: A train that is told and never leaves is forgotten once this many later ones have been told.
TOLD_REMEMBERED = 12


def key_of(*words: object) -> str:
    return hashlib.sha256(repr(words).encode()).hexdigest()[:12]


@dataclass(frozen=True, slots=True)
class Terms:
    """What a restriction demands. It reads the same at every station."""

    #: The lower kilometre first.
    from_km: str
    to_km: str
    #: None leaves the speed as it is. 0 is a dead stop.
    speed: int | None
    reason: str
    #: ``up`` or ``down``, or empty for every line.
    line: str = ""
    permanent: bool = False
    #: The hours of each day, as ``08:00-17:00``.
    hours: str = ""
    starts: datetime | None = None
    until: datetime | None = None
    imposed_by: str = ""

    @property
    def key(self) -> str:
        """The same for the same words, so a train that was told at one station is known to have been at the next."""
        period = [moment and moment.timestamp() for moment in (self.starts, self.until)]
        return key_of(self.from_km, self.to_km, self.speed, self.reason, self.line, self.hours, period)


@dataclass(frozen=True, slots=True)
class Restriction:
    #: The same at both ends of the section, for as long as it lasts.
    id: str
    #: Its number in this station's register.
    serial: int
    neighbour: str
    terms: Terms
    #: When its terms were last set.
    since: datetime
    #: The stations that it lies between, if it is beyond the neighbour. Then the neighbour is not told.
    between: str = ""
    #: Which end has yet to acknowledge the last message about it.
    awaits: Literal["", "us", "them"] = ""
    #: It stays in force until the cancellation is acknowledged.
    cancelling: bool = False
    #: How many lines of the register it has had.
    page: int = 1

    @property
    def thread(self) -> str:
        return f"{self.id} {self.page}"


@dataclass(frozen=True, slots=True)
class Told:
    keys: tuple[str, ...]
    at: datetime
    #: The station that told it.
    by: str


@part("cautions")
class Cautions:
    restrictions: tuple[Restriction, ...] = ()
    #: How many have ever been entered here, and the last serial with its year.
    count: int = 0
    serial: int = 0
    year: int = 0
    #: When the register was last brought up to date.
    reviewed: datetime | None = None
    #: By train, then by the station that told it.
    told: dict[str, tuple[Told, ...]] = field(default_factory=dict)
    #: What the last order towards each neighbour listed.
    last_order: dict[str, tuple[str, ...]] = field(default_factory=dict)

    def find(self, id: str) -> Restriction | None:
        return next((each for each in self.restrictions if each.id == id), None)


def _put(state: State, restriction: Restriction) -> State:
    held = state[Cautions].restrictions
    changed = tuple(restriction if each.id == restriction.id else each for each in held)
    return state.change(Cautions, restrictions=changed)


@event("caution-imposed")
class CautionImposed(Event):
    restriction: Restriction
    year: int
    #: The station whose message it is.
    by: str
    pn: int | None = None

    def apply(self, state: State, at: datetime) -> State:
        held = state[Cautions]
        return state.change(
            Cautions,
            restrictions=(*held.restrictions, self.restriction),
            count=held.count + 1,
            serial=self.restriction.serial,
            year=self.year,
            reviewed=held.reviewed if held.restrictions else self.restriction.since,
        )


@dataclass(frozen=True)
class CautionMessage(Event):
    """A message about a restriction, which holds the restriction as the message leaves it."""

    restriction: Restriction
    by: str
    pn: int | None

    def apply(self, state: State, at: datetime) -> State:
        return _put(state, self.restriction)


@event("caution-changed")
class CautionChanged(CautionMessage):
    pass


@event("caution-cancellation-sent")
class CautionCancellationSent(CautionMessage):
    reason: str


@event("caution-acknowledged")
class CautionAcknowledged(CautionMessage):
    pass


@event("caution-ended")
class CautionEnded(Event):
    restriction: Restriction
    #: Its period ran out. Otherwise it was cancelled.
    lapsed: bool = False

    def apply(self, state: State, at: datetime) -> State:
        left = tuple(each for each in state[Cautions].restrictions if each.id != self.restriction.id)
        return state.change(Cautions, restrictions=left)


@event("cautions-brought-forward")
class CautionsBroughtForward(Event):
    """Every restriction in force is written out afresh: on a Monday, or with new numbers in January."""

    due: datetime
    restrictions: tuple[Restriction, ...]
    #: In January, the new year and the number that each had before.
    year: int | None = None
    old_numbers: tuple[str, ...] = ()

    def apply(self, state: State, at: datetime) -> State:
        held = replace(state[Cautions], restrictions=self.restrictions, reviewed=self.due)
        return state.put(replace(held, year=self.year, serial=len(self.restrictions)) if self.year else held)


@event("cautions-countersigned")
class CautionsCountersigned(Event):
    serials: tuple[int, ...]


@event("train-told")
class TrainTold(Event):
    """It replaces whatever the same station told the train before. With no keys, that is taken back."""

    train: str
    told: Told

    def apply(self, state: State, at: datetime) -> State:
        before = state[Cautions].told
        held = tuple(t for t in (*(t for t in before.get(self.train, ()) if t.by != self.told.by), self.told) if t.keys)
        told = {**without(before, self.train), **({self.train: held} if held else {})}
        return state.change(Cautions, told=dict(list(told.items())[-TOLD_REMEMBERED:]))


@event("told-train-left")
class ToldTrainLeft(Event):
    train: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Cautions, told=without(state[Cautions].told, self.train))


@event("caution-order-listed")
class OrderListed(Event):
    """What an order listed, from which the next one's additions and deletions are counted."""

    neighbour: str
    keys: tuple[str, ...]

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Cautions, last_order={**state[Cautions].last_order, self.neighbour: self.keys})


@event("notice-station-acknowledged")
class NoticeAcknowledged(Event):
    train: str
    station: str
    serials: tuple[int, ...]
    pn: int | None
