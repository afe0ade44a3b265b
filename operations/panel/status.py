"""Each piece of gear and its state in a sentence, for tooltips, screen readers and the head of its menu."""

from operations.rules.actions import Hook
from operations.rules.context import Context
from operations.rules.gates.state import is_closed
from operations.rules.interlocking.aspects import ASPECTS, aspect, route_indicator
from operations.rules.interlocking.queries import (
    holds,
    line_is_occupied,
    occupied,
    position,
    routes_locking,
    the_yard,
    trains_on,
)
from operations.rules.interlocking.state import Interlocking
from stations.words import Text, _
from stations.yard.model import Kind
from stations.yard.table_words import SIGNAL_KINDS, line_name

POSITIONS = {"normal": _("normal"), "reverse": _("reverse")}

#: Gear that cannot be relied on, with a word or two on why: disconnected, say, or its crank handle is out.
gear_troubles: Hook[[Context], tuple[Kind, str, Text]] = Hook()
Troubles = dict[tuple[Kind, str], Text]


def troubles(ctx: Context) -> Troubles:
    return {(kind, name): words for kind, name, words in gear_troubles(ctx)}


def with_trouble(state: Text, trouble: Text | None) -> Text:
    return _("{state} ({trouble})", state=state, trouble=trouble) if trouble else state


def signal_status(ctx: Context, name: str) -> Text:
    signal = the_yard(ctx).signals[name]
    if signal.kind == "stop-board":
        return _("Stop board {name}", name=name)
    words = {"kind": SIGNAL_KINDS[signal.kind], "name": name, "aspect": ASPECTS[aspect(ctx, name)]}
    if line := route_indicator(ctx, name):
        return _("{kind} {name}: {aspect}, with the route indicator for line {line}", **words, line=line)
    return _("{kind} {name}: {aspect}", **words)


def key_is_out(ctx: Context, point: str) -> bool:
    return the_yard(ctx).points[point].key in ctx.state[Interlocking].keys_out


def point_status(ctx: Context, name: str) -> Text:
    words = {"name": name, "position": POSITIONS[position(ctx, name)]}
    if routes := routes_locking(ctx, name):
        signals = ", ".join(dict.fromkeys(route.signal for route in routes))
        return _("Point {name}: {position}, locked by {signals}", **words, signals=signals)
    if key_is_out(ctx, name):
        return _("Point {name}: {position}, its key is out", **words)
    return _("Point {name}: {position}", **words)


def line_status(ctx: Context, name: str) -> Text:
    line, trains = line_name(the_yard(ctx), name), ", ".join(trains_on(ctx, name))
    if reason := dict(ctx.state[Interlocking].blocked).get(name):
        return _("{line}: blocked ({reason})", line=line, reason=reason)
    if trains:
        return _("{line}: occupied by {trains}", line=line, trains=trains)
    return _("{line}: occupied", line=line) if line_is_occupied(ctx, name) else _("{line}: clear", line=line)


def track_status(ctx: Context, name: str) -> Text:
    signals, standing = the_yard(ctx).signals, ctx.state[Interlocking].trains
    if trains := [each.train for each in standing if each.signal in signals and signals[each.signal].approach == name]:
        return _("Track {name}: occupied by {trains}", name=name, trains=", ".join(trains))
    if name in occupied(ctx):
        return _("Track {name}: occupied", name=name)
    if any(name in hold.tracks or name in hold.overlap for _lock, hold in holds(ctx)):
        return _("Track {name}: clear, locked in a route", name=name)
    return _("Track {name}: clear", name=name)


def gate_status(ctx: Context, name: str) -> Text:
    if is_closed(ctx, name):
        return _("Gate {name}: closed to road traffic", name=name)
    return _("Gate {name}: open to road traffic", name=name)
