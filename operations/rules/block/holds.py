"""Block back and block forward: holding a section for shunting or other work."""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar

from operations.rules.actions import Request, Spoken, rule
from operations.rules.block.ends import End, own_way
from operations.rules.block.events import HoldPlaced, HoldRemoved
from operations.rules.block.fields import BLOCK_MENU
from operations.rules.block.line_clear import line_is_clear
from operations.rules.block.state import Hold, HoldKind, Way, reverse, section
from operations.rules.context import Context
from operations.rules.fields import NeighbourCode, Reason
from operations.rules.notes import note_in_tsr
from operations.rules.private_numbers import pn_for
from operations.rules.refusals import Refusal
from stations.words import Text, _

HOLDS: dict[str, Text] = {
    "block-back": _("Block back"),
    "block-forward": _("Block forward"),
    "obstruction": _("Obstruction danger"),
}


def record_hold(
    ctx: Context, neighbour: str, kind: type[HoldPlaced | HoldRemoved], hold: Hold, text: Text, pn: int | None = None
) -> None:
    """Place or remove a hold at both ends, with a line in red in both TSRs."""
    for end in End(ctx, neighbour, "going").both():
        if end.ctx is not ctx:
            hold = replace(hold, way=hold.way and reverse(hold.way), ours=not hold.ours)
        end.ctx.record(kind(end.neighbour, hold))
        note_in_tsr(end.ctx, text, red=True, neighbour=end.neighbour, pn=pn)


class SectionMessage(Spoken):
    """A message about a section as a whole."""

    neighbour: NeighbourCode

    @property
    def other(self) -> str:
        return self.heard_from or self.neighbour

    def speaker(self, ctx: Context) -> str:
        return ctx.name_of(self.heard_from) if self.heard_from else ctx.station.name


class AskToBlock(SectionMessage, Request):
    MENU = BLOCK_MENU
    MAY_BE_LATE = True
    KIND: ClassVar[HoldKind]
    WAY: ClassVar[Way]

    reason: Reason

    def end(self, ctx: Context) -> End:
        return End(ctx, self.other, own_way(self, self.WAY))

    def carry_out(self, ctx: Context) -> None:
        hold = Hold(self.KIND, self.end(ctx).way, ours=not self.heard_from, reason=self.reason, agreed=False)
        text = _(
            "{hold} asked by {station}: {reason}", hold=HOLDS[self.KIND], station=self.speaker(ctx), reason=self.reason
        )
        record_hold(ctx, self.other, HoldPlaced, hold, text)


class BlockBack(AskToBlock):
    """Ask to obstruct the line on which trains come from the neighbour."""

    NAME = "block-back"
    TITLE = _("Block back")
    KIND = "block-back"
    WAY = "coming"


class BlockForward(AskToBlock):
    """Ask to obstruct the line on which trains go to the neighbour."""

    NAME = "block-forward"
    TITLE = _("Block forward")
    KIND = "block-forward"
    WAY = "going"


def _blocks(ctx: Context, neighbour: str) -> list[Hold]:
    return [hold for hold in section(ctx.state, neighbour).holds if hold.kind != "obstruction"]


class PermitBlock(SectionMessage, Request):
    """Agree to the other end's block back or block forward, with the next private number."""

    NAME = "permit-block"
    TITLE = _("Permit a block back or forward")
    MAY_BE_LATE = True

    def hold(self, ctx: Context) -> Hold | None:
        return next((h for h in _blocks(ctx, self.other) if not h.agreed and h.ours == bool(self.heard_from)), None)

    def carry_out(self, ctx: Context) -> None:
        if hold := self.hold(ctx):
            pn = pn_for(ctx, self, HOLDS[hold.kind], to=self.other)
            text = _("{hold} permitted by {station}", hold=HOLDS[hold.kind], station=self.speaker(ctx))
            record_hold(ctx, self.other, HoldPlaced, replace(hold, agreed=True), text, pn)


class RemoveBlock(SectionMessage, Request):
    """End this end's block back or block forward, or decline the other end's asking."""

    NAME = "remove-block"
    TITLE = _("End a block back or forward")
    MAY_BE_LATE = True

    def hold(self, ctx: Context) -> Hold | None:
        blocks = _blocks(ctx, self.other)
        own = [hold for hold in blocks if hold.ours != bool(self.heard_from)]
        return next(iter(own or [hold for hold in blocks if not hold.agreed]), None)

    def carry_out(self, ctx: Context) -> None:
        if hold := self.hold(ctx):
            pn = pn_for(ctx, self, _("{hold} ended", hold=HOLDS[hold.kind]), to=self.other)
            text = _("{hold} ended by {station}", hold=HOLDS[hold.kind], station=self.speaker(ctx))
            record_hold(ctx, self.other, HoldRemoved, hold, text, pn)


@rule(AskToBlock)
def line_to_be_blocked_is_clear(ctx: Context, action: AskToBlock) -> Iterator[Refusal]:
    yield from line_is_clear(action.end(ctx))


@rule(PermitBlock)
def block_was_asked(ctx: Context, action: PermitBlock) -> Iterator[Refusal]:
    if (hold := action.hold(ctx)) is None:
        yield Refusal("not-asked", "", _("The other end has not asked to block the line."))
    elif hold.way:
        yield from (r for r in line_is_clear(End(ctx, action.other, hold.way)) if r.code != "line-blocked")


@rule(RemoveBlock)
def block_is_the_speakers_own(ctx: Context, action: RemoveBlock) -> Iterator[Refusal]:
    if action.hold(ctx) is None:
        yield Refusal("no-block", "", _("Only the end that blocked the line can say that it is clear again."))
