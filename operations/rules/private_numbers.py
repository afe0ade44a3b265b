"""Private numbers: giving the next from the station's sheet, and hearing the other end's.

A sheet is never stored. Each number is derived from the installation's secret at the moment it is given,
so no query, export or page can show one that is still unused.
"""

from collections.abc import Iterator
from dataclasses import field
from datetime import datetime
from typing import Annotated, Any

from pydantic import Field

from operations.rules.actions import Request, Spoken, also, rule
from operations.rules.context import Context
from operations.rules.display import state_views
from operations.rules.events import Event, event
from operations.rules.fields import AnyDigits, Label, Reason
from operations.rules.notes import REGISTERS_MENU, note_in_diary
from operations.rules.refusals import Refusal
from operations.rules.state import State, part
from stations.words import Text, _

SHEET_LENGTH = 100
SheetNumber = Annotated[int, Field(ge=1, le=1_000_000), AnyDigits]


@part("private-numbers")
class PrivateNumbers:
    sheet: int = 1
    used: int = 0
    last_given: int | None = None
    last_heard: dict[str, int] = field(default_factory=dict)

    @property
    def left(self) -> int:
        return SHEET_LENGTH - self.used


@event("private-number-given")
class PrivateNumberGiven(Event):
    sheet: int
    position: int
    number: int
    purpose: str
    train: str
    to: str
    #: The number equalled the one before it, and was scored out unspoken.
    cancelled: bool = False

    def apply(self, state: State, at: datetime) -> State:
        sheet, used = (self.sheet + 1, 0) if self.position == SHEET_LENGTH else (self.sheet, self.position)
        return state.change(PrivateNumbers, sheet=sheet, used=used, last_given=self.number)


@event("private-number-heard")
class PrivateNumberHeard(Event):
    speaker: str
    number: int

    def apply(self, state: State, at: datetime) -> State:
        return state.change(PrivateNumbers, last_heard={**state[PrivateNumbers].last_heard, self.speaker: self.number})


@event("private-number-sheet-opened")
class SheetOpened(Event):
    sheet: int

    def apply(self, state: State, at: datetime) -> State:
        return state.change(PrivateNumbers, sheet=self.sheet, used=0)


class ReplaceSheet(Request):
    """Give up the rest of the sheet of private numbers, and open a later one."""

    NAME = "replace-pn-sheet"
    TITLE = _("Replace the private number sheet")
    MENU = REGISTERS_MENU

    reason: Reason
    sheet: Annotated[SheetNumber | None, Label(_("New sheet, if not the next"))] = None

    def carry_out(self, ctx: Context) -> None:
        old = ctx.state[PrivateNumbers].sheet
        ctx.record(SheetOpened(new := self.sheet or old + 1))
        note_in_diary(ctx, _("PN sheet {old} replaced by sheet {new}: {reason}", old=old, new=new, reason=self.reason))


@rule(ReplaceSheet)
def sheet_is_unused(ctx: Context, action: ReplaceSheet) -> Iterator[Refusal]:
    if action.sheet and action.sheet <= ctx.state[PrivateNumbers].sheet:
        yield Refusal("sheet-used", "", _("Sheet {number} has already been opened.", number=action.sheet))


def give_pn(ctx: Context, purpose: Text, *, train: str = "", to: str = "") -> int:
    """Score out the station's next number and return it. ``to`` is who hears it."""
    while True:
        book = ctx.state[PrivateNumbers]
        position = book.used + 1
        number = 10 + ctx.secret_number("private-number", ctx.code, book.sheet, position) % 90
        repeat = number == book.last_given
        ctx.record(PrivateNumberGiven(book.sheet, position, number, purpose.english, train, to, cancelled=repeat))
        if not repeat:
            return number


def pn_for(ctx: Context, action: Spoken, purpose: Text, *, train: str = "", to: str = "") -> int | None:
    """The number that goes with a message: the one heard or written up, or else the station's next."""
    if action.heard_from or (ctx.late and action.pn is not None):
        return action.pn
    return give_pn(ctx, purpose, train=train, to=to)


def repeated_pn(ctx: Context, speaker: str, number: int | None) -> Iterator[Refusal]:
    if number is not None and ctx.state[PrivateNumbers].last_heard.get(speaker) == number:
        yield Refusal(
            "repeated-private-number",
            "",
            _("{speaker} gave {number} last time too. Ask for the next number.", speaker=speaker, number=number),
        )


@rule(Spoken)
def number_heard_is_not_a_repeat(ctx: Context, action: Spoken) -> Iterator[Refusal]:
    if action.heard_from:
        yield from repeated_pn(ctx, action.heard_from, action.pn)


@also(Spoken)
def remember_number_heard(ctx: Context, action: Spoken) -> None:
    if action.heard_from and action.pn is not None:
        ctx.record(PrivateNumberHeard(action.heard_from, action.pn))


@state_views.add
def sheet_in_use(ctx: Context) -> Iterator[tuple[str, Any]]:
    book = ctx.state[PrivateNumbers]
    yield "private_numbers", {"sheet": book.sheet, "left": book.left}
