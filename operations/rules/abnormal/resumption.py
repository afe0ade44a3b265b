"""Going back to normal working: after an interruption (T/I 602), an obstruction or single line working."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Annotated

from pydantic import Field

from operations.rules.abnormal.accounting import account_for, released_at, unaccounted
from operations.rules.abnormal.authority import going
from operations.rules.abnormal.communication import MEANS, best_means, interruption_rule
from operations.rules.abnormal.messages import (
    Certificate,
    Message,
    last_train,
    listed,
    note_at_both,
    number_was_heard,
    pass_message,
    sentences,
    within_reach,
)
from operations.rules.abnormal.obstruction import RELIEF, line_held
from operations.rules.abnormal.opening import it_is_our_turn, number_in_full
from operations.rules.abnormal.state import Exchange, Proposal, change, change_both, working, workings
from operations.rules.actions import Request, also, rule
from operations.rules.block.departure import TrainLeft
from operations.rules.block.ends import End, far_end, passages_of
from operations.rules.block.line_clear import occupied_by
from operations.rules.block.state import Passage, section
from operations.rules.context import Context
from operations.rules.fields import Label, Train
from operations.rules.forms.actions import CollectForm, IssueForm
from operations.rules.forms.kinds import Body, Form
from operations.rules.forms.state import FormUsed, Paper
from operations.rules.private_numbers import give_pn
from operations.rules.refusals import Refusal
from stations.words import Text, _

RESTORATION = "T/I 602"
#: For this long after working is resumed, a message that only confirms it may still be entered.
CONFIRMATION = timedelta(hours=1)


def lately_resumed(ctx: Context, neighbour: str) -> bool:
    at = working(ctx, neighbour).resumed_at
    return at is not None and ctx.now - at <= CONFIRMATION


def _rule(ctx: Context, neighbour: str) -> str:
    now = working(ctx, neighbour)
    if now.one_line:
        return "SR 6.02.02" if now.interrupted else "SR 6.02.01"
    return "SR 6.02.05" if now.obstructions else interruption_rule(ctx, neighbour)


def restoration_message(ctx: Context, neighbour: str) -> Text:
    """This end's account of its trains (SR 6.02.03(16))."""
    out = [p.train for p in section(ctx.state, neighbour).passages if not p.arrived_complete]
    return sentences(
        _("Last train to arrive complete from your station: {train}.", train=last_train(ctx, neighbour, "coming")),
        _("Last train despatched to your station: {train}.", train=last_train(ctx, neighbour, "going")),
        _("Not yet known to have arrived: {trains}.", trains=listed(out)),
        _(
            "Cancel the present method of working. Once every train is in, line clear must be obtained by {means}.",
            means=MEANS[best_means(ctx, neighbour) or "block-instrument"],
        ),
    )


def train_for_restoration(ctx: Context, neighbour: str) -> str:
    """T/I 602 is about the section, and is filed under its last train."""
    last = section(ctx.state, neighbour).last
    return (last.get("going") or last.get("coming") or ("NIL",))[0]


def cancel_interruption(ctx: Context, neighbour: str, party: str) -> None:
    """One end has said its part. When both have, the interruption waits only for its trains."""
    now = working(ctx, neighbour)
    if now.interrupted and not now.cancelled:
        if now.proposal and now.proposal.by != party:
            change_both(ctx, neighbour, cancelled=True, proposal=now.proposal if now.proposal.line_is_safe else None)
        elif not now.proposal:
            change_both(ctx, neighbour, proposal=Proposal(party, line_is_safe=False))


def vouched_for(ctx: Context, neighbour: str, not_arrived: tuple[str, ...]) -> list[Passage]:
    """The trains that a neighbour on paper reports as arrived, in a message that ends abnormal working.

    Its word is not taken for a train that cannot have got there yet, or that had orders to come back.
    """
    usual = ctx.station.sections[neighbour].running_minutes
    least = timedelta(minutes=usual.passenger if usual else 0)
    coming_back = {each.train for each in working(ctx, neighbour).reliefs if each.orders != "proceed"}
    coming_back.add(working(ctx, neighbour).exchange.opener)
    return [
        p
        for p in section(ctx.state, neighbour).passages
        if p.running
        and p.train not in (*not_arrived, *coming_back)
        and (p.way == "going" or p.authority == RELIEF)
        and (p.authority == RELIEF or not p.left_at or ctx.now - p.left_at >= least)
    ]


