"""From what has happened to the form that it calls for, filled in for each train that it may concern."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from operations.rules.block.prompts import RARE
from operations.rules.block.state import Block, passages, section
from operations.rules.cautions.prompts import order_step, trains_for
from operations.rules.context import Context
from operations.rules.display import Step, section_steps
from operations.rules.failures.bars import why_defective
from operations.rules.forms.actions import CollectForm
from operations.rules.forms.movements import cleared_passage
from operations.rules.forms.prompts import issue_step
from operations.rules.forms.signals import home_signal_for
from operations.rules.forms.state import outstanding
from operations.rules.interlocking.queries import line_of
from operations.rules.interlocking.state import Interlocking
from stations.words import Text, _
from stations.yard.model import yard_of

Filled = list[dict[str, Any]]


@dataclass(frozen=True)
class Situation:
    title: Text
    form: str
    advice: Text
    steps: list[Step]


def _coming(ctx: Context, only: str | None = None) -> Filled:
    return [
        {"train": p.train, "signal": home_signal_for(ctx, p.train)}
        for code, p in passages(ctx.state)
        if p.way == "coming"
        and (p.running or p.clearance == "granted")
        and p.position != "arrived"
        and only in (None, code)
    ]


def _going(ctx: Context, only: str | None = None) -> Filled:
    return [
        {"train": p.train, "to": code}
        for code, p in passages(ctx.state)
        if p.way == "going" and cleared_passage(ctx, p.train, code) and only in (None, code)
    ]


def _at_starter(ctx: Context, fields: dict[str, Any]) -> Iterator[dict[str, Any]]:
    yard, line = yard_of(ctx.station), line_of(ctx, fields["train"])
    for route in yard.routes.values() if yard else ():
        if route.kind == "starter" and route.neighbour == fields["to"] and line in (None, route.from_line):
            yield {**fields, "signal": route.signal}


def _situation(title: Text, form: str, advice: Text, filled: Filled) -> Situation:
    steps = [
        issue_step(form, _("{train} at {signal}", **each) if each.get("signal") else _("{train}", **each), **each)
        for each in filled[:4]
    ]
    return Situation(title, form, advice, [*steps, issue_step(form, _("Another train") if steps else _("Fill it in"))])


def situations(ctx: Context) -> dict[Text, list[Situation]]:
    coming, going = _coming(ctx), _going(ctx)
    waiting = [{"train": t.train, "signal": t.signal} for t in ctx.state[Interlocking].trains if t.signal and t.train]
    coming += [each for each in waiting if each not in coming]
    starting = [each for fields in going for each in _at_starter(ctx, fields)]
    standing: Filled = [{"train": each.train} for each in ctx.state[Block].standing[-3:]]
    orders = [order_step(ctx, train, code) for code in ctx.station.sections for train in trains_for(ctx, code)[-2:]]
    by_hand = [issue_step("T/409", _("Caution order")), issue_step("T/A 409", _("Nil caution order"))]
    divided = Step(CollectForm, _("Enter it"), {"form": "T/609"}, asks=("train",))
    return {
        _("Bringing a train in"): [
            _situation(_("The home signal will not clear"), "T/369(3b)", _("Try the calling-on signal first."), coming),
            _situation(_("The line is obstructed"), "T/509", _("If the calling-on signal cannot be used."), coming),
            _situation(_("No signal leads to the line"), "T/510", _("The train is piloted in."), coming),
            Situation(
                _("Only part of a train has come in"), "T/609", _("Its train manager writes the form."), [divided]
            ),
        ],
        _("Sending a train away"): [
            _situation(_("The starter will not clear"), "T/369(3b)", _("Name the starter."), starting),
            _situation(_("The last stop signal will not clear"), "T/369(3b)", _("Obtain line clear first."), going),
            _situation(_("The line has no starter"), "T/511", _("The last stop signal is still obeyed."), going),
            _situation(_("The starter serves several lines"), "T/512", _("It says whose signal it is."), going),
        ],
        _("Cautions and shunting"): [
            Situation(_("A train needs its caution order"), "T/409", _("It lists what lies ahead."), orders or by_hand),
            _situation(_("A signal at the next station has failed"), "T/369(1)", _("On that station's advice."), going),
            _situation(_("Shunting is needed"), "T/806", _("Receptions wait until it is collected."), standing),
        ],
    }


def _rank(ctx: Context, fields: dict[str, Any], signal: str | None, likely: int) -> int:
    """It is a likely step once the signal is known to be out of use, until the form has been issued."""
    yard = yard_of(ctx.station)
    routes = yard.routes_from.get(signal or "", ()) if yard else ()
    out_of_use = routes and all(why_defective(ctx, route.signal, route.line) for route in routes)
    held = any(paper.signal == signal for paper in outstanding(ctx.state, train=fields["train"]))
    return likely if out_of_use and not held else RARE


@section_steps.add
def when_a_signal_will_not_clear(ctx: Context, neighbour: str) -> Iterator[Step]:
    for fields in _coming(ctx, neighbour):
        label = _("Pilot {train} in on T/369(3b)", train=fields["train"])
        yield issue_step("T/369(3b)", label, _rank(ctx, fields, fields["signal"], 70), **fields)
    yard = yard_of(ctx.station)
    last_stop = yard.signal_for("advanced-starter", neighbour) if yard else None
    for fields in _going(ctx, neighbour):
        if (passage := cleared_passage(ctx, fields["train"], neighbour)) and not passage.authority:
            label = _("T/369(3b) for {train}", train=fields["train"])
            rank = _rank(ctx, fields, last_stop.name if last_stop else None, 25)
            yield issue_step("T/369(3b)", label, RARE if section(ctx.state, neighbour).suspended else rank, **fields)
