"""Means of communication fail and are restored."""

import re
from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from operations.rules.abnormal.accounting import compare_records
from operations.rules.abnormal.authority import start_interval
from operations.rules.abnormal.messages import Message, within_reach
from operations.rules.abnormal.state import change, is_single, working, workings
from operations.rules.actions import Fact, after, rule
from operations.rules.block.ends import End, unseen_authority
from operations.rules.block.fields import likely_origin
from operations.rules.block.holds import AskToBlock, PermitBlock
from operations.rules.block.line_clear import AskLineClear, CancelLineClear, GrantLineClear
from operations.rules.block.state import Way, reverse, section
from operations.rules.context import Context
from operations.rules.failures.state import BlockSuspended, block_is_suspended
from operations.rules.fields import Label, OneOf
from operations.rules.notes import note_in_tsr
from operations.rules.refusals import Refusal
from stations.files.schema import ALL_MEANS, Means
from stations.words import Text, _

MEANS: dict[str, Text] = {
    "block-instrument": _("block instrument"),
    "block-telephone": _("block telephone"),
    "station-telephone": _("station to station telephone"),
    "fixed-telephone": _("railway auto or BSNL telephone"),
    "control-telephone": _("control telephone"),
    "vhf": _("VHF set"),
}
#: How each is recognised in the words of the rule books, the most particular first.
_SPELLINGS: tuple[tuple[str, Means], ...] = (
    ("block.*phone|phone.*block|^(tele)?phone$", "block-telephone"),
    ("instrument|^block$|axle|bpac|track.?circuit", "block-instrument"),
    ("station", "station-telephone"),
    ("control", "control-telephone"),
    ("fixed|auto|bsnl|railway", "fixed-telephone"),
    ("vhf|walkie", "vhf"),
)


def _means(typed: Any) -> Any:
    if not isinstance(typed, str):
        return typed
    return next((means for pattern, means in _SPELLINGS if re.search(pattern, typed[:100].strip().lower())), typed)


def _several(typed: Any) -> Any:
    typed = typed.split(",") if isinstance(typed, str) else typed
    return () if typed == ["all"] else typed


SomeMeans = Annotated[
    tuple[Annotated[Means, BeforeValidator(_means)], ...],
    Field(max_length=12),
    BeforeValidator(_several),
    OneOf(lambda ctx: MEANS),
    Label(_("Which means (all, if none is ticked)")),
]


def best_means(ctx: Context, neighbour: str) -> Means | None:
    """The means by which line clear must now be obtained: the first that works, in the order of preference."""
    now, provided = working(ctx, neighbour), ctx.station.sections[neighbour].means
    out = {*now.failed, *(["block-instrument"] if now.one_line or now.instrument_failed else [])}
    return next((means for means in ALL_MEANS if means in provided and means not in out), None)


def interruption_rule(ctx: Context, neighbour: str) -> str:
    return "SR 6.02.04" if is_single(ctx, neighbour) else "SR 6.02.03"


class AboutMeans(Message, Fact):
    means: SomeMeans = ()

    def ends(self, ctx: Context) -> list[tuple[Context, str]]:
        """A failure is one fact about the section, so both desks are told of it even when no message can pass."""
        other = ctx.other_end(self.other)
        return [(ctx, self.other), *([(other, ctx.code)] if other else [])]

    def names(self) -> Text:
        first, *rest = (MEANS[means] for means in dict.fromkeys(self.means))
        for name in rest:
            first = _("{some}, {another}", some=first, another=name)
        return first


class CommunicationFailed(AboutMeans):
    """Some or all of the means of obtaining line clear have failed. With none left, the interruption is total."""

    NAME = "communication-failed"
    TITLE = _("Block instrument or communication failed")

    def carry_out(self, ctx: Context) -> None:
        failed = tuple(m for m in ALL_MEANS if m in (*(self.means or ALL_MEANS), *working(ctx, self.other).failed))
        total = set(ctx.station.sections[self.other].means) <= set(failed)
        for end, opposite in self.ends(ctx):
            before = working(end, opposite)
            if total and not before.cut_off:
                _cut_off(end, opposite)
            change(end, opposite, failed=failed)
            if before.failed != failed:
                note_in_tsr(end, self._entry(end, opposite), red=True, neighbour=opposite)
            elif end is ctx:
                text = _("Failure with {station} confirmed at this end", station=end.name_of(opposite))
                note_in_tsr(end, text, red=True, neighbour=opposite)

    def _entry(self, ctx: Context, neighbour: str) -> Text:
        station = ctx.name_of(neighbour)
        if (best := best_means(ctx, neighbour)) is None:
            cited = interruption_rule(ctx, neighbour)
            return _("Total interruption of communication with {station} ({rule})", station=station, rule=cited)
        return _(
            "Failed with {station}: {failed}. Line clear by {means}",
            station=station,
            failed=self.names(),
            means=MEANS[best],
        )


