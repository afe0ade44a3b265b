"""What a yard is made of, once it has been derived."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from stations.yard.graph import Node
from stations.yard.schema import OverlapKind, Position, SignalFile

#: The kinds of signal that the station master takes off.
WORKED = ("home", "starter", "advanced-starter", "ibs", "shunt", "calling-on")

Lie = tuple[str, Position]


@dataclass(frozen=True, eq=False)
class Signal:
    name: str
    #: The kind of its item on the road, or ``calling-on`` or ``shunt`` for one below another signal.
    kind: str
    direction: Literal["up", "down"]
    node: Node = field(repr=False)
    detail: SignalFile = field(repr=False)
    #: The track just in rear of it, and the line to which that track belongs.
    approach: str | None
    line: str | None
    #: Where the trains of a home signal come from, or those of a last stop or IB signal go.
    neighbour: str | None
    #: The next signal, for one that follows it; and the gate that a gate signal protects.
    ahead: str | None = None
    gate: str | None = None

    @property
    def post(self) -> str:
        """The signal on whose post it is: itself, unless it is a calling-on or dependent shunt signal."""
        return self.node.name

    @property
    def worked(self) -> bool:
        return self.kind in WORKED


@dataclass(frozen=True, eq=False)
class Point:
    name: str
    ends: tuple[Node, ...] = field(repr=False)
    tracks: tuple[str, ...]
    emergency: bool
    slip_siding: str | None
    crank_handle: str | None
    #: The siding key that frees it, if it is worked by hand.
    key: str | None


@dataclass(frozen=True)
class Step:
    """One track of a route, and all that stays locked until the train has left that track."""

    track: str
    points: tuple[Lie, ...] = ()
    isolation: tuple[Lie, ...] = ()
    gates: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Route:
    """One way from a signal to the next, with one of its overlaps."""

    #: ``S2/S10/isolated``: the signal, the exit and the overlap.
    id: str
    signal: str
    #: The kind of its signal.
    kind: str
    direction: Literal["up", "down"]
    #: The signal at which it ends; or else the neighbour, or the siding.
    exit: str
    #: The line on which it ends, and the line from which it starts.
    line: str | None
    from_line: str | None
    neighbour: str | None
    steps: tuple[Step, ...]
    #: How many steps come before the line on which it ends. All of them, if it ends on none.
    throat: int
    #: Whether it leaves the straight, so that its signal shows a route indicator or no better than yellow.
    diverging: bool
    #: The track on the far side of its exit signal.
    beyond: str | None = None
    overlap: OverlapKind | None = None
    overlap_steps: tuple[Step, ...] = ()
    #: The signal or point at which the overlap ends.
    overlap_end: str | None = None

    @cached_property
    def tracks(self) -> tuple[str, ...]:
        return tuple(step.track for step in self.steps)

    @cached_property
    def overlap_tracks(self) -> tuple[str, ...]:
        return tuple(step.track for step in self.overlap_steps)

    @cached_property
    def points(self) -> dict[str, Position]:
        """Every point that it locks: in the route, in the overlap and for isolation."""
        return lies((*self.steps, *self.overlap_steps))

    @cached_property
    def gates(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(gate for step in (*self.steps, *self.overlap_steps) for gate in step.gates))

    @cached_property
    def home_step(self) -> int:
        """A train that has left every step before this one has finished with the route."""
        if self.throat < len(self.steps):
            return self.throat
        last = self.steps[-1]
        return len(self.steps) - (not (last.points or last.gates))

    @cached_property
    def proved(self) -> tuple[str, ...]:
        """The tracks that must be clear. A calling-on signal proves none; a shunt signal none where it ends."""
        if self.kind == "calling-on":
            return ()
        return self.tracks[: self.throat] if self.kind == "shunt" else self.tracks + self.overlap_tracks


def lies(steps: tuple[Step, ...]) -> dict[str, Position]:
    return {point: position for step in steps for point, position in (*step.isolation, *step.points)}


def by_number(name: str) -> tuple[int, str]:
    """A key that puts S2 before S10, and each calling-on or shunt signal beside the signal of its number."""
    return int("".join(c for c in name if c.isdecimal()) or 0), name
