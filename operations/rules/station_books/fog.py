"""The station detonator register, OPT/124, in its four parts (GR 3.61)."""

from collections.abc import Iterator
from dataclasses import field
from datetime import datetime
from typing import Annotated, Literal

from operations.rules.actions import Fact, Request, rule
from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms
from operations.rules.events import Event, event
from operations.rules.fields import Label, Name, OneOf, Suggests
from operations.rules.handover.routine import RoutineDuty, routine_duties
from operations.rules.notes import note_in_diary
from operations.rules.refusals import Malformed, Refusal
from operations.rules.state import State, part, without
from operations.rules.station_books.common import STATION_MENU, Count, CountOrNil, Remarks
from stations.files.schema import StationFile
from stations.roles import STATION_MASTERS
from stations.words import IST, Text, _, fold

RULE = "SR 3.61"
OCTOBER = 10
DEPARTMENTS: dict[str, Text] = {"traffic": _("Traffic"), "engineering": _("Engineering")}


@part("fog")
class Fog:
    #: Each fog signalman, and when he last gave his assurance.
    signalmen: dict[str, datetime] = field(default_factory=dict)
    stock: int = 0
    periods: int = 0
    foggy: bool = False


@event("fog-signalman-assured")
class SignalmanAssured(Event):
    name: str
    department: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Fog, signalmen={**state[Fog].signalmen, self.name: at})


@event("fog-signalman-withdrawn")
class SignalmanWithdrawn(Event):
    name: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Fog, signalmen=without(state[Fog].signalmen, self.name))


@event("detonator-stock-changed")
class StockChanged(Event):
    cause: Literal["received", "fog", "tested", "used"]
    change: int
    balance: int
    particulars: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Fog, stock=self.balance)


@event("detonators-issued")
class DetonatorsIssued(Event):
    to: str
    quantity: int
    remarks: str


@event("detonators-tested")
class DetonatorsTested(Event):
    quantity: int
    failed: int
    remarks: str


@event("fog-set-in")
class FogSetIn(Event):
    period: int
    signalmen: tuple[str, ...]
    #: More signalmen for a fog that is already entered.
    again: bool

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Fog, periods=self.period, foggy=True)


@event("fog-lifted")
class FogLifted(Event):
    period: int
    used: int
    remarks: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Fog, foggy=False)


def _latest_october(moment: datetime) -> datetime:
    local = moment.astimezone(IST)
    return datetime(local.year - (local.month < OCTOBER), OCTOBER, 1, tzinfo=IST)


def _assurance_holds(given: datetime, now: datetime) -> bool:
    """Last year's holds until the end of the October in which it is to be renewed."""
    october = _latest_october(now)
    return given >= (october.replace(year=october.year - 1) if now.astimezone(IST).month == OCTOBER else october)


def _signalman(ctx: Context, typed: str) -> str:
    return next((name for name in ctx.state[Fog].signalmen if fold(name) == fold(typed)), typed)


def _change_stock(
    ctx: Context, cause: Literal["received", "fog", "tested", "used"], change: int, particulars: str | None
) -> None:
    stock = ctx.state[Fog].stock
    ctx.record(StockChanged(cause, change, max(0, stock + change), particulars or ""))
    if stock + change < 0:
        message = _("{used} detonators were used, but the register held {stock}.", used=-change, stock=stock)
        ctx.irregular(Refusal("detonator-stock", RULE, message))


SIGNALMEN = Suggests(lambda ctx: ctx.state[Fog].signalmen)
Quantity = Annotated[Count, Label(_("Number of detonators"))]


class AssureFogSignalman(Request):
    """Part I: post a fog signalman with his assurance, or take it afresh in October."""

    NAME = "assure-fog-signalman"
    TITLE = _("Take a fog signalman's assurance")
    BY = STATION_MASTERS

    name: Annotated[Name, SIGNALMEN, Label(_("Name"))]
    department: Annotated[Name, OneOf(lambda ctx: DEPARTMENTS), Label(_("Department"))] = "traffic"
    regular: Annotated[bool, Label(_("A regular employee, not a substitute or casual labour"))] = True

    def carry_out(self, ctx: Context) -> None:
        ctx.record(SignalmanAssured(_signalman(ctx, self.name), self.department))


@rule(AssureFogSignalman)
def signalman_is_a_regular_employee(ctx: Context, action: AssureFogSignalman) -> Iterator[Refusal]:
    if not action.regular:
        yield Refusal("not-regular", RULE, _("A fog signalman must be a regular employee of the railway."))


class WithdrawFogSignalman(Request):
    """Part I: a fog signalman is no longer posted here."""

    NAME = "withdraw-fog-signalman"
    TITLE = _("Withdraw a fog signalman")
    BY = STATION_MASTERS

    name: Annotated[Name, OneOf(lambda ctx: {name: name for name in ctx.state[Fog].signalmen}), Label(_("Name"))]

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.state[Fog].signalmen)

    def carry_out(self, ctx: Context) -> None:
        ctx.record(SignalmanWithdrawn(self.name))


class ReceiveDetonators(Fact):
    """Part II: detonators are taken into stock."""

    NAME = "receive-detonators"
    TITLE = _("Detonators received")
    BY = STATION_MASTERS

    quantity: Quantity
    particulars: Annotated[Name | None, Label(_("From whom, and the year of manufacture"))] = None

    def carry_out(self, ctx: Context) -> None:
        _change_stock(ctx, "received", self.quantity, self.particulars)


