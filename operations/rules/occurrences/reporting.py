"""Reporting an occurrence, working through its checklist, and closing it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Self

from operations.rules.abnormal.messages import ABNORMAL_MENU, LINES, Certificate, Kilometre, RunningLine, note_at_both
from operations.rules.abnormal.obstruction import ReportObstruction
from operations.rules.abnormal.state import both_ends, way_of
from operations.rules.actions import Action, Fact, Request, rule
from operations.rules.block.bells import SendBell
from operations.rules.block.ends import End, passages_of
from operations.rules.block.fields import KnownTrain
from operations.rules.block.state import direction_of, section
from operations.rules.context import Context
from operations.rules.fields import Label, Name, NeighbourCode, OneOf, Prose
from operations.rules.notes import note_in_diary
from operations.rules.occurrences.kinds import DUTIES, KINDS, OccurrenceKind
from operations.rules.occurrences.state import (
    DutyDone,
    Examined,
    Finding,
    Occurrence,
    OccurrenceClosed,
    OccurrenceReported,
    Occurrences,
)
from operations.rules.refusals import Malformed, Refusal
from stations.words import Text, _

#: These obstruct their section, which is then worked under SR 6.02.05.
OBSTRUCTING = ("accident", "disabled-train", "train-without-authority")
#: These end only on an engineering certificate.
ENGINEERS = ("track-defect", "sabotage")
MAY_BE_AT_THE_STATION = ("accident", "disabled-train", "fire")


def summary(occurrence: Occurrence) -> Text:
    details: list[Text | str] = [occurrence.train, _("km {km}", km=occurrence.km) if occurrence.km else ""]
    details += [LINES[occurrence.line]] if occurrence.line else []
    text = KINDS[occurrence.kind].title
    for detail in filter(None, details):
        text = _("{some}, {another}", some=text, another=detail)
    return text


def _open(ctx: Context) -> dict[str, Text | str]:
    return {
        reference: _("{reference}: {what}", reference=reference, what=summary(each))
        for reference, each in ctx.state[Occurrences].open.items()
    }


def record_occurrence(ctx: Context, occurrence: Occurrence, particulars: str) -> None:
    """Give it the station's next reference, and enter it at each end that hears of it."""
    occurrence = replace(occurrence, reference=f"{ctx.code}/{ctx.state[Occurrences].reported + 1}")
    text = _("{what}: {particulars}", what=summary(occurrence), particulars=particulars)
    note_in_diary(ctx, text)
    if not occurrence.neighbour:
        ctx.record(OccurrenceReported(occurrence, particulars, ours=True))
        return
    for end, opposite in both_ends(ctx, occurrence.neighbour):
        end.record(OccurrenceReported(replace(occurrence, neighbour=opposite), particulars, ours=end is ctx))
    note_at_both(ctx, occurrence.neighbour, text)


def holders(ctx: Context, occurrence: Occurrence) -> list[Context]:
    """The ends within reach at which it is open."""
    ends = [end for end, _opposite in both_ends(ctx, occurrence.neighbour)] if occurrence.neighbour else [ctx]
    return [end for end in ends if occurrence.reference in end.state[Occurrences].open]


class ReportOccurrence(Fact):
    """An accident or an unusual occurrence. It has the effect on its section that its rule gives."""

    NAME = "report-occurrence"
    TITLE = _("Report an accident or occurrence")
    MENU = ABNORMAL_MENU

    kind: Annotated[
        OccurrenceKind, OneOf(lambda ctx: {name: kind.title for name, kind in KINDS.items()}), Label(_("What happened"))
    ]
    neighbour: NeighbourCode | None = None
    line: Annotated[RunningLine | None, Label(_("Line, on double line"))] = None
    km: Kilometre | None = None
    train: KnownTrain | None = None
    particulars: Annotated[Prose, Label(_("Particulars, and who reported it"))]

    def completed(self, ctx: Context) -> Self:
        found = passages_of(ctx, self.train, self.neighbour) if self.train else []
        if moving := [(end, p) for end, p in found if p.position != "waiting"]:
            end, passage = moving[-1]
            # After an accident the adjacent line is taken to be fouled until somebody says otherwise.
            its_line = None if self.kind in ("accident", "sabotage") else direction_of(end.plan, passage.line)
            if self.neighbour or passage.running or self.kind not in MAY_BE_AT_THE_STATION:
                return self.model_copy(update={"neighbour": end.neighbour, "line": self.line or its_line})
        if not self.neighbour and self.kind not in MAY_BE_AT_THE_STATION:
            raise Malformed("neighbour", _("Say which section it is in."))
        return self

    def carry_out(self, ctx: Context) -> None:
        neighbour = self.neighbour or ""
        line = self.line if neighbour and ctx.station.sections[neighbour].double and self.kind != "sabotage" else None
        record_occurrence(
            ctx, Occurrence("", self.kind, neighbour, line, self.km or "", self.train or ""), self.particulars
        )
        if not neighbour or self.kind == "fire":
            return
        title, held = KINDS[self.kind].title, line and way_of(ctx.station.sections[neighbour], line)
        if self.kind in OBSTRUCTING:
            ctx.perform(
                ReportObstruction(neighbour=neighbour, km=self.km, cause=title.english, line=line, train=self.train)
            )
        elif self.kind == "runaway":
            code = "runaway-wrong-line" if held == "coming" else "runaway-right-line"
            ctx.perform(SendBell(neighbour=neighbour, code=code, reason=self.particulars))
        else:
            stop_trains(ctx, neighbour, line, title)


