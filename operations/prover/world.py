"""The railway itself: where the trains are, what each has been promised, and all that can happen next.

Of the rules it sees only what a person would: signals, the lie of the points, countdowns and refusals.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from operations.prover.geometry import Ground, Way
from operations.prover.movements import Movement
from operations.prover.panel import REASON, Do, Operation, Panel, Reading
from operations.rules.interlocking.locking import CALLING_ON, OVERLAP_RELEASE, ROUTE_RELEASE, SUB_ROUTE_RELEASE
from operations.rules.interlocking.state import Lock
from stations.yard.model import Yard

#: The place of a train's head or tail that has not passed the signal.
OUTSIDE = -1
NOTHING = Ground()


class Run(NamedTuple):
    """The promise made by setting a route, and the train that relies on it. Its ends are places in the way."""

    tail: int = OUTSIDE
    head: int = OUTSIDE
    overlap: bool = False
    #: The signal has been off, so a train may pass it even if it has just gone back.
    shown: bool = False
    #: An emergency release is being timed, and the train has not been seen to move since it began.
    still: bool = False


class World(NamedTuple):
    reading: Reading
    runs: tuple[Run | None, ...]
    #: The tracks on which vehicles stand with no authority to move.
    standing: frozenset[str] = frozenset()
    failed: str = ""
    #: A train has gone into the block section on the one line clear.
    gone: bool = False


#: The operation that the rules see, if any, and the world that follows.
Move = tuple[Operation | None, World]


def needs(way: Way, run: Run) -> Ground:
    """The part of its way that a train has still to pass over."""
    tail = max(run.tail, 0)
    return way.ahead[tail] if run.head < 0 or tail < way.berth else NOTHING


def _with(runs: tuple[Run | None, ...], n: int, run: Run | None) -> tuple[Run | None, ...]:
    return (*runs[:n], run, *runs[n + 1 :])


class Scene:
    """One or two routes, each with its trains."""

    def __init__(self, panel: Panel, yard: Yard, movements: tuple[Movement, ...]) -> None:
        self.panel, self.yard, self.movements = panel, yard, movements
        self.ways = tuple(movement.way for movement in movements)
        self.slots = {movement.name: n for n, movement in enumerate(movements)}
        near = {t for way in self.ways for t in (way.signal.approach, *way.whole.tracks, way.beyond) if t}
        self.may_fail = sorted(near - yard.plain)
        self.stands = {track for way in self.ways for track in (way.signal.approach, way.tracks[-1])}
        self.calls_on = len(self.ways) > 1 and any(way.signal.kind == "calling-on" for way in self.ways)
        self.report = cache(lambda track, occupied: panel.do("track-changed", track=track, occupied=occupied))
        self.buttons = [tuple(self._buttons(way.signal.name)) for way in self.ways]

    def _buttons(self, signal: str) -> Iterator[Do]:
        yield self.panel.do("cancel-signal", signal=signal)
        yield self.panel.do("release-route", signal=signal, reason=REASON)
        counters = {counter.name for counter in self.panel.station.counters}
        for name, counter in (("release-sub-route", SUB_ROUTE_RELEASE), ("release-overlap", OVERLAP_RELEASE)):
            if counter in counters:
                yield self.panel.do(name, signal=signal, reason=REASON)

    def explored_alone(self, lock: Lock) -> bool:
        """In a pair, the emergency release of a route that a train has partly freed is left to its own scene."""
        return len(self.ways) > 1 and lock.freed > 0

    def under(self, n: int, run: Run | None) -> tuple[str, ...]:
        """The tracks beyond its signal on which a run's train is."""
        return self.ways[n].tracks[max(run.tail, 0) : run.head + 1] if run else ()

    def occupied(self, world: World) -> frozenset[str]:
        return world.standing.union(*(self.under(n, run) for n, run in enumerate(world.runs)))

    def moves(self, world: World) -> Iterator[Move]:
        """All that can happen, but for a new failure."""
        reading, occupied = world.reading, self.occupied(world)
        locked = {lock.route: lock for lock in reading.here.locks}
        if self._is_over(world):
            return
        used = {lock.route for lock in reading.here.locks if lock.phase in ("entered", "arrived")}
        for n, (movement, run) in enumerate(zip(self.movements, world.runs, strict=True)):
            way = movement.way
            if way.signal.kind not in ("calling-on", "shunt") or occupied.isdisjoint(way.tracks[:-1]):
                yield from self._set(world, n)
            if lock := locked.get(movement.name):
                cancel, *releases = self.buttons[n]
                yield from self._press(world, n, (cancel,) if self.explored_alone(lock) else (cancel, *releases))
            if run and run.shown:
                yield from self._drive(world, n, run, occupied)
            approach = way.signal.approach
            expected = movement.name not in used or (self.calls_on and not locked[movement.name].freed)
            if approach and expected and approach not in occupied and not self._promised(world, approach):
                yield self._show(world._replace(standing=world.standing | {approach}), approach)
        following = {
            self.ways[n].signal.approach for n, run in enumerate(world.runs) if run and run.tail < 0 <= run.head
        }
        for track in sorted(world.standing - following):
            yield self._show(world._replace(standing=world.standing - {track}), track)
        if world.failed:
            yield self._show(world._replace(failed=""), world.failed)
        yield from self._wait(world)

    def failures(self, world: World) -> Iterator[Move]:
        """A failure of each track that the route has not yet released."""
        behind: set[str | None] = set()
        for lock in world.reading.here.locks:
            if lock.route in self.slots and lock.freed:
                way = self.ways[self.slots[lock.route]]
                behind.update((way.signal.approach, *way.tracks[: min(lock.freed, way.berth)]))
        for track in () if self._is_over(world) else self.may_fail:
            if track not in behind:
                yield self._show(world._replace(failed=track), track)

    def _is_over(self, world: World) -> bool:
        """Nothing is locked or promised, and a train has stopped short. It is now as a failure before the next."""
        stopped_short = not world.standing <= self.stands
        locked = any(lock.route in self.slots for lock in world.reading.here.locks)
        return stopped_short and not locked and not any(world.runs)

    def _promised(self, world: World, track: str) -> bool:
        return any(
            run and (track in way.tracks[max(run.tail, 0) :] or (run.overlap and track in way.overlap.tracks))
            for way, run in zip(self.ways, world.runs, strict=True)
        )

    def _show(self, world: World, track: str) -> Move:
        """Tell the rules of a track, if its indication has changed."""
        shows = track == world.failed or track in self.occupied(world)
        if track in self.yard.plain or shows == (track in world.reading.here.detected):
            return None, self._settle(world, world.reading)
        report = self.report(track, shows)
        return report, self._settle(world, self.panel.after(world.reading, report) or world.reading)

    def _stop(self, world: World, n: int) -> World:
        """A train's authority ends, and it stands where it is."""
        standing = world.standing.union(self.under(n, world.runs[n]))
        return world._replace(runs=_with(world.runs, n, None), standing=standing)

    def _set(self, world: World, n: int) -> Iterator[Move]:
        button, old = self.movements[n].set, world.runs[n]
        if reading := self.panel.after(world.reading, button):
            run = Run(overlap=bool(self.ways[n].overlap.tracks), shown=bool(old and old.shown and old.head < 0))
            world = self._stop(world, n)
            yield button, self._settle(world._replace(runs=_with(world.runs, n, run)), reading)

    def _press(self, world: World, n: int, buttons: tuple[Do, ...]) -> Iterator[Move]:
        run, before = world.runs[n], world.reading
        for button in buttons:
            if button.action.NAME == "release-overlap" and run and run.head < self.ways[n].berth:
                continue
            if (reading := self.panel.after(before, button)) and reading is not before:
                runs = world.runs
                for timer in reading.timers:
                    begun = timer not in before.timers and timer.kind in (ROUTE_RELEASE, SUB_ROUTE_RELEASE)
                    if begun and (m := self.slots.get(timer.subject)) is not None and (timed := runs[m]):
                        runs = _with(runs, m, timed._replace(still=True))
                yield button, self._settle(world._replace(runs=runs), reading)

    def _drive(self, world: World, n: int, run: Run, occupied: frozenset[str]) -> Iterator[Move]:
        """A train's head moves on to the next track, or its tail leaves the last."""
        way = self.ways[n]
        tracks, approach = way.tracks, way.signal.approach or ""
        if run.tail < run.head:
            left = tracks[run.tail] if run.tail >= 0 else approach
            runs = _with(world.runs, n, run._replace(tail=run.tail + 1))
            yield self._show(world._replace(runs=runs, standing=world.standing - {left}), left)
        elif run.head + 1 < len(tracks) and (onto := tracks[run.head + 1]) not in occupied:
            if run.head < 0 and approach and approach not in world.standing:
                return
            unseen = onto == world.failed or onto in self.yard.plain
            runs = _with(world.runs, n, run._replace(head=run.head + 1, still=run.still and unseen))
            for m, behind in enumerate(runs):
                if behind and run.head < 0 and self.ways[m].leads_to(way) and behind.tail == len(self.ways[m].tracks):
                    runs = _with(runs, m, None)
            yield self._show(world._replace(runs=runs, gone=world.gone or way.enters_section), onto)

    def _wait(self, world: World) -> Iterator[Move]:
        """A timer runs out. Only the station's full delay is time enough for a train to have stopped."""
        timings = self.yard.timings
        for timer in world.reading.timers:
            after, n = world, self.slots.get(timer.subject)
            if n is not None and (run := world.runs[n]):
                if timer.kind in (ROUTE_RELEASE, SUB_ROUTE_RELEASE):
                    if run.still and timer.seconds >= timings.route_release:
                        after = self._stop(world, n)
                elif timer.kind == OVERLAP_RELEASE:
                    if run.head >= self.ways[n].berth and timer.seconds >= timings.overlap_release:
                        after = world._replace(runs=_with(world.runs, n, run._replace(overlap=False)))
                elif timer.kind == CALLING_ON and timer.seconds >= timings.calling_on:
                    for m, way in enumerate(self.ways):
                        if self.ways[n].calls_on_for(way):
                            after = self._stop(after, m)
            yield timer, self._settle(after, self.panel.after(world.reading, timer) or world.reading)

    def _settle(self, world: World, reading: Reading) -> World:
        """Note what the signals now show, and end each promise on which no train can be relying."""
        runs, standing = list(world.runs), world.standing
        for n, run in enumerate(world.runs):
            if run is None:
                continue
            name, way = self.movements[n].name, self.ways[n]
            end = len(way.tracks)
            if run.tail == end - 1:
                standing, run = standing | {way.tracks[-1]}, Run(end, end, run.overlap, still=run.still)
            if run.tail == end:
                runs[n] = run if run.overlap else None
            elif name in reading.off:
                runs[n] = run if run.shown else run._replace(shown=True)
            elif run.head < 0 and not reading.timing(CALLING_ON, name):
                runs[n] = run if run.shown and self._may_overrun(world, way) else None
        return World(reading, tuple(runs), standing, world.failed, world.gone)

    def _may_overrun(self, world: World, way: Way) -> bool:
        """Whether a train that saw a signal off may yet pass it, now that it is back at ON."""
        signal, plain = way.signal, self.yard.plain
        by_track = self.yard.file.approach_locking == "track"
        if not way.whole.lies and (signal.kind == "ibs" or (signal.kind == "advanced-starter" and by_track)):
            return False
        seen = [track for track in way.tracks if track not in plain]
        in_sight = signal.approach in world.standing and signal.approach not in plain
        if seen and world.failed == seen[0]:
            onward = (*way.tracks, way.beyond)[way.tracks.index(seen[0]) + 1]
            unconfirmed = way.berth == 0 or onward is None or onward in plain
            if onward in world.standing or (unconfirmed and not (in_sight and way.whole.lies)):
                return False  # The failure cannot be told from a train that has passed.
        return not by_track or in_sight
