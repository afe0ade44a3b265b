"""A station master's work on each train. Every step is only a proposal: the player puts it to the rules."""

from collections.abc import Iterator
from datetime import timedelta

from operations.rules.abnormal.telephone import paper_authority
from operations.rules.actions import Action
from operations.rules.block.arrival import CloseSection, TrainArrived, TrainRanThrough
from operations.rules.block.departure import TrainLeft, TrainPassedIbs, has_authority
from operations.rules.block.ends import End, far_end
from operations.rules.block.line_clear import AskLineClear, CancelLineClear, GrantLineClear, RefuseLineClear
from operations.rules.block.state import Block, Passage, TrainKind, passages, section
from operations.rules.cautions.prompts import order_step
from operations.rules.cautions.telling import untold
from operations.rules.context import Context
from operations.rules.forms.actions import IssueForm
from operations.rules.interlocking.queries import line_is_blocked, line_is_occupied, line_of, lock_of
from operations.rules.interlocking.reports import TrainGone
from operations.rules.interlocking.sections import approaching
from operations.rules.interlocking.signals import SetRoute
from operations.simulator import gatemen
from operations.simulator.trains import Trains, reception_off, way_out
from operations.simulator.turn import Call, Turn
from stations.words import _
from stations.yard.gear import Route
from stations.yard.model import Yard, yard_of

#: Seconds before a train is due at which line clear is asked for it to run through, and its route is set.
ASK_AHEAD, SET_AHEAD = 120, 75
#: Seconds that a closed section is left before a train that is here, or one that starts here, is offered.
BREATH, LONG_BREATH = 10, 45
#: Seconds after which a train that no signal can be taken off for is worked without one.
PATIENCE = 240
#: A train that could not start within this time of its booking is cancelled.
GIVEN_UP = timedelta(minutes=20)


def work(turn: Turn, trains: Trains, started: set[Call]) -> Iterator[Action]:
    """The next step of every train at hand, those that free a section first."""
    ctx = turn.ctx
    for neighbour, passage in sorted(passages(ctx.state), key=lambda each: each[1].position == "waiting"):
        if passage.way == "coming":
            yield from _receive(turn, trains, neighbour, passage)
        else:
            yield from _despatch(turn, trains, neighbour, passage)
    going = {p.train for _code, p in passages(ctx.state) if p.way == "going"}
    for standing in ctx.state[Block].standing:
        if standing.train in going:
            continue
        call = turn.call(standing.train, standing.came_from)
        if call.goes_to:
            yield from _ask(turn, standing.train, standing.kind, call.goes_to, BREATH)
        elif line_of(ctx, standing.train) and turn.after(standing.since, turn.pace.halt):
            yield TrainGone(train=standing.train)
    for call in turn.calls:
        if call.comes_from or not call.goes_to or call in started or call.train in going:
            continue
        if ctx.now - call.at < GIVEN_UP and turn.after(call.at, -2 * turn.pace.reply):
            yield from _ask(turn, call.train, call.kind, call.goes_to, LONG_BREATH)


def _ask(turn: Turn, train: str, kind: TrainKind, neighbour: str, breath: float) -> Iterator[Action]:
    end = End(turn.ctx, neighbour, "going")
    if neighbour in turn.spared or end.on_line() or end.holds() or far_end(turn.ctx, neighbour) is None:
        return
    if all(turn.after(at, breath) for way, at in end.section.closed_at.items() if end.shares_line(way)):
        yield from gatemen.before_line_clear(end, train)
        yield AskLineClear(train=train, to=neighbour, kind=kind)


def _receive(turn: Turn, trains: Trains, neighbour: str, passage: Passage) -> Iterator[Action]:
    ctx, train, yard = turn.ctx, passage.train, yard_of(turn.ctx.station)
    if passage.returned:
        return
    if passage.position == "arrived":
        if turn.after(passage.latest, turn.pace.reply):
            arrival = TrainArrived.model_validate({"train": train, "from": neighbour})
            yield CloseSection(train=train, neighbour=neighbour) if passage.complete else arrival
    elif passage.clearance == "asked":
        if not turn.after(passage.latest, turn.pace.reply):
            return
        if yard and not _has_room(ctx, yard, neighbour):
            yield RefuseLineClear(train=train, reason=_("No line is free to receive it").english)
        else:
            yield from gatemen.before_line_clear(End(ctx, neighbour, "coming"), train)
            yield GrantLineClear(train=train)
    elif passage.position == "in-section" and not trains.moving(train):
        yield from _bring_in(turn, trains, neighbour, passage)


