"""Drawing a yard: its track, then the gear beside the track, then the labels that go wherever there is room."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from stations.yard.drawing.columns import columns
from stations.yard.drawing.room import ABOVE, BELOW, SIGNALS, STUB, Room, branch_lane
from stations.yard.drawing.shapes import (
    LANE,
    Box,
    Drawing,
    EndMark,
    GateMark,
    Label,
    LineMark,
    PointMark,
    Post,
    Segment,
    Spot,
    text_width,
)
from stations.yard.gear import Lie
from stations.yard.graph import Node
from stations.yard.model import Yard
from stations.yard.schema import POINTS, STOP_SIGNALS, TRACKS, Side

_MARGIN = 6
_COUNTDOWN = "2:00"


@lru_cache(maxsize=256)
def draw(yard: Yard) -> Drawing:
    return _Sheet(yard).finish()


def _leg(node: Node, side: Side) -> Lie | None:
    """The lie that joins a point to the road on one side of it, if that side is a leg and not the toe."""
    return (node.point, node.straight) if node.kind in POINTS and node.side == side else None


def _tracks_along(road: tuple[Node, ...]) -> list[str | None]:
    """The track of each gap between the items of a road. One that follows a stop signal or a join is the next's."""
    tracks: list[str | None] = []
    current = None
    for node, following in pairwise(road):
        if node.kind in TRACKS:
            current = node.name
        elif node.kind in STOP_SIGNALS or not node.left:
            current = following.name if following.kind in TRACKS else None
        tracks.append(current)
    return tracks


