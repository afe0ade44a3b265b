"""Cautions that come ready worded: for a gate failure, an overhead fault, or whatever another family knows of."""

from dataclasses import dataclass
from typing import Annotated, Literal

from operations.rules.actions import Fact, Hook
from operations.rules.cautions.restrictions import FromKm, ImposeCaution, ToKm, UpOrDown
from operations.rules.context import Context
from operations.rules.fields import Label, Name, NeighbourCode, OneOf
from operations.rules.forms.actions import FORMS_MENU
from operations.rules.interlocking.fields import gear
from operations.rules.interlocking.queries import the_yard
from operations.rules.notes import note_in_diary
from operations.rules.refusals import Malformed
from stations.files.schema import Neighbour
from stations.kilometres import read_km
from stations.words import Text, _
from stations.yard.schema import GateFile


@dataclass(frozen=True)
class Special:
    """A caution that follows from the state of a section, and lasts only as long as that does."""

    cause: Text
    speed: int | None = None
    km: str = ""
    rule: str = ""
    #: Whether a train may not be signalled away until it has been told.
    binding: bool = True


#: What trains going to a neighbour must be cautioned about, besides the restrictions in the register.
special_cautions: Hook[[Context, str], Special] = Hook()

GATE_FAILURES: dict[str, Text] = {
    "telephone": _("The gateman does not answer"),
    "barrier": _("A barrier has failed"),
    "key": _("The gate key has failed"),
    "obstruction": _("A road vehicle has damaged the gate"),
}


def _ends(plan: Neighbour, field: str) -> tuple[str, str]:
    if plan.km is None:
        raise Malformed(field, _("The station file gives no kilometres for this section. Give them here."))
    return f"{plan.km[0]:.3f}", f"{plan.km[1]:.3f}"


def gate_caution(gate: str, failure: str) -> Text:
    if failure == "telephone":
        return _("Gate {gate}: telephone failed. Whistle continuously and approach with caution.", gate=gate)
    if failure == "obstruction":
        return _(
            "Gate {gate}: damaged. Approach with caution, and pass only on the gateman's green hand signal.", gate=gate
        )
    return _(
        "Gate {gate}: defective. Whistle, approach with caution, and look out for the gateman's hand signal.", gate=gate
    )


class ReportGateFailure(Fact):
    """A level crossing has failed. Its caution is imposed, ready worded, until it is cancelled."""

    NAME = "report-gate-failure"
    TITLE = _("Caution for a failed gate")
    MENU = FORMS_MENU

    gate: Annotated[Name, gear("gate"), Label(_("Gate"))]
    failure: Annotated[
        Literal["telephone", "barrier", "key", "obstruction"], OneOf(lambda ctx: GATE_FAILURES), Label(_("Failure"))
    ]

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.station.yard and ctx.station.yard.gates)

    def carry_out(self, ctx: Context) -> None:
        gate = the_yard(ctx).gates[self.gate]
        note_in_diary(ctx, _("Gate {gate}: {failure}", gate=gate.name, failure=GATE_FAILURES[self.failure]))
        reason = gate_caution(gate.name, self.failure).english
        for plan in _sections_over(ctx, gate):
            start, end = (gate.km, gate.km) if gate.km else _ends(plan, "gate")
            ctx.perform(ImposeCaution(neighbour=plan.code, from_km=start, to_km=end, reason=reason))


def _sections_over(ctx: Context, gate: GateFile) -> list[Neighbour]:
    if gate.section:
        return [ctx.station.sections[gate.section]]
    plans = list(ctx.station.neighbours)
    return [plan for plan in plans if gate.km and plan.km and read_km(gate.km).within(*plan.km)] or plans


class ReportOverheadFault(Fact):
    """The overhead equipment is faulty. The caution for trains beside it is imposed, ready worded."""

    NAME = "report-overhead-fault"
    TITLE = _("Caution for an overhead fault")
    MENU = FORMS_MENU

    neighbour: NeighbourCode
    train_entered: Annotated[bool, Label(_("A train has entered the faulty section, or is unsafe in it"))] = False
    line: Annotated[UpOrDown | None, Label(_("The line to caution, if only one"))] = None
    from_km: FromKm | None = None
    to_km: ToKm | None = None

    def carry_out(self, ctx: Context) -> None:
        reason = _("Overhead equipment fault. Keep a sharp look-out, and report its state at the next station.")
        if self.train_entered:
            reason = _(
                "Overhead equipment fault. 60 km/h by day with a clear view, and 30 km/h by night. Keep a sharp "
                "look-out, be ready to stop short of any obstruction, and report at the next station."
            )
        given = [km for km in (self.from_km, self.to_km) if km]
        span = given or _ends(ctx.station.sections[self.neighbour], "from_km")
        note_in_diary(ctx, _("Overhead equipment fault towards {station}", station=ctx.name_of(self.neighbour)))
        ctx.perform(
            ImposeCaution(
                neighbour=self.neighbour,
                from_km=span[0],
                to_km=span[-1],
                speed=60 if self.train_entered else None,
                reason=reason.english,
                line=self.line,
            )
        )
