"""The signals that stay at ON while a section is worked without its block instrument."""

from collections.abc import Iterator

from operations.rules.abnormal.communication import interruption_rule
from operations.rules.abnormal.state import is_single, working
from operations.rules.block.ends import End
from operations.rules.block.state import section
from operations.rules.context import Context
from operations.rules.interlocking.hooks import setting_bars, signal_bars
from operations.rules.interlocking.queries import occupied, receives, the_yard
from operations.rules.refusals import Refusal
from stations.words import _
from stations.yard.gear import Route


@signal_bars.add
def last_stop_signal_stays_at_on(ctx: Context, route: Route) -> Iterator[Refusal]:
    if not (route.neighbour and route.kind in ("advanced-starter", "ibs")):
        return
    if (now := working(ctx, route.neighbour)).suspended:
        cited = interruption_rule(ctx, route.neighbour) if now.interrupted else "SR 6.02.06"
        message = _("{signal} stays at ON: trains pass it on a written authority.", signal=route.signal)
        yield Refusal("block-suspended", "SR 6.02.01" if now.one_line else cited, message)


@signal_bars.add
def no_signal_is_off_for_the_wrong_line(ctx: Context, route: Route) -> Iterator[Refusal]:
    if not route.neighbour or route.kind == "shunt" or not (here := section(ctx.state, route.neighbour)).only_line:
        return
    inward = receives(the_yard(ctx), route)
    # A train that was already on the obstructed line, or a relief train, still uses that line's own signals.
    own_line = any(p.line != here.only_line and not p.wrong_line and not p.arrived_complete for p in here.passages)
    on_single = any(p.line == here.only_line and p.wrong_line and not p.arrived_complete for p in here.passages)
    if here.only_line == ("going" if inward else "coming") and (on_single or not own_line):
        message = _("{signal} stays at ON: a train on the wrong line is piloted.", signal=route.signal)
        yield Refusal("wrong-line", "SR 6.02.01", message)


@setting_bars.add
def train_stops_outside_the_home_signal(ctx: Context, route: Route) -> Iterator[Refusal]:
    if not (route.neighbour and (now := working(ctx, route.neighbour)).cut_off):
        return
    yard, coming = the_yard(ctx), End(ctx, route.neighbour, "coming").on_line()
    on_line_clear = any(p.way == "coming" and p.clearance == "granted" for p in coming)
    on_a_ticket = is_single(ctx, route.neighbour) and now.exchange.expected
    approach = yard.signals[route.signal].approach
    if receives(yard, route) and approach and approach not in occupied(ctx) and not (on_line_clear or on_a_ticket):
        message = _("The train must first come to a stand outside {signal}.", signal=route.signal)
        yield Refusal("train-not-stopped", interruption_rule(ctx, route.neighbour), message)
