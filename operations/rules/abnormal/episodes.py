"""An episode lasts from the moment a section stops being worked normally until it is again."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from typing import Literal

from operations.rules.abnormal.state import Working, workings
from operations.rules.actions import upkeep
from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.state import State, part, without
from stations.words import IST, Text, _

Mode = Literal["partial-failure", "total-interruption", "obstruction", "single-line"]
MODES: dict[str, Text] = {
    "partial-failure": _("Block instrument failed"),
    "total-interruption": _("Total interruption"),
    "obstruction": _("Obstructed"),
    "single-line": _("Single line working"),
}
REPORT_WITHIN = timedelta(days=7)


@dataclass(frozen=True, slots=True)
class Episode:
    number: int
    #: Every mode that it has been through.
    modes: tuple[Mode, ...]


@part("episodes")
class Episodes:
    count: int = 0
    open: dict[str, Episode] = field(default_factory=dict)


@event("episode-entered-mode")
class EpisodeEnteredMode(Event):
    neighbour: str
    number: int
    mode: Mode
    begins: bool

    def apply(self, state: State, at: datetime) -> State:
        known = state[Episodes]
        episode = known.open.get(self.neighbour, Episode(self.number, ()))
        episode = replace(episode, modes=(*episode.modes, self.mode))
        return state.put(Episodes(max(known.count, self.number), {**known.open, self.neighbour: episode}))


@event("episode-ended")
class EpisodeEnded(Event):
    neighbour: str
    number: int
    report_due: date

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Episodes, open=without(state[Episodes].open, self.neighbour))


def modes_of(now: Working) -> list[Mode]:
    holds: dict[Mode, object] = {
        "total-interruption": now.interrupted,
        "partial-failure": now.instrument_failed and not now.interrupted,
        "obstruction": now.obstructions,
        "single-line": now.one_line,
    }
    return [mode for mode, in_force in holds.items() if in_force]


@upkeep
def episodes_follow_the_working(ctx: Context) -> None:
    for neighbour, now in workings(ctx):
        modes = modes_of(now)
        for mode in modes:
            episode = ctx.state[Episodes].open.get(neighbour)
            if episode is None or mode not in episode.modes:
                number = episode.number if episode else ctx.state[Episodes].count + 1
                ctx.record(EpisodeEnteredMode(neighbour, number, mode, begins=episode is None))
        if not modes and (episode := ctx.state[Episodes].open.get(neighbour)):
            ctx.record(EpisodeEnded(neighbour, episode.number, (ctx.at + REPORT_WITHIN).astimezone(IST).date()))
