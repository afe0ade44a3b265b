"""A section's axle counter fails, is reset at both ends, and is proved by a piloted train."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import Annotated, Literal

from operations.rules.actions import Fact, Request, after, rule, upkeep
from operations.rules.axle_counters.state import (
    AxleCounters,
    FirstTrainAfterReset,
    LastTrainCleared,
    Outage,
    PilotTrainLeft,
    Portion,
    ResetEnded,
    ResetMade,
    ResetNeeded,
    axle_counter_is_out,
    outages,
)
from operations.rules.block.arrival import CloseSection
from operations.rules.block.ends import End
from operations.rules.block.events import LineClearGranted, SectionClosed, TrainEnteredSection, TrainReachedStation
from operations.rules.block.holds import SectionMessage
from operations.rules.block.line_clear import held_by, occupied_by
from operations.rules.block.state import Way, reverse, section
from operations.rules.context import Context
from operations.rules.counters.readings import advance_counter, keeps_counter
from operations.rules.failures.bars import defects, leads_into
from operations.rules.failures.gear import classify, section_gear
from operations.rules.failures.memos import FAILURES_MENU, Defect, record_failure
from operations.rules.failures.state import Faults, GearRestored, block_is_suspended
from operations.rules.fields import Label, Name, OneOf, Reason
from operations.rules.notes import note_in_tsr
from operations.rules.private_numbers import pn_for
from operations.rules.refusals import Malformed, Refusal
from operations.rules.revisions import revision_bars
from stations.files.schema import StationFile
from stations.roles import STATION_MASTERS, Role
from stations.words import Text, _
from stations.yard.gear import Route

DIRECTIONS: dict[str, Text] = {"up": _("Up"), "down": _("Down")}
PORTIONS: dict[str, Text] = {"block": _("Block section"), "ib": _("Advanced starter to IBS")}

#: The counter of each portion and line. A station that lacks it has one for the whole section.
_COUNTERS: dict[tuple[Portion, Way], str] = {
    ("block", "going"): "axle-counter",
    ("block", "coming"): "axle-counter-from",
    ("ib", "going"): "ib-axle-counter",
    ("ib", "coming"): "ib-co-operation",
    ("ibs-passed", "going"): "ibs-passed",
    ("ibs-passed", "coming"): "ibs-passed-co-operation",
}


def cited(ctx: Context, outage: Outage | None = None) -> str:
    if outage and outage.portion == "ibs-passed":
        return ctx.station.cite("ibs-passed-at-on")
    return ctx.station.cite("axle-counter")


def _mirrored(outage: Outage) -> Way | None:
    return outage.way and reverse(outage.way)


def at_both_ends(ctx: Context, outage: Outage) -> Iterator[tuple[Context, Outage]]:
    yield ctx, outage
    if other := ctx.other_end(outage.neighbour):
        for theirs in outages(other.state, ctx.code):
            if (theirs.portion, theirs.way) == (outage.portion, _mirrored(outage)):
                yield other, theirs


def open_outage(ctx: Context, outage: Outage, reason: str, text: Text, train_at: datetime | None) -> Outage:
    """Open a line at both ends, each under its own serial number. Returns this end's."""
    theirs = replace(outage, neighbour=ctx.code, way=_mirrored(outage), train_way=reverse(outage.train_way))
    for end, each in ((ctx.other_end(outage.neighbour), theirs), (ctx, outage)):
        if end:
            end.record(ResetNeeded(replace(each, serial=end.state[AxleCounters].serial + 1), reason, train_at))
            note_in_tsr(end, text, red=True, neighbour=each.neighbour, train=each.train)
    return ctx.state[AxleCounters].outages[-1]


def _end(ctx: Context, outage: Outage, outcome: Literal["normal", "failed-again", "repaired"]) -> None:
    for end, each in list(at_both_ends(ctx, outage)):
        end.record(ResetEnded(each.serial, each.portion, outcome))


