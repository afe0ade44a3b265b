"""An intermediate block signal is passed at ON. Nothing follows until that train is in and both ends have reset."""

from collections.abc import Iterator
from typing import Annotated

from operations.rules.actions import Action, Fact, Request, after, rule
from operations.rules.axle_counters.sections import at_both_ends, open_outage
from operations.rules.axle_counters.state import IbsParticularsNoted, IbsPassingAdvised, Outage, outages
from operations.rules.block.departure import TrainLeft, TrainPassedIbs, has_authority
from operations.rules.block.ends import End, passages_of
from operations.rules.block.events import IbsPassed
from operations.rules.block.fields import KnownTrain
from operations.rules.block.state import Passage, section
from operations.rules.context import Context
from operations.rules.failures.bars import ibs_closed_by
from operations.rules.failures.memos import FAILURES_MENU
from operations.rules.failures.state import Faults, block_is_suspended
from operations.rules.fields import Label, Moment, Name, OneOf, PrivateNumber
from operations.rules.forms.state import Forms
from operations.rules.notes import note_in_tsr
from operations.rules.private_numbers import give_pn
from operations.rules.refusals import Refusal
from stations.words import Text, _
from stations.yard.model import yard_of

CAUSES: dict[str, Text] = {
    "signal": _("Signal defective"),
    "telephone": _("Telephone defective"),
    "no-line-clear": _("No line clear"),
}


def _outage_for(ctx: Context, neighbour: str, passage: Passage) -> Outage:
    for outage in outages(ctx.state, neighbour, passage.way):
        if (outage.portion, outage.train) == ("ibs-passed", passage.train):
            return outage
    outage = Outage(0, neighbour, "ibs-passed", passage.way, passage.train, passage.way)
    return open_outage(ctx, outage, "", _("IBS at ON for this train: no other may follow it"), passage.left_at)


def _form_held(ctx: Context, train: str) -> str:
    return ", ".join(str(p.serial) for p in ctx.state[Forms].papers if (p.form, p.train) == ("T/369(3b)", train))


class AtTheIbs(Action):
    MENU = FAILURES_MENU

    train: KnownTrain
    reached_at: Annotated[Moment | None, Label(_("When it reached the IBS"))] = None

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return TrainPassedIbs.offered(ctx)

    def found(self, ctx: Context) -> tuple[End, Passage] | None:
        going = ((end, p) for end, p in passages_of(ctx, self.train) if p.way == "going" and p.position != "waiting")
        return next(((end, p) for end, p in going if end.plan.intermediate_block), None)


class AuthorisePastIbs(AtTheIbs, Request):
    """Give a loco pilot who rings from the IBS a private number on which to pass it at ON. It needs line clear."""

    NAME = "authorise-past-ibs"
    TITLE = _("Authorise a train past the IBS")

    def carry_out(self, ctx: Context) -> None:
        if found := self.found(ctx):
            outage = _outage_for(ctx, found[0].neighbour, found[1])
            pn = give_pn(ctx, _("Pass the IBS at ON"), train=self.train, to=_("Loco pilot").english)
            ctx.record(IbsParticularsNoted(outage.serial, outage.portion, "signal", self.reached_at, ctx.at, pn))
            text = _("Authorised to pass the IBS at ON")
            note_in_tsr(ctx, text, red=True, neighbour=outage.neighbour, train=self.train, pn=pn)


@rule(AuthorisePastIbs)
def train_at_the_ibs_has_line_clear(ctx: Context, action: AuthorisePastIbs) -> Iterator[Refusal]:
    found = action.found(ctx)
    if not found or found[1].position != "before-ibs":
        yield Refusal("not-at-ibs", "", _("Train {train} is not on its way to an IBS.", train=action.train))
    elif found[1].clearance != "granted":
        message = _("There is no line clear from {station}.", station=found[0].plan.name)
        yield Refusal("no-line-clear", "GR 14.08", message)


