"""Asking, granting, refusing and cancelling line clear."""

from collections.abc import Iterator
from typing import Annotated, Self

from operations.rules.actions import Request, Spoken, rule
from operations.rules.block.ends import End, is_unused, kind_of, own_way, passages_of
from operations.rules.block.events import LineClearAsked, LineClearGranted
from operations.rules.block.fields import BLOCK_MENU, Identification, Kind, KnownTrain
from operations.rules.block.state import Hold, Passage
from operations.rules.context import Context
from operations.rules.fields import Label, NeighbourCode, Reason
from operations.rules.private_numbers import pn_for
from operations.rules.refusals import Malformed, Refusal
from stations.words import _


class AskLineClear(Spoken, Request):
    """Ask the station ahead whether the line is clear for a train. Refused unless the section is closed."""

    NAME = "ask-line-clear"
    TITLE = _("Ask line clear")
    MENU = BLOCK_MENU
    MAY_BE_LATE = True

    train: KnownTrain
    to: Annotated[NeighbourCode | None, Label(_("To"))] = None
    kind: Kind | None = None
    following: Annotated[bool, Label(_("A motor trolley following the train ahead"))] = False
    identification: Identification | None = None

    def completed(self, ctx: Context) -> Self:
        if not (self.heard_from or self.to):
            raise Malformed("to", _("This is required."))
        return self

    def end(self, ctx: Context) -> End:
        return End(ctx, self.heard_from or self.to or "", own_way(self, "going"))

    def carry_out(self, ctx: Context) -> None:
        kind = self.kind or kind_of(ctx, self.train)
        self.end(ctx).query_order_of_times(self.train)
        for end in self.end(ctx).both():
            end.step(end.open(self.train, kind, following=self.following), LineClearAsked)


class Answer(Spoken, Request):
    """The reply of the station ahead to "is line clear"."""

    MENU = BLOCK_MENU
    MAY_BE_LATE = True

    train: KnownTrain

    def end(self, ctx: Context) -> End | None:
        """Where the train's enquiry waits for this answer."""
        found = passages_of(ctx, self.train, self.heard_from)
        return next((end for end, p in found if p.way == own_way(self, "coming") and p.clearance == "asked"), None)


class GrantLineClear(Answer):
    """Give line clear, with the next private number."""

    NAME = "grant-line-clear"
    TITLE = _("Grant line clear")

    identification: Identification | None = None

    def carry_out(self, ctx: Context) -> None:
        if end := self.end(ctx):
            end.query_order_of_times(self.train)
            pn = pn_for(ctx, self, _("Line clear"), train=self.train, to=end.neighbour)
            end.step_at_both(self.train, LineClearGranted, pn=pn)


class RefuseLineClear(Answer):
    """Answer that the line is not clear."""

    NAME = "refuse-line-clear"
    TITLE = _("Refuse line clear")

    reason: Reason

    def carry_out(self, ctx: Context) -> None:
        if end := self.end(ctx):
            end.withdraw(self.train, self.reason, refused=True)


class CancelLineClear(Spoken, Request):
    """Cancel an enquiry or a line clear that the train has not used. Either end may."""

    NAME = "cancel-line-clear"
    TITLE = _("Cancel line clear")
    MENU = BLOCK_MENU
    MAY_BE_LATE = True

    train: KnownTrain
    reason: Reason
    neighbour: NeighbourCode | None = None

    def end(self, ctx: Context) -> End | None:
        """Where the unused line clear is. If the train holds one on each side, the one ahead goes first."""
        found = [end for end, p in passages_of(ctx, self.train, self.heard_from or self.neighbour) if is_unused(p)]
        return max(found, key=lambda end: end.way == "going", default=None)

    def carry_out(self, ctx: Context) -> None:
        if end := self.end(ctx):
            end.query_order_of_times(self.train)
            pn = pn_for(ctx, self, _("Line clear cancelled"), train=self.train, to=end.neighbour)
            end.withdraw(self.train, self.reason, pn=pn)


