"""The check on a counter's reading."""

from operations.drills.checks import Probe, StepFailed, state_check
from operations.rules.counters.readings import counter_named, reading


@state_check("counter")
def counter(probe: Probe, name: str) -> set[str]:
    if counter_named(probe.ctx.station, name) not in probe.ctx.station.counters:
        raise StepFailed(f"{name!r} is not a counter of {probe.station.code}")
    return {str(reading(probe.ctx, name))}
