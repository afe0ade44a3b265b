"""The registers against the data logger, both ways."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from operations.audit.counters import movement
from operations.audit.findings.base import Finding, Scope, check
from operations.audit.findings.custody import KeyBook, Loan, loans
from operations.logger.coverage import covers
from operations.logger.kinds import DOOR, HANDLE, RELEASE
from operations.models.logger import LoggerEvent, LoggerUpload
from operations.rules.counters.readings import counter_named
from registers.books.counters import CounterRow
from registers.books.keys import CrankHandleRow, RelayRoomRow
from stations.words import IST, Text, _, fold

#: How far a register's time may be from the logger's.
LEEWAY = timedelta(minutes=5)
#: The signal staff enter their tests of a button when they have finished.
TESTING = timedelta(hours=1)
#: Releases are paired over this much more than the period, so that its edges change nothing.
_MARGIN = timedelta(days=1)


def _seen(scope: Scope, kind: str, start: datetime, end: datetime) -> list[LoggerEvent]:
    """Openings, releases or removals in order. One that came both live and in a file counts once."""
    events = LoggerEvent.objects.filter(station=scope.station, kind=kind, active=True, at__range=(start, end))
    once: dict[tuple[datetime, str], LoggerEvent] = {}
    for event in events.order_by("pk"):
        once.setdefault((event.at.replace(microsecond=0), _gear(scope, kind, event.name)), event)
    return sorted(once.values(), key=lambda event: event.at)


def _gear(scope: Scope, kind: str, logged: str) -> str:
    """The register's name for what the logger named. Empty if it cannot be told, and then any will do."""
    station = scope.station.file
    if kind == DOOR:
        return next((key.title for key in station.keys if fold(logged) in (fold(key.name), fold(key.title))), "")
    handles = station.yard.crank_handles if kind == HANDLE and station.yard else ()
    return max((handle.name for handle in handles if fold(handle.name) in fold(logged)), key=len, default="")


def _not_entered(scope: Scope, event: LoggerEvent, text: Text) -> Iterator[Finding]:
    if scope.holds(event.at) and scope.joined[scope.code] <= event.at <= scope.now - LEEWAY:
        yield Finding(scope.code, f"not-entered.{event.pk}", "not-entered", event.at, text, logged=event)


def _words(event: LoggerEvent) -> dict[str, str]:
    return {"time": f"{event.at.astimezone(IST):%H:%M:%S}", "name": event.name or event.kind}


@check("not-entered", "not-logged")
def logger(scope: Scope) -> Iterator[Finding]:
    here = {"station": scope.station}
    if LoggerEvent.objects.filter(**here).exists() or LoggerUpload.objects.filter(**here).exists():
        yield from _custody(scope, DOOR, RelayRoomRow)
        yield from _custody(scope, HANDLE, CrankHandleRow)
        yield from _releases(scope)


def _custody(scope: Scope, kind: str, book: KeyBook) -> Iterator[Finding]:
    def window(loan: Loan) -> tuple[datetime, datetime]:
        return loan.out - LEEWAY, (loan.back or scope.now) + LEEWAY

    def explains(loan: Loan, event: LoggerEvent) -> bool:
        since, until = window(loan)
        return since <= event.at <= until and _gear(scope, kind, event.name) in ("", loan.name)

    entered = list(loans(scope.station, book, scope.start - LEEWAY, scope.end + LEEWAY, out_earlier=True))
    last = max([scope.end, *(window(loan)[1] for loan in entered)])
    seen = _seen(scope, kind, scope.start - LEEWAY, last)
    for event in seen:
        if not any(explains(loan, event) for loan in entered):
            if kind == DOOR:
                text = _(
                    "The logger saw a relay room door ({name}) open at {time}, with no key entered as out.",
                    **_words(event),
                )
            else:
                text = _(
                    "The logger saw a crank handle ({name}) taken at {time}, with no entry for it.", **_words(event)
                )
            yield from _not_entered(scope, event, text)
    for loan in entered:
        unseen = loan.back and scope.holds(loan.row.at) and not any(explains(loan, event) for event in seen)
        if unseen and covers(scope.station, kind, *window(loan)):
            if kind == DOOR:
                text = _(
                    "The key “{name}” is entered as out and back, but the logger saw no door open.", name=loan.name
                )
            else:
                text = _(
                    "Crank handle {name} is entered as out and back, but the logger did not see it go.", name=loan.name
                )
            yield scope.about("not-logged", loan.row, text, *loan.entries)


def _releases(scope: Scope) -> Iterator[Finding]:
    """Each entry answers for one operation of the button, and a test for as many as it advanced the counter."""
    wide = Scope(scope.station, scope.start - _MARGIN, scope.end + _MARGIN, scope.now)
    rows = [row for row in wide.opening_rows(CounterRow).order_by("at", "pk") if fold(row.counter) == fold(RELEASE)]
    unclaimed = _seen(scope, RELEASE, wide.start, wide.end)
    for row in rows:
        if row.change in ("counted", "rolled-over"):
            since, until = row.at - LEEWAY, row.at + LEEWAY
            if event := next((event for event in unclaimed if since <= event.at <= until), None):
                unclaimed.remove(event)
            elif scope.holds(row.at) and covers(scope.station, RELEASE, since, until):
                text = _("A route release is entered (counter {after}), but the logger saw none.", after=row.after)
                yield scope.about("not-logged", row, text)
    for row in rows:
        if row.change == "tested":
            tests = [event for event in unclaimed if row.at - TESTING <= event.at <= row.at + LEEWAY]
            count = movement(row.before or 0, row.after, counter_named(scope.station.file, RELEASE).digits)
            for event in tests[: max(count, 0)]:
                unclaimed.remove(event)
    for event in unclaimed:
        text = _("The logger saw a route release ({name}) at {time}, with no entry for it.", **_words(event))
        yield from _not_entered(scope, event, text)