def occupied_by(passage: Passage) -> Refusal:
    """Why a section that holds this passage is not closed."""
    train = passage.train
    if passage.arrived_complete:
        message = _("Train out of section has not been given for {train}.", train=train)
        return Refusal("section-not-closed", "GR 8.03", message)
    if passage.position == "arrived":
        return Refusal("train-in-section", "GR 8.03", _("Train {train} has not arrived complete.", train=train))
    if passage.running:
        return Refusal("train-in-section", "GR 8.03", _("Train {train} is in the section.", train=train))
    if passage.clearance == "asked":
        return Refusal("line-clear-asked", "GR 8.01", _("Line clear has been asked for {train}.", train=train))
    return Refusal("line-clear-given", "GR 8.01", _("Train {train} holds the authority for this line.", train=train))


def held_by(end: End, hold: Hold) -> Refusal:
    if hold.kind == "obstruction":
        return Refusal("obstruction", "GR 8.03", _("The line is obstructed: {reason}", reason=hold.reason))
    message = _("The line is blocked for shunting or other work: {reason}", reason=hold.reason)
    return Refusal("line-blocked", "GR 8.06" if end.plan.double else "GR 8.13", message)


def line_is_clear(here: End, *, but: str = "", behind: bool = False) -> Iterator[Refusal]:
    """Whatever holds the line, as either end knows it, besides the train ``but``.

    ``behind`` leaves out a train that is running the same way, which a motor trolley may follow.
    """
    for end in here.both():
        for passage in end.on_line():
            same_way = passage.way == end.way
            leads = behind and same_way and passage.position != "waiting" and not passage.following
            if not (leads or (same_way and passage.train == but)):
                yield occupied_by(passage)
        yield from (held_by(end, hold) for hold in end.holds())


@rule(AskLineClear)
def section_is_closed(ctx: Context, action: AskLineClear) -> Iterator[Refusal]:
    end = action.end(ctx)
    own = end.passage(action.train)
    on_its_way_to_the_ibs = own and own.position == "before-ibs" and own.clearance == "none"
    yield from line_is_clear(end, but=action.train if on_its_way_to_the_ibs else "", behind=action.following)


@rule(AskLineClear)
def train_has_one_way_to_go(ctx: Context, action: AskLineClear) -> Iterator[Refusal]:
    asked = action.end(ctx)
    for end, passage in passages_of(ctx, action.train):
        if end.way == asked.way and end.neighbour != asked.neighbour and passage.position == "waiting":
            message = _(
                "Train {train} is already being worked with {station}.",
                train=action.train,
                station=ctx.name_of(end.neighbour),
            )
            yield Refusal("train-worked-elsewhere", "GR 8.01", message)


@rule(AskLineClear)
def only_a_motor_trolley_follows(ctx: Context, action: AskLineClear) -> Iterator[Refusal]:
    if not action.following:
        return
    here = action.end(ctx)
    if action.kind != "motor-trolley":
        yield Refusal("not-a-trolley", "SR 15.25.03", _("Only a motor trolley may follow a train into a section."))
    if not all(end.plan.trolley_may_follow for end in here.both()):
        yield Refusal("following-prohibited", "SR 15.25.03", _("A trolley may not follow a train on this section."))
    if not any(p.way == here.way and p.running for p in here.on_line()):
        yield Refusal("nothing-to-follow", "SR 15.25.03", _("No train is running that way for the trolley to follow."))


@rule(Answer)
def line_clear_was_asked(ctx: Context, action: Answer) -> Iterator[Refusal]:
    if action.end(ctx) is None:
        message = _("No enquiry for {train} is waiting for this answer.", train=action.train)
        yield Refusal("not-asked", "GR 8.01", message)


@rule(GrantLineClear)
def line_is_still_clear(ctx: Context, action: GrantLineClear) -> Iterator[Refusal]:
    if (end := action.end(ctx)) and (passage := end.passage(action.train)):
        yield from line_is_clear(end, but=action.train, behind=passage.following)


@rule(GrantLineClear)
def line_clear_heard_has_a_number(ctx: Context, action: GrantLineClear) -> Iterator[Refusal]:
    if action.heard_from and action.pn is None:
        yield Refusal("private-number-missing", "", _("Line clear is not given until its private number is heard."))


@rule(CancelLineClear)
def line_clear_is_unused(ctx: Context, action: CancelLineClear) -> Iterator[Refusal]:
    if action.end(ctx):
        return
    if any(p.position != "waiting" for _end, p in passages_of(ctx, action.train)):
        yield Refusal("train-has-left", "GR 8.03", _("Train {train} has already left.", train=action.train))
    else:
        yield Refusal("nothing-to-cancel", "", _("Train {train} has no line clear to cancel.", train=action.train))
