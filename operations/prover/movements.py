"""Making each route ready to be set, finding where it leads, and taking away each thing that its signal needs."""

from collections.abc import Iterator
from dataclasses import dataclass

from operations.prover.findings import Unsafe
from operations.prover.geometry import Derails, Way, trace
from operations.prover.panel import REASON, Do, Operation, Panel
from operations.rules.interlocking.locking import CALLING_ON
from operations.rules.interlocking.state import Interlocking
from operations.rules.state import State
from operations.rules.timers import timer
from stations.words import Text, _
from stations.yard.gear import Route
from stations.yard.model import Yard

#: The refusals that a movement's preparation, or a train at its signal, does away with.
CURABLE = frozenset({"hand-point", "not-released", "no-train-at-signal"})


@dataclass(frozen=True, eq=False)
class Movement:
    """A route as the prover knows it: the buttons that work it, and the rails over which it was seen to lead."""

    name: str
    way: Way
    #: What must be done first, and then what brings a train to a calling-on signal.
    prepare: tuple[Do, ...]
    summon: tuple[Do, ...]
    set: Do
    #: Every point that setting it may move, and whether to reverse. This chooses what is tried, never a verdict.
    wants: frozenset[tuple[str, bool]]


def _train_to(panel: Panel, neighbour: str) -> str:
    return str(101 + list(panel.station.sections).index(neighbour))


def opening(panel: Panel, yard: Yard) -> Iterator[Do]:
    """Close every gate and get line clear everywhere, so that nothing but the interlocking holds a signal."""
    for gate in yard.gates:
        yield panel.do("gate-closed", gate=gate)
    for neighbour in panel.station.sections:
        yield panel.do("ask-line-clear", train=_train_to(panel, neighbour), to=neighbour)
        yield panel.do("grant-line-clear", train=_train_to(panel, neighbour), heard_from=neighbour, pn=11)


def by_hand(panel: Panel, key: str, point: str, reverse: bool) -> tuple[Do, Do]:
    position = "reverse" if reverse else "normal"
    return panel.do("release-siding-key", key=key), panel.do("move-point", point=point, position=position)


def _preparation(panel: Panel, yard: Yard, route: Route) -> Iterator[Do]:
    for point, position in route.points.items():
        if (key := yard.points[point].key) and position == "reverse":
            yield from by_hand(panel, key, point, reverse=True)
            yield panel.do("restore-siding-key", key=key)
    if first := yard.signals[route.signal].detail.released_by:
        yield panel.do("set-route", signal=first, route=yard.routes_from[first][0].id)


def survey(panel: Panel, yard: Yard, opened: State, route: Route) -> Movement:
    """Set a route in an empty yard, and follow the rails from its signal."""
    signal = yard.signals[route.signal]
    prepare, button = tuple(_preparation(panel, yard, route)), panel.do("set-route", signal=signal.name, route=route.id)
    called = signal.kind == "calling-on"
    summon = (panel.do("track-changed", track=signal.approach, occupied=True),) if called else ()
    state, taken = panel.attempt(opened, (*prepare, *summon, button))
    if button not in taken:
        message = _("The route {route} can never be set.", route=route.id)
        raise Unsafe("never-set", message, ("signal", signal.name, "at-on"), last=taken)
    sights = () if called else (("signal", signal.name, "taken-off"),)
    try:
        way = trace(yard, signal, state[Interlocking].reversed)
    except Derails as at:
        message = _("The route {route} leads off the rails at {place}.", route=route.id, place=str(at))
        raise Unsafe("derails", message, *sights, last=taken) from None
    if route.exit in yard.signals and way.end.name != route.exit:
        message = _("The route {route} leads to {place}.", route=route.id, place=way.end.name)
        raise Unsafe("misdirected", message, *sights, last=taken)
    wants = {(point, position == "reverse") for point, position in route.points.items()}
    return Movement(route.id, way, prepare, summon, button, way.whole.lies | wants)


def _wants(panel: Panel, yard: Yard, movement: Movement) -> Iterator[tuple[Text, tuple[Do, ...]]]:
    """Each thing with which the signal must not be off, and the operations that bring it about."""
    way, signal = movement.way, movement.way.signal

    def withdraw(neighbour: str) -> Do:
        return panel.do("cancel-line-clear", train=_train_to(panel, neighbour), reason=REASON)

    for gate in yard.gates.values():
        guards = gate.kind == "non-interlocked" and way.enters_section and gate.section == signal.neighbour
        if gate.name in way.whole.gates or signal.name in gate.signals or guards:
            yield _("gate {gate} open", gate=gate.name), (panel.do("open-gate", gate=gate.name, pn=12),)
    for key in yard.siding_keys.values():
        if signal.name in key.signals or any(point in key.points for point, _lie in way.whole.lies):
            yield _("siding key {key} out", key=key.name), (panel.do("release-siding-key", key=key.name),)
    if way.line and signal.kind != "calling-on":
        yield _("line {line} blocked", line=way.line), (panel.do("block-line", line=way.line, reason=REASON),)
    if way.enters_section and signal.neighbour:
        yield _("no line clear"), (withdraw(signal.neighbour),)
    if first := signal.detail.released_by:
        yield _("{signal} at ON", signal=first), (panel.do("cancel-signal", signal=first),)
    overlap = yard.routes[movement.name].overlap
    for restriction in yard.file.restrictions:
        if any(bar.names(signal.name, way.line, overlap) for bar in restriction.bars):
            for code in restriction.while_train_from:
                asked = panel.do("ask-line-clear", train="201", heard_from=code)
                given = (withdraw(code), asked, panel.do("grant-line-clear", train="201"))
                yield _("line clear given to {station}", station=code), given


def try_conditions(panel: Panel, yard: Yard, opened: State, movement: Movement) -> None:
    """Take each condition away before the route is set, during a calling-on delay, and once the signal is off."""
    ready, prepared = panel.attempt(opened, (*movement.prepare, *movement.summon))
    clearing: list[Operation] = [movement.set]
    if delay := timer(panel.attempt(ready, clearing)[0], CALLING_ON, movement.name):
        clearing.append(delay)
    for want, operations in _wants(panel, yard, movement):
        for moment in range(len(clearing) + 1):
            state, taken = panel.attempt(ready, (*clearing[:moment], *operations, *clearing[moment:]))
            if operations[-1] in taken and movement.name in panel.off(state):
                signal = movement.way.signal.name
                message = _("{signal} is off with {want}.", signal=signal, want=want)
                raise Unsafe("condition-lost", message, ("signal", signal, "taken-off"), last=(*prepared, *taken))
