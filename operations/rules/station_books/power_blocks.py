"""Power blocks: no electric engine may enter a line or a section whose overhead equipment is dead.

The system does not know how a train is hauled. So each is taken to be electric until the station master says
otherwise, except for the kinds that never are.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated, Self

from operations.rules.actions import Action, Fact, Request, after, rule, upkeep
from operations.rules.block.departure import TrainLeft
from operations.rules.block.ends import End, far_end, kind_of
from operations.rules.block.events import TrainReachedStation
from operations.rules.block.fields import KnownTrain, line_named, station_lines
from operations.rules.block.line_clear import AskLineClear, GrantLineClear
from operations.rules.block.state import Way, direction_of, passages, section
from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms, section_notes
from operations.rules.events import Event, event
from operations.rules.fields import Label, Name, NeighbourCode, OneOf, PrivateNumber, Reason
from operations.rules.forms.actions import IssueForm
from operations.rules.interlocking.hooks import signal_bars
from operations.rules.interlocking.queries import locks
from operations.rules.private_numbers import give_pn
from operations.rules.refusals import Malformed, Refusal
from operations.rules.state import State, part, without
from operations.rules.station_books.common import STATION_MENU, note_in_red
from stations.words import Text, _
from stations.yard.gear import Route

NEVER_ELECTRIC = ("tower-wagon", "track-machine", "motor-trolley", "push-trolley", "material-lorry")
#: The written authorities on which a train enters a section, and those on which it enters a line of the yard.
LEAVING_FORMS = ("T/369(3b)", "T/511", "T/512", "T/A 602", "T/B 602", "T/C 602", "T/D 602", "T/G 602", "T/H 602")
RECEIVING_FORMS = ("T/369(3b)", "T/509", "T/510")
DIRECTIONS: dict[str, Text] = {"up": _("Up"), "down": _("Down")}


@dataclass(frozen=True, slots=True)
class PowerBlock:
    serial: int
    lines: tuple[str, ...]
    neighbour: str
    #: The one line of a double-line section that it covers. Empty is both.
    direction: str
    #: The train that is declared not to be electric, and whether its movement has begun.
    admits: str = ""
    moving: bool = False


@part("power-blocks")
class PowerBlocks:
    serial: int = 0
    in_force: dict[str, PowerBlock] = field(default_factory=dict)


@event("power-block-imposed")
class PowerBlockImposed(Event):
    block: PowerBlock
    area: str
    reason: str
    asked_by: str
    emergency: bool
    pn_given: int
    pn_heard: int | None

    def apply(self, state: State, at: datetime) -> State:
        serial = self.block.serial
        return state.put(PowerBlocks(serial, {**state[PowerBlocks].in_force, str(serial): self.block}))


@event("power-block-admission")
class AdmissionChanged(Event):
    """With no train, the movement is over and the block bars everything again."""

    serial: int
    train: str
    moving: bool = False

    def apply(self, state: State, at: datetime) -> State:
        blocks = state[PowerBlocks].in_force
        changed = replace(blocks[str(self.serial)], admits=self.train, moving=self.moving)
        return state.change(PowerBlocks, in_force={**blocks, str(self.serial): changed})


@event("power-block-cancelled")
class PowerBlockCancelled(Event):
    serial: int
    pn_given: int
    pn_heard: int | None

    def apply(self, state: State, at: datetime) -> State:
        return state.change(PowerBlocks, in_force=without(state[PowerBlocks].in_force, str(self.serial)))


def area_of(ctx: Context, block: PowerBlock) -> Text:
    if not block.neighbour:
        return _("line {lines}", lines=", ".join(block.lines))
    ends = f"{ctx.code}–{block.neighbour}"
    if block.direction:
        return _("section {ends}, {direction} line", ends=ends, direction=DIRECTIONS[block.direction])
    return _("section {ends}", ends=ends)


def _covers(ctx: Context, block: PowerBlock, neighbour: str, way: Way) -> bool:
    return block.neighbour == neighbour and block.direction in ("", direction_of(ctx.station.sections[neighbour], way))


def _movements(ctx: Context, block: PowerBlock) -> Iterator[str]:
    """The signals, or the trains, that hold an authority into a block's area or are running in it."""
    if block.lines:
        yield from (route.signal for lock, route in locks(ctx) if route.line in block.lines and lock.phase != "arrived")
    for neighbour, passage in passages(ctx.state):
        if _covers(ctx, block, neighbour, passage.way) and passage.kind not in NEVER_ELECTRIC:
            yield passage.train


