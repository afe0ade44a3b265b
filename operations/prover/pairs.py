"""Which pairs of routes must be multiplied out, and which of those are alike but for their names."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

from operations.prover.movements import Movement
from stations.yard.model import Yard

Pair = tuple[Movement, Movement]


def _releases(one: Movement, two: Movement) -> bool:
    """Whether the train or the timer of one route can release another."""
    onward = two.way.signal.kind == "home" and two.way.leads_to(one.way) and one.way.signal.kind != "shunt"
    return onward or one.way.calls_on_for(two.way)


def _shape(yard: Yard, pair: Pair) -> object:
    """All that the rules and the checker know of a pair, with tracks numbered in the order met.

    A point or a gate is known only by the part that it plays, so two that play the same part count as one.
    It does not matter which way a point is wanted, only whether both routes want it the same way.
    """
    numbers: dict[str | None, int] = {None: 0}

    def numbered(*tracks: str | None) -> tuple[int, ...]:
        return tuple(numbers.setdefault(track, len(numbers)) for track in tracks)

    first_lie: dict[str, bool] = {}

    def alike(point: str, reverse: bool) -> bool:
        return first_lie.setdefault(point, reverse) == reverse

    outline: list[object] = []
    parts: defaultdict[tuple[str, str], set[object]] = defaultdict(set)
    for n, movement in enumerate(pair):
        way, route = movement.way, yard.routes[movement.name]
        outline += [route.kind, route.throat, route.home_step, route.overlap, way.berth, movement.prepare]
        outline += [numbered(way.signal.approach, *way.tracks, way.beyond), numbered(*route.tracks, route.beyond)]
        outline += [numbered(*route.overlap_tracks), frozenset(numbered(*sorted(way.overlap.tracks)))]
        for place, step in enumerate((*route.steps, *route.overlap_steps)):
            for point, position in (*step.points, *step.isolation):
                parts["point", point].add((n, "locked", place, alike(point, position == "reverse")))
            for gate in step.gates:
                parts["gate", gate].add((n, "closed", place))
        for place, ground in enumerate((*way.ahead, way.overlap)):
            for point, reverse in ground.lies:
                parts["point", point].add((n, "needed", place, alike(point, reverse)))
            for gate in ground.gates:
                parts["gate", gate].add((n, "crossed", place))
    for point in first_lie:
        within = frozenset(numbers[track] for track in yard.points[point].tracks if track in numbers)
        parts["point", point].add((within, bool(yard.points[point].key)))
    tracks = tuple((track in yard.plain, track in yard.line_of) for track in numbers)
    return tuple(outline), tracks, frozenset(map(frozenset, parts.values()))


def to_multiply(yard: Yard, movements: Sequence[Movement]) -> Iterator[Pair]:
    """One pair of each shape in which a route can release the other."""
    shapes: dict[object, Pair] = {}
    for one, two in combinations(movements, 2):
        for pair in ((one, two), (two, one)):
            if _releases(*pair) and shapes.setdefault(_shape(yard, pair), pair) is pair:
                yield pair
