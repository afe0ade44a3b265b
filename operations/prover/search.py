"""The search: every state of each route, and of each pair that must be multiplied out."""

import time
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from operations.prover.checker import Checker
from operations.prover.findings import Counterexample, Proof, Unsafe
from operations.prover.movements import Movement, opening, survey, try_conditions
from operations.prover.pairs import to_multiply
from operations.prover.panel import Operation, Panel
from operations.prover.world import Move, Scene, World
from operations.rules.state import State
from stations.files.schema import StationFile
from stations.words import _
from stations.yard.model import Yard, yard_of


class _OutOfTime(Exception):
    pass


class _Search:
    def __init__(self, station: StationFile, yard: Yard, seconds: float | None) -> None:
        self.panel, self.yard = Panel(station), yard
        self.deadline = None if seconds is None else time.monotonic() + seconds
        self.opened, self.opening = self.panel.attempt(State(), opening(self.panel, yard))
        self.states = self.explored = self.multiplied = 0
        #: How the present scene was prepared, how each of its worlds was first reached, and the one being judged.
        self.prepared: tuple[Operation, ...] = ()
        self.reached: dict[World, tuple[World, Operation | None] | None] = {}
        self.at: World | None = None

    def keep_time(self) -> None:
        if self.deadline is not None and time.monotonic() > self.deadline:
            raise _OutOfTime

    def story(self) -> Iterator[Operation]:
        """What was done to reach the world that is being judged."""
        backwards, world = [], self.at
        while world and (link := self.reached[world]):
            world, operation = link
            backwards.append(operation)
        yield from (*self.opening, *self.prepared, *filter(None, reversed(backwards)))

    def run(self, every_pair: bool) -> None:
        movements = []
        for route in self.yard.routes.values():
            self.keep_time()
            movements.append(survey(self.panel, self.yard, self.opened, route))
            try_conditions(self.panel, self.yard, self.opened, movements[-1])
        for movement in movements:
            self.explore((movement,), rivals=movements)
            self.explored += 1
        for pair in combinations(movements, 2) if every_pair else to_multiply(self.yard, movements):
            self.explore(pair, rivals=())
            self.multiplied += 1

    def explore(self, movements: tuple[Movement, ...], rivals: Sequence[Movement]) -> None:
        self.panel.forget()
        scene = Scene(self.panel, self.yard, movements)
        checker = Checker(scene, rivals)
        state, self.prepared = self.panel.attempt(self.opened, (do for each in movements for do in each.prepare))
        start = World(self.panel.read(state), (None,) * len(movements))
        self.reached, self.at = {start: None}, start
        self.states += 1
        queue = deque([start])
        sources: dict[World, list[World]] = {}

        def follow(world: World, moves: Iterable[Move]) -> Iterator[World]:
            self.at = world
            self.keep_time()
            for operation, after in moves:
                try:
                    checker.step(world, operation, after)
                    if after not in self.reached:
                        checker.state(after)
                        self.reached[after] = (world, operation)
                        self.states += 1
                        queue.append(after)
                except Unsafe as unsafe:
                    unsafe.last = (operation,) if operation else ()
                    raise
                yield after

        def exhaust() -> None:
            while queue:
                world = queue.popleft()
                for after in follow(world, scene.moves(world)):
                    sources.setdefault(after, []).append(world)

        exhaust()
        if len(movements) == 1:
            for sound in list(self.reached):
                list(follow(sound, scene.failures(sound)))
            exhaust()
        for world in checker.weakest(list(self.reached)):
            self.at = world
            self.keep_time()
            checker.interfere(world)
        self.find_a_way_out(scene, sources)

    def find_a_way_out(self, scene: Scene, sources: dict[World, list[World]]) -> None:
        """From every world there must be a way to one in which nothing is locked."""
        free = {
            world
            for world in self.reached
            if all(lock.route not in scene.slots or scene.explored_alone(lock) for lock in world.reading.here.locks)
        }
        waiting = list(free)
        while waiting:
            earlier = set(sources.get(waiting.pop(), ())) - free
            free |= earlier
            waiting += earlier
        for world in self.reached:
            if world not in free:
                self.at, held = world, ", ".join(lock.route for lock in world.reading.here.locks)
                raise Unsafe("locked-for-good", _("Nothing can ever release {routes}.", routes=held))


def prove(station: StationFile, seconds: float | None = None, *, every_pair: bool = False) -> Proof:
    """Explore a station's yard, stopping at the first fault or when ``seconds`` have passed.

    ``every_pair`` multiplies out all pairs of routes, which is slow and tests the reductions.
    A station with no yard has no routes, and nothing to go wrong.
    """
    began = time.process_time()
    if (yard := yard_of(station)) is None:
        return Proof(station, 0, 0, 0, 0, 0, 0.0, complete=True)
    search, fault, complete = _Search(station, yard, seconds), None, False
    try:
        search.run(every_pair)
        complete = True
    except Unsafe as unsafe:
        fault = Counterexample(unsafe.code, unsafe.message, (*search.story(), *unsafe.last), unsafe.sights)
    except _OutOfTime:
        pass
    return Proof(
        station,
        routes=len(yard.routes),
        explored=search.explored,
        multiplied=search.multiplied,
        states=search.states,
        decisions=search.panel.decisions,
        seconds=time.process_time() - began,
        complete=complete,
        fault=fault,
    )
