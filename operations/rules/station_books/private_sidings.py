"""Trains exchanged with a private siding, under private numbers with the siding's own staff."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated, Literal, Self

from operations.rules.actions import Action, Fact, Request, rule
from operations.rules.block.ends import passages_of
from operations.rules.block.fields import KnownTrain, Line
from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms
from operations.rules.events import Event, event
from operations.rules.fields import Label, Name, OneOf, PrivateNumber, Reason, Suggests, Train
from operations.rules.forms.actions import IssueForm
from operations.rules.forms.state import FormUsed, Paper, outstanding
from operations.rules.interlocking.hooks import setting_bars
from operations.rules.interlocking.queries import line_is_blocked, line_is_occupied, line_of, locks
from operations.rules.interlocking.state import TrainPlaced
from operations.rules.notes import note_in_tsr
from operations.rules.private_numbers import PrivateNumberHeard, give_pn, repeated_pn
from operations.rules.refusals import Malformed, Refusal
from operations.rules.state import State, part, without
from operations.rules.station_books.complete_arrival import SignCompleteArrival, await_certificate
from operations.rules.station_books.stabling import Stabled
from stations.words import Text, _
from stations.yard.gear import Route

STARTING_FORM = "T/511"

Stage = Literal["offered", "admitted", "sent"]


@dataclass(frozen=True, slots=True)
class Exchange:
    serial: int
    siding: str
    stage: Stage
    line: str = ""


@part("private-sidings")
class Exchanges:
    serial: int = 0
    open: dict[str, Exchange] = field(default_factory=dict)


@event("siding-exchange-opened")
class ExchangeOpened(Event):
    train: str
    exchange: Exchange
    pn_given: int | None = None
    pn_heard: int | None = None
    load: str = ""
    destination: str = ""
    commodity: str = ""
    departure: str = ""
    last_vehicle: str = ""
    authority: str = ""

    def apply(self, state: State, at: datetime) -> State:
        return state.put(Exchanges(self.exchange.serial, {**state[Exchanges].open, self.train: self.exchange}))


@event("siding-train-admitted")
class ExchangeAdmitted(Event):
    serial: int
    train: str
    line: str

    def apply(self, state: State, at: datetime) -> State:
        held = state[Exchanges].open
        admitted = replace(held[self.train], stage="admitted", line=self.line)
        return state.change(Exchanges, open={**held, self.train: admitted})


@event("siding-exchange-ended")
class ExchangeEnded(Event):
    serial: int
    train: str
    line: str = ""
    pn_heard: int | None = None
    #: Why it was cancelled, if it was.
    cancelled: str = ""

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Exchanges, open=without(state[Exchanges].open, self.train))


SidingName = Annotated[
    Name, OneOf(lambda ctx: {each.name: each.name for each in ctx.station.private_sidings}), Label(_("Siding"))
]
SidingPn = Annotated[PrivateNumber, Label(_("The siding's private number"))]
Exchanged = Annotated[Train, Suggests(lambda ctx: ctx.state[Exchanges].open)]


class WithSiding(Action):
    MENU = _("Private siding")

    train: Exchanged
    siding: Annotated[SidingName | None, Label(_("Siding, if there are several"))] = None

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.station.private_sidings)

    def completed(self, ctx: Context) -> Self:
        if self.siding:
            return self
        sidings, exchange = ctx.station.private_sidings, self.exchange(ctx)
        if not exchange and len(sidings) != 1:
            raise Malformed("siding", _("This is required.") if sidings else _("This station has no private siding."))
        return self.model_copy(update={"siding": exchange.siding if exchange else sidings[0].name})

    @property
    def name(self) -> str:
        return self.siding or ""

    def exchange(self, ctx: Context) -> Exchange | None:
        return ctx.state[Exchanges].open.get(self.train)

    def new(self, ctx: Context, stage: Stage, line: str = "") -> Exchange:
        return Exchange(ctx.state[Exchanges].serial + 1, self.name, stage, line)

    def end(self, ctx: Context, stage: Stage, line: str = "", pn: int | None = None) -> None:
        """Close the train's line of the register, opening one if nothing was entered before."""
        if self.exchange(ctx) is None:
            ctx.record(ExchangeOpened(self.train, self.new(ctx, stage, line)))
        ctx.record(ExchangeEnded(ctx.state[Exchanges].open[self.train].serial, self.train, line, pn))

    def cited(self, ctx: Context) -> str:
        rules = (each.rule for each in ctx.station.private_sidings if each.name == self.siding and each.rule)
        return next((f"{ctx.code} {each}" for each in rules), "")