class _Sheet:
    def __init__(self, yard: Yard) -> None:
        self.yard, self.room = yard, Room(yard)
        self.at = {node: Spot(x, self.room.y(node)) for node, x in columns(self.room).items()}
        self.taken: list[Box] = []

    def finish(self) -> Drawing:
        nodes = self.yard.nodes
        segments = (*self._straights(), *self._branches())
        posts = [self._post(node) for node in nodes if node.kind in SIGNALS]
        points = tuple(self._point(node) for node in nodes if node.kind in POINTS)
        lines = tuple(self._line(node, line) for node, line in self.room.line_starts.items())
        roads = list(self._roads())
        fixed = Drawing(Box(0, 0, 0, 0), segments, (), tuple(posts), points, lines, (), ())
        self.taken += [box for segment in segments for box in segment.boxes]
        self.taken += [*(p.box for p in posts), *(label.box for label in fixed.labels), *(box for _, box in roads)]
        ends = tuple(self._ends())
        gates = tuple(self._gate(name, box) for name, box in roads)
        posts = [self._with_countdown(post) for post in posts]
        corners = (
            Spot(min(b.x for b in self.taken), min(b.y for b in self.taken)),
            Spot(max(b.x + b.width for b in self.taken), max(b.y + b.height for b in self.taken)),
        )
        frame = Box.around(*corners, _MARGIN)
        return Drawing(frame, segments, tuple(self._joints()), tuple(posts), points, lines, gates, ends)

    def _straights(self) -> Iterator[Segment]:
        for road in self.yard.roads:
            for (left, right), track in zip(pairwise(road), _tracks_along(road), strict=True):
                if self.at[left] != self.at[right]:
                    link = frozenset((left, right))
                    yield Segment(self.at[left], self.at[right], track, link, _leg(left, "right"), _leg(right, "left"))

    def _branches(self) -> Iterator[Segment]:
        """From each point to the join that it leads to, to the middle of its crossover, or off the rails."""
        for node in self.yard.nodes:
            if node.kind in POINTS:
                start, lie = self.at[node], (node.point, node.turned)
                if node.branch is None:
                    end = Spot(start.x + (STUB if node.side == "right" else -STUB), start.y + STUB + 2)
                elif node.branch.kind == "join":
                    end = self.at[node.branch]
                else:
                    end = Spot((start.x + self.at[node.branch].x) // 2, (start.y + self.at[node.branch].y) // 2)
                yield Segment(start, end, node.track, frozenset((node, node.branch or node)), lie)

    def _joints(self) -> Iterator[Spot]:
        for road in self.yard.roads:
            for node, (before, after) in zip(road[1:], pairwise(_tracks_along(road)), strict=False):
                if before != after:
                    yield self.at[node]

    def _post(self, node: Node) -> Post:
        (x, y), length, name = self.at[node], self.room.post(node), self.room.name(node)
        if node.side == "right":
            box = Box(x - length, y - LANE - 6, length, 12)
            label = Label(name, box.x - 2 - text_width(name), y - LANE, text_width(name))
        else:
            box = Box(x, y + LANE - 6, length, 12)
            label = Label(name, x + length + 2, y + LANE, text_width(name))
        signal = self.yard.signals[node.name]
        return Post(signal, self.at[node], length, self.room.carried(node), box, label if name else None)

    def _point(self, node: Node) -> PointMark:
        (x, y), name = self.at[node], self.room.name(node)
        label = Label.centred(name, x, y - branch_lane(node) * LANE) if name else None
        return PointMark(node.point, self.at[node], label)

    def _line(self, node: Node, line: str) -> LineMark:
        x, y = self.at[node]
        label = Label(line, x + 4, y - LANE, text_width(line))
        width = self.room.note(line)
        return LineMark(line, label, Label("", label.x + label.width + 6, label.y, width) if width else None)

    def _roads(self) -> Iterator[tuple[str, Box]]:
        """The road of each gate: one strip across all the rows on which it could be lined up."""
        strips: dict[tuple[str, int], list[int]] = {}
        for node in self.yard.nodes:
            if node.kind == "gate":
                strips.setdefault((node.name, self.at[node].x), []).append(self.at[node].y)
        for (name, x), ys in strips.items():
            yield name, Box(x - 6, min(ys) - 16, 12, max(ys) - min(ys) + 32)

    def _gate(self, name: str, box: Box) -> GateMark:
        ys = (y for step in range(8, 60, 13) for y in (box.y - step, box.y + box.height + step))
        return GateMark(name, box, self._place(Label.centred(name, box.x + 6, y) for y in ys))

    def _ends(self) -> Iterator[EndMark]:
        for node in self.yard.nodes:
            (x, y), leftwards = self.at[node], node.left is None or node.side == "left"
            if node.kind in ("buffer", "hump", "derail", "block-limit"):
                self.taken.append(Box.around(Spot(x, y - 2), Spot(x, y + 2), 4))
                yield EndMark(node.kind, self.at[node], leftwards)
            elif node.kind in ("to", "from", "beyond"):
                width = text_width(node.name)
                ys = (y + lane * step for step in (LANE + 1, 24, 37) for lane in (ABOVE, BELOW))
                places = (Label(node.name, x if leftwards else x - width, y, width) for y in ys)
                named = node.name not in self.yard.lines
                yield EndMark(node.kind, self.at[node], leftwards, self._place(places) if named else None)

    def _with_countdown(self, post: Post) -> Post:
        """Only a signal that starts a route through the station has a timing lock."""
        if post.label is None or post.signal.kind == "ibs":
            return post
        label, width, rightwards = post.label, text_width(_COUNTDOWN), post.signal.node.side == "right"
        behind = label.x - width - 5 if rightwards else label.x + label.width + 5
        outwards = ABOVE if rightwards else BELOW
        spots = (
            (behind, label.y),
            (label.x, label.y + outwards * 13),
            (post.box.x, label.y + outwards * 13),
            (label.x, post.at.y - outwards * LANE),
            (post.box.x, post.at.y - outwards * LANE),
        )
        return replace(post, countdown=self._place(Label("", x, y, width) for x, y in spots))

    def _place(self, candidates: Iterable[Label]) -> Label | None:
        """The first of some places for a label that is clear of everything drawn so far."""
        for label in candidates:
            x, y, width, height = label.box
            if not any(Box(x - 2, y, width + 4, height).meets(box) for box in self.taken):
                self.taken.append(label.box)
                return label
        return None
