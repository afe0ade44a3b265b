"""The account of each counter at an audit: what explains its increments since the audit before, and what does not."""

from dataclasses import dataclass

from django.db.models import Max

from operations.audit.shifts import Shift, shifts_between
from registers.books.counters import COUNTERS, CounterRow
from registers.books.handover import HandoverReading
from registers.books.inspection import AuditReading
from registers.lines import Line, lines_of
from registers.models import Entry
from stations.models import Station

_COUNTED = ("counted", "rolled-over")


@dataclass(frozen=True)
class Gap:
    """Increments that nothing explains. A negative count is a counter that reads less than its register."""

    row: CounterRow
    count: int
    #: The last time that someone read the counter before the gap showed.
    last_read: Entry | None
    shifts: list[Shift]
    #: The increment has an entry, but it was struck out.
    struck: bool = False

    @property
    def size(self) -> int:
        return abs(self.count)


@dataclass(frozen=True)
class Step:
    line: Line
    row: CounterRow
    explains: int
    gap: Gap | None


@dataclass(frozen=True)
class Account:
    reading: AuditReading
    previous: AuditReading | None
    steps: list[Step]

    @property
    def start(self) -> int:
        if self.previous:
            return self.previous.seen
        opened = [step.row.after for step in self.steps if step.row.change == "opening"]
        return opened[-1] if opened else 0

    @property
    def changed(self) -> bool:
        return any(step.row.change != "opening" for step in self.steps)

    @property
    def explained(self) -> int:
        return sum(step.explains for step in self.steps)

    @property
    def gaps(self) -> list[Gap]:
        return [step.gap for step in self.steps if step.gap]

    @property
    def unexplained(self) -> int:
        return sum(gap.size for gap in self.gaps)


def movement(before: int, after: int, digits: int) -> int:
    """How far a counter has moved, by the shorter way round: 999998 to 000001 is 3, and 7 to 5 is -2."""
    turn: int = 10**digits
    forward = (after - before) % turn
    return forward if forward <= turn // 2 else forward - turn


def _last_read(station: Station, row: CounterRow) -> int:
    """The latest entry before this row in which a person gave the counter's reading."""
    readings = (
        HandoverReading.objects.filter(seen__isnull=False),
        AuditReading.objects.all(),
        CounterRow.objects.exclude(change__in=_COUNTED),
    )
    earlier = {"station": station, "counter": row.counter, "entry__seq__lt": row.entry.seq}
    return max(rows.filter(**earlier).aggregate(seq=Max("entry__seq"))["seq"] or 0 for rows in readings)


def _step(station: Station, line: Line, row: CounterRow, digits: int) -> Step:
    seq, count = row.entry.seq, movement(row.before or 0, row.after, digits)
    if row.change in ("opening", "replaced"):
        return Step(line, row, 0, None)
    if row.change == "observed" or count < 0:
        since = _last_read(station, row)
        last_read = Entry.objects.filter(station=station, seq=since).first()
        return Step(line, row, 0, Gap(row, count, last_read, shifts_between(station, since, seq)))
    if line.struck and count:
        return Step(line, row, 0, Gap(row, count, None, shifts_between(station, seq, seq), struck=True))
    return Step(line, row, count, None)


def accounts_at(station: Station, seq: int) -> list[Account]:
    """The account of each counter that the audit in this entry read."""
    audited = AuditReading.objects.filter(station=station).select_related("entry")
    accounts = []
    for reading in audited.filter(entry__seq=seq).order_by("n"):
        previous = audited.filter(counter=reading.counter, entry__seq__lt=seq).order_by("entry__seq").last()
        span = (previous.entry.seq + 1 if previous else 0, seq)
        entered = CounterRow.objects.filter(station=station, counter=reading.counter, entry__seq__range=span)
        rows = list(entered.select_related("entry").defer("entry__events").order_by("entry__seq", "n"))
        lines = zip(lines_of(COUNTERS, station, rows), rows, strict=True)
        accounts.append(Account(reading, previous, [_step(station, line, row, reading.digits) for line, row in lines]))
    return accounts
