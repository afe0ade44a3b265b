"""What the desk offers next while a section is worked abnormally, and what it warns of."""

from collections.abc import Iterator
from typing import Any

from operations.rules.abnormal.accounting import INTERVAL, is_at_hand, unaccounted
from operations.rules.abnormal.authority import going
from operations.rules.abnormal.communication import MEANS, CommunicationRestored, best_means, interruption_rule
from operations.rules.abnormal.conditional import ENQUIRY, REPLY, TICKETS
from operations.rules.abnormal.episodes import MODES, modes_of
from operations.rules.abnormal.identification import COMPLEMENT, sheets
from operations.rules.abnormal.messages import LINES, listed
from operations.rules.abnormal.obstruction import RELIEF, ConcurObstruction, describe
from operations.rules.abnormal.opening import OPENING, written_for
from operations.rules.abnormal.relief import blocked_back
from operations.rules.abnormal.resumption import (
    RESTORATION,
    AcceptNormalWorking,
    ProposeNormalWorking,
    train_for_restoration,
)
from operations.rules.abnormal.single_line import AcceptSingleLine, ProposeSingleLine
from operations.rules.abnormal.state import Working, is_single, working, workings
from operations.rules.abnormal.telephone import PILOT_MEMO, paper_authority
from operations.rules.block.arrival import TrainArrived
from operations.rules.block.ends import End, far_end
from operations.rules.block.prompts import RARE, trains_to_send_on
from operations.rules.block.state import section
from operations.rules.context import Context
from operations.rules.display import (
    Alarm,
    OpenItem,
    Step,
    open_items,
    raises_alarms,
    section_notes,
    section_steps,
    state_views,
)
from operations.rules.forms.actions import CollectForm
from operations.rules.forms.prompts import issue_step
from operations.rules.forms.state import outstanding
from operations.rules.timers import timer
from stations.files.schema import opposite
from stations.words import Text, _


def _collect(ctx: Context, neighbour: str, form: str, train: str, rank: int, *, reads: bool = False) -> Step:
    """``reads``: the paper carries a message, which must be typed in unless the other end is on the system."""
    asks = ("waiting", "pn") if reads and ctx.other_end(neighbour) is None else ()
    label = _("Collect {form} from {train}", form=form, train=train)
    return Step(CollectForm, label, {"form": form, "train": train, "neighbour": neighbour}, rank, asks)


def _offer(ctx: Context, neighbour: str, form: str, rank: int) -> Step:
    if train := next(trains_to_send_on(ctx, neighbour), None):
        return issue_step(form, _("{form} for {train}", form=form, train=train), rank, train=train, to=neighbour)
    return issue_step(form, _("Issue {form}…", form=form), rank, to=neighbour)


def _about_to_leave(ctx: Context, neighbour: str) -> str | None:
    waiting = (p for p in going(ctx, neighbour).on_line() if p.way == "going" and p.position == "waiting")
    return next((p.train for p in waiting if p.authority), None)


@section_steps.add
def steps_with_no_communication(ctx: Context, neighbour: str) -> Iterator[Step]:
    now = working(ctx, neighbour)
    if now.failed:
        yield Step(CommunicationRestored, _("Communication restored…"), {"neighbour": neighbour}, 54, ("means",))
    if not now.cut_off:
        return
    yield Step(TrainArrived, _("A train has arrived…"), {"from": neighbour}, 44, ("line", "complete"))
    yield from _papers_to_collect(ctx, neighbour, now)
    if is_single(ctx, neighbour):
        yield from _turns(ctx, neighbour, now)
    elif not (_about_to_leave(ctx, neighbour) or going(ctx, neighbour).holds()):
        yield _offer(ctx, neighbour, "T/C 602", 45 if timer(ctx.state, INTERVAL, neighbour) else 34)


