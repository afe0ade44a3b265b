"""What a drawing is made of. One unit is a pixel at 12 px type; y grows downwards."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from stations.yard.gear import Lie, Signal
from stations.yard.graph import Node

#: Half the height of a line of type, and half the thickness of a lit track.
HALF_TYPE, HALF_TRACK = 5, 3
#: From the middle of a track to the middle of the lane beside it, where its signals and labels stand.
LANE = 10


def text_width(text: str) -> int:
    """The room given to a text. It is set to exactly this width, so no font can make it spill."""
    return math.ceil(sum(4 if c in " ()-.iljtfrI" else 10 if c in "MWmw" else 8 if c.isupper() else 6.8 for c in text))


class Spot(NamedTuple):
    x: int
    y: int


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    @classmethod
    def around(cls, one: Spot, two: Spot, margin: int) -> "Box":
        left, top = min(one.x, two.x) - margin, min(one.y, two.y) - margin
        return cls(left, top, abs(one.x - two.x) + 2 * margin, abs(one.y - two.y) + 2 * margin)

    def meets(self, other: "Box") -> bool:
        return (
            self.x < other.x + other.width
            and other.x < self.x + self.width
            and self.y < other.y + other.height
            and other.y < self.y + self.height
        )


class Label(NamedTuple):
    """A text, by its left end and the middle of its height."""

    text: str
    x: int
    y: int
    width: int

    @classmethod
    def centred(cls, text: str, x: int, y: int) -> "Label":
        return cls(text, x - text_width(text) // 2, y, text_width(text))

    @property
    def box(self) -> Box:
        return Box(self.x, self.y - HALF_TYPE, self.width, 2 * HALF_TYPE)


@dataclass(frozen=True, eq=False)
class Segment:
    """A straight piece of track. An end that is one leg of a point names the lie that joins it up."""

    start: Spot
    end: Spot
    track: str | None
    link: frozenset[Node] = field(repr=False)
    start_lie: Lie | None = None
    end_lie: Lie | None = None

    def along(self, distance: float) -> Spot:
        """The spot at a distance from the start, or from the end if it is negative."""
        length = math.dist(self.start, self.end) or 1
        share = min(distance / length, 1) if distance >= 0 else max(1 + distance / length, 0)
        x, y = (round(a + (b - a) * share) for a, b in zip(self.start, self.end, strict=True))
        return Spot(x, y)

    @property
    def boxes(self) -> list[Box]:
        """Boxes that cover it closely."""
        if self.start.y == self.end.y:
            return [Box.around(self.start, self.end, HALF_TRACK)]
        spots = (self.along(distance) for distance in range(0, math.ceil(math.dist(self.start, self.end)), 2))
        return [Box.around(spot, spot, HALF_TRACK - 1) for spot in spots]


@dataclass(frozen=True)
class Post:
    """A signal and those below it. It stands in rear of ``at``, on the left of the trains that it governs."""

    signal: Signal
    at: Spot
    #: Distances back from ``at``: the foot of the post, and each signal that it carries.
    length: int
    below: tuple[tuple[Signal, int], ...]
    box: Box
    label: Label | None
    #: Room for a countdown, if any was found.
    countdown: Label | None = None


@dataclass(frozen=True)
class PointMark:
    point: str
    at: Spot
    label: Label | None


@dataclass(frozen=True)
class LineMark:
    line: str
    label: Label
    #: Room for the line's title, or for what stands on it.
    note: Label | None


@dataclass(frozen=True)
class GateMark:
    gate: str
    box: Box
    label: Label | None


@dataclass(frozen=True)
class EndMark:
    """A buffer, a sand hump, a block section limit board, or the way on to a neighbour."""

    kind: str
    at: Spot
    leftwards: bool
    label: Label | None = None


@dataclass(frozen=True)
class Drawing:
    frame: Box
    segments: tuple[Segment, ...]
    #: Where one track circuit gives way to the next.
    joints: tuple[Spot, ...]
    posts: tuple[Post, ...]
    points: tuple[PointMark, ...]
    lines: tuple[LineMark, ...]
    gates: tuple[GateMark, ...]
    ends: tuple[EndMark, ...]

    @property
    def labels(self) -> list[Label]:
        marks: tuple[Post | PointMark | LineMark | GateMark | EndMark, ...]
        marks = (*self.posts, *self.points, *self.lines, *self.gates, *self.ends)
        labels = [*(m.label for m in marks), *(m.note for m in self.lines), *(p.countdown for p in self.posts)]
        return [label for label in labels if label]
