"""Handing the station over, and taking it over."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any, Self

from pydantic import Field

from operations.rules.actions import Fact, Request, rule
from operations.rules.block.state import passages
from operations.rules.context import Context
from operations.rules.counters.readings import Counters, counter_named, observe_reading, reading
from operations.rules.display import Alarm, open_items, raises_alarms, state_views
from operations.rules.duty import Duty, DutyTaken, holds_duty
from operations.rules.events import Event, event
from operations.rules.fields import AnyDigits, Hidden, Label, Name, OneOf, Prose, Reason
from operations.rules.handover.fitness import (
    STAFF_MENU,
    AssuranceLapsed,
    DutyEnded,
    assurance_due,
    station_masters,
    unfit,
)
from operations.rules.notes import note_in_tsr
from operations.rules.refusals import Malformed, Refusal, WrongPerson
from operations.rules.state import State, part
from stations.files.schema import Counter
from stations.roles import STATION_MASTERS, Person
from stations.words import Text, _, fold

MAX_COUNTERS = 200


@dataclass(frozen=True, slots=True)
class Offer:
    """A handover that the outgoing station master has signed."""

    by: Person
    to: Person
    at: datetime
    remarks: str


@part("handover")
class Handover:
    #: The number of the latest line in the handover register.
    serial: int = 0
    offer: Offer | None = None


@event("charge-offered")
class ChargeOffered(Event):
    serial: int
    by: Person
    to: Person
    remarks: str

    def apply(self, state: State, at: datetime) -> State:
        return state.put(Handover(self.serial, Offer(self.by, self.to, at, self.remarks)))


@event("charge-offer-withdrawn")
class OfferWithdrawn(Event):
    serial: int

    def apply(self, state: State, at: datetime) -> State:
        return state.put(Handover(self.serial))


@event("counter-read-at-handover")
class CounterChecked(Event):
    counter: str
    title: str
    expected: int
    #: None if it was not read.
    seen: int | None


@event("charge-taken")
class ChargeTaken(Event):
    serial: int
    by: Person
    relieving: Person | None
    #: Whether the outgoing station master had signed a handover to this reliever.
    handed: bool
    reason: str
    open_items: tuple[str, ...]
    agreed: int
    differed: int
    unread: int

    def apply(self, state: State, at: datetime) -> State:
        return state.put(Handover(self.serial))


def counters_to_read(ctx: Context) -> list[Counter]:
    """Those of the station's file; or, if it lists none, any that has counted."""
    return list(ctx.station.counters) or [counter_named(ctx.station, name) for name in ctx.state[Counters].readings]


def relievers(ctx: Context) -> dict[str, Text | str]:
    return {name: person.name for name, person in station_masters(ctx).items() if not holds_duty(ctx.state, person)}


def offer_to(ctx: Context, person: Person | None) -> Offer | None:
    offer = ctx.state[Handover].offer
    return offer if offer and person and offer.to.username == person.username else None


def _withdraw_offer(ctx: Context) -> None:
    if ctx.state[Handover].offer:
        ctx.record(OfferWithdrawn(ctx.state[Handover].serial))


class HandOver(Request):
    """Sign the station over to a reliever. The duty stays with you until they take over."""

    NAME = "hand-over"
    TITLE = _("Hand over")
    MENU = STAFF_MENU

    # Any name is understood, so that handing over to the wrong person is a refusal with its reason.
    to: Annotated[Name, OneOf(relievers, lambda ctx, typed: typed.lower()), Label(_("Reliever"))]
    remarks: Annotated[Prose | None, Label(_("Anything else that the reliever should know"))] = None

    def carry_out(self, ctx: Context) -> None:
        if holder := ctx.state[Duty].holder:
            _withdraw_offer(ctx)
            serial = ctx.state[Handover].serial + 1
            ctx.record(ChargeOffered(serial, holder, station_masters(ctx)[self.to], self.remarks or ""))


@rule(HandOver)
def reliever_may_take_duty(ctx: Context, action: HandOver) -> Iterator[Refusal]:
    if (person := station_masters(ctx).get(action.to)) is None:
        yield Refusal("not-a-reliever", "", _("{name} is not a station master of this station.", name=action.to))
    elif holds_duty(ctx.state, person):
        yield Refusal("already-on-duty", "", _("{name} is already on duty.", name=person.name))
    else:
        yield from unfit(ctx, person)


class CancelHandOver(Request):
    """Withdraw a handover that the reliever has not yet signed."""

    NAME = "cancel-hand-over"
    TITLE = _("Withdraw the handover")

    def carry_out(self, ctx: Context) -> None:
        _withdraw_offer(ctx)


@rule(CancelHandOver)
def handover_is_waiting(ctx: Context, action: CancelHandOver) -> Iterator[Refusal]:
    if ctx.state[Handover].offer is None:
        yield Refusal("no-handover", "", _("No handover is waiting for a reliever."))


Reading = Annotated[int, Field(ge=0, lt=10**9), AnyDigits]


