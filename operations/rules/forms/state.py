"""What is written on a form, the forms that a station has out, and the events of a form's life."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Literal

from operations.rules.events import Event, event
from operations.rules.state import State, part

#: A form that has gone with its train is remembered for a while, since it may yet be collected.
USED_REMEMBERED = 8

Ink = Literal["red", "blue", "green", "black"]
Stage = Literal["issued", "delivered", "used"]


@dataclass(frozen=True, slots=True)
class Paper:
    """One issued form, as far as the rules need to know it."""

    form: str
    serial: int
    train: str
    at: datetime
    to: str = ""
    signal: str = ""
    line: str = ""
    waiting: tuple[str, ...] = ()
    orders: str = ""
    stage: Stage = "issued"


@dataclass(frozen=True, slots=True)
class Wording:
    """Everything printed on a form, in English, fixed when it is issued."""

    title: str
    ink: Ink
    rule: str
    #: The station and the direction, then whatever else the form has a box for: label and value.
    particulars: tuple[tuple[str, str], ...]
    paragraphs: tuple[str, ...]
    columns: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    #: Boxes below the table.
    totals: tuple[tuple[str, str], ...] = ()
    conditions: tuple[str, ...] = ()
    #: Whether each condition was confirmed by itself. Otherwise the signature undertakes them all.
    confirmed: bool = False


@part("forms")
class Forms:
    serials: dict[str, int] = field(default_factory=dict)
    papers: tuple[Paper, ...] = ()


def outstanding(state: State, form: str | None = None, train: str | None = None) -> list[Paper]:
    """The forms issued here and not yet used, collected or cancelled, oldest first."""
    return [p for p in state[Forms].papers if p.stage != "used" and form in (None, p.form) and train in (None, p.train)]


@event("form-issued")
class FormIssued(Event):
    paper: Paper
    wording: Wording
    book_serial: str = ""
    #: The neighbour whose message wrote it here. Then nobody at this station has signed it.
    written_from: str = ""

    def apply(self, state: State, at: datetime) -> State:
        forms = state[Forms]
        return state.put(Forms({**forms.serials, self.paper.form: self.paper.serial}, (*forms.papers, self.paper)))


@dataclass(frozen=True)
class FormStep(Event):
    """A step in the life of a form that was issued here."""

    form: str
    serial: int
    train: str

    def _is(self, paper: Paper) -> bool:
        return (paper.form, paper.serial) == (self.form, self.serial)

    def _reaches(self, state: State, stage: Stage) -> State:
        papers = [replace(p, stage=stage) if self._is(p) and p.stage != "used" else p for p in state[Forms].papers]
        forgotten = [p for p in papers if p.stage == "used"][:-USED_REMEMBERED]
        return state.change(Forms, papers=tuple(p for p in papers if p not in forgotten))

    def _ends(self, state: State) -> State:
        return state.change(Forms, papers=tuple(p for p in state[Forms].papers if not self._is(p)))


@event("form-delivered")
class FormDelivered(FormStep):
    acknowledged_by: str

    def apply(self, state: State, at: datetime) -> State:
        return self._reaches(state, "delivered")


@event("form-used")
class FormUsed(FormStep):
    """The train has made the movement that the form was for."""

    def apply(self, state: State, at: datetime) -> State:
        return self._reaches(state, "used")


@event("form-collected")
class FormCollected(FormStep):
    #: The name of the station that took it back from the crew.
    station: str
    remarks: str = ""

    def apply(self, state: State, at: datetime) -> State:
        return self._ends(state)


@event("form-cancelled")
class FormCancelled(FormStep):
    reason: str

    def apply(self, state: State, at: datetime) -> State:
        return self._ends(state)


@event("form-printed")
class FormPrinted(FormStep):
    #: 1 is the original, and any later copy is a reprint.
    copy: int


@event("form-received")
class FormReceived(Event):
    """A form that was not issued here has been handed in."""

    form: str
    train: str
    issued_by: str
    serial: int | None = None
    book_serial: str = ""
    remarks: str = ""
