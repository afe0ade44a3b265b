"""The gate log, and the gate failure register."""

from collections.abc import Iterator

from operations.entries import writes
from operations.rules.context import Recorded
from operations.rules.gates.state import GateFailureNoted, GatemanAdvised, GateMessage, GateWasClosed, GateWasOpened
from registers.books.gates import GateFailureRow, GateRow
from registers.models import Row
from stations.yard.model import yard_of

_MESSAGES = {GatemanAdvised: "advised", GateWasClosed: "closed", GateWasOpened: "opened"}


@writes(*_MESSAGES)
def gate_message(event: GateMessage, recorded: Recorded) -> Iterator[Row]:
    yard = yard_of(recorded.station)
    yield GateRow(
        gate=event.gate,
        message=_MESSAGES[type(event)],
        train=event.train,
        pn_given=event.pn_given,
        pn_heard=event.pn_heard,
        remarks=event.remarks if isinstance(event, GatemanAdvised) else "",
        red=bool(yard and yard.gates[event.gate].kind == "non-interlocked"),
    )


@writes(GateFailureNoted)
def gate_failure(event: GateFailureNoted, recorded: Recorded) -> Iterator[Row]:
    yield GateFailureRow(
        gate=event.gate,
        step=event.step,
        details=event.details,
        pn_heard=event.pn_heard,
        countersigned=event.step == "resealed",
    )
