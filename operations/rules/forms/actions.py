"""A form's life: issued, delivered, and then used, collected or cancelled."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field

from operations.rules.actions import Action, Fact, Hook, Request, after, also, rule
from operations.rules.block.arrival import TrainArrived
from operations.rules.block.ends import far_end, passages_of
from operations.rules.block.events import IbsPassed, TrainEnteredSection
from operations.rules.block.fields import Kind, KnownTrain, Line, likely_destination
from operations.rules.block.state import Block
from operations.rules.context import Context
from operations.rules.fields import (
    AnyDigits,
    Hidden,
    Label,
    Name,
    NeighbourCode,
    OneOf,
    PrivateNumber,
    Prose,
    Reason,
    Suggests,
    Train,
)
from operations.rules.forms.kinds import FORMS, Form, form_named
from operations.rules.forms.state import (
    FormCancelled,
    FormCollected,
    FormDelivered,
    FormIssued,
    FormReceived,
    Forms,
    FormUsed,
    Paper,
    Wording,
    outstanding,
)
from operations.rules.refusals import Malformed, Refusal
from stations.files.schema import opposite
from stations.words import Text, _, english
from stations.yard.model import yard_of

FORMS_MENU = _("Cautions and forms")
ORDERS: dict[str, Text] = {"return": _("Return"), "wait": _("Wait"), "proceed": _("Proceed")}
DIRECTIONS = {"up": _("Up"), "down": _("Down")}


def signal_named(ctx: Context, typed: str) -> str | None:
    """The proper name of one of the station's signals. A station with no yard names them as it likes."""
    yard = yard_of(ctx.station)
    return yard.find("signal", typed) if yard else typed


def _signals(ctx: Context) -> list[str]:
    yard = yard_of(ctx.station)
    return sorted(name for name, signal in yard.signals.items() if signal.worked) if yard else []


FormName = Annotated[
    Name,
    OneOf(
        lambda ctx: {name: _("{form}: {title}", form=name, title=form.TITLE) for name, form in sorted(FORMS.items())},
        lambda ctx, typed: form_named(typed),
    ),
    Label(_("Form")),
]
AnySignal = Annotated[Name, Suggests(_signals), Label(_("Signal"))]
Orders = Annotated[
    Literal["return", "wait", "proceed"],
    BeforeValidator(lambda typed: typed.strip().lower() if isinstance(typed, str) else typed),
    OneOf(lambda ctx: ORDERS),
    Label(_("Orders")),
]
Serial = Annotated[int, Field(ge=1, le=2**31 - 1), AnyDigits, Label(_("Serial number"))]


def _listed(typed: Any) -> Any:
    return [item for item in str(typed).split(",") if item.strip()] if isinstance(typed, str | int) else typed


class FormAction(Action):
    form: FormName
    train: KnownTrain

    @property
    def definition(self) -> Form:
        return FORMS[self.form]


class Particulars(FormAction):
    """What may be written on a form, whether it is issued here or handed in."""

    waiting: Annotated[
        tuple[Train, ...], Field(max_length=20), BeforeValidator(_listed), Label(_("Trains waiting"))
    ] = ()
    pn: Annotated[PrivateNumber | None, Label(_("Private number received"))] = None
    book_serial: Annotated[Name | None, Label(_("Number in the printed book"))] = None
    remarks: Annotated[Prose | None, Label(_("Remarks"))] = None
    #: Whatever else a kind of form has a box for.
    details: Annotated[dict[Name, Prose], Field(max_length=20, default_factory=dict), Hidden()]

    def check_details(self) -> None:
        for name in self.details.keys() - self.definition.DETAILS.keys():
            raise Malformed("details", _("{form} has no box named {name}.", form=self.form, name=name))


#: Paragraphs that another family adds to a form, such as the restrictions that an authority must repeat.
endorsements: Hook[[Context, "IssueForm"], Text] = Hook()


