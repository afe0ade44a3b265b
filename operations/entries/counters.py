"""The counter register."""

from collections.abc import Iterator

from operations.entries import writes
from operations.rules.context import Recorded
from operations.rules.counters.readings import CounterAdvanced, CounterOpened, CounterSet
from registers.books.counters import CounterRow
from registers.models import Row


@writes(CounterAdvanced)
def counted(event: CounterAdvanced, recorded: Recorded) -> Iterator[Row]:
    yield CounterRow(
        counter=event.counter,
        change="rolled-over" if event.after < event.before else "counted",
        operation=event.operation,
        reason=event.reason,
        train=event.train,
        before=event.before,
        after=event.after,
    )


@writes(CounterOpened)
def opened(event: CounterOpened, recorded: Recorded) -> Iterator[Row]:
    yield CounterRow(counter=event.counter, change="opening", after=event.reading, signed=False)


@writes(CounterSet)
def set_by_hand(event: CounterSet, recorded: Recorded) -> Iterator[Row]:
    yield CounterRow(
        counter=event.counter,
        change=event.cause,
        reason=event.reason,
        before=event.before,
        after=event.after,
        countersigned=True,
        red=event.cause == "observed",
    )
