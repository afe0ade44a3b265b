"""With no data logger, the station master's reports move each train through the yard."""

from collections.abc import Iterator
from dataclasses import replace

from operations.rules.actions import Fact, after, also, rule
from operations.rules.block.arrival import TrainArrived
from operations.rules.block.events import IbsPassed, TrainEnteredSection, TrainReachedStation
from operations.rules.block.fields import KnownTrain, likely_destination
from operations.rules.block.state import passages
from operations.rules.context import Context
from operations.rules.interlocking.conditions import describe
from operations.rules.interlocking.fields import OnYard, SignalName
from operations.rules.interlocking.hooks import entry_authorities
from operations.rules.interlocking.locking import advance, enter, put_back, release
from operations.rules.interlocking.queries import (
    line_is_blocked,
    line_of,
    lock_of,
    locks_then,
    receives,
    seen_on,
    starts,
    the_yard,
    trains_on,
)
from operations.rules.interlocking.signals import locks_at
from operations.rules.interlocking.state import Interlocking, Lock, TrainPlaced
from operations.rules.notes import note_in_diary
from operations.rules.refusals import Refusal
from stations.words import _
from stations.yard.gear import Route
from stations.yard.model import yard_of

_LIKELIEST = {"entered": 0, "off": 1, "waiting": 2, "put-back": 3}


def pass_through(ctx: Context, route: Route) -> None:
    """Take a train through a route. A track that still shows occupied stays locked, with all that lies beyond it."""
    if (lock := lock_of(ctx, route.id)) is None:
        return
    lock, detected = enter(ctx, lock, route), ctx.state[Interlocking].detected
    freed = lock.freed
    while freed < route.home_step and (route.kind == "calling-on" or route.tracks[freed] not in detected):
        freed += 1
    advance(ctx, replace(lock, seen=len(route.steps), freed=freed), route, done=freed >= route.home_step)


def _place(ctx: Context, train: str, line: str = "") -> None:
    if line or any(each.train == train for each in ctx.state[Interlocking].trains):
        ctx.record(TrainPlaced(train, line))


def _awaiting_a_train(found: list[tuple[Lock, Route]]) -> list[tuple[Lock, Route]]:
    return sorted((each for each in found if each[0].phase in _LIKELIEST), key=lambda each: _LIKELIEST[each[0].phase])


def reception(ctx: Context, train: str, neighbour: str, line: str | None) -> tuple[Lock, Route] | None:
    """The route by which a train from a neighbour must have come in, if one is recorded."""
    yard = the_yard(ctx)
    mine = [each for each in locks_then(ctx) if each[1].neighbour == neighbour and receives(yard, each[1])]
    for lock, route in mine:
        if lock.phase == "arrived" and line in (None, route.line) and seen_on(ctx, route.line):
            return lock, route
    for lock, route in _awaiting_a_train(mine):
        # Once the train is known to be in, a signal that is off is for something else.
        is_in = line_of(ctx, train) or (route.line != line and seen_on(ctx, line))
        if not is_in or lock.phase == "entered" or route.kind == "calling-on":
            return lock, route
    return None


@after(TrainReachedStation)
def train_comes_in(ctx: Context, event: TrainReachedStation) -> None:
    if ctx.station.yard is None:
        return
    if not event.here:
        if event.way == "going" and line_of(ctx, event.train) is None:
            _place(ctx, event.train)
        return
    line = event.line or None
    if found := reception(ctx, event.train, event.neighbour, line):
        lock, route = found
        line = line or route.line
        if line != route.line:
            if lock.cleared:
                put_back(ctx, lock, route, "train")
        elif lock.phase != "arrived":
            pass_through(ctx, route)
    gone = any(p.train == event.train and p.way == "going" and p.running for _code, p in passages(ctx.state))
    held = lock_of(ctx, found[1].id) if found and gone and event.complete and line == found[1].line else None
    if found and held and held.phase == "arrived" and held.overlap:
        release(ctx, found[1], "train")  # It has run through, and its departure was entered first.
    _place(ctx, event.train, "" if gone else line or line_of(ctx, event.train) or "")


@also(TrainArrived)
def unannounced_train_stands_on_its_line(ctx: Context, action: TrainArrived) -> None:
    if ctx.station.yard and action.line and action.end(ctx) is None:
        for lock, route in _awaiting_a_train(locks_then(ctx)):
            if route.line == action.line and receives(the_yard(ctx), route) and lock.phase != "put-back":
                pass_through(ctx, route)
        _place(ctx, action.train, action.line)


@rule(TrainArrived)
def train_came_in_as_signalled(ctx: Context, action: TrainArrived) -> Iterator[Refusal]:
    end, train = action.end(ctx), action.train
    if ctx.station.yard is None or action.heard_from or line_of(ctx, train) or any(entry_authorities(ctx, train)):
        return
    lock, route = (reception(ctx, train, end.neighbour, action.line) if end else None) or (None, None)
    if lock and route and action.line not in (None, route.line):
        message = _(
            "Train {train} arrived on line {line}, but the route was from {route}.",
            train=train,
            line=action.line,
            route=describe(route),
        )
        yield Refusal("wrong-line", "GR 3.40", message)
    elif lock and route and lock.phase in ("put-back", "waiting"):
        message = _("Train {train} came in with {signal} at ON.", train=train, signal=route.signal)
        yield Refusal("signal-passed-at-on", "GR 3.69", message)
    elif not lock and action.line and (trains_on(ctx, action.line) or line_is_blocked(ctx, action.line)):
        message = _(
            "Train {train} arrived on line {line}, which was not clear, with no calling-on signal or authority.",
            train=train,
            line=action.line,
        )
        yield Refusal("line-not-clear", "GR 5.09", message)


