"""The promises of an interlocking, judged from the rails and the trains alone."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from operations.prover.findings import Sight, Unsafe
from operations.prover.geometry import Ground, Way
from operations.prover.movements import CURABLE, Movement, by_hand
from operations.prover.panel import REASON, Operation
from operations.prover.world import Run, Scene, World, needs
from operations.rules.interlocking.locking import CALLING_ON
from operations.rules.interlocking.state import Interlocking
from operations.rules.state import State
from operations.rules.timers import Timer
from stations.words import _
from stations.yard.schema import POINTS


def _lie(reverse: bool) -> str:
    return "reverse" if reverse else "normal"


@lru_cache(maxsize=256)
def _promise(way: Way, run: Run) -> Ground:
    return needs(way, run) | way.overlap if run.overlap else needs(way, run)


def _shared(one: Way, run: Run, two: Way, other: Run) -> frozenset[str]:
    """The tracks on which two trains could meet. A train that is signalled on may run over its own overlap."""

    def tracks(way: Way, run: Run, onward: Way) -> frozenset[str]:
        own = way.leads_to(onward) and onward.signal.kind == "starter"
        return needs(way, run).tracks | (way.overlap.tracks if run.overlap and not own else frozenset())

    return tracks(one, run, two) & tracks(two, other, one)


def _signalled_through(one: Way, two: Way) -> bool:
    return any(
        a.signal.kind == "calling-on" and a.leads_to(b) and b.signal.kind == "starter"
        for a, b in ((one, two), (two, one))
    )


def _clash(one: Movement, run: Run, off: bool, two: Movement, other: Run, other_off: bool) -> Unsafe | None:
    names = {"one": one.name, "two": two.name}
    if off and other_off and _signalled_through(one.way, two.way):
        return Unsafe("called-on-through", _("{one} and {two} signal a train on that was called on.", **names))
    if (two.way.calls_on_for(one.way) and not off) or (one.way.calls_on_for(two.way) and not other_off):
        return None
    if shared := _shared(one.way, run, two.way, other):
        return Unsafe("shared-track", _("{one} and {two} share {tracks}.", tracks=", ".join(sorted(shared)), **names))
    return None


def _moved(point: str, reverse: bool, route: str, last: tuple[Operation, ...] = ()) -> Unsafe:
    sight = ("point", point, _lie(reverse))
    if route:
        message = _("Point {point} is not held for a train that relies on {route}.", point=point, route=route)
        return Unsafe("point-in-route", message, sight, last=last)
    return Unsafe("point-under-train", _("Point {point} moves under a train.", point=point), sight, last=last)


class Checker:
    def __init__(self, scene: Scene, rivals: Sequence[Movement]) -> None:
        self.scene, self.panel, self.yard, self.rivals = scene, scene.panel, scene.yard, rivals
        nodes = [node for node in self.yard.nodes if node.track and node.track not in self.yard.plain]
        self._points = [(n.track, n.point) for n in nodes if n.kind in POINTS and not self.yard.points[n.point].key]
        self._gates = [
            (n.track, n.name) for n in nodes if n.kind == "gate" and self.yard.gates[n.name].kind == "station-signals"
        ]

    def _live(self, world: World) -> list[tuple[Movement, Run]]:
        return [(movement, run) for movement, run in zip(self.scene.movements, world.runs, strict=True) if run]

    def step(self, before: World, operation: Operation | None, after: World) -> None:
        """No point moves under a train, and no signal clears by itself."""
        was, now = before.reading, after.reading
        if was.here.reversed != now.here.reversed:
            occupied = self.scene.occupied(before)
            for track, point in self._points:
                if track in occupied and (point in was.here.reversed) != (point in now.here.reversed):
                    raise _moved(point, point in now.here.reversed, "")
        if was.off is now.off:
            return
        for movement in self.scene.movements:
            if movement.name in now.off and movement.name not in was.off:
                signal = movement.way.signal
                delayed = isinstance(operation, Timer) and operation.seconds >= self.yard.timings.calling_on
                if not (delayed if signal.kind == "calling-on" else operation is movement.set):
                    message = _("{signal} clears by itself, or before its delay has run.", signal=signal.name)
                    raise Unsafe("clears-unbidden", message, ("signal", signal.name, "taken-off"))

    def state(self, world: World) -> None:
        """The points lie for every train, no two trains are promised one track, and each signal is rightly off."""
        reading, live = world.reading, self._live(world)
        for movement, run in live:
            way = movement.way
            for point, reverse in (*needs(way, run).lies, *(way.overlap.lies if run.overlap else ())):
                if (point in reading.here.reversed) != reverse:
                    raise _moved(point, not reverse, movement.name)
        if len(live) == 2:
            (one, run), (two, other) = live
            if clash := _clash(one, run, one.name in reading.off, two, other, two.name in reading.off):
                clash.sights = tuple(
                    ("signal", m.way.signal.name, "taken-off") for m, _r in live if m.name in reading.off
                )
                raise clash
        for movement in self.scene.movements:
            if movement.name in reading.off:
                self._signal(world, movement.way)

    def _signal(self, world: World, way: Way) -> None:
        signal, shown = way.signal.name, (self.scene.occupied(world) | {world.failed}) - self.yard.plain
        sight: Sight = ("signal", signal, "taken-off")
        if taken := shown & way.proved:
            message = _("{signal} is off with {tracks} occupied.", signal=signal, tracks=", ".join(sorted(taken)))
            raise Unsafe("track-occupied", message, sight)
        if way.signal.kind == "calling-on" and way.signal.approach not in shown:
            raise Unsafe("condition-lost", _("{signal} is off with no train at it.", signal=signal), sight)
        if way.enters_section and world.gone and len(self.scene.ways) == 1:
            raise Unsafe("condition-lost", _("{signal} is off twice on one line clear.", signal=signal), sight)

    def weakest(self, worlds: Sequence[World]) -> Iterator[World]:
        """Leave out each world that has the locks of another, more tracks occupied, and less to protect."""
        kept: dict[object, list[tuple[frozenset[str], frozenset[object]]]] = {}
        fouling = {track for track, _name in (*self._points, *self._gates)}
        ranked = []
        for world in worlds:
            promises = [_promise(movement.way, run) for movement, run in self._live(world)]
            held = frozenset().union(*(ground.tracks for ground in promises))
            under = self.scene.occupied(world) & fouling
            at_stake = frozenset[object]((*held, *(("under", track) for track in under - held)))
            ranked.append((frozenset(world.reading.here.detected), at_stake, world))
        for detected, at_stake, world in sorted(ranked, key=lambda each: (len(each[0]), -len(each[1]))):
            here = world.reading.here
            locks = tuple((lock.route, lock.phase, lock.freed, lock.overlap) for lock in here.locks)
            others = kept.setdefault((locks, here.reversed, here.spent), [])
            if at_stake and not any(clearer <= detected and more >= at_stake for clearer, more in others):
                others.append((detected, at_stake))
                yield world

    def interfere(self, world: World) -> None:
        """Try every point, gate and other route that would take away what a train relies on."""
        state, occupied = world.reading.state, self.scene.occupied(world)
        reversed_ = world.reading.here.reversed
        points = {point: "" for track, point in self._points if track in occupied}
        gates = {gate for track, gate in self._gates if track in occupied}
        for movement, run in self._live(world):
            ground = _promise(movement.way, run)
            points |= {point: movement.name for point, _reverse in sorted(ground.lies)}
            gates |= ground.gates
        for point, route in points.items():
            self._try_point(state, point, point not in reversed_, route)
        for gate in sorted(gates):
            opening = self.panel.do("open-gate", gate=gate, pn=12)
            if self.panel.take(state, opening) is not None:
                message = _("Gate {gate} opens in the way of a train.", gate=gate)
                raise Unsafe("gate-opens", message, ("gate", gate, "open"), last=(opening,))
        against = {(point, point not in reversed_) for point in points}
        for rival in self.rivals:
            if rival not in self.scene.movements:
                self._try_route(world, rival, points, not against.isdisjoint(rival.wants))

    def _try_point(self, state: State, point: str, reverse: bool, route: str) -> None:
        tries = [self.panel.do("move-point", point=point, position=_lie(reverse))]
        if route:
            tries.append(self.panel.do("move-point", **tries[0].fields, emergency=True, reason=REASON))
        for move in tries:
            if not self.panel.objects(state, move) and self.panel.take(state, move) is not None:
                raise _moved(point, reverse, route, (move,))
        if key := self.yard.points[point].key:
            operations = by_hand(self.panel, key, point, reverse)
            if not self.panel.objects(state, operations[0]) and self.panel.attempt(state, operations)[1] == operations:
                raise _moved(point, reverse, route, operations)

    def _try_route(self, world: World, rival: Movement, points: dict[str, str], moves_a_point: bool) -> None:
        reading, way = world.reading, rival.way
        fresh = Run(overlap=bool(way.overlap.tracks))
        meeting = [
            (movement, run, movement.name in reading.off or reading.timing(CALLING_ON, movement.name))
            for movement, run in self._live(world)
            if not way.whole.tracks.isdisjoint(movement.way.whole.tracks) or _signalled_through(way, movement.way)
        ]
        if not (moves_a_point or meeting) or self.panel.objects(reading.state, rival.set, but_for=CURABLE):
            return
        clashes = [clash for m, run, off in meeting if (clash := _clash(m, run, off, rival, fresh, True))]
        if not (moves_a_point or clashes):
            return
        state, taken = self.panel.attempt(reading.state, (*rival.prepare, *rival.summon, rival.set))
        for point, route in points.items():
            if (reverse := point in state[Interlocking].reversed) != (point in reading.here.reversed):
                raise _moved(point, reverse, route, taken)
        if clashes and rival.set in taken:
            off = rival.name in self.panel.off(state)
            clashes[0].last, clashes[0].sights = taken, (("signal", way.signal.name, "taken-off"),) if off else ()
            raise clashes[0]
