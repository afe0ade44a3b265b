"""A gate fails, and the gateman breaks the seal of its emergency crank handle or key."""

from collections.abc import Iterator
from typing import Annotated

from operations.rules.actions import Fact, Request, after, also, rule
from operations.rules.cautions.offers import GATE_FAILURES, ReportGateFailure
from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms
from operations.rules.failures.gear import classify
from operations.rules.failures.memos import SIGNAL_STAFF, Remarks
from operations.rules.failures.state import GearFailed, GearRestored
from operations.rules.fields import Hidden, PrivateNumber, Reason
from operations.rules.gates.conditions import gates_of
from operations.rules.gates.state import GateFailureNoted, GateHandles
from operations.rules.gates.working import OnGate
from operations.rules.interlocking.hooks import signal_bars
from operations.rules.refusals import Refusal
from stations.words import Text, _
from stations.yard.gear import Route


@after(GearFailed, GearRestored)
def gates_have_their_own_register(ctx: Context, event: GearFailed | GearRestored) -> None:
    if classify(ctx.station, event.gear)[0] != "gate":
        return
    if isinstance(event, GearFailed):
        ctx.record(GateFailureNoted(event.gear, "failed", event.reason))
    else:
        ctx.record(GateFailureNoted(event.gear, "restored", event.remarks))


@also(ReportGateFailure)
def cause_of_a_caution_is_entered(ctx: Context, action: ReportGateFailure) -> None:
    ctx.record(GateFailureNoted(action.gate, "failed", GATE_FAILURES[action.failure].english))


def _is_out(gate: str) -> Text:
    return _("The emergency handle of gate {gate} is out", gate=gate)


class GateHandleTaken(OnGate, Fact):
    """The gateman has taken out the emergency crank handle or key. No signal reads over the gate until it is back."""

    NAME = "gate-handle-taken"
    TITLE = _("Gate's emergency handle taken out")

    reason: Reason

    def carry_out(self, ctx: Context) -> None:
        ctx.record(GateFailureNoted(self.gate, "handle-taken", self.reason, self.pn))
        self.hear(ctx)


class GateHandleReturned(OnGate, Fact):
    """The emergency crank handle or key is back in the lodge."""

    NAME = "gate-handle-returned"
    TITLE = _("Gate's emergency handle put back")

    remarks: Remarks | None = None

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.state[GateHandles].out)

    def carry_out(self, ctx: Context) -> None:
        ctx.record(GateFailureNoted(self.gate, "handle-returned", self.remarks or "", self.pn))
        self.hear(ctx)


@rule(GateHandleReturned)
def gates_handle_was_out(ctx: Context, action: GateHandleReturned) -> Iterator[Refusal]:
    if action.gate not in ctx.state[GateHandles].out:
        message = _("The emergency handle of gate {gate} came back, but it was not entered as out.", gate=action.gate)
        yield Refusal("gate-handle-not-out", "", message)


class GateBoxResealed(OnGate, Request):
    """The maintainer signs for a new seal on the box of the emergency crank handle or key."""

    NAME = "gate-box-resealed"
    TITLE = _("Gate's emergency box resealed")
    COSIGNED_BY = SIGNAL_STAFF

    pn: Annotated[PrivateNumber | None, Hidden()] = None

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.state[GateHandles].unsealed)

    def carry_out(self, ctx: Context) -> None:
        ctx.record(GateFailureNoted(self.gate, "resealed"))


@rule(GateBoxResealed)
def handle_is_in_its_box(ctx: Context, action: GateBoxResealed) -> Iterator[Refusal]:
    if action.gate in ctx.state[GateHandles].out:
        yield Refusal("gate-handle-out", "", _("{fact}.", fact=_is_out(action.gate)))


@signal_bars.add
def gates_are_not_being_worked_by_hand(ctx: Context, route: Route) -> Iterator[Refusal]:
    for gate in ctx.state[GateHandles].out:
        if gate in route.gates:
            yield Refusal("gate-handle-out", "", _("{fact}.", fact=_is_out(gate)))


@raises_alarms("gate-handle-out")
def gate_handle_alarms(ctx: Context) -> Iterator[Alarm]:
    for gate in gates_of(ctx):
        if gate.name in ctx.state[GateHandles].out:
            step = Step(GateHandleReturned, _("Returned"), {"gate": gate.name}, asks=("pn",))
            yield Alarm("gate-handle-out", _is_out(gate.name), step=step)


@open_items.add
def gate_boxes_that_are_open(ctx: Context) -> Iterator[OpenItem]:
    here = ctx.state[GateHandles]
    for gate in (gate.name for gate in gates_of(ctx) if gate.name in here.unsealed):
        unsealed = _("The emergency box of gate {gate} waits to be resealed", gate=gate)
        yield OpenItem(_("Level crossings"), _is_out(gate) if gate in here.out else unsealed)
