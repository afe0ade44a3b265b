"""What a gate asks of signals and of line clear, and what keeps it closed."""

from collections.abc import Iterator

from operations.rules.actions import rule
from operations.rules.block.departure import TrainLeft
from operations.rules.block.ends import End
from operations.rules.block.line_clear import AskLineClear, GrantLineClear
from operations.rules.block.state import section
from operations.rules.context import Context
from operations.rules.gates.state import Gates, is_closed
from operations.rules.gates.working import OpenGate
from operations.rules.interlocking.conditions import describe, local_rule
from operations.rules.interlocking.hooks import signal_bars
from operations.rules.interlocking.queries import holds, occupied, the_yard
from operations.rules.interlocking.sections import approaching
from operations.rules.refusals import Refusal
from stations.words import _
from stations.yard.gear import Route
from stations.yard.schema import GateFile


def gates_of(ctx: Context) -> tuple[GateFile, ...]:
    return ctx.station.yard.gates if ctx.station.yard else ()


def _open(ctx: Context, gate: GateFile) -> Refusal:
    return Refusal("gate-open", local_rule(ctx, gate.rule), _("Gate {gate} is open to road traffic.", gate=gate.name))


def _guards(gate: GateFile, neighbour: str) -> bool:
    return gate.kind == "non-interlocked" and gate.section == neighbour


@signal_bars.add
def gates_are_closed(ctx: Context, route: Route) -> Iterator[Refusal]:
    leaving = route.neighbour if route.kind in ("advanced-starter", "ibs") else None
    for gate in gates_of(ctx):
        if (gate.name in route.gates or (leaving and _guards(gate, leaving))) and not is_closed(ctx, gate.name):
            yield _open(ctx, gate)


def wanting(end: End, train: str) -> Iterator[tuple[GateFile, bool]]:
    """The open gates that stand in the way of line clear at one end, and whether advice alone would do."""
    ctx = end.ctx
    for gate in gates_of(ctx):
        if is_closed(ctx, gate.name):
            continue
        advised = (gate.name, train) in ctx.state[Gates].advised
        if _guards(gate, end.neighbour) or (end.way == "coming" and end.neighbour in gate.closed_for_line_clear):
            yield gate, False
        elif gate.advise_before_line_clear and gate.section == end.neighbour and not advised:
            yield gate, True


def _against_line_clear(end: End, train: str) -> Iterator[Refusal]:
    for gate, advice in wanting(end, train):
        if advice:
            message = _("The gateman at {gate} has not been advised of {train}.", gate=gate.name, train=train)
            yield Refusal("gateman-not-advised", local_rule(end.ctx, gate.rule), message)
        else:
            yield _open(end.ctx, gate)


@rule(AskLineClear)
def gates_are_ready_to_send(ctx: Context, action: AskLineClear) -> Iterator[Refusal]:
    if (end := action.end(ctx)).way == "going":
        yield from _against_line_clear(end, action.train)


@rule(GrantLineClear)
def gates_are_ready_to_receive(ctx: Context, action: GrantLineClear) -> Iterator[Refusal]:
    if (here := action.end(ctx)) is None:
        return
    for end in here.both():
        if end.way == "coming":
            yield from _against_line_clear(end, action.train)
        else:
            yield from (_open(end.ctx, gate) for gate, advice in wanting(end, action.train) if not advice)


@rule(TrainLeft)
def unprotected_gates_were_closed(ctx: Context, action: TrainLeft) -> Iterator[Refusal]:
    for end in action.end(ctx).both():
        for gate in gates_of(end.ctx):
            if _guards(gate, end.neighbour) and not is_closed(end.ctx, gate.name):
                yield _open(end.ctx, gate)


@rule(OpenGate)
def gate_is_not_locked_by_a_route(ctx: Context, action: OpenGate) -> Iterator[Refusal]:
    gate = the_yard(ctx).gates[action.gate]
    for _lock, hold in holds(ctx):
        if gate.name in hold.gates:
            message = _("Gate {gate} is locked by the route from {route}.", gate=gate.name, route=describe(hold.route))
            yield Refusal("gate-locked", local_rule(ctx, gate.rule), message)


@rule(OpenGate)
def no_train_is_on_the_crossing(ctx: Context, action: OpenGate) -> Iterator[Refusal]:
    yard, taken = the_yard(ctx), occupied(ctx)
    gate = yard.gates[action.gate]
    for node in yard.nodes if gate.kind == "station-signals" else ():
        if node.kind == "gate" and node.name == gate.name and node.track in taken:
            message = _("Track {track}, over gate {gate}, is occupied.", track=node.track, gate=gate.name)
            yield Refusal("gate-track-occupied", local_rule(ctx, gate.rule), message)


@rule(OpenGate)
def no_train_relies_on_the_gate(ctx: Context, action: OpenGate) -> Iterator[Refusal]:
    gate = the_yard(ctx).gates[action.gate]
    trains = [passage.train for code in gate.closed_for_line_clear if (passage := approaching(ctx, code))]
    if gate.section and _guards(gate, gate.section):
        trains += [
            p.train
            for p in section(ctx.state, gate.section).passages
            if (p.clearance == "granted" or p.authority or p.position != "waiting") and not p.arrived_complete
        ]
    for train in trains:
        message = _("Gate {gate} stays closed for train {train}.", gate=gate.name, train=train)
        yield Refusal("gate-held", local_rule(ctx, gate.rule), message)
