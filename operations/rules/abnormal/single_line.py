"""Temporary single line working on double line: with communication (SR 6.02.01) and without (SR 6.02.02)."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from operations.rules.abnormal.authority import (
    FIRST_TRAIN_SPEED,
    Authority,
    going,
    pass_last_stop_signal,
    single_line_conditions,
    single_line_particulars,
)
from operations.rules.abnormal.messages import (
    LINES,
    Message,
    RunningLine,
    last_train,
    note_at_both,
    number_was_heard,
    sentences,
    site,
    within_reach,
)
from operations.rules.abnormal.state import (
    Obstruction,
    SingleLine,
    both_ends,
    change,
    change_both,
    way_of,
    working,
)
from operations.rules.abnormal.telephone import holds_line_clear, line_clear_particulars
from operations.rules.actions import Request, after, rule
from operations.rules.block.ends import End
from operations.rules.block.events import TrainEnteredSection, TrainReachedStation
from operations.rules.block.state import section
from operations.rules.context import Context
from operations.rules.fields import Label, Prose, Speed
from operations.rules.forms.actions import IssueForm
from operations.rules.forms.kinds import Body, Condition
from operations.rules.refusals import Refusal
from stations.files.schema import opposite
from stations.words import Text, _

RULE = "SR 6.02.01"


class OnDoubleLine(Message, Request):
    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return any(neighbour.double for neighbour in ctx.station.neighbours)


class ProposeSingleLine(OnDoubleLine):
    """Propose to work both ways over the line that is clear.

    With no communication it takes effect at once, on an engineering certificate, and T/B 602 carries the news.
    """

    NAME = "propose-single-line"
    TITLE = _("Propose single line working")

    line: Annotated[RunningLine, Label(_("Line to be used"))]
    source: Annotated[Prose | None, Label(_("Who has said in writing that it is clear"))] = None
    speed: Annotated[Speed | None, Label(_("Speed restriction on it, if any (km/h)"))] = None

    def carry_out(self, ctx: Context) -> None:
        single = SingleLine(self.line, self.party(ctx), self.source or "", self.speed)
        if working(ctx, self.other).cut_off:
            introduce(ctx, self.other, single)
        else:
            change_both(ctx, self.other, single=single)
            self.say(ctx, _("Single line working proposed"), self._particulars(ctx))

    def _particulars(self, ctx: Context) -> Text:
        """The nine of SR 6.02.01(7), in its order."""
        obstruction, closed = working(ctx, self.other).obstructions[-1], ctx.station.sections[self.other]
        parts = [
            _("Cause: {cause}.", cause=obstruction.cause),
            _("I propose single line working on the {line}.", line=LINES[self.line]),
            _("It is clear according to: {source}.", source=self.source),
            _("The obstruction is at {site}.", site=site(obstruction.km)),
            _("Speed is restricted to {speed} km/h.", speed=self.speed)
            if self.speed
            else _("There is no speed restriction."),
            _("The intermediate block signals will be closed.")
            if closed.intermediate_block
            else _("No intermediate station is out of use."),
            _("Any trap points are spiked or clamped, and padlocked."),
            _("The last stop signal will stay at ON for the right line, and every fixed signal for the wrong line."),
        ]
        if not self.heard_from:
            arrived, left = last_train(ctx, self.other, "coming"), last_train(ctx, self.other, "going")
            parts.append(_("Last train to arrive: {arrived}. Last to leave: {left}.", arrived=arrived, left=left))
        return sentences(*parts)


class AcceptSingleLine(OnDoubleLine):
    """Acknowledge the other end's proposal with a private number, which brings single line working into force."""

    NAME = "accept-single-line"
    TITLE = _("Accept single line working")

    def carry_out(self, ctx: Context) -> None:
        if (single := working(ctx, self.other).single) and not single.in_force:
            text = _("I acknowledge single line working on the {line}.", line=LINES[single.line])
            self.say(ctx, _("Single line working accepted"), text)
            introduce(ctx, self.other, single)
        elif single:
            note_at_both(ctx, self.other, _("Single line working on the {line} noted", line=LINES[single.line]))