class IssueForm(Particulars, Request):
    """Issue a written authority or a caution order. One that does not fit the situation is refused."""

    NAME = "issue-form"
    TITLE = _("Issue a form")
    MENU = FORMS_MENU

    to: Annotated[NeighbourCode | None, Label(_("To"))] = None
    signal: AnySignal | None = None
    line: Line | None = None
    orders: Orders | None = None
    kind: Kind | None = None
    #: The names of the conditions confirmed one by one. If it is left out, the signature undertakes them all.
    confirmed: Annotated[tuple[Name, ...] | None, Field(max_length=40), Hidden()] = None

    def completed(self, ctx: Context) -> Self:
        self.check_details()
        signal = self.signal
        if signal and self.definition.SIGNAL_IS_OURS and (signal := signal_named(ctx, signal)) is None:
            raise Malformed("signal", _("{name} is not known here.", name=self.signal))
        return self.model_copy(update=dict(self.definition.completed(ctx, self.model_copy(update={"signal": signal}))))

    def bound_for(self, ctx: Context) -> Self:
        """With ``to`` filled in from what is known of the train."""
        if self.to:
            return self
        if (to := destination(ctx, self.train)) is None:
            raise Malformed("to", _("Say where train {train} is going.", train=self.train))
        return self.model_copy(update={"to": to})

    def worded(self, ctx: Context) -> Wording:
        form, body = self.definition, self.definition.body(ctx, self)
        particulars: list[tuple[Text, Text | str]] = [(_("Station"), ctx.station.name), (_("Train"), self.train)]
        if direction := self._direction(ctx):
            particulars.append((_("Direction"), DIRECTIONS[direction]))
        if self.to:
            particulars.append((_("To"), ctx.name_of(self.to)))
        paragraphs = [*body.paragraphs, *endorsements(ctx, self), *([self.remarks] if self.remarks else [])]
        return Wording(
            title=form.TITLE.english,
            ink=form.INK,
            rule=form.RULE,
            particulars=tuple((label.english, english(value)) for label, value in (*particulars, *body.particulars)),
            paragraphs=tuple(map(english, paragraphs)),
            columns=tuple(column.english for column in body.columns),
            rows=tuple(tuple(map(english, row)) for row in body.rows),
            totals=tuple((label.english, english(value)) for label, value in body.totals),
            conditions=tuple(condition.text.english for condition in form.conditions(ctx, self)),
            confirmed=self.confirmed is not None,
        )

    def _direction(self, ctx: Context) -> str | None:
        if self.to:
            return ctx.station.sections[self.to].direction
        for end, passage in passages_of(ctx, self.train):
            if passage.way == "coming":
                return opposite(end.plan.direction)
        yard = yard_of(ctx.station)
        return yard.signals[self.signal].direction if yard and self.signal in yard.signals else None

    def carry_out(self, ctx: Context) -> None:
        action = self.definition.prepared(ctx, self)
        paper = Paper(
            form=action.form,
            serial=ctx.state[Forms].serials.get(action.form, 0) + 1,
            train=action.train,
            at=ctx.at,
            to=action.to or "",
            signal=action.signal or "",
            line=action.line or "",
            waiting=action.waiting,
            orders=action.orders or "",
        )
        acting = next(iter(ctx.opened.values()))
        written_from = "" if acting is ctx else acting.station.name
        ctx.record(FormIssued(paper, action.worded(ctx), action.book_serial or "", written_from))
        self.definition.issued(ctx, action, paper)


def destination(ctx: Context, train: str) -> str | None:
    """The neighbour that a train is bound for, if that can be told."""
    going = sorted((p.position != "waiting", end.neighbour) for end, p in passages_of(ctx, train) if p.way == "going")
    known = [code for _gone, code in going] or [p.to for p in outstanding(ctx.state, train=train) if p.to]
    if known := known or list(likely_destination(ctx, train)):
        return known[0]
    behind = {s.came_from for s in ctx.state[Block].standing if s.train == train}
    behind |= {end.neighbour for end, _passage in passages_of(ctx, train)}
    ahead = [code for code in ctx.station.sections if code not in behind] or list(ctx.station.sections)
    return ahead[0] if len(ahead) == 1 else None


@rule(IssueForm)
def form_fits_the_situation(ctx: Context, action: IssueForm) -> Iterator[Refusal]:
    yield from action.definition.refusals(ctx, action)


@rule(IssueForm)
def conditions_are_confirmed(ctx: Context, action: IssueForm) -> Iterator[Refusal]:
    if action.confirmed is not None:
        for condition in action.definition.conditions(ctx, action):
            if condition.name not in action.confirmed:
                message = _("Not confirmed: {condition}", condition=condition.text)
                yield Refusal("not-confirmed", action.definition.RULE, message)


class OnIssuedForm(FormAction):
    """An action on a form that has been issued: the train's latest of its kind, unless a serial is given."""

    MENU = FORMS_MENU

    serial: Serial | None = None

    def among(self, papers: tuple[Paper, ...] | list[Paper]) -> Paper | None:
        mine = [p for p in papers if (p.form, p.train) == (self.form, self.train) and self.serial in (None, p.serial)]
        return mine[-1] if mine else None


