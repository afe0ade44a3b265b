"""The prover's hands: operations on the real rules, with the clock stopped."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import cached_property
from typing import Any

from operations.rules.actions import RULES, Action, Rule
from operations.rules.context import Context
from operations.rules.engine import decide, expire, parse_action
from operations.rules.interlocking.aspects import shows_off
from operations.rules.interlocking.locking import POINT_ALARM
from operations.rules.interlocking.queries import locks
from operations.rules.interlocking.state import Interlocking, Lock
from operations.rules.refusals import Refused
from operations.rules.state import State
from operations.rules.timers import Timer, Timers
from stations.files.schema import StationFile

NOW = datetime(2026, 1, 7, 4, 30, tzinfo=UTC)
REASON = "Proof"


@dataclass(frozen=True, eq=False)
class Do:
    """An action, with its fields as a drill writes them."""

    action: Action
    fields: dict[str, Any]

    @cached_property
    def rules(self) -> list[Rule]:
        return [rule for kind in type(self.action).__mro__ for rule in RULES.get(kind, ())]


#: An action, or a timer that runs out.
Operation = Do | Timer


class Reading:
    """All the states of the rules that differ only in counters, serial numbers, alarms and times."""

    __slots__ = ("after", "here", "off", "state", "timers")

    def __init__(self, state: State, timers: tuple[Timer, ...], off: frozenset[str]) -> None:
        self.state, self.here, self.timers = state, state[Interlocking], timers
        #: The routes for which a signal shows off.
        self.off = off
        self.after: dict[Operation, Reading | None] = {}

    def timing(self, kind: str, route: str) -> bool:
        return any(timer.kind == kind and timer.subject == route for timer in self.timers)


class Panel:
    def __init__(self, station: StationFile) -> None:
        self.station = station
        self.decisions = 0
        self._actions: dict[object, Do] = {}
        self._readings: dict[object, Reading] = {}
        self._off: dict[tuple[Lock, ...], frozenset[str]] = {}

    def do(self, name: str, /, **fields: Any) -> Do:
        key = (name, *fields.items())
        if key not in self._actions:
            self._actions[key] = Do(parse_action(name, fields), fields)
        return self._actions[key]

    def take(self, state: State, operation: Operation) -> State | None:
        """The state after an operation, or None if the rules refuse it."""
        self.decisions += 1
        try:
            if isinstance(operation, Timer):
                decision = expire(self.station, state, operation.key, NOW)
            else:
                decision = decide(self.station, state, operation.action, NOW)
        except Refused:
            return None
        return decision.states.get(self.station.code, state)

    def attempt(self, state: State, operations: Iterable[Operation]) -> tuple[State, tuple[Operation, ...]]:
        """Take each operation that the rules allow. Returns the state, and those that they did."""
        taken = []
        for operation in operations:
            if (after := self.take(state, operation)) is not None:
                state = after
                taken.append(operation)
        return state, tuple(taken)

    def objects(self, state: State, do: Do, but_for: Collection[str] = ()) -> bool:
        """Whether any rule stands against an action that needs no completing. It stops at the first that does."""
        self.decisions += 1
        ctx = Context(self.station, state, NOW)
        return any(refusal.code not in but_for for rule in do.rules for refusal in rule(ctx, do.action))

    def off(self, state: State) -> frozenset[str]:
        held = state[Interlocking].locks
        if held not in self._off:
            ctx = Context(self.station, state, NOW)
            self._off[held] = frozenset(
                r.id for lock, r in locks(ctx) if lock.phase == "off" and shows_off(ctx, r.signal)
            )
        return self._off[held]

    def forget(self) -> None:
        """Start a new search. Within one, nothing changes but the interlocking and its timers."""
        for reading in self._readings.values():
            reading.after.clear()
        self._readings = {}

    def read(self, state: State) -> Reading:
        here = state[Interlocking]
        timers = tuple(timer for _key, timer in sorted(state[Timers].running.items()) if timer.kind != POINT_ALARM)
        key = (replace(here, watched=()) if here.watched else here, timers)
        if (reading := self._readings.get(key)) is None:
            reading = self._readings[key] = Reading(state, timers, self.off(state))
        return reading

    def after(self, reading: Reading, operation: Operation) -> Reading | None:
        if operation not in reading.after:
            request = isinstance(operation, Do) and not operation.action.IS_FACT and operation
            state = None if request and self.objects(reading.state, request) else self.take(reading.state, operation)
            reading.after[operation] = (
                None if state is None else reading if state is reading.state else self.read(state)
            )
        return reading.after[operation]
