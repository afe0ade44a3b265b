"""Level crossings: which must be closed for the trains at hand, and the gatemen who close them."""

from collections.abc import Iterator

from operations.rules.block.ends import End
from operations.rules.block.state import passages
from operations.rules.context import Context
from operations.rules.gates.conditions import gates_of, wanting
from operations.rules.gates.state import Gates, is_closed
from operations.rules.gates.working import AdviseGateman, GateClosed, OpenGate
from operations.rules.interlocking.queries import the_yard
from operations.rules.private_numbers import PrivateNumbers


def closes(ctx: Context, gate: str) -> GateClosed:
    """The gateman's report, under a private number of his own."""
    book = ctx.state[PrivateNumbers]
    number = 10 + ctx.secret_number("gateman", ctx.code, gate, ctx.now.isoformat()) % 90
    while number in book.last_heard.values():
        number = 10 + (number - 9) % 90
    return GateClosed(gate=gate, pn=number)


def before_line_clear(end: End, train: str) -> Iterator[AdviseGateman | GateClosed]:
    """What must be done at the gates before line clear is asked or given."""
    for gate, advice in wanting(end, train):
        yield AdviseGateman(gate=gate.name, train=train) if advice else closes(end.ctx, gate.name)


def needed(ctx: Context) -> set[str]:
    """The gates that a train which has been offered, or is on its way, has yet to cross."""
    gates = gates_of(ctx)
    found = {gate for gate, _train in ctx.state[Gates].advised} & {g.name for g in gates if g.section is None}
    for neighbour, passage in passages(ctx.state) if gates else ():
        if passage.arrived_complete:
            continue
        coming = passage.way == "coming"
        found |= {g.name for g in gates if g.section == neighbour or (coming and neighbour in g.closed_for_line_clear)}
        if coming:
            kinds: tuple[str, ...] = ("home",)
        else:
            kinds = {"waiting": ("starter", "advanced-starter"), "before-ibs": ("ibs",)}.get(passage.position, ())
        for route in the_yard(ctx).routes.values():
            if route.neighbour == neighbour and route.kind in kinds:
                found.update(route.gates)
    return found


def closings(ctx: Context) -> Iterator[GateClosed]:
    """A gateman whose gate has its own signals waits to be told of the train."""
    told = {gate for gate, _train in ctx.state[Gates].advised}
    open_ = [gate for gate in gates_of(ctx) if not is_closed(ctx, gate.name)]
    wanted = needed(ctx) if open_ else set()
    for gate in open_:
        if gate.name in wanted and (gate.name in told or gate.closed_for_line_clear or gate.kind != "gate-signals"):
            yield closes(ctx, gate.name)


def advice(ctx: Context) -> Iterator[AdviseGateman]:
    for neighbour, passage in passages(ctx.state):
        for gate in gates_of(ctx):
            told = (gate.name, passage.train) in ctx.state[Gates].advised
            if gate.section == neighbour and gate.kind == "gate-signals" and not (told or passage.arrived_complete):
                yield AdviseGateman(gate=gate.name, train=passage.train)


def back_to_normal(ctx: Context) -> Iterator[OpenGate | GateClosed]:
    odd = [gate for gate in gates_of(ctx) if is_closed(ctx, gate.name) != (gate.normal == "closed")]
    wanted = needed(ctx) if odd else set()
    for gate in odd:
        if gate.normal == "closed":
            yield closes(ctx, gate.name)
        elif gate.name not in wanted:
            yield OpenGate(gate=gate.name)
