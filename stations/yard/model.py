"""A yard, derived once from its station file."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Literal

from stations.files.schema import StationFile
from stations.words import fold
from stations.yard.conflicts import Hold, conflict, hold
from stations.yard.gear import Point, Route, Signal
from stations.yard.graph import Node, along, link, other, walks
from stations.yard.routes import routes_from
from stations.yard.schema import (
    FOLLOWERS,
    MAIN_SIGNALS,
    POINTS,
    STOP_SIGNALS,
    TRACKS,
    PointFile,
    RestrictionFile,
    SignalFile,
    TrackFile,
    YardFile,
)

Kind = Literal["signal", "point", "track", "line", "gate", "crank-handle", "siding-key"]
KINDS: tuple[Kind, ...] = ("signal", "point", "track", "line", "gate", "crank-handle", "siding-key")

_SPELLINGS = {
    "signal": (
        (r"^DOWN", "DN"),
        (r"^CO(?=\d)", "C"),
        (r"^(?=\d+$)", "S"),
        (r"SIG(NAL|\.)?$", ""),
        (r"(INN\.?)(?=DIST)", "INNER"),
        (r"DIST\.?$", "DISTANT"),
        (r"IB(?=INNER|DIST)", "IBS"),
    ),
    "point": ((r"^(POINTS?|DS)(NO\.?)?(?=.)", ""), (r"(?<=\d)[A-D](/[A-D])*$", ""), (r"^(\d+)/\1$", r"\1")),
    "line": ((r"^DOWN", "DN"), (r"NO[.:]*(?=\d)", ""), (r"^(LINE|L)(?=\d)", ""), (r"(?<=.)LINE$", "")),
    "gate": ((r"^(L\.?C\.?)?(GATE)?(NO\.?)?(?=.)", ""),),
    "crank-handle": ((r"NO\.?(?=\d)", ""),),
}


def spelling(kind: Kind, name: str) -> str:
    """The form in which names of a kind are compared: ``Down Main line`` is ``DN main``, and ``CO-2`` is ``C2``."""
    name = re.sub(r"[()]", "", fold(name))
    for pattern, plain in _SPELLINGS.get(kind, ()):
        name = re.sub(pattern, plain, name)
    return name


class Yard:
    """Gear by its name as the file spells it. :meth:`find` turns any other spelling into that name."""

    def __init__(self, file: YardFile) -> None:
        self.file = file
        self.timings = file.timings
        self.roads = link(file)
        self.nodes = tuple(node for road in self.roads for node in road)
        self.lines = {line.name: line for line in file.lines}
        self.line_of = {track: line.name for line in file.lines for track in line.tracks}
        self.tracks = {n.name: file.tracks.get(n.name, TrackFile()) for n in self.nodes if n.kind in TRACKS}
        self.plain = frozenset(node.name for node in self.nodes if node.kind == "plain")
        self.gates = {gate.name: gate for gate in file.gates}
        self.crank_handles = {handle.name: handle for handle in file.crank_handles}
        self.siding_keys = {key.name: key for key in file.siding_keys}
        self.points = {point.name: point for point in self._points()}
        self._holds: dict[tuple[str, int, bool], Hold] = {}

    @cached_property
    def signals(self) -> dict[str, Signal]:
        return {signal.name: signal for signal in self.placed_signals()}

    @cached_property
    def routes_from(self) -> dict[str, tuple[Route, ...]]:
        return {name: tuple(routes_from(self, signal)) for name, signal in self.signals.items() if signal.worked}

    @cached_property
    def routes(self) -> dict[str, Route]:
        return {route.id: route for routes in self.routes_from.values() for route in routes}

    @cached_property
    def conflicts(self) -> dict[str, frozenset[str]]:
        """For each route, the routes that cannot be set while it is."""
        routes = self.routes.values()
        return {a.id: frozenset(b.id for b in routes if a is not b and conflict(a, b)) for a in routes}

    @cached_property
    def restrictions(self) -> dict[str, tuple[RestrictionFile, ...]]:
        """For each route, the special restrictions that name it."""
        return {
            route.id: tuple(
                restriction
                for restriction in self.file.restrictions
                if any(bar.names(route.signal, route.line, route.overlap) for bar in restriction.bars)
            )
            for route in self.routes.values()
        }

    @cached_property
    def block_overlaps(self) -> dict[str, tuple[str, ...]]:
        """For each neighbour, the tracks beyond the home signal that must be clear before line clear is given."""
        return {s.neighbour: _block_overlap(s.node) for s in self.signals.values() if s.kind == "home" and s.neighbour}

    def hold(self, route: str, freed: int = 0, overlap: bool = True) -> Hold:
        key = (route, freed, overlap)
        if key not in self._holds:
            self._holds[key] = hold(self.routes[route], freed, overlap)
        return self._holds[key]

    def keys_for(self, route: Route) -> tuple[str, ...]:
        """The siding keys that must be in for a route."""
        keys = self.file.siding_keys
        return tuple(key.name for key in keys if route.signal in key.signals or route.points.keys() & key.points)

    def needs_line_clear(self, route: Route) -> bool:
        """Whether a route leads into the block section: that of the IB signal, or else of the advanced starter."""
        return route.kind in ("advanced-starter", "ibs") and route.exit not in self.signals

    def signal_for(self, kind: str, neighbour: str) -> Signal | None:
        """The ``home``, ``calling-on``, ``advanced-starter`` or ``ibs`` signal for a neighbour."""
        return self._by_neighbour.get((kind, neighbour))

    def find(self, kind: Kind, name: str) -> str | None:
        """The file's name for a piece of gear, however it was typed."""
        return self._index[kind].get(spelling(kind, name))

    def names(self, kind: Kind) -> dict[str, tuple[str, ...]]:
        """The gear of a kind, each with its other names."""
        if kind == "signal":
            return {name: signal.detail.also for name, signal in self.signals.items()}
        if kind == "point":
            return {name: self.file.points.get(name, PointFile()).also for name in self.points}
        if kind == "track":
            return {name: track.also for name, track in self.tracks.items()}
        if kind == "line":
            return {name: (*line.also, line.title or name) for name, line in self.lines.items()}
        if kind == "gate":
            return {name: gate.also for name, gate in self.gates.items()}
        if kind == "crank-handle":
            return {name: handle.also for name, handle in self.crank_handles.items()}
        return {name: key.also for name, key in self.siding_keys.items()}

    @cached_property
    def _index(self) -> dict[Kind, dict[str, str]]:
        return {
            kind: {spelling(kind, alias): name for name, also in self.names(kind).items() for alias in (name, *also)}
            for kind in KINDS
        }

    @cached_property
    def _by_neighbour(self) -> dict[tuple[str, str | None], Signal]:
        return {(signal.kind, signal.neighbour): signal for signal in self.signals.values()}

    def _points(self) -> Iterator[Point]:
        ends: dict[str, list[Node]] = {}
        for node in self.nodes:
            if node.kind in POINTS:
                ends.setdefault(node.point, []).append(node)
        for name, nodes in sorted(ends.items()):
            detail = self.file.points.get(name, PointFile())
            yield Point(
                name=name,
                ends=tuple(nodes),
                tracks=tuple(dict.fromkeys(node.track for node in nodes if node.track)),
                emergency=detail.emergency,
                slip_siding=detail.slip_siding,
                crank_handle=next((h.name for h in self.file.crank_handles if name in h.points), None),
                key=next((k.name for k in self.file.siding_keys if name in k.points), None),
            )

    def placed_signals(self) -> Iterator[Signal]:
        """Each signal as it stands, even one whose name is taken."""
        for node in self.nodes:
            if node.kind not in (*STOP_SIGNALS, *FOLLOWERS) or not node.side:
                continue
            detail = self.file.signals.get(node.name, SignalFile())
            rear, onward = list(along(node, other(node.side))), list(along(node, node.side))
            approach = next((n.track for n in rear if n.track), None)
            edge = {"home": rear, "advanced-starter": onward, "ibs": onward}.get(node.kind, [node])[-1]
            followed = (*MAIN_SIGNALS, "gate-signal", *(("distant",) if node.kind == "distant" else ()))
            ahead = next((n.name for n in onward if n.side == node.side and n.kind in followed), None)
            gate = next((n.name for n in onward if n.kind == "gate"), None)
            for name, kind in ((node.name, node.kind), (detail.calling_on, "calling-on"), (detail.shunt, "shunt")):
                if name:
                    yield Signal(
                        name=name,
                        kind=kind,
                        direction="up" if (node.side == "right") == (self.file.rightwards == "up") else "down",
                        node=node,
                        detail=self.file.signals.get(name, SignalFile()),
                        approach=approach,
                        line=self.line_of.get(approach or ""),
                        neighbour=edge.name if edge.kind in ("to", "from") and kind != "shunt" else None,
                        ahead=ahead if kind in FOLLOWERS else None,
                        gate=gate if kind == "gate-signal" else None,
                    )


def _block_overlap(home: Node) -> tuple[str, ...]:
    """Up to the opposing advanced starter, the block section limit board, or the first facing point."""
    assert home.side

    def stop(node: Node) -> bool:
        facing = node.side == home.side
        return node.kind in MAIN_SIGNALS or (facing and node.kind in ("block-limit", "point"))

    *passed, (last, _) = next(walks(home, home.side, stop))
    tracks = tuple(dict.fromkeys(node.track for node, _ in passed if node.track))
    return tuple(track for track in tracks if track != last.track) or tracks


def yard_of(station: StationFile) -> Yard | None:
    """The station's yard, if its file describes one. It is derived once and kept with the file."""
    file = station.yard
    if file is None:
        return None
    yard: Yard | None = file.__dict__.get("_derived")
    if yard is None or yard.file is not file:
        yard = file.__dict__["_derived"] = Yard(file)
    return yard
