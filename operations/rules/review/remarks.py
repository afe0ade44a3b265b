"""A reviewer's remark stays before the station until it answers with the action taken."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Annotated

from pydantic import Field

from operations.rules.actions import Request, rule
from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms
from operations.rules.events import Event, event
from operations.rules.fields import AnyDigits, Hidden, Label, Prose
from operations.rules.refusals import Malformed, Refusal
from operations.rules.review.signing import Book, EntryNumber
from operations.rules.state import State, part
from stations.roles import REVIEWERS, STATION_MASTERS
from stations.words import _

TOPIC = _("Remarks")
MOST_UNANSWERED = 50
_GIST = 80


@dataclass(frozen=True, slots=True)
class Unanswered:
    number: int
    #: Its first words. The register has the rest.
    gist: str


@part("remarks")
class Remarks:
    count: int = 0
    unanswered: tuple[Unanswered, ...] = ()


@event("remark-left")
class RemarkLeft(Event):
    number: int
    register: str
    text: str
    entry: int | None = None
    row: int | None = None

    def apply(self, state: State, at: datetime) -> State:
        gist = self.text if len(self.text) <= _GIST else f"{self.text[:_GIST].rstrip()}…"
        return state.put(Remarks(self.number, (*state[Remarks].unanswered, Unanswered(self.number, gist))))


@event("remark-answered")
class RemarkAnswered(Event):
    number: int
    action_taken: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Remarks, unanswered=tuple(r for r in state[Remarks].unanswered if r.number != self.number))


class LeaveRemark(Request):
    """Leave a remark on a register, or on one row of it, which the station must answer."""

    NAME = "leave-remark"
    TITLE = _("Leave a remark")
    BY = REVIEWERS

    book: Book
    entry: Annotated[EntryNumber | None, Hidden()] = None
    row: Annotated[Annotated[int, Field(ge=0, le=2**15 - 1), AnyDigits] | None, Hidden()] = None
    text: Annotated[Prose, Label(_("Remark"))]

    def carry_out(self, ctx: Context) -> None:
        if self.row is not None and self.entry is None:
            raise Malformed("entry", _("Say which entry the row belongs to."))
        ctx.record(RemarkLeft(ctx.state[Remarks].count + 1, self.book, self.text, self.entry, self.row))


class AnswerRemark(Request):
    """Answer a remark with the action taken. Any station master of the station may, on duty or not."""

    NAME = "answer-remark"
    TITLE = _("Answer a remark")
    BY = STATION_MASTERS

    remark: Annotated[int, Field(ge=1, le=2**31 - 1), AnyDigits, Hidden()]
    action_taken: Annotated[Prose, Label(_("Action taken"))]

    def carry_out(self, ctx: Context) -> None:
        ctx.record(RemarkAnswered(self.remark, self.action_taken))


@rule(LeaveRemark)
def the_station_keeps_up(ctx: Context, action: LeaveRemark) -> Iterator[Refusal]:
    if len(ctx.state[Remarks].unanswered) >= MOST_UNANSWERED:
        message = _("The station has {count} remarks to answer, and can hold no more.", count=MOST_UNANSWERED)
        yield Refusal("too-many-remarks", "", message)


@rule(AnswerRemark)
def remark_awaits_an_answer(ctx: Context, action: AnswerRemark) -> Iterator[Refusal]:
    remarks = ctx.state[Remarks]
    if action.remark > remarks.count:
        yield Refusal("no-such-remark", "", _("There is no remark {number}.", number=action.remark))
    elif all(each.number != action.remark for each in remarks.unanswered):
        yield Refusal("remark-answered", "", _("Remark {number} has been answered.", number=action.remark))


@raises_alarms("remark-unanswered")
def remarks_to_answer(ctx: Context) -> Iterator[Alarm]:
    if waiting := ctx.state[Remarks].unanswered:
        step = Step(AnswerRemark, _("Answer"), {"remark": waiting[0].number})
        yield Alarm("remark-unanswered", _("Remarks to answer: {count}", count=len(waiting)), "notice", step=step)


@open_items.add
def remarks_left_open(ctx: Context) -> Iterator[OpenItem]:
    for each in ctx.state[Remarks].unanswered:
        yield OpenItem(TOPIC, _("Remark {number} is not answered: {gist}", number=each.number, gist=each.gist))
