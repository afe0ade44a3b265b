"""The check on where a crank handle or a key is."""

from operations.drills.checks import Probe, StepFailed, state_check
from operations.rules.interlocking.state import Interlocking
from operations.rules.keys.prompts import whereabouts
from stations.words import fold
from stations.yard.model import yard_of


@state_check("key", "in", "releasing", "out")
def key(probe: Probe, name: str) -> set[str]:
    yard = yard_of(probe.ctx.station)
    wanted = fold((yard and yard.find("crank-handle", name)) or name)
    if found := {status for each, status in whereabouts(probe.ctx).items() if fold(each) == wanted}:
        return {*found}
    if yard and (siding := yard.find("siding-key", name)):
        return {"out" if siding in probe.ctx.state[Interlocking].keys_out else "in"}
    raise StepFailed(f"{name!r} is not a crank handle or key of {probe.station.code}")
