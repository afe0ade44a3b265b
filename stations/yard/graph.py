"""The track as a graph: the items of each road, linked along it and through the branches of points."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter

from stations.files.base import Path
from stations.yard.schema import POINTS, ROAD_ENDS, STOP_SIGNALS, TRACKS, Position, Side, YardFile

#: The most items that one search from a signal may visit.
MAX_VISITS = 20_000

Fault = tuple[Path, str]


class BadYard(ValueError):
    """A layout from which no routes can be derived."""

    def __init__(self, faults: list[Fault]) -> None:
        super().__init__("; ".join(cause for _path, cause in faults))
        self.faults = faults


def other(side: Side) -> Side:
    return "left" if side == "right" else "right"


@dataclass(eq=False)
class Node:
    """An item in its place. ``branch`` links a point's end to its partner or to the ``join`` of another road."""

    kind: str
    name: str
    side: Side | None
    row: int
    path: Path
    #: The track in which it lies. A stop signal stands between two, and has none.
    track: str | None = None
    left: "Node | None" = field(default=None, repr=False)
    right: "Node | None" = field(default=None, repr=False)
    branch: "Node | None" = field(default=None, repr=False)

    @property
    def point(self) -> str:
        """The point of which this is an end: 33A and 33B are worked together as 33."""
        return re.sub(r"(?<=[\d)])[ -]?[A-D]$", "", self.name)

    @property
    def straight(self) -> Position:
        """The position in which a point's end leads along its road."""
        return "reverse" if self.kind == "trap" else "normal"

    @property
    def turned(self) -> Position:
        return "normal" if self.kind == "trap" else "reverse"

    def towards(self, side: Side) -> "Node | None":
        return self.left if side == "left" else self.right


#: A node passed, and the position that it must lie in if it is a point.
Passed = tuple[Node, Position | None]


def moves(node: Node, side: Side, came: Node | None) -> Iterator[tuple[Position | None, Node | None]]:
    """Each way on from a node. No next node means the derailing side of a trap, or the end of the road."""
    if node.kind not in POINTS:
        yield None, node.towards(side) or (node.branch if node.branch is not came else None)
    elif node.side == side:
        yield node.straight, node.towards(side)
        yield node.turned, node.branch
    else:
        yield (node.straight if came is node.towards(other(side)) else node.turned), node.towards(side)


def along(node: Node, side: Side) -> Iterator[Node]:
    """What follows a node on its own road."""
    while (onward := node.towards(side)) is not None:
        yield (node := onward)


def walks(start: Node, side: Side, stop: Callable[[Node], bool]) -> Iterator[tuple[Passed, ...]]:
    """Every way from a node to one that ``stop`` accepts, or to where the track ends. The last node is included."""
    stack: list[tuple[tuple[Passed, ...], Node, Node | None]] = [((), start, start.towards(side))]
    for _visit in range(MAX_VISITS):
        if not stack:
            return
        passed, came, node = stack.pop()
        if node is None:
            yield passed
        elif stop(node):
            yield (*passed, (node, None))
        else:
            for position, onward in reversed(list(moves(node, side, came))):
                if not position or all(p in (None, position) or n.point != node.point for n, p in passed):
                    stack.append(((*passed, (node, position)), node, onward))
    raise BadYard([(start.path, f"there are too many ways onward from {start.name}")])


def link(file: YardFile) -> tuple[tuple[Node, ...], ...]:
    """The roads of a yard as linked nodes. Raises BadYard if they do not fit together."""
    faults: list[Fault] = []
    roads = tuple(_road(file, index, faults) for index in range(len(file.roads)))
    nodes = [node for road in roads for node in road]
    if not faults:
        faults += _link_branches(nodes)
    if not faults:
        faults += _order(nodes)
    if faults:
        raise BadYard(faults)
    return roads


def _road(file: YardFile, index: int, faults: list[Fault]) -> tuple[Node, ...]:
    road, track = file.roads[index], None
    nodes = [Node(i.kind, i.name, i.side, road.row, ("yard", "roads", index, "run", n)) for n, i in enumerate(road.run)]
    for n, node in enumerate(nodes):
        node.left = nodes[n - 1] if n else None
        node.right = nodes[n + 1] if n + 1 < len(nodes) else None
        at_end = not (node.left and node.right)
        if at_end and node.kind not in ROAD_ENDS:
            faults.append((node.path, f"a road starts and ends with one of {', '.join(ROAD_ENDS)}"))
        if not at_end and node.kind in ROAD_ENDS:
            faults.append((node.path, f"{node.kind} can only start or end a road"))
        if node.kind in TRACKS:
            track = node.name
        elif node.kind in STOP_SIGNALS:
            track = None
        if node.kind in (*TRACKS, *POINTS, "gate"):
            node.track = track
        if node.kind in POINTS and not track:
            faults.append((node.path, f"point {node.name} lies in no track: write its track to the left of it"))
    return tuple(nodes)


def _link_branches(nodes: list[Node]) -> Iterator[Fault]:
    ends: dict[str, Node] = {}
    for node in nodes:
        if node.kind in POINTS and ends.setdefault(node.name, node) is not node:
            yield node.path, f"point {node.name} is placed twice"
    for join in (node for node in nodes if node.kind == "join"):
        end = ends.get(join.name)
        if end is None:
            yield join.path, f"there is no point {join.name} to join"
        elif end.branch:
            yield join.path, f"two roads join point {join.name}"
        else:
            end.branch, join.branch = join, end
            if end.side != ("right" if join.right else "left"):
                yield join.path, f"the branch of point {join.name} leaves to the {end.side}, away from this road"
    loose: dict[str, list[Node]] = {}
    for end in ends.values():
        if end.kind == "point" and not end.branch:
            loose.setdefault(end.point, []).append(end)
    for pair in loose.values():
        if len(pair) != 2:
            yield pair[0].path, f"point {pair[0].name} leads nowhere: it needs one other end, or a road that joins it"
        elif pair[0].side == pair[1].side:
            yield pair[1].path, f"{pair[0].name} and {pair[1].name} both leave to the {pair[0].side}, and cannot meet"
        else:
            pair[0].branch, pair[1].branch = pair[1], pair[0]
    for end in ends.values():
        if end.branch and end.branch.row == end.row:
            yield end.path, f"point {end.name} must lead to another row"


def _order(nodes: list[Node]) -> Iterator[Fault]:
    """Every link must lead from left to right, or the track would run in a circle."""
    sorter: TopologicalSorter[Node] = TopologicalSorter()
    for node in nodes:
        if node.left:
            sorter.add(node, node.left)
        if node.kind in POINTS and node.branch:
            sorter.add(*((node.branch, node) if node.side == "right" else (node, node.branch)))
    try:
        sorter.prepare()
    except CycleError as error:
        ends = [node for node in error.args[1] if node.kind in POINTS]
        names = ", ".join(sorted({end.name for end in ends}))
        yield ends[0].path, f"points {names} are in an order that cannot be laid from left to right"
