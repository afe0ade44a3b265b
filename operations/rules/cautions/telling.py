"""What each train has been told, and what follows when it has not been."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Annotated

from operations.rules.actions import Request, after, rule
from operations.rules.block.departure import TrainLeft
from operations.rules.block.ends import far_end
from operations.rules.block.events import TrainEnteredSection
from operations.rules.block.fields import KnownTrain
from operations.rules.block.state import section
from operations.rules.cautions.ahead import Item, ahead, line_of
from operations.rules.cautions.state import RULE, Cautions, NoticeAcknowledged, Told, ToldTrainLeft, TrainTold
from operations.rules.context import Context
from operations.rules.fields import Label, Moment, Name, NeighbourCode, PrivateNumber
from operations.rules.forms.actions import FORMS_MENU
from operations.rules.interlocking.hooks import signal_bars
from operations.rules.refusals import Refusal
from stations.words import _
from stations.yard.gear import Route

#: Tomorrow's train has the same number and another crew.
TELLING_LASTS = timedelta(hours=12)


def untold(ctx: Context, train: str, neighbour: str) -> list[Item]:
    """What a train must still be told before it leaves for a neighbour."""
    tellings = ctx.state[Cautions].told.get(train, ())
    known = {key for told in tellings if ctx.now - told.at < TELLING_LASTS for key in told.keys}
    items = ahead(ctx, neighbour, line_of(ctx, train, neighbour))
    return [item for item in items if item.binding and item.key not in known]


def tell(ctx: Context, train: str, neighbour: str, keys: tuple[str, ...]) -> None:
    """Note what this station has told a train: here, and at the next station so that it may run through."""
    for end in filter(None, (ctx, far_end(ctx, neighbour))):
        if keys or train in end.state[Cautions].told:
            end.record(TrainTold(train, Told(keys, ctx.now, ctx.code)))


def not_told(train: str, items: list[Item]) -> Refusal:
    first = items[0]
    place = _("km {km}", km=first.from_km) if first.from_km else first.cause
    message = _("Train {train} has had no caution order for: {place}", train=train, place=place)
    if len(items) > 1:
        message = _("Train {train} has had no caution order for {count} restrictions.", train=train, count=len(items))
    return Refusal("train-not-cautioned", RULE, message)


def next_train(ctx: Context, neighbour: str) -> str | None:
    waiting = [p for p in section(ctx.state, neighbour).passages if p.way == "going" and p.position == "waiting"]
    return waiting[0].train if waiting else None


@signal_bars.add
def train_has_been_told(ctx: Context, route: Route) -> Iterator[Refusal]:
    """Nothing can be handed to a train at an IBS, so it is the advanced starter that waits for the order."""
    if route.kind != "advanced-starter" or not route.neighbour:
        return
    if train := next_train(ctx, route.neighbour):
        if items := untold(ctx, train, route.neighbour):
            yield not_told(train, items)
    # Up to an IBS no line clear names the train, so any train that holds a complete order will do.
    elif all(untold(ctx, train, route.neighbour) for train in ("", *ctx.state[Cautions].told)):
        yield Refusal("train-not-cautioned", RULE, _("No train has had a caution order for the restrictions ahead."))


@rule(TrainLeft)
def train_left_knowing_the_restrictions(ctx: Context, action: TrainLeft) -> Iterator[Refusal]:
    end = action.end(ctx)
    passage = end.passage(action.train)
    if end.way == "going" and not (passage and passage.running):
        items = [item for item in untold(ctx, action.train, end.neighbour) if not item.since or item.since <= ctx.at]
        if items:
            yield not_told(action.train, items)


@after(TrainEnteredSection)
def the_order_goes_with_the_train(ctx: Context, event: TrainEnteredSection) -> None:
    if event.way != "going" or not (tellings := ctx.state[Cautions].told.get(event.train)):
        return
    if other := far_end(ctx, event.neighbour):
        for told in tellings:
            if told not in other.state[Cautions].told.get(event.train, ()):
                other.record(TrainTold(event.train, told))
    ctx.record(ToldTrainLeft(event.train))


class TrainCautioned(Request):
    """A notice station on paper says that it has given a train its caution order."""

    NAME = "train-cautioned"
    TITLE = _("Train cautioned at its notice station")
    MENU = FORMS_MENU

    train: KnownTrain
    to: Annotated[NeighbourCode, Label(_("Going on to"))]
    notice_station: Annotated[Name, Label(_("Notice station"))]
    pn: PrivateNumber
    issued_at: Annotated[Moment | None, Label(_("When its order was issued, if not just now"))] = None

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return not ctx.station.notice_station

    def carry_out(self, ctx: Context) -> None:
        issued = min(self.issued_at or ctx.now, ctx.now)
        keys = tuple(item.key for item in ahead(ctx, self.to) if item.since and item.since <= issued)
        serials = tuple(each.serial for each in ctx.state[Cautions].restrictions if each.terms.key in keys)
        ctx.record(NoticeAcknowledged(self.train, self.notice_station, serials, self.pn))
        ctx.record(TrainTold(self.train, Told(keys, ctx.now, self.notice_station)))


@rule(TrainCautioned)
def another_station_gives_notice(ctx: Context, action: TrainCautioned) -> Iterator[Refusal]:
    if ctx.station.notice_station:
        yield Refusal("notice-station-here", RULE, _("This is a notice station: it gives every train its own order."))
