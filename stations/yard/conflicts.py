"""Which routes cannot stand together."""

from dataclasses import dataclass

from stations.yard.gear import Route, lies
from stations.yard.schema import Position


@dataclass(frozen=True, eq=False)
class Hold:
    """What a route still locks, once a train has freed some of it."""

    route: Route
    tracks: frozenset[str]
    overlap: frozenset[str]
    points: dict[str, Position]
    gates: frozenset[str]


def hold(route: Route, freed: int = 0, overlap: bool = True) -> Hold:
    steps, beyond = route.steps[freed:], route.overlap_steps if overlap else ()
    return Hold(
        route,
        frozenset(step.track for step in steps),
        frozenset(step.track for step in beyond),
        lies((*steps, *beyond)),
        frozenset(gate for step in (*steps, *beyond) for gate in step.gates),
    )


def opposed_points(one: Hold, two: Hold) -> list[str]:
    """The points that the two need in different positions."""
    return [point for point, position in one.points.items() if two.points.get(point, position) != position]


def shared_tracks(one: Hold, two: Hold) -> list[str]:
    """The tracks that both need. A starter may be set over the overlap of the home signal that leads to it."""

    def needs(this: Hold, that: Hold) -> frozenset[str]:
        continues = that.route.signal == this.route.exit and that.route.kind == "starter"
        return this.tracks if continues else this.tracks | this.overlap

    return sorted(needs(one, two) & needs(two, one))


def runs_through(one: Route, two: Route) -> bool:
    """Whether one is a calling-on route and the other the starter at its end, which would signal a train through."""
    return any(
        a.kind == "calling-on" and b.kind == "starter" and a.exit == b.signal for a, b in ((one, two), (two, one))
    )


def conflict(one: Route, two: Route) -> bool:
    first, second = hold(one), hold(two)
    return bool(shared_tracks(first, second) or opposed_points(first, second) or runs_through(one, two))
