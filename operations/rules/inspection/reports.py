"""Filing an inspection report, or the 7-day report on abnormal working."""

import hmac
from dataclasses import dataclass
from datetime import datetime
from typing import Annotated

from pydantic import Field, StringConstraints

from operations.rules.actions import Request
from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.fields import AnyDigits, Hidden, Label, Prose
from operations.rules.inspection.audit import INSPECTORS
from operations.rules.refusals import Malformed
from operations.rules.state import State, part
from stations.words import _

MAX_WRITING = 10_000
Writing = Annotated[str, StringConstraints(min_length=1, max_length=MAX_WRITING, pattern=r"^[^\x00]*$")]


@dataclass(frozen=True, slots=True)
class Part:
    """A table of a report, in English. One with no columns is a list of labels and values."""

    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str = ""


@dataclass(frozen=True, slots=True)
class Draft:
    """What the system drew from the record."""

    subject: str
    parts: tuple[Part, ...]
    episode: int | None = None
    #: The neighbour and its number for the same episode. One report answers for both ends.
    other_end: tuple[str, int] | None = None


def voucher_for(ctx: Context, draft: Draft) -> str:
    """Shows that a draft is the system's own, so that nobody can file other words as the record."""
    return f"{ctx.secret_number('report-draft', ctx.code, draft):x}"


@part("reports")
class Reports:
    count: int = 0


@event("report-filed")
class ReportFiled(Event):
    number: int
    episode: int | None
    subject: str
    parts: tuple[Part, ...]
    observations: str
    recommendations: str

    @property
    def kind(self) -> str:
        return "inspection" if self.episode is None else "abnormal-working"

    def apply(self, state: State, at: datetime) -> State:
        return state.put(Reports(self.number))


class FileReport(Request):
    """File an inspection report or, with an episode, the 7-day report on it. Only the report's page adds a draft."""

    NAME = "file-report"
    TITLE = _("File a report")
    BY = INSPECTORS

    subject: Annotated[Prose, Label(_("Subject"))]
    episode: Annotated[Annotated[int, Field(ge=1, lt=2**31), AnyDigits] | None, Label(_("Episode"))] = None
    observations: Annotated[Writing, Label(_("Observations"))]
    recommendations: Annotated[Writing | None, Label(_("Action required"))] = None
    draft: Annotated[Draft | None, Hidden()] = None
    voucher: Annotated[str, Field(pattern=r"^[0-9a-f]{0,64}$"), Hidden()] = ""

    def carry_out(self, ctx: Context) -> None:
        draft = self.draft or Draft(self.subject, (), self.episode)
        if self.draft and not (
            draft.episode == self.episode and hmac.compare_digest(self.voucher, voucher_for(ctx, draft))
        ):
            raise Malformed("draft", _("This is not a draft that was drawn from the record."))
        ends = [(ctx, self.episode)]
        if draft.other_end and (other := ctx.other_end(draft.other_end[0])):
            ends.append((other, draft.other_end[1]))
        for end, episode in ends:
            number, action = end.state[Reports].count + 1, self.recommendations or ""
            end.record(ReportFiled(number, episode, self.subject, draft.parts, self.observations, action))