def introduce(ctx: Context, neighbour: str, single: SingleLine) -> None:
    for way in ("going", "coming"):
        for passage in End(ctx, neighbour, way, on=way).on_line():
            unused = passage.position == "waiting" and passage.authority != "T/A 602"
            # With no communication, the other end may yet use a line clear that it was given.
            if unused and not (working(ctx, neighbour).cut_off and passage.way == "coming"):
                End(ctx, neighbour, passage.way).take_back(passage, _("Single line working introduced"))
    for end, facing in both_ends(ctx, neighbour):
        narrowed = (replace(o, line=o.line or opposite(single.line)) for o in working(end, facing).obstructions)
        change(end, facing, single=replace(single, in_force=True), obstructions=tuple(narrowed), proposal=None)
    text = _(
        "Double line working suspended. Single line working introduced on the {line}, clear according to: {source}",
        line=LINES[single.line],
        source=single.source,
    )
    note_at_both(ctx, neighbour, text)


def learn_of_single_line(ctx: Context, neighbour: str) -> None:
    """A T/B 602 brought over a double line says that its own line now carries both ways (SR 6.02.02(6))."""
    plan, now = ctx.station.sections[neighbour], working(ctx, neighbour)
    if not plan.double or now.one_line:
        return
    other = ctx.other_end(neighbour)
    theirs = working(other, ctx.code) if other else now
    unknown = Obstruction(plan.direction, "", _("As stated on T/B 602").english, (neighbour,))
    change(ctx, neighbour, obstructions=now.obstructions or theirs.obstructions or (unknown,))
    single = theirs.single or SingleLine(opposite(plan.direction), neighbour, "T/B 602")
    introduce(ctx, neighbour, replace(single, first_train_gone=True))


@rule(ProposeSingleLine)
def one_line_is_obstructed_and_the_other_clear(ctx: Context, action: ProposeSingleLine) -> Iterator[Refusal]:
    plan, now = ctx.station.sections[action.other], working(ctx, action.other)
    if not plan.double:
        yield Refusal("not-double-line", RULE, _("The section to {station} has only one line.", station=plan.name))
        return
    if now.one_line:
        yield Refusal("already-single-line", RULE, _("Single line working is already in force."))
    if not now.obstructions:
        yield Refusal(
            "no-obstruction", RULE, _("Report the obstruction first: the proposal gives its cause and place.")
        )
    if any(each.line == action.line for each in now.obstructions):
        yield Refusal("line-obstructed", RULE, _("The {line} is obstructed.", line=LINES[action.line]))
    if not action.source:
        yield Refusal("no-source", RULE, _("Say who has reported in writing that the line is clear."))
    if now.cut_off and (action.heard_from or way_of(plan, action.line) != "going"):
        message = _("With no communication, only the end for which that is the right line may open it.")
        yield Refusal("wrong-end", "SR 6.02.02", message)


@rule(AcceptSingleLine)
def single_line_was_proposed(ctx: Context, action: AcceptSingleLine) -> Iterator[Refusal]:
    now = working(ctx, action.other)
    if not now.one_line:
        yield from within_reach(ctx, action.other, "SR 6.02.02")
        yield from number_was_heard(action, RULE)
    if not now.single or now.single.proposed_by == action.party(ctx):
        yield Refusal("not-proposed", RULE, _("The other end has not proposed single line working."))


@after(TrainEnteredSection, TrainReachedStation)
def only_the_first_train_is_first(ctx: Context, event: TrainEnteredSection | TrainReachedStation) -> None:
    single, here = working(ctx, event.neighbour).one_line, section(ctx.state, event.neighbour)
    passage = here.passage(event.train, event.way)
    # A train that entered on the block instrument beforehand was not cautioned, and does not count.
    if single and passage and passage.line == here.only_line and (passage.authority or passage.identification):
        change(ctx, event.neighbour, single=replace(single, first_train_gone=True))


class SingleLineAuthority(Authority):
    NAME = "T/D 602"
    TITLE = _("Authority for temporary single line working on double line")
    RULE = RULE
    ASKS = ("to",)

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        now = working(ctx, action.to or "")
        if not now.one_line:
            yield Refusal("not-single-line", RULE, _("Temporary single line working is not in force."))
        elif now.interrupted:
            message = _("Until the interruption is cancelled, trains run on T/B 602 and conditional line clear.")
            yield Refusal("wrong-form", "SR 6.02.02", message)
        else:
            yield from holds_line_clear(ctx, action, RULE)

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        yield from single_line_conditions(going(ctx, action.to))

    def body(self, ctx: Context, action: IssueForm) -> Body:
        end = going(ctx, action.to)
        single = working(ctx, end.neighbour).one_line
        paragraphs = [
            _("The line is clear, and you are authorised to proceed to {station}.", station=end.plan.name),
            *single_line_particulars(end),
            pass_last_stop_signal(end),
        ]
        if single and not single.first_train_gone:
            paragraphs.append(FIRST_TRAIN_SPEED)
        return Body(paragraphs, line_clear_particulars(end, action.train))