def _papers_to_collect(ctx: Context, neighbour: str, now: Working) -> Iterator[Step]:
    if not (train := now.uncollected):
        return
    if not is_single(ctx, neighbour):
        yield _collect(ctx, neighbour, "T/C 602", train, 14)
        yield _collect(ctx, neighbour, OPENING, train, RARE, reads=True)
        return
    turn, own = now.exchange, written_for(ctx, neighbour, OPENING, train)
    ticket = TICKETS[opposite(ctx.station.sections[neighbour].direction)]
    if turn.asked:
        yield _collect(ctx, neighbour, REPLY, train, 14, reads=True)
    if own:
        step = _collect(ctx, neighbour, OPENING, train, 56)
        yield Step(CollectForm, _("{train} turned back: take back T/B 602", train=train), step.fields, step.rank)
        return
    yield _collect(ctx, neighbour, ticket, train, 15 if now.came_on_ticket else 57)
    yield _collect(ctx, neighbour, OPENING, train, RARE if now.came_on_ticket else 16, reads=True)


def _turns(ctx: Context, neighbour: str, now: Working) -> Iterator[Step]:
    turn, leaving = now.exchange, _about_to_leave(ctx, neighbour)
    ticket = TICKETS[ctx.station.sections[neighbour].direction]
    bearer = leaving or turn.visitor or next(iter(turn.cleared), None)
    if turn.opener:
        yield Step(TrainArrived, _("{train} has come back", train=turn.opener), {"train": turn.opener}, 30, ("line",))
    for train in filter(None, turn.expected[:1]):
        yield Step(TrainArrived, _("{train} arrived", train=train), {"train": train, "from": neighbour}, 30, ("line",))
    if turn.opener or turn.expected:
        return
    if turn.bearer and not turn.visitor and not turn.enquiry and is_at_hand(ctx, neighbour, turn.bearer):
        yield _collect(ctx, neighbour, ENQUIRY, turn.bearer, 58, reads=True)
    if not bearer:
        if not going(ctx, neighbour).holds():
            label = _("Open communication: T/B 602…")
            yield issue_step(OPENING, label, 34, to=neighbour, waiting=[*trains_to_send_on(ctx, neighbour)][:1] or None)
        return
    if turn.enquiry and not turn.promised and len(turn.cleared) <= 1:
        yield issue_step(REPLY, _("Give line clear: T/F 602"), 17, train=bearer, to=neighbour)
    if not leaving:
        yield issue_step(ticket, _("{form} for {train}", form=ticket, train=bearer), 18, train=bearer, to=neighbour)
    if not turn.asked and (turn.visitor or turn.cleared):
        yield issue_step(ENQUIRY, _("Ask for our trains: T/E 602…"), 58, train=bearer, to=neighbour)


@section_steps.add
def steps_by_telephone(ctx: Context, neighbour: str) -> Iterator[Step]:
    for passage in section(ctx.state, neighbour).passages:
        train, end = passage.train, End(ctx, neighbour, passage.way)
        cleared = passage.clearance == "granted" and passage.position == "waiting" and not passage.authority
        if passage.way == "going" and cleared and (passage.identification or end.section.suspended):
            form = paper_authority(end)
            yield issue_step(form, _("{form} for {train}", form=form, train=train), 22, train=train, to=neighbour)
        piloted = passage.way == "coming" and passage.wrong_line and passage.running
        if piloted and not outstanding(ctx.state, PILOT_MEMO, train):
            yield issue_step(PILOT_MEMO, _("Pilot {train} in: T/369(3b)", train=train), 19, train=train)


