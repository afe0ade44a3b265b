"""The guide to a first train: what to do next, read from the station's real state."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from operations.desk.buttons import button
from operations.desk.cards import steps_on
from operations.rules.block.state import Block, Passage, passages, section
from operations.rules.context import Context
from operations.rules.display import Step
from operations.rules.duty import holds_duty
from operations.rules.interlocking.queries import line_of
from operations.rules.interlocking.state import Interlocking
from operations.simulator.trains import reception_off
from operations.simulator.turn import Call, Pace, Turn
from operations.snapshots import look
from stations.models import Station, User
from stations.words import Text, _
from stations.yard.model import yard_of

STAGES = (_("Accept"), _("Receive"), _("Close the section"), _("Ask ahead"), _("Despatch"))
ACCEPT, RECEIVE, CLOSE, ASK, DESPATCH, DONE = range(len(STAGES) + 1)
#: How long the guide dwells on a train that has been sent on its way.
PRAISE = timedelta(seconds=45)


@dataclass(frozen=True)
class Advice:
    stage: int
    text: Text
    #: One of the desk's own steps, to be pressed now.
    step: Step | None = None
    #: Shown as a countdown.
    until: datetime | None = None


def _step(ctx: Context, neighbour: str, train: str | None, *names: str) -> Step | None:
    """The desk's likeliest step of these kinds on a section. One that names a train must name this one."""
    steps = (step for step in steps_on(ctx, neighbour) if step.action.NAME in names)
    return next((step for step in steps if train is None or step.fields.get("train") in (None, train)), None)


def guide_context(station: Station, user: User) -> dict[str, Any]:
    ctx, head = look(station, user)
    if not holds_duty(ctx.state, ctx.actor):
        return {}
    advice = advise(ctx)
    return {"advice": advice, "stages": STAGES, "button": advice.step and button(ctx, advice.step), "seen": head.seq}


def advise(ctx: Context) -> Advice:
    """It follows the train that is furthest on, so that one is seen through before the next is begun."""
    turn, open_ = Turn(ctx, (), Pace(), quick=ctx.station.sections), list(passages(ctx.state))
    coming = sorted(((n, p) for n, p in open_ if p.way == "coming"), key=lambda each: each[1].serial)
    going = [(n, p) for n, p in open_ if p.way == "going"]
    for neighbour, passage in coming:
        if passage.position == "arrived":
            return _close(ctx, neighbour, passage)
    for neighbour, passage in going:
        unarrived = any(p.train == passage.train for _n, p in coming)
        if passage.position in ("waiting", "before-ibs") and not unarrived:
            return _despatch(ctx, neighbour, passage)
    for each in ctx.state[Block].standing:
        waits = line_of(ctx, each.train) and all(p.train != each.train for _n, p in going)
        if waits and (advice := _ask(ctx, turn.call(each.train, each.came_from))):
            return advice
    for _neighbour, passage in going:
        if passage.left_at and ctx.now - passage.latest < PRAISE and passage.running:
            text = _(
                "{train} is on its way. Look at the register below: you typed no time and no private number.",
                train=passage.train,
            )
            return Advice(DONE, text)
    if coming:
        return _receive(turn, *coming[0])
    if len(ctx.station.sections) > 1:
        return Advice(ACCEPT, _("A neighbour will offer you a train in a moment."))
    neighbour = next(iter(ctx.station.sections))
    if going:
        text = _(
            "{station} will report {train} out of section when it arrives.",
            station=ctx.name_of(neighbour),
            train=going[0][1].train,
        )
        return Advice(DONE, text, until=turn.arrival(*going[0]))
    text = _("Start a train: ask {station} whether the line is clear.", station=ctx.name_of(neighbour))
    return Advice(ASK, text, _step(ctx, neighbour, None, "ask-line-clear"))


def _accept(ctx: Context, neighbour: str, train: str) -> Advice:
    step = _step(ctx, neighbour, train, "advise-gateman", "grant-line-clear")
    words = {"station": ctx.name_of(neighbour), "train": train}
    if step and step.action.NAME == "advise-gateman":
        return Advice(ACCEPT, _("{station} offers {train}. The gateman must hear of it first.", **words), step)
    return Advice(
        ACCEPT,
        _("{station} asks if the line is clear for {train}. Your private number goes with the answer.", **words),
        step,
    )