class OnAxleCounter(SectionMessage):
    MENU = FAILURES_MENU

    line: Annotated[Name | None, OneOf(lambda ctx: DIRECTIONS), Label(_("Line, if only one of a double line"))] = None

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return any(plan.axle_counter or plan.intermediate_block for plan in ctx.station.neighbours)

    def way(self, ctx: Context) -> Way | None:
        plan = ctx.station.sections[self.other]
        if not (self.line and plan.double):
            return None
        return "going" if self.line == plan.direction else "coming"


class AxleCounterFailed(OnAxleCounter, Fact):
    """A clear section shows occupied. If it still does behind the piloted train, its block instrument is suspended."""

    NAME = "axle-counter-failed"
    TITLE = _("Axle counter failed")

    portion: Annotated[Name, OneOf(lambda ctx: PORTIONS), Label(_("Portion"))] = "block"
    reason: Defect | None = None

    def carry_out(self, ctx: Context) -> None:
        if self.portion == "ib" and not ctx.station.sections[self.other].intermediate_block:
            raise Malformed("portion", _("This section has no IBS."))
        portion: Portion = "ib" if self.portion == "ib" else "block"
        way, gear = self.way(ctx), section_gear("axle-counter", self.other)
        known = [each for each in outages(ctx.state, self.other, way) if each.portion == portion]
        for each in known:
            if each.preparatory:
                _end(ctx, each, "failed-again")
        if any(each.pilot for each in known):
            record_failure(ctx, gear, self.reason or _("It did not clear behind the piloted train.").english)
            return
        reason = self.reason or _("It shows occupied.").english
        record_failure(ctx, gear, reason, resettable=True)
        if not any(each.way in (None, way) and not each.preparatory for each in known):
            outage, cleared_at = self._outage(ctx, Outage(0, self.other, portion, way))
            open_outage(ctx, outage, reason, _("Axle counter failed: {reason}", reason=reason), cleared_at)

    def _outage(self, ctx: Context, outage: Outage) -> tuple[Outage, datetime | None]:
        """The outage with its last train, and when that cleared the section."""
        here = section(ctx.state, self.other)
        if trains := [p for p in here.passages if p.position != "waiting" and outage.covers(p.way)]:
            last = max(trains, key=lambda passage: passage.latest)
            held = tuple(p.train for p in trains if not p.authority and outage.portion == "block")
            cleared_at = last.latest if last.arrived_complete else None
            return replace(outage, train=last.train, train_way=last.way, held=held), cleared_at
        last_ones = {way: last for way, last in here.last.items() if outage.covers(way)}
        way = max(last_ones, key=lambda each: last_ones[each][1], default=outage.way or "going")
        return replace(outage, train=last_ones[way][0] if last_ones else "", train_way=way), here.closed_at.get(way)


class ResetAxleCounter(OnAxleCounter, Request):
    """Confirm under a private number that the section is clear, and press the reset. Each end does it once."""

    NAME = "reset-axle-counter"
    TITLE = _("Reset an axle counter")
    COSIGNED_BY = STATION_MASTERS | {Role.MAINTAINER}

    reason: Reason

    def needs_cosigner(self, ctx: Context) -> bool:
        return False

    def outage(self, ctx: Context) -> Outage | None:
        """What still needs this end's reset. One that the other end has begun goes first."""
        found = outages(ctx.state, self.other, self.way(ctx))
        waiting = [each for each in found if not (each.reset_there if self.heard_from else each.reset_here)]
        return max(waiting, key=lambda each: each.reset_here or each.reset_there, default=None)

    def carry_out(self, ctx: Context) -> None:
        if (outage := self.outage(ctx)) is None:
            return
        pn = pn_for(ctx, self, _("Section clear for a reset"), train=outage.train, to=self.other)
        before, after = (None, None) if self.heard_from else self._count(ctx, outage)
        text = _("Section confirmed clear and reset by {station}", station=self.speaker(ctx))
        for end, each in list(at_both_ends(ctx, outage)):
            if end is ctx and not self.heard_from:
                end.record(ResetMade(each.serial, each.portion, True, pn, self.reason, before, after))
            else:
                end.record(ResetMade(each.serial, each.portion, False, pn, self.reason))
            note_in_tsr(end, text, red=True, neighbour=each.neighbour, train=each.train, pn=pn)

    def _count(self, ctx: Context, outage: Outage) -> tuple[int, int]:
        name = f"{_COUNTERS[outage.portion, outage.way or outage.train_way]}-{self.other}"
        if outage.portion == "ibs-passed":
            operation = _("Reset after the IBS was passed at ON, section to {station}", station=ctx.name_of(self.other))
        else:
            operation = _("Axle counter reset, section to {station}", station=ctx.name_of(self.other))
            name = name if keeps_counter(ctx.station, name) else f"axle-counter-{self.other}"
        return advance_counter(ctx, name, operation, self.reason, train=outage.train)


