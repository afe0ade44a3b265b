"""Line clear by telephone when the block instrument is out of use, and the paper that goes with it (SR 6.02.06)."""

from collections.abc import Iterator
from typing import ClassVar

from operations.rules.abnormal.authority import Authority, going, pass_last_stop_signal
from operations.rules.abnormal.communication import MEANS, best_means
from operations.rules.abnormal.identification import RULE, next_row, number_at, sheets, spelt_out, use_number
from operations.rules.abnormal.state import working
from operations.rules.actions import also, rule
from operations.rules.block.departure import TrainLeft
from operations.rules.block.ends import End, passages_of
from operations.rules.block.events import LineClearIdentified
from operations.rules.block.line_clear import AskLineClear, GrantLineClear, occupied_by
from operations.rules.block.state import Passage, Way
from operations.rules.context import Context
from operations.rules.forms.actions import IssueForm, endorsements
from operations.rules.forms.kinds import Body, Condition, Form, figures_and_words
from operations.rules.forms.state import FormUsed, Paper
from operations.rules.refusals import Refusal
from stations.files.schema import Direction
from stations.words import Text, _, fold

PILOT_MEMO = "T/369(3b)"
TICKETS: dict[Direction, str] = {"up": "T/C 1425", "down": "T/D 1425"}
BOOKS: dict[Way, str] = {"going": "T/A 1425", "coming": "T/B 1425"}


def paper_authority(end: End) -> str:
    """The form that a train carries when its line clear was not given on the block instrument."""
    if end.section.only_line:
        return "T/D 602"
    prescribed = end.plan.paper_authority or (PILOT_MEMO if end.plan.double else "ticket")
    return TICKETS[end.plan.direction] if prescribed == "ticket" else PILOT_MEMO


def _place(end: End, action: AskLineClear | GrantLineClear) -> tuple[int, int] | None:
    """The row of the sheet for this message. A reply uses the row of its enquiry."""
    held = sheets(end.ctx.state, end.neighbour)
    enquiry = held.enquiries.get(end.way) if isinstance(action, GrantLineClear) else None
    return enquiry if enquiry and held.opened is not None else next_row(end.ctx.state, end.neighbour)


@rule(AskLineClear, GrantLineClear)
def the_other_end_is_identified(ctx: Context, action: AskLineClear | GrantLineClear) -> Iterator[Refusal]:
    if not ((end := action.end(ctx)) and end.section.suspended) or working(ctx, end.neighbour).interrupted:
        return
    heard = action.heard_from and action.identification
    if (place := _place(end, action)) is None:
        message = _("No identification sheet is held for {station}. Ask the division for one.", station=end.plan.name)
        yield Refusal("no-identification-sheet", RULE, message)
    elif heard and fold(heard) != number_at(ctx, end.neighbour, *place, end.neighbour):
        message = _(
            "That is not the number in row {row} of cover {cover}. You may not be speaking to {station}.",
            cover=place[0],
            row=place[1],
            station=end.plan.name,
        )
        yield Refusal("wrong-identification", RULE, message)


@also(AskLineClear)
def enquiry_ends_with_its_number(ctx: Context, action: AskLineClear) -> None:
    if (end := action.end(ctx)).section.suspended and (place := _place(end, action)):
        use_number(ctx, end.neighbour, end.way, action.train, place, reply=False)


@also(GrantLineClear)
def reply_ends_with_its_number(ctx: Context, action: GrantLineClear) -> None:
    way = "going" if action.heard_from else "coming"
    found = [(end, p) for end, p in passages_of(ctx, action.train, action.heard_from) if p.way == way]
    end = next((end for end, p in found if p.clearance == "granted" and not p.identification), None)
    if not (end and end.section.suspended and (place := _place(end, action))):
        return
    if place == next_row(ctx.state, end.neighbour):  # It was asked on the instrument, before that failed.
        use_number(ctx, end.neighbour, end.way, action.train, place, reply=False)
    enquiry = number_at(ctx, end.neighbour, *place, end.neighbour if end.way == "coming" else ctx.code)
    reply = use_number(ctx, end.neighbour, end.way, action.train, place, reply=True)
    end.step_at_both(action.train, LineClearIdentified, means=_means(end).english, enquiry=enquiry, reply=reply)
    for each in end.both():
        to = each.neighbour if each.way == "going" else None
        details = {"enquiry": spelt_out(enquiry)}
        each.ctx.perform(IssueForm(form=BOOKS[each.way], train=action.train, to=to, details=details))


def _means(end: End) -> Text:
    return MEANS[best_means(end.ctx, end.neighbour) or "block-instrument"]


def line_clear_particulars(end: End, train: str) -> list[tuple[Text, Text | str]]:
    passage = end.passage(train)
    particulars: list[tuple[Text, Text | str]] = []
    if passage and passage.identification:
        particulars.append((_("Line clear obtained by"), _means(end)))
        particulars.append((_("Identification number"), spelt_out(passage.identification)))
    if passage and passage.pn is not None:
        particulars.append((_("Private number"), figures_and_words(passage.pn)))
    return particulars