def _receive(turn: Turn, neighbour: str, passage: Passage) -> Advice:
    ctx, train = turn.ctx, passage.train
    if passage.clearance == "asked":
        return _accept(ctx, neighbour, train)
    if not passage.running:
        return Advice(RECEIVE, _("{station} is starting {train}.", station=ctx.name_of(neighbour), train=train))
    due, arrived = turn.arrival(neighbour, passage), _step(ctx, neighbour, train, "train-arrived")
    yard, detected = yard_of(ctx.station), set(ctx.state[Interlocking].detected)
    ways = [r.tracks for r in yard.routes.values() if r.kind == "home" and r.neighbour == neighbour] if yard else []
    on = [tracks for tracks in ways if ctx.now >= due and not detected.isdisjoint(tracks)]
    if any(not detected.isdisjoint(tracks[:-1]) for tracks in on):
        text = _("{train} is coming in. Each track turns red under it, and the route frees behind.", train=train)
        return Advice(RECEIVE, text)
    if (on and not reception_off(ctx, neighbour)) or (ctx.now >= due and not yard):
        return Advice(RECEIVE, _("{train} is in, complete with its last vehicle. Report it.", train=train), arrived)
    if ctx.station.yard and not reception_off(ctx, neighbour):
        if step := _step(ctx, neighbour, train, "set-route"):
            return Advice(RECEIVE, _("{train} is on its way. Set its route into the station.", train=train), step)
        text = _("No route is free for {train} yet. Click the home signal in the yard to see why.", train=train)
        return Advice(RECEIVE, text)
    text = _(
        "Wait for {train} before you report it. Meanwhile click a signal, or press M for every action.", train=train
    )
    return Advice(RECEIVE, text, until=due)


def _close(ctx: Context, neighbour: str, passage: Passage) -> Advice:
    text = _("Tell {station} that the section is clear again.", station=ctx.name_of(neighbour))
    return Advice(CLOSE, text, _step(ctx, neighbour, passage.train, "close-section", "train-arrived"))


def _ask(ctx: Context, call: Call) -> Advice | None:
    """None while the line ahead is taken by a train that must come in first."""
    if call.goes_to is None:
        return None
    words = {"station": ctx.name_of(call.goes_to), "train": call.train}
    if (step := _step(ctx, call.goes_to, call.train, "advise-gateman", "ask-line-clear")) and step.fields.get("train"):
        if step.action.NAME == "advise-gateman":
            return Advice(ASK, _("{train} goes on to {station}. The gateman must hear of it first.", **words), step)
        return Advice(ASK, _("{train} goes on to {station}. It cannot start without line clear.", **words), step)
    if any(p.way == "coming" for p in section(ctx.state, call.goes_to).passages):
        return None
    return Advice(ASK, _("{train} must wait until the section to {station} is clear.", **words))


def _despatch(ctx: Context, neighbour: str, passage: Passage) -> Advice:
    train = passage.train
    words = {"station": ctx.name_of(neighbour), "train": train}
    if passage.clearance == "asked":
        return Advice(ASK, _("Waiting for {station} to answer.", **words))
    if passage.position == "before-ibs":
        step = _step(ctx, neighbour, train, "set-route") or _step(
            ctx, neighbour, train, "ask-line-clear", "train-passed-ibs"
        )
        return Advice(
            DESPATCH, _("An intermediate block signal splits this section. See {train} past it.", **words), step
        )
    if (order := _step(ctx, neighbour, train, "issue-form")) and order.rank < 50:
        return Advice(DESPATCH, _("The loco pilot of {train} must have this in writing first.", **words), order)
    if line_of(ctx, train):
        if step := _step(ctx, neighbour, train, "set-route"):
            return Advice(
                DESPATCH, _("{station} has given line clear. Take off the signals for {train}.", **words), step
            )
        return Advice(DESPATCH, _("{train} is starting.", **words))
    if ctx.state[Interlocking].detected:
        return Advice(DESPATCH, _("{train} is leaving. Each signal goes back to ON behind it.", **words))
    return Advice(
        DESPATCH, _("Tell {station} that {train} has left.", **words), _step(ctx, neighbour, train, "train-left")
    )
