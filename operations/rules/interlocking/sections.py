"""Where the yard meets the block: last stop signals, and the yard's conditions on line clear."""

from collections.abc import Iterator

from operations.rules.actions import rule, upkeep
from operations.rules.block.arrival import CloseSection
from operations.rules.block.ends import End, is_unused
from operations.rules.block.line_clear import GrantLineClear, held_by, occupied_by
from operations.rules.block.state import Passage, section
from operations.rules.context import Context
from operations.rules.interlocking.conditions import describe, local_rule
from operations.rules.interlocking.hooks import signal_bars
from operations.rules.interlocking.queries import locks, occupied, receives, routes_cleared, the_yard
from operations.rules.interlocking.state import Interlocking, LineClearSpent
from operations.rules.refusals import Refusal
from stations.words import _
from stations.yard.gear import Route


def line_clear_to(ctx: Context, neighbour: str) -> Passage | None:
    """The train that holds an unused line clear on the block instrument, rather than a written authority."""
    for passage in section(ctx.state, neighbour).passages:
        if passage.way == "going" and passage.clearance == "granted" and is_unused(passage) and not passage.authority:
            return passage
    return None


def approaching(ctx: Context, neighbour: str) -> Passage | None:
    """A train that may come from a neighbour, from the giving of line clear until the whole of it is in."""
    for passage in section(ctx.state, neighbour).passages:
        allowed = passage.clearance == "granted" or passage.authority or passage.position in ("in-section", "arrived")
        if passage.way == "coming" and allowed and not passage.arrived_complete:
            return passage
    return None


@signal_bars.add
def last_stop_signal_has_line_clear(ctx: Context, route: Route) -> Iterator[Refusal]:
    if not (route.neighbour and the_yard(ctx).needs_line_clear(route)):
        return
    station, rule = ctx.name_of(route.neighbour), ctx.station.cite("last-stop-signal", "GR 14.08")
    passage = line_clear_to(ctx, route.neighbour)
    if passage is None or passage.following:
        yield Refusal("no-line-clear", rule, _("There is no line clear from {station}.", station=station))
    elif route.neighbour in ctx.state[Interlocking].spent:
        message = _("{signal} has already been passed on this line clear.", signal=route.signal)
        yield Refusal("line-clear-used", rule, message)


@signal_bars.add
def section_ahead_is_clear(ctx: Context, route: Route) -> Iterator[Refusal]:
    """Up to an IBS a train needs no line clear, only that the one before has passed it."""
    if not route.neighbour or route.kind not in ("advanced-starter", "ibs"):
        return
    end = End(ctx, route.neighbour, "going")
    yield from (held_by(end, hold) for hold in end.holds())
    if not the_yard(ctx).needs_line_clear(route):
        for passage in end.on_line():
            if passage.position == "before-ibs" or passage.way != "going" or passage.authority:
                yield occupied_by(passage)
            elif passage.position == "in-section" and passage.clearance != "granted":
                message = _("Train {train} passed the IBS at ON, and has not arrived.", train=passage.train)
                yield Refusal("ibs-passed-at-on", ctx.station.cite("intermediate-block", "GR 3.75"), message)


@upkeep
def a_new_line_clear_is_unspent(ctx: Context) -> None:
    for neighbour in ctx.state[Interlocking].spent:
        if line_clear_to(ctx, neighbour) is None:
            ctx.record(LineClearSpent(neighbour, False))


@signal_bars.add
def no_special_restriction_applies(ctx: Context, route: Route) -> Iterator[Refusal]:
    for restriction in the_yard(ctx).restrictions[route.id]:
        for neighbour in restriction.while_train_from:
            if passage := approaching(ctx, neighbour):
                message = _(
                    "This route is barred while {train} may approach from {station}.",
                    train=passage.train,
                    station=ctx.name_of(neighbour),
                )
                yield Refusal("special-restriction", local_rule(ctx, restriction.rule), message)


def _receiving(ctx: Context, action: GrantLineClear | CloseSection) -> str | None:
    """The neighbour, if this station has a yard and is the one that receives the train."""
    end = action.end(ctx) if ctx.station.yard else None
    return end.neighbour if end and end.way == "coming" else None


@rule(GrantLineClear, CloseSection)
def reception_signals_are_at_on(ctx: Context, action: GrantLineClear | CloseSection) -> Iterator[Refusal]:
    if neighbour := _receiving(ctx, action):
        topic = "line-clear" if isinstance(action, GrantLineClear) else "home-signal-back"
        for route in routes_cleared(ctx):
            if route.neighbour == neighbour and receives(the_yard(ctx), route):
                message = _("{signal} must be put back to ON first.", signal=route.signal)
                yield Refusal("signal-off", ctx.station.cite(topic, "GR 8.03"), message)


@rule(GrantLineClear)
def block_overlap_is_clear(ctx: Context, action: GrantLineClear) -> Iterator[Refusal]:
    if neighbour := _receiving(ctx, action):
        taken = occupied(ctx)
        if found := [track for track in the_yard(ctx).block_overlaps[neighbour] if track in taken]:
            message = _("The line beyond the home signal is not clear: {tracks} occupied.", tracks=", ".join(found))
            yield Refusal("block-overlap-occupied", ctx.station.cite("line-clear", "GR 8.03"), message)


@rule(GrantLineClear)
def no_restricted_route_is_set(ctx: Context, action: GrantLineClear) -> Iterator[Refusal]:
    if (neighbour := _receiving(ctx, action)) is None:
        return
    for lock, route in locks(ctx):
        if lock.phase == "arrived" and not lock.overlap:
            continue
        for restriction in the_yard(ctx).restrictions[route.id]:
            if neighbour in restriction.while_train_from:
                message = _(
                    "Line clear cannot be given to {station} while the route from {route} is locked.",
                    station=ctx.name_of(neighbour),
                    route=describe(route),
                )
                yield Refusal("special-restriction", local_rule(ctx, restriction.rule), message)
