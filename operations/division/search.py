"""Following a train, a private number, a form or a piece of gear through every register of many stations.

A register is searched by the names of its fields, so a new one is covered with no change here.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_

from django.db.models import Exists, IntegerField, OuterRef, Q, QuerySet

from operations.division.scope import opened_in
from operations.periods import Period
from operations.rules.forms.kinds import FORMS, form_named
from registers.books.corrections import Correction
from registers.books.forms import FORMS_REGISTER, thread_of
from registers.books.private_numbers import PRIVATE_NUMBERS
from registers.books.tsr import TSR
from registers.lines import Line, has_field, lines_of
from registers.models import Row
from registers.review import opening_row, rows_written
from registers.shelf import SHELF, SIGNALLING, Register
from stations.models import Station
from stations.words import _, plain_digits

KINDS = {"train": _("Train"), "pn": _("Private number"), "form": _("Form serial"), "gear": _("Gear")}
MOST_HITS = 100

_TRAIN_FIELDS = ("train", "first_train", "last_train")
_GEAR_FIELDS = ("gear", "signal", "points", "handle", "key", "gate", "counter")
#: Wording that may name gear. A bare number is not looked for in it, since any time of day would match.
_WORDING = ("operation", "setting", "reason", "purpose", "text", "message", "section")
_WORDED = ("forms", "irregularities", "diary")
_PN_FIELD = re.compile(r"(^|_)pn(_|$)|^advice_(given|heard)$")
#: These write several rows for every train, and have an index on each field that is searched.
_INDEXED = (TSR, PRIVATE_NUMBERS)


@dataclass(frozen=True)
class Hit:
    register: Register
    station: Station
    line: Line


@dataclass(frozen=True)
class Term:
    """A field of a register, and what it must hold."""

    field: str
    lookup: str
    value: str | int

    def on(self, field: str = "") -> Q:
        return Q(**{f"{field or self.field}__{self.lookup}": self.value})


def _whole_word(typed: str) -> str:
    """A pattern in which ``s-2`` finds S2 and not S21."""
    pieces = [re.escape(piece) for piece in re.findall(r"[0-9]+|[^0-9\s_–-]+", typed)] or [re.escape(typed)]
    return f"(^|[^a-z0-9]){'[ _-]*'.join(pieces)}([^a-z0-9]|$)"


def _form_and_serial(typed: str) -> tuple[str | None, int | None]:
    if form := form_named(typed):
        return form, None
    parts = re.fullmatch(r"(?:(.*?)[\s/#,]+)??(?:no\.?\s*)?([0-9]{1,9})", typed, re.IGNORECASE)
    if parts and (not parts[1] or form_named(parts[1])):
        return form_named(parts[1]) if parts[1] else None, int(parts[2])
    return None, None


def _terms(register: Register, kind: str, typed: str) -> Iterator[Term]:
    if kind == "train":
        yield from (Term(name, "exact", typed.upper()) for name in _TRAIN_FIELDS)
        yield Term("trains", "iregex", _whole_word(typed))
    elif kind == "pn" and (number := re.fullmatch(r"(?:pn\s*)?([0-9]{1,3})", typed, re.IGNORECASE)):
        numeric = [each.name for each in register.model._meta.concrete_fields if isinstance(each, IntegerField)]
        names = ["number"] if register is PRIVATE_NUMBERS else filter(_PN_FIELD.search, numeric)
        yield from (Term(name, "exact", int(number[1])) for name in names)
    elif kind == "form" and register is FORMS_REGISTER:
        yield Term("book_serial", "iexact", typed)
        form, serial = _form_and_serial(typed)
        if form and serial is None:
            yield Term("form", "exact", form)
    elif kind == "gear":
        worded = not typed.isdecimal() and (register.group == SIGNALLING or register.name in _WORDED)
        yield from (Term(name, "iregex", _whole_word(typed)) for name in _GEAR_FIELDS + _WORDING * worded)


def _newest(rows: QuerySet[Row]) -> list[Row]:
    return list(rows.select_related("entry").defer("entry__events").order_by("-at", "-pk")[: MOST_HITS + 1])


def _matching(register: Register, terms: Sequence[Term], stations: Sequence[Station], period: Period) -> list[Row]:
    rows = register.model._default_manager
    if register in _INDEXED:
        found = []
        for term in terms:
            # A train's number is on every row of its line, and a private number only on the row that gave it.
            opening = Q(follows=False) if term.field == "train" else Q()
            found += _newest(rows.filter(term.on(), opening, at__range=period.bounds, station__in=stations))
        return found
    wanted = reduce(or_, (term.on() for term in terms))
    later = rows.filter(wanted, station=OuterRef("station"), thread=OuterRef("thread"), follows=True)
    # Always true, but it makes PostgreSQL look each thread up by index. Otherwise it reads the register of every year.
    later = later.filter(pk__gt=OuterRef("pk"))
    return _newest(opened_in(register, stations, period).filter(wanted | (~Q(thread="") & Exists(later))))


def _corrected(
    terms: dict[Register, list[Term]], stations: Sequence[Station], period: Period
) -> Iterator[tuple[Register, Row]]:
    """Rows that did not hold what is wanted until they were corrected."""
    wanted = Q(pk__in=[])
    for register, own in terms.items():
        for term in own:
            wanted |= Q(register=register.name, column=term.field) & term.on("value")
    made = Correction.objects.filter(wanted, station__in=stations, follows=False, at__gte=period.bounds[0])
    for correction in made.select_related("station").order_by("-at")[:MOST_HITS]:
        register = SHELF[correction.register]
        rows = rows_written(register, correction.station, correction.of_entry, correction.of_row)
        yield from ((register, row) for row in rows.filter(at__range=period.bounds))


def _by_serial(typed: str, stations: Sequence[Station], period: Period) -> list[Row]:
    """A form's name and serial are its thread, so one that is named in full is found in any year."""
    form, serial = _form_and_serial(typed)
    if serial is None:
        return []
    threads = [thread_of(name, serial) for name in ([form] if form else FORMS)]
    rows = FORMS_REGISTER.model._default_manager.filter(station__in=stations, thread__in=threads)
    since, until = period.bounds
    return [row for row in rows if not row.follows and (form or since <= row.at <= until)]


