"""Stabled loads: securing them, blocking their lines, and watching the track circuits afterwards (GR 5.23)."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Annotated

from operations.rules.actions import Fact, Request, after, rule
from operations.rules.block.events import TrainEnteredSection, TrainReachedStation
from operations.rules.block.fields import KnownTrain, Line
from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, open_items, raises_alarms
from operations.rules.events import Event, event
from operations.rules.fields import Label, Name, OneOf, PrivateNumber, Train
from operations.rules.interlocking.lines import BlockLine, UnblockLine
from operations.rules.interlocking.queries import line_is_blocked, line_of, routes_cleared
from operations.rules.private_numbers import give_pn
from operations.rules.refusals import Refusal
from operations.rules.state import State, part, without
from operations.rules.station_books.common import STATION_MENU, Count, Remarks, note_in_red
from stations.words import Text, _
from stations.yard.model import yard_of

LONG_STABLING = timedelta(hours=10)
TRAINS_WATCHED = 5

SECURING: dict[str, Text] = {
    "chains": _("Chained and padlocked"),
    "wedges": _("Wedges or skids placed"),
    "coupled": _("Vehicles coupled together"),
    "hand-brakes": _("Hand brakes applied at both ends"),
    "points-clamped": _("Points set against the line, clamped and padlocked"),
}


@dataclass(frozen=True, slots=True)
class Load:
    serial: int
    line: str
    since: datetime
    #: Whether the line's block goes when its loads do. One placed for another reason stays.
    owns_block: bool


@part("stabling")
class Stabled:
    serial: int = 0
    loads: dict[str, Load] = field(default_factory=dict)
    #: For each line on which a load stood long, how many more trains are to be watched over its track circuits.
    watched: dict[str, int] = field(default_factory=dict)


@event("load-stabled")
class LoadStabled(Event):
    serial: int
    train: str
    line: str
    vehicles: int | None
    live_engine: bool
    securing: tuple[str, ...]
    secured_by: str
    pn_given: int | None
    pn_heard: int | None
    owns_block: bool

    def apply(self, state: State, at: datetime) -> State:
        loads = {**state[Stabled].loads, self.train: Load(self.serial, self.line, at, self.owns_block)}
        return state.change(Stabled, serial=self.serial, loads=loads)


@event("stabled-load-cleared")
class LoadCleared(Event):
    serial: int
    train: str
    remarks: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Stabled, loads=without(state[Stabled].loads, self.train))


@event("track-circuits-watched")
class TracksWatched(Event):
    line: str
    trains_left: int

    def apply(self, state: State, at: datetime) -> State:
        others = without(state[Stabled].watched, self.line)
        return state.change(Stabled, watched={**others, self.line: self.trains_left} if self.trains_left else others)


def loads_on(ctx: Context, line: str) -> dict[str, Load]:
    return {train: load for train, load in ctx.state[Stabled].loads.items() if load.line == line}


def _kind_of_line(ctx: Context, line: str) -> str | None:
    yard = yard_of(ctx.station)
    return yard.lines[line].kind if yard and line in yard.lines else None


class StableLoad(Request):
    """Leave a train or vehicles standing on a line, secured. The line is blocked until they are cleared."""

    NAME = "stable-load"
    TITLE = _("Stable a load")
    MENU = STATION_MENU
    MAY_BE_LATE = True

    train: Annotated[KnownTrain, Label(_("Train or load"))]
    line: Line
    vehicles: Annotated[Count | None, Label(_("Number of vehicles"))] = None
    live_engine: Annotated[bool, Label(_("A live engine is attached"))] = False
    securing: Annotated[tuple[Name, ...], OneOf(lambda ctx: SECURING), Label(_("How it is secured"))] = ()
    secured_by: Annotated[Name | None, Label(_("Secured by"))] = None
    control_pn: Annotated[PrivateNumber | None, Label(_("Section controller's private number"))] = None

    def carry_out(self, ctx: Context) -> None:
        blocks = bool(ctx.station.yard) and not line_is_blocked(ctx, self.line)
        tells_control = ctx.station.stabling.assure_control or self.control_pn is not None
        pn = give_pn(ctx, _("Stabled load secured"), train=self.train, to="Control") if tells_control else None
        ctx.record(
            LoadStabled(
                serial=ctx.state[Stabled].serial + 1,
                train=self.train,
                line=self.line,
                vehicles=self.vehicles,
                live_engine=self.live_engine,
                securing=tuple(way for way in SECURING if way in self.securing),
                secured_by=self.secured_by or "",
                pn_given=pn,
                pn_heard=self.control_pn,
                owns_block=blocks or any(load.owns_block for load in loads_on(ctx, self.line).values()),
            )
        )
        if blocks:
            ctx.perform(BlockLine(line=self.line, reason=_("stabled load {train}", train=self.train).english))
        else:
            note_in_red(ctx, _("Line {line} blocked: stabled load {train}", line=self.line, train=self.train))


@rule(StableLoad)
def load_is_not_yet_stabled(ctx: Context, action: StableLoad) -> Iterator[Refusal]:
    if load := ctx.state[Stabled].loads.get(action.train):
        message = _("{train} is already stabled on line {line}.", train=action.train, line=load.line)
        yield Refusal("already-stabled", "", message)


@rule(StableLoad)
def main_line_load_has_a_live_engine(ctx: Context, action: StableLoad) -> Iterator[Refusal]:
    on_main = _kind_of_line(ctx, action.line) == "main"
    if on_main and ctx.station.stabling.live_engine_on_main_line and not action.live_engine:
        message = _("No train may be stabled on the main line here without a live engine.")
        yield Refusal("no-live-engine", ctx.station.cite("main-line-stabling"), message)


@rule(StableLoad)
def load_is_secured(ctx: Context, action: StableLoad) -> Iterator[Refusal]:
    local, cited = ctx.station.stabling, ctx.station.cite("stabling", "GR 5.23")
    for way in local.securing:
        if way not in action.securing:
            yield Refusal("not-secured", cited, _("Still to be done: {securing}.", securing=SECURING[way]))
    if not (local.securing or action.securing):
        yield Refusal("not-secured", cited, _("A stabled load must be secured against rolling."))
    if local.assure_control and action.control_pn is None:
        message = _("The section controller must be assured of the securing, under private numbers.")
        yield Refusal("control-not-assured", cited, message)


def _stabled(ctx: Context) -> dict[str, Text]:
    loads = ctx.state[Stabled].loads.items()
    return {train: _("{train} on line {line}", train=train, line=load.line) for train, load in loads}


class ClearStabledLoad(Fact):
    """A stabled load's securing has been taken off, and it is moved or ready to leave."""

    NAME = "clear-stabled-load"
    TITLE = _("Clear a stabled load")
    MENU = STATION_MENU

    train: Annotated[Train, OneOf(_stabled), Label(_("Train or load"))]
    remarks: Remarks = None

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.state[Stabled].loads)

    def carry_out(self, ctx: Context) -> None:
        _clear(ctx, self.train, self.remarks or "", unblock=True)


