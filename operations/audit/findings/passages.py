"""Trains' lines in a TSR as they now read, corrections included, light enough to compare by the thousand."""

from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from typing import Any

from registers.books.corrections import Correction
from registers.books.tsr import TSR, TsrRow
from stations.cells import BadCell, read_moment, read_time
from stations.words import IST, plain_digits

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
    """A correction is free text. A bare time is on whichever day brings it nearest to the one that it replaces."""
    text = plain_digits(text).strip()
    if column in NUMBERS and text.isdecimal():
        return int(text)
    if column not in TIMES or not text:
        return text.upper() or None
    try:
        moment = datetime.combine(near.astimezone(IST).date(), time(), IST) + timedelta(seconds=read_time(text))
        return min((moment + timedelta(days=days) for days in (-1, 0, 1)), key=lambda each: abs(each - near))
    except BadCell:
        try:
            return moment if 2000 <= (moment := read_moment(text)).year <= 2200 else text
        except BadCell:
            return text


def read_passages(code: str, start: datetime, end: datetime, section: str = "") -> list[Passage]:
    """The lines that were opened in a period, in order."""
    opened = TsrRow.objects.filter(station=code, follows=False, at__gte=start, at__lt=end).exclude(thread="")
    opened = opened.filter(section=section) if section else opened
    rows = TsrRow.objects.filter(station=code, thread__in=opened.values("thread")).order_by("pk")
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
