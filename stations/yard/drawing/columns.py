"""How far along each item of a yard stands, so that nothing covers anything else."""

from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise

from stations.yard.drawing.room import SIGNALS, Room
from stations.yard.drawing.spacing import Spacing
from stations.yard.graph import Node
from stations.yard.schema import DEAD_ENDS, POINTS, STOP_SIGNALS, TRACKS, Side

Road = tuple[Node, ...]

#: Between neighbours in a lane, between roads in a row, and the shortest track that can be seen to be lit.
_PADDING, _BETWEEN_ROADS, _SHORTEST = 4, 22, 14


def columns(room: Room) -> dict[Node, int]:
    yard = room.yard
    spacing = Spacing(yard.nodes)
    for road in yard.roads:
        _space_road(room, spacing, road)
    diagonals = list(_diagonals(yard.nodes))
    for left, right in diagonals:
        spacing.require(left, right, room.reach(left))
    for left, right in diagonals:
        spacing.tie(left, right, room.reach(left))
    for row in room.rows:
        for one, two in pairwise(road for road in yard.roads if road[0].row == row):
            if not spacing.require(one[-1], two[0], _BETWEEN_ROADS):
                spacing.require(two[-1], one[0], _BETWEEN_ROADS)
    for gate in yard.gates:
        for upper, lower in pairwise(node for node in yard.nodes if (node.kind, node.name) == ("gate", gate)):
            spacing.tie(upper, lower)
    for left, right in diagonals:
        for road in yard.roads:
            if min(left.row, right.row) < road[0].row < max(left.row, right.row):
                _keep_clear(spacing, left, right, road)
    _spread(room, spacing)
    for road in yard.roads:
        _share_out(spacing.x, road)
    return spacing.x


def _diagonals(nodes: Iterable[Node]) -> Iterator[tuple[Node, Node]]:
    """The two ends of each diagonal, left first."""
    for node in nodes:
        if node.kind in POINTS and node.branch:
            if node.side == "right":
                yield node, node.branch
            elif node.branch.kind == "join":
                yield node.branch, node


def _space_road(room: Room, spacing: Spacing[Node], road: Road) -> None:
    for left, right in pairwise(road):
        spacing.require(left, right, _gap(left, right))
    latest: dict[int, tuple[Node, int]] = {}
    for node in road:
        for claim in room.claims(node):
            before, reach = latest.get(claim.lane, (road[0], -_PADDING))
            if before is not node:
                spacing.require(before, node, reach + _PADDING + claim.left)
            if road[-1] is not node:
                spacing.require(node, road[-1], claim.right)
            latest[claim.lane] = node, claim.right


def _gap(left: Node, right: Node) -> int:
    if (left.kind in POINTS and left.side == "right") or (right.kind in POINTS and right.side == "left"):
        return _SHORTEST + (4 if right.kind in (*DEAD_ENDS, *POINTS) or left.kind in POINTS else 0)
    if right.kind in TRACKS:
        return 0 if left.kind in (*STOP_SIGNALS, *DEAD_ENDS, "join") else _SHORTEST if left.kind in TRACKS else 5
    if left.kind in TRACKS:
        return _SHORTEST if right.kind in SIGNALS or not right.right else 5
    return 5


def _keep_clear(spacing: Spacing[Node], left: Node, right: Node, road: Road) -> None:
    """Lead a diagonal past one end of a road that lies between its own."""
    if not spacing.require(right, road[0], 8):
        spacing.require(road[-1], left, 8)


def _spread(room: Room, spacing: Spacing[Node]) -> None:
    """Push the two throats apart, so that the running lines take up the slack and dead ends stay short."""
    yard = room.yard
    edges = [node for node in yard.nodes if node.kind in ("to", "from")]
    starts = [node for node, line in room.line_starts.items() if yard.lines[line].kind != "siding"]
    from_left = _onward([edge for edge in edges if edge.right], "right")
    repeaters = [node for node in yard.nodes if (node.kind, node.side) == ("repeater", "left")]
    left_throat = (from_left & _onward([*starts, *repeaters], "left")) | (from_left - _onward(starts, "right"))
    spacing.slide_right(set(yard.nodes) - left_throat)
    to_right = _onward([edge for edge in edges if edge.left], "left")
    spacing.slide_left(_onward((node for node in yard.nodes if node.branch), "right") - to_right)


def _share_out(x: dict[Node, int], road: Road) -> None:
    """Give tracks that follow one another the same length."""
    for is_track, group in groupby(road, lambda node: node.kind in TRACKS):
        run = list(group)
        if is_track and (end := run[-1].right):
            x |= {node: x[run[0]] + (x[end] - x[run[0]]) * n // len(run) for n, node in enumerate(run)}


def _onward(starts: Iterable[Node], side: Side) -> set[Node]:
    """All that can be reached from some items by moving one way."""
    found: set[Node] = set()
    stack = list(starts)
    while stack:
        if (node := stack.pop()) not in found:
            found.add(node)
            turns = node.side == side or (node.kind == "join" and not node.towards(side))
            stack += filter(None, (node.towards(side), node.branch if turns else None))
    return found
