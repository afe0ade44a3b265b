"""Finding mislinked and unreachable elements in a yard."""

from collections.abc import Collection, Iterable, Iterator

from stations.files.base import Path
from stations.files.schema import StationFile
from stations.yard.graph import BadYard, Fault, Node
from stations.yard.model import KINDS, Yard, spelling, yard_of
from stations.yard.schema import POINTS, STOP_SIGNALS, TRACKS

#: The most routes that a yard may have, counting each overlap.
MAX_ROUTES = 1000


def check_yard(station: StationFile) -> Iterator[tuple[Path, str]]:
    """Each fault in the station's yard: where it stands in the file, and its cause.

    The checks run in stages, since each relies on those before it.
    """
    try:
        if (yard := yard_of(station)) is None:
            return
        for stage in ((_references, _names, _edges), (_reach, _tracks, _lines), (_routes,)):
            if faults := [fault for check in stage for fault in check(station, yard)]:
                yield from dict.fromkeys(faults)
                return
    except BadYard as error:
        yield from error.faults


def _known(what: str, names: Iterable[str | None], among: Collection[str], *path: str | int) -> Iterator[Fault]:
    for name in names:
        if name is not None and name not in among:
            yield ("yard", *path), f"there is no {what} {name}"


def _references(station: StationFile, yard: Yard) -> Iterator[Fault]:
    file, codes = yard.file, station.sections
    worked = {name for name, signal in yard.signals.items() if signal.worked}
    for name, signal in file.signals.items():
        yield from _known("signal", [name], yard.signals, "signals", name)
        yield from _known("worked signal", [signal.released_by], worked - {name}, "signals", name, "released_by")
        yield from _known("line or signal", signal.only_to, {*yard.lines, *yard.signals}, "signals", name, "only_to")
        post = yard.signals.get(name)
        if post and (signal.calling_on or signal.shunt) and post.kind not in ("home", "starter"):
            yield ("yard", "signals", name), f"only a home or starter signal carries another, and {name} is neither"
    for name, point in file.points.items():
        yield from _known("point", [name], yard.points, "points", name)
        yield from _known("neighbour", [point.slip_siding], codes, "points", name, "slip_siding")
    for name, track in file.tracks.items():
        yield from _known("track", [name], yard.tracks, "tracks", name)
        yield from _known("counter", [track.counter], {c.name for c in station.counters}, "tracks", name, "counter")
    for n, line in enumerate(file.lines):
        yield from _known("track", line.tracks, yard.tracks, "lines", n, "tracks")
    placed = {node.name for node in yard.nodes if node.kind == "gate"}
    for n, gate in enumerate(file.gates):
        yield from _known("neighbour", [gate.section, *gate.closed_for_line_clear], codes, "gates", n)
        yield from _known("worked signal", gate.signals, worked, "gates", n, "signals")
        if gate.kind == "station-signals" and gate.name not in placed:
            yield ("yard", "gates", n), f"gate {gate.name} is on no road"
        if not gate.section and (gate.kind != "station-signals" or gate.advise_before_line_clear):
            yield ("yard", "gates", n), f"gate {gate.name} needs the section in which it lies"
    for node in yard.nodes:
        if node.kind == "gate" and node.name not in yard.gates:
            yield node.path, f"gate {node.name} is not listed under gates"
        elif node.kind == "gate" and not node.track and yard.gates[node.name].kind == "station-signals":
            yield node.path, f"gate {node.name} lies in no track: write its track to the left of it"
    for n, handle in enumerate(file.crank_handles):
        yield from _known("point", handle.points, yard.points, "crank_handles", n, "points")
    for n, key in enumerate(file.siding_keys):
        yield from _known("point", key.points, yard.points, "siding_keys", n, "points")
        yield from _known("worked signal", key.signals, worked, "siding_keys", n, "signals")
    for n, restriction in enumerate(file.restrictions):
        yield from _known("neighbour", restriction.while_train_from, codes, "restrictions", n)


def _names(station: StationFile, yard: Yard) -> Iterator[Fault]:
    file = yard.file
    places: dict[tuple[str, str], Path] = {("point", p.name): p.ends[0].path for p in yard.points.values()}
    places |= {("track", node.name): node.path for node in yard.nodes if node.kind in TRACKS}
    listed = [("signal", signal.name, signal.node.path) for signal in yard.placed_signals()]
    for kind, key in (
        ("line", "lines"),
        ("gate", "gates"),
        ("crank-handle", "crank_handles"),
        ("siding-key", "siding_keys"),
    ):
        listed += [(kind, entry.name, ("yard", key, n)) for n, entry in enumerate(getattr(file, key))]
    for kind, name, path in listed:
        if places.setdefault((kind, name), path) is not path:
            yield path, f"{kind} {name} is named twice"
        if kind == "line" and "/" in name:
            yield path, "a line's name cannot hold a /"
    for gear in KINDS:
        seen: dict[str, str] = {}
        for name, also in yard.names(gear).items():
            for alias in (name, *also):
                if (first := seen.setdefault(spelling(gear, alias), name)) != name:
                    yield places[gear, name], f"{gear} {alias} cannot be told from {gear} {first}"
    owners: dict[str, str] = {}
    for key in ("crank_handles", "siding_keys"):
        for n, entry in enumerate(getattr(file, key)):
            for point in entry.points:
                if (owner := owners.setdefault(point, entry.name)) != entry.name:
                    yield ("yard", key, n), f"point {point} already belongs to {owner}"