@rule(ResetAxleCounter)
def a_reset_is_needed(ctx: Context, action: ResetAxleCounter) -> Iterator[Refusal]:
    if action.outage(ctx):
        return
    if outages(ctx.state, action.other, action.way(ctx)):
        yield Refusal("already-reset", cited(ctx), _("{station} has made its reset.", station=action.speaker(ctx)))
    else:
        yield Refusal("not-failed", cited(ctx), _("No failure of this axle counter is on record."))


@rule(ResetAxleCounter)
def last_train_has_arrived_complete(ctx: Context, action: ResetAxleCounter) -> Iterator[Refusal]:
    if (outage := action.outage(ctx)) is None:
        return
    for ctx_there, each in at_both_ends(ctx, outage):
        end = End(ctx_there, each.neighbour, "going")
        for passage in end.section.passages:
            may_be_in_it = passage.position != "waiting" or passage.authority
            if each.covers(passage.way) and may_be_in_it and not passage.arrived_complete:
                yield replace(occupied_by(passage), rule=cited(ctx, outage) or "GR 8.03")
        yield from (held_by(end, hold) for hold in end.section.holds if each.covers(hold.way))


@rule(ResetAxleCounter)
def the_ends_can_speak(ctx: Context, action: ResetAxleCounter) -> Iterator[Refusal]:
    if section(ctx.state, action.other).cut_off:
        message = _("A reset needs the other end's co-operation, and communication has failed.")
        yield Refusal("no-communication", cited(ctx), message)


@rule(ResetAxleCounter)
def reset_heard_has_a_number(ctx: Context, action: ResetAxleCounter) -> Iterator[Refusal]:
    if action.heard_from and action.pn is None:
        message = _("The other end confirms that the section is clear with a private number.")
        yield Refusal("private-number-missing", cited(ctx), message)


@rule(CloseSection)
def instrument_is_not_locked(ctx: Context, action: CloseSection) -> Iterator[Refusal]:
    """The axle counter locks the instrument behind its train. Once that is suspended, the telephone closes."""
    end = action.end(ctx) if ctx.state[AxleCounters].outages and not action.heard_from else None
    if not end or end.section.suspended or block_is_suspended(ctx.state, end.neighbour):
        return
    if any(action.train in each.held and not each.preparatory for each in outages(ctx.state, end.neighbour, end.way)):
        message = _("The axle counter has failed. Reset it at both ends, or report the block instrument as failed.")
        yield Refusal("axle-counter-failed", cited(ctx), message)


@defects.add
def section_is_proved_clear(ctx: Context, route: Route) -> Iterator[Refusal]:
    for outage in ctx.state[AxleCounters].outages:
        if not (leads_into(route, outage.neighbour) and outage.covers("going")):
            continue
        if outage.portion == "ibs-passed":
            message = _("The IBS has been passed at ON by {train}, and is not yet reset.", train=outage.train)
            yield Refusal("ibs-passed-at-on", cited(ctx, outage), message)
        elif outage.preparatory:
            message = _("The first train after a reset must be piloted past {signal}.", signal=route.signal)
            yield Refusal("preparatory-reset", cited(ctx), message)
        else:
            message = _("The axle counter to {station} has failed.", station=ctx.name_of(outage.neighbour))
            yield Refusal("axle-counter-failed", cited(ctx), message)


