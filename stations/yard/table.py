"""The control table: each route with all that it needs and all that it locks."""

from dataclasses import dataclass

from stations.yard.gear import Lie, Route, by_number
from stations.yard.model import Yard


@dataclass(frozen=True)
class Row:
    route: Route
    points: tuple[Lie, ...]
    overlap_points: tuple[Lie, ...]
    isolation: tuple[Lie, ...]
    #: The tracks that are proved clear.
    tracks: tuple[str, ...]
    overlap_tracks: tuple[str, ...]
    gates: tuple[str, ...]
    crank_handles: tuple[str, ...]
    siding_keys: tuple[str, ...]
    #: The neighbour whose line clear releases the signal.
    line_clear: str | None
    #: The neighbours whose approaching train bars the route.
    barred_by_train_from: tuple[str, ...]
    conflicts: tuple[Route, ...]


def control_table(yard: Yard) -> tuple[Row, ...]:
    """One row for each route and overlap, in the order of the signals' numbers."""
    routes = sorted(yard.routes.values(), key=_order)
    return tuple(_row(yard, route, routes) for route in routes)


def _order(route: Route) -> tuple[int, str, str, str]:
    return *by_number(route.signal), route.line or route.exit, route.id


def _row(yard: Yard, route: Route, routes: list[Route]) -> Row:
    return Row(
        route=route,
        points=tuple(dict.fromkeys(lie for step in route.steps for lie in step.points)),
        overlap_points=tuple(dict.fromkeys(lie for step in route.overlap_steps for lie in step.points)),
        isolation=tuple(
            (point, position)
            for point, position in route.points.items()
            if not any((point, position) in step.points for step in (*route.steps, *route.overlap_steps))
        ),
        tracks=tuple(track for track in route.tracks if track in route.proved),
        overlap_tracks=route.overlap_tracks,
        gates=route.gates,
        crank_handles=tuple(h.name for h in yard.file.crank_handles if route.points.keys() & h.points),
        siding_keys=yard.keys_for(route),
        line_clear=route.neighbour if yard.needs_line_clear(route) else None,
        barred_by_train_from=tuple(dict.fromkeys(c for r in yard.restrictions[route.id] for c in r.while_train_from)),
        conflicts=tuple(other for other in routes if other.id in yard.conflicts[route.id]),
    )
