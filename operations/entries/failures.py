"""The signal failure register and the book of memos."""

from collections.abc import Iterator
from typing import Any

from operations.entries import checks, writes
from operations.rules.context import Recorded
from operations.rules.failures.memos import MEMOS
from operations.rules.failures.state import (
    REPEAT_PERIOD,
    REPEATED,
    ControlInformed,
    FaultStep,
    GearFailed,
    GearRestored,
    GearTakenOut,
    MemoSigned,
)
from operations.rules.notes import CorrectEntry
from operations.rules.refusals import Refusal, Refused
from registers.books.failures import FAILURES, FailureRow, MemoRow
from registers.models import Row
from stations.models import Station
from stations.words import _, book_time


def _more(event: FaultStep, **values: Any) -> FailureRow:
    return FailureRow(thread=str(event.serial), follows=True, **values)


@writes(GearTakenOut)
def taken_out(event: GearTakenOut, recorded: Recorded) -> Iterator[Row]:
    yield FailureRow(thread=str(event.fault.serial), serial=event.fault.serial, gear=event.title)


@writes(GearFailed)
def failed(event: GearFailed, recorded: Recorded) -> Iterator[Row]:
    repeated = event.times >= REPEATED
    yield _more(
        event,
        failed_at=recorded.at if event.times else None,
        message=event.message,
        remarks=f"Repeated failure: {event.times} times in {REPEAT_PERIOD.days} days" if repeated else "",
        red=repeated,
    )


@writes(ControlInformed)
def informed(event: ControlInformed, recorded: Recorded) -> Iterator[Row]:
    yield _more(event, informed_at=recorded.at, remarks=event.remarks)


@writes(MemoSigned)
def memo_signed(event: MemoSigned, recorded: Recorded) -> Iterator[Row]:
    yield MemoRow(kind=event.kind, number=event.memo, gear=event.title, text=event.text)
    memo = f"{MEMOS[event.kind].english} {event.memo} at {book_time(recorded.at)}"
    rectified = {"rectified_at": recorded.at, "rectified_by": True} if event.kind == "reconnection" else {}
    yield _more(event, memos=f"{memo}: {event.text}" if event.text else memo, **rectified)


@writes(GearRestored)
def restored(event: GearRestored, recorded: Recorded) -> Iterator[Row]:
    tested = event.how == "tested"
    remarks = event.remarks or ("Tested and in order" if tested else "Put right by a reset")
    yield _more(event, restored_at=recorded.at, tested_by=tested, remarks=remarks)


@checks(CorrectEntry)
def a_signed_memo_stands(station: Station, action: CorrectEntry) -> None:
    """The failure register repeats each memo, so that column is as fixed as the memo itself."""
    if action.book == FAILURES.name and action.column == "memos":
        raise Refused(Refusal("memo-signed", "", _("A memo cannot change once it is signed. Give a fresh one.")))
