"""What is exported, whatever the format, and the log of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import islice
from urllib.parse import urlencode

from registers.lines import Line, Selection, count_lines, read_all
from registers.models.proof import Export
from registers.review import Marks, last_entry_of, marks_on, signature_of, signatures_on
from registers.shelf import Column, Register
from stations.models import Station
from stations.roles import Person
from stations.words import Text, _, book_datetime

DEMO = _("DEMO: not a record of real working")

_BATCH = 500


@dataclass(frozen=True)
class Extract:
    register: Register
    station: Station
    selection: Selection
    by: Person | None
    at: datetime
    demo: bool
    #: The neighbour, where the selection is one section's TSR.
    section: str = ""

    @property
    def columns(self) -> Sequence[Column]:
        return self.register.columns_at(self.station.file)

    def lines(self) -> Iterator[Line]:
        return read_all(self.register, self.station, self.selection)

    def reviewed_lines(self) -> Iterator[tuple[Line, list[Text]]]:
        """Each line with what reviewers wrote beside it. The last also has any signature further on."""
        lines, last_entry = self.lines(), 0
        batch = list(islice(lines, _BATCH))
        while batch:
            marks, following = marks_on(self.register, self.station, batch), list(islice(lines, _BATCH))
            last_entry = max(last_entry, last_entry_of(batch))
            beyond = [] if following else self.signed_beyond(last_entry)
            for line in batch:
                yield line, [*marks.get(line.first.pk, Marks()).sentences(), *(beyond if line is batch[-1] else ())]
            batch = following

    def signed_beyond(self, entry: int) -> list[Text]:
        """A signature further on in the register covers these lines too, and has no line here to stand beside."""
        later = signatures_on(self.register, self.station).filter(of_entry__gte=entry).order_by("of_entry").first()
        if later and later.of_entry > entry:
            return [_("The register is signed beyond these lines by {by}.", by=signature_of(later))]
        return []

    def count(self, most: int) -> int:
        return count_lines(self.register, self.station, self.selection, most)

    @property
    def file_stem(self) -> str:
        days = dict.fromkeys(str(day) for day in (self.selection.since, self.selection.until) if day)
        return "-".join(filter(None, ["DEMO" * self.demo, self.station.code, self.register.name, self.section, *days]))

    @property
    def scope(self) -> str:
        """Which lines these are, so that a part is not taken for the whole."""
        since, until = (day and f"{day:%d-%m-%Y}" for day in (self.selection.since, self.selection.until))
        parts: list[Text | str] = []
        if since and until:
            parts.append(since if since == until else _("{since} to {until}", since=since, until=until))
        elif since or until:
            parts.append(_("From {since}", since=since) if since else _("Up to {until}", until=until))
        if self.section:
            parts.append(_("Section to {station}", station=self.station.file.sections[self.section].name))
        if self.selection.train:
            parts.append(_("Train {train} only", train=self.selection.train))
        if self.selection.search:
            parts.append(_("Only lines containing “{text}”", text=self.selection.search))
        return " · ".join(map(str, parts or [_("All entries")]))

    @property
    def provenance(self) -> Text:
        when = book_datetime(self.at)
        if self.by:
            return _("Exported by {name} at {time} IST", name=self.by.name, time=when)
        return _("Exported at {time} IST", time=when)


def log_export(
    station: Station, by: Person | None, at: datetime, register: str, kind: str, selection: Selection, section: str = ""
) -> None:
    filters = {"section": section, "train": selection.train, "search": selection.search}
    by = by or Person("", "", "")
    Export.objects.create(
        station=station,
        at=at,
        username=by.username,
        name=by.name,
        role=by.role,
        register=register,
        format=kind,
        since=selection.since,
        until=selection.until,
        filters=urlencode({name: value for name, value in filters.items() if value}),
    )


def annotations(line: Line) -> tuple[list[Text], list[Text]]:
    """What the book shows beside a line's values: its corrections, and when it was written up if that was late."""
    corrections = [
        _(
            "{column} was “{value}”. Corrected by {by}: {reason}",
            column=cell.column.title,
            value=struck.text,
            by=struck.by,
            reason=struck.reason,
        )
        for cell in line.cells
        for struck in cell.struck
    ]
    if line.struck:
        corrections.append(_("Line struck out by {by}: {reason}", by=line.struck.by, reason=line.struck.reason))
    late = [_("Written at {time}", time=book_datetime(e.entered_at)) for e in line.late_entries]
    return corrections, late
