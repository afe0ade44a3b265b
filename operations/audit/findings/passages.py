"""Trains' lines in a TSR as they now read, corrections included."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.db.models import Q, QuerySet

from registers.books.corrections import Correction
from registers.books.tsr import TSR, TsrRow
from registers.corrected_times import corrected_time
from registers.models import Entry
from stations.words import plain_digits

TIMES = ("asked_at", "given_at", "left_at", "arrived_at", "out_at")
NUMBERS = ("pn", "out_pn")
_NAMES = ("train", "section", "direction")


@dataclass(slots=True)
class Passage:
    station: str
    #: The entry and row that opened the line, and when.
    seq: int
    n: int
    at: datetime
    section: str
    direction: str
    #: As first written. ``values`` has it as corrected.
    train: str
    values: dict[str, Any] = field(default_factory=dict)
    #: The entries that wrote each column, and then corrected it.
    written_in: dict[str, list[int]] = field(default_factory=dict)
    corrected: set[str] = field(default_factory=set)
    abnormal: bool = False
    came_back: bool = False
    struck_in: int | None = None

    def entries(self, *columns: str) -> list[tuple[str, int]]:
        return [(self.station, seq) for column in columns for seq in self.written_in.get(column, ())]


def _as_corrected(column: str, text: str, near: datetime) -> Any:
    text = plain_digits(text).strip()
    if column in NUMBERS and text.isdecimal():
        return int(text)
    if column not in TIMES or not text:
        return text.upper() or None
    return corrected_time(text, near) or text


def _rows(code: str, section: str, start: datetime, end: datetime, **opening: Any) -> QuerySet[TsrRow]:
    opened = TsrRow.objects.filter(station=code, follows=False, at__gte=start, at__lt=end, section=section, **opening)
    return TsrRow.objects.filter(station=code, thread__in=opened.exclude(thread="").values("thread"))


def worth_reading(code: str, section: str, start: datetime, end: datetime, *, both_ends: bool) -> set[str]:
    """The trains with a line that is in red, corrected, or not the same at both ends.

    The database sifts out the rest, which is nearly all. The desk checked their running times as they arrived.
    """
    ends = [(code, section), (section, code)] if both_ends else [(code, section)]
    trains: set[str] = set()
    for here, there in ends:
        rows = _rows(here, there, start, end)
        made = Correction.objects.filter(station=here, follows=False, register=TSR.name, at__gte=start)
        corrected = Entry.objects.filter(station=here, seq__in=made.values("of_entry"))
        trains.update(rows.filter(Q(red=True) | Q(entry__in=corrected)).values_list("train", flat=True))
        if both_ends:
            ours, theirs = (
                each.values_list("train", *TIMES, *NUMBERS) for each in (rows, _rows(there, here, start, end))
            )
            trains.update(row[0] for row in ours.difference(theirs))
    return trains


def read_passages(code: str, section: str, start: datetime, end: datetime, trains: set[str]) -> list[Passage]:
    """The lines of these trains that were opened in a period, in order."""
    rows = _rows(code, section, start, end, train__in=trains).order_by("pk")
    columns = (*TIMES, *NUMBERS)
    lines: dict[str, Passage] = {}
    places: dict[tuple[int, int], Passage] = {}
    fields = ("thread", "entry__seq", "n", "at", "red", "remarks", *_NAMES, *columns)
    for thread, seq, n, at, red, remarks, train, neighbour, direction, *values in rows.values_list(*fields).iterator():
        if (line := lines.get(thread)) is None:
            line = lines[thread] = Passage(code, seq, n, at, neighbour, direction, train, {"train": train})
            line.written_in["train"] = [seq]
        places[seq, n] = line
        line.abnormal |= red
        line.came_back |= "Came back" in remarks
        for column, value in zip(columns, values, strict=True):
            if value is not None:
                line.values[column], line.written_in[column] = value, [seq]
    made = Correction.objects.filter(station=code, register=TSR.name, of_entry__gte=min(places, default=(0, 0))[0])
    for correction in made.select_related("entry").defer("entry__events").order_by("pk") if places else ():
        line, column = places.get((correction.of_entry, correction.of_row)), correction.column
        if line and not column:
            line.struck_in = correction.entry.seq
        elif line and column in ("train", *columns):
            old = line.values.get(column)
            line.values[column] = _as_corrected(column, correction.value, old if isinstance(old, datetime) else line.at)
            line.written_in.setdefault(column, []).append(correction.entry.seq)
            line.corrected.add(column)
    return list(lines.values())