@section_steps.add
def steps_at_an_obstruction(ctx: Context, neighbour: str) -> Iterator[Step]:
    now, own = working(ctx, neighbour), {"neighbour": neighbour}
    heard = {**own, "heard_from": neighbour} if far_end(ctx, neighbour) is None and not now.cut_off else None
    for relief in now.reliefs:
        passage = section(ctx.state, neighbour).passage(relief.train, "going")
        if passage and passage.running and relief.orders != "proceed":
            label = _("{train} is back from the site", train=relief.train)
            yield Step(TrainArrived, label, {"train": relief.train}, 26, ("line", "complete"))
        yield _collect(ctx, neighbour, RELIEF, relief.train, RARE if passage and not passage.arrived_complete else 11)
    for passage in section(ctx.state, neighbour).passages:
        if (
            passage.way == "coming"
            and passage.authority == RELIEF
            and passage.arrived_complete
            and not passage.returned
        ):
            yield _collect(ctx, neighbour, RELIEF, passage.train, 56)
    if blocked_back(going(ctx, neighbour)) and not now.ran_against_traffic:
        yield issue_step(RELIEF, _("Against the traffic: T/A 602…"), RARE, to=neighbour, orders="proceed")
    if not now.obstructions:
        return
    unagreed = [each for each in now.obstructions if not each.concurred]
    if now.cut_off or not unagreed:
        yield issue_step(RELIEF, _("Send relief: T/A 602…"), 56 if now.one_line or now.reliefs else 32, to=neighbour)
    elif any(neighbour in each.reported_by for each in unagreed):
        yield Step(ConcurObstruction, _("Concur"), own, 56 if now.single else 9)
    elif heard:
        yield Step(ConcurObstruction, _("Heard: concurrence"), heard, 56 if now.single else 9, ("pn",))
    if ctx.station.sections[neighbour].double and not now.one_line:
        yield from _towards_single_line(ctx, now, own, heard)
    if not (now.proposal and now.proposal.line_is_safe):
        yield Step(ProposeNormalWorking, _("Obstruction removed…"), own, 53, ("certificate",))
        if heard:
            yield Step(ProposeNormalWorking, _("Heard: obstruction removed"), heard, RARE, ("pn", "not_arrived"))


def _towards_single_line(
    ctx: Context, now: Working, own: dict[str, str], heard: dict[str, str] | None
) -> Iterator[Step]:
    if now.single is None:
        obstructed = now.obstructions[-1].line
        line = {"line": obstructed and opposite(obstructed)}
        yield Step(ProposeSingleLine, _("Single line working…"), {**own, **line}, 33, ("source", "speed"))
        if heard:
            label = _("Heard: single line working proposed")
            yield Step(ProposeSingleLine, label, {**heard, **line}, RARE, ("source", "speed", "pn"))
    elif now.single.proposed_by != ctx.code:
        yield Step(AcceptSingleLine, _("Accept single line working: {line}", line=LINES[now.single.line]), own, 8)
    elif heard:
        yield Step(AcceptSingleLine, _("Heard: single line working accepted"), heard, 8, ("pn",))


@section_steps.add
def steps_back_to_normal(ctx: Context, neighbour: str) -> Iterator[Step]:
    now, own = working(ctx, neighbour), {"neighbour": neighbour}
    if now.cut_off:
        return
    heard, asks = {**own, "heard_from": neighbour}, ("pn", "not_arrived")
    on_paper = far_end(ctx, neighbour) is None
    if now.interrupted and not now.cancelled and not (now.proposal and now.proposal.by == ctx.code):
        train = train_for_restoration(ctx, neighbour)
        yield issue_step(RESTORATION, _("Cancel the interruption: T/I 602"), 7, train=train, to=neighbour)
        if on_paper and not now.proposal:
            yield Step(ProposeNormalWorking, _("Heard: T/I 602"), heard, 56, asks)
    elif now.proposal and now.proposal.by != ctx.code:
        yield Step(AcceptNormalWorking, _("Accept normal working"), own, 27)
    elif now.proposal and on_paper:
        yield Step(AcceptNormalWorking, _("Heard: normal working accepted"), heard, 7, asks)


