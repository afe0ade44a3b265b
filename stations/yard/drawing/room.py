"""The room that each item needs in the lanes above and below its road."""

from collections.abc import Iterator
from typing import NamedTuple

from stations.yard.drawing.shapes import text_width
from stations.yard.gear import Signal
from stations.yard.graph import Node
from stations.yard.model import Yard
from stations.yard.schema import FOLLOWERS, POINTS, STOP_SIGNALS, TRACKS

ABOVE, BELOW = -1, 1
SIGNALS = (*STOP_SIGNALS, *FOLLOWERS)
#: The length of a post that carries one signal.
_POSTS = {"home": 24, "distant": 26, "shunt": 16, "stop-board": 13}
_POST, _SUBSIDIARY = 16, 11
#: A line's note has room for a train number at least. A longer title than the most is left to its tooltip.
_LEAST_NOTE, _MOST_NOTE = 56, 124
STUB = 9


class Claim(NamedTuple):
    """A stretch of one lane, measured from the item that needs it."""

    lane: int
    left: int
    right: int


class Room:
    def __init__(self, yard: Yard) -> None:
        self.yard = yard
        self.rows = sorted({node.row for node in yard.nodes})
        self.pitch = 32 if len(self.rows) > 8 else 44
        #: How far a diagonal runs along, for each row that it crosses.
        self.run = self.pitch * 5 // 8
        #: The item at which each line's name stands.
        self.line_starts: dict[Node, str] = {}
        for name in yard.lines:
            pieces = [n for n in yard.nodes if n.kind in TRACKS and yard.line_of.get(n.name) == name]
            alone = [n for n in pieces if sum(other.name == n.name for other in pieces) == 1]
            self.line_starts[alone[0] if alone else pieces[-1]] = name

    def y(self, node: Node) -> int:
        return self.rows.index(node.row) * self.pitch

    def reach(self, node: Node) -> int:
        """How far along the diagonal from a point or a join runs."""
        assert node.branch
        rows = abs(self.rows.index(node.row) - self.rows.index(node.branch.row))
        return self.run + (rows - 1) * self.run // 2

    def carried(self, node: Node) -> tuple[tuple[Signal, int], ...]:
        """The signals below a signal, and how far back each is."""
        detail, first = self.yard.signals[node.name].detail, _POSTS.get(node.kind, _POST) - 2
        names = [name for name in (detail.calling_on, detail.shunt) if name]
        return tuple((self.yard.signals[name], first + n * _SUBSIDIARY) for n, name in enumerate(names))

    def post(self, node: Node) -> int:
        return _POSTS.get(node.kind, _POST) + _SUBSIDIARY * len(self.carried(node))

    def name(self, node: Node) -> str:
        """What is written beside a signal or a point. Signals that nobody works here go unnamed."""
        if node.kind in SIGNALS:
            return node.name if self.yard.signals[node.name].worked else ""
        if node.kind == "trap" and len(self.yard.points[node.point].ends) > 1:
            return ""
        return node.name if len(node.name) <= 3 else node.point

    def note(self, line: str) -> int:
        plan = self.yard.lines[line]
        if plan.kind == "siding":
            return 0
        title = text_width(plan.title or "")
        return title if _LEAST_NOTE < title <= _MOST_NOTE and line.isdecimal() else _LEAST_NOTE

    def claims(self, node: Node) -> Iterator[Claim]:
        if node.kind in SIGNALS:
            length = self.post(node) + (text_width(self.name(node)) + 2 if self.name(node) else 0)
            yield Claim(ABOVE, length, 0) if node.side == "right" else Claim(BELOW, 0, length)
        elif node.kind in POINTS or node.kind == "join":
            reach = self.run // 2 + 1 if node.branch else STUB
            rightwards = node.side == "right" or (node.kind == "join" and not node.right)
            yield Claim(branch_lane(node), 0, reach) if rightwards else Claim(branch_lane(node), reach, 0)
            if node.kind != "join" and (half := (text_width(self.name(node)) + 1) // 2):
                yield Claim(-branch_lane(node), half, half)
        elif node.kind == "gate":
            yield from (Claim(ABOVE, 6, 6), Claim(BELOW, 6, 6))
        elif node.kind == "block-limit":
            yield Claim(ABOVE if node.side == "right" else BELOW, 3, 3)
        elif line := self.line_starts.get(node):
            note = self.note(line)
            yield Claim(ABOVE, 0, 6 + text_width(line) + (note and note + 6))
            if not note:
                yield Claim(BELOW, 0, 0 if node.left and node.left.kind in STOP_SIGNALS else text_width(line) - STUB)


def branch_lane(node: Node) -> int:
    """The side of its road to which a point's branch leaves."""
    return ABOVE if node.branch and node.branch.row < node.row else BELOW
