"""An occurrence's line in its register."""

from collections.abc import Iterator

from operations.entries import writes
from operations.rules.context import Recorded
from operations.rules.occurrences.kinds import DUTIES
from operations.rules.occurrences.reporting import summary
from operations.rules.occurrences.state import DutyDone, Examined, OccurrenceClosed, OccurrenceReported
from registers.books.occurrences import OccurrenceRow
from registers.models import Row
from stations.words import book_time

_FINDINGS = {
    "nothing-found": "The loco pilot found nothing doubtful",
    "unsafe": "The loco pilot confirmed the defect",
    "cleared": "The whole train is in",
}


@writes(OccurrenceReported)
def reported(event: OccurrenceReported, recorded: Recorded) -> Iterator[Row]:
    each = event.occurrence
    yield OccurrenceRow(
        thread=each.reference,
        reference=each.reference,
        kind=each.kind,
        what=summary(each).english,
        section=each.neighbour,
        train=each.train,
        particulars=event.particulars,
    )


@writes(DutyDone)
def duty_done(event: DutyDone, recorded: Recorded) -> Iterator[Row]:
    parts = [event.duty and f"Done: {DUTIES[event.duty].english}", event.informed and f"Informed: {event.informed}"]
    taken = f"{book_time(recorded.at)} {'. '.join(filter(None, parts))}"
    yield OccurrenceRow(thread=event.reference, follows=True, action_taken=taken)


@writes(Examined)
def examined(event: Examined, recorded: Recorded) -> Iterator[Row]:
    taken = f"{book_time(recorded.at)} {_FINDINGS[event.finding]}"
    yield OccurrenceRow(thread=event.reference, follows=True, action_taken=taken)


@writes(OccurrenceClosed)
def closed(event: OccurrenceClosed, recorded: Recorded) -> Iterator[Row]:
    yield OccurrenceRow(thread=event.reference, follows=True, action_taken=event.outcome, closed_at=recorded.at)
