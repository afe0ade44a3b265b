"""Restrictions on the desk and at the handover."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from operations.rules.block.ends import far_end
from operations.rules.block.prompts import RARE
from operations.rules.block.state import Block, passages
from operations.rules.cautions.ahead import ahead, speed_words
from operations.rules.cautions.offers import GATE_FAILURES, ReportGateFailure, gate_caution
from operations.rules.cautions.restrictions import AcknowledgeCaution, ImposeCaution
from operations.rules.cautions.state import RULE, Cautions, Restriction
from operations.rules.cautions.telling import TrainCautioned, next_train, untold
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
from operations.rules.failures.state import Faults
from operations.rules.forms.actions import IssueForm, destination
from operations.rules.forms.state import outstanding
from stations.words import Text, _


def summary(restriction: Restriction) -> Text:
    terms = restriction.terms
    return _(
        "No. {serial}, km {first} to {last}: {speed}. {cause}",
        serial=restriction.serial,
        first=terms.from_km,
        last=terms.to_km,
        speed=speed_words(terms.speed),
        cause=terms.reason,
    )


def acknowledgements(ctx: Context, neighbour: str) -> Iterator[Step]:
    awaited = {each.awaits for each in ctx.state[Cautions].restrictions if each.neighbour == neighbour}
    if "us" in awaited:
        yield Step(AcknowledgeCaution, _("Acknowledge"), {"neighbour": neighbour}, 60)
    if "them" in awaited and far_end(ctx, neighbour) is None:
        fields = {"neighbour": neighbour, "heard_from": neighbour}
        yield Step(AcknowledgeCaution, _("Heard: restriction acknowledged"), fields, 60, asks=("pn",))


def trains_for(ctx: Context, neighbour: str) -> list[str]:
    """The train that is next to leave for a neighbour, or else those that will go on that way."""
    if train := next_train(ctx, neighbour):
        return [train]
    at_hand = [s.train for s in ctx.state[Block].standing] + [
        p.train for _c, p in passages(ctx.state) if p.way == "coming"
    ]
    gone = {p.train for _code, p in passages(ctx.state) if p.way == "going"}
    return [train for train in dict.fromkeys(at_hand) if train not in gone and destination(ctx, train) == neighbour]


def order_step(ctx: Context, train: str, neighbour: str, rank: int = 50) -> Step:
    """The order that fits, in one press."""
    if ahead(ctx, neighbour):
        form, label = "T/409", _("Caution order for {train}", train=train)
    else:
        form, label = "T/A 409", _("Nil caution order for {train}", train=train)
    return Step(IssueForm, label, {"form": form, "train": train, "to": neighbour}, rank)


@section_steps.add
def caution_steps(ctx: Context, neighbour: str) -> Iterator[Step]:
    yield Step(ImposeCaution, ImposeCaution.TITLE, {"neighbour": neighbour}, RARE + 5, asks=("speed",))
    yield from (step for step in acknowledgements(ctx, neighbour) if step.asks)
    items = ahead(ctx, neighbour)
    if not (items or ctx.station.notice_station):
        return
    for train in trains_for(ctx, neighbour)[-2:]:
        holds_one = any(outstanding(ctx.state, form, train) for form in ("T/409", "T/A 409"))
        if untold(ctx, train, neighbour) or (ctx.station.notice_station and not holds_one):
            yield order_step(ctx, train, neighbour, 24 if train == next_train(ctx, neighbour) else 62)
            if TrainCautioned.offered(ctx):
                yield Step(TrainCautioned, TrainCautioned.TITLE, {"train": train, "to": neighbour}, RARE)
        elif not holds_one:
            yield order_step(ctx, train, neighbour, RARE)


@section_notes.add
def number_of_cautions(ctx: Context, neighbour: str) -> Iterator[Text]:
    if count := sum(item.binding for item in ahead(ctx, neighbour)):
        yield _("1 caution") if count == 1 else _("{count} cautions", count=count)


@raises_alarms("caution-to-acknowledge")
def messages_to_acknowledge(ctx: Context) -> Iterator[Alarm]:
    for code, plan in ctx.station.sections.items():
        if pending := [
            each for each in ctx.state[Cautions].restrictions if (each.neighbour, each.awaits) == (code, "us")
        ]:
            terms = pending[0].terms
            words = {"station": plan.name, "first": terms.from_km, "last": terms.to_km}
            if len(pending) > 1:
                text = _("{station}: {count} restrictions", station=plan.name, count=len(pending))
            elif pending[0].cancelling:
                text = _("{station} cancels the restriction at km {first} to {last}", **words)
            else:
                text = _("{station}: km {first} to {last}, {speed}", speed=speed_words(terms.speed), **words)
            yield Alarm("caution-to-acknowledge", text, rule=RULE, step=next(acknowledgements(ctx, code)))


@raises_alarms("gate-needs-caution")
def failed_gates_with_no_caution(ctx: Context) -> Iterator[Alarm]:
    for fault in ctx.state[Faults].open:
        if fault.kind == "gate" and fault.failed_at:
            worded = {gate_caution(fault.gear, failure).english for failure in GATE_FAILURES}
            if not any(each.terms.reason in worded for each in ctx.state[Cautions].restrictions):
                step = Step(ReportGateFailure, _("Impose it"), {"gate": fault.gear})
                yield Alarm("gate-needs-caution", _("Gate {gate} needs a caution", gate=fault.gear), step=step)


@open_items.add
def restrictions_in_force(ctx: Context) -> Iterator[OpenItem]:
    for each in ctx.state[Cautions].restrictions:
        yield OpenItem(_("Caution orders"), summary(each))


@state_views.add
def cautions_view(ctx: Context) -> Iterator[tuple[str, Any]]:
    view = [
        {"serial": each.serial, "neighbour": each.neighbour, "acknowledged": not each.awaits, **asdict(each.terms)}
        for each in ctx.state[Cautions].restrictions
    ]
    for each in view:
        each.update({name: moment.isoformat() for name in ("starts", "until") if (moment := each[name])})
    yield "cautions", view