def _take_their_word(ctx: Context, neighbour: str, passages: list[Passage], pn: int | None) -> None:
    for passage in passages:
        account_for(ctx, neighbour, passage, _("Reported complete at {station}", station=ctx.name_of(neighbour)), pn)


def _on_the_lines_concerned(ctx: Context, neighbour: str) -> list[Passage]:
    now, double = working(ctx, neighbour), ctx.station.sections[neighbour].double
    held = {line_held(ctx, neighbour, each) for each in now.obstructions}
    everything = not double or now.one_line or None in held
    return [p for p in section(ctx.state, neighbour).passages if everything or p.line in held]


def reopen(ctx: Context, neighbour: str) -> None:
    """The obstruction is gone, and both lines are as they were."""
    now = working(ctx, neighbour)
    for passage in _on_the_lines_concerned(ctx, neighbour):
        if passage.arrived_complete:
            account_for(ctx, neighbour, passage, _("Arrived complete"))
        elif passage.position == "waiting":
            End(ctx, neighbour, passage.way).take_back(passage, _("Normal working resumed"))
    change_both(ctx, neighbour, obstructions=(), single=None, reliefs=(), proposal=None, resumed_at=ctx.at)
    if now.one_line:
        change_both(ctx, neighbour, resumption_untold=True)
    if now.interrupted and ctx.station.sections[neighbour].double:
        change_both(ctx, neighbour, exchange=Exchange())
    if now.interrupted:
        text = _("Obstruction removed. The interruption is still to be ended")
    elif now.one_line:
        text = _("Single line working ended. Normal working resumed. The first train is to tell gatemen and trackmen")
    else:
        text = _("Obstruction removed. Normal working resumed")
    note_at_both(ctx, neighbour, text)


class AboutNormalWorking(Message, Request):
    certificate: Certificate = None
    not_arrived: Annotated[
        tuple[Train, ...], Field(max_length=20), Label(_("Trains that the other end says are still in the section"))
    ] = ()

    def vouched_for(self, ctx: Context) -> list[Passage]:
        if not self.heard_from:
            return []
        everything = working(ctx, self.other).interrupted
        concerned = _on_the_lines_concerned(ctx, self.other)
        return [p for p in vouched_for(ctx, self.other, self.not_arrived) if everything or p in concerned]

    def clears_the_line(self, ctx: Context) -> bool:
        """Whether the message is about the obstruction, and not only about an interruption."""
        raise NotImplementedError

    def words(self, ctx: Context, about_the_line: Text) -> Text:
        parts = [about_the_line] if self.clears_the_line(ctx) else []
        if parts and not self.heard_from:
            arrived, left = last_train(ctx, self.other, "coming"), last_train(ctx, self.other, "going")
            parts.append(_("Last train to arrive: {arrived}. Last to leave: {left}.", arrived=arrived, left=left))
        if working(ctx, self.other).interrupted and self.heard_from:
            parts.append(
                _("Cancel the present method of working. Not arrived: {trains}.", trains=listed(self._left(ctx)))
            )
        elif working(ctx, self.other).interrupted:
            parts.append(restoration_message(ctx, self.other))
        return sentences(*parts) if parts else _("Normal working is confirmed.")

    def hear_their_account(self, ctx: Context) -> None:
        """Close the passages that it vouches for, and open one for each train of theirs that is news here."""
        _take_their_word(ctx, self.other, self.vouched_for(ctx), self.pn)
        for train in dict.fromkeys(self.not_arrived) if self.heard_from else ():
            if not passages_of(ctx, train, self.other):
                ctx.perform(TrainLeft(train=train, heard_from=self.heard_from))

    def _left(self, ctx: Context) -> list[str]:
        known = [p.train for p in unaccounted(ctx, self.other) if p not in self.vouched_for(ctx)]
        return list(dict.fromkeys([*known, *self.not_arrived]))

    def sent_on_its_form(self, ctx: Context) -> bool:
        """A message of ours that only ends an interruption is T/I 602, so it is issued as one."""
        is_restoration = working(ctx, self.other).interrupted and not (self.heard_from or self.clears_the_line(ctx))
        if is_restoration:
            ctx.perform(
                IssueForm(form=RESTORATION, train=train_for_restoration(ctx, self.other), to=self.other, details={})
            )
        return is_restoration

    def release_alone(self, ctx: Context) -> None:
        """With no communication, each end acts on the certificate by itself (SR 6.02.02(7))."""
        note_at_both(ctx, self.other, _("The line is certified safe: {certificate}", certificate=self.certificate))
        change(ctx, self.other, released=tuple(each.km for each in working(ctx, self.other).obstructions))
        reopen(ctx, self.other)


