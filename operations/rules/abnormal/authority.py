"""What every authority to proceed without line clear has in common."""

import math
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import ClassVar

from operations.rules.abnormal.accounting import INTERVAL
from operations.rules.abnormal.messages import LINES, site
from operations.rules.abnormal.state import way_of, working
from operations.rules.actions import after, rule
from operations.rules.block.ends import End, kind_of, passages_of
from operations.rules.block.events import AuthorityGiven, AuthorityWithdrawn, LineClearWithdrawn, TrainEnteredSection
from operations.rules.block.line_clear import CancelLineClear, held_by, occupied_by
from operations.rules.block.state import TrainKind, Way, reverse, section
from operations.rules.context import Context
from operations.rules.display import Alarm, Step, raises_alarms
from operations.rules.forms.actions import CancelForm, CollectForm, IssueForm
from operations.rules.forms.kinds import FORMS, Condition, Form
from operations.rules.forms.state import Ink, Paper, outstanding
from operations.rules.refusals import Refusal
from operations.rules.timers import start_timer, timer
from stations.words import Text, _, book_time

CLEAR_INTERVAL = timedelta(minutes=30)

FOLLOWING_SPEED = _(
    "Do not exceed 25 km/h on the straight with a clear view ahead, or 10 km/h wherever a curve, an obstruction, "
    "rain, fog or anything else hides the line."
)
FIRST_TRAIN_SPEED = _("Yours is the first train over the single line. Do not exceed 25 km/h.")
CREW_ADVISED = Condition("crew-advised", _("The train has stopped, and its crew have been told the circumstances."))


def going(ctx: Context, to: str | None) -> End:
    return End(ctx, to or "", "going")


class Authority(Form):
    """A form that lets a train into a section."""

    INK: ClassVar[Ink] = "red"
    ASKS: ClassVar[tuple[str, ...]] = ("to", "kind")

    def end(self, ctx: Context, action: IssueForm) -> End:
        return going(ctx, action.to)

    def line(self, ctx: Context, action: IssueForm) -> Way | None:
        return self.end(ctx, action).line

    def kind(self, ctx: Context, action: IssueForm) -> TrainKind:
        return action.kind or kind_of(ctx, action.train)

    def issued(self, ctx: Context, action: IssueForm, paper: Paper) -> None:
        self.end(ctx, action).authorise(action.train, self.kind(ctx, action), self.NAME)

    def cancelled(self, ctx: Context, paper: Paper) -> None:
        end = going(ctx, paper.to)
        passage = end.passage(paper.train)
        if not (passage and passage.position == "waiting" and passage.authority == self.NAME):
            return
        if passage.clearance == "granted":
            end.step_at_both(paper.train, AuthorityGiven, form="")
        else:
            end.step_at_both(paper.train, AuthorityWithdrawn, form=self.NAME, reason=_("Taken back unused").english)

    def collected(self, ctx: Context, action: CollectForm, paper: Paper | None) -> None:
        if paper and paper.to != ctx.code:
            self.cancelled(ctx, paper)


@after(AuthorityWithdrawn, LineClearWithdrawn)
def authority_falls_with_its_passage(ctx: Context, event: AuthorityWithdrawn | LineClearWithdrawn) -> None:
    """The paper itself stays outstanding, with an alarm, until it has been taken back from the crew."""
    for paper in authorities_out(ctx):
        if event.way == "going" and (paper.train, paper.to) == (event.train, event.neighbour):
            FORMS[paper.form].cancelled(ctx, paper)


def authorities_out(ctx: Context) -> list[Paper]:
    return [paper for paper in outstanding(ctx.state) if isinstance(FORMS[paper.form], Authority)]


@rule(CancelLineClear)
def the_crew_hold_no_ticket(ctx: Context, action: CancelLineClear) -> Iterator[Refusal]:
    here = action.end(ctx)
    for end in here.both() if here else ():
        for paper in authorities_out(end.ctx):
            if (paper.train, paper.to) == (action.train, end.neighbour):
                message = _("Take {form} back from the crew of {train} first.", form=paper.form, train=paper.train)
                yield Refusal("authority-outstanding", FORMS[paper.form].RULE, message)


@raises_alarms("form-to-take-back")
def papers_that_no_longer_hold(ctx: Context) -> Iterator[Alarm]:
    for paper in authorities_out(ctx):
        passage = going(ctx, paper.to).passage(paper.train)
        if not (passage and passage.authority):
            text = _("Take {form} back from {train}", form=paper.form, train=paper.train)
            step = Step(CancelForm, _("Cancel it"), {"form": paper.form, "train": paper.train, "serial": paper.serial})
            yield Alarm("form-to-take-back", text, "danger", step=step)


