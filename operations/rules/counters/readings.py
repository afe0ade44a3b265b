"""Counter readings, and the event that advances one."""

from collections.abc import Iterator
from dataclasses import field
from datetime import datetime
from typing import Any

from operations.rules.context import Context
from operations.rules.display import state_views
from operations.rules.events import Event, event
from operations.rules.notes import note_in_diary, note_in_tsr
from operations.rules.state import State, part
from stations.files.schema import Counter, StationFile
from stations.words import Text, _, fold


@part("counters")
class Counters:
    readings: dict[str, int] = field(default_factory=dict)


@event("counter-advanced")
class CounterAdvanced(Event):
    counter: str
    before: int
    after: int
    operation: str
    reason: str
    train: str = ""

    def apply(self, state: State, at: datetime) -> State:
        return state.put(Counters({**state[Counters].readings, self.counter: self.after}))


def counter_named(station: StationFile, name: str) -> Counter:
    """The station's counter of this name. One that its file does not list has six digits and opens at 0."""
    return next((c for c in station.counters if fold(c.name) == fold(name)), None) or Counter(name=name, title=name)


def reading(ctx: Context, name: str) -> int:
    counter = counter_named(ctx.station, name)
    return ctx.state[Counters].readings.get(counter.name, counter.opening)


def advance_counter(ctx: Context, name: str, operation: Text, reason: str, *, train: str = "") -> None:
    """Count an emergency operation, and write it in the counter register, the TSR and the diary."""
    counter, before = counter_named(ctx.station, name), reading(ctx, name)
    after = (before + 1) % 10**counter.digits
    ctx.record(CounterAdvanced(counter.name, before, after, operation.english, reason, train))
    text = _(
        "{operation}: {reason} (counter {before} to {after})",
        operation=operation,
        reason=reason,
        before=before,
        after=after,
    )
    note_in_tsr(ctx, text, red=True, train=train)
    note_in_diary(ctx, text)


@state_views.add
def counters_view(ctx: Context) -> Iterator[tuple[str, Any]]:
    yield "counters", {counter.name: reading(ctx, counter.name) for counter in ctx.station.counters}