def _bring_in(turn: Turn, trains: Trains, neighbour: str, passage: Passage) -> Iterator[Action]:
    ctx, train, yard = turn.ctx, passage.train, yard_of(turn.ctx.station)
    call, due = turn.call(train, neighbour), turn.arrival(neighbour, passage)
    onward = section(ctx.state, call.goes_to).passage(train, "going") if call.goes_to else None
    through = not call.stops and onward is not None and has_authority(onward)
    if call.goes_to and not (call.stops or onward) and turn.after(due, -ASK_AHEAD):
        yield from _ask(turn, train, passage.kind, call.goes_to, BREATH)
    line, route = trains.berth(train) or line_of(ctx, train), reception_off(ctx, neighbour)
    if yard and passage.serial not in trains.passed and not line:
        if not turn.after(due, -SET_AHEAD):
            return
        routes = _ways_in(ctx, yard, neighbour, call, passage.kind)
        if route is None:
            yield from (SetRoute(signal=each.signal, route=each.id) for each in routes)
            if not turn.after(due, PATIENCE):
                return
            line = next((each.line for each in routes), None)
        else:
            if through and call.goes_to:
                yield from _signal_out(ctx, yard, route.line, call.goes_to)
            if turn.pace.track is not None:
                return
            line = route.line
    if not turn.after(due):
        return
    if onward and (
        onward.serial in trains.passed or (through and (not yard or way_out(ctx, line, call.goes_to or "")))
    ):
        yield TrainRanThrough(train=train, line=line or trains.lines.get(train))
    yield TrainArrived.model_validate({"train": train, "from": neighbour, "line": line})


def _free(ctx: Context, line: str | None) -> bool:
    return line is not None and not line_is_occupied(ctx, line) and not line_is_blocked(ctx, line)


def _home_routes(yard: Yard, neighbour: str) -> tuple[Route, ...]:
    home = yard.signal_for("home", neighbour)
    return yard.routes_from[home.name] if home else ()


def _has_room(ctx: Context, yard: Yard, neighbour: str) -> bool:
    """Whether a line would still be free once every train that may be on its way has come in."""
    free = {route.line for route in _home_routes(yard, neighbour) if _free(ctx, route.line)}
    rivals = [code for code in ctx.station.sections if code != neighbour and approaching(ctx, code)]
    return len(free) > sum(any(route.line in free for route in _home_routes(yard, code)) for code in rivals)


def _ways_in(ctx: Context, yard: Yard, neighbour: str, call: Call, kind: TrainKind) -> list[Route]:
    """The routes to free lines, best first: a platform for a passenger train that stops, or else the main line."""
    leads_on = {r.from_line for r in yard.routes.values() if r.kind == "starter" and r.neighbour == call.goes_to}

    def worse(route: Route) -> tuple[bool, ...]:
        line = yard.lines[route.line or ""]
        no_platform = call.stops and kind == "passenger" and not line.platform
        return line.name not in leads_on, no_platform, line.kind != "main", call.stops != (route.overlap == "isolated")

    return sorted((route for route in _home_routes(yard, neighbour) if _free(ctx, route.line)), key=worse)


def _signal_out(ctx: Context, yard: Yard, line: str | None, neighbour: str) -> Iterator[SetRoute]:
    """The signals from a line to the section, the farthest first."""
    towards = [r for r in yard.routes.values() if r.neighbour == neighbour]
    way = [r for r in towards if r.kind == "starter" and r.from_line == line][:1]
    way += [r for r in towards if r.kind == "advanced-starter"][: len(way)]
    for route in reversed(way):
        if not ((lock := lock_of(ctx, route.id)) and lock.phase in ("off", "entered")):
            yield SetRoute(signal=route.signal, route=route.id)
            return


def _despatch(turn: Turn, trains: Trains, neighbour: str, passage: Passage) -> Iterator[Action]:
    ctx, train, yard = turn.ctx, passage.train, yard_of(turn.ctx.station)
    if passage.returned:
        yield CloseSection(train=train, neighbour=neighbour) if passage.complete else TrainArrived(train=train)
    elif passage.position == "before-ibs":
        yield from _pass_ibs(turn, neighbour, passage)
    if not has_authority(passage) or trains.moving(train):
        return
    if untold(ctx, train, neighbour):
        yield IssueForm.model_validate(order_step(ctx, train, neighbour).fields)
    if passage.identification and not passage.authority:
        yield IssueForm(form=paper_authority(End(ctx, neighbour, "going")), train=train, to=neighbour, details={})
    if any(p.train == train and p.way == "coming" and p.position != "arrived" for _code, p in passages(ctx.state)):
        return
    since = next((each.since for each in ctx.state[Block].standing if each.train == train), None)
    if not turn.after(passage.latest, turn.pace.reply) or (since and not turn.after(since, turn.pace.halt)):
        return
    line = line_of(ctx, train)
    if yard and line and not passage.authority and passage.serial not in trains.passed:
        yield from _signal_out(ctx, yard, line, neighbour)
        signalled = turn.pace.track is None and way_out(ctx, line, neighbour)
        if not (signalled or turn.after(max(passage.latest, since or passage.latest), PATIENCE)):
            return
    yield TrainLeft(train=train, to=neighbour, running_minutes=turn.quick_minutes(neighbour, passage))
    if turn.after(passage.latest, 5 * PATIENCE):
        yield CancelLineClear(train=train, neighbour=neighbour, reason=_("The train cannot start").english)


def _pass_ibs(turn: Turn, neighbour: str, passage: Passage) -> Iterator[Action]:
    ctx, train, yard = turn.ctx, passage.train, yard_of(turn.ctx.station)
    if passage.clearance == "none":
        yield from gatemen.before_line_clear(End(ctx, neighbour, "going"), train)
        yield AskLineClear(train=train, to=neighbour)
    elif passage.clearance == "granted":
        if yard and (signal := yard.signal_for("ibs", neighbour)):
            yield SetRoute(signal=signal.name)
        left = passage.left_at or passage.latest
        if turn.after(left + (turn.arrival(neighbour, passage) - left) / 3):
            yield TrainPassedIbs(train=train)
