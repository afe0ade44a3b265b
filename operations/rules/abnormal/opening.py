"""Total interruption on single line: an engine opens communication on T/B 602 (SR 6.02.04)."""

from collections.abc import Iterator
from dataclasses import replace

from operations.rules.abnormal.authority import (
    Authority,
    going,
    line_is_free_to_follow,
    other_end_works_the_same_lines,
    pass_last_stop_signal,
    single_line_conditions,
    single_line_particulars,
)
from operations.rules.abnormal.messages import listed
from operations.rules.abnormal.single_line import learn_of_single_line
from operations.rules.abnormal.state import (
    UNNAMED,
    Carried,
    Exchange,
    change,
    change_exchange,
    is_single,
    working,
    workings,
)
from operations.rules.actions import after
from operations.rules.block.ends import End, passages_of
from operations.rules.block.events import TrainEnteredSection
from operations.rules.block.state import Block, TrainKind
from operations.rules.context import Context
from operations.rules.forms.actions import CollectForm, IssueForm
from operations.rules.forms.kinds import Body, Condition, figures_and_words
from operations.rules.forms.state import Paper
from operations.rules.notes import note_in_tsr
from operations.rules.private_numbers import give_pn
from operations.rules.refusals import Refusal
from stations.words import Text, _

RULE = "SR 6.02.04"
OPENING = "T/B 602"
CARRIED_REMEMBERED = 12


def section_is_interrupted(ctx: Context, action: IssueForm) -> Iterator[Refusal]:
    end = going(ctx, action.to)
    now = working(ctx, end.neighbour)
    # Under single line working the procedure outlasts the interruption until it is cancelled (SR 6.02.02(7)).
    lingers = now.interrupted and now.one_line and not (now.proposal or now.cancelled)
    if not is_single(ctx, end.neighbour):
        message = _("{form} is for a single line. On double line trains run on T/C 602.", form=action.form)
        yield Refusal("wrong-form", "SR 6.02.03", message)
    elif not (now.cut_off or lingers):
        message = _(
            "{form} is only for a total interruption, and {station} can be reached.",
            form=action.form,
            station=end.plan.name,
        )
        yield Refusal("not-interrupted", RULE, message)


def it_is_our_turn(ctx: Context, neighbour: str) -> Iterator[Refusal]:
    turn = working(ctx, neighbour).exchange
    if turn.opener:
        message = _("Nothing may leave this way until {train} is back from opening communication.", train=turn.opener)
        yield Refusal("engine-not-back", RULE, message)
    if turn.expected:
        message = _("Conditional line clear has been given for {trains}, not yet in.", trains=listed(turn.expected))
        yield Refusal("train-expected", RULE, message)


def write(ctx: Context, neighbour: str, carried: Carried) -> None:
    change(ctx, neighbour, written=(*working(ctx, neighbour).written, carried)[-CARRIED_REMEMBERED:])


def unwrite(ctx: Context, paper: Paper) -> None:
    kept = tuple(c for c in working(ctx, paper.to).written if (c.form, c.serial) != (paper.form, paper.serial))
    change(ctx, paper.to, written=kept)


def written_for(ctx: Context, neighbour: str, form: str, train: str) -> Carried | None:
    return next((c for c in reversed(working(ctx, neighbour).written) if (c.form, c.train) == (form, train)), None)


def brought_from(ctx: Context, action: CollectForm) -> str | None:
    """The interrupted section from which a form has been brought."""
    interrupted = [code for code, now in workings(ctx) if now.interrupted]
    known = [action.neighbour, *(end.neighbour for end, _passage in passages_of(ctx, action.train))]
    known += [code for code in interrupted if read_there(ctx, code, action)]
    if not action.neighbour and len(interrupted) == 1:
        known += interrupted
    return next((code for code in known if code in interrupted), None)


