"""The readings that a drill's reliever takes for granted, and who is on duty."""

from typing import Any

from operations.drills.checks import Probe, fills, state_check
from operations.rules.context import Context
from operations.rules.counters.readings import counter_named, reading
from operations.rules.duty import Duty
from operations.rules.handover.charge import counters_to_read
from stations.words import fold


@fills("take-over")
def expected_readings(ctx: Context, fields: dict[str, Any]) -> dict[str, Any]:
    given = fields.get("counters") or {}
    if not isinstance(given, dict):
        return fields
    named = {fold(counter_named(ctx.station, str(name)).name) for name in given}
    rest = {c.name: reading(ctx, c.name) for c in counters_to_read(ctx) if fold(c.name) not in named}
    return {**fields, "counters": {**rest, **given}}


@state_check("duty")
def on_duty(probe: Probe, name: str) -> set[str]:
    """The user name of the station master on duty."""
    holder = probe.ctx.state[Duty].holder
    return {holder.username if holder else "nobody"}