class TakeOver(Fact):
    """Take the duty, with the readings seen on the counters. From an absent station master, give a reason."""

    NAME = "take-over"
    TITLE = _("Take over")
    BY = STATION_MASTERS

    counters: Annotated[
        dict[Name, Reading], Field(default_factory=dict, max_length=MAX_COUNTERS), Label(_("Counters")), Hidden()
    ]
    reason: Reason | None = None

    def completed(self, ctx: Context) -> Self:
        if ctx.actor and holds_duty(ctx.state, ctx.actor):
            raise WrongPerson(Refusal("already-on-duty", "", _("{name} is already on duty.", name=ctx.actor.name)))
        known = {fold(counter.name) for counter in counters_to_read(ctx)}
        given_as: dict[str, int] = {}
        for typed, seen in self.counters.items():
            counter = counter_named(ctx.station, typed)
            if ctx.station.counters and fold(counter.name) not in known:
                raise Malformed("counters", _("{name} is not a counter of this station.", name=typed))
            if seen >= 10**counter.digits:
                message = _("{counter} has only {digits} digits.", counter=counter.title, digits=counter.digits)
                raise Malformed("counters", message)
            if given_as.setdefault(fold(counter.name), seen) != seen:
                raise Malformed("counters", _("{counter} is given two readings.", counter=counter.title))
        return self

    def carry_out(self, ctx: Context) -> None:
        if (reliever := ctx.actor) is None:
            return
        duty, offer = ctx.state[Duty], offer_to(ctx, reliever)
        items = tuple(f"{item.topic.english}: {item.text.english}" for item in open_items(ctx))
        if offer is None:
            _withdraw_offer(ctx)
        checks = list(self._checks(ctx))
        for check in checks:
            ctx.record(check)
            # Not a rule, since a form shows what the rules say before it is signed, and readings are taken blind.
            if check.seen is not None:
                observe_reading(ctx, check.counter, check.seen, _("Read at handover"))
        _note_trains_in_section(ctx, duty.holder if offer else None, reliever)
        unread = sum(check.seen is None for check in checks)
        agreed = sum(check.seen == check.expected for check in checks)
        serial = ctx.state[Handover].serial + (offer is None)
        outcome = (agreed, len(checks) - agreed - unread, unread)
        ctx.record(ChargeTaken(serial, reliever, duty.holder, bool(offer), self.reason or "", items, *outcome))
        if duty.holder and duty.since:
            # Nobody knows when an absent station master left, so the absence counts from the start of that duty.
            ctx.record(DutyEnded(duty.holder.username, ctx.at if offer else duty.since))
        if assurance_due(ctx, reliever) == "absence":
            ctx.record(AssuranceLapsed(reliever.username))
        ctx.record(DutyTaken(reliever, duty.holder))

    def _checks(self, ctx: Context) -> Iterator[CounterChecked]:
        given = [counter_named(ctx.station, typed) for typed in self.counters]
        seen = {fold(counter.name): value for counter, value in zip(given, self.counters.values(), strict=True)}
        listed = {fold(counter.name): counter for counter in counters_to_read(ctx)}
        for key, counter in (listed | {fold(c.name): c for c in given if fold(c.name) not in listed}).items():
            yield CounterChecked(counter.name, counter.title, reading(ctx, counter.name), seen.get(key))


def _note_trains_in_section(ctx: Context, outgoing: Person | None, reliever: Person) -> None:
    for neighbour, passage in list(passages(ctx.state)):
        if passage.position == "waiting" and passage.clearance != "granted":
            continue
        signers = ", ".join(person.name for person in (outgoing, reliever) if person)
        if passage.position == "waiting":
            text = _("Line clear outstanding at handover. Signed: {names}", names=signers)
        else:
            text = _("Still in section at handover. Signed: {names}", names=signers)
        note_in_tsr(ctx, text, neighbour=neighbour, train=passage.train)


@rule(TakeOver)
def charge_was_handed_over(ctx: Context, action: TakeOver) -> Iterator[Refusal]:
    holder = ctx.state[Duty].holder
    if ctx.actor and holder and not (offer_to(ctx, ctx.actor) or action.reason):
        message = _(
            "{name} took charge from {holder} with no handover and no reason.", name=ctx.actor.name, holder=holder.name
        )
        yield Refusal("no-handover", "", message)


@rule(TakeOver)
def reliever_is_fit(ctx: Context, action: TakeOver) -> Iterator[Refusal]:
    if ctx.actor:
        yield from unfit(ctx, ctx.actor)


@raises_alarms("handover-waiting")
def waiting_for_the_reliever(ctx: Context) -> Iterator[Alarm]:
    if offer := ctx.state[Handover].offer:
        yield Alarm("handover-waiting", _("Handover: {name} has yet to sign", name=offer.to.name), "notice")


@state_views.add
def handover_view(ctx: Context) -> Iterator[tuple[str, Any]]:
    offer = ctx.state[Handover].offer
    yield "handover", offer and {"to": offer.to.username, "since": offer.at.isoformat()}
