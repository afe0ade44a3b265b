"""Trains in the yard: they obey the signals, and drop each track circuit in turn."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from operations.rules.block.state import Passage, passages
from operations.rules.context import Context
from operations.rules.interlocking.queries import line_of, lock_of, locks, receives, starts, the_yard
from operations.rules.interlocking.reports import TrainAtSignal
from operations.rules.interlocking.state import Interlocking
from operations.rules.interlocking.tracks import TrackChanged
from operations.simulator.turn import Turn
from stations.yard.gear import Route


@dataclass(slots=True)
class Run:
    """A train's way through one or more routes."""

    route: Route
    #: Each track to be occupied or cleared, in order.
    changes: deque[tuple[str, bool]]
    moved_at: datetime
    #: The track that it is on.
    track: str = ""
    entered: bool = False


def reception_off(ctx: Context, neighbour: str) -> Route | None:
    found = (route for lock, route in locks(ctx) if lock.phase == "off" and route.neighbour == neighbour)
    return next((route for route in found if receives(the_yard(ctx), route)), None)


def way_out(ctx: Context, line: str | None, neighbour: str) -> list[Route]:
    """The routes from a line into the section, if every signal on the way is off."""
    yard = the_yard(ctx)
    off = [route for lock, route in locks(ctx) if lock.phase == "off" and route.neighbour == neighbour]
    way = [route for route in off if line and route.from_line == line and starts(yard, route)][:1]
    while way and way[-1].kind != "advanced-starter":
        if (onward := next((route for route in off if route.signal == way[-1].exit), None)) is None:
            return []
        way.append(onward)
    return way


def _run(ctx: Context, route: Route, tracks: Sequence[str], *, leaves: bool) -> Run:
    yard = the_yard(ctx)
    path = [t for t in dict.fromkeys((yard.signals[route.signal].approach, *tracks)) if t and t not in yard.plain]
    changes = deque((track, True) for track in path[:1])
    for behind, ahead in pairwise(path):
        changes += [(ahead, True), (behind, False)]
    if leaves:
        changes += [(track, False) for track in path[-1:]]
    return Run(route, changes, ctx.now)


class Trains:
    """The trains that are moving in one station's yard."""

    def __init__(self) -> None:
        self.runs: dict[str, Run] = {}
        #: The passages, by serial, whose train has been through the yard.
        self.passed: set[int] = set()
        #: The line on to which each train that is still unreported was signalled.
        self.lines: dict[str, str | None] = {}

    def moving(self, train: str) -> bool:
        return train in self.runs and bool(self.runs[train].changes)

    def berth(self, train: str) -> str | None:
        """The line on which a train has come to a stand, although nobody has reported it yet."""
        run = self.runs.get(train)
        return run.route.line if run and not run.changes else None

    def moves(self, turn: Turn, pause: float) -> Iterator[TrackChanged | TrainAtSignal]:
        ctx = turn.ctx
        open_ = list(passages(ctx.state))
        self.passed &= {passage.serial for _code, passage in open_}
        running = {p.train for _code, p in open_ if p.way == "coming" and p.running}
        self.lines = {train: line for train, line in self.lines.items() if train in running}
        for train, run in list(self.runs.items()):
            if run.changes:
                yield from self._advance(turn, train, run, pause)
            elif not (run.track and train in running):
                # From here on it is the station master's report that holds the line.
                del self.runs[train]
                if run.track:
                    yield TrackChanged(track=run.track, occupied=False)
        for neighbour, passage in open_:
            if passage.serial in self.passed or self.moving(passage.train):
                continue
            if passage.way == "coming" and passage.position == "in-section":
                yield from self._approach(turn, neighbour, passage)
            elif passage.way == "going" and passage.position == "waiting":
                self._depart(turn, neighbour, passage)

    def _advance(self, turn: Turn, train: str, run: Run, pause: float) -> Iterator[TrackChanged]:
        track, occupied = run.changes[0]
        if not run.entered and track in run.route.tracks:
            lock = lock_of(turn.ctx, run.route.id)
            if lock is None or lock.phase != "off":
                # The signal has gone back in its face.
                del self.runs[train]
                self.passed -= {p.serial for _code, p in passages(turn.ctx.state) if p.train == train}
                yield from (TrackChanged(track=each, occupied=False) for each in [run.track] if each)
                return
            run.entered = True
        elif run.entered and (occupied or track == run.track) and not turn.after(run.moved_at, pause):
            return
        run.changes.popleft()
        run.moved_at = turn.ctx.now
        run.track = track if occupied else "" if track == run.track else run.track
        if occupied != (track in turn.ctx.state[Interlocking].detected):
            yield TrackChanged(track=track, occupied=occupied)
        turn.after(run.moved_at, pause)

    def _approach(self, turn: Turn, neighbour: str, passage: Passage) -> Iterator[TrainAtSignal]:
        ctx, train = turn.ctx, passage.train
        if line_of(ctx, train) or not turn.after(turn.arrival(neighbour, passage)):
            return
        if route := reception_off(ctx, neighbour):
            # A train that is called on stops short of whatever is on the line.
            tracks = route.tracks[: route.throat + 1] if route.kind == "calling-on" else route.tracks
            self._start(turn, passage, _run(ctx, route, tracks, leaves=False))
            self.lines[train] = route.line
            return
        reported = any(each.train == train for each in ctx.state[Interlocking].trains)
        if (home := the_yard(ctx).signal_for("home", neighbour)) and not (reported or passage.wrong_line):
            yield TrainAtSignal(train=train, signal=home.name)

    def _depart(self, turn: Turn, neighbour: str, passage: Passage) -> None:
        ctx = turn.ctx
        if way := way_out(ctx, line_of(ctx, passage.train) or self.berth(passage.train), neighbour):
            tracks = [*(track for route in way[:-1] for track in route.tracks), way[-1].tracks[0]]
            self._start(turn, passage, _run(ctx, way[0], tracks, leaves=True))

    def _start(self, turn: Turn, passage: Passage, run: Run) -> None:
        if (before := self.runs.get(passage.train)) and before.track and (before.track, False) not in run.changes:
            run.changes.appendleft((before.track, False))
        self.runs[passage.train] = run
        self.passed.add(passage.serial)
        turn.after(turn.ctx.now, 0.1)