class UseDetonators(Fact):
    """Part II: detonators leave the stock otherwise than in fog or by testing."""

    NAME = "use-detonators"
    TITLE = _("Detonators used or withdrawn")
    BY = STATION_MASTERS

    quantity: Quantity
    particulars: Annotated[Name, Label(_("What for"))]

    def carry_out(self, ctx: Context) -> None:
        _change_stock(ctx, "used", -self.quantity, self.particulars)


class FogBegan(Fact):
    """Part III: fog has set in, and these signalmen are sent out."""

    NAME = "fog-began"
    TITLE = _("Fog set in")
    MENU = STATION_MENU

    signalmen: Annotated[tuple[Name, ...], SIGNALMEN, Label(_("Fog signalmen sent out"))] = ()
    detonators: Annotated[Count | None, Label(_("Detonators issued to them"))] = None

    def carry_out(self, ctx: Context) -> None:
        fog, names = ctx.state[Fog], tuple(_signalman(ctx, name) for name in self.signalmen)
        ctx.record(FogSetIn(fog.periods + (not fog.foggy), names, fog.foggy))
        if self.detonators:
            ctx.record(DetonatorsIssued(", ".join(names), self.detonators, ""))
        if not fog.foggy:
            note_in_diary(ctx, _("Fog set in"))


@rule(FogBegan)
def signalmen_have_given_their_assurance(ctx: Context, action: FogBegan) -> Iterator[Refusal]:
    for name in action.signalmen:
        given = ctx.state[Fog].signalmen.get(_signalman(ctx, name))
        if not (given and _assurance_holds(given, ctx.at)):
            message = _("{name} has given no assurance as a fog signalman for this season.", name=name)
            yield Refusal("no-fog-assurance", RULE, message)


class FogCleared(Fact):
    """Part III: the fog has lifted. Detonators that were exploded leave the stock."""

    NAME = "fog-cleared"
    TITLE = _("Fog cleared")
    MENU = STATION_MENU

    used: Annotated[CountOrNil, Label(_("Detonators used"))] = 0
    remarks: Remarks = None

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return ctx.state[Fog].foggy

    def carry_out(self, ctx: Context) -> None:
        if not ctx.state[Fog].foggy:
            ctx.record(FogSetIn(ctx.state[Fog].periods + 1, (), False))
        ctx.record(FogLifted(ctx.state[Fog].periods, self.used, self.remarks or ""))
        if self.used:
            _change_stock(ctx, "fog", -self.used, self.remarks)
        note_in_diary(ctx, _("Fog cleared; detonators used: {used}", used=self.used))


@rule(FogCleared)
def fog_was_entered(ctx: Context, action: FogCleared) -> Iterator[Refusal]:
    if not ctx.state[Fog].foggy:
        yield Refusal("no-fog", RULE, _("There is no entry of when this fog set in."))


class IssueDetonators(Fact):
    """Part IV: detonators are handed to a member of staff. They stay in the stock until they are used."""

    NAME = "issue-detonators"
    TITLE = _("Detonators issued")

    to: Annotated[Name, SIGNALMEN, Label(_("Issued to"))]
    quantity: Quantity
    remarks: Remarks = None

    def carry_out(self, ctx: Context) -> None:
        ctx.record(DetonatorsIssued(self.to, self.quantity, self.remarks or ""))


class DetonatorsWereTested(Fact):
    """Part IV: detonators are exploded as a test, and leave the stock."""

    NAME = "test-detonators"
    TITLE = _("Detonators tested")
    BY = STATION_MASTERS

    quantity: Quantity
    failed: Annotated[CountOrNil, Label(_("How many failed"))] = 0
    remarks: Remarks = None

    def carry_out(self, ctx: Context) -> None:
        if self.failed > self.quantity:
            raise Malformed("failed", _("At most {limit}.", limit=self.quantity))
        ctx.record(DetonatorsTested(self.quantity, self.failed, self.remarks or ""))
        _change_stock(ctx, "tested", -self.quantity, self.remarks)


def prescribed_stock(station: StationFile) -> int:
    return sum(each.quantity for each in station.equipment if "detonator" in each.item.lower())


@routine_duties.add
def october_assurance(ctx: Context) -> Iterator[RoutineDuty]:
    given = ctx.state[Fog].signalmen
    stale = [name for name, at in given.items() if at < _latest_october(ctx.now)]
    due = bool(stale) or (not given and ctx.now.astimezone(IST).month == OCTOBER)
    step = Step(AssureFogSignalman, _("Fog assurance"), {"name": stale[0]} if stale else {}, asks=("*",))
    yield RoutineDuty(_("Fog signalmen's assurance"), _("Each October"), max(given.values(), default=None), due, step)


@raises_alarms("fog")
def fog_is_on(ctx: Context) -> Iterator[Alarm]:
    if ctx.state[Fog].foggy:
        yield Alarm("fog", _("Fog"), rule=RULE, step=Step(FogCleared, _("Cleared"), asks=("*",)))


@open_items.add
def fog_and_short_stock(ctx: Context) -> Iterator[OpenItem]:
    fog, wanted = ctx.state[Fog], prescribed_stock(ctx.station)
    if fog.foggy:
        yield OpenItem(_("Fog"), _("Fog has not cleared"))
    if fog.stock < wanted:
        yield OpenItem(_("Equipment"), _("Detonators in stock: {stock} of {wanted}", stock=fog.stock, wanted=wanted))
