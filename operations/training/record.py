"""What is kept of a practice run besides the states: how far it has come, and what was said and done."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from operations.training.staging import Beat
from stations.words import Text

#: How many lines of the log, and how many faults, one run keeps.
MOST_LINES, MOST_FAULTS = 60, 200


@dataclass(frozen=True)
class Words:
    """A Text as it is stored, so that each reader gets it in their own language."""

    template: str
    plain: dict[str, int | float | str] = field(default_factory=dict)
    times: dict[str, datetime] = field(default_factory=dict)
    nested: dict[str, "Words"] = field(default_factory=dict)

    @classmethod
    def of(cls, text: Text) -> "Words":
        words = cls(text.template)
        for name, value in text.values:
            if isinstance(value, Text):
                words.nested[name] = cls.of(value)
            elif isinstance(value, datetime):
                words.times[name] = value
            else:
                words.plain[name] = value if isinstance(value, int | float) else str(value)
        return words

    def __str__(self) -> str:
        return str(Text(self.template, tuple({**self.plain, **self.times, **self.nested}.items())))


@dataclass(frozen=True)
class Line:
    at: datetime
    words: Words
    #: Whether it is the trainee's own step.
    own: bool = False


@dataclass(frozen=True)
class Fault:
    """A line of the debrief."""

    at: datetime
    kind: Literal["refused", "irregular", "missed"]
    step: Words
    why: Words
    rule: str


@dataclass
class Record:
    #: Empty in free practice.
    beats: tuple[Beat, ...] = ()
    #: The rule that the exercise teaches.
    rule: str = ""
    #: The beats that are behind us, and those for which a hint was asked, by position.
    done: list[int] = field(default_factory=list)
    hinted: list[int] = field(default_factory=list)
    #: When the wait that is running ends.
    wait_ends: datetime | None = None
    #: How many steps the trainee has taken.
    taken: int = 0
    log: list[Line] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    def tell(self, at: datetime, text: Text, *, own: bool = False) -> None:
        self.log = [*self.log, Line(at, Words.of(text), own)][-MOST_LINES:]

    def fault(self, fault: Fault) -> None:
        self.faults = [*self.faults, fault][:MOST_FAULTS]
