"""Which pieces of a drawing the locked routes light."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from operations.rules.context import Context
from operations.rules.interlocking.locking import CALLING_ON, OVERLAP_RELEASE, ROUTE_RELEASE, SUB_ROUTE_RELEASE
from operations.rules.interlocking.queries import holds, locks
from operations.rules.timers import Timer, timer
from stations.yard.gear import Route
from stations.yard.graph import Node, moves
from stations.yard.model import Yard

#: A link between two items, and the track in which that part of it lies.
Piece = tuple[frozenset[Node], str | None]


class Light(NamedTuple):
    part: Literal["route", "overlap"]
    #: Its release is being timed.
    timing: bool


def lights(ctx: Context, yard: Yard) -> dict[Piece, Light]:
    lit: dict[Piece, Light] = {}
    for _lock, hold in holds(ctx):
        route = hold.route
        releasing = any(timer(ctx.state, kind, route.id) for kind in (ROUTE_RELEASE, SUB_ROUTE_RELEASE))
        overlap_timing = releasing or timer(ctx.state, OVERLAP_RELEASE, route.id) is not None
        for link in _links(yard, route):
            for track in hold.overlap:
                lit.setdefault((link, track), Light("overlap", overlap_timing))
            for track in hold.tracks:
                lit[link, track] = Light("route", releasing)
    return lit


def _links(yard: Yard, route: Route) -> Iterator[frozenset[Node]]:
    """The way on from a route's signal, for as long as the route says how the points lie."""
    came = yard.signals[route.signal].node
    side = came.side
    assert side
    node = came.towards(side)
    while node:
        yield frozenset((came, node))
        ways = [onward for lie, onward in moves(node, side, came) if lie in (None, route.points.get(node.point))]
        if ways == [None]:
            yield frozenset((node,))
        came, node = node, next(iter(ways), None)


def timing_locks(ctx: Context, yard: Yard) -> dict[str, Timer]:
    """The timer that runs at each post. An overlap's is shown at the starter from which the overlap runs."""
    found: dict[str, Timer] = {}
    for _lock, route in locks(ctx):
        for kind in (OVERLAP_RELEASE, CALLING_ON, SUB_ROUTE_RELEASE, ROUTE_RELEASE):
            if running := timer(ctx.state, kind, route.id):
                found[yard.signals[route.exit if kind == OVERLAP_RELEASE else route.signal].post] = running
    return found
