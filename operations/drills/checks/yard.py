"""The checks on signals, points and gates."""

from operations.drills.checks import Probe, StepFailed, state_check
from operations.rules.gates.state import is_closed
from operations.rules.interlocking.aspects import ASPECTS, aspect, shows_off
from operations.rules.interlocking.queries import position, routes_locking
from stations.yard.model import Kind, yard_of


def _gear(probe: Probe, kind: Kind, typed: str) -> str:
    yard = yard_of(probe.ctx.station)
    if not (name := yard and yard.find(kind, typed)):
        raise StepFailed(f"{typed!r} is not a {kind} of {probe.station.code}")
    return name


@state_check("signal", *ASPECTS)
def signal(probe: Probe, typed: str) -> set[str]:
    name = _gear(probe, "signal", typed)
    return {aspect(probe.ctx, name), "taken-off" if shows_off(probe.ctx, name) else "at-on"}


@state_check("point", "normal", "reverse", "locked", "free")
def point(probe: Probe, typed: str) -> set[str]:
    name = _gear(probe, "point", typed)
    return {position(probe.ctx, name), "locked" if routes_locking(probe.ctx, name) else "free"}


@state_check("gate", "open", "closed")
def gate(probe: Probe, typed: str) -> set[str]:
    return {"closed" if is_closed(probe.ctx, _gear(probe, "gate", typed)) else "open"}