def awaited(ctx: Context, neighbour: str) -> Text | None:
    """What this end can only wait for."""
    now = working(ctx, neighbour)
    if now.cut_off and now.exchange.opener:
        return _("Waiting for {train} to come back", train=now.exchange.opener)
    if now.cut_off and now.exchange.expected:
        return _("Waiting for {trains}", trains=listed(now.exchange.expected))
    if now.cancelled:
        return _("Waiting for {trains}", trains=listed(dict.fromkeys(p.train for p in unaccounted(ctx, neighbour))))
    unagreed = any(not o.concurred and o.reported_by == (ctx.code,) for o in now.obstructions) and not now.single
    proposed = now.single and not now.one_line and now.single.proposed_by == ctx.code
    if not now.cut_off and (unagreed or proposed or (now.proposal and now.proposal.by == ctx.code)):
        return _("Waiting for the reply of {station}", station=ctx.name_of(neighbour))
    return None


@section_notes.add
def method_of_working(ctx: Context, neighbour: str) -> Iterator[Text]:
    now = working(ctx, neighbour)
    if now.one_line:
        yield _("Single line: {line}", line=LINES[now.one_line.line])
    if now.suspended and not now.interrupted and (means := best_means(ctx, neighbour)):
        yield _("Line clear by {means}", means=MEANS[means])
    if waiting := awaited(ctx, neighbour):
        yield waiting


@raises_alarms("total-interruption", "partial-failure", "following-interval", "obstruction", "single-line")
def abnormal_alarms(ctx: Context) -> Iterator[Alarm]:
    for code, now in workings(ctx):
        station = ctx.name_of(code)
        if now.interrupted:
            text = _("{station}: T/I 602 to finish", station=station)
            text = _("No communication with {station}", station=station) if now.cut_off else text
            yield Alarm("total-interruption", text, "danger", interruption_rule(ctx, code), section=code)
        elif "block-instrument" in now.failed:
            text = _("{station}: block instrument failed", station=station)
            yield Alarm("partial-failure", text, rule="SR 6.02.06", section=code)
        if now.cut_off and (running := timer(ctx.state, INTERVAL, code)) and not now.exchange.opener:
            text = _("Next train to {station} in", station=station)
            yield Alarm("following-interval", text, "notice", interruption_rule(ctx, code), running.due)
        if now.one_line:
            text = _("Single line working to {station}", station=station)
            yield Alarm("single-line", text, rule="SR 6.02.01", section=code)
        elif now.obstructions:
            text = _("Obstruction towards {station}", station=station)
            yield Alarm("obstruction", text, "danger", "SR 6.02.05", section=code)


@open_items.add
def abnormal_working_in_force(ctx: Context) -> Iterator[OpenItem]:
    topic = _("Abnormal working")
    for code, now in workings(ctx):
        station = ctx.name_of(code)
        for mode in modes_of(now):
            yield OpenItem(topic, _("{station}: {what}", station=station, what=MODES[mode]), abnormal=True)
        for each in now.obstructions:
            yield OpenItem(topic, _("{station}: {what}", station=station, what=describe(each)), abnormal=True)
    for plan in ctx.station.neighbours:
        held = sheets(ctx.state, plan.code)
        if held.opened is not None:
            text = _("Identification sheet {cover} for {station} is open.", cover=held.opened, station=plan.name)
            yield OpenItem(_("Identification sheets"), text)
        elif len(held.sealed) < COMPLEMENT:
            text = _("The division is to issue identification sheets for {station}.", station=plan.name)
            yield OpenItem(_("Identification sheets"), text)


@state_views.add
def working_view(ctx: Context) -> Iterator[tuple[str, Any]]:
    def one(code: str) -> dict[str, Any]:
        now = working(ctx, code)
        return {
            "neighbour": code,
            "modes": modes_of(now),
            "line_clear_by": best_means(ctx, code),
            "failed": list(now.failed),
            "obstructions": [
                {"line": o.line, "km": o.km, "cause": o.cause, "concurred": o.concurred} for o in now.obstructions
            ],
            "single_line": now.one_line and now.one_line.line,
            "sealed_identification_sheets": len(sheets(ctx.state, code).sealed),
        }

    yield "working", [one(code) for code in ctx.station.sections]