class SidingTrainReady(WithSiding, Request):
    """The siding describes a train that is ready to come out, under an exchange of private numbers."""

    NAME = "siding-train-ready"
    TITLE = _("Train ready at the siding")
    MAY_BE_LATE = True

    pn: SidingPn
    loaded: Annotated[bool, Label(_("Loaded"))] = True
    destination: Annotated[Name | None, Label(_("Destination"))] = None
    commodity: Annotated[Name | None, Label(_("Commodity"))] = None
    departure: Annotated[Name | None, Label(_("Departure time given"))] = None
    last_vehicle: Annotated[Name | None, Label(_("Number of the last vehicle"))] = None

    def carry_out(self, ctx: Context) -> None:
        pn = give_pn(ctx, _("Train from the siding"), train=self.train, to=self.name)
        details = (each or "" for each in (self.destination, self.commodity, self.departure, self.last_vehicle))
        load = "loaded" if self.loaded else "empty"
        ctx.record(ExchangeOpened(self.train, self.new(ctx, "offered"), pn, self.pn, load, *details))
        ctx.record(PrivateNumberHeard(self.name, self.pn))


class AdmitSidingTrain(WithSiding, Request):
    """Nominate a clear line of the exchange yard for a train from the siding."""

    NAME = "admit-siding-train"
    TITLE = _("Admit a train from the siding")
    MAY_BE_LATE = True

    line: Line

    def carry_out(self, ctx: Context) -> None:
        ctx.record(ExchangeAdmitted(ctx.state[Exchanges].open[self.train].serial, self.train, self.line))


class SidingTrainArrived(WithSiding, Fact):
    """A train from the siding has arrived complete. Its representative or loco pilot signs T/1410."""

    NAME = "siding-train-arrived"
    TITLE = _("Train arrived from the siding")

    line: Annotated[Line | None, Label(_("Line, if not the one nominated"))] = None
    signed_by: Annotated[Name | None, Label(_("Complete arrival certified by"))] = None

    def carry_out(self, ctx: Context) -> None:
        exchange = self.exchange(ctx)
        line = self.line or (exchange.line if exchange else "")
        self.end(ctx, "offered", line)
        if line and ctx.station.yard:
            ctx.record(TrainPlaced(self.train, line))
        note_in_tsr(ctx, _("Arrived from the {siding} siding", siding=self.name), train=self.train)
        await_certificate(ctx, self.train, self.name, line, "private-siding", complete=True)
        if self.signed_by:
            ctx.perform(SignCompleteArrival(train=self.train, signed_by=self.signed_by))


class SendToSiding(WithSiding, Request):
    """Dispatch a train to the siding, once its staff have said under a private number that the line is clear.

    Its T/511 is issued with it, unless one is already outstanding.
    """

    NAME = "send-to-siding"
    TITLE = _("Send a train to the siding")
    MAY_BE_LATE = True

    train: KnownTrain
    pn: SidingPn
    line: Annotated[Line | None, Label(_("From line"))] = None
    book_serial: Annotated[Name | None, Label(_("Number of the T/511, if from a printed book"))] = None

    def carry_out(self, ctx: Context) -> None:
        pn, standing = give_pn(ctx, _("Train to the siding"), train=self.train, to=self.name), line_of(ctx, self.train)
        exchange = self.new(ctx, "sent", self.line or standing or "")
        if not self._papers(ctx):
            form = {"form": STARTING_FORM, "train": self.train, "pn": self.pn, "book_serial": self.book_serial}
            ctx.perform(IssueForm.model_validate({**form, "line": exchange.line or None}))
        paper = self._papers(ctx)[-1]
        ctx.record(FormUsed(paper.form, paper.serial, self.train))
        ctx.record(ExchangeOpened(self.train, exchange, pn, self.pn, authority=self.book_serial or str(paper.serial)))
        ctx.record(PrivateNumberHeard(self.name, self.pn))
        if standing:
            ctx.record(TrainPlaced(self.train))
        note_in_tsr(ctx, _("Left for the {siding} siding", siding=self.name), train=self.train, pn=pn)

    def _papers(self, ctx: Context) -> list[Paper]:
        return [paper for paper in outstanding(ctx.state, STARTING_FORM, self.train) if not paper.to]


class TrainReachedSiding(WithSiding, Fact):
    """The siding's in-charge confirms, with a private number, that the train has arrived complete."""

    NAME = "train-reached-siding"
    TITLE = _("Train reached the siding")

    pn: SidingPn

    def carry_out(self, ctx: Context) -> None:
        self.end(ctx, "sent", pn=self.pn)
        ctx.record(PrivateNumberHeard(self.name, self.pn))


class CancelSidingTrain(WithSiding, Request):
    """A train that was described by the siding, or sent to it, is not to run after all."""

    NAME = "cancel-siding-train"
    TITLE = _("Cancel a siding train")

    reason: Reason

    def carry_out(self, ctx: Context) -> None:
        exchange = ctx.state[Exchanges].open[self.train]
        ctx.record(ExchangeEnded(exchange.serial, self.train, cancelled=self.reason))
        if exchange.stage == "sent" and exchange.line and ctx.station.yard:
            ctx.record(TrainPlaced(self.train, exchange.line))


