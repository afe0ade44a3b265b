"""Piloting a train over points that are set, clamped and padlocked."""

from collections.abc import Iterator
from typing import Annotated

from operations.rules.actions import Request, after, also, rule
from operations.rules.block.arrival import TrainArrived
from operations.rules.block.departure import TrainLeft
from operations.rules.block.events import TrainEnteredSection, TrainReachedStation
from operations.rules.block.fields import KnownTrain
from operations.rules.context import Context
from operations.rules.fields import Label, NeighbourCode, PrivateNumber
from operations.rules.interlocking.conditions import describe
from operations.rules.interlocking.fields import POSITIONS, LineName, OnYard, SignalName
from operations.rules.interlocking.hooks import point_bars, setting_bars
from operations.rules.interlocking.queries import holds, line_of, locks, position, receives, starts, the_yard
from operations.rules.interlocking.state import PointMoved
from operations.rules.keys.crank_handles import KEYS_MENU, CrankPoint, handle_for, points_of
from operations.rules.keys.state import (
    Clamp,
    HandleUse,
    Keys,
    PointsClamped,
    PointsUnclamped,
    TrainPassedOverPoints,
    handles_out,
)
from operations.rules.notes import note_in_diary
from operations.rules.refusals import Malformed, Refusal
from stations.roles import STATION_MASTERS, Role
from stations.words import _
from stations.yard.gear import Route, lies
from stations.yard.schema import Position

PILOTING = "GR 3.69"


def _handles_under(ctx: Context, routes: list[Route]) -> list[HandleUse]:
    points = {point for route in routes for point in lies(route.steps)}
    return [use for use in handles_out(ctx.state) if points.intersection(points_of(ctx, use.handle))]


class ClampPoints(OnYard, Request):
    """Sign that the points beyond a signal are set, clamped and padlocked for a train that will be piloted."""

    NAME = "clamp-points"
    TITLE = _("Points clamped for a train")
    MENU = KEYS_MENU
    COSIGNED_BY = STATION_MASTERS | {Role.MAINTAINER}

    train: KnownTrain
    signal: Annotated[SignalName, Label(_("Signal that it will pass at ON"))]
    line: LineName | None = None
    to: Annotated[NeighbourCode | None, Label(_("Towards, at a junction"))] = None
    pn: Annotated[PrivateNumber | None, Label(_("Private number from the site, if any"))] = None

    def route(self, ctx: Context) -> Route:
        routes = [
            route
            for route in the_yard(ctx).routes_from[self.signal]
            if self.line in (None, route.line or route.from_line) and self.to in (None, route.neighbour)
        ]
        if not routes:
            raise Malformed(
                "line", _("No route leads from {signal} to {place}.", signal=self.signal, place=self.line or self.to)
            )
        if len({route.exit for route in routes}) > 1:
            raise Malformed("line" if routes[0].line else "to", _("{signal} has several routes.", signal=self.signal))
        return routes[0]

    def needs_cosigner(self, ctx: Context) -> bool:
        """Signal staff who hold the handle sign that they agree to the move."""
        return any(use.lent for use in _handles_under(ctx, [self.route(ctx)]))

    def carry_out(self, ctx: Context) -> None:
        route = self.route(ctx)
        points, line = lies(route.steps), route.line or route.from_line or ""
        for point, wanted in points.items():
            if position(ctx, point) != wanted:
                ctx.record(PointMoved(point, wanted))
        listed = ", ".join(f"{point} {POSITIONS[lie].english}" for point, lie in points.items())
        setting = _("{points}; line {line}", points=listed, line=line).english if line else listed
        clamp = Clamp(
            self.train, self.signal, line, receives(the_yard(ctx), route), tuple(points.items()), route.tracks
        )
        ctx.record(PointsClamped(clamp, setting, self.pn))
        note_in_diary(ctx, _("Points clamped and padlocked for {train}: {setting}", train=self.train, setting=setting))
        for use in _handles_under(ctx, [route]):
            ctx.record(TrainPassedOverPoints(use.serial, use.handle, self.train, setting, use.trains + 1, self.pn))


@rule(ClampPoints)
def points_can_be_set_and_clamped(ctx: Context, action: ClampPoints) -> Iterator[Refusal]:
    points = lies(action.route(ctx).steps)
    if not points:
        yield Refusal("no-points", "", _("There are no points beyond {signal}.", signal=action.signal))
    for point, wanted in points.items():
        if position(ctx, point) == wanted:
            continue
        if (use := handle_for(ctx, point)) and use.status == "out":
            yield from point_is_not_clamped(ctx, point, wanted)
        else:
            yield from point_bars(ctx, point, wanted)