class ProposeNormalWorking(AboutNormalWorking):
    """Propose to end an interruption or, on a written certificate, an obstruction or single line working."""

    NAME = "propose-normal-working"
    TITLE = _("Propose normal working")

    def clears_the_line(self, ctx: Context) -> bool:
        now = working(ctx, self.other)
        return bool(now.obstructions) and bool(self.certificate or not now.interrupted)

    def carry_out(self, ctx: Context) -> None:
        if working(ctx, self.other).cut_off:
            self.release_alone(ctx)
            return
        if self.sent_on_its_form(ctx):
            return
        text = _(
            "The obstruction is removed: {certificate}. With your assent, block working will be resumed.",
            certificate=self.certificate or _("certificate held by the sender"),
        )
        self.say(ctx, _("Normal working proposed"), self.words(ctx, text))
        self.hear_their_account(ctx)
        cancel_interruption(ctx, self.other, self.party(ctx))
        if self.clears_the_line(ctx):
            change_both(ctx, self.other, proposal=Proposal(self.party(ctx), line_is_safe=True))


class AcceptNormalWorking(AboutNormalWorking):
    """Reply to the other end's proposal, with a private number."""

    NAME = "accept-normal-working"
    TITLE = _("Accept normal working")

    def clears_the_line(self, ctx: Context) -> bool:
        now = working(ctx, self.other)
        return bool(now.obstructions) and bool(self.certificate or (now.proposal and now.proposal.line_is_safe))

    def carry_out(self, ctx: Context) -> None:
        if working(ctx, self.other).cut_off:
            self.release_alone(ctx)
            return
        if self.sent_on_its_form(ctx):
            return
        clears = self.clears_the_line(ctx)
        text = _("I understand that the obstruction is removed. The section is clear, and block working is resumed.")
        self.say(ctx, _("Normal working accepted"), self.words(ctx, text))
        self.hear_their_account(ctx)
        cancel_interruption(ctx, self.other, self.party(ctx))
        if clears:
            reopen(ctx, self.other)


@rule(AboutNormalWorking)
def line_is_released_alone_on_a_certificate(ctx: Context, action: AboutNormalWorking) -> Iterator[Refusal]:
    now, cited = working(ctx, action.other), _rule(ctx, action.other)
    if not now.cut_off:
        return
    if action.heard_from or not (now.obstructions and action.certificate and ctx.station.sections[action.other].double):
        yield from within_reach(ctx, action.other, cited)
        return
    yield from it_is_our_turn(ctx, action.other)
    if now.exchange.visitor:
        message = _("{train} must first go back: the other end is waiting for it.", train=now.exchange.visitor)
        yield Refusal("engine-to-return", cited, message)
    for passage in _on_the_lines_concerned(ctx, action.other):
        if passage.authority == RELIEF and not passage.arrived_complete:
            yield occupied_by(passage)


@also(CollectForm)
def double_line_is_back(ctx: Context, action: CollectForm) -> None:
    """T/C 602 says that the other end has gone back to double line working, so nothing more may use its line."""
    if action.form == "T/C 602" and action.neighbour:
        now, other = working(ctx, action.neighbour), ctx.other_end(action.neighbour)
        if now.cut_off and other and released_at(ctx, other):
            reopen(ctx, action.neighbour)


