"""Conditional line clear: the enquiry T/E 602, the reply T/F 602, and the tickets T/G and T/H 602 (SR 6.02.04)."""

from collections.abc import Iterator
from typing import ClassVar

from operations.rules.abnormal.accounting import is_at_hand
from operations.rules.abnormal.authority import (
    FOLLOWING_SPEED,
    Authority,
    going,
    line_is_free_to_follow,
    other_end_works_the_same_lines,
    pass_last_stop_signal,
    single_line_conditions,
    single_line_particulars,
)
from operations.rules.abnormal.messages import listed
from operations.rules.abnormal.opening import (
    OPENING,
    RULE,
    brought_from,
    enquiry_for,
    it_is_our_turn,
    number_in_full,
    read_paper,
    section_is_interrupted,
    unwrite,
    write,
)
from operations.rules.abnormal.state import UNNAMED, Carried, change, change_exchange, working, workings
from operations.rules.actions import after
from operations.rules.block.events import TrainEnteredSection
from operations.rules.context import Context
from operations.rules.forms.actions import CollectForm, IssueForm
from operations.rules.forms.kinds import Body, Condition, Form, figures_and_words
from operations.rules.forms.state import FormUsed, Paper, outstanding
from operations.rules.private_numbers import give_pn
from operations.rules.refusals import Refusal
from stations.files.schema import Direction
from stations.words import Text, _, book_time

ENQUIRY, REPLY = "T/E 602", "T/F 602"
TICKETS: dict[Direction, str] = {"up": "T/G 602", "down": "T/H 602"}


def _towards_the_interruption(ctx: Context, action: IssueForm) -> IssueForm:
    """An engine goes back the way it came, which is not where a train is usually bound."""
    turns = [(code, now.exchange) for code, now in workings(ctx) if now.interrupted]
    mine = [code for code, turn in turns if action.train in (turn.visitor, *turn.cleared)]
    known = mine or [code for code, turn in turns if turn.visitor or turn.cleared]
    return action.model_copy(update={"to": known[0]}) if len(known) == 1 and not action.to else action.bound_for(ctx)


class CarriedMessage(Form):
    """A message that goes with the next train to leave."""

    INK = "red"
    RULE = RULE
    ASKS = ("to", "waiting")

    def completed(self, ctx: Context, action: IssueForm) -> IssueForm:
        return _towards_the_interruption(ctx, action)

    def collected(self, ctx: Context, action: CollectForm, paper: Paper | None) -> None:
        if paper and paper.to != ctx.code and paper.stage != "used":
            self.cancelled(ctx, paper)
        elif (neighbour := brought_from(ctx, action)) and (carried := read_paper(ctx, neighbour, action)):
            self.received(ctx, neighbour, action, carried)

    def received(self, ctx: Context, neighbour: str, action: CollectForm, carried: Carried) -> None:
        raise NotImplementedError


@after(TrainEnteredSection)
def messages_go_with_the_next_train(ctx: Context, event: TrainEnteredSection) -> None:
    """They may have been made out to an engine that leaves attached to this train."""
    if event.way == "going" and working(ctx, event.neighbour).interrupted:
        for paper in outstanding(ctx.state):
            later = paper.train in working(ctx, paper.to).exchange.cleared
            if paper.form in (ENQUIRY, REPLY) and paper.to == event.neighbour and not later:
                ctx.record(FormUsed(paper.form, paper.serial, paper.train))


class LineClearEnquiry(CarriedMessage):
    NAME = ENQUIRY
    TITLE = _("Line clear enquiry message")

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        end = going(ctx, action.to)
        turn = working(ctx, end.neighbour).exchange
        if against := list(section_is_interrupted(ctx, action)):
            yield from against
        elif not (turn.visitor or turn.cleared or any(p.authority and p.position == "waiting" for p in end.on_line())):
            message = _("Nothing is about to leave that could carry it. Open communication with T/B 602.")
            yield Refusal("nothing-to-carry-it", RULE, message)

    def trains(self, action: IssueForm) -> tuple[str, ...]:
        return action.waiting or (action.train,)

    def body(self, ctx: Context, action: IssueForm) -> Body:
        return Body(list(enquiry_for(self.trains(action), ctx.name_of(action.to or ""))))

    def issued(self, ctx: Context, action: IssueForm, paper: Paper) -> None:
        write(ctx, paper.to, Carried(ENQUIRY, paper.serial, paper.train, self.trains(action)))
        change_exchange(ctx, paper.to, asked=self.trains(action))

    def cancelled(self, ctx: Context, paper: Paper) -> None:
        unwrite(ctx, paper)
        change_exchange(ctx, paper.to, asked=())

    def received(self, ctx: Context, neighbour: str, action: CollectForm, carried: Carried) -> None:
        change_exchange(ctx, neighbour, enquiry=carried.waiting or (UNNAMED,))


