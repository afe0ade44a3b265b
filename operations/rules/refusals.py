"""The three ways in which an action is turned down."""

from dataclasses import dataclass

from stations.words import Text


@dataclass(frozen=True, slots=True)
class Refusal:
    """One reason against an action. Against a fact it becomes an irregularity instead."""

    code: str
    rule: str
    message: Text

    def __str__(self) -> str:
        return f"{self.message} ({self.rule})" if self.rule else str(self.message)


class Refused(Exception):
    """The rules forbid the action. Nothing is written."""

    def __init__(self, *refusals: Refusal) -> None:
        super().__init__(*refusals)
        self.refusals = refusals

    def __str__(self) -> str:
        return " ".join(map(str, self.refusals))


class WrongPerson(Refused):
    """The action is not this person's to take or to countersign."""


class Malformed(Exception):
    """The action cannot be understood: a field is missing, or names something that does not exist."""

    def __init__(self, field: str, message: Text | str) -> None:
        super().__init__(field, message)
        self.problems: dict[str, Text | str] = {field: message}

    def __str__(self) -> str:
        return "; ".join(f"{field}: {message}" if field else str(message) for field, message in self.problems.items())
