"""What a finding is, and the registry of the checks that make them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import TypeVar

from django.db.models import Min, QuerySet

from operations.models.logger import LoggerEvent
from registers.books.inspection import Closure
from registers.models import Row
from stations.models import Station
from stations.models.network import Revision
from stations.words import Text, _

KINDS: dict[str, Text] = {
    "irregularity": _("Irregularity"),
    "counter": _("Counter"),
    "ends-disagree": _("Ends disagree"),
    "running-time": _("Impossible time"),
    "late-entry": _("Late entry"),
    "correction": _("Correction"),
    "form": _("Form not collected"),
    "key": _("Key out too long"),
    "assurance": _("Lapsed assurance"),
    "not-entered": _("Logged, not entered"),
    "not-logged": _("Entered, not logged"),
}

R = TypeVar("R", bound=Row)


@dataclass
class Finding:
    station: str
    #: The check's name, then the journal entry (or logger event) and row that it is about. It never changes.
    key: str
    kind: str
    at: datetime
    text: Text
    #: The journal entries behind it, as station and number.
    entries: tuple[tuple[str, int], ...] = ()
    rule: str = ""
    logged: LoggerEvent | None = None
    closure: Closure | None = None

    @property
    def title(self) -> Text:
        return KINDS[self.kind]


@dataclass(frozen=True)
class Scope:
    """One station, from ``start`` up to but not including ``end``, as it is seen at ``now``."""

    station: Station
    start: datetime
    end: datetime
    now: datetime

    @property
    def code(self) -> str:
        return self.station.code

    def holds(self, moment: datetime) -> bool:
        return self.start <= moment < self.end

    def opening_rows(self, model: type[R]) -> QuerySet[R]:
        rows = model._default_manager.filter(station=self.station, follows=False)
        return rows.filter(at__gte=self.start, at__lt=self.end).select_related("entry").defer("entry__events")

    def about(
        self, check: str, row: Row, text: Text, *more: tuple[str, int], kind: str = "", rule: str = ""
    ) -> Finding:
        """A finding about a row, with any further entries."""
        entries = tuple(dict.fromkeys([(self.code, row.entry.seq), *more]))
        return Finding(self.code, f"{check}.{row.entry.seq}.{row.n}", kind or check, row.at, text, entries, rule)

    @cached_property
    def joined(self) -> dict[str, datetime]:
        """When this station, and each neighbour that is on the system, began its journal."""
        others = Station.objects.filter(pk__in=list(self.station.file.sections))
        codes = [self.code, *(other.code for other in others if self.code in other.file.sections)]
        revisions = Revision.objects.filter(station__in=codes)
        return dict(revisions.values_list("station").annotate(Min("in_force_from")).order_by())


Check = Callable[[Scope], Iterable[Finding]]
#: Each check by the names with which its keys begin.
CHECKS: dict[str, Check] = {}


def check(*names: str) -> Callable[[Check], Check]:
    """``(scope)`` yields each finding whose entry or logger event falls within the scope."""

    def register(function: Check) -> Check:
        CHECKS.update(dict.fromkeys(names, function))
        return function

    return register


def minutes(span: timedelta) -> int:
    return round(span.total_seconds() / 60)