def read_there(ctx: Context, neighbour: str, action: CollectForm) -> Carried | None:
    """What a neighbour on the system wrote on the paper now in hand, so that nobody need type it again."""
    if (other := ctx.other_end(neighbour)) is None:
        return None
    read = working(ctx, neighbour).read
    unread = [c for c in working(other, ctx.code).written if c.form == action.form and (c.form, c.serial) not in read]
    own = [c for c in unread if c.train == action.train]
    # An enquiry or a reply may be handed in under the number of the train to which its engine was attached.
    return next(reversed(own or (unread if action.form != OPENING else [])), None)


def read_paper(ctx: Context, neighbour: str, action: CollectForm) -> Carried | None:
    """What a paper says: as the other end recorded it, or else as entered. None if it cannot be trusted."""
    if carried := read_there(ctx, neighbour, action):
        read = (*working(ctx, neighbour).read, (carried.form, carried.serial))
        change(ctx, neighbour, read=read[-2 * CARRIED_REMEMBERED :])
        return carried
    if ctx.other_end(neighbour) and not action.waiting:
        message = _(
            "{form} was handed in by {train}, but {station} has no record of one that is still to be acted on.",
            form=action.form,
            train=action.train,
            station=ctx.name_of(neighbour),
        )
        ctx.irregular(Refusal("form-not-issued", RULE, message), action.train)
        return None
    return Carried(action.form, 0, action.train, action.waiting, action.pn, opens="struck_out" not in action.details)


def enquiry_for(trains: tuple[str, ...], station: str) -> Iterator[Text]:
    yield _("Line clear enquiry to {station}: is the line clear for {trains}?", station=station, trains=listed(trains))
    if len(trains) > 1:
        yield _("The trains after the first will follow it at intervals of 30 minutes.")


def number_in_full(pn: int | None) -> Text | str:
    return _("given on signing") if pn is None else figures_and_words(pn)


def opens(action: IssueForm) -> bool:
    """Whether the engine is to come back. With no train waiting it goes on, and both messages are struck out."""
    return bool(action.waiting) or action.orders == "return"


