"""What a proof reports, and its counterexample as a drill."""

import json
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from operations.prover.panel import NOW, Operation
from operations.rules.timers import Timer
from stations.files.schema import StationFile
from stations.words import Text, _

#: What a drill can check: the kind of gear, its name, and how it stands.
Sight = tuple[str, str, str]

REDUCTIONS = (
    _("States that differ only in counters, serial numbers, alarms and times are one. Timers run out in any order."),
    _(
        "Each route is explored alone, with a failure of any track that it has not released. Every route that needs "
        "any of its ground is then tried against it. Once granted, a route only gives ground up, so such a pair is "
        "not multiplied out."
    ),
    _(
        "Pairs in which one route releases the other are multiplied out: a home signal with the starter ahead, and a "
        "signal with its calling-on signal. Other routes are taken to meet only on the ground."
    ),
    _(
        "Pairs of one shape are multiplied out once. Track failures, and the emergency release of a route that is "
        "partly freed, are explored with each route alone."
    ),
    _(
        "Of states that hold the same ground locked, points, gates and rival routes are tried on those with the "
        "fewest tracks occupied. Neither an occupied track nor a release being timed is taken to permit them."
    ),
)
NOT_COVERED = (
    _("Whether the station file matches the ground, and whether its overlaps are long enough."),
    _("A route set again while vehicles that stopped short still stand in it."),
    _("Three routes that are unsafe only together, and two trains in one route."),
    _("A train on more than two tracks, one that sets back, or one that passes a signal which was never off for it."),
    _("Two track failures at once, and a track that shows clear under a train."),
    _("A failure that shows just what a passing train would, as on a route of one track."),
    _("A false word from the station master that a point zone is clear, or that a train is in."),
    _("Trains moved by reports, crank handles, failed gear, written authorities and the block sections."),
)


class Unsafe(Exception):
    """A promise is broken. ``last`` is what was done after the state in which the search stood."""

    def __init__(self, code: str, message: Text, *sights: Sight, last: tuple[Operation, ...] = ()) -> None:
        super().__init__(code)
        self.code, self.message, self.sights, self.last = code, message, sights, last


@dataclass(frozen=True)
class Counterexample:
    code: str
    message: Text
    operations: tuple[Operation, ...]
    sights: tuple[Sight, ...]

    def steps(self, at: str) -> list[dict[str, Any]]:
        """The steps of a drill that holds for as long as the fault is there."""
        steps: list[dict[str, Any]] = []
        for operation in self.operations:
            if isinstance(operation, Timer):
                steps.append({"wait": (operation.due - NOW) // timedelta(seconds=1)})
            else:
                steps.append({"at": at, "do": operation.action.NAME, **operation.fields})
        return steps + [{"at": at, "check": kind, "name": name, "is": stands} for kind, name, stands in self.sights]


@dataclass(frozen=True)
class Proof:
    station: StationFile
    routes: int
    #: How many routes were explored, and how many pairs were multiplied out.
    explored: int
    multiplied: int
    states: int
    decisions: int
    seconds: float
    #: False if the time ran out, or a fault ended the search.
    complete: bool
    fault: Counterexample | None = None

    @property
    def safe(self) -> bool:
        return self.complete and self.fault is None

    @property
    def pairs(self) -> int:
        return self.routes * (self.routes - 1) // 2

    @property
    def verdict(self) -> Text:
        if self.fault:
            return _("Unsafe: {fault}", fault=self.fault.message)
        if not self.complete:
            return _(
                "Not proved: the time ran out after {states} states, with {explored} of {routes} routes explored.",
                states=self.states,
                explored=self.explored,
                routes=self.routes,
            )
        return _(
            "No unsafe state among {states} states of {routes} routes and their {pairs} pairs.",
            states=self.states,
            routes=self.routes,
            pairs=self.pairs,
        )

    def drill(self, file_or_code: str = "") -> str:
        """The counterexample as the text of a drill file. Empty if there is none."""
        if self.fault is None:
            return ""

        def plain(value: object) -> str:
            return json.dumps(value, ensure_ascii=False)

        lines = [f"title: {plain(str(self.fault.message))}", f"stations: {plain([file_or_code or self.station.code])}"]
        steps = (", ".join(f"{k}: {plain(v)}" for k, v in step.items()) for step in self.fault.steps(self.station.code))
        return "\n".join([*lines, "steps:", *(f"  - {{{step}}}" for step in steps), ""])
