"""Which gates are closed to road traffic, and which gatemen have been told of a train."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.state import State, part
from stations.yard.model import yard_of

#: Advice for a train that never comes is forgotten once this many later ones have been given.
ADVICE_REMEMBERED = 24


@part("gates")
class Gates:
    #: Each gate that has ever been worked, and whether it is closed. Any other is in its normal position.
    worked: tuple[tuple[str, bool], ...] = ()
    #: Each gate and train of which its gateman has been advised.
    advised: tuple[tuple[str, str], ...] = ()


def is_closed(ctx: Context, gate: str) -> bool:
    for name, closed in ctx.state[Gates].worked:
        if name == gate:
            return closed
    yard = yard_of(ctx.station)
    return bool(yard and yard.gates[gate].normal == "closed")


@dataclass(frozen=True)
class GateMessage(Event):
    """A line of the gate log: the station master's number, and the gateman's."""

    gate: str
    train: str
    pn_given: int | None
    pn_heard: int | None

    def _worked(self, state: State, closed: bool) -> State:
        return state.change(Gates, worked=tuple(sorted({**dict(state[Gates].worked), self.gate: closed}.items())))


@event("gateman-advised")
class GatemanAdvised(GateMessage):
    remarks: str = ""

    def apply(self, state: State, at: datetime) -> State:
        advised = tuple(dict.fromkeys((*state[Gates].advised, (self.gate, self.train))))
        return state.change(Gates, advised=advised[-ADVICE_REMEMBERED:])


@event("gate-closed")
class GateWasClosed(GateMessage):
    def apply(self, state: State, at: datetime) -> State:
        return self._worked(state, True)


@event("gate-opened")
class GateWasOpened(GateMessage):
    def apply(self, state: State, at: datetime) -> State:
        return self._worked(state, False)


@event("gate-advice-spent")
class GateAdviceSpent(Event):
    gate: str
    train: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Gates, advised=tuple(a for a in state[Gates].advised if a != (self.gate, self.train)))


@part("gate-handles")
class GateHandles:
    #: The gates whose emergency crank handle or key is out of its box, and those whose box waits for a new seal.
    out: tuple[str, ...] = ()
    unsealed: tuple[str, ...] = ()


@event("gate-failure-noted")
class GateFailureNoted(Event):
    """A line of the gate failure register."""

    gate: str
    step: Literal["failed", "handle-taken", "handle-returned", "resealed", "restored"]
    details: str = ""
    pn_heard: int | None = None

    def apply(self, state: State, at: datetime) -> State:
        out, unsealed = set(state[GateHandles].out), set(state[GateHandles].unsealed)
        if self.step == "handle-taken":
            out, unsealed = out | {self.gate}, unsealed | {self.gate}
        elif self.step == "handle-returned":
            out, unsealed = out - {self.gate}, unsealed | {self.gate}
        elif self.step == "resealed":
            unsealed -= {self.gate}
        return state.put(GateHandles(tuple(sorted(out)), tuple(sorted(unsealed))))
