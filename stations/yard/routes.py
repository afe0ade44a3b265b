"""Deriving routes, overlaps and isolation by walking the track from each signal."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from stations.yard.gear import Lie, Route, Signal, Step, lies
from stations.yard.graph import Node, Passed, along, moves, walks
from stations.yard.schema import DEAD_ENDS, MAIN_SIGNALS, POINTS, STOP_SIGNALS, OverlapKind, Position, Side

if TYPE_CHECKING:
    from stations.yard.model import Yard

Walk = tuple[Passed, ...]


def routes_from(yard: "Yard", signal: Signal) -> Iterator[Route]:
    """A signal's routes: the straightest way to each exit, once for each overlap."""
    best: dict[str, Walk] = {}
    for walk in sorted(_ways(yard, signal), key=_bends):
        last = walk[-1][0]
        named = last.kind in (*STOP_SIGNALS, "to", "beyond") and last.side in (None, signal.node.side)
        if exit_ := (last.name if named else _line_of(yard, walk) or signal.neighbour):
            best.setdefault(exit_, walk)
    for exit_, walk in best.items():
        route = _route(yard, signal, exit_, walk)
        if not route.steps or (signal.detail.only_to and not {exit_, route.line} & set(signal.detail.only_to)):
            continue
        if signal.kind != "home":
            yield route
            continue
        kinds: set[str] = set()
        for kind, beyond in _overlaps(yard, route, walk[-1][0]):
            end = next((n.name for n, _ in reversed(beyond) if n.kind in (*MAIN_SIGNALS, *POINTS)), None)
            name = f"{route.id}/{kind}/{end}" if kind in kinds else f"{route.id}/{kind}"
            steps = tuple(_open_gates(yard, step) for step in _steps(yard, beyond, lies(route.steps)))
            if all(route.points.get(point, lie) == lie for point, lie in lies(steps).items()):
                kinds.add(kind)
                yield replace(route, id=name, overlap=kind, overlap_steps=steps, overlap_end=end)


def _side(node: Node) -> Side:
    assert node.side
    return node.side


def _bends(walk: Walk) -> tuple[int, int]:
    return sum(position == node.turned for node, position in walk if position), len(walk)


def _lines(yard: "Yard", walk: Walk) -> list[str]:
    return list(dict.fromkeys(yard.line_of[n.track] for n, _ in walk if n.track and n.track in yard.line_of))


def _line_of(yard: "Yard", walk: Walk) -> str | None:
    return next(reversed(_lines(yard, walk)), None)


def _usable(yard: "Yard", walk: Walk, *, shunt: bool) -> bool:
    """Trains do not run over reversed emergency crossovers or hand points. Shunt moves may, over a ground frame."""
    for node, position in walk:
        if position == "reverse":
            point = yard.points[node.point]
            if point.key and not (shunt and yard.siding_keys[point.key].ground_frame):
                return False
            if point.emergency and not shunt:
                return False
    return True


def _ways(yard: "Yard", signal: Signal) -> Iterator[Walk]:
    side, shunt = _side(signal.node), signal.kind == "shunt"
    leaving = signal.kind in ("advanced-starter", "ibs")

    def stop(node: Node) -> bool:
        if node.side == side:
            return node.kind in (STOP_SIGNALS if shunt else MAIN_SIGNALS)
        return leaving and node.kind == "home"

    for walk in walks(signal.node, side, stop):
        if not walk or not _usable(yard, walk, shunt=shunt):
            continue
        last, lines = walk[-1][0], [line for line in _lines(yard, walk) if line != signal.line]
        if shunt:
            siding = bool(lines) and yard.lines[lines[-1]].kind == "siding"
            through = len([line for line in lines if yard.lines[line].kind != "siding"]) > 1
            fits = not through and (stop(last) or last.kind == "beyond" or (last.kind == "buffer" and siding))
        elif leaving:
            fits = stop(last) or last.kind == "to"
        elif signal.kind == "starter" or (signal.kind == "calling-on" and not signal.neighbour):
            fits = last.kind in ("starter", "advanced-starter") and not lines
        else:
            fits = last.kind == "starter" and len(lines) == 1 and yard.lines[lines[0]].kind != "siding"
        if fits:
            yield walk


