"""A train enters the section, and passes the intermediate block signal."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Annotated, Self

from operations.rules.actions import Fact, Spoken, after, rule
from operations.rules.block.ends import End, kind_of, own_way, passages_of, unseen_authority
from operations.rules.block.events import (
    AuthorityWithdrawn,
    DepartureCalledOff,
    IbsPassed,
    LineClearWithdrawn,
    TrainEnteredSection,
)
from operations.rules.block.fields import BLOCK_MENU, Kind, KnownTrain, likely_destination
from operations.rules.block.line_clear import held_by, occupied_by
from operations.rules.block.state import Block, Passage, TrainKind, section
from operations.rules.context import Context
from operations.rules.fields import Label, Minutes, NeighbourCode
from operations.rules.notes import note_in_tsr
from operations.rules.refusals import Malformed, Refusal
from stations.words import _

#: A train on one of these runs at caution, so the usual running time says nothing of when it is due.
AT_CAUTION = ("T/A 602", "T/B 602", "T/C 602", "T/609")


class TrainLeft(Spoken, Fact):
    """Train entering section. One that had no authority is recorded all the same, and blocks the section."""

    NAME = "train-left"
    TITLE = _("Train entering section")
    MENU = BLOCK_MENU

    train: KnownTrain
    to: Annotated[NeighbourCode | None, Label(_("To"))] = None
    kind: Kind | None = None
    running_minutes: Annotated[Minutes | None, Label(_("Running time, if not the usual (minutes)"))] = None

    def completed(self, ctx: Context) -> Self:
        if self.heard_from or self.to:
            return self
        if (to := next(_destinations(ctx, self.train), None)) is None:
            raise Malformed("to", _("Train {train} holds no authority. Say where it has gone.", train=self.train))
        return self.model_copy(update={"to": to})

    def end(self, ctx: Context) -> End:
        return End(ctx, self.heard_from or self.to or "", own_way(self, "going"))

    def carry_out(self, ctx: Context) -> None:
        here = self.end(ctx)
        here.presume_authority(self.train, self.kind or kind_of(ctx, self.train))
        passage = here.passage(self.train)
        if passage and passage.running:
            note_in_tsr(ctx, _("Entering section reported again"), neighbour=here.neighbour, train=self.train)
            return
        here.query_order_of_times(self.train)
        if not (passage and has_authority(passage)) and any(_ibs_section_is_clear(here, self.train)):
            here.withdraw_unused(_("Train {train} entered the section", train=self.train), but=self.train)
        kind = passage.kind if passage else self.kind or kind_of(ctx, self.train)
        # A written authority runs to the next station, and takes no account of the IBS.
        before_ibs = here.has_ibs and not (passage and passage.authority)
        for end in here.both():
            end.step(end.open(self.train, kind), TrainEnteredSection, before_ibs=before_ibs, due=self._due(here, kind))

    def _due(self, end: End, kind: TrainKind) -> datetime | None:
        minutes = self.running_minutes
        form = passage.authority if (passage := end.passage(self.train)) else ""
        if minutes is None and form == "T/C 602" and end.plan.cautious_minutes:
            minutes = end.plan.cautious_minutes[0]
        if minutes is None and form not in AT_CAUTION and (usual := end.plan.running_minutes):
            minutes = usual.passenger if kind in ("passenger", "light-engine") else usual.goods
        return end.ctx.at + timedelta(minutes=minutes) if minutes else None


def _destinations(ctx: Context, train: str) -> Iterator[str]:
    going = [(end, p) for end, p in passages_of(ctx, train) if p.way == "going"]
    yield from (end.neighbour for end, p in going if p.position == "waiting")
    yield from (end.neighbour for end, _p in going)
    yield from likely_destination(ctx, train)
    behind = {s.came_from for s in ctx.state[Block].standing if s.train == train}
    ahead = [code for code in ctx.station.sections if code not in behind] or list(ctx.station.sections)
    if len(ahead) == 1:
        yield ahead[0]
    yield from (code for code in ahead if section(ctx.state, code).withdrawn == train)


@after(LineClearWithdrawn, AuthorityWithdrawn)
def where_it_was_going_is_remembered(ctx: Context, event: LineClearWithdrawn | AuthorityWithdrawn) -> None:
    if event.way == "going":
        ctx.record(DepartureCalledOff(event.neighbour, event.train))


def has_authority(passage: Passage) -> bool:
    return passage.position == "waiting" and (passage.clearance == "granted" or bool(passage.authority))


def _ibs_section_is_clear(end: End, train: str) -> Iterator[Refusal]:
    """Why a train with no line clear may not go as far as the IBS."""
    if not end.has_ibs:
        yield Refusal("no-authority", "GR 6.06", _("Train {train} left with no authority to proceed.", train=train))
        return
    for other in end.on_line():
        if other.train != train and (other.position == "before-ibs" or other.way != end.way or other.authority):
            yield occupied_by(other)
    yield from (held_by(end, hold) for hold in end.holds())


@rule(TrainLeft)
def train_had_authority(ctx: Context, action: TrainLeft) -> Iterator[Refusal]:
    end = action.end(ctx)
    passage = end.passage(action.train)
    if passage and passage.running:
        yield Refusal("already-left", "GR 14.07", _("Train {train} is already in the section.", train=action.train))
    elif (passage and has_authority(passage) and (passage.authority or passage.following)) or (
        passage is None and any(unseen_authority(end, action.train))
    ):
        return
    elif end.has_ibs or not (passage and has_authority(passage)):
        yield from _ibs_section_is_clear(end, action.train)


class TrainPassedIbs(Spoken, Fact):
    """The train has passed the intermediate block signal, so another may follow as far as it."""

    NAME = "train-passed-ibs"
    TITLE = _("Train passed the IBS")
    MENU = BLOCK_MENU

    train: KnownTrain

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return any(neighbour.intermediate_block for neighbour in ctx.station.neighbours)

    def end(self, ctx: Context) -> End | None:
        found = [(end, p) for end, p in passages_of(ctx, self.train, self.heard_from) if end.plan.intermediate_block]
        found.sort(key=lambda each: (each[1].position != "before-ibs", each[1].way != own_way(self, "going")))
        return next((end for end, p in found if p.position in ("waiting", "before-ibs")), None)

    def carry_out(self, ctx: Context) -> None:
        if (end := self.end(ctx)) is None:
            note_in_tsr(ctx, _("Reported past the IBS"), train=self.train)
            return
        if (passage := end.passage(self.train)) and passage.position == "waiting":
            heard_from = end.neighbour if self.heard_from else None
            if end.way == own_way(self, "going"):
                ctx.perform(TrainLeft(train=self.train, to=end.neighbour, heard_from=heard_from))
        end.query_order_of_times(self.train)
        end.step_at_both(self.train, IbsPassed)


@rule(TrainPassedIbs)
def ibs_was_passed_on_line_clear(ctx: Context, action: TrainPassedIbs) -> Iterator[Refusal]:
    end = action.end(ctx)
    passage = end and end.passage(action.train)
    if not passage and any(e.plan.intermediate_block and p.authority for e, p in passages_of(ctx, action.train)):
        return  # Its written authority runs past the IBS to the next station.
    if not passage:
        message = _("Train {train} was not known to be approaching an IBS.", train=action.train)
        yield Refusal("not-at-ibs", "GR 14.07", message)
    elif passage.clearance != "granted" and not passage.authority:
        message = _("Train {train} passed the IBS with no line clear.", train=action.train)
        yield Refusal("ibs-passed-at-on", "GR 6.06", message)
