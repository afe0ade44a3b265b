"""Entries that change no state: notes in the TSR and the diary, and corrections to any register."""

from typing import Annotated

from pydantic import Field

from operations.rules.actions import Fact, Request
from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.fields import AnyDigits, Hidden, Label, Name, Prose, Reason
from operations.rules.refusals import Malformed
from stations.words import Text, _

REGISTERS_MENU = _("Registers")


@event("noted-in-tsr")
class NotedInTsr(Event):
    text: str
    red: bool = False
    neighbour: str = ""
    train: str = ""
    pn: int | None = None


@event("noted-in-diary")
class NotedInDiary(Event):
    text: str


@event("entry-corrected")
class EntryCorrected(Event):
    register: str
    entry: int
    row: int
    column: str
    value: str
    reason: str


def note_in_tsr(
    ctx: Context, text: Text, *, red: bool = False, neighbour: str = "", train: str = "", pn: int | None = None
) -> None:
    """Write a line across the TSR: of one section if ``neighbour`` is given, and otherwise of them all."""
    ctx.record(NotedInTsr(text.english, red, neighbour, train, pn))


def note_in_diary(ctx: Context, text: Text) -> None:
    ctx.record(NotedInDiary(text.english))


class WriteDiary(Fact):
    """Write in the station diary."""

    NAME = "write-diary"
    TITLE = _("Write in the diary")
    MENU = REGISTERS_MENU

    text: Annotated[Prose, Label(_("Entry"))]

    def carry_out(self, ctx: Context) -> None:
        ctx.record(NotedInDiary(self.text))


class CorrectEntry(Request):
    """Strike a value through and write the right one, or, with no column, strike the whole line through."""

    NAME = "correct-entry"
    TITLE = _("Correct an entry")

    book: Annotated[Name, Hidden(), Field(alias="register")]
    entry: Annotated[int, Field(ge=1, le=2**53), AnyDigits, Hidden()]
    row: Annotated[int, Field(ge=0, le=2**15 - 1), AnyDigits, Hidden()] = 0
    column: Annotated[Name | None, Hidden()] = None
    value: Annotated[Prose | None, Label(_("Correct value"))] = None
    reason: Reason

    def carry_out(self, ctx: Context) -> None:
        if self.value and not self.column:
            raise Malformed("column", _("Say which column the value belongs in."))
        ctx.record(EntryCorrected(self.book, self.entry, self.row, self.column or "", self.value or "", self.reason))