class OpeningCommunication(Authority):
    NAME = OPENING
    TITLE = _("Authority for opening communication during total interruption on single line")
    RULE = RULE
    ASKS = ("to", "waiting", "kind")
    DETAILS = {"struck_out": _("If its enquiry is struck out, where the engine is going")}

    def kind(self, ctx: Context, action: IssueForm) -> TrainKind:
        known = [s.kind for s in ctx.state[Block].standing if s.train == action.train and s.kind != "passenger"]
        return action.kind or next(iter(known), "light-engine")

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        if against := list(section_is_interrupted(ctx, action)):
            yield from against
            return
        neighbour = action.to or ""
        yield from it_is_our_turn(ctx, neighbour)
        yield from line_is_free_to_follow(ctx, action, RULE)
        yield from other_end_works_the_same_lines(ctx, action, "SR 6.02.02")
        if action.kind in ("passenger", "goods", "material", "relief"):
            message = _("Only an engine, a trolley or an empty self-propelled vehicle may open communication.")
            yield Refusal("not-an-engine", RULE, message)
        turn = working(ctx, neighbour).exchange
        if turn.visitor and (opens(action) or turn.promised or action.train == turn.visitor):
            message = _("{train} has opened communication. Send it back on a ticket, with T/E 602.", train=turn.visitor)
            yield Refusal("already-open", RULE, message)
        elif turn.promised:
            yield Refusal("reply-waiting", RULE, _("The next to leave carries T/F 602, and must go on its ticket."))

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        yield Condition("crew-understand", _("The crew know why they are sent, understand these rules, and will sign."))
        yield Condition("no-passengers", _("It carries no passengers. A trolley has a train manager or an SM with it."))
        yield from single_line_conditions(going(ctx, action.to))

    def prepared(self, ctx: Context, action: IssueForm) -> IssueForm:
        if not opens(action):
            return action
        pn = give_pn(ctx, _("Conditional line clear"), train=action.train, to=action.to or "")
        return action.model_copy(update={"pn": pn})

    def body(self, ctx: Context, action: IssueForm) -> Body:
        end = going(ctx, action.to)
        station = end.plan.name
        paragraphs = [
            _(
                "All communication with {station} has failed. You are authorised to proceed there without line clear.",
                station=station,
            ),
            _(
                "Do not exceed 15 km/h by day with a clear view, or 10 km/h at night or where the view is obstructed. "
                "In fog or storm go at walking pace behind two men on foot. Keep the flasher light on, whistle freely, "
                "and expect an engine from the other end."
            ),
            pass_last_stop_signal(end),
            *single_line_particulars(end),
        ]
        if not opens(action):
            return Body([*paragraphs, _("This engine is not returning. Both messages are struck out.")])
        paragraphs += enquiry_for(action.waiting, station) if action.waiting else ()
        paragraphs.append(
            _(
                "Conditional line clear to {station}: once {train} has arrived complete, the line is clear for it to "
                "return, alone or with a train.",
                station=station,
                train=action.train,
            )
        )
        return Body(paragraphs, [(_("Private number"), number_in_full(action.pn))])

    def issued(self, ctx: Context, action: IssueForm, paper: Paper) -> None:
        super().issued(ctx, action, paper)
        write(ctx, paper.to, Carried(OPENING, paper.serial, paper.train, paper.waiting, action.pn, opens(action)))
        if opens(action):
            change(ctx, paper.to, exchange=Exchange(asked=paper.waiting))

    def cancelled(self, ctx: Context, paper: Paper) -> None:
        super().cancelled(ctx, paper)
        carried = written_for(ctx, paper.to, OPENING, paper.train)
        unwrite(ctx, paper)
        if carried and carried.opens:
            change_exchange(ctx, paper.to, asked=())

    def collected(self, ctx: Context, action: CollectForm, paper: Paper | None) -> None:
        if paper and paper.to != ctx.code and written_for(ctx, paper.to, OPENING, paper.train):
            self.cancelled(ctx, paper)
            text = _("T/B 602 No. {serial} taken back and cancelled, with its entries", serial=paper.serial)
            note_in_tsr(ctx, text, red=True, neighbour=paper.to, train=paper.train)
        elif (neighbour := brought_from(ctx, action)) and (carried := read_paper(ctx, neighbour, action)):
            learn_of_single_line(ctx, neighbour)
            if carried.opens:
                _receive_enquiry(ctx, neighbour, carried)


def _receive_enquiry(ctx: Context, neighbour: str, carried: Carried) -> None:
    """The other end sends nothing more until this engine is back, so whatever was agreed before has lapsed."""
    End(ctx, neighbour, "going").withdraw_unused(
        _("{train} has opened communication", train=carried.train), but=carried.train
    )
    before = working(ctx, neighbour).exchange
    turn = Exchange(
        opener=before.opener,
        visitor=carried.train,
        bearer=carried.train,
        pn=carried.pn,
        enquiry=carried.waiting or (UNNAMED,),
    )
    change(ctx, neighbour, exchange=turn)


@after(TrainEnteredSection)
def turn_passes_with_the_train(ctx: Context, event: TrainEnteredSection) -> None:
    now = working(ctx, event.neighbour)
    passage = going(ctx, event.neighbour).passage(event.train)
    if not (event.way == "going" and now.interrupted and passage and is_single(ctx, event.neighbour)):
        return
    turn, carried = now.exchange, written_for(ctx, event.neighbour, OPENING, event.train)
    if passage.authority == OPENING:
        turn = replace(turn, opener=event.train) if carried and carried.opens else turn
    elif passage.authority != "T/A 602":
        cleared = tuple(train for train in turn.cleared if train != event.train)
        turn = replace(
            turn,
            cleared=cleared,
            visitor="",
            preceding=(event.train, ctx.at) if cleared else None,
            bearer=turn.bearer if cleared else "",
            enquiry=turn.enquiry if cleared else (),
            promised=(),
            expected=(*turn.expected, *turn.promised),
        )
    change(ctx, event.neighbour, exchange=turn)