def start_interval(ctx: Context, neighbour: str, since: datetime) -> None:
    if (seconds := math.ceil((since + CLEAR_INTERVAL - ctx.now).total_seconds())) > 0:
        start_timer(ctx, INTERVAL, neighbour, seconds)


@after(TrainEnteredSection)
def next_train_waits_thirty_minutes(ctx: Context, event: TrainEnteredSection) -> None:
    if event.way == "going" and working(ctx, event.neighbour).interrupted and event.left_at is None:
        start_interval(ctx, event.neighbour, since=ctx.now)


def train_is_here(ctx: Context, action: IssueForm, rule: str) -> Iterator[Refusal]:
    for end, passage in passages_of(ctx, action.train):
        if passage.way == "going" and passage.running:
            yield Refusal("already-left", rule, _("Train {train} is already in the section.", train=action.train))
        elif (
            passage.way == "going"
            and passage.position == "waiting"
            and (passage.authority or end.neighbour != action.to)
        ):
            yield occupied_by(passage)


def line_is_free_to_follow(ctx: Context, action: IssueForm, rule: str) -> Iterator[Refusal]:
    """Nothing but an earlier train of ours, 30 minutes ahead or more, may be on the line."""
    end = going(ctx, action.to)
    yield from train_is_here(ctx, action, rule)
    yield from (held_by(end, hold) for hold in end.holds())
    for passage in end.on_line():
        if passage.way == "coming" or not (passage.running or passage.train == action.train):
            yield occupied_by(passage)
    if running := timer(ctx.state, INTERVAL, end.neighbour):
        message = _("30 clear minutes must pass behind the last train: not before {time}.", time=book_time(running.due))
        yield Refusal("interval-not-over", rule, message)


def other_end_works_the_same_lines(ctx: Context, action: IssueForm, rule: str) -> Iterator[Refusal]:
    """With no communication, single line working can begin or end at one end unknown to the other.

    No rule can guard against that. Where both ends keep their registers here, their records can.
    """
    end, other = going(ctx, action.to), ctx.other_end(action.to or "")
    if not (other and end.plan.double):
        return
    theirs = section(other.state, ctx.code)
    if end.section.only_line and theirs.only_line == reverse(end.section.only_line):
        return
    arrivals = working(ctx, end.neighbour).arrivals
    against = end.line == "coming" or any(
        p.way == "going" and reverse(p.line) == end.line and not (p.left_at and _since(arrivals, p.train, p.left_at))
        for p in theirs.passages
    )
    if against:
        message = _("The register at {station} shows this line in use the other way.", station=end.plan.name)
        yield Refusal("line-used-the-other-way", rule, message)


def _since(arrivals: dict[str, datetime], train: str, moment: datetime) -> bool:
    return train in arrivals and arrivals[train] >= moment


def pass_last_stop_signal(end: End) -> Text:
    if end.plan.intermediate_block:
        return _(
            "You may pass the last stop signal and the intermediate block signal at ON. "
            "The line to {station} is one block section.",
            station=end.plan.name,
        )
    return _("You may pass the last stop signal at ON.")


def single_line_particulars(end: End) -> Iterator[Text]:
    """What a crew must be told under temporary single line working (SR 6.02.01(9), SR 6.02.02(2))."""
    now = working(end.ctx, end.neighbour)
    if (single := now.one_line) is None:
        return
    if way_of(end.plan, single.line) == "going":
        yield _("Run on the {line}, which is the right line.", line=LINES[single.line])
    else:
        yield _(
            "Run on the {line}, which is the wrong line, with the flasher light on. You will be piloted out. Stop at "
            "the first stop signal of the right line or the last stop signal of the wrong line, whichever comes first, "
            "and wait to be piloted in on T/369(3b).",
            line=LINES[single.line],
        )
    for each in now.obstructions:
        yield _("The other line is obstructed at {site}.", site=site(each.km))
    if single.speed:
        yield _("The engineering staff have restricted this line to {speed} km/h.", speed=single.speed)
    yield _("Any trap points on this line have been spiked or clamped.")
    if not single.first_train_gone:
        yield _(
            "Inform all gatemen and trackmen on the way that single line working has begun on the {line}.",
            line=LINES[single.line],
        )


def single_line_conditions(end: End) -> Iterator[Condition]:
    if end.section.only_line:
        yield Condition("points-clamped", _("Every facing crossover point on its way is clamped and padlocked."))
    if end.section.only_line == "coming":
        yield Condition("piloted-out", _("The points are set and locked, and the train will be piloted out."))
