"""How the registers were written: irregularities, late entries and corrections."""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import F

from operations.audit.findings.base import Finding, Scope, check, minutes
from operations.desk.outcomes import entry_title
from registers.books.corrections import Correction
from registers.books.irregularities import Irregularity
from registers.models import Entry
from registers.shelf import SHELF
from stations.words import _

LATE_BY = timedelta(minutes=5)

#: Irregularities that are listed with the computed findings of the same kind.
KIND_OF_CODE = {
    "counter-differs": "counter",
    "impossible-speed": "running-time",
    "impossible-order": "running-time",
    "assurance-due": "assurance",
}


@check("irregularity")
def irregularities(scope: Scope) -> Iterator[Finding]:
    for row in scope.opening_rows(Irregularity):
        text = _("{text}", text=row.message)
        yield scope.about("irregularity", row, text, kind=KIND_OF_CODE.get(row.code, ""), rule=row.rule)


@check("late-entry")
def late_entries(scope: Scope) -> Iterator[Finding]:
    entries = Entry.objects.filter(station=scope.station, entered_at__gte=scope.start, entered_at__lt=scope.end)
    for entry in entries.filter(origin=scope.code, at__lt=F("entered_at") - LATE_BY).defer("events"):
        text = _(
            "“{action}” was written up {minutes} minutes after the event, by {name}.",
            action=entry_title(entry),
            minutes=minutes(entry.entered_at - entry.at),
            name=entry.actor_name,
        )
        key, entries_behind = f"late-entry.{entry.seq}", ((scope.code, entry.seq),)
        yield Finding(scope.code, key, "late-entry", entry.entered_at, text, entries_behind, "GR 14.07")


@check("correction")
def corrections(scope: Scope) -> Iterator[Finding]:
    for row in scope.opening_rows(Correction):
        register = SHELF[row.register]
        words = {"register": register.title, "name": row.entry.actor_name, "reason": row.reason}
        if row.column:
            titles = {column.key: column.title for column in register.columns_at(scope.station.file)}
            text = _(
                "{register}: {name} changed “{column}” to “{value}”. Reason: {reason}",
                column=titles.get(row.column, row.column),
                value=row.value,
                **words,
            )
        else:
            text = _("{register}: {name} struck a line out. Reason: {reason}", **words)
        yield scope.about("correction", row, text, (scope.code, row.of_entry), rule="GR 14.07")
