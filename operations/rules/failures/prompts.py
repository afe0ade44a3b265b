"""What the desk, the handover and the API show of gear that is out of use."""

from collections.abc import Iterator
from typing import Any

from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms, section_notes, state_views
from operations.rules.failures.bars import standing
from operations.rules.failures.gear import title_of
from operations.rules.failures.memos import MEMOS, RESUMING, Disconnect, GearTested, InformControl, Reconnect
from operations.rules.failures.state import REPEAT_PERIOD, REPEATED, Fault, Faults, block_is_suspended, recent_failures
from stations.words import Text, _


def steps_for(fault: Fault) -> Iterator[Step]:
    """What may be done about a fault, the likeliest first."""
    gear = {"gear": fault.gear}
    if fault.failed_at and not fault.control_informed:
        yield Step(InformControl, _("Control informed"), gear)
    if fault.stage == "reconnected":
        yield Step(GearTested, _("Tested"), gear, asks=("working", "remarks"))
        return
    if fault.stage != "disconnected":
        yield Step(Disconnect, MEMOS["disconnection"], gear, asks=("*",))
    yield Step(Reconnect, MEMOS["reconnection"], gear, asks=("reason",))


def repeatedly_failing(ctx: Context) -> dict[str, Text]:
    counts = {gear: recent_failures(ctx.state, gear, ctx.now) for gear in ctx.state[Faults].history}
    days = REPEAT_PERIOD.days
    return {
        gear: _("{gear} has failed {times} times in {days} days", gear=title_of(ctx, gear), times=times, days=days)
        for gear, times in counts.items()
        if times >= REPEATED
    }


@raises_alarms("gear-failed", "gear-disconnected", "gear-untested", "repeated-failure")
def fault_alarms(ctx: Context) -> Iterator[Alarm]:
    for fault in ctx.state[Faults].open:
        name = {"reconnected": "gear-untested", "disconnected": "gear-disconnected"}.get(fault.stage, "gear-failed")
        # An axle counter that awaits its reset has an alarm of its own.
        if not fault.awaits_reset:
            yield Alarm(name, standing(fault), rule=RESUMING, step=next(steps_for(fault)))
        if text := repeatedly_failing(ctx).get(fault.gear):
            yield Alarm("repeated-failure", text, "danger")


@open_items.add
def faults_left_open(ctx: Context) -> Iterator[OpenItem]:
    for fault in ctx.state[Faults].open:
        yield OpenItem(_("Failures"), standing(fault), abnormal=True)
    for code, ours in ctx.state[Faults].suspended:
        if not ours:
            text = _("Block instrument suspended by {station}", station=ctx.name_of(code))
            yield OpenItem(_("Failures"), text, abnormal=True)
    yield from (OpenItem(_("Failures"), text) for text in repeatedly_failing(ctx).values())


@section_notes.add
def suspension_note(ctx: Context, neighbour: str) -> Iterator[Text]:
    if block_is_suspended(ctx.state, neighbour):
        yield _("Block instrument suspended")


@state_views.add
def failures_view(ctx: Context) -> Iterator[tuple[str, Any]]:
    faults = ctx.state[Faults].open
    yield "failures", {f.gear: {"kind": f.kind, "stage": f.stage, "since": f.since.isoformat()} for f in faults}