class ConditionalReply(CarriedMessage):
    NAME = REPLY
    TITLE = _("Conditional line clear reply message")

    def trains(self, ctx: Context, action: IssueForm) -> tuple[str, ...]:
        return action.waiting or working(ctx, action.to or "").exchange.enquiry

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        end = going(ctx, action.to)
        turn = working(ctx, end.neighbour).exchange
        if against := list(section_is_interrupted(ctx, action)):
            yield from against
            return
        yield from it_is_our_turn(ctx, end.neighbour)
        if turn.promised:
            yield Refusal("already-replied", RULE, _("The reply has been written. Cancel it to write another."))
        elif not (self.trains(ctx, action) and (turn.visitor or turn.cleared)):
            message = _("No enquiry from {station} has been handed in that a train can answer.", station=end.plan.name)
            yield Refusal("not-asked", RULE, message)
        elif len(turn.cleared) > 1:
            message = _("The reply must go with the last of {trains}.", trains=listed(turn.cleared))
            yield Refusal("trains-still-to-go", RULE, message)
        for hold in end.holds():
            yield Refusal("obstruction", RULE, _("The line is obstructed: {reason}", reason=hold.reason))

    def prepared(self, ctx: Context, action: IssueForm) -> IssueForm:
        pn = give_pn(ctx, _("Conditional line clear"), train=action.train, to=action.to or "")
        return action.model_copy(update={"pn": pn})

    def body(self, ctx: Context, action: IssueForm) -> Body:
        trains = self.trains(ctx, action)
        paragraphs = [
            _(
                "To {station}: on the complete arrival of {bearer} at your station, the line is clear for {trains}.",
                station=ctx.name_of(action.to or ""),
                bearer=action.train,
                trains=listed(trains),
            )
        ]
        if len(trains) > 1:
            paragraphs.append(_("The trains after the first will follow it at intervals of 30 minutes."))
        return Body(paragraphs, [(_("Private number"), number_in_full(action.pn))])

    def issued(self, ctx: Context, action: IssueForm, paper: Paper) -> None:
        trains = self.trains(ctx, action)
        write(ctx, paper.to, Carried(REPLY, paper.serial, paper.train, trains, action.pn))
        change_exchange(ctx, paper.to, promised=trains)

    def cancelled(self, ctx: Context, paper: Paper) -> None:
        unwrite(ctx, paper)
        change_exchange(ctx, paper.to, promised=())

    def received(self, ctx: Context, neighbour: str, action: CollectForm, carried: Carried) -> None:
        now = working(ctx, neighbour)
        if not (trains := tuple(filter(None, carried.waiting)) or now.exchange.asked):
            return
        # The reply answers our T/B 602, which stays at the other end.
        change(ctx, neighbour, written=tuple(c for c in now.written if not (c.form == OPENING and c.opens)))
        change_exchange(ctx, neighbour, asked=(), cleared=trains, bearer=action.train, pn=carried.pn, preceding=None)


class ConditionalTicket(Authority):
    RULE = RULE
    DIRECTION: ClassVar[Direction]

    def completed(self, ctx: Context, action: IssueForm) -> IssueForm:
        return _towards_the_interruption(ctx, action)

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        end = going(ctx, action.to)
        turn = working(ctx, end.neighbour).exchange
        if against := list(section_is_interrupted(ctx, action)):
            yield from against
            return
        if end.plan.direction != self.DIRECTION:
            message = _(
                "The ticket for a train to {station} is {form}.",
                station=end.plan.name,
                form=TICKETS[end.plan.direction],
            )
            yield Refusal("wrong-direction", RULE, message)
        if not (turn.visitor or action.train in turn.cleared):
            message = _("No conditional line clear for {train} has been handed in.", train=action.train)
            yield Refusal("no-conditional-line-clear", RULE, message)
        elif not (turn.preceding or is_at_hand(ctx, end.neighbour, turn.bearer)):
            message = _("The line clear counts only once {train} has arrived complete.", train=turn.bearer)
            yield Refusal("bearer-not-in", RULE, message)
        yield from it_is_our_turn(ctx, end.neighbour)
        yield from line_is_free_to_follow(ctx, action, RULE)
        yield from other_end_works_the_same_lines(ctx, action, "SR 6.02.02")

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        turn = working(ctx, action.to or "").exchange
        if turn.visitor and turn.visitor != action.train:
            yield Condition("engine-attached", _("{train} goes back with this train.", train=turn.visitor))
        if turn.preceding or len(turn.cleared) > 1:
            yield Condition("manager-told", _("The train manager has the same particulars in writing."))
        yield from single_line_conditions(going(ctx, action.to))

    def body(self, ctx: Context, action: IssueForm) -> Body:
        end = going(ctx, action.to)
        turn = working(ctx, end.neighbour).exchange
        paragraphs = [
            _(
                "You are authorised to proceed to {station} on the conditional line clear brought by {bearer}.",
                station=end.plan.name,
                bearer=turn.bearer,
            ),
            pass_last_stop_signal(end),
            *self._endorsements(ctx, action),
            *single_line_particulars(end),
        ]
        if turn.visitor:
            paragraphs.append(_("Run at booked speed, and stop outside the first stop signal."))
        return Body(paragraphs, [] if turn.pn is None else [(_("Private number"), figures_and_words(turn.pn))])

    def _endorsements(self, ctx: Context, action: IssueForm) -> Iterator[Text]:
        turn = working(ctx, action.to or "").exchange
        behind = [train for train in turn.cleared if train != action.train]
        if turn.preceding:
            yield _(
                "Train {train} preceded you, leaving at {time}.",
                train=turn.preceding[0],
                time=book_time(turn.preceding[1]),
            )
        if behind:
            yield _("Train {train} will follow you at an interval of 30 minutes.", train=behind[0])
        if turn.preceding:
            yield FOLLOWING_SPEED
        if turn.preceding or behind:
            yield _("Keep a sharp look out, and be ready to stop short of any obstruction.")


class UpTicket(ConditionalTicket):
    NAME = TICKETS["up"]
    TITLE = _("Conditional line clear ticket (Up)")
    DIRECTION = "up"


class DownTicket(ConditionalTicket):
    NAME = TICKETS["down"]
    TITLE = _("Conditional line clear ticket (Down)")
    DIRECTION = "down"
