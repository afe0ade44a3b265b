"""Setting a drill at the trainee's own station.

The drill's neighbours and gear are given the names of the station's own, one at a time. A casting is kept only if the
whole drill then holds under the rules: every lawful step is taken with no irregularity, and the refusals still happen.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import timedelta
from functools import lru_cache
from itertools import product
from typing import Any

from operations.drills.script import Do, Wait
from operations.rules.actions import Action
from operations.rules.context import IrregularityRaised
from operations.rules.engine import parse_action
from operations.rules.gates.conditions import gates_of
from operations.rules.refusals import Malformed, Refused
from operations.rules.timers import Timers
from operations.training.exercises import EXERCISES, Exercise
from operations.training.world import World, holder_of, open_world
from stations.files.reader import parse_station, shipped
from stations.files.schema import StationFile
from stations.roles import Role
from stations.yard.model import yard_of

#: The search gives up after this many steps have been tried.
MOST_TRIES = 2500

#: The kind of thing that each field names.
_KINDS = {
    "at": "station",
    "to": "station",
    "neighbour": "station",
    "signal": "signal",
    "line": "line",
    "point": "point",
    "gear": "point",
    "handle": "handle",
    "form": "form",
    "overlap": "overlap",
}
#: Names that depend on the direction of a train, or on what the yard offers.
_EITHER = (("up", "down"), ("isolated", "main"), ("T/C 1425", "T/D 1425"), ("T/G 602", "T/H 602"))

Part = tuple[str, str]
Cast = Mapping[Part, str]


@dataclass(frozen=True)
class Beat:
    """A lawful step of an exercise, or a wait."""

    at: str = ""
    do: str = ""
    fields: dict[str, Any] = field(default_factory=dict)
    wait: float = 0

    @property
    def action(self) -> Action:
        return parse_action(self.do, self.fields)


def _parts(step: Do) -> dict[str, Part]:
    named = {"at": step.at, **step.fields}
    parts = {name: (_KINDS[name], str(value)) for name, value in named.items() if name in _KINDS}
    return {name: part for name, part in parts.items() if name != "form" or any(part[1] in pair for pair in _EITHER)}


class _Search:
    def __init__(self, exercise: Exercise, home: StationFile) -> None:
        drill, self.any_line = exercise.drill, exercise.any_line
        self.theirs, self.home, self.tries = shipped(drill.stations[0]), home, 0
        steps = [s for _line, s in drill.steps if isinstance(s, Wait) or (isinstance(s, Do) and s.do != "gate-closed")]
        lawful = {part for s in steps if isinstance(s, Do) and not s.refused for part in _parts(s).values()}
        # A refused step ties the names to what they mean, unless it brings in names of its own.
        self.steps = [s for s in steps if isinstance(s, Wait) or lawful.issuperset(_parts(s).values())]

    def understudies(self, part: Part, cast: Cast) -> list[str]:
        """What may take a part here. The same name is tried first."""
        taken = {name for (kind, _theirs), name in cast.items() if kind == part[0]}
        return sorted((name for name in self._like(*part, cast) if name not in taken), key=lambda name: name != part[1])

    def _like(self, kind: str, name: str, cast: Cast) -> list[str]:
        if either := next((pair for pair in _EITHER if name in pair), None):
            return list(either)
        if kind == "station":
            line = self.theirs.sections[name].line
            return [plan.code for plan in self.home.neighbours if self.any_line or plan.line == line]
        theirs, ours = yard_of(self.theirs), yard_of(self.home)
        if not (theirs and ours):
            return [""] if kind == "line" else []
        if kind == "signal":
            model = theirs.signals[name]
            side, on = cast.get(("station", model.neighbour or "")), cast.get(("line", model.line or ""))
            alike = (each for each in ours.signals.values() if each.kind == model.kind)
            return [each.name for each in alike if side in (None, each.neighbour) and on in (None, each.line)]
        if kind == "line":
            running = [each for each in ours.lines.values() if each.kind != "siding"]
            return [each.name for each in sorted(running, key=lambda each: each.kind != theirs.lines[name].kind)]
        if kind == "point":
            return [each.name for each in ours.points.values() if not each.key and not each.slip_siding]
        points = {cast[part] for point in theirs.crank_handles[name].points if (part := ("point", point)) in cast}
        return [each.name for each in ours.crank_handles.values() if points <= set(each.points)]

    def castings(self, step: Do, cast: Cast) -> Iterator[Cast]:
        new = [part for part in dict.fromkeys(_parts(step).values()) if part not in cast]
        for names in product(*(self.understudies(part, cast) for part in new)):
            yield {**cast, **dict(zip(new, names, strict=True))}

    def beat(self, step: Do, cast: Cast) -> Beat:
        fields = step.fields | {name: cast[part] for name, part in _parts(step).items()}
        fields = {name: value for name, value in fields.items() if value != ""}
        at = fields.pop("at")
        if "km" in fields and self.home.code != self.theirs.code:
            ends = self.home.sections[fields["neighbour"] if at == self.home.code else at].km
            fields["km"] = f"{sum(ends) / 2:.1f}" if ends else fields["km"]
        return Beat(at, step.do, fields)

    def seconds(self, world: World, step: Wait) -> float:
        """A drill waits for a delay of the interlocking until its last second. Here that delay may be another."""
        yard, timers = yard_of(self.theirs), world.states[self.home.code][Timers].running.values()
        if yard and step.wait + 1 in dict(yard.timings).values():
            begun = (each.seconds - 1 for each in timers if each.due - timedelta(seconds=each.seconds) == world.now)
            return next(begun, step.wait)
        return step.wait

    def play(self, world: World, index: int, cast: Cast) -> list[Beat] | None:
        """The beats from a step onwards, if they can be played."""
        if index == len(self.steps):
            return []
        step = self.steps[index]
        if isinstance(step, Wait):
            world, wait = world.copy(), self.seconds(world, step)
            world.pass_time(world.now + timedelta(seconds=wait))
            rest = self.play(world, index + 1, cast)
            if rest and rest[0].wait:
                return [Beat(wait=wait + rest[0].wait), *rest[1:]]
            return rest if rest is None else [Beat(wait=wait), *rest]
        for casting in self.castings(step, cast):
            self.tries += 1
            if self.tries > MOST_TRIES:
                break
            after, beat = world.copy(), self.beat(step, casting)
            if _holds(after, beat, step.refused) and (rest := self.play(after, index + 1, casting)) is not None:
                return rest if step.refused else [beat, *rest]
        return None


def _holds(world: World, beat: Beat, refused: bool | str) -> bool:
    try:
        recorded = world.do(beat.at, beat.action)
    except Malformed:
        return False
    except Refused as error:
        return refused is True or refused in [refusal.code for refusal in error.refusals]
    return not refused and not any(isinstance(each.event, IrregularityRaised) for each in recorded)


@lru_cache(maxsize=256)
def stage(exercise: str, source: str) -> tuple[Beat, ...] | None:
    """An exercise as it runs at the station that a file describes, or None if it cannot be set there."""
    drill, home = EXERCISES[exercise].drill, parse_station(source)
    world, search = open_world(home, holder_of(Role.SM), b"staging", drill.starts), _Search(EXERCISES[exercise], home)
    gates = [Beat(home.code, "gate-closed", {"gate": gate.name}) for gate in gates_of(world.context())]
    for beat in gates:
        world.do(beat.at, beat.action)
    beats = search.play(world, 0, {("station", search.theirs.code): home.code})
    return None if beats is None else (*gates, *beats)