class IbsPassedAtOn(AtTheIbs, Fact):
    """A train has passed the IBS at ON. This may also add the particulars of one already entered as past it."""

    NAME = "ibs-passed-at-on"
    TITLE = _("IBS passed at ON")

    cause: Annotated[Name, OneOf(lambda ctx: CAUSES), Label(_("Cause"))] = "signal"
    pn: Annotated[PrivateNumber | None, Label(_("Private number of a station ahead that is on paper"))] = None

    def carry_out(self, ctx: Context) -> None:
        if (found := self.found(ctx)) is None:
            note_in_tsr(ctx, _("Reported past the IBS at ON"), red=True, train=self.train)
            return
        end, passage = found
        known = any(each.train == self.train for each in outages(ctx.state, end.neighbour, "going"))
        outage = _outage_for(ctx, end.neighbour, passage)
        ctx.record(IbsParticularsNoted(outage.serial, outage.portion, self.cause, self.reached_at))
        if passage.position == "before-ibs":
            ctx.perform(TrainPassedIbs(train=self.train))
        elif not known:
            _advise(ctx, outage)
        if self.pn is not None:
            ctx.record(IbsPassingAdvised(outage.serial, outage.portion, None, self.pn))


@rule(IbsPassedAtOn)
def train_had_left_for_the_ibs(ctx: Context, action: IbsPassedAtOn) -> Iterator[Refusal]:
    if action.found(ctx) is None:
        message = _("Train {train} was not known to be approaching an IBS.", train=action.train)
        yield Refusal("not-at-ibs", "GR 14.07", message)


def _advise(ctx: Context, outage: Outage) -> None:
    """Each end that is on the system gives its number for the advice."""
    ends = list(at_both_ends(ctx, outage))
    numbers = [give_pn(end, _("IBS passed at ON"), train=each.train, to=each.neighbour) for end, each in ends]
    answers: list[int | None] = [*reversed(numbers)] if len(ends) > 1 else [None]
    for (end, each), given, heard in zip(ends, numbers, answers, strict=True):
        end.record(IbsPassingAdvised(each.serial, each.portion, given, heard))
        note_in_tsr(end, _("Passed the IBS at ON"), red=True, neighbour=each.neighbour, train=each.train, pn=given)
    if form := _form_held(ctx, outage.train):
        ctx.record(IbsParticularsNoted(outage.serial, outage.portion, form=form))


@after(IbsPassed)
def ibs_was_at_on(ctx: Context, event: IbsPassed) -> None:
    """With no line clear it cannot have been off. The station in rear follows it up, if it is on the system."""
    passage = section(ctx.state, event.neighbour).passage(event.train, event.way)
    if not passage or (event.way == "coming" and ctx.other_end(event.neighbour)):
        return
    noted = any((o.portion, o.train) == ("ibs-passed", event.train) for o in outages(ctx.state, event.neighbour))
    unauthorised = passage.clearance != "granted" and not passage.authority
    if noted or unauthorised:
        outage = _outage_for(ctx, event.neighbour, passage)
        if unauthorised:
            ctx.record(IbsParticularsNoted(outage.serial, outage.portion, "no-line-clear"))
        _advise(ctx, outage)


def ib_post_is_closed(ctx: Context, neighbour: str) -> bool:
    """Whether the line to a neighbour is to be worked as one block section (GR 14.14)."""
    yard = yard_of(ctx.station)
    faulty = yard and any(ibs_closed_by(yard, fault) == neighbour for fault in ctx.state[Faults].open)
    return bool(faulty or block_is_suspended(ctx.state, neighbour) or outages(ctx.state, neighbour, "going"))


@rule(TrainLeft)
def closed_ib_post_needs_line_clear(ctx: Context, action: TrainLeft) -> Iterator[Refusal]:
    end = action.end(ctx)
    if end.way == "going" and end.has_ibs and ib_post_is_closed(ctx, end.neighbour):
        passage = end.passage(action.train)
        if not (passage and (passage.running or has_authority(passage))):
            message = _("Train {train} left with no line clear while the IB post was closed.", train=action.train)
            yield Refusal("ib-post-closed", "GR 14.14", message)