def _edges(station: StationFile, yard: Yard) -> Iterator[Fault]:
    edges = [node for node in yard.nodes if node.kind in ("to", "from")]
    for node in edges:
        neighbour = station.sections.get(node.name)
        if neighbour is None:
            yield node.path, f"there is no neighbour {node.name}"
        elif (node.right is None) != (neighbour.direction == yard.file.rightwards):
            yield node.path, f"{node.name} lies in the {neighbour.direction} direction, at the other end of the road"
    for n, neighbour in enumerate(station.neighbours):
        code = neighbour.code
        if sorted(node.kind for node in edges if node.name == code) != (["from", "to"] if neighbour.double else ["to"]):
            wanted = f"one 'to {code}' and one 'from {code}'" if neighbour.double else f"one 'to {code}'"
            yield ("neighbours", n), f"the yard's roads need {wanted}"
            continue
        for kind in ("home", "advanced-starter", "ibs"):
            signals = [s for s in yard.signals.values() if (s.kind, s.neighbour) == (kind, code)]
            if len(signals) > 1 or (not signals and kind != "ibs"):
                yield ("neighbours", n), f"the yard needs one {kind} signal for {code}, and has {len(signals)}"
    for signal in yard.signals.values():
        if signal.kind in ("home", "advanced-starter", "ibs") and not signal.neighbour:
            yield signal.node.path, f"{signal.kind} {signal.name} is not on a road to or from a neighbour"
        if signal.kind in ("distant", "repeater") and not signal.ahead:
            yield signal.node.path, f"{signal.kind} {signal.name} has no signal ahead of it on its road"
        if signal.kind == "gate-signal" and not signal.gate:
            yield signal.node.path, f"gate signal {signal.name} has no gate ahead of it on its road"
        if signal.kind in ("home", "starter") and not signal.approach:
            yield signal.node.path, f"{signal.name} needs a track in rear of it"


def _spread(start: Iterable[Node], within: Collection[str] | None = None) -> set[Node]:
    """All that is joined to some nodes; or only what can be reached without leaving some tracks."""
    found, stack = set(), list(start)
    while stack:
        node = stack.pop()
        if node in found or (within is not None and (node.kind in STOP_SIGNALS or node.track not in (None, *within))):
            continue
        found.add(node)
        stack += [linked for linked in (node.left, node.right, node.branch) if linked]
    return found


def _reach(station: StationFile, yard: Yard) -> Iterator[Fault]:
    reached = _spread(node for node in yard.nodes if node.kind in ("to", "from"))
    for road in yard.roads:
        if road[0] not in reached:
            yield road[0].path, "no train can reach this road"


def _tracks(station: StationFile, yard: Yard) -> Iterator[Fault]:
    pieces: dict[str, list[Node]] = {}
    for node in yard.nodes:
        if node.kind in TRACKS:
            pieces.setdefault(node.name, []).append(node)
    for name, (first, *rest) in pieces.items():
        joined = _spread([first], [name])
        for node in rest:
            if node not in joined:
                yield node.path, f"track {name} is in two places that do not touch, or on both sides of a signal"
    for node in yard.nodes:
        if (
            node.kind in POINTS
            and not yard.points[node.point].key
            and yard.plain >= set(yard.points[node.point].tracks)
        ):
            yield node.path, f"point {node.name} is worked by motor, so it needs a track circuit"


def _lines(station: StationFile, yard: Yard) -> Iterator[Fault]:
    for n, line in enumerate(yard.file.lines):
        if shared := [track for track in line.tracks if yard.line_of[track] != line.name]:
            yield ("yard", "lines", n), f"track {shared[0]} is also on line {yard.line_of[shared[0]]}"
        pieces = [node for node in yard.nodes if node.kind in TRACKS and node.name in line.tracks]
        if line.kind != "siding" and not _spread(pieces[:1], line.tracks) >= set(pieces):
            yield ("yard", "lines", n), f"the tracks of line {line.name} do not follow one another"


def _routes(station: StationFile, yard: Yard) -> Iterator[Fault]:
    routes = yard.routes.values()
    if len(routes) > MAX_ROUTES:
        yield ("yard", "roads"), f"the yard has more than {MAX_ROUTES} routes"
        return
    for name, found in yard.routes_from.items():
        signal = yard.signals[name]
        if not found:
            yield signal.node.path, f"no route leads from {name}"
        for target in signal.detail.only_to:
            if not any(target in (route.exit, route.line) for route in found):
                yield ("yard", "signals", name, "only_to"), f"no route leads from {name} to {target}"
    for route in routes:
        if route.kind == "home" and not route.overlap_steps:
            yield yard.signals[route.exit].node.path, f"there is no track beyond {route.exit} for an overlap"
    for n, line in enumerate(yard.file.lines):
        if line.kind != "siding" and not any(route.line == line.name for route in routes):
            yield ("yard", "lines", n), f"no route leads to line {line.name}"
    for n, restriction in enumerate(yard.file.restrictions):
        for m, bar in enumerate(restriction.bars):
            if not any(bar.names(route.signal, route.line, route.overlap) for route in routes):
                yield ("yard", "restrictions", n, "bars", m), f"{bar.signal} has no such route"
