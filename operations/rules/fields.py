"""The types of the fields of actions. The API schema and the desk's forms follow from them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, StringConstraints

from stations.words import IST, Text, _, fold, plain_digits

if TYPE_CHECKING:
    from operations.rules.context import Context

MAX_NAME = 100
MAX_TEXT = 2000


@dataclass(frozen=True)
class Label:
    """What a form calls a field."""

    text: Text


@dataclass(frozen=True, eq=False)
class OneOf:
    """The field names one of these things, whatever its case, spaces or hyphens.

    The engine replaces what was typed with the proper name before any rule sees it. ``choices`` maps names to
    labels; ``find`` may accept other spellings. With ``open``, a station that lists none accepts any name.
    """

    choices: Callable[["Context"], Mapping[str, Text | str]]
    find: Callable[["Context", str], str | None] | None = None
    open: bool = False

    def match(self, ctx: "Context", typed: str) -> str | None:
        if self.find and (found := self.find(ctx, typed)):
            return found
        choices = self.choices(ctx)
        if typed in choices or (self.open and not choices):
            return typed
        wanted = fold(typed)
        return next((name for name in choices if fold(name) == wanted), None)


@dataclass(frozen=True, eq=False)
class Suggests:
    """Values that a form offers for the field. Any other may be typed."""

    values: Callable[["Context"], Iterable[str]]


@dataclass(frozen=True)
class Hidden:
    """A form carries the field if it is given, and never asks for it."""


def _digits(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("expected a number")
    return plain_digits(value) if isinstance(value, str) else value


def _in_ist(moment: datetime) -> datetime:
    if not 2000 <= moment.year <= 2200:
        raise ValueError("the year must be from 2000 to 2200")
    return moment if moment.tzinfo else moment.replace(tzinfo=IST)


def _neighbours(ctx: "Context") -> dict[str, Text | str]:
    return {neighbour.code: neighbour.name for neighbour in ctx.station.neighbours}


#: Put last in a number's annotation, so that it may be typed in Devanagari digits.
AnyDigits = BeforeValidator(_digits)

Name = Annotated[
    str, StringConstraints(min_length=1, max_length=MAX_NAME, pattern=r"^[^\x00-\x1f]*$"), AfterValidator(plain_digits)
]
Prose = Annotated[str, StringConstraints(min_length=1, max_length=MAX_TEXT, pattern=r"^[^\x00]*$")]
Reason = Annotated[Prose, Label(_("Reason"))]
Train = Annotated[
    str,
    StringConstraints(min_length=1, max_length=24, pattern=r"^[^\x00-\x1f]*$"),
    AfterValidator(lambda number: plain_digits(number).upper()[:24]),
    Label(_("Train")),
]
NEIGHBOURS = OneOf(_neighbours)
NeighbourCode = Annotated[Name, NEIGHBOURS, Label(_("Section to"))]
PrivateNumber = Annotated[int, Field(ge=0, le=999), AnyDigits, Label(_("Private number heard"))]
Minutes = Annotated[int, Field(ge=1, le=1440), AnyDigits]
Speed = Annotated[int, Field(ge=0, le=350), AnyDigits, Label(_("Speed (km/h)"))]
#: A date and time. One with no zone is IST.
Moment = Annotated[datetime, AfterValidator(_in_ist), AnyDigits]
