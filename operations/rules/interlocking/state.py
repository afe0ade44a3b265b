"""The state of the interlocking, and the events that change it. It is all tuples, so it can be hashed."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from operations.rules.events import Event, event
from operations.rules.state import State, part, without
from stations.yard.schema import Position

#: ``waiting``: a calling-on signal's delay is running. ``put-back``: the signal is at ON and no train has passed it.
#: ``arrived``: the train is in, and only an overlap or an uncancelled calling-on route is left.
Phase = Literal["waiting", "off", "put-back", "entered", "arrived"]


@dataclass(frozen=True, slots=True)
class Lock:
    """A route that is set, and how far a train has come through it."""

    route: str
    phase: Phase
    #: How many of its tracks a train has occupied in order, and how many it has left behind.
    seen: int = 0
    freed: int = 0
    overlap: bool = False
    #: The delay of a release has run out, and repeating the operation completes it.
    timed: bool = False

    @property
    def cleared(self) -> bool:
        """Whether its signal is off, or will be when its delay has run."""
        return self.phase in ("waiting", "off")


@dataclass(frozen=True, slots=True)
class Whereabouts:
    """Where the station master has reported a train to stand: on a line, or else at a signal."""

    train: str
    line: str = ""
    signal: str = ""


@part("interlocking")
class Interlocking:
    locks: tuple[Lock, ...] = ()
    reversed: tuple[str, ...] = ()
    #: The tracks reported occupied.
    detected: tuple[str, ...] = ()
    trains: tuple[Whereabouts, ...] = ()
    #: Each blocked line, with the reason.
    blocked: tuple[tuple[str, str], ...] = ()
    #: The lines on which a signalled train has arrived, against which the points should be set.
    watched: tuple[str, ...] = ()
    #: The neighbours whose present line clear has already passed a train.
    spent: tuple[str, ...] = ()
    keys_out: tuple[str, ...] = ()
    panel_locked: bool = False


@part("route-times")
class RouteTimes:
    """When each locked route was set. Kept apart, so that two yards which lie alike are equal."""

    set_at: Mapping[str, datetime] = field(default_factory=dict)


def marked(names: Iterable[str], name: str, among: bool) -> tuple[str, ...]:
    """Sorted names with one put in or left out."""
    return tuple(sorted({*names, name} if among else {*names} - {name}))


def _mark(state: State, names: str, name: str, among: bool) -> State:
    return state.change(Interlocking, **{names: marked(getattr(state[Interlocking], names), name, among)})


def _relock(state: State, route: str, *new: Lock) -> State:
    locks = (*(lock for lock in state[Interlocking].locks if lock.route != route), *new)
    return state.change(Interlocking, locks=tuple(sorted(locks, key=lambda lock: lock.route)))


@event("route-set")
class RouteSet(Event):
    lock: Lock

    def apply(self, state: State, at: datetime) -> State:
        state = state.change(RouteTimes, set_at={**state[RouteTimes].set_at, self.lock.route: at})
        return _relock(state, self.lock.route, self.lock)


@event("route-changed")
class RouteChanged(Event):
    """Its signal has cleared or gone back, or part of it has been released."""

    lock: Lock
    #: ``train``, ``cancelled``, ``timer``, ``emergency``, or the code of the condition that failed.
    cause: str

    def apply(self, state: State, at: datetime) -> State:
        return _relock(state, self.lock.route, self.lock)


@event("route-released")
class RouteReleased(Event):
    route: str
    cause: str

    def apply(self, state: State, at: datetime) -> State:
        state = state.change(RouteTimes, set_at=without(state[RouteTimes].set_at, self.route))
        return _relock(state, self.route)


@event("point-moved")
class PointMoved(Event):
    point: str
    position: Position

    def apply(self, state: State, at: datetime) -> State:
        return _mark(state, "reversed", self.point, self.position == "reverse")


@event("track-reported")
class TrackReported(Event):
    track: str
    occupied: bool

    def apply(self, state: State, at: datetime) -> State:
        return _mark(state, "detected", self.track, self.occupied)


@event("train-placed")
class TrainPlaced(Event):
    """With neither a line nor a signal, the train is no longer in the yard."""

    train: str
    line: str = ""
    signal: str = ""

    def apply(self, state: State, at: datetime) -> State:
        trains = tuple(each for each in state[Interlocking].trains if each.train != self.train)
        here = (Whereabouts(self.train, self.line, self.signal),) if self.line or self.signal else ()
        return state.change(Interlocking, trains=(*trains, *here))


@event("line-blocked")
class LineBlocked(Event):
    line: str
    reason: str

    def apply(self, state: State, at: datetime) -> State:
        blocked = {**dict(state[Interlocking].blocked), self.line: self.reason}
        return state.change(Interlocking, blocked=tuple(sorted(blocked.items())))


@event("line-unblocked")
class LineUnblocked(Event):
    line: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Interlocking, blocked=tuple(b for b in state[Interlocking].blocked if b[0] != self.line))


@event("line-watched")
class LineWatched(Event):
    line: str
    watched: bool

    def apply(self, state: State, at: datetime) -> State:
        return _mark(state, "watched", self.line, self.watched)


@event("line-clear-spent")
class LineClearSpent(Event):
    neighbour: str
    spent: bool

    def apply(self, state: State, at: datetime) -> State:
        return _mark(state, "spent", self.neighbour, self.spent)


@event("siding-key-moved")
class SidingKeyMoved(Event):
    key: str
    out: bool

    def apply(self, state: State, at: datetime) -> State:
        return _mark(state, "keys_out", self.key, self.out)


@event("panel-key-turned")
class PanelKeyTurned(Event):
    locked: bool

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Interlocking, panel_locked=self.locked)
