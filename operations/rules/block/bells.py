"""The bell codes of GR 14.05 that are not a step in a train's passage."""

from collections.abc import Iterator
from typing import Annotated, NamedTuple

from operations.rules.actions import Fact, Request, rule
from operations.rules.block.ends import End
from operations.rules.block.events import BellRung, BellsAcknowledged, HoldPlaced, HoldRemoved
from operations.rules.block.fields import BLOCK_MENU, KnownTrain
from operations.rules.block.holds import SectionMessage, record_hold
from operations.rules.block.state import Hold, section
from operations.rules.context import Context
from operations.rules.fields import Label, Name, NeighbourCode, OneOf, Reason
from operations.rules.notes import note_in_tsr
from operations.rules.private_numbers import pn_for
from operations.rules.refusals import Refusal
from stations.words import Text, _


class Bell(NamedTuple):
    beats: str
    meaning: Text
    #: It closes every line of the section until "obstruction removed".
    obstructs: bool = False


BELLS = {
    "call-attention": Bell("1", _("Call attention")),
    "obstruction-danger": Bell("6", _("Obstruction danger"), obstructs=True),
    "stop-and-examine": Bell("6-1", _("Stop and examine train")),
    "no-tail-lamp": Bell("6-2", _("Train passed without tail lamp")),
    "train-divided": Bell("6-3", _("Train divided"), obstructs=True),
    "runaway-wrong-line": Bell("6-4", _("Vehicles running away on the wrong line"), obstructs=True),
    "runaway-right-line": Bell("6-5", _("Vehicles running away on the right line"), obstructs=True),
    "testing": Bell("16", _("Testing")),
}

BellCode = Annotated[
    Name,
    OneOf(
        lambda ctx: {code: _("{meaning} ({beats})", meaning=b.meaning, beats=b.beats) for code, b in BELLS.items()},
        lambda ctx, typed: next((code for code, bell in BELLS.items() if bell.beats == typed), None),
    ),
    Label(_("Bell code")),
]


class SendBell(SectionMessage, Fact):
    """Send a bell code, by its name or its beats. A danger code takes back any line clear not yet used."""

    NAME = "send-bell"
    TITLE = _("Obstruction danger or another bell code")
    MENU = BLOCK_MENU

    code: BellCode
    train: KnownTrain | None = None
    reason: Reason | None = None

    def carry_out(self, ctx: Context) -> None:
        bell, train = BELLS[self.code], self.train or ""
        text = _(
            "{meaning} ({beats}) from {station}", meaning=bell.meaning, beats=bell.beats, station=self.speaker(ctx)
        )
        if self.reason:
            text = _("{message}: {reason}", message=text, reason=self.reason)
        for end in End(ctx, self.other, "going").both():
            sent = end.ctx is ctx and not self.heard_from
            end.ctx.record(BellRung(end.neighbour, self.code, sent, awaits=end.ctx is not ctx, train=train))
            if not bell.obstructs:
                note_in_tsr(end.ctx, text, red=self.code != "call-attention", neighbour=end.neighbour, train=train)
        if bell.obstructs:
            hold = Hold("obstruction", None, ours=not self.heard_from, reason=self.reason or bell.meaning.english)
            record_hold(ctx, self.other, HoldPlaced, hold, text, self.pn)
            End(ctx, self.other, "going").withdraw_unused(bell.meaning)
            End(ctx, self.other, "coming").withdraw_unused(bell.meaning)


class AcknowledgeBell(Request):
    """Acknowledge the bell codes received from a neighbour."""

    NAME = "acknowledge-bell"
    TITLE = _("Acknowledge a bell code")

    neighbour: NeighbourCode

    def carry_out(self, ctx: Context) -> None:
        codes = section(ctx.state, self.neighbour).bells
        ctx.record(BellsAcknowledged(self.neighbour))
        for end in End(ctx, self.neighbour, "going").both():
            for code in codes:
                text = _("{meaning} acknowledged by {station}", meaning=BELLS[code].meaning, station=ctx.station.name)
                note_in_tsr(end.ctx, text, neighbour=end.neighbour)


class ObstructionRemoved(SectionMessage, Request):
    """Reopen a section that this end closed with a danger code, with the next private number."""

    NAME = "obstruction-removed"
    TITLE = _("Obstruction removed")
    MAY_BE_LATE = True

    def hold(self, ctx: Context) -> Hold | None:
        holds = section(ctx.state, self.other).holds
        return next((h for h in holds if h.kind == "obstruction" and h.ours != bool(self.heard_from)), None)

    def carry_out(self, ctx: Context) -> None:
        if hold := self.hold(ctx):
            pn = pn_for(ctx, self, _("Obstruction removed"), to=self.other)
            text = _("Obstruction removed (4) from {station}", station=self.speaker(ctx))
            record_hold(ctx, self.other, HoldRemoved, hold, text, pn)


@rule(AcknowledgeBell)
def a_bell_is_waiting(ctx: Context, action: AcknowledgeBell) -> Iterator[Refusal]:
    if not section(ctx.state, action.neighbour).bells:
        yield Refusal("no-bell", "", _("No bell code is waiting to be acknowledged."))


@rule(ObstructionRemoved)
def danger_was_the_speakers_own(ctx: Context, action: ObstructionRemoved) -> Iterator[Refusal]:
    if action.hold(ctx) is None:
        yield Refusal("no-obstruction", "", _("Only the end that gave the danger signal can take it back."))