def search(typed: str, kind: str, stations: Sequence[Station], period: Period) -> tuple[list[Hit], bool]:
    """The latest lines that match, in the order of time, and whether there are more. No kind means any."""
    typed, kinds = " ".join(plain_digits(typed).split()), [kind] if kind else list(KINDS)
    terms = {
        register: [t for each in kinds for t in _terms(register, each, typed) if has_field(register.model, t.field)]
        for register in SHELF.values()
    }
    found = [(r, row) for r, own in terms.items() if own for row in _matching(r, own, stations, period)]
    found += _corrected(terms, stations, period)
    if "form" in kinds:
        found += [(FORMS_REGISTER, row) for row in _by_serial(typed, stations, period)]
    distinct = {(register, row.station_id, row.thread or row.pk): (register, row) for register, row in found}
    latest = sorted(distinct.values(), key=lambda pair: pair[1].at)[-MOST_HITS:]
    return hits_of(latest, stations), len(distinct) > MOST_HITS


def hits_of(found: Sequence[tuple[Register, Row]], stations: Sequence[Station]) -> list[Hit]:
    """The whole line of each row, in the order of time."""
    by_code = {station.code: station for station in stations}
    books: defaultdict[tuple[Register, Station], list[Row]] = defaultdict(list)
    for register, row in found:
        books[register, by_code[row.station_id]].append(opening_row(row))
    hits = [Hit(*book, line) for book, rows in books.items() for line in lines_of(*book, rows)]
    return sorted(hits, key=lambda hit: (hit.line.first.at, hit.line.first.entry_id, hit.line.first.n))
