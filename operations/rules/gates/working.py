"""Advising the gateman, and closing and opening a gate."""

from collections.abc import Iterator
from typing import Annotated

from operations.rules.actions import Action, Fact, Request, after, rule
from operations.rules.block.events import SectionClosed
from operations.rules.block.fields import KnownTrain
from operations.rules.context import Context
from operations.rules.fields import Label, Name, PrivateNumber, Prose
from operations.rules.gates.state import GateAdviceSpent, GatemanAdvised, Gates, GateWasClosed, GateWasOpened, is_closed
from operations.rules.interlocking.fields import gear
from operations.rules.interlocking.queries import the_yard
from operations.rules.notes import note_in_tsr
from operations.rules.private_numbers import PrivateNumberHeard, give_pn, repeated_pn
from operations.rules.refusals import Refusal
from stations.words import Text, _
from stations.yard.model import yard_of

GateName = Annotated[Name, gear("gate"), Label(_("Gate"))]


class OnGate(Action):
    MENU = _("Level crossings")

    gate: GateName
    pn: Annotated[PrivateNumber | None, Label(_("Gateman's private number"))] = None

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.station.yard and ctx.station.yard.gates)

    @property
    def gateman(self) -> str:
        return _("Gate {gate}", gate=self.gate).english

    def changes_nothing(self, ctx: Context) -> bool:
        return False

    def hear(self, ctx: Context) -> None:
        if self.pn is not None:
            ctx.record(PrivateNumberHeard(self.gateman, self.pn))

    def in_red_ink(self, ctx: Context, text: Text, pn: int | None) -> None:
        """Nothing but the TSR stands between a train and a gate that is not interlocked."""
        gate = the_yard(ctx).gates[self.gate]
        if gate.kind == "non-interlocked":
            note_in_tsr(ctx, text, red=True, neighbour=gate.section or "", pn=pn)


class AdviseGateman(OnGate, Request):
    """Tell the gateman of a train, with the next private number."""

    NAME = "advise-gateman"
    TITLE = _("Advise the gateman")

    train: KnownTrain
    remarks: Annotated[Prose | None, Label(_("Direction and expected time"))] = None

    def carry_out(self, ctx: Context) -> None:
        given = give_pn(ctx, _("Advice to the gateman"), train=self.train, to=self.gateman)
        ctx.record(GatemanAdvised(self.gate, self.train, given, self.pn, self.remarks or ""))
        self.hear(ctx)


class GateClosed(OnGate, Fact):
    """The gateman reports the gate closed and locked against road traffic."""

    NAME = "gate-closed"
    TITLE = _("Gate closed")

    def changes_nothing(self, ctx: Context) -> bool:
        return is_closed(ctx, self.gate)

    def carry_out(self, ctx: Context) -> None:
        if self.changes_nothing(ctx):
            return
        train = next((train for gate, train in reversed(ctx.state[Gates].advised) if gate == self.gate), "")
        ctx.record(GateWasClosed(self.gate, train, None, self.pn))
        self.hear(ctx)
        self.in_red_ink(ctx, _("Gate {gate} closed to road traffic", gate=self.gate), self.pn)


class OpenGate(OnGate, Request):
    """Let the gateman open the gate. One that is not interlocked is opened under the next private number."""

    NAME = "open-gate"
    TITLE = _("Open a gate")

    def changes_nothing(self, ctx: Context) -> bool:
        return not is_closed(ctx, self.gate)

    def carry_out(self, ctx: Context) -> None:
        if self.changes_nothing(ctx):
            return
        spoken = the_yard(ctx).gates[self.gate].kind == "non-interlocked"
        given = give_pn(ctx, _("Permission to open the gate"), to=self.gateman) if spoken else None
        ctx.record(GateWasOpened(self.gate, "", given, self.pn))
        self.hear(ctx)
        self.in_red_ink(ctx, _("Gate {gate} opened to road traffic", gate=self.gate), given)


@rule(OnGate)
def gatemans_number_is_not_a_repeat(ctx: Context, action: OnGate) -> Iterator[Refusal]:
    if not action.changes_nothing(ctx):
        yield from repeated_pn(ctx, action.gateman, action.pn)


@after(SectionClosed)
def advice_lasts_for_one_passage(ctx: Context, event: SectionClosed) -> None:
    yard = yard_of(ctx.station)
    for gate, train in ctx.state[Gates].advised:
        if yard and train == event.train and gate in yard.gates and yard.gates[gate].section in (None, event.neighbour):
            ctx.record(GateAdviceSpent(gate, train))
