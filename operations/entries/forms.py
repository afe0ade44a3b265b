"""The register of forms."""

from collections.abc import Iterable, Iterator
from typing import Any

from operations.entries import checks, writes
from operations.rules.context import Recorded
from operations.rules.events import load_events
from operations.rules.forms.copies import PrintForm
from operations.rules.forms.state import (
    FormCancelled,
    FormCollected,
    FormDelivered,
    FormIssued,
    FormPrinted,
    FormReceived,
    FormStep,
    FormUsed,
    Wording,
)
from operations.rules.refusals import Malformed
from registers.books.forms import FormRow, thread_of
from registers.models import Row
from stations.models import Station
from stations.words import _, book_time

#: The station, train, direction and destination have columns of their own.
_IN_COLUMNS = ("Station", "Train", "Direction", "To")


def _boxes(pairs: Iterable[tuple[str, str]]) -> list[str]:
    return [f"{label}: {value}" for label, value in pairs]


def _conditions(wording: Wording) -> list[str]:
    return [f"{undertaking(wording)}: {' '.join(wording.conditions)}"] if wording.conditions else []


def text_of(wording: Wording) -> list[str]:
    """A form's words in the order in which they are printed."""
    rows = [" | ".join(row) for row in wording.rows]
    return [*_boxes(wording.particulars), *wording.paragraphs, *rows, *_boxes(wording.totals), *_conditions(wording)]


def _summary(wording: Wording) -> str:
    """What the register shows. The form's own page has every word."""
    boxes = _boxes(pair for pair in (*wording.particulars, *wording.totals) if pair[0] not in _IN_COLUMNS)
    figures = "; ".join(" ".join(filter(None, row[2:-1])) for row in wording.rows)
    return "\n".join(filter(None, ("; ".join(boxes), figures, *_conditions(wording))))


def undertaking(wording: Wording) -> str:
    return (_("Confirmed before issue") if wording.confirmed else _("Undertaken by the signature below")).english


def issue_of(row: FormRow) -> FormIssued:
    """The event behind the row that opens an issued form's line. It holds every word of the form."""
    issues = (event for event in load_events(row.entry.events) if isinstance(event, FormIssued))
    return next(event for event in issues if (event.paper.form, event.paper.serial) == (row.form, row.serial))


@writes(FormIssued)
def issued(event: FormIssued, recorded: Recorded) -> Iterator[Row]:
    paper, source = event.paper, event.written_from
    yield FormRow(
        thread=thread_of(paper.form, paper.serial),
        form=paper.form,
        serial=paper.serial,
        book_serial=event.book_serial,
        train=paper.train,
        place=recorded.station.sections[paper.to].name if paper.to else "",
        text=_summary(event.wording),
        stage="issued",
        remarks=_("Written on the reply from {station}", station=source).english if source else "",
        signed=not source,
        red=event.wording.ink == "red",
    )


def _follows(event: FormStep, **fields: Any) -> FormRow:
    return FormRow(thread=thread_of(event.form, event.serial), follows=True, **fields)


@writes(FormDelivered)
def delivered(event: FormDelivered, recorded: Recorded) -> Iterator[Row]:
    remarks = _("Delivered at {time}", time=book_time(recorded.at)).english
    yield _follows(event, stage="delivered", acknowledged_by=event.acknowledged_by, remarks=remarks)


@writes(FormUsed)
def used(event: FormUsed, recorded: Recorded) -> Iterator[Row]:
    yield _follows(event, stage="used")


@writes(FormCollected)
def collected(event: FormCollected, recorded: Recorded) -> Iterator[Row]:
    remarks = _("Collected at {station} at {time}", station=event.station, time=book_time(recorded.at)).english
    yield _follows(event, stage="collected", remarks="; ".join(filter(None, (remarks, event.remarks))))


@writes(FormCancelled)
def cancelled(event: FormCancelled, recorded: Recorded) -> Iterator[Row]:
    remarks = _("Cancelled at {time}: {reason}", time=book_time(recorded.at), reason=event.reason).english
    yield _follows(event, stage="cancelled", remarks=remarks)


@writes(FormPrinted)
def printed(event: FormPrinted, recorded: Recorded) -> Iterator[Row]:
    time = book_time(recorded.at)
    remarks = _("Reprint {number} at {time}", number=event.copy - 1, time=time).english if event.copy > 1 else ""
    yield _follows(event, copy=event.copy, remarks=remarks)


@checks(PrintForm)
def printing_is_the_next(station: Station, action: PrintForm) -> None:
    rows = list(FormRow.objects.filter(station=station, thread=thread_of(action.form, action.serial)))
    if not any(row.train == action.train for row in rows):
        raise Malformed("serial", _("The register has no such row."))
    if action.printing != (following := 1 + sum(row.copy is not None for row in rows)):
        raise Malformed("printing", _("The next printing is number {number}.", number=following))


@writes(FormReceived)
def received(event: FormReceived, recorded: Recorded) -> Iterator[Row]:
    yield FormRow(
        form=event.form,
        serial=event.serial,
        book_serial=event.book_serial,
        train=event.train,
        place=event.issued_by,
        text=event.remarks,
        stage="collected",
        signed=True,
    )