@rule(SidingTrainReady, SendToSiding)
def line_to_the_siding_is_clear(ctx: Context, action: SidingTrainReady | SendToSiding) -> Iterator[Refusal]:
    for train, exchange in ctx.state[Exchanges].open.items():
        if exchange.siding == action.siding or train == action.train:
            message = _("Train {train} holds the line to the {siding} siding.", train=train, siding=exchange.siding)
            yield Refusal("siding-line-occupied", action.cited(ctx), message)


@rule(SidingTrainReady, SendToSiding, TrainReachedSiding)
def number_is_fresh(ctx: Context, action: SidingTrainReady | SendToSiding | TrainReachedSiding) -> Iterator[Refusal]:
    yield from repeated_pn(ctx, action.name, action.pn)


@rule(SendToSiding)
def train_is_free_to_go(ctx: Context, action: SendToSiding) -> Iterator[Refusal]:
    if any(passage.way == "going" for _end, passage in passages_of(ctx, action.train)):
        message = _("Train {train} is entered as bound for a block section.", train=action.train)
        yield Refusal("bound-elsewhere", action.cited(ctx), message)
    if load := ctx.state[Stabled].loads.get(action.train):
        message = _("{train} is stabled on line {line}. Clear the load first.", train=action.train, line=load.line)
        yield Refusal("load-stabled", ctx.station.cite("stabling", "SR 5.23.01"), message)


_FOLLOWS: dict[type[WithSiding], tuple[Stage, ...]] = {
    AdmitSidingTrain: ("offered", "admitted"),
    SidingTrainArrived: ("admitted",),
    TrainReachedSiding: ("sent",),
    CancelSidingTrain: ("offered", "admitted", "sent"),
}


@rule(*_FOLLOWS)
def step_is_in_its_turn(ctx: Context, action: WithSiding) -> Iterator[Refusal]:
    exchange = action.exchange(ctx)
    if not (exchange and exchange.stage in _FOLLOWS[type(action)]):
        message = _("The step before this one is not entered for siding train {train}.", train=action.train)
        yield Refusal("out-of-turn", action.cited(ctx), message)


@rule(AdmitSidingTrain)
def nominated_line_is_clear(ctx: Context, action: AdmitSidingTrain) -> Iterator[Refusal]:
    lines = next((each.lines for each in ctx.station.private_sidings if each.name == action.siding), ())
    if lines and action.line not in lines:
        message = _("Line {line} is not in the exchange yard.", line=action.line)
        yield Refusal("not-exchange-line", action.cited(ctx), message)
    elif line_is_occupied(ctx, action.line) or line_is_blocked(ctx, action.line):
        yield Refusal("line-not-clear", action.cited(ctx), _("Line {line} is not clear.", line=action.line))
    elif any(route.line == action.line and route.kind != "shunt" for _lock, route in locks(ctx)):
        yield Refusal("line-not-clear", action.cited(ctx), _("A route is set to line {line}.", line=action.line))


@setting_bars.add
def line_is_not_promised_to_the_siding(ctx: Context, route: Route) -> Iterator[Refusal]:
    for train, exchange in ctx.state[Exchanges].open.items():
        if exchange.stage == "admitted" and route.line == exchange.line and route.kind != "shunt":
            message = _("Line {line} is nominated for siding train {train}.", line=exchange.line, train=train)
            yield Refusal("line-nominated", "", message)


@raises_alarms("siding-train")
def next_step_of_each_exchange(ctx: Context) -> Iterator[Alarm]:
    for train, exchange in ctx.state[Exchanges].open.items():
        known = {"train": train, "siding": exchange.siding}
        step = {
            "offered": Step(AdmitSidingTrain, _("Admit"), known, asks=("line",)),
            "admitted": Step(SidingTrainArrived, _("Arrived"), known, asks=("signed_by",)),
            "sent": Step(TrainReachedSiding, _("Reached"), known, asks=("pn",)),
        }[exchange.stage]
        yield Alarm("siding-train", _describe(train, exchange), "notice", step=step)


def _describe(train: str, exchange: Exchange) -> Text:
    if exchange.stage == "sent":
        return _("{train} to {siding}", train=train, siding=exchange.siding)
    return _("{train} from {siding}", train=train, siding=exchange.siding)


@open_items.add
def exchanges_under_way(ctx: Context) -> Iterator[OpenItem]:
    for train, exchange in ctx.state[Exchanges].open.items():
        yield OpenItem(_("Private siding"), _describe(train, exchange))