def _cut_off(ctx: Context, neighbour: str) -> None:
    single = working(ctx, neighbour).one_line
    change(ctx, neighbour, cut_off=True, interrupted=True, cancelled=False, proposal=None, single=single)
    passages = section(ctx.state, neighbour).passages
    for passage in passages:
        if passage.clearance == "asked":
            End(ctx, neighbour, passage.way).withdraw(passage.train, _("Communication failed").english)
    departures = [p.left_at for p in passages if p.way == "going" and p.running and p.left_at]
    if not is_single(ctx, neighbour) and (last := section(ctx.state, neighbour).last.get("going")):
        departures.append(last[1])  # SR 6.02.03(5) makes no exception for a train that is known to have arrived.
    if departures:
        start_interval(ctx, neighbour, since=max(departures))


class CommunicationRestored(AboutMeans):
    """Some or all of the means work again. After a total interruption, line clear still waits for T/I 602."""

    NAME = "communication-restored"
    TITLE = _("Block instrument or communication restored")

    def carry_out(self, ctx: Context) -> None:
        was = working(ctx, self.other)
        failed = tuple(m for m in was.failed if m not in (self.means or ALL_MEANS))
        total = set(ctx.station.sections[self.other].means) <= set(failed)
        for end, opposite in self.ends(ctx):
            before, station = working(end, opposite), end.name_of(opposite)
            resumed_at = end.at if before.failed and not failed else before.resumed_at
            change(end, opposite, failed=failed, cut_off=total, resumed_at=resumed_at)
            if self.means:
                text = _("Restored with {station}: {means}", station=station, means=self.names())
            else:
                text = _("Communication with {station} restored", station=station)
            if before.failed != failed:
                note_in_tsr(end, text, red=True, neighbour=opposite)
            elif end is ctx:
                text = _("Restoration with {station} confirmed at this end", station=station)
                note_in_tsr(end, text, red=True, neighbour=opposite)
        if was.cut_off and not total:
            compare_records(ctx, self.other)


@after(BlockSuspended)
def a_defective_instrument_is_a_failed_one(ctx: Context, event: BlockSuspended) -> None:
    change(ctx, event.neighbour, instrument_defective=block_is_suspended(ctx.state, event.neighbour))


@rule(AskLineClear, GrantLineClear)
def interruption_is_over(ctx: Context, action: AskLineClear | GrantLineClear) -> Iterator[Refusal]:
    if not ((end := action.end(ctx)) and working(ctx, end.neighbour).interrupted):
        return
    now, cited = working(ctx, end.neighbour), interruption_rule(ctx, end.neighbour)
    if now.cut_off:
        yield from within_reach(ctx, end.neighbour, cited)
    elif now.cancelled:
        yield Refusal("trains-not-accounted-for", cited, _("Not every train of the interruption is known to be in."))
    else:
        message = _("Both ends must first cancel the interruption and account for their trains, on T/I 602.")
        yield Refusal("interruption-not-cancelled", cited, message)


@rule(CancelLineClear)
def line_clear_given_stands_while_cut_off(ctx: Context, action: CancelLineClear) -> Iterator[Refusal]:
    """The other end cannot be told, and may be using it."""
    if (end := action.end(ctx)) and end.way == "coming":
        yield from within_reach(ctx, end.neighbour, interruption_rule(ctx, end.neighbour))


@rule(AskToBlock, PermitBlock)
def nothing_is_blocked_while_cut_off(ctx: Context, action: AskToBlock | PermitBlock) -> Iterator[Refusal]:
    yield from within_reach(ctx, action.other, interruption_rule(ctx, action.other))


@likely_origin.add
def sections_with_no_communication(ctx: Context) -> Iterator[str]:
    yield from (code for code, now in workings(ctx) if now.interrupted and not now.cancelled)


@unseen_authority.add
def trains_come_unannounced(end: End, train: str) -> Iterator[tuple[str, Way]]:
    now = working(end.ctx, end.neighbour)
    if end.way == "coming" and now.interrupted and not now.cancelled:
        other = end.ctx.other_end(end.neighbour)
        sent = other and section(other.state, end.ctx.code).passage(train, "going")
        if sent and sent.authority:
            yield sent.authority, reverse(sent.line)
        else:
            yield _("the authority of {station}", station=end.plan.name).english, end.line