class DeliverForm(OnIssuedForm, Fact):
    """The crew have signed for a form."""

    NAME = "deliver-form"
    TITLE = _("Form delivered to the crew")

    acknowledged_by: Annotated[Name | None, Label(_("Signed for by"))] = None

    def carry_out(self, ctx: Context) -> None:
        by = self.acknowledged_by or _("The crew").english
        if paper := self.among(ctx.state[Forms].papers):
            ctx.record(FormDelivered(paper.form, paper.serial, paper.train, by))


@rule(DeliverForm)
def form_delivered_was_issued(ctx: Context, action: DeliverForm) -> Iterator[Refusal]:
    if action.among(ctx.state[Forms].papers) is None:
        message = _("{form} was delivered to {train}, but none is in force.", form=action.form, train=action.train)
        yield Refusal("form-not-issued", "", message)


class CollectForm(OnIssuedForm, Particulars, Fact):
    """A form has been taken from the crew, whoever issued it."""

    NAME = "collect-form"
    TITLE = _("Collect a form")

    neighbour: Annotated[NeighbourCode | None, Label(_("Brought from"))] = None

    def completed(self, ctx: Context) -> Self:
        self.check_details()
        came = [end.neighbour for end, p in passages_of(ctx, self.train) if p.way == "coming"]
        came += [s.came_from for s in ctx.state[Block].standing if s.train == self.train]
        return self if self.neighbour or not came else self.model_copy(update={"neighbour": came[0]})

    def issuer(self, ctx: Context) -> tuple[Context, Paper] | None:
        """The station that issued it and its record there, if that is this one or a neighbour within reach."""
        found = [(ctx, paper)] if (paper := self.among(ctx.state[Forms].papers)) else []
        for code in [self.neighbour] if self.neighbour else ctx.station.sections:
            if other := far_end(ctx, code):
                paper = self.among([p for p in other.state[Forms].papers if p.to == ctx.code])
                found += [(other, paper)] if paper else []
        return max(found, key=lambda each: each[1].at, default=None)

    def carry_out(self, ctx: Context) -> None:
        issuer, paper = self.issuer(ctx) or (None, None)
        noted = [f"{self.definition.DETAILS[name].english}: {value}" for name, value in self.details.items()]
        remarks = "; ".join([*noted, *([self.remarks] if self.remarks else [])])
        if issuer and paper:
            issuer.record(FormCollected(paper.form, paper.serial, paper.train, ctx.station.name, remarks))
        if issuer is not ctx:
            source = issuer.station.name if issuer else ctx.name_of(self.neighbour) if self.neighbour else ""
            serial = paper.serial if paper else self.serial
            by = self.definition.WRITTEN_BY.english if self.definition.WRITTEN_BY else source
            ctx.record(FormReceived(self.form, self.train, by, serial, self.book_serial or "", remarks))
        self.definition.collected(ctx, self, paper)


class CancelForm(OnIssuedForm, Request):
    """Cancel a form that is wrong or no longer needed. It is never altered: issue another."""

    NAME = "cancel-form"
    TITLE = _("Cancel a form")

    reason: Reason

    def carry_out(self, ctx: Context) -> None:
        if paper := self.among(outstanding(ctx.state)):
            ctx.record(FormCancelled(paper.form, paper.serial, paper.train, self.reason))
            self.definition.cancelled(ctx, paper)


@rule(CancelForm)
def form_is_still_unused(ctx: Context, action: CancelForm) -> Iterator[Refusal]:
    if action.among(outstanding(ctx.state)) is None:
        message = _("Train {train} holds no unused {form} from this station.", train=action.train, form=action.form)
        yield Refusal("form-not-outstanding", "", message)


def _use(ctx: Context, train: str, movement: str) -> None:
    for paper in outstanding(ctx.state, train=train):
        if FORMS[paper.form].used_by(ctx, paper) == movement:
            ctx.record(FormUsed(paper.form, paper.serial, train))


@after(TrainEnteredSection)
def forms_leave_with_their_train(ctx: Context, event: TrainEnteredSection) -> None:
    if event.way == "going":
        _use(ctx, event.train, "departure")


@after(IbsPassed)
def forms_pass_the_ibs(ctx: Context, event: IbsPassed) -> None:
    if event.way == "going":
        _use(ctx, event.train, "departure")


@also(TrainArrived)
def forms_bring_their_train_in(ctx: Context, action: TrainArrived) -> None:
    if not action.heard_from:
        _use(ctx, action.train, "arrival")
