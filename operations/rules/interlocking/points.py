"""Moving a point singly, siding keys and ground frames, and the station master's key."""

from collections.abc import Iterator
from typing import Annotated

from operations.rules.actions import Request, rule
from operations.rules.block.state import section
from operations.rules.context import Context
from operations.rules.counters.readings import advance_counter
from operations.rules.fields import Label, Name, Reason
from operations.rules.interlocking.conditions import describe, local_rule, point_zone_is_clear
from operations.rules.interlocking.fields import POSITIONS, Lie, OnPanel, OnYard, PointName, gear
from operations.rules.interlocking.hooks import point_bars
from operations.rules.interlocking.queries import holds, position, the_yard, trains_on
from operations.rules.interlocking.state import Interlocking, PanelKeyTurned, PointMoved, SidingKeyMoved
from operations.rules.notes import note_in_diary
from operations.rules.refusals import Refusal
from stations.words import _


class MovePoint(OnPanel):
    """Move a point. Emergency operation overrides a failed track circuit, but never a route."""

    NAME = "move-point"
    TITLE = _("Move a point")

    point: PointName
    position: Lie
    emergency: Annotated[bool, Label(_("Emergency operation: I have seen that the point zone is clear"))] = False
    reason: Reason | None = None

    def carry_out(self, ctx: Context) -> None:
        if position(ctx, self.point) != self.position:
            ctx.record(PointMoved(self.point, self.position))
        if self.emergency:
            text = _("Emergency operation of point {point} to {lie}", point=self.point, lie=POSITIONS[self.position])
            advance_counter(ctx, "point-operation", text, self.reason or "")


@rule(MovePoint)
def point_is_free(ctx: Context, action: MovePoint) -> Iterator[Refusal]:
    yield from point_bars(ctx, action.point, action.position)


@rule(MovePoint)
def nothing_stands_on_the_point(ctx: Context, action: MovePoint) -> Iterator[Refusal]:
    yard = the_yard(ctx)
    point = yard.points[action.point]
    reported = any(trains_on(ctx, yard.line_of[track]) for track in point.tracks if track in yard.line_of)
    if not action.emergency or (reported and not point.key):
        yield from point_zone_is_clear(ctx, action.point)


@rule(MovePoint)
def emergency_operation_has_a_reason(ctx: Context, action: MovePoint) -> Iterator[Refusal]:
    if action.emergency and not action.reason:
        message = _("An emergency operation needs a reason for the counter register.")
        yield Refusal("reason-missing", ctx.station.cite("emergency-point-operation"), message)


@rule(MovePoint)
def hand_point_has_its_key(ctx: Context, action: MovePoint) -> Iterator[Refusal]:
    yard = the_yard(ctx)
    if (key := yard.points[action.point].key) and key not in ctx.state[Interlocking].keys_out:
        message = _("Point {point} is worked by hand, with siding key {key}.", point=action.point, key=key)
        yield Refusal("siding-key-in", local_rule(ctx, yard.siding_keys[key].rule), message)


@rule(MovePoint)
def slip_siding_is_released_by_the_block(ctx: Context, action: MovePoint) -> Iterator[Refusal]:
    neighbour = the_yard(ctx).points[action.point].slip_siding
    if neighbour and action.position == "reverse" and not action.emergency and section_is_idle(ctx, neighbour):
        message = _(
            "Point {point} stays set for the slip siding while the section to {station} is closed.",
            point=action.point,
            station=ctx.name_of(neighbour),
        )
        yield Refusal("slip-siding", ctx.station.cite("slip-siding"), message)


def section_is_idle(ctx: Context, neighbour: str) -> bool:
    here = section(ctx.state, neighbour)
    return not here.holds and all(p.position == "waiting" and p.clearance == "asked" for p in here.passages)


SidingKey = Annotated[
    Name,
    gear("siding-key", lambda yard: {name: key.title or name for name, key in yard.siding_keys.items()}),
    Label(_("Siding key or ground frame")),
]


class OnSidingKey(OnPanel):
    key: SidingKey

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.station.yard and ctx.station.yard.siding_keys)


class ReleaseSidingKey(OnSidingKey):
    """Give out a siding key or a ground frame's slot. The signals that need it stay at ON until it is back."""

    NAME = "release-siding-key"
    TITLE = _("Release a siding key")

    reason: Reason | None = None

    def carry_out(self, ctx: Context) -> None:
        ctx.record(SidingKeyMoved(self.key, out=True))
        if self.reason:
            note_in_diary(ctx, _("Siding key {key} released: {reason}", key=self.key, reason=self.reason))
        else:
            note_in_diary(ctx, _("Siding key {key} released", key=self.key))


class RestoreSidingKey(OnSidingKey):
    """Take a siding key or a slot back, which locks its points."""

    NAME = "restore-siding-key"
    TITLE = _("Take back a siding key")

    def carry_out(self, ctx: Context) -> None:
        ctx.record(SidingKeyMoved(self.key, out=False))
        note_in_diary(ctx, _("Siding key {key} taken back", key=self.key))


@rule(ReleaseSidingKey)
def siding_key_is_free(ctx: Context, action: ReleaseSidingKey) -> Iterator[Refusal]:
    yard = the_yard(ctx)
    key = yard.siding_keys[action.key]
    if key.name in ctx.state[Interlocking].keys_out:
        yield Refusal("siding-key-out", "", _("Siding key {key} is out.", key=key.name))
    for lock, hold in holds(ctx):
        if hold.points.keys() & key.points or (hold.route.signal in key.signals and lock.phase != "arrived"):
            text = _("Siding key {key} is locked by the route from {route}.", key=key.name, route=describe(hold.route))
            yield Refusal("siding-key-locked", local_rule(ctx, key.rule), text)


@rule(RestoreSidingKey)
def siding_is_set_back(ctx: Context, action: RestoreSidingKey) -> Iterator[Refusal]:
    key = the_yard(ctx).siding_keys[action.key]
    if key.name not in ctx.state[Interlocking].keys_out:
        yield Refusal("siding-key-in", "", _("Siding key {key} is not out.", key=key.name))
    for point in key.points:
        if not key.ground_frame and position(ctx, point) == "reverse":
            message = _("The key cannot be drawn until point {point} is normal.", point=point)
            yield Refusal("hand-point", local_rule(ctx, key.rule), message)


class LockPanel(OnPanel):
    """Take out the station master's key. Signals can still be put back, and trains still release their routes."""

    NAME = "lock-panel"
    TITLE = _("Lock the panel")

    def carry_out(self, ctx: Context) -> None:
        the_yard(ctx)
        ctx.record(PanelKeyTurned(locked=True))


class UnlockPanel(OnYard, Request):
    """Put the station master's key back in."""

    NAME = "unlock-panel"
    TITLE = _("Unlock the panel")

    def carry_out(self, ctx: Context) -> None:
        ctx.record(PanelKeyTurned(locked=False))


@rule(UnlockPanel)
def panel_is_locked(ctx: Context, action: UnlockPanel) -> Iterator[Refusal]:
    if not ctx.state[Interlocking].panel_locked:
        yield Refusal("panel-unlocked", "", _("The panel is not locked."))
