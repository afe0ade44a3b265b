"""What depends on gear that is out of use."""

from collections.abc import Iterator

from operations.rules.actions import Hook, rule, upkeep
from operations.rules.context import Context
from operations.rules.failures.gear import classify, title
from operations.rules.failures.memos import RESUMING
from operations.rules.failures.state import BlockSuspended, Fault, Faults, block_is_suspended
from operations.rules.interlocking.hooks import point_bars, setting_bars, signal_bars
from operations.rules.interlocking.points import MovePoint
from operations.rules.interlocking.queries import position, the_yard
from operations.rules.notes import note_in_tsr
from operations.rules.refusals import Refusal
from operations.rules.revisions import revision_bars
from stations.files.schema import StationFile
from stations.words import Text, _
from stations.yard.gear import Route
from stations.yard.model import Yard, yard_of
from stations.yard.schema import Position

#: Why a route's signal must be treated as defective, so that a train passes it only on a written authority.
defects: Hook[[Context, Route], Refusal] = Hook()
signal_bars.add(defects)


def why_defective(ctx: Context, signal: str, line: str | None = None) -> list[Refusal]:
    """Every failure, disconnection, key or crank handle that keeps a signal at ON: for one line, if it is named."""
    yard = yard_of(ctx.station)
    routes = yard.routes_from.get(signal, ()) if yard else ()
    wanted = [route for route in routes if line is None or route.line in (None, line)]
    return list(dict.fromkeys(refusal for route in wanted for refusal in defects(ctx, route)))


def leads_into(route: Route, neighbour: str) -> bool:
    """Whether a route is that of the advanced starter or the IBS towards a neighbour."""
    return route.neighbour == neighbour and route.kind in ("advanced-starter", "ibs")


def standing(fault: Fault) -> Text:
    gear = title(fault.gear, fault.kind, fault.neighbour)
    return {
        "failed": _("{gear} has failed", gear=gear),
        "suspended": _("{gear} is suspended", gear=gear),
        "disconnected": _("{gear} is disconnected", gear=gear),
        "reconnected": _("{gear} is reconnected but not tested", gear=gear),
    }[fault.stage]


def _barred(fault: Fault) -> Refusal:
    code = "gear-untested" if fault.stage == "reconnected" else f"gear-{fault.stage}"
    return Refusal(code, RESUMING, _("{fact}.", fact=standing(fault)))


def ibs_closed_by(yard: Yard, fault: Fault) -> str | None:
    """The neighbour whose IB post is closed by a fault in the IBS, one of its distants or a track of its section."""
    if fault.kind == "signal":
        signal = yard.signals[fault.gear]
        while signal.kind == "distant" and signal.ahead:
            signal = yard.signals[signal.ahead]
        return signal.neighbour if signal.kind == "ibs" else None
    for route in yard.routes.values() if fault.kind == "track" else ():
        if route.neighbour and leads_into(route, route.neighbour) and fault.gear in route.tracks:
            return route.neighbour if yard.signal_for("ibs", route.neighbour) else None
    return None


def _depends(yard: Yard, route: Route, fault: Fault) -> bool:
    if (neighbour := ibs_closed_by(yard, fault)) and leads_into(route, neighbour):
        return True
    match fault.kind:
        case "signal":
            return route.signal == fault.gear
        case "point":
            return fault.gear in route.points
        case "track":
            return fault.gear in route.proved
        case "gate":
            return fault.gear in route.gates or route.signal in yard.gates[fault.gear].signals
    return False


@defects.add
def gear_of_the_route_is_in_use(ctx: Context, route: Route) -> Iterator[Refusal]:
    yield from (_barred(fault) for fault in ctx.state[Faults].open if _depends(the_yard(ctx), route, fault))


@defects.add
def block_instrument_is_in_use(ctx: Context, route: Route) -> Iterator[Refusal]:
    if route.neighbour and block_is_suspended(ctx.state, route.neighbour) and leads_into(route, route.neighbour):
        message = _("The block instrument to {station} is suspended.", station=ctx.name_of(route.neighbour))
        yield Refusal("block-suspended", "GR 14.13", message)


@point_bars.add
def point_is_in_use(ctx: Context, point: str, wanted: Position) -> Iterator[Refusal]:
    """A point that has failed may be tried again, and one that is reconnected must be worked to be tested."""
    for fault in ctx.state[Faults].open:
        if (fault.kind, fault.gear) == ("point", point) and fault.stage in ("suspended", "disconnected"):
            yield _barred(fault)


def _zone_faults(ctx: Context, point: str) -> Iterator[Refusal]:
    for fault in ctx.state[Faults].open:
        gear = the_yard(ctx).points[point]
        if fault.kind == "track" and fault.gear in gear.tracks and not gear.key:
            yield _barred(fault)


@rule(MovePoint)
def point_zone_can_be_proved(ctx: Context, action: MovePoint) -> Iterator[Refusal]:
    if not action.emergency:
        yield from _zone_faults(ctx, action.point)


@setting_bars.add
def zones_of_the_route_can_be_proved(ctx: Context, route: Route) -> Iterator[Refusal]:
    for point, wanted in route.points.items() if ctx.state[Faults].open else ():
        if position(ctx, point) != wanted:
            yield from _zone_faults(ctx, point)


@upkeep
def both_ends_know_of_a_suspension(ctx: Context) -> None:
    here = ctx.state[Faults]
    caused = {fault.neighbour for fault in here.open if fault.neighbour and not fault.awaits_reset}
    for neighbour in sorted(caused ^ {code for code, ours in here.suspended if ours}):
        if suspended := neighbour in caused:
            text = _("Block instrument suspended by {station}", station=ctx.station.name)
        else:
            text = _("Block instrument brought back into use by {station}", station=ctx.station.name)
        for end, code in ((ctx, neighbour), (ctx.other_end(neighbour), ctx.code)):
            if end:
                end.record(BlockSuspended(code, end is ctx, suspended))
                note_in_tsr(end, text, red=True, neighbour=code)


@revision_bars.add
def faulty_gear_stays_in_the_file(ctx: Context, new: StationFile) -> Iterator[Refusal]:
    for fault in ctx.state[Faults].open:
        if classify(new, fault.gear)[0] != fault.kind:
            yield Refusal("gear-out-of-use", "", _("{fact}, and the new file changes it.", fact=standing(fault)))
    for code, _ours in ctx.state[Faults].suspended:
        if code not in new.sections:
            message = _("The block instrument to {station} is suspended.", station=ctx.name_of(code))
            yield Refusal("block-suspended", "", message)
