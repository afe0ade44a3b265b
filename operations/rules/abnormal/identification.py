"""Identification number sheets (SR 6.02.06(3) to (5)).

Like private numbers, they are derived from the installation's secret when they are needed, and never stored unused.
"""

import string
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime

from operations.rules.abnormal.state import both_ends, working
from operations.rules.actions import Request, rule, upkeep
from operations.rules.block.state import Way, reverse
from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.fields import NeighbourCode
from operations.rules.refusals import Refusal
from operations.rules.state import State, part, without
from stations.roles import Role
from stations.words import _, in_words

RULE = "SR 6.02.06"
COMPLEMENT = 2
ROWS = 50
#: I and O are left out, since they are taken for figures.
_LETTERS = string.ascii_uppercase.replace("I", "").replace("O", "")


@dataclass(frozen=True, slots=True)
class Sheets:
    """A station's halves of the sheets for one section, by cover number."""

    issued: int = 0
    sealed: tuple[int, ...] = ()
    opened: int | None = None
    used: int = 0
    #: The cover and row of the enquiry that waits for its reply, each way.
    enquiries: dict[Way, tuple[int, int]] = field(default_factory=dict)


@part("identification-sheets")
class SheetsHeld:
    sections: dict[str, Sheets] = field(default_factory=dict)


def sheets(state: State, neighbour: str) -> Sheets:
    return state[SheetsHeld].sections.get(neighbour, Sheets())


def _with(state: State, neighbour: str, held: Sheets) -> State:
    return state.put(SheetsHeld({**state[SheetsHeld].sections, neighbour: held}))


@event("identification-sheet-issued")
class SheetIssued(Event):
    neighbour: str
    cover: int

    def apply(self, state: State, at: datetime) -> State:
        held = sheets(state, self.neighbour)
        return _with(state, self.neighbour, replace(held, issued=self.cover, sealed=(*held.sealed, self.cover)))


@event("identification-sheet-opened")
class SheetOpened(Event):
    neighbour: str
    cover: int

    def apply(self, state: State, at: datetime) -> State:
        held = sheets(state, self.neighbour)
        sealed = tuple(cover for cover in held.sealed if cover != self.cover)
        return _with(state, self.neighbour, replace(held, sealed=sealed, opened=self.cover, used=0))


@event("identification-number-used")
class NumberUsed(Event):
    neighbour: str
    cover: int
    row: int
    train: str
    way: Way
    #: The station in whose column the number stands.
    column: str
    number: str
    reply: bool

    def apply(self, state: State, at: datetime) -> State:
        held = sheets(state, self.neighbour)
        if self.reply:
            return _with(state, self.neighbour, replace(held, enquiries=without(held.enquiries, self.way)))
        enquiries = {**held.enquiries, self.way: (self.cover, self.row)}
        return _with(state, self.neighbour, replace(held, used=self.row, enquiries=enquiries))


@event("identification-sheet-returned")
class SheetReturned(Event):
    neighbour: str
    cover: int
    used: int

    def apply(self, state: State, at: datetime) -> State:
        held = sheets(state, self.neighbour)
        if held.opened == self.cover:
            held = replace(held, opened=None, used=0)
        return _with(state, self.neighbour, replace(held, sealed=tuple(c for c in held.sealed if c != self.cover)))


def number_at(ctx: Context, neighbour: str, cover: int, row: int, column: str) -> str:
    """A letter and a figure. Both ends derive the same, so their halves match."""
    drawn = ctx.secret_number("identification-number", *sorted((ctx.code, neighbour)), cover, row, column)
    return f"{_LETTERS[drawn % len(_LETTERS)]}{drawn // len(_LETTERS) % 99 + 1}"


def spelt_out(number: str) -> str:
    return f"{number} ({number[0]} {in_words(int(number[1:]))})"


def next_row(state: State, neighbour: str) -> tuple[int, int] | None:
    """The cover and row that the next enquiry will use. None if no sheet is left."""
    held = sheets(state, neighbour)
    if held.opened is not None and held.used < ROWS:
        return held.opened, held.used + 1
    return (held.sealed[0], 1) if held.sealed else None


def use_number(ctx: Context, neighbour: str, way: Way, train: str, place: tuple[int, int], *, reply: bool) -> str:
    """Enter the train against a number, on both halves. ``way`` is the train's, seen from here."""
    cover, row = place
    column = ctx.code if (way == "going") != reply else neighbour
    number = number_at(ctx, neighbour, cover, row, column)
    for end, opposite in both_ends(ctx, neighbour):
        held = sheets(end.state, opposite)
        if not reply and held.opened != cover:
            if held.opened is not None:
                end.record(SheetReturned(opposite, held.opened, held.used))
            end.record(SheetOpened(opposite, cover))
        end.record(NumberUsed(opposite, cover, row, train, way if end is ctx else reverse(way), column, number, reply))
    return number


@upkeep
def a_sheet_serves_one_interruption(ctx: Context) -> None:
    for neighbour, held in ctx.state[SheetsHeld].sections.items():
        if held.opened is not None and not working(ctx, neighbour).suspended:
            ctx.record(SheetReturned(neighbour, held.opened, held.used))


class IssueIdentificationSheets(Request):
    """Bring a section up to its two sealed identification sheets, with a matching half for each end."""

    NAME = "issue-identification-sheets"
    TITLE = _("Issue identification sheets")
    BY = frozenset({Role.OFFICER})

    #: Every section of the station, if none is named.
    neighbour: NeighbourCode | None = None

    def short(self, ctx: Context) -> list[str]:
        codes = [self.neighbour] if self.neighbour else ctx.station.sections
        return [code for code in codes if len(_matching(ctx, code)) < COMPLEMENT]

    def carry_out(self, ctx: Context) -> None:
        for neighbour in self.short(ctx):
            matching, halves = _matching(ctx, neighbour), _halves(ctx, neighbour)
            last = max(sheets(end.state, opposite).issued for end, opposite in halves)
            for end, opposite in halves:
                # A half with no fellow is left from the time when the other end kept paper registers.
                for cover in sheets(end.state, opposite).sealed:
                    if cover not in matching:
                        end.record(SheetReturned(opposite, cover, 0))
                for cover in range(last + 1, last + 1 + COMPLEMENT - len(matching)):
                    end.record(SheetIssued(opposite, cover))


def _halves(ctx: Context, neighbour: str) -> list[tuple[Context, str]]:
    other = ctx.other_end(neighbour)
    return [(ctx, neighbour), *([(other, ctx.code)] if other else [])]


def _matching(ctx: Context, neighbour: str) -> set[int]:
    return set.intersection(*(set(sheets(end.state, opposite).sealed) for end, opposite in _halves(ctx, neighbour)))


@rule(IssueIdentificationSheets)
def complement_is_short(ctx: Context, action: IssueIdentificationSheets) -> Iterator[Refusal]:
    if not action.short(ctx):
        yield Refusal("sheets-held", RULE, _("Two sealed sheets are already held for each section."))
