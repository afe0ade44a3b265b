"""Where a signal really leads: found by following the rails as the points lie, and never from a route table."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

from stations.yard.gear import Signal
from stations.yard.graph import Node
from stations.yard.model import Yard
from stations.yard.schema import MAIN_SIGNALS, POINTS, STOP_SIGNALS, Side


class Derails(Exception):
    """The rails do not carry a train. Its argument is the point or the road's end at which they fail."""


@dataclass(frozen=True)
class Ground:
    """Some tracks, with the points in and beside them that must not move, and the gates across them."""

    tracks: frozenset[str] = frozenset()
    #: Each point, and whether it lies reversed.
    lies: frozenset[tuple[str, bool]] = frozenset()
    gates: frozenset[str] = frozenset()

    def __or__(self, other: "Ground") -> "Ground":
        return Ground(self.tracks | other.tracks, self.lies | other.lies, self.gates | other.gates)


@dataclass(frozen=True, eq=False)
class Way:
    """The rails from a signal to wherever a train that passes it must stop."""

    signal: Signal
    end: Node
    tracks: tuple[str, ...]
    #: What a train still needs while its tail is on each track.
    ahead: tuple[Ground, ...]
    overlap: Ground
    #: The line on which it ends, and the first track on which a train is clear of everything behind it.
    line: str | None
    berth: int
    #: The tracks that must be clear for the signal to be off.
    proved: frozenset[str]
    #: The track on the far side of its end.
    beyond: str | None

    @cached_property
    def whole(self) -> Ground:
        return self.ahead[0] | self.overlap

    @cached_property
    def enters_section(self) -> bool:
        return self.signal.kind in ("advanced-starter", "ibs") and self.end.kind not in ("ibs", "advanced-starter")

    def leads_to(self, other: "Way") -> bool:
        return self.end is other.signal.node

    def calls_on_for(self, other: "Way") -> bool:
        """Whether this is the calling-on signal below another, for the same movement."""
        same = self.signal.node is other.signal.node and self.tracks == other.tracks
        return same and self.signal.kind == "calling-on" and other.signal.kind in MAIN_SIGNALS


def _set_straight(end: Node, reversed_: Collection[str]) -> bool:
    return (end.point in reversed_) == (end.kind == "trap")


def _behind(node: Node, side: Side) -> Node | None:
    return node.left if side == "right" else node.right


def _next(node: Node, side: Side) -> Node | None:
    return node.towards(side) or (node.branch if node.kind == "join" else None)


def _roll(start: Node, side: Side, reversed_: Collection[str], stop: Callable[[Node], bool]) -> list[Node]:
    """What a vehicle passes, up to a node that stops it or the end of the rails."""
    passed: list[Node] = []
    came, node = start, start.towards(side)
    while node:
        passed.append(node)
        if stop(node):
            break
        onward = _next(node, side)
        if node.kind in POINTS:
            straight = _set_straight(node, reversed_)
            if node.side == side:
                onward = onward if straight else node.branch
            elif straight != (came is _behind(node, side)):
                raise Derails(node.name)
        came, node = node, onward
    return passed


def _flank(end: Node, reversed_: Collection[str]) -> Iterator[str]:
    """The points that would have to be reversed for anything to roll in by the unused leg of a point."""
    assert end.side
    side = end.side
    legs = [(end, end.branch if _set_straight(end, reversed_) else end.towards(side))]
    while legs:
        came, node = legs.pop()
        if node is None or node.kind in STOP_SIGNALS:
            continue
        if node.kind not in POINTS:
            legs.append((node, _next(node, side)))
        elif node.side == side:
            legs += [(node, node.towards(side)), (node, node.branch)]
        elif (came is _behind(node, side)) == (node.kind == "trap"):
            yield node.point


def _ground(nodes: list[Node], reversed_: Collection[str], own: Collection[str], gates: Collection[str]) -> Ground:
    ends = [node for node in nodes if node.kind in POINTS]
    flanks = {(point, False) for end in ends for point in _flank(end, reversed_) if point not in own}
    return Ground(
        frozenset(node.track for node in nodes if node.track),
        frozenset({(end.point, end.point in reversed_) for end in ends} | flanks),
        frozenset(node.name for node in nodes if node.kind == "gate" and node.name in gates),
    )


def trace(yard: Yard, signal: Signal, reversed_: Collection[str]) -> Way:
    """The way from a signal with these points reversed. Raises Derails if it is not fit for a movement."""
    side, shunt = signal.node.side, signal.kind == "shunt"
    assert side
    leaving = signal.kind in ("advanced-starter", "ibs")

    def ends_it(node: Node) -> bool:
        if node.side == side:
            return node.kind in (STOP_SIGNALS if shunt else MAIN_SIGNALS)
        return leaving and node.kind == "home"

    nodes = _roll(signal.node, side, reversed_, ends_it)
    end, tracks = nodes[-1], tuple(dict.fromkeys(node.track for node in nodes if node.track))
    if not tracks or not (ends_it(end) or end.kind in (("beyond", "buffer") if shunt else ("to",))):
        raise Derails(end.name or end.kind)
    past: list[Node] = []
    if signal.kind == "home":
        past = _roll(end, side, reversed_, lambda n: n.side == side and n.kind in (*MAIN_SIGNALS, "overlap-end"))
    own = {node.point for node in nodes if node.kind in POINTS}
    gates = [gate for gate in yard.file.gates if gate.kind == "station-signals"]
    line = yard.line_of.get(tracks[-1])
    on_line = next((n for n, track in enumerate(tracks) if line and yard.line_of.get(track) == line), len(tracks))
    worked = [n for n in nodes if n.track and n.kind in POINTS and not yard.points[n.point].key]
    fouled = worked + [n for n in nodes if n.track and n.kind == "gate" and any(g.name == n.name for g in gates)]
    beyond = end.towards(side)
    while beyond and not beyond.track:
        beyond = beyond.towards(side)
    overlap = _ground(
        past,
        reversed_,
        own | {node.point for node in past if node.kind in POINTS},
        [gate.name for gate in gates if gate.closed_for_overlap],
    )
    return Way(
        signal=signal,
        end=end,
        tracks=tracks,
        ahead=tuple(
            _ground([node for node in nodes if node.track in tracks[n:]], reversed_, own, [g.name for g in gates])
            for n in range(len(tracks))
        ),
        overlap=overlap,
        line=line,
        berth=max([min(on_line, len(tracks) - 1), *(tracks.index(node.track or "") + 1 for node in fouled)]),
        proved=frozenset(
            () if signal.kind == "calling-on" else tracks[:on_line] if shunt else (*tracks, *overlap.tracks)
        ),
        beyond=beyond.track if beyond else None,
    )
