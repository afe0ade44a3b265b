"""The occurrences that are still open."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any, Literal

from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.occurrences.kinds import OccurrenceKind
from operations.rules.state import State, part, without
from stations.files.schema import Direction

Finding = Literal["", "nothing-found", "unsafe", "cleared"]


@dataclass(frozen=True, slots=True)
class Occurrence:
    #: The reporting station's code and serial, such as ``BGHU/3``. It is the same at both ends.
    reference: str
    kind: OccurrenceKind
    neighbour: str = ""
    line: Direction | None = None
    km: str = ""
    train: str = ""
    #: On T/609: the engine has written instructions to go back for the rest.
    may_return: bool = False
    finding: Finding = ""
    done: tuple[str, ...] = ()


@part("occurrences")
class Occurrences:
    reported: int = 0
    open: dict[str, Occurrence] = field(default_factory=dict)


def in_section(ctx: Context, neighbour: str) -> list[Occurrence]:
    return [each for each in ctx.state[Occurrences].open.values() if each.neighbour == neighbour]


def _changed(state: State, reference: str, **fields: Any) -> State:
    known = state[Occurrences].open
    return state.change(Occurrences, open={**known, reference: replace(known[reference], **fields)})


@event("occurrence-reported")
class OccurrenceReported(Event):
    occurrence: Occurrence
    particulars: str
    ours: bool

    def apply(self, state: State, at: datetime) -> State:
        known = state[Occurrences]
        now_open = {**known.open, self.occurrence.reference: self.occurrence}
        return state.put(Occurrences(known.reported + self.ours, now_open))


@event("occurrence-duty-done")
class DutyDone(Event):
    reference: str
    duty: str
    informed: str

    def apply(self, state: State, at: datetime) -> State:
        done = state[Occurrences].open[self.reference].done
        return _changed(state, self.reference, done=tuple(dict.fromkeys(filter(None, (*done, self.duty)))))


@event("occurrence-examined")
class Examined(Event):
    reference: str
    finding: Finding

    def apply(self, state: State, at: datetime) -> State:
        return _changed(state, self.reference, finding=self.finding)


@event("return-for-portion-permitted")
class ReturnPermitted(Event):
    reference: str
    may_return: bool

    def apply(self, state: State, at: datetime) -> State:
        return _changed(state, self.reference, may_return=self.may_return)


@event("occurrence-closed")
class OccurrenceClosed(Event):
    reference: str
    outcome: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Occurrences, open=without(state[Occurrences].open, self.reference))