@after(TrainEnteredSection)
def train_goes_out(ctx: Context, event: TrainEnteredSection) -> None:
    if (yard := yard_of(ctx.station)) is None or event.way != "going":
        return
    line = line_of(ctx, event.train)
    mine = _awaiting_a_train([each for each in locks_then(ctx) if each[1].neighbour == event.neighbour])
    for lock, route in mine:
        if starts(yard, route) and line in (None, route.from_line) and (line or lock.phase != "put-back"):
            _leave_by(ctx, lock, route, event)
            break
    for _lock, route in mine:
        if route.kind == "advanced-starter":
            pass_through(ctx, route)
    _place(ctx, event.train)


def _leave_by(ctx: Context, lock: Lock, route: Route, event: TrainEnteredSection) -> None:
    yard, here = the_yard(ctx), ctx.state[Interlocking]
    placed = line_of(ctx, event.train) is not None
    if lock.phase == "entered" or yard.signals[route.signal].approach not in here.detected:
        there = trains_on(ctx, route.from_line or "")
        if not placed and lock.phase != "entered" and len(there) == 1:
            _place(ctx, there[0])  # It has left under another number.
        pass_through(ctx, route)
        return
    # The tracks show a train still at this starter. If they also saw one go out, the signal is for the next.
    beyond = route.beyond in here.detected or event.neighbour in here.spent
    if lock.cleared and (placed or not beyond):
        put_back(ctx, lock, route, "train")


@after(IbsPassed)
def train_passes_the_ibs(ctx: Context, event: IbsPassed) -> None:
    if ctx.station.yard and event.way == "going":
        for _lock, route in locks_then(ctx):
            if route.kind == "ibs" and route.neighbour == event.neighbour:
                pass_through(ctx, route)
        _place(ctx, event.train)


@likely_destination.add
def where_its_starter_leads(ctx: Context, train: str) -> Iterator[str]:
    line = line_of(ctx, train)
    leaving = [r for lock, r in locks_then(ctx) if lock.phase in ("off", "entered") and r.neighbour]
    starters = [r for r in leaving if r.kind == "starter" and line in (None, r.from_line)]
    towards = {r.neighbour for r in starters or [r for r in leaving if r.kind == "advanced-starter"] if r.neighbour}
    if len(towards) == 1:
        yield from towards


class TrainAtSignal(OnYard, Fact):
    """A train stands at a signal, on its approach track. It has passed any signal that was off leading to it."""

    NAME = "train-at-signal"
    TITLE = _("Train standing at a signal")

    train: KnownTrain
    signal: SignalName

    def carry_out(self, ctx: Context) -> None:
        signal = the_yard(ctx).signals[self.signal]
        moved = not signal.line or line_of(ctx, self.train) != signal.line
        for lock, route in locks_then(ctx):
            if moved and route.exit == signal.post and route.kind != "shunt" and lock.phase in ("off", "entered"):
                pass_through(ctx, route)
        ctx.record(TrainPlaced(self.train, signal.line or "", "" if signal.line else signal.post))


class TrainGone(OnYard, Fact):
    """A train no longer stands where it was reported: it has been shunted away, or has ended its journey."""

    NAME = "train-gone"
    TITLE = _("Train shunted clear of its line")

    train: KnownTrain

    def carry_out(self, ctx: Context) -> None:
        _place(ctx, self.train)
        note_in_diary(ctx, _("Train {train} no longer stands on a running line", train=self.train))


class ShuntCompleted(OnYard, Fact):
    """A shunt move has passed a signal that was off, and has come to rest at the end of its route."""

    NAME = "shunt-completed"
    TITLE = _("Shunt move completed")

    signal: SignalName
    train: KnownTrain | None = None

    def route(self, ctx: Context) -> Route | None:
        usable = [lock for lock, _route in locks_then(ctx) if lock.phase in ("off", "entered")]
        found = (route for lock, route in locks_at(ctx, self.signal) if lock in usable)
        return next((route for route in found if route.kind in ("shunt", "starter")), None)

    def carry_out(self, ctx: Context) -> None:
        if (route := self.route(ctx)) is None:
            return
        pass_through(ctx, route)
        if self.train:
            at_signal = route.exit if route.exit in the_yard(ctx).signals and not route.line else ""
            ctx.record(TrainPlaced(self.train, route.line or "", at_signal))


@rule(ShuntCompleted)
def shunt_was_signalled(ctx: Context, action: ShuntCompleted) -> Iterator[Refusal]:
    if action.route(ctx) is None:
        message = _("A shunt move is reported past {signal}, which was not off for it.", signal=action.signal)
        yield Refusal("signal-passed-at-on", "", message)
