"""What each signal shows, from its own route and the signals ahead."""

from typing import Literal

from operations.rules.context import Context
from operations.rules.failures.state import fault_of
from operations.rules.gates.state import GateHandles, is_closed
from operations.rules.interlocking.queries import route_off, the_yard
from stations.words import Text, _
from stations.yard.gear import Signal

#: Shunt and calling-on signals have no colour: they are ``at-on`` or ``taken-off``.
Aspect = Literal["red", "yellow", "double-yellow", "green", "at-on", "taken-off"]

ASPECTS: dict[Aspect, Text] = {
    "red": _("red"),
    "yellow": _("yellow"),
    "double-yellow": _("double yellow"),
    "green": _("green"),
    "at-on": _("at ON"),
    "taken-off": _("taken off"),
}


def aspect(ctx: Context, name: str) -> Aspect:
    signal = the_yard(ctx).signals[name]
    if signal.kind in ("shunt", "calling-on", "stop-board"):
        return "taken-off" if route_off(ctx, name) else "at-on"
    shown = _worked(ctx, signal) if signal.worked else _following(ctx, signal)
    return "yellow" if shown == "green" and signal.detail.yellow_only else shown


def shows_off(ctx: Context, name: str) -> bool:
    """Whether a signal shows anything but its most restrictive aspect."""
    signals = the_yard(ctx).signals
    signal = signals[name]
    if signal.kind in ("distant", "repeater") and signal.ahead:
        outer = signals[signal.ahead].kind == "distant"
        return aspect(ctx, name) != ("double-yellow" if outer else "yellow")
    return aspect(ctx, name) not in ("red", "at-on")


def route_indicator(ctx: Context, name: str) -> str | None:
    """The line that a home signal's indicator shows. It is dark for the straight."""
    route = route_off(ctx, name)
    return route.line if route and route.kind == "home" and _off_the_straight(ctx, name) else None


def _off_the_straight(ctx: Context, name: str) -> bool:
    route = route_off(ctx, name)
    return bool(route and route.diverging)


def _worked(ctx: Context, signal: Signal) -> Aspect:
    if (route := route_off(ctx, signal.name)) is None:
        return "red"
    if signal.kind in ("advanced-starter", "ibs"):
        return "green"
    return "green" if not route.diverging and aspect(ctx, route.exit) == "green" else "yellow"


def _following(ctx: Context, signal: Signal) -> Aspect:
    yard = the_yard(ctx)
    if signal.gate:
        faulty = fault_of(ctx.state, signal.gate) or fault_of(ctx.state, signal.name)
        proved = is_closed(ctx, signal.gate) and signal.gate not in ctx.state[GateHandles].out
        return "green" if proved and not faulty else "red"
    followed = yard.signals[signal.ahead or ""]
    ahead = aspect(ctx, followed.name)
    if signal.kind == "repeater":
        return "yellow" if ahead == "red" else "green"
    if followed.kind != "distant":
        return "yellow" if ahead == "red" else "green" if ahead == "green" else "double-yellow"
    straight = not (signal.detail.green_behind_green or _off_the_straight(ctx, followed.ahead or ""))
    return "green" if ahead == "green" or (ahead == "double-yellow" and straight) else "double-yellow"
