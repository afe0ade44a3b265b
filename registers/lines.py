"""Reading a register as its book shows it: rows gathered into lines, with their corrections."""

import base64
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from functools import reduce
from operator import or_
from typing import Any

from django.db import models
from django.db.models import Q, QuerySet

from registers.books.corrections import Correction
from registers.chain import is_filled
from registers.models.journal import Entry, Row
from registers.shelf import Column, Register
from stations.models import Station
from stations.roles import Person
from stations.words import IST, _, book_datetime, book_minute, day_of, in_words

PAGE = 200


@dataclass(frozen=True)
class Signature:
    person: Person
    at: datetime

    def __str__(self) -> str:
        return f"{self.person.name}, {self.person.post}, {book_datetime(self.at)}"


@dataclass(frozen=True)
class Struck:
    """A value struck through, with who did it and why."""

    text: str
    by: Signature
    reason: str


@dataclass
class Cell:
    column: Column
    #: The row that filled it, or else the line's first.
    row: Row
    text: str = ""
    #: As stored, or the corrected text.
    value: Any = None
    signature: Signature | None = None
    struck: list[Struck] = field(default_factory=list)

    @property
    def late(self) -> bool:
        return bool(self.text) and self.column.kind in ("time", "datetime") and self.row.entry.late


@dataclass
class Line:
    rows: list[Row]
    cells: list[Cell]
    struck: Struck | None = None

    @property
    def first(self) -> Row:
        return self.rows[0]

    @property
    def red(self) -> bool:
        return any(row.red for row in self.rows)

    @property
    def late_entries(self) -> list[Entry]:
        return list({row.entry_id: row.entry for row in self.rows if row.entry.late}.values())

    @property
    def cell(self) -> dict[str, Cell]:
        return {cell.column.key: cell for cell in self.cells}

    @property
    def cursor(self) -> str:
        return base64.urlsafe_b64encode(
            f"{self.first.at.astimezone(UTC).isoformat()} {self.first.pk}".encode()
        ).decode()


@dataclass(frozen=True)
class Selection:
    """Which lines to read. A line belongs to the day on which it was opened, in IST."""

    since: date | None = None
    until: date | None = None
    train: str = ""
    #: Text to find in any column.
    search: str = ""
    newest_first: bool = False
    #: Any further condition on the row that opens a line.
    where: Q = field(default_factory=Q)


def day_start(day: date) -> datetime:
    return datetime.combine(day, time(), IST)


def read_cursor(cursor: str) -> tuple[datetime, int]:
    """Raises ValueError for anything but a cursor that a line gave."""
    moment, _space, key = base64.urlsafe_b64decode(cursor).decode().partition(" ")
    at = datetime.fromisoformat(moment)
    if at.tzinfo is None or not 2000 <= at.year <= 2200 or not 0 < int(key) < 2**63:
        raise ValueError(cursor)
    return at, int(key)


def has_field(model: type[Row], name: str) -> bool:
    return any(each.name == name for each in model._meta.concrete_fields)


def _rows(register: Register, station: Station) -> QuerySet[Row]:
    return register.model._default_manager.filter(station=station).select_related("entry").defer("entry__events")


def _mentioning(register: Register, station: Station, text: str, start: Q) -> Q:
    names = [f.name for f in register.model._meta.concrete_fields if isinstance(f, models.TextField)]
    found = reduce(or_, (Q(**{f"{name}__icontains": text}) for name in names if name != "thread"), Q(pk__in=[]))
    followers = register.model._default_manager.filter(found, start, station=station, follows=True)
    return found | Q(thread__in=followers.values("thread"))


def _opening_rows(register: Register, station: Station, selection: Selection) -> QuerySet[Row]:
    start = Q(at__gte=day_start(selection.since)) if selection.since else Q()
    rows = _rows(register, station).filter(selection.where, start, follows=False)
    if selection.until:
        rows = rows.filter(at__lt=day_start(selection.until) + timedelta(days=1))
    if selection.train and has_field(register.model, "train"):
        rows = rows.filter(Q(train=selection.train.upper()))
    elif selection.train:
        rows = rows.filter(_mentioning(register, station, selection.train, start))
    if selection.search:
        rows = rows.filter(_mentioning(register, station, selection.search, start))
    return rows.order_by("-at", "-pk") if selection.newest_first else rows.order_by("at", "pk")