def _route(yard: "Yard", signal: Signal, exit_: str, walk: Walk) -> Route:
    steps = _steps(yard, walk, {})
    line = yard.line_of.get(steps[-1].track) if steps else None
    throat = next((n for n, step in enumerate(steps) if line and yard.line_of.get(step.track) == line), len(steps))
    if steps and (extra := tuple(g.name for g in yard.gates.values() if signal.name in g.signals)):
        held = max(throat - 1, 0)
        steps = (*steps[:held], replace(steps[held], gates=(*steps[held].gates, *extra)), *steps[held + 1 :])
    onward = yard.signals[exit_].neighbour if exit_ in yard.signals else None
    return Route(
        id=f"{signal.name}/{exit_}",
        signal=signal.name,
        kind=signal.kind,
        direction=signal.direction,
        exit=exit_,
        line=line,
        from_line=signal.line,
        neighbour=signal.neighbour or onward,
        steps=steps,
        throat=throat,
        beyond=next((node.track for node in along(walk[-1][0], _side(signal.node)) if node.track), None),
        diverging=_bends(walk)[0] > 0 or any(yard.lines[n].kind != "main" for n in (line, signal.line) if n),
    )


def _overlaps(yard: "Yard", route: Route, starter: Node) -> Iterator[tuple[OverlapKind, Walk]]:
    """Main overlaps run to the next stop signal. An isolated one ends at a dead end, without crossing over."""
    side = _side(starter)

    def stop(node: Node) -> bool:
        return node.side == side and node.kind in (*MAIN_SIGNALS, "overlap-end")

    ends: set[Node | None] = set()
    for walk in sorted(walks(starter, side, stop), key=_bends):
        if not walk or not _usable(yard, walk, shunt=False) or set(_lines(yard, walk)) - {route.line}:
            continue
        last = walk[-1][0]
        crosses = any(p == "reverse" and n.kind == "point" and n.branch and n.branch.kind == "point" for n, p in walk)
        loop = route.line is not None and yard.lines[route.line].kind != "main"
        if stop(last) and last not in ends:
            ends.add(last)
            yield "main", walk
        elif last.kind in (*DEAD_ENDS, "trap") and loop and not crosses and None not in ends:
            ends.add(None)
            yield "isolated", walk


def _steps(yard: "Yard", walk: Walk, taken: dict[str, Position]) -> tuple[Step, ...]:
    steps: dict[str, Step] = {}
    own = {*taken, *(node.point for node, position in walk if position)}
    for node, position in walk:
        if not node.track:
            continue
        step = steps.get(node.track, Step(node.track))
        if position:
            flank = [lie for lie in _isolation(node, position) if lie[0] not in own]
            step = replace(
                step,
                points=tuple(dict.fromkeys((*step.points, (node.point, position)))),
                isolation=tuple(dict.fromkeys((*step.isolation, *flank))),
            )
        elif node.kind == "gate" and yard.gates[node.name].kind == "station-signals":
            step = replace(step, gates=(*step.gates, node.name))
        steps[node.track] = step
    return tuple(steps.values())


def _open_gates(yard: "Yard", step: Step) -> Step:
    return replace(step, gates=tuple(gate for gate in step.gates if yard.gates[gate].closed_for_overlap))


def _isolation(end: Node, position: Position) -> Iterator[Lie]:
    """The points that, lying normal, turn away anything that could run in by the unused leg of a point."""
    side = _side(end)
    stack = [(end, end.branch if position == end.straight else end.towards(side))]
    seen: set[Node] = set()
    while stack:
        came, node = stack.pop()
        if node is None or node in seen or node.kind in STOP_SIGNALS:
            continue
        seen.add(node)
        onward = list(moves(node, side, came))
        if node.kind not in POINTS or node.side == side:
            stack += [(node, next_node) for _position, next_node in onward]
        elif onward[0][0] == "reverse":
            yield node.point, "normal"