@after(TrainReachedStation)
def last_train_clears(ctx: Context, event: TrainReachedStation) -> None:
    for outage in outages(ctx.state, event.neighbour, event.way):
        if event.complete and outage.train == event.train and not (outage.reset_here or outage.reset_there):
            ctx.record(LastTrainCleared(outage.serial, outage.portion))


@after(ResetMade)
def both_ends_have_reset(ctx: Context, event: ResetMade) -> None:
    for outage in ctx.state[AxleCounters].outages:
        if outage.serial != event.serial or not outage.preparatory:
            continue
        if outage.portion == "ibs-passed":
            ctx.record(ResetEnded(outage.serial, outage.portion, "normal"))
        else:
            note_in_tsr(ctx, _("Preparatory reset: the next train is piloted"), red=True, neighbour=outage.neighbour)


@after(LineClearGranted)
def line_clear_on_a_reset_is_in_red(ctx: Context, event: LineClearGranted) -> None:
    if any(outage.preparatory for outage in outages(ctx.state, event.neighbour, event.way)):
        note_in_tsr(ctx, _("Line clear on preparatory reset"), red=True, neighbour=event.neighbour, train=event.train)


@after(TrainEnteredSection)
def first_trains_are_noted(ctx: Context, event: TrainEnteredSection) -> None:
    for outage in ctx.state[AxleCounters].proving:
        if outage.neighbour == event.neighbour and outage.covers(event.way):
            ctx.record(FirstTrainAfterReset(outage.serial, outage.portion, event.train))
    passage = section(ctx.state, event.neighbour).passage(event.train, event.way)
    for outage in outages(ctx.state, event.neighbour, event.way):
        if outage.preparatory and not outage.pilot and passage and not passage.kind.endswith(("trolley", "lorry")):
            ctx.record(PilotTrainLeft(outage.serial, outage.portion, event.train))


@after(TrainReachedStation)
def a_train_that_comes_back_proves_nothing(ctx: Context, event: TrainReachedStation) -> None:
    for outage in outages(ctx.state, event.neighbour, event.way):
        if event.returned and outage.pilot == event.train:
            ctx.record(PilotTrainLeft(outage.serial, outage.portion, ""))


@after(SectionClosed)
def piloted_train_proves_the_section(ctx: Context, event: SectionClosed) -> None:
    for outage in outages(ctx.state, event.neighbour, event.way):
        if outage.pilot == event.train:
            ctx.record(ResetEnded(outage.serial, outage.portion, "normal", event.pn))
            text = _("Axle counter clear behind the piloted train: normal working")
            note_in_tsr(ctx, text, red=True, neighbour=event.neighbour, train=event.train)


@after(GearRestored)
def repair_needs_no_reset(ctx: Context, event: GearRestored) -> None:
    kind, neighbour = classify(ctx.station, event.gear)
    for outage in outages(ctx.state, neighbour) if (kind, event.how) == ("axle-counter", "tested") else ():
        if outage.portion != "ibs-passed":
            _end(ctx, outage, "repaired")


@upkeep
def a_reset_closes_its_failure(ctx: Context) -> None:
    """Unless the other end has since found that it will not clear."""
    for fault in ctx.state[Faults].open:
        over = fault.awaits_reset and not axle_counter_is_out(ctx, fault.neighbour)
        there = ctx.other_end(fault.neighbour) if over else None
        gear = section_gear("axle-counter", ctx.code)
        if over and not (there and any(f.gear == gear and not f.awaits_reset for f in there.state[Faults].open)):
            ctx.record(GearRestored(fault.serial, fault.gear, "reset"))


@revision_bars.add
def changed_sections_need_no_reset(ctx: Context, new: StationFile) -> Iterator[Refusal]:
    for outage in ctx.state[AxleCounters].outages:
        if new.sections.get(outage.neighbour) != ctx.station.sections[outage.neighbour]:
            message = _("The section to {station} is being reset.", station=ctx.name_of(outage.neighbour))
            yield Refusal("section-in-use", "", message)
