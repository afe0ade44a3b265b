"""The signatures and remarks that belong beside a register's lines, on its page and in its PDF."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db.models import QuerySet

from registers.books.review import REMARKS, RemarkRow, SignatureRow
from registers.lines import Line, Signature, lines_of
from registers.models import Row
from registers.shelf import Register
from stations.models import Station
from stations.roles import Person
from stations.words import Text, _


@dataclass
class Marks:
    """What reviewers wrote beside one line."""

    signatures: list[Signature] = field(default_factory=list)
    #: Lines of the register of remarks.
    remarks: list[Line] = field(default_factory=list)

    def sentences(self) -> Iterator[Text]:
        for remark in self.remarks:
            c = remark.cell
            yield _(
                "Remark {number} by {by}: {text}", number=c["number"].text, by=c["signed"].text, text=c["text"].text
            )
            if c["action_taken"].text:
                yield _("Action taken, by {by}: {text}", by=c["answered_by"].text, text=c["action_taken"].text)
        for signature in self.signatures:
            yield _("Seen and signed up to here by {by}", by=signature)


def last_entry_of(lines: Sequence[Line]) -> int:
    """The latest entry of the journal that wrote in any of these lines, or 0."""
    return max((row.entry.seq for line in lines for row in line.rows), default=0)


def signature_of(row: SignatureRow) -> Signature:
    return Signature(row.entry.actor or Person("", "", ""), row.entry.entered_at)


def signatures_on(register: Register, station: Station) -> QuerySet[SignatureRow]:
    return SignatureRow.objects.filter(station=station, register=register.name).select_related("entry")


def remarks_on(register: Register, station: Station) -> QuerySet[RemarkRow]:
    return RemarkRow.objects.filter(station=station, register=register.name).select_related("entry")


def marks_on(register: Register, station: Station, lines: Sequence[Line]) -> dict[int, Marks]:
    """The marks of those lines that have any, by the key of each line's first row."""
    # Where one entry wrote in several lines, a mark on the entry as a whole goes beside the last of them.
    places: dict[tuple[int | None, int | None], int] = {}
    for line in sorted(lines, key=lambda line: line.first.pk):
        for row in line.rows:
            places[row.entry.seq, row.n] = places[row.entry.seq, None] = line.first.pk
    if not (seqs := [seq for seq, _n in places if seq]):
        return {}
    marks: defaultdict[int, Marks] = defaultdict(Marks)
    shown = (min(seqs), max(seqs))
    for signed in signatures_on(register, station).filter(of_entry__range=shown).order_by("of_entry", "pk"):
        if key := places.get((signed.of_entry, None)):
            marks[key].signatures.append(signature_of(signed))
    left = list(remarks_on(register, station).filter(of_entry__range=shown).order_by("of_entry", "pk"))
    for remark, line in zip(left, lines_of(REMARKS, station, left), strict=True):
        if key := places.get((remark.of_entry, remark.of_row)):
            marks[key].remarks.append(line)
    return dict(marks)


def rows_written(register: Register, station: Station, entry: int, n: int | None = None) -> QuerySet[Row]:
    """What one entry of the journal wrote in a register."""
    place: dict[str, Any] = {} if n is None else {"n": n}
    return register.model._default_manager.filter(entry__station=station, entry__seq=entry, **place)


def opening_row(row: Row) -> Row:
    """The row that opens the line to which this one belongs."""
    if not row.follows:
        return row
    thread = type(row)._default_manager.filter(station=row.station_id, thread=row.thread).select_related("entry")
    return next((each for each in thread if not each.follows), row)


def line_at(register: Register, station: Station, entry: int, n: int | None = None) -> Line | None:
    row = rows_written(register, station, entry, n).order_by("n").last()
    return lines_of(register, station, [opening_row(row)])[0] if row else None
