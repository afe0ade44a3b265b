"""What went out and should have come back: forms, keys and crank handles."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Exists, OuterRef, Q

from operations.audit.findings.base import Finding, Scope, check, minutes
from operations.rules.abnormal.authority import Authority
from operations.rules.forms.kinds import FORMS
from operations.rules.forms.movements import Movement
from registers.books.forms import FormRow
from registers.books.keys import CrankHandleRow, OverheadKeyRow, RelayRoomRow
from stations.models import Station
from stations.words import _

FORM_WITHIN = timedelta(hours=24)
KEY_WITHIN = timedelta(hours=4)

#: The forms that the crew hand in at the other end, or bring back.
HANDED_IN = ("T/A 602", "T/B 602", "T/C 602", "T/F 602", "T/806")
#: Of those, the ones that this station never sees again.
_KEPT_THERE = ("T/B 602", "T/C 602", "T/F 602")

KeyBook = type[CrankHandleRow] | type[RelayRoomRow] | type[OverheadKeyRow]


@check("form")
def forms(scope: Scope) -> Iterator[Finding]:
    authorities = [name for name, form in FORMS.items() if isinstance(form, Authority | Movement)]
    issued = scope.opening_rows(FormRow).filter(
        form__in=[*HANDED_IN, *authorities], stage="issued", at__lt=scope.now - FORM_WITHIN
    )
    later = FormRow.objects.filter(station=scope.station, follows=True, thread__in=issued.values("thread"))
    stages = set(later.values_list("thread", "stage"))
    on_paper = [plan.name for plan in scope.station.file.neighbours if plan.code not in scope.joined]
    for row in issued:
        ends = ("collected", "cancelled") if row.form in HANDED_IN else ("collected", "cancelled", "used")
        if any((row.thread, stage) in stages for stage in ends):
            continue
        if row.form in _KEPT_THERE and row.place in on_paper and (row.thread, "used") in stages:
            continue
        if _handed_in_unlinked(scope, row):
            continue
        words = {"form": row.form, "serial": row.serial, "train": row.train}
        if row.form in HANDED_IN:
            text = _("{form} No. {serial}, issued to {train}, was never collected or cancelled.", **words)
        else:
            text = _("{form} No. {serial}, issued to {train}, was never used, collected or cancelled.", **words)
        yield scope.about("form", row, text)


def _handed_in_unlinked(scope: Scope, row: FormRow) -> bool:
    """A station that cannot reach the issuer enters what it collects in its own register alone."""
    return FormRow.objects.filter(
        Q(serial=row.serial, place=scope.station.name) | Q(serial=None, at__lte=row.at + FORM_WITHIN),
        station__in=list(scope.joined),
        follows=False,
        at__gte=row.at,
        stage="collected",
        form=row.form,
        train=row.train,
    ).exists()


@dataclass(frozen=True)
class Loan:
    """A key or a crank handle from going out to coming back, by the times first entered."""

    row: CrankHandleRow | RelayRoomRow | OverheadKeyRow
    name: str
    out: datetime
    back: datetime | None
    entries: tuple[tuple[str, int], ...]


def loans(
    station: Station, book: KeyBook, start: datetime, end: datetime, *, out_earlier: bool = False
) -> Iterator[Loan]:
    """The loans whose lines were opened in a period, and with ``out_earlier`` those that were still out as it began."""
    opened = book.objects.filter(station=station, follows=False, at__lt=end).exclude(thread="")
    back_earlier = book.objects.filter(station=station, thread=OuterRef("thread"), back_at__lt=start)
    opened = opened.filter(~Exists(back_earlier)) if out_earlier else opened.filter(at__gte=start)
    rows = book.objects.filter(station=station, thread__in=opened.values("thread"))
    lines: dict[str, list[CrankHandleRow | RelayRoomRow | OverheadKeyRow]] = {}
    for row in rows.select_related("entry").defer("entry__events").order_by("pk"):
        lines.setdefault(row.thread, []).append(row)
    for line in lines.values():
        first = line[0]
        if out := next((row.out_at for row in line if row.out_at), None):
            back = next((row.back_at for row in line if row.back_at), None)
            entries = tuple((station.code, row.entry.seq) for row in line if row.out_at or row.back_at)
            yield Loan(first, first.handle if isinstance(first, CrankHandleRow) else first.key, out, back, entries)


@check("key")
def keys(scope: Scope) -> Iterator[Finding]:
    books: tuple[KeyBook, ...] = (RelayRoomRow, OverheadKeyRow, CrankHandleRow)
    for book in books:
        for loan in loans(scope.station, book, scope.start, scope.end):
            if (loan.back or scope.now) - loan.out <= KEY_WITHIN:
                continue
            key = (
                _("Crank handle {name}", name=loan.name)
                if book is CrankHandleRow
                else _("Key “{name}”", name=loan.name)
            )
            if loan.back:
                hours, rest = divmod(minutes(loan.back - loan.out), 60)
                text = _("{key}: out for {hours} h {minutes} min.", key=key, hours=hours, minutes=rest)
            else:
                text = _("{key}: still out after more than {hours} hours.", key=key, hours=minutes(KEY_WITHIN) // 60)
            yield scope.about("key", loan.row, text, *loan.entries)
