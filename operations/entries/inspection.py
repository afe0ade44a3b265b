"""Counter audits, closed findings and reports."""

from collections.abc import Iterator

from operations.audit.findings import find
from operations.entries import checks, writes
from operations.rules.context import Recorded
from operations.rules.inspection.audit import CloseFinding, CounterAudited, FindingClosed
from operations.rules.inspection.reports import FileReport, ReportFiled
from operations.rules.refusals import Malformed, Refusal, Refused
from registers.books.abnormal import EpisodeRow
from registers.books.inspection import AuditReading, Closure, ReportRow
from registers.models import Row
from stations.models import Station
from stations.words import _


@writes(CounterAudited)
def audited(event: CounterAudited, recorded: Recorded) -> Iterator[Row]:
    differs = event.seen != event.expected
    yield AuditReading(
        counter=event.counter,
        title=event.title,
        digits=event.digits,
        expected=event.expected,
        seen=event.seen,
        result="differs" if differs else "agrees",
        remarks=event.remarks,
        red=differs,
    )


@writes(FindingClosed)
def closed(event: FindingClosed, recorded: Recorded) -> Iterator[Row]:
    yield Closure(thread=event.key, finding=event.wording or event.key, reason=event.reason)


@checks(CloseFinding)
def finding_is_open(station: Station, action: CloseFinding) -> None:
    if (finding := find(station, action.key)) is None:
        raise Malformed("key", _("The record gives no such finding."))
    if finding.closure:
        raise Refused(Refusal("already-closed", "", _("This finding is already closed.")))
    if action.wording not in ("", finding.text.english):
        raise Malformed("wording", _("That is not what the finding says."))


@writes(ReportFiled)
def filed(event: ReportFiled, recorded: Recorded) -> Iterator[Row]:
    yield ReportRow(
        thread=str(event.number),
        number=event.number,
        kind=event.kind,
        episode=event.episode,
        subject=event.subject,
        observations=event.observations,
        recommendations=event.recommendations,
    )


@checks(FileReport)
def episode_has_ended(station: Station, action: FileReport) -> None:
    if action.episode is not None:
        rows = list(EpisodeRow.objects.filter(station=station, thread=str(action.episode)))
        if not rows:
            raise Malformed("episode", _("The register has no such row."))
        if not any(row.ended_at for row in rows):
            raise Refused(Refusal("episode-open", "", _("The report is filed once normal working has been resumed.")))
