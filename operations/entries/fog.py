"""The four parts of the detonator register."""

from collections.abc import Iterator

from operations.entries import writes
from operations.rules.context import Recorded
from operations.rules.station_books import fog
from registers.books.fog import DetonatorIssueRow, DetonatorStockRow, FogPeriodRow, FogSignalmanRow
from registers.models import Row


@writes(fog.SignalmanAssured)
def assured(event: fog.SignalmanAssured, recorded: Recorded) -> Iterator[Row]:
    yield FogSignalmanRow(name=event.name, department=event.department, step="assured")


@writes(fog.SignalmanWithdrawn)
def withdrawn(event: fog.SignalmanWithdrawn, recorded: Recorded) -> Iterator[Row]:
    yield FogSignalmanRow(name=event.name, step="withdrawn")


@writes(fog.StockChanged)
def stock(event: fog.StockChanged, recorded: Recorded) -> Iterator[Row]:
    yield DetonatorStockRow(
        cause=event.cause,
        particulars=event.particulars,
        received=event.change if event.change > 0 else None,
        used=-event.change if event.change < 0 else None,
        balance=event.balance,
    )


@writes(fog.FogSetIn)
def set_in(event: fog.FogSetIn, recorded: Recorded) -> Iterator[Row]:
    yield FogPeriodRow(thread=str(event.period), follows=event.again, signalmen=", ".join(event.signalmen))


@writes(fog.FogLifted)
def lifted(event: fog.FogLifted, recorded: Recorded) -> Iterator[Row]:
    yield FogPeriodRow(
        thread=str(event.period), follows=True, cleared_at=recorded.at, used=event.used, remarks=event.remarks
    )


@writes(fog.DetonatorsIssued)
def issued(event: fog.DetonatorsIssued, recorded: Recorded) -> Iterator[Row]:
    yield DetonatorIssueRow(issued_to=event.to, issued=event.quantity, remarks=event.remarks)


@writes(fog.DetonatorsTested)
def tested(event: fog.DetonatorsTested, recorded: Recorded) -> Iterator[Row]:
    yield DetonatorIssueRow(tested=event.quantity, failed=event.failed, remarks=event.remarks, red=bool(event.failed))
