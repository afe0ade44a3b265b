"""Lorries, trolleys and tower wagons that a station sends on T/369(3b), since its axle counters may miss them."""

from collections.abc import Iterator

from operations.rules.actions import rule
from operations.rules.block.departure import TrainLeft
from operations.rules.block.state import Passage, section
from operations.rules.context import Context
from operations.rules.display import Step, section_steps
from operations.rules.forms.prompts import issue_step
from operations.rules.interlocking.hooks import signal_bars
from operations.rules.refusals import Refusal
from stations.words import _
from stations.yard.gear import Route


def _without_paper(ctx: Context, neighbour: str) -> Iterator[Passage]:
    for passage in section(ctx.state, neighbour).passages:
        leaving = (passage.way, passage.position) == ("going", "waiting")
        if leaving and passage.kind in ctx.station.worked_on_paper and not (passage.authority or passage.following):
            yield passage


def _needs_paper(ctx: Context, passage: Passage) -> Refusal:
    message = _("{train} is a light vehicle, and must leave on T/369(3b).", train=passage.train)
    return Refusal("paper-only", ctx.station.cite("worked-on-paper"), message)


@signal_bars.add
def light_vehicles_are_not_signalled_away(ctx: Context, route: Route) -> Iterator[Refusal]:
    if route.neighbour and route.kind in ("advanced-starter", "ibs"):
        yield from (_needs_paper(ctx, passage) for passage in _without_paper(ctx, route.neighbour))


@rule(TrainLeft)
def light_vehicle_had_its_paper(ctx: Context, action: TrainLeft) -> Iterator[Refusal]:
    if action.to and not action.heard_from:
        yield from (_needs_paper(ctx, p) for p in _without_paper(ctx, action.to) if p.train == action.train)


@section_steps.add
def paper_for_a_light_vehicle(ctx: Context, neighbour: str) -> Iterator[Step]:
    for passage in _without_paper(ctx, neighbour):
        if passage.clearance == "granted":
            label = _("T/369(3b) for {train}", train=passage.train)
            yield issue_step("T/369(3b)", label, 25, train=passage.train, to=neighbour)
