"""A train that can only have been piloted, with no authority entered for it, is pointed out in red ink."""

from operations.rules.actions import also
from operations.rules.block.arrival import TrainArrived
from operations.rules.block.departure import TrainLeft
from operations.rules.context import Context
from operations.rules.failures.bars import defects, leads_into
from operations.rules.forms.state import outstanding
from operations.rules.interlocking.hooks import entry_authorities
from operations.rules.interlocking.queries import line_of, lock_of, receives, the_yard
from operations.rules.interlocking.state import Interlocking
from operations.rules.notes import note_in_diary, note_in_tsr
from stations.words import _
from stations.yard.gear import Route


def _note_if_defective(ctx: Context, train: str, neighbour: str, ways: list[Route]) -> None:
    if ctx.late or not ways or not all(any(defects(ctx, route)) for route in ways):
        return
    if any((lock := lock_of(ctx, route.id)) and lock.phase in ("entered", "arrived") for route in ways):
        return  # It passed before the signal failed.
    signal = the_yard(ctx).signals[ways[0].signal].post
    text = _(
        "{train} passed {signal}, which is defective. No written authority is entered.", train=train, signal=signal
    )
    note_in_tsr(ctx, text, red=True, neighbour=neighbour, train=train)
    note_in_diary(ctx, text)


@also(TrainLeft)
def train_piloted_out(ctx: Context, action: TrainLeft) -> None:
    if ctx.station.yard is None or (end := action.end(ctx)).way != "going":
        return
    passage = end.passage(action.train)
    if (passage and passage.authority) or outstanding(ctx.state, "T/369(3b)", action.train):
        return
    if end.neighbour not in ctx.state[Interlocking].spent:
        routes = the_yard(ctx).routes.values()
        ways = [route for route in routes if route.kind == "advanced-starter" and leads_into(route, end.neighbour)]
        _note_if_defective(ctx, action.train, end.neighbour, ways)


@also(TrainArrived)
def train_piloted_in(ctx: Context, action: TrainArrived) -> None:
    if ctx.station.yard is None or action.heard_from or (end := action.end(ctx)) is None:
        return
    if not (line_of(ctx, action.train) or any(entry_authorities(ctx, action.train))):
        yard = the_yard(ctx)
        ways = [
            route
            for route in yard.routes.values()
            if route.neighbour == end.neighbour and action.line in (None, route.line) and receives(yard, route)
        ]
        _note_if_defective(ctx, action.train, end.neighbour, ways)