def stop_trains(ctx: Context, neighbour: str, line: str | None, why: Text) -> None:
    here, plan = section(ctx.state, neighbour), ctx.station.sections[neighbour]
    for passage in here.passages:
        if line in (None, direction_of(plan, passage.line)) and not (here.cut_off and passage.way == "coming"):
            End(ctx, neighbour, passage.way).take_back(passage, why)


class OnOccurrence(Action):
    MENU = ABNORMAL_MENU

    occurrence: Annotated[Name, OneOf(_open), Label(_("Occurrence"))]

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.state[Occurrences].open)

    def subject(self, ctx: Context) -> Occurrence:
        return ctx.state[Occurrences].open[self.occurrence]


class NoteOccurrence(OnOccurrence, Fact):
    """Tick off a duty of an occurrence's checklist, or record who was informed, or both."""

    NAME = "note-occurrence"
    TITLE = _("Duty done, or person informed")

    duty: Annotated[Name | None, OneOf(lambda ctx: DUTIES), Label(_("Duty"))] = None
    informed: Annotated[Prose | None, Label(_("Who was informed"))] = None

    def completed(self, ctx: Context) -> Self:
        if not (self.duty or self.informed):
            raise Malformed("informed", _("Name a duty, or say who was informed."))
        return self

    def carry_out(self, ctx: Context) -> None:
        ctx.record(DutyDone(self.occurrence, self.duty or "", self.informed or ""))


class TrackExamined(OnOccurrence, Fact):
    """A loco pilot has stopped at a reported defect and looked at it. If it is unsafe, nothing more may run."""

    NAME = "track-examined"
    TITLE = _("Loco pilot's report on a track defect")

    unsafe: Annotated[bool, Label(_("The defect is confirmed"))] = False

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return any(each.kind == "track-defect" for each in ctx.state[Occurrences].open.values())

    def completed(self, ctx: Context) -> Self:
        if self.subject(ctx).kind != "track-defect":
            raise Malformed("occurrence", _("That is not a track defect."))
        return self

    def carry_out(self, ctx: Context) -> None:
        subject = self.subject(ctx)
        # Once a defect is confirmed, only the engineers can say otherwise.
        finding: Finding = "unsafe" if self.unsafe or subject.finding == "unsafe" else "nothing-found"
        for end in holders(ctx, subject):
            end.record(Examined(self.occurrence, finding))
        if self.unsafe:
            stop_trains(ctx, subject.neighbour, subject.line, _("Track defect confirmed"))
            note_at_both(ctx, subject.neighbour, _("Track defect confirmed. No train may run until it is certified"))


class CloseOccurrence(OnOccurrence, Request):
    """Close an occurrence. A track defect or sabotage needs the engineers' certificate."""

    NAME = "close-occurrence"
    TITLE = _("Close an occurrence")

    certificate: Certificate = None
    outcome: Annotated[Prose | None, Label(_("How it ended"))] = None

    def carry_out(self, ctx: Context) -> None:
        subject = self.subject(ctx)
        outcome = "; ".join(filter(None, (self.outcome, self.certificate)))
        for end in holders(ctx, subject):
            end.record(OccurrenceClosed(self.occurrence, outcome))
        if subject.kind in ENGINEERS:
            note_at_both(ctx, subject.neighbour, _("The line is certified safe: {certificate}", certificate=outcome))


@rule(CloseOccurrence)
def engineers_have_certified_the_line(ctx: Context, action: CloseOccurrence) -> Iterator[Refusal]:
    kind = action.subject(ctx).kind
    if kind in ENGINEERS and not action.certificate:
        message = _("An engineering official must certify that the track is safe.")
        yield Refusal("no-certificate", KINDS[kind].rule, message)