def _clear(ctx: Context, train: str, remarks: str, *, unblock: bool) -> None:
    load = ctx.state[Stabled].loads[train]
    ctx.record(LoadCleared(load.serial, train, remarks))
    note_in_red(ctx, _("Stabled load {train} cleared from line {line}", train=train, line=load.line))
    if unblock and load.owns_block and line_is_blocked(ctx, load.line) and not loads_on(ctx, load.line):
        ctx.perform(UnblockLine(line=load.line))
    if ctx.at - load.since > LONG_STABLING and _kind_of_line(ctx, load.line) in ("main", "loop"):
        ctx.record(TracksWatched(load.line, TRAINS_WATCHED))


@rule(UnblockLine)
def no_load_is_stabled(ctx: Context, action: UnblockLine) -> Iterator[Refusal]:
    for train in loads_on(ctx, action.line):
        message = _("{train} is stabled on line {line}. Clear the load first.", train=train, line=action.line)
        yield Refusal("load-stabled", ctx.station.cite("stabling", "SR 5.23.01"), message)


@after(TrainEnteredSection)
def load_left_uncleared(ctx: Context, event: TrainEnteredSection) -> None:
    """The line stays blocked until the station master has seen it clear."""
    if event.way == "going" and event.train in ctx.state[Stabled].loads:
        message = _("Train {train} left with no entry that its securing was taken off.", train=event.train)
        _clear(ctx, event.train, message.english, unblock=False)
        ctx.irregular(Refusal("left-while-stabled", ctx.station.cite("stabling", "GR 5.23"), message), event.train)


@after(TrainReachedStation)
def one_more_train_watched(ctx: Context, event: TrainReachedStation) -> None:
    line = event.line or line_of(ctx, event.train) or ""
    if event.here and event.complete and (left := ctx.state[Stabled].watched.get(line)):
        ctx.record(TracksWatched(line, left - 1))


@raises_alarms("watch-track-circuits")
def watch_as_a_train_is_signalled_in(ctx: Context) -> Iterator[Alarm]:
    watched = ctx.state[Stabled].watched
    for line in dict.fromkeys(route.line for route in routes_cleared(ctx) if route.line in watched):
        text = _("Watch the track circuits of line {line}", line=line)
        yield Alarm("watch-track-circuits", text, rule=ctx.station.cite("long-stabling"))


@open_items.add
def stabled_loads(ctx: Context) -> Iterator[OpenItem]:
    topic = _("Stabled loads")
    yield from (OpenItem(topic, text) for text in _stabled(ctx).values())
    for line, left in ctx.state[Stabled].watched.items():
        yield OpenItem(topic, _("Watch the track circuits of line {line}; trains to go: {left}", line=line, left=left))
