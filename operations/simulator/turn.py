"""What the player is told about a station, and the questions that each of its parts asks."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from math import ceil
from typing import Literal, NamedTuple

from operations.rules.actions import Action
from operations.rules.block.state import Passage, TrainKind
from operations.rules.context import Context
from operations.rules.engine import why_not
from operations.rules.refusals import Malformed
from stations.files.schema import Neighbour

#: A quick run takes this much longer than the fastest that the rules accept.
QUICK = 1.05
#: The running time of a section whose file gives none.
UNKNOWN_RUN = timedelta(minutes=10)


@dataclass(frozen=True, slots=True)
class Call:
    """A train at one station. With no ``comes_from`` it starts here, at ``at``; with no ``goes_to`` it ends here."""

    train: str
    at: datetime
    comes_from: str | None = None
    goes_to: str | None = None
    kind: TrainKind = "passenger"
    stops: bool = True


class Move(NamedTuple):
    action: Action
    #: ``staff`` is the station master on duty. ``field`` is a gateman or a track circuit, who have no account.
    by: Literal["staff", "field"] = "staff"


@dataclass(frozen=True, slots=True)
class Pace:
    """Seconds that things take."""

    #: From a message to its answer.
    reply: float = 3
    #: A stop at a platform.
    halt: float = 40
    #: From one track circuit to the next. None reports no tracks, and leaves the train to the station master's reports.
    track: float | None = 2


def running_time(plan: Neighbour, passage: Passage, *, quick: bool) -> timedelta:
    """How long a train takes over a section. A quick run is just slow enough to be possible."""
    distance = (plan.distance_back_km if passage.way == "coming" else None) or plan.distance_km
    least = timedelta(hours=QUICK * distance / plan.top_speed) if distance else timedelta(minutes=2)
    if quick:
        return least
    return max(least, passage.due - passage.left_at if passage.due and passage.left_at else UNKNOWN_RUN)


@dataclass(slots=True)
class Turn:
    """One look at one station."""

    ctx: Context
    calls: Sequence[Call]
    pace: Pace
    #: The neighbours to and from which trains make quick runs.
    quick: Collection[str] = ()
    #: The neighbours that are not to be asked for line clear just now.
    spared: Collection[str] = ()
    #: The earliest time that something was found to be waiting for.
    wake: datetime | None = None

    def after(self, moment: datetime, seconds: float = 0) -> bool:
        """Whether a time has come. If not, it is noted as a reason to look again."""
        moment += timedelta(seconds=seconds)
        if moment > self.ctx.now:
            self.wake = min(self.wake or moment, moment)
        return moment <= self.ctx.now

    def allows(self, action: Action) -> bool:
        """Whether the rules would take a request, or record a fact with no irregularity."""
        try:
            return not why_not(self.ctx, action)
        except Malformed:
            return False

    def arrival(self, neighbour: str, passage: Passage) -> datetime:
        """When a running train reaches the far end of its section."""
        run = running_time(self.ctx.station.sections[neighbour], passage, quick=neighbour in self.quick)
        return (passage.left_at or passage.latest) + run

    def quick_minutes(self, neighbour: str, passage: Passage) -> int | None:
        """The running time to give with a train that will make a quick run, so that both desks know when it is due."""
        if neighbour not in self.quick or passage.authority:
            return None
        return ceil(running_time(self.ctx.station.sections[neighbour], passage, quick=True) / timedelta(minutes=1))

    def call(self, train: str, came_from: str) -> Call:
        """What an arriving train does here. One that is not listed stops, and goes on the way that it was going."""
        for call in self.calls:
            if (call.train, call.comes_from) == (train, came_from):
                return call
        sections = self.ctx.station.sections
        behind = sections[came_from].direction if came_from in sections else None
        onward = next((code for code, plan in sections.items() if plan.direction != behind), None)
        return Call(train, self.ctx.now, came_from, onward)
