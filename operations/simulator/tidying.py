"""What a station master does between trains, and what is put right on finding the desk as another left it."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from pydantic import ValidationError

from operations.rules.abnormal.prompts import steps_at_an_obstruction, steps_back_to_normal
from operations.rules.actions import Action
from operations.rules.axle_counters.prompts import steps_for as reset_steps
from operations.rules.axle_counters.state import AxleCounters
from operations.rules.block.prompts import block_alarms, steps_for_holds
from operations.rules.block.state import section
from operations.rules.cautions.prompts import messages_to_acknowledge
from operations.rules.context import Context
from operations.rules.display import Step
from operations.rules.interlocking.lines import signals_leading_to
from operations.rules.interlocking.points import MovePoint
from operations.rules.interlocking.prompts import route_alarms, yard_alarms
from operations.rules.interlocking.queries import locks, position, receives, the_yard
from operations.rules.interlocking.sections import approaching
from operations.rules.interlocking.signals import CancelSignal
from operations.rules.interlocking.state import Interlocking, PointMoved
from operations.rules.interlocking.tracks import TrackChanged
from operations.simulator.trains import Trains
from stations.words import _
from stations.yard.gear import Route
from stations.yard.schema import Position


def taken(step: Step, **more: Any) -> Iterator[Action]:
    """The action behind one of the desk's buttons, if nothing is left to be typed but a reason."""
    required, fields = step.action.model_fields.get("reason"), {**step.fields, **more}
    if required and required.is_required():
        fields.setdefault("reason", _("To resume normal working").english)
    with suppress(ValidationError):
        yield step.action.model_validate({name: value for name, value in fields.items() if value is not None})


def strays(ctx: Context, trains: Trains) -> Iterator[TrackChanged]:
    """Tracks that show occupied under no train, as a restart in mid-move leaves them."""
    if not trains.runs:
        yield from (TrackChanged(track=track, occupied=False) for track in ctx.state[Interlocking].detected)


def chores(ctx: Context, trains: Trains) -> Iterator[Action]:
    for source in (block_alarms, messages_to_acknowledge, yard_alarms, route_alarms):
        for alarm in source(ctx):
            if alarm.step:
                yield from taken(alarm.step)
    for neighbour in ctx.station.sections:
        for step in (*steps_for_holds(ctx, neighbour), *_answers(ctx, neighbour)):
            if "heard_from" not in step.fields:
                yield from taken(step)
    for lock, route in locks(ctx):
        if lock.cleared and not trains.runs and not _wanted(ctx, route):
            yield CancelSignal(signal=route.signal)
    yield from _points_against_occupied_lines(ctx)


def _answers(ctx: Context, neighbour: str) -> Iterator[Step]:
    """This end's part in whatever the other end has begun. The player begins nothing abnormal itself."""
    steps = steps_at_an_obstruction(ctx, neighbour)
    yield from (step for step in steps if step.action.NAME in ("concur-obstruction", "accept-single-line"))
    yield from steps_back_to_normal(ctx, neighbour)
    for outage in ctx.state[AxleCounters].outages:
        if outage.neighbour == neighbour and outage.reset_there and not outage.reset_here:
            yield from islice(reset_steps(ctx, outage), 1)


def _wanted(ctx: Context, route: Route) -> bool:
    if route.kind == "shunt" or route.neighbour is None:
        return False
    if receives(the_yard(ctx), route):
        return approaching(ctx, route.neighbour) is not None
    at_hand = ("waiting", "before-ibs") if route.kind == "ibs" else ("waiting",)
    return any(p.way == "going" and p.position in at_hand for p in section(ctx.state, route.neighbour).passages)


def _exposed(ctx: Context) -> int:
    return sum(len([*signals_leading_to(ctx, line)]) for line in ctx.state[Interlocking].watched)


def _points_against_occupied_lines(ctx: Context) -> Iterator[MovePoint]:
    """Each move that leaves fewer ways on to an occupied line."""
    if not (exposed := _exposed(ctx)):
        return
    for name, point in the_yard(ctx).points.items():
        if not (point.key or point.emergency or point.slip_siding):
            other: Position = "normal" if position(ctx, name) == "reverse" else "reverse"
            if _exposed(Context(ctx.station, PointMoved(name, other).apply(ctx.state, ctx.now), ctx.now)) < exposed:
                yield MovePoint(point=name, position=other)