def _note(ctx: Context, block: PowerBlock, text: Text, pn: int | None = None) -> None:
    note_in_red(ctx, text, pn)
    if block.neighbour and (other := far_end(ctx, block.neighbour)):
        note_in_red(other, text)


ON_LINES = OneOf(lambda ctx: dict(station_lines(ctx)), lambda ctx, typed: next(line_named(ctx, typed), None), open=True)
HeardPn = Annotated[PrivateNumber | None, Label(_("Their private number"))]


class Imposing(Action):
    MENU = STATION_MENU

    lines: Annotated[tuple[Name, ...], ON_LINES, Label(_("Lines of the yard"))] = ()
    neighbour: Annotated[NeighbourCode | None, Label(_("Or the section to"))] = None
    direction: Annotated[Name | None, OneOf(lambda ctx: DIRECTIONS), Label(_("On double line, only this line"))] = None
    reason: Reason
    asked_by: Annotated[Name | None, Label(_("Asked for by"))] = None
    pn: HeardPn = None

    def completed(self, ctx: Context) -> Self:
        if bool(self.lines) == bool(self.neighbour):
            raise Malformed("lines", _("Name either lines of the yard or a section."))
        return self

    def block(self, ctx: Context) -> PowerBlock:
        double = self.neighbour and ctx.station.sections[self.neighbour].double
        direction = self.direction if double else None
        serial = ctx.state[PowerBlocks].serial + 1
        return PowerBlock(serial, tuple(dict.fromkeys(self.lines)), self.neighbour or "", direction or "")

    def carry_out(self, ctx: Context) -> None:
        block = self.block(ctx)
        area, pn = area_of(ctx, block), give_pn(ctx, _("Power block"), to=self.asked_by or "Control")
        ctx.record(PowerBlockImposed(block, area.english, self.reason, self.asked_by or "", self.IS_FACT, pn, self.pn))
        _note(ctx, block, _("Power block on {area}: {reason}", area=area, reason=self.reason), pn)


class GrantPowerBlock(Imposing, Request):
    """Grant a power block on lines of the yard or on a section, under private numbers."""

    NAME = "grant-power-block"
    TITLE = _("Grant a power block")


class EmergencyPowerBlock(Imposing, Fact):
    """The overhead supply is faulty or switched off. It is treated as a power block, whatever is moving."""

    NAME = "emergency-power-block"
    TITLE = _("Emergency power block")


@rule(GrantPowerBlock)
def nothing_is_moving_into_the_area(ctx: Context, action: GrantPowerBlock) -> Iterator[Refusal]:
    if moving := ", ".join(dict.fromkeys(_movements(ctx, action.block(ctx)))):
        message = _("A movement into that area is not over: {movements}.", movements=moving)
        yield Refusal("movement-in-area", ctx.station.cite("power-block"), message)


def _in_force(ctx: Context) -> dict[str, Text]:
    blocks = ctx.state[PowerBlocks].in_force.items()
    return {key: _("Power block {number} on {area}", number=key, area=area_of(ctx, block)) for key, block in blocks}


class OnPowerBlock(Request):
    MENU = STATION_MENU

    block: Annotated[Name, OneOf(_in_force), Label(_("Power block"))]

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.state[PowerBlocks].in_force)


class AdmitNonElectric(OnPowerBlock):
    """Let one train or engine that is not electric into the area of a power block."""

    NAME = "admit-non-electric"
    TITLE = _("Admit a diesel under a power block")

    train: Annotated[KnownTrain, Label(_("Train or engine, which is not electric"))]

    def carry_out(self, ctx: Context) -> None:
        block = ctx.state[PowerBlocks].in_force[self.block]
        ctx.record(AdmissionChanged(block.serial, self.train))
        text = _("{train} is not electric, and may enter {area}", train=self.train, area=area_of(ctx, block))
        _note(ctx, block, text)


class CancelPowerBlock(OnPowerBlock):
    """The overhead equipment is live again."""

    NAME = "cancel-power-block"
    TITLE = _("Cancel a power block")
    MAY_BE_LATE = True

    pn: HeardPn = None

    def carry_out(self, ctx: Context) -> None:
        block, pn = ctx.state[PowerBlocks].in_force[self.block], give_pn(ctx, _("Power block cancelled"), to="Control")
        ctx.record(PowerBlockCancelled(block.serial, pn, self.pn))
        _note(ctx, block, _("Power block on {area} cancelled", area=area_of(ctx, block)), pn)


