"""A timetable that has been read and not yet saved, with the account of what was skipped."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from stations.cells import BadCell, is_blank, read_time, read_train
from stations.words import Text, _

DAY = 86_400
EVERY_DAY = 0b1111111
MAX_JOURNEY_DAYS = 30
MAX_CALLS = 500_000
MAX_RUNS = 100_000
_EXAMPLES = 10

#: Told how much is done, from 0 to 1.
Progress = Callable[[float], None]


class Calendar(NamedTuple):
    weekdays: int
    first_day: date
    last_day: date
    exceptions: dict[str, bool]


class Stop(NamedTuple):
    """The columns of a Call, in order."""

    position: int
    station: str
    arrival: int | None
    departure: int | None
    stops: bool = True
    before: str = ""
    after: str = ""
    direction: str = ""

    @property
    def time(self) -> int:
        return (self.departure or 0) if self.arrival is None else self.arrival


@dataclass(slots=True)
class Run:
    train: str
    name: str
    calendar: Calendar
    goods: bool = False
    estimated_journey: int | None = None
    calls: list[Stop] = field(default_factory=list)


@dataclass
class Draft:
    name: str
    kind: str
    runs: list[Run] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    #: How many rows were skipped, by the template of the cause, and the first few of them.
    skipped: Counter[str] = field(default_factory=Counter)
    examples: list[Text] = field(default_factory=list)

    def skip(self, file: str, line: int, cause: Text) -> None:
        self.skipped[cause.template] += 1
        if self.skipped[cause.template] <= _EXAMPLES:
            self.examples.append(_("{file}, line {line}: {cause}", file=file, line=line, cause=cause))


def train_number(cell: str) -> str:
    number = read_train(cell)
    if not 0 < len(number) <= 24:
        raise BadCell(_("the train's number is missing, or longer than 24 characters"))
    return number


@lru_cache(maxsize=16_384)
def _seconds(cell: str) -> int | None:
    if is_blank(cell) or cell.lower() in ("source", "origin", "starts", "start", "destination", "ends", "end"):
        return None
    if (seconds := read_time(cell)) > MAX_JOURNEY_DAYS * DAY:
        raise BadCell(_("“{value}” is more than {days} days into a journey", value=cell, days=MAX_JOURNEY_DAYS))
    return seconds


def call_times(arrival: str, departure: str) -> tuple[int | None, int | None]:
    """One of them may be empty. A departure long before the arrival is after midnight."""
    arrives, departs = _seconds(arrival), _seconds(departure)
    if arrives is None and departs is None:
        raise BadCell(_("it has neither an arrival nor a departure"))
    if arrives is not None and departs is not None and departs < arrives:
        if (halt := (departs - arrives) % DAY) > DAY // 2:
            raise BadCell(_("the departure {time} is before the arrival", time=departure))
        departs = arrives + halt
    return arrives, departs
