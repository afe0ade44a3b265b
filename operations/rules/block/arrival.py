"""A train arrives or runs through, and the section is closed behind it."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field

from operations.rules.actions import Fact, Request, Spoken, rule
from operations.rules.block.departure import TrainLeft, has_authority
from operations.rules.block.ends import End, far_end, kind_of, own_way, passages_of, unseen_authority
from operations.rules.block.events import SectionClosed, TrainReachedStation
from operations.rules.block.fields import BLOCK_MENU, KnownTrain, Line, likely_origin
from operations.rules.block.line_clear import occupied_by
from operations.rules.block.state import Passage, Way, section
from operations.rules.context import Context
from operations.rules.fields import Hidden, Label, NeighbourCode
from operations.rules.notes import note_in_tsr
from operations.rules.private_numbers import pn_for
from operations.rules.refusals import Refusal
from stations.words import _

Origin = Annotated[NeighbourCode | None, Label(_("From")), Field(alias="from")]
Complete = Annotated[bool, Label(_("Complete, with its last vehicle"))]


class TrainArrived(Spoken, Fact):
    """A train has arrived, or has come back. Repeat it once the rest of an incomplete train has come in."""

    NAME = "train-arrived"
    TITLE = _("Train arrived")
    MENU = BLOCK_MENU

    train: KnownTrain
    line: Line | None = None
    complete: Complete = True
    origin: Origin = None
    ran_through: Annotated[bool, Hidden()] = False

    def end(self, ctx: Context) -> End | None:
        """The line that the train was in, as far as can be told."""
        neighbour, inward = self.heard_from or self.origin, own_way(self, "coming")
        found = [(end, p) for end, p in passages_of(ctx, self.train, neighbour) if _likelihood(p, inward)]
        if found:
            return max(found, key=lambda each: _likelihood(each[1], inward))[0]
        neighbour = neighbour or next(_senders(ctx, self.train), None)
        return End(ctx, neighbour, inward) if neighbour else None

    def carry_out(self, ctx: Context) -> None:
        if (here := self.end(ctx)) is None:
            text = _("Arrived on line {line}, unannounced", line=self.line) if self.line else _("Arrived unannounced")
            note_in_tsr(ctx, text, red=True, train=self.train)
            return
        here.presume_authority(self.train, kind_of(ctx, self.train))
        here.query_order_of_times(self.train)
        returned = here.way != own_way(self, "coming")
        passage = here.passage(self.train)
        if passage and passage.running and not returned:
            query_speed(here, passage)
        if passage is None:
            here.withdraw_unused(_("Train {train} came out of the section unannounced", train=self.train))
        kind = passage.kind if passage else kind_of(ctx, self.train)
        for end in here.both():
            end.step(
                end.open(self.train, kind),
                TrainReachedStation,
                kind=kind,
                complete=self.complete,
                returned=returned,
                line=self.line or "",
                ran_through=self.ran_through,
            )


def _likelihood(passage: Passage, inward: Way) -> int:
    """How well a passage explains an arrival. 0 if it cannot."""
    on_its_way = passage.position != "waiting" and not passage.arrived_complete
    if passage.way == inward:
        return 4 if on_its_way else 2
    return 3 if on_its_way else int(passage.returned)


def _senders(ctx: Context, train: str) -> Iterator[str]:
    """Where a train of which this station has heard nothing may have come from."""
    for code, place in ctx.setting.neighbours.items():
        if (passage := section(place.state, ctx.code).passage(train, "going")) and passage.running:
            yield code
    if len(origins := set(likely_origin(ctx)) or set(ctx.station.sections)) == 1:
        yield from origins


def query_speed(end: End, passage: Passage) -> None:
    """Raise an irregularity if the train cannot have covered the section in the time entered."""
    distance = (end.plan.distance_back_km if end.way == "coming" else None) or end.plan.distance_km
    if not (distance and passage.left_at):
        return
    seconds = (end.ctx.at - passage.left_at).total_seconds()
    if 0 <= seconds < distance / end.plan.top_speed * 3600:
        message = _(
            "Train {train} is entered as covering {km} km in {seconds} s, which is faster than {top} km/h.",
            train=passage.train,
            km=f"{distance:g}",
            seconds=round(seconds),
            top=end.plan.top_speed,
        )
        end.ctx.irregular(Refusal("impossible-speed", "GR 14.07", message), passage.train)


@rule(TrainArrived)
def train_was_expected(ctx: Context, action: TrainArrived) -> Iterator[Refusal]:
    end = action.end(ctx)
    passage = end and end.passage(action.train)
    if end and not passage and any(unseen_authority(end, action.train)):
        return
    if not (end and passage) or (passage.position == "waiting" and not has_authority(passage)):
        yield Refusal("not-expected", "GR 6.06", _("Train {train} arrived with no line clear.", train=action.train))
    elif passage.position == "waiting" and far_end(ctx, end.neighbour):
        message = _("Train {train} arrived before it was signalled as entering the section.", train=action.train)
        yield Refusal("not-signalled", "GR 14.07", message)
    elif passage.running and _overtook(end, passage) and end.way == own_way(action, "coming"):
        message = _("Train {train} is entered as arriving before the train ahead of it.", train=action.train)
        yield Refusal("out-of-order", "GR 14.07", message)


def _overtook(end: End, passage: Passage) -> bool:
    ahead = end.section.passages[: end.section.passages.index(passage)]
    return not passage.authority and any(p.way == passage.way and p.running for p in ahead)


class TrainRanThrough(Fact):
    """A train has passed without stopping: its arrival and its departure in one."""

    NAME = "train-ran-through"
    TITLE = _("Train ran through")
    MENU = BLOCK_MENU

    train: KnownTrain
    line: Line | None = None
    complete: Complete = True
    to: Annotated[NeighbourCode | None, Label(_("To"))] = None

    def carry_out(self, ctx: Context) -> None:
        ctx.perform(TrainArrived(train=self.train, line=self.line, complete=self.complete, ran_through=True))
        ctx.perform(TrainLeft(train=self.train, to=self.to))


class CloseSection(Spoken, Request):
    """Train out of section, with the next private number."""

    NAME = "close-section"
    TITLE = _("Train out of section")
    MENU = BLOCK_MENU
    MAY_BE_LATE = True

    train: KnownTrain
    neighbour: NeighbourCode | None = None

    def end(self, ctx: Context) -> End | None:
        """The line that the train has come out of, at the station whose action this is."""
        found = passages_of(ctx, self.train, self.heard_from or self.neighbour)
        found.sort(key=lambda each: not each[1].arrived_complete)
        return next((end for end, p in found if p.way == own_way(self, "coming") or p.returned), None)

    def accounted_in(self, ctx: Context) -> str | None:
        """The section in which abnormal working has already accounted for the train. Then this only confirms it."""
        named = self.heard_from or self.neighbour
        codes = [named] if named else ctx.station.sections
        ended = (c for c in codes if self.train in section(ctx.state, c).accounted)
        return next((c for c in ended if not passages_of(ctx, self.train, c)), None)

    def completed(self, ctx: Context) -> Self:
        end = self.end(ctx)
        return self.model_copy(update={"neighbour": end.neighbour}) if end else self

    def carry_out(self, ctx: Context) -> None:
        if (end := self.end(ctx)) and (passage := end.passage(self.train)):
            end.query_order_of_times(self.train)
            if passage.running:
                query_speed(end, passage)
            pn = pn_for(ctx, self, _("Train out of section"), train=self.train, to=end.neighbour)
            end.step_at_both(self.train, SectionClosed, pn=pn)
        elif neighbour := self.accounted_in(ctx):
            spoken = not section(ctx.state, neighbour).cut_off
            pn = pn_for(ctx, self, _("Train out of section"), train=self.train, to=neighbour) if spoken else None
            for each in End(ctx, neighbour, "coming").both():
                text = _("Complete arrival confirmed")
                note_in_tsr(each.ctx, text, red=True, neighbour=each.neighbour, train=self.train, pn=pn)


@rule(CloseSection)
def whole_train_has_arrived(ctx: Context, action: CloseSection) -> Iterator[Refusal]:
    end = action.end(ctx)
    passage = end and end.passage(action.train)
    if not passage:
        if action.accounted_in(ctx):
            return
        message = _("Train {train} is not one that this end can report out of section.", train=action.train)
        yield Refusal("not-in-section", "GR 8.03", message)
    elif passage.position == "waiting":
        yield Refusal("not-left", "GR 8.03", _("Train {train} has not left.", train=action.train))
    elif not passage.arrived_complete and not (action.heard_from and not passage.returned):
        # From a neighbour on paper, "train out of section" is itself the word that the whole train has arrived.
        yield occupied_by(passage)