@rule(ProposeNormalWorking)
def there_is_something_to_end(ctx: Context, action: ProposeNormalWorking) -> Iterator[Refusal]:
    now, cited = working(ctx, action.other), _rule(ctx, action.other)
    if now.cut_off:
        return
    if not (now.interrupted or now.obstructions or lately_resumed(ctx, action.other)):
        yield Refusal("nothing-to-end", "", _("The section is not interrupted, obstructed or worked as a single line."))
    if action.clears_the_line(ctx) and not action.heard_from:
        if not action.certificate:
            yield Refusal(
                "no-certificate", cited, _("A written certificate that the line is clear and safe is needed.")
            )
        through = {each.train for each in now.reliefs if each.orders == "proceed"}
        for passage in _on_the_lines_concerned(ctx, action.other):
            ours = passage.way == "going" and passage.authority == RELIEF and passage.train not in through
            if ours and not passage.arrived_complete:
                yield occupied_by(passage)


@rule(AcceptNormalWorking)
def normal_working_was_proposed(ctx: Context, action: AcceptNormalWorking) -> Iterator[Refusal]:
    now, cited = working(ctx, action.other), _rule(ctx, action.other)
    if now.cut_off:
        return
    yield from number_was_heard(action, cited)
    proposed = now.proposal and now.proposal.by != action.party(ctx)
    confirms = now.cancelled or (not now.interrupted and lately_resumed(ctx, action.other))
    if not (proposed or (confirms and not action.clears_the_line(ctx) and not now.proposal)):
        yield Refusal("not-proposed", cited, _("The other end has not proposed normal working."))
    elif action.clears_the_line(ctx):
        vouched = action.vouched_for(ctx)
        for train in action.not_arrived:
            yield Refusal("train-in-section", "GR 8.03", _("Train {train} is in the section.", train=train))
        for passage in _on_the_lines_concerned(ctx, action.other):
            merely_asked = passage.position == "waiting" and not passage.authority
            if not (passage.arrived_complete or merely_asked or passage in vouched):
                yield occupied_by(passage)


class RestorationMessage(Form):
    NAME = RESTORATION
    TITLE = _("Message on restoration of communication")
    FOR_CREW = False
    INK = "black"
    RULE = "SR 6.02.03, SR 6.02.04"

    def completed(self, ctx: Context, action: IssueForm) -> IssueForm:
        known = [code for code, now in workings(ctx) if now.interrupted and not now.cut_off]
        known = known or [code for code, _now in workings(ctx) if lately_resumed(ctx, code)]
        return (
            action.model_copy(update={"to": known[0]}) if len(known) == 1 and not action.to else action.bound_for(ctx)
        )

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        neighbour = going(ctx, action.to).neighbour
        cited = interruption_rule(ctx, neighbour)
        yield from within_reach(ctx, neighbour, cited)
        if not (working(ctx, neighbour).interrupted or lately_resumed(ctx, neighbour)):
            yield Refusal("not-interrupted", cited, _("There is no total interruption to cancel."))

    def prepared(self, ctx: Context, action: IssueForm) -> IssueForm:
        return action.model_copy(update={"pn": give_pn(ctx, _("Communication restored"), to=action.to or "")})

    def body(self, ctx: Context, action: IssueForm) -> Body:
        return Body([restoration_message(ctx, action.to or "")], [(_("Private number"), number_in_full(action.pn))])

    def issued(self, ctx: Context, action: IssueForm, paper: Paper) -> None:
        ctx.record(FormUsed(paper.form, paper.serial, paper.train))
        pass_message(ctx, paper.to, restoration_message(ctx, paper.to), action.pn)
        cancel_interruption(ctx, paper.to, ctx.code)

    def collected(self, ctx: Context, action: CollectForm, paper: Paper | None) -> None:
        """From a neighbour on paper, it is that end's part of the exchange."""
        waiting = [
            code for code, now in workings(ctx) if now.interrupted and not now.cut_off and not far_end(ctx, code)
        ]
        neighbour = waiting[0] if len(waiting) == 1 else action.neighbour
        if neighbour and neighbour in waiting:
            pass_message(ctx, neighbour, _("Cancel the present method of working."), action.pn, heard=True)
            _take_their_word(ctx, neighbour, vouched_for(ctx, neighbour, action.waiting), action.pn)
            cancel_interruption(ctx, neighbour, neighbour)
