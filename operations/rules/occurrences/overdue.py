"""A train that is unusually delayed in the section (GR 6.04)."""

import math
from collections.abc import Iterator
from datetime import datetime, timedelta

from operations.rules.abnormal.state import working
from operations.rules.actions import after
from operations.rules.block.events import SectionClosed, TrainAccountedFor, TrainEnteredSection, TrainReachedStation
from operations.rules.block.state import Passage, passages, section
from operations.rules.cautions.offers import Special, special_cautions
from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, open_items, raises_alarms
from operations.rules.events import Event, event
from operations.rules.notes import note_in_tsr
from operations.rules.state import State, part
from operations.rules.timers import on_timer, start_timer, stop_timer
from stations.words import _, book_time

RULE = "GR 6.04"
TIMER = "train-overdue"
PASSENGER_ALLOWANCE, OTHER_ALLOWANCE = timedelta(minutes=10), timedelta(minutes=20)


@part("overdue")
class Overdue:
    passages: tuple[int, ...] = ()


@event("train-overdue")
class TrainOverdue(Event):
    serial: int
    train: str

    def apply(self, state: State, at: datetime) -> State:
        running = {p.serial for _code, p in passages(state) if p.running}
        return state.put(Overdue((*(each for each in state[Overdue].passages if each in running), self.serial)))


def overdue(ctx: Context) -> list[tuple[str, Passage]]:
    if not (late := ctx.state[Overdue].passages):
        return []
    return [(code, p) for code, p in passages(ctx.state) if p.serial in late and p.running and _watched(ctx, code, p)]


def _watched(ctx: Context, neighbour: str, passage: Passage) -> bool:
    """In a total interruption, the station in rear never hears that a train has arrived."""
    return passage.way == "coming" or not working(ctx, neighbour).interrupted


@after(TrainEnteredSection)
def its_running_time_is_watched(ctx: Context, event: TrainEnteredSection) -> None:
    passage = section(ctx.state, event.neighbour).passage(event.train, event.way)
    # A relief train has no normal running time: it stops at the site for as long as it must.
    if passage and passage.running and event.due and passage.authority not in ("T/A 602", "T/609"):
        allowance = PASSENGER_ALLOWANCE if passage.kind == "passenger" else OTHER_ALLOWANCE
        seconds = math.ceil((event.due + allowance - ctx.now).total_seconds())
        if _watched(ctx, event.neighbour, passage):
            start_timer(ctx, TIMER, str(event.serial), max(seconds, 1))


@after(TrainReachedStation, SectionClosed, TrainAccountedFor)
def it_is_in(ctx: Context, event: TrainReachedStation | SectionClosed | TrainAccountedFor) -> None:
    stop_timer(ctx, TIMER, str(event.serial))


@on_timer(TIMER)
def train_is_overdue(ctx: Context, serial: str) -> None:
    for neighbour, passage in passages(ctx.state):
        if str(passage.serial) == serial and passage.running and passage.due and _watched(ctx, neighbour, passage):
            ctx.record(TrainOverdue(passage.serial, passage.train))
            text = _(
                "Overdue: it was due at {time}. Advise the other end and Control, and send someone to find it",
                time=book_time(passage.due),
            )
            note_in_tsr(ctx, text, red=True, neighbour=neighbour, train=passage.train)


@special_cautions.add
def adjacent_line_is_warned(ctx: Context, neighbour: str) -> Iterator[Special]:
    if not ctx.station.sections[neighbour].double:
        return
    line = section(ctx.state, neighbour).only_line or "going"
    for code, passage in overdue(ctx):
        if code == neighbour and passage.line != line:
            cause = _(
                "Train {train} is overdue on the adjacent line. Proceed cautiously, be ready to stop short of any "
                "obstruction, and report where it is and its condition.",
                train=passage.train,
            )
            yield Special(cause, rule=RULE)


@raises_alarms("train-overdue")
def overdue_alarms(ctx: Context) -> Iterator[Alarm]:
    for code, passage in overdue(ctx):
        yield Alarm("train-overdue", _("{train} is overdue", train=passage.train), "danger", RULE, section=code)


@open_items.add
def overdue_trains(ctx: Context) -> Iterator[OpenItem]:
    for code, passage in overdue(ctx):
        text = _("{train} is overdue in the section to {station}.", train=passage.train, station=ctx.name_of(code))
        yield OpenItem(_("Trains"), text, abnormal=True)