def read_page(
    register: Register, station: Station, selection: Selection, cursor: str = "", size: int = PAGE
) -> tuple[list[Line], str]:
    """Some lines, and the cursor of those that come next, if any do. Three queries, however many lines."""
    rows = _opening_rows(register, station, selection)
    if cursor:
        at, key = read_cursor(cursor)
        if selection.newest_first:
            rows = rows.filter(Q(at__lt=at) | Q(pk__lt=key), at__lte=at)
        else:
            rows = rows.filter(Q(at__gt=at) | Q(pk__gt=key), at__gte=at)
    opening = list(rows[: size + 1])
    lines = lines_of(register, station, opening[:size])
    return lines, lines[-1].cursor if len(opening) > size else ""


def count_lines(register: Register, station: Station, selection: Selection, most: int) -> int:
    """How many lines are selected, counting no further than ``most``."""
    return _opening_rows(register, station, selection).order_by().values("pk")[:most].count()


def read_all(register: Register, station: Station, selection: Selection | None = None) -> Iterator[Line]:
    """Every line selected, a page at a time, so that memory stays flat."""
    cursor = ""
    while True:
        lines, cursor = read_page(register, station, selection or Selection(), cursor, 500)
        yield from lines
        if not cursor:
            return


def lines_of(register: Register, station: Station, opening: Sequence[Row]) -> list[Line]:
    """The lines that these rows open."""
    followers: defaultdict[str, list[Row]] = defaultdict(list)
    if threads := {row.thread for row in opening if row.thread}:
        for row in sorted(_rows(register, station).filter(thread__in=threads, follows=True), key=lambda r: r.pk):
            followers[row.thread].append(row)
    gathered = [[row, *followers.get(row.thread, ())] for row in opening]
    corrections: defaultdict[tuple[int, int], list[Correction]] = defaultdict(list)
    if seqs := [row.entry.seq for rows in gathered for row in rows]:
        made = Correction.objects.filter(
            station=station, register=register.name, of_entry__range=(min(seqs), max(seqs))
        )
        for correction in made.select_related("entry"):
            corrections[correction.of_entry, correction.of_row].append(correction)
    columns = register.columns_at(station.file)
    lines = [Line(rows, [_cell(column, rows) for column in columns]) for rows in gathered]
    for line in lines if corrections else ():
        own = (c for row in line.rows for c in corrections.get((row.entry.seq, row.n), ()))
        for correction in sorted(own, key=lambda c: c.pk):
            _correct(line, correction)
    return lines


def _cell(column: Column, rows: list[Row]) -> Cell:
    first, key = rows[0], column.key
    if column.kind == "by":
        authors = (row.entry.actor for row in rows if row.entry.origin == row.station_id)
        initials = ", ".join(dict.fromkeys(author.initials for author in authors if author))
        return Cell(column, first, initials, initials)
    filled = [first] if key == "at" else [row for row in rows if is_filled(getattr(row, key))]
    if not filled:
        return Cell(column, first)
    row, value = filled[-1], getattr(filled[-1], key)
    if column.kind in ("signature", "countersignature"):
        person = row.entry.actor if column.kind == "signature" else row.entry.cosigner
        person = person or (row.entry.actor if column.or_author else None)
        signature = Signature(person, row.entry.entered_at) if person else None
        return Cell(column, row, str(signature or ""), str(signature) if signature else None, signature)
    if column.kind == "notes":
        value = "; ".join(getattr(each, key) for each in filled)
    return Cell(column, row, written(column, value, first.at), value)


def written(column: Column, value: Any, opened: datetime) -> str:
    """A value as the book has it. A time on a later day than its line's carries its date."""
    if isinstance(value, datetime):
        minute = book_minute(value)
        if column.kind == "date":
            return f"{value.astimezone(IST):%d-%m-%Y}"
        if column.kind == "time":
            return f"{minute:%H:%M}" if minute.date() == day_of(opened) else f"{minute:%H:%M (%d-%m)}"
        return book_datetime(value)
    if isinstance(value, date):
        return f"{value:%d-%m-%Y}"
    if column.kind == "pn":
        return f"{value} ({in_words(value)})"
    if column.kind == "flag":
        return str(_("Yes"))
    return str(column.labels.get(value, value))


def _correct(line: Line, correction: Correction) -> None:
    by = Signature(correction.entry.actor or Person("", "", ""), correction.entry.entered_at)
    if not correction.column:
        line.struck = Struck("", by, correction.reason)
    elif cell := line.cell.get(correction.column):
        cell.struck.append(Struck(cell.text, by, correction.reason))
        cell.text = cell.value = correction.value


def text_of(register: Register, station: Station) -> str:
    """The whole register as plain text, a line of the book to a line."""
    return "\n".join(
        " | ".join(text for cell in line.cells for text in (*(s.text for s in cell.struck), cell.text) if text)
        for line in read_all(register, station)
    )