@rule(ClampPoints)
def no_other_movement_is_in_the_way(ctx: Context, action: ClampPoints) -> Iterator[Refusal]:
    route = action.route(ctx)
    for lock, hold in holds(ctx):
        if lock.cleared and (hold.tracks | hold.overlap).intersection(route.tracks):
            message = _("The route from {route} is set over these tracks.", route=describe(hold.route))
            yield Refusal("conflicting-route", "GR 3.40", message)
    yield from (_kept_for(clamp) for clamp in ctx.state[Keys].clamps if set(clamp.tracks) & set(route.tracks))


def _kept_for(clamp: Clamp) -> Refusal:
    message = _("The way from {signal} is clamped for train {train}.", signal=clamp.signal, train=clamp.train)
    return Refusal("route-clamped", "GR 3.40", message)


@setting_bars.add
def no_piloted_train_is_in_the_way(ctx: Context, route: Route) -> Iterator[Refusal]:
    """The piloted train's own signal may still be taken off, if it has been put right."""
    for clamp in ctx.state[Keys].clamps:
        own = clamp.signal in (route.signal, the_yard(ctx).signals[route.signal].post)
        if not own and set(clamp.tracks).intersection(route.tracks + route.overlap_tracks):
            yield _kept_for(clamp)


class UnclampPoints(OnYard, Request):
    """Take the clamps off although the train has not passed. Its arrival or departure frees them unasked."""

    NAME = "unclamp-points"
    TITLE = _("Take clamps off")
    MENU = KEYS_MENU

    train: KnownTrain

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.state[Keys].clamps)

    def carry_out(self, ctx: Context) -> None:
        for clamp in ctx.state[Keys].clamps:
            if clamp.train == self.train:
                ctx.record(PointsUnclamped(clamp.train, clamp.signal))
        note_in_diary(ctx, _("Clamps taken off the points that were set for {train}", train=self.train))


@rule(UnclampPoints)
def points_are_clamped(ctx: Context, action: UnclampPoints) -> Iterator[Refusal]:
    if not any(clamp.train == action.train for clamp in ctx.state[Keys].clamps):
        yield Refusal("not-clamped", "", _("No points are clamped for {train}.", train=action.train))


@point_bars.add
def point_is_not_clamped(ctx: Context, point: str, wanted: Position) -> Iterator[Refusal]:
    for clamp in ctx.state[Keys].clamps:
        if dict(clamp.points).get(point, wanted) != wanted:
            message = _("Point {point} is clamped for train {train}.", point=point, train=clamp.train)
            yield Refusal("point-clamped", PILOTING, message)


@rule(CrankPoint)
def cranked_point_was_not_clamped(ctx: Context, action: CrankPoint) -> Iterator[Refusal]:
    yield from point_is_not_clamped(ctx, action.point, action.position)


def _clamps(ctx: Context, train: str, *, coming_in: bool) -> list[Clamp]:
    return [clamp for clamp in ctx.state[Keys].clamps if clamp.train == train and clamp.receives == coming_in]


@after(TrainReachedStation, TrainEnteredSection)
def train_has_passed_the_clamps(ctx: Context, event: TrainReachedStation | TrainEnteredSection) -> None:
    arrived = isinstance(event, TrainReachedStation)
    if (event.here and event.complete) if isinstance(event, TrainReachedStation) else event.way == "going":
        for clamp in _clamps(ctx, event.train, coming_in=arrived):
            ctx.record(PointsUnclamped(clamp.train, clamp.signal))


@also(TrainArrived, TrainLeft)
def unclamped_passage_is_noted(ctx: Context, action: TrainArrived | TrainLeft) -> None:
    """A train that went over a handle's points on no signal belongs in its register, clamping entered or not."""
    if action.heard_from or not handles_out(ctx.state) or not (end := action.end(ctx)):
        return
    yard, coming_in = the_yard(ctx), isinstance(action, TrainArrived)
    line = action.line if isinstance(action, TrainArrived) else line_of(ctx, action.train)
    ways = [
        route
        for route in yard.routes.values()
        if route.neighbour == end.neighbour
        and (receives if coming_in else starts)(yard, route)
        and line in (None, route.line or route.from_line)
    ]
    signalled = any(route in ways and lock.phase in ("off", "entered") for lock, route in locks(ctx))
    if not (signalled or _clamps(ctx, action.train, coming_in=coming_in)):
        for use in _handles_under(ctx, ways):
            ctx.record(TrainPassedOverPoints(use.serial, use.handle, action.train, "", use.trains + 1))
