"""What the desk and the API show of the gates."""

from collections.abc import Iterator
from typing import Any

from operations.rules.block.ends import End
from operations.rules.block.prompts import trains_to_send_on
from operations.rules.block.state import section
from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms, section_steps, state_views
from operations.rules.gates.conditions import gates_of, wanting
from operations.rules.gates.state import Gates, is_closed
from operations.rules.gates.working import AdviseGateman, GateClosed
from operations.rules.interlocking.conditions import local_rule
from stations.words import _


@state_views.add
def gates_view(ctx: Context) -> Iterator[tuple[str, Any]]:
    yield "gates", {gate.name: "closed" if is_closed(ctx, gate.name) else "open" for gate in gates_of(ctx)}


@section_steps.add
def steps_before_line_clear(ctx: Context, neighbour: str) -> Iterator[Step]:
    """A gate that stands in the way of line clear is the step before it."""
    if not gates_of(ctx):
        return
    passages = section(ctx.state, neighbour).passages
    coming, going = End(ctx, neighbour, "coming"), End(ctx, neighbour, "going")
    trains = [(coming, p.train, 8) for p in passages if p.way == "coming" and p.clearance == "asked"]
    if not going.on_line():
        trains += [(going, train, 34) for train in trains_to_send_on(ctx, neighbour)][:1]
    for end, train, rank in trains:
        for gate, advice in wanting(end, train):
            if advice:
                label = _("Advise gate {gate} of {train}", gate=gate.name, train=train)
                yield Step(AdviseGateman, label, {"gate": gate.name, "train": train}, rank)
            else:
                yield Step(GateClosed, _("Gate {gate} is closed", gate=gate.name), {"gate": gate.name}, rank, ("pn",))
    if not trains and not going.on_line():
        for gate, advice in wanting(going, ""):
            if advice:
                yield Step(AdviseGateman, _("Advise gate {gate}…", gate=gate.name), {"gate": gate.name}, 51)


@raises_alarms("gate-open", "gateman-not-advised")
def gate_alarms(ctx: Context) -> Iterator[Alarm]:
    for gate in gates_of(ctx):
        if not gate.section or is_closed(ctx, gate.name):
            continue
        rule, fields = local_rule(ctx, gate.rule), {"gate": gate.name}
        for train in (p.train for p in section(ctx.state, gate.section).passages if p.running):
            if gate.kind == "non-interlocked":
                text = _("Gate {gate} is open with {train} in the section", gate=gate.name, train=train)
                yield Alarm("gate-open", text, "danger", rule, step=Step(GateClosed, _("Closed"), fields, asks=("pn",)))
            elif (gate.name, train) not in ctx.state[Gates].advised:
                text = _("Advise gate {gate} of {train}", gate=gate.name, train=train)
                step = Step(AdviseGateman, _("Advise"), {**fields, "train": train})
                yield Alarm("gateman-not-advised", text, rule=rule, step=step)


@open_items.add
def gates_out_of_normal(ctx: Context) -> Iterator[OpenItem]:
    for gate in gates_of(ctx):
        if is_closed(ctx, gate.name) and gate.normal == "open":
            yield OpenItem(_("Level crossings"), _("Gate {gate} is closed to road traffic", gate=gate.name))
        elif not is_closed(ctx, gate.name) and gate.normal == "closed":
            yield OpenItem(_("Level crossings"), _("Gate {gate} is open to road traffic", gate=gate.name))
