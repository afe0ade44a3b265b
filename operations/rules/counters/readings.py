"""Counter readings, and the events that change one."""

from collections.abc import Iterator
from dataclasses import field
from datetime import datetime
from typing import Any, Literal

from operations.rules import actions
from operations.rules.context import Context
from operations.rules.display import state_views
from operations.rules.events import Event, event
from operations.rules.notes import note_in_diary, note_in_tsr
from operations.rules.refusals import Refusal
from operations.rules.revisions import StationRevised
from operations.rules.state import State, part
from stations.files.schema import Counter, StationFile
from stations.words import Text, _, fold


@part("counters")
class Counters:
    readings: dict[str, int] = field(default_factory=dict)
    #: The counters that still stand at the opening reading of the station file, with no entry since.
    fresh: tuple[str, ...] = ()


def _read(state: State, counter: str, value: int, *, fresh: bool = False) -> State:
    here = state[Counters]
    others = tuple(name for name in here.fresh if name != counter)
    return state.put(Counters({**here.readings, counter: value}, (*others, counter) if fresh else others))


@event("counter-advanced")
class CounterAdvanced(Event):
    counter: str
    before: int
    after: int
    operation: str
    reason: str
    train: str = ""

    def apply(self, state: State, at: datetime) -> State:
        return _read(state, self.counter, self.after)


@event("counter-opened")
class CounterOpened(Event):
    """A counter's first line, with the opening reading of the station file."""

    counter: str
    reading: int

    def apply(self, state: State, at: datetime) -> State:
        return _read(state, self.counter, self.reading, fresh=True)


@event("counter-set")
class CounterSet(Event):
    """A reading changes with no operation behind it. ``observed`` is a difference that nothing explains."""

    counter: str
    before: int
    after: int
    cause: Literal["opening", "replaced", "observed", "tested"]
    reason: str

    def apply(self, state: State, at: datetime) -> State:
        return _read(state, self.counter, self.after)


def counter_named(station: StationFile, name: str) -> Counter:
    """The station's counter of this name, or of the button that ends its title in brackets, such as ``EUUYN``.

    One that its file does not list has six digits and opens at 0.
    """
    named = [c for c in station.counters if fold(c.name) == fold(name)]
    found = named or [c for c in station.counters if fold(c.title).endswith(f"({fold(name)})")]
    return found[0] if named or len(found) == 1 else Counter(name=name, title=name)


def reading(ctx: Context, name: str) -> int:
    counter = counter_named(ctx.station, name)
    return ctx.state[Counters].readings.get(counter.name, counter.opening)


def keeps_counter(station: StationFile, name: str) -> bool:
    return any(fold(counter.name) == fold(name) for counter in station.counters)


def expected_readings(ctx: Context) -> dict[str, int]:
    """What each counter on the panel should show, by name."""
    return {counter.name: reading(ctx, counter.name) for counter in ctx.station.counters}


def observe_reading(ctx: Context, name: str, seen: int, occasion: Text) -> bool:
    """Take a reading from the real counter. One that differs is entered, raised, and counted on from.

    Returns whether it differed.
    """
    counter, expected = counter_named(ctx.station, name), reading(ctx, name)
    if seen == expected:
        return False
    ctx.record(CounterSet(counter.name, expected, seen, "observed", occasion.english))
    message = _(
        "The counter “{counter}” reads {seen}, but its register ends at {expected}.",
        counter=counter.title,
        seen=seen,
        expected=expected,
    )
    note_in_diary(ctx, message)
    ctx.irregular(Refusal("counter-differs", f"{ctx.code} {counter.rule}" if counter.rule else "", message))
    return True


def advance_counter(ctx: Context, name: str, operation: Text, reason: str, *, train: str = "") -> tuple[int, int]:
    """Count an operation in the counter register, the TSR and the diary. Returns the readings before and after."""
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
    return before, after


@actions.after(StationRevised)
def new_counters_are_opened(ctx: Context, event: StationRevised) -> None:
    for counter in ctx.station.counters:
        if counter.name not in ctx.state[Counters].readings:
            ctx.record(CounterOpened(counter.name, counter.opening))


@state_views.add
def counters_view(ctx: Context) -> Iterator[tuple[str, Any]]:
    yield "counters", expected_readings(ctx)
