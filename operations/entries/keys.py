"""The crank handle register and the key registers."""

from collections.abc import Iterator
from typing import Any

from operations.entries import writes
from operations.rules.context import Recorded
from operations.rules.keys.state import (
    CrankHandleMemoNoted,
    CrankHandleReleased,
    CrankHandleReturned,
    CrankHandleTaken,
    CrankHandleUsed,
    HandleStep,
    KeyGiven,
    KeyReturned,
    OverheadSwitchWorked,
    PointsClamped,
    TrainPassedOverPoints,
)
from registers.books.keys import ClampRow, CrankHandleRow, OverheadKeyRow, RelayRoomRow
from registers.models import Row


def _more(event: HandleStep, **values: Any) -> CrankHandleRow:
    return CrankHandleRow(thread=str(event.serial), follows=True, **values)


@writes(CrankHandleTaken)
def handle_taken(event: CrankHandleTaken, recorded: Recorded) -> Iterator[Row]:
    use = event.use
    how = ["emergency release"] * event.emergency + [f"counter {event.counter}"] * (event.counter is not None)
    reason = f"{event.reason} ({', '.join(how)})" if how else event.reason
    group = f"{use.handle} ({', '.join(event.points)})"
    yield CrankHandleRow(
        thread=str(use.serial),
        serial=use.serial,
        handle=use.handle,
        points=f"{group}: {reason}",
        user=f"{event.user}: {group}",
        purpose=event.purpose,
        failed_at=event.failed_at,
        memo=event.memo,
        taken_by=True,
        given_by=True,
        out_at=recorded.at if use.status == "out" else None,
        use=reason,
        red=event.emergency,
    )


@writes(CrankHandleReleased)
def handle_released(event: CrankHandleReleased, recorded: Recorded) -> Iterator[Row]:
    yield _more(event, out_at=recorded.at)


@writes(CrankHandleUsed)
def handle_used(event: CrankHandleUsed, recorded: Recorded) -> Iterator[Row]:
    yield _more(event, use=event.use)


@writes(CrankHandleMemoNoted)
def memo_noted(event: CrankHandleMemoNoted, recorded: Recorded) -> Iterator[Row]:
    if event.rectified:
        yield _more(event, reconnection_memo=event.memo, rectified_at=recorded.at, rectified_by=True)
    else:
        yield _more(event, memo=event.memo)


@writes(TrainPassedOverPoints)
def train_passed(event: TrainPassedOverPoints, recorded: Recorded) -> Iterator[Row]:
    """The twelve columns have a signature for each train, so there a later train takes a line of its own."""
    assurance = "clamped and padlocked" if event.pn is None else f"PN {event.pn}"
    values = {
        "setting": event.setting or "No clamping entered",
        "passed": event.train,
        "clamped_by": bool(event.setting),
        "trains": f"{event.train} ({assurance if event.setting else 'no clamping entered'})",
    }
    if event.nth > 1 and recorded.station.crank_handle_register == "twelve-columns":
        yield CrankHandleRow(handle=event.handle, points=f"{event.handle}: still out", **values)
    else:
        yield _more(event, **values)


@writes(CrankHandleReturned)
def handle_returned(event: CrankHandleReturned, recorded: Recorded) -> Iterator[Row]:
    yield _more(
        event,
        back_at=recorded.at,
        use=event.remarks,
        returned_by=event.signed_back,
        received_by=True,
    )


@writes(PointsClamped)
def points_clamped(event: PointsClamped, recorded: Recorded) -> Iterator[Row]:
    yield ClampRow(train=event.clamp.train, signal=event.clamp.signal, setting=event.setting, pn=event.pn)


@writes(KeyGiven)
def key_given(event: KeyGiven, recorded: Recorded) -> Iterator[Row]:
    loan = event.loan
    values = {"thread": str(loan.serial), "key": event.title, "given_to": loan.to, "reason": event.reason}
    signed = {"out_at": recorded.at, "given_by": True, "taken_by": True}
    if event.kind == "overhead-switch":
        yield OverheadKeyRow(**values, **signed)
    else:
        yield RelayRoomRow(**values, **signed, interference="yes" if loan.interferes else "no", red=loan.interferes)


@writes(KeyReturned)
def key_returned(event: KeyReturned, recorded: Recorded) -> Iterator[Row]:
    book = OverheadKeyRow if event.kind == "overhead-switch" else RelayRoomRow
    line = {"thread": str(event.serial), "follows": True} if event.serial else {"key": event.title, "red": True}
    yield book(**line, back_at=recorded.at, received_by=True, returned_by=True, remarks=event.remarks)


@writes(OverheadSwitchWorked)
def switch_worked(event: OverheadSwitchWorked, recorded: Recorded) -> Iterator[Row]:
    given = "" if event.pn_given is None else f", PN given {event.pn_given}"
    yield OverheadKeyRow(
        key=f"Switch {event.switch}",
        reason=event.reason,
        out_at=recorded.at,
        given_by=True,
        remarks=f"{'Opened' if event.opened else 'Closed'} and locked on the TPC's PN {event.pn_heard}{given}",
    )
