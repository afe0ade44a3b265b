"""What a division still owes, each in one query. Neither reads the train registers.

``at`` gives the answer as the record stood at an earlier moment.
"""

from collections.abc import Iterable
from datetime import date, datetime
from typing import NamedTuple

from django.db.models import Count, Exists, OuterRef, Q, QuerySet, TextField, Value
from django.db.models.functions import Cast, Concat

from registers.books.abnormal import EpisodeRow
from registers.books.inspection import Closure, ReportRow
from registers.books.irregularities import Irregularity

#: The kinds of working after which the rules ask for an inspector's report.
REPORTED_MODES = ("total-interruption", "single-line")


class ReportOwed(NamedTuple):
    station: str
    number: int
    due: date


def _written_by(at: datetime | None) -> Q:
    return Q(entry__entered_at__lte=at) if at else Q()


def unclosed_irregularities(codes: Iterable[str], at: datetime | None = None) -> QuerySet[Irregularity]:
    parts = (Value("irregularity."), Cast("entry__seq", TextField()), Value("."), Cast("n", TextField()))
    closed = Closure.objects.filter(_written_by(at), station=OuterRef("station"), thread=OuterRef("key"))
    raised = Irregularity.objects.filter(_written_by(at), station__in=list(codes), follows=False)
    return raised.alias(key=Concat(*parts, output_field=TextField())).filter(~Exists(closed))


def open_irregularities(codes: Iterable[str], at: datetime | None = None) -> dict[str, int]:
    """How many irregularities no inspector has closed, for each station that has any."""
    return dict(unclosed_irregularities(codes, at).values_list("station").annotate(Count("pk")).order_by())


def reports_owed(codes: Iterable[str], at: datetime | None = None) -> list[ReportOwed]:
    """The episodes that have ended and have no 7-day report yet, the earliest due first."""
    ended = EpisodeRow.objects.filter(_written_by(at), station__in=list(codes), report_due__isnull=False)
    modes = EpisodeRow.objects.filter(station=OuterRef("station"), thread=OuterRef("thread"), mode__in=REPORTED_MODES)
    filed = ReportRow.objects.annotate(of=Cast("episode", TextField())).filter(
        _written_by(at), station=OuterRef("station"), of=OuterRef("thread")
    )
    owed = ended.filter(Exists(modes), ~Exists(filed)).order_by("report_due", "station")
    rows = owed.values_list("station", "thread", "report_due")
    return [ReportOwed(code, int(thread), due) for code, thread, due in rows if due]


def overdue_reports(codes: Iterable[str], today: date, at: datetime | None = None) -> list[ReportOwed]:
    return [owed for owed in reports_owed(codes, at) if owed.due < today]
