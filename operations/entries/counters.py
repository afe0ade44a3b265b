"""The counter register."""

from collections.abc import Iterator

from operations.entries import writes
from operations.rules.context import Recorded
from operations.rules.counters.readings import CounterAdvanced
from registers.books.counters import CounterRow
from registers.models import Row


@writes(CounterAdvanced)
def counted(event: CounterAdvanced, recorded: Recorded) -> Iterator[Row]:
    yield CounterRow(
        counter=event.counter,
        operation=event.operation,
        reason=event.reason,
        train=event.train,
        before=event.before,
        after=event.after,
    )