@upkeep
def an_admission_is_for_one_movement(ctx: Context) -> None:
    for block in ctx.state[PowerBlocks].in_force.values():
        if block.admits:
            moving = any(block.lines or name == block.admits for name in _movements(ctx, block))
            if moving != block.moving:
                ctx.record(AdmissionChanged(block.serial, block.admits if moving else "", moving))


def _barred(ctx: Context, block: PowerBlock) -> Refusal:
    message = _("No electric engine may enter {area}: it is under a power block.", area=area_of(ctx, block))
    return Refusal("power-block", ctx.station.cite("power-block"), message)


def bars_on(here: End, train: str, kind: str | None = None) -> Iterator[Refusal]:
    """The power blocks, held at either end, that keep a train out of one line of a section."""
    for end in here.both():
        for block in end.ctx.state[PowerBlocks].in_force.values():
            if _covers(end.ctx, block, end.neighbour, end.way) and block.admits != train:
                passage = here.passage(train)
                if (passage.kind if passage else kind or kind_of(here.ctx, train)) not in NEVER_ELECTRIC:
                    yield _barred(end.ctx, block)


@rule(AskLineClear, TrainLeft)
def section_is_live(ctx: Context, action: AskLineClear | TrainLeft) -> Iterator[Refusal]:
    yield from bars_on(action.end(ctx), action.train, action.kind)


@rule(GrantLineClear)
def section_is_still_live(ctx: Context, action: GrantLineClear) -> Iterator[Refusal]:
    if end := action.end(ctx):
        yield from bars_on(end, action.train)


@rule(IssueForm)
def paper_leads_under_live_wire(ctx: Context, action: IssueForm) -> Iterator[Refusal]:
    if action.to and action.form in LEAVING_FORMS:
        yield from bars_on(End(ctx, action.to, "going"), action.train, action.kind)
    elif action.form in RECEIVING_FORMS:
        for block in ctx.state[PowerBlocks].in_force.values():
            if action.line in block.lines and block.admits != action.train:
                yield _barred(ctx, block)


@after(TrainReachedStation)
def admitted_train_has_come_in(ctx: Context, event: TrainReachedStation) -> None:
    for block in ctx.state[PowerBlocks].in_force.values():
        if event.here and block.lines and block.admits == event.train and not block.moving:
            ctx.record(AdmissionChanged(block.serial, ""))


@signal_bars.add
def route_is_live(ctx: Context, route: Route) -> Iterator[Refusal]:
    for block in ctx.state[PowerBlocks].in_force.values():
        if route.line in block.lines and not block.admits:
            yield _barred(ctx, block)
    if route.neighbour and route.line is None:
        for passage in section(ctx.state, route.neighbour).passages:
            if passage.way == "going" and passage.position == "waiting":
                yield from bars_on(End(ctx, route.neighbour, "going"), passage.train)


def _on_section(ctx: Context, neighbour: str) -> Iterator[tuple[Context, PowerBlock]]:
    for end in End(ctx, neighbour, "going").both():
        yield from ((end.ctx, b) for b in end.ctx.state[PowerBlocks].in_force.values() if b.neighbour == end.neighbour)


@section_notes.add
def power_block_on_the_card(ctx: Context, neighbour: str) -> Iterator[Text]:
    if any(_on_section(ctx, neighbour)):
        yield _("Power block")


@raises_alarms("power-block")
def collars(ctx: Context) -> Iterator[Alarm]:
    for key, block in ctx.state[PowerBlocks].in_force.items():
        step = Step(CancelPowerBlock, _("Cancel"), {"block": key}, asks=("*",))
        yield Alarm("power-block", _("Power block: {area}", area=area_of(ctx, block)), step=step)


@open_items.add
def power_blocks_in_force(ctx: Context) -> Iterator[OpenItem]:
    yield from (OpenItem(_("Power"), text) for text in _in_force(ctx).values())
    for neighbour in ctx.station.sections:
        for holder, block in _on_section(ctx, neighbour):
            if holder is not ctx:
                yield OpenItem(_("Power"), _("Power block: {area}", area=area_of(holder, block)))