def holds_line_clear(ctx: Context, action: IssueForm, cited: str) -> Iterator[Refusal]:
    end = going(ctx, action.to)
    passage = end.passage(action.train)
    if not (passage and passage.clearance == "granted" and passage.position == "waiting"):
        message = _("Train {train} has no line clear from {station}.", train=action.train, station=end.plan.name)
        yield Refusal("no-line-clear", cited, message)
    elif passage.authority not in ("", PILOT_MEMO):
        yield occupied_by(passage)


class PaperTicket(Authority):
    INK = "blue"
    RULE = RULE
    ASKS = ("to",)

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        end = going(ctx, action.to)
        passage = end.passage(action.train)
        if not (end.section.suspended or (passage and passage.identification)):
            yield Refusal("instrument-working", RULE, _("The block instrument is in use, so no ticket is issued."))
        elif (proper := paper_authority(end)) != self.NAME:
            message = _("A train to {station} carries {form}.", station=end.plan.name, form=proper)
            yield Refusal("wrong-direction" if proper in TICKETS.values() else "wrong-form", RULE, message)
        else:
            yield from holds_line_clear(ctx, action, RULE)

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        if best_means(ctx, action.to or "") == "control-telephone":
            yield Condition("control-order", _("The controller listened in, and has ordered the train to start."))

    def body(self, ctx: Context, action: IssueForm) -> Body:
        end = going(ctx, action.to)
        proceed = _("The line is clear, and you are authorised to proceed to {station}.", station=end.plan.name)
        return Body([proceed, pass_last_stop_signal(end)], line_clear_particulars(end, action.train))


class UpPaperTicket(PaperTicket):
    NAME = TICKETS["up"]
    TITLE = _("Paper line clear ticket (Up)")


class DownPaperTicket(PaperTicket):
    NAME = TICKETS["down"]
    TITLE = _("Paper line clear ticket (Down)")


@endorsements.add
def pilot_memo_bears_the_identification_number(ctx: Context, action: IssueForm) -> Iterator[Text]:
    if action.form == PILOT_MEMO and action.to:
        end = going(ctx, action.to)
        if (passage := end.passage(action.train)) and passage.identification:
            yield _(
                "Line clear was obtained by {means}, with identification number {number}.",
                means=_means(end),
                number=spelt_out(passage.identification),
            )


class LineClearBook(Form):
    """A page of the enquiry and reply book. One is written by itself whenever line clear is given by telephone."""

    INK = "black"
    RULE = RULE
    ASKS = ()
    DETAILS = {"enquiry": _("Identification number of the enquiry")}
    FOR_CREW = False
    WAY: ClassVar[Way]

    def passage(self, ctx: Context, action: IssueForm) -> tuple[End, Passage] | None:
        found = passages_of(ctx, action.train, action.to)
        return next(
            ((e, p) for e, p in found if p.way == self.WAY and e.section.suspended and p.clearance != "none"), None
        )

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        if self.passage(ctx, action) is None:
            message = _("No line clear for {train} is being worked by telephone that way.", train=action.train)
            yield Refusal("not-by-telephone", RULE, message)

    def body(self, ctx: Context, action: IssueForm) -> Body:
        if (found := self.passage(ctx, action)) is None:
            return Body()
        end, passage = found
        asker, giver = (ctx.station.name, end.plan.name)[:: 1 if self.WAY == "going" else -1]
        paragraphs = [_("{station} asked: is the line clear for {train}?", station=asker, train=action.train)]
        if passage.clearance == "granted":
            paragraphs.append(_("{station} replied: the line is clear for {train}.", station=giver, train=action.train))
        particulars = line_clear_particulars(end, action.train)
        particulars += [(self.DETAILS[name], value) for name, value in action.details.items()]
        return Body(paragraphs, particulars)

    def issued(self, ctx: Context, action: IssueForm, paper: Paper) -> None:
        ctx.record(FormUsed(paper.form, paper.serial, paper.train))


class OutwardBook(LineClearBook):
    NAME = BOOKS["going"]
    TITLE = _("Line clear enquiry and reply (outward)")
    WAY = "going"


class InwardBook(LineClearBook):
    NAME = BOOKS["coming"]
    TITLE = _("Line clear enquiry and reply (inward)")
    WAY = "coming"


@rule(TrainLeft)
def train_carried_its_line_clear(ctx: Context, action: TrainLeft) -> Iterator[Refusal]:
    end = action.end(ctx)
    passage = end.passage(action.train)
    by_telephone = passage and passage.identification and end.section.suspended
    if not (end.way == "going" and passage and by_telephone and passage.position == "waiting"):
        return
    proper = paper_authority(end)
    if not passage.authority or (end.section.only_line and passage.authority == PILOT_MEMO):
        message = _("Train {train} left without {form}.", train=action.train, form=proper)
        yield Refusal("no-written-authority", "SR 6.02.01" if end.section.only_line else RULE, message)
