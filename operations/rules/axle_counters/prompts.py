"""What the desk, the handover and the API show of a section that is being reset."""

from collections.abc import Iterator
from typing import Any

from operations.rules.axle_counters.ibs import AuthorisePastIbs, IbsPassedAtOn, ib_post_is_closed
from operations.rules.axle_counters.sections import AxleCounterFailed, ResetAxleCounter, cited
from operations.rules.axle_counters.state import AxleCounters, Outage, outages
from operations.rules.block.ends import far_end
from operations.rules.block.prompts import RARE
from operations.rules.block.state import direction_of, section
from operations.rules.context import Context
from operations.rules.display import (
    Alarm,
    OpenItem,
    Step,
    open_items,
    raises_alarms,
    section_notes,
    section_steps,
    state_views,
)
from operations.rules.failures.gear import section_gear
from operations.rules.failures.state import block_is_suspended, fault_of
from stations.words import Text, _


def progress(outage: Outage) -> Text:
    code = outage.neighbour
    if outage.pilot:
        return _("Axle counter {station}: {train} is proving the reset", station=code, train=outage.pilot)
    if outage.preparatory:
        return _("Preparatory reset {station}: pilot the next train", station=code)
    if outage.reset_here:
        return _("Reset made here: waiting for {station}", station=code)
    if outage.reset_there:
        return _("{station} has made its reset, and waits for yours", station=code)
    if outage.portion == "ibs-passed":
        return _("IBS {station} at ON for {train}: reset once it is in", station=code, train=outage.train)
    return _("Axle counter {station} needs a reset", station=code)


def steps_for(ctx: Context, outage: Outage) -> Iterator[Step]:
    """What may be done about an outage, the likeliest first."""
    code = outage.neighbour
    fields = {"neighbour": code, "line": outage.way and direction_of(ctx.station.sections[code], outage.way)}
    if not outage.reset_here:
        fault = fault_of(ctx.state, section_gear("axle-counter", code))
        yield Step(ResetAxleCounter, _("Make the reset"), {**fields, "reason": fault and fault.reason}, 55, ("reason",))
    if not outage.reset_there and far_end(ctx, code) is None:
        yield Step(ResetAxleCounter, _("Heard: reset made"), {**fields, "heard_from": code}, 56, ("pn",))
    if outage.preparatory:
        yield Step(AxleCounterFailed, _("It has not cleared"), {**fields, "portion": outage.portion}, RARE, ("reason",))


@raises_alarms("axle-counter-failed", "preparatory-reset", "ibs-passed-at-on")
def reset_alarms(ctx: Context) -> Iterator[Alarm]:
    for outage in ctx.state[AxleCounters].outages:
        if outage.preparatory:
            yield Alarm("preparatory-reset", progress(outage), rule=cited(ctx))
        else:
            name = "ibs-passed-at-on" if outage.portion == "ibs-passed" else "axle-counter-failed"
            yield Alarm(name, progress(outage), "danger", cited(ctx, outage), step=next(steps_for(ctx, outage), None))


@section_steps.add
def reset_steps(ctx: Context, neighbour: str) -> Iterator[Step]:
    for outage in outages(ctx.state, neighbour):
        yield from steps_for(ctx, outage)
    for passage in section(ctx.state, neighbour).passages:
        if passage.way == "going" and passage.position == "before-ibs":
            train, fields = passage.train, {"train": passage.train}
            yield Step(AuthorisePastIbs, _("Authorise {train} past the IBS", train=train), fields, RARE, ("*",))
            yield Step(IbsPassedAtOn, _("{train} passed the IBS at ON", train=train), fields, RARE, ("*",))


@section_notes.add
def closed_ib_post(ctx: Context, neighbour: str) -> Iterator[Text]:
    has_ibs = ctx.station.sections[neighbour].intermediate_block
    if has_ibs and ib_post_is_closed(ctx, neighbour) and not block_is_suspended(ctx.state, neighbour):
        yield _("IB post closed: one block section")


@open_items.add
def resets_left_open(ctx: Context) -> Iterator[OpenItem]:
    yield from (OpenItem(_("Failures"), progress(outage), abnormal=True) for outage in ctx.state[AxleCounters].outages)


@state_views.add
def resets_view(ctx: Context) -> Iterator[tuple[str, Any]]:
    names = ("neighbour", "portion", "way", "reset_here", "reset_there", "pilot")
    yield "resets", [{name: getattr(each, name) for name in names} for each in ctx.state[AxleCounters].outages]
