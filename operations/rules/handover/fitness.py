"""Assurances and certificates of competency: what a station master needs before taking duty."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from typing import Annotated, Literal

from operations.rules.actions import Fact, Request, rule
from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms
from operations.rules.duty import Duty, StartDuty, holds_duty
from operations.rules.events import Event, event
from operations.rules.fields import AnyDigits, Label, Name, OneOf
from operations.rules.refusals import Malformed, Refusal
from operations.rules.revisions import InForce
from operations.rules.state import State, part
from stations.roles import REVIEWERS, STATION_MASTERS, Person, Role
from stations.words import IST, Text, _

STAFF_MENU = _("Duty and staff")
LONG_ABSENCE = timedelta(days=15)
COMPETENCY_RULE = "GR 14.04"

Occasion = Literal["joining", "rules-changed", "absence", "renewal"]
OCCASIONS: dict[str, Text] = {
    "joining": _("On joining the station"),
    "rules-changed": _("After a change in the station's rules"),
    "absence": _("After 15 days away or more"),
    "renewal": _("Renewal"),
}
GROUPS: dict[str, Text] = {"C": _("Group C"), "D": _("Group D")}


@dataclass(frozen=True, slots=True)
class Assurance:
    revision: int
    #: When it was signed, or the end of the latest duty since. An absence counts from here.
    last_present: datetime
    #: Duty was taken after a long absence without a fresh one. Working does not make it good again.
    lapsed: bool = False


@part("fitness")
class Fitness:
    assurances: dict[str, Assurance] = field(default_factory=dict)
    certified_until: dict[str, date] = field(default_factory=dict)


def _with_assurance(state: State, username: str, assurance: Assurance) -> State:
    return state.change(Fitness, assurances={**state[Fitness].assurances, username: assurance})


@event("assurance-given")
class AssuranceGiven(Event):
    name: str
    post: str
    group: str
    occasion: Occasion
    revision: int
    #: Empty for staff who have no account.
    username: str = ""
    with_pin: bool = False

    def apply(self, state: State, at: datetime) -> State:
        return _with_assurance(state, self.username, Assurance(self.revision, at)) if self.username else state


@event("duty-ended")
class DutyEnded(Event):
    username: str
    last_present: datetime

    def apply(self, state: State, at: datetime) -> State:
        if (held := state[Fitness].assurances.get(self.username)) is None:
            return state
        return _with_assurance(
            state, self.username, replace(held, last_present=max(held.last_present, self.last_present))
        )


@event("assurance-lapsed")
class AssuranceLapsed(Event):
    username: str

    def apply(self, state: State, at: datetime) -> State:
        return _with_assurance(state, self.username, replace(state[Fitness].assurances[self.username], lapsed=True))


@event("competency-certified")
class CompetencyCertified(Event):
    holder: Person
    number: str
    issued_by: str
    valid_until: date

    def apply(self, state: State, at: datetime) -> State:
        until = {**state[Fitness].certified_until, self.holder.username: self.valid_until}
        return state.change(Fitness, certified_until=until)


def today(ctx: Context) -> date:
    return ctx.at.astimezone(IST).date()


def station_masters(ctx: Context) -> dict[str, Person]:
    return {name: person for name, person in sorted(ctx.setting.staff().items()) if person.role in STATION_MASTERS}


def assurance_due(ctx: Context, person: Person) -> Occasion | None:
    held = ctx.state[Fitness].assurances.get(person.username)
    if held is None:
        return "joining"
    if held.revision != ctx.state[InForce].number:
        return "rules-changed"
    if held.lapsed or (ctx.at - held.last_present >= LONG_ABSENCE and not holds_duty(ctx.state, person)):
        return "absence"
    return None


def unfit(ctx: Context, person: Person) -> Iterator[Refusal]:
    """Why a person may not take the station's duty."""
    name = person.name
    if occasion := assurance_due(ctx, person):
        message = {
            "joining": _("{name} has not signed the assurance register of this station.", name=name),
            "rules-changed": _("The station's rules have changed since {name} gave an assurance.", name=name),
            "absence": _("{name} has been away 15 days or more, and must give a fresh assurance.", name=name),
        }[occasion]
        yield Refusal("assurance-due", ctx.station.cite("assurance", "SR 5.01.02"), message)
    if (until := ctx.state[Fitness].certified_until.get(person.username)) is None:
        message = _("The in-charge or an inspector has yet to enter a certificate of competency for {name}.", name=name)
        yield Refusal("no-certificate", COMPETENCY_RULE, message)
    elif until < today(ctx):
        message = _("The certificate of competency of {name} ran out on {day}.", name=name, day=f"{until:%d-%m-%Y}")
        yield Refusal("certificate-expired", COMPETENCY_RULE, message)


def _assure(ctx: Context, person: Person, *, with_pin: bool = False) -> None:
    post = person.post.english if isinstance(person.post, Text) else person.post
    occasion = assurance_due(ctx, person) or "renewal"
    ctx.record(AssuranceGiven(person.name, post, "C", occasion, ctx.state[InForce].number, person.username, with_pin))


class SignAssurance(Request):
    """Declare that you have read the station's working rules, as they now stand, and understood them."""

    NAME = "sign-assurance"
    TITLE = _("Sign my assurance")
    MENU = STAFF_MENU
    BY = STATION_MASTERS

    understood: Annotated[bool, Label(_("I have read the Station Working Rules in force, and understood them"))] = True

    def signer(self, ctx: Context) -> Person | None:
        return ctx.actor

    def carry_out(self, ctx: Context) -> None:
        if person := self.signer(ctx):
            _assure(ctx, person, with_pin=person != ctx.actor)


class TakeAssurance(SignAssurance):
    """Another station master signs their assurance at this screen, with their PIN."""

    NAME = "take-assurance"
    TITLE = _("Take a reliever's assurance")
    COSIGNED_BY = STATION_MASTERS

    def signer(self, ctx: Context) -> Person | None:
        return ctx.cosigner


@rule(SignAssurance)
def rules_are_understood(ctx: Context, action: SignAssurance) -> Iterator[Refusal]:
    if not action.understood:
        message = _("An assurance is given only once the rules have been read and understood.")
        yield Refusal("not-understood", ctx.station.cite("assurance", "SR 5.01.02"), message)


class RecordAssurance(Fact):
    """Witness the assurance of a member of staff who has no account, such as a pointsman."""

    NAME = "record-assurance"
    TITLE = _("Witness an assurance of other staff")
    MENU = STAFF_MENU
    BY = STATION_MASTERS

    name: Annotated[Name, Label(_("Name"))]
    post: Annotated[Name, Label(_("Post"))]
    group: Annotated[Name, OneOf(lambda ctx: GROUPS), Label(_("Part of the register"))] = "D"
    occasion: Annotated[Occasion, OneOf(lambda ctx: OCCASIONS), Label(_("Occasion"))] = "joining"

    def carry_out(self, ctx: Context) -> None:
        ctx.record(AssuranceGiven(self.name, self.post, self.group, self.occasion, ctx.state[InForce].number))


def names_of_station_masters(ctx: Context) -> dict[str, Text | str]:
    return {username: person.name for username, person in station_masters(ctx).items()}


class RecordCompetency(Request):
    """Enter a station master's certificate of competency. It replaces the one entered before."""

    NAME = "record-competency"
    TITLE = _("Enter a certificate of competency")
    MENU = STAFF_MENU
    BY = REVIEWERS | {Role.IN_CHARGE}

    holder: Annotated[Name, OneOf(names_of_station_masters), Label(_("Holder"))]
    number: Annotated[Name, Label(_("Certificate number"))]
    valid_until: Annotated[date, AnyDigits, Label(_("Valid until"))]
    issued_by: Annotated[Name | None, Label(_("Issued by"))] = None

    def carry_out(self, ctx: Context) -> None:
        if not 2000 <= self.valid_until.year <= 2200:
            raise Malformed("valid_until", _("The year must be from 2000 to 2200."))
        holder = station_masters(ctx)[self.holder]
        ctx.record(CompetencyCertified(holder, self.number, self.issued_by or "", self.valid_until))


@rule(StartDuty)
def starter_is_fit(ctx: Context, action: StartDuty) -> Iterator[Refusal]:
    if ctx.actor:
        yield from unfit(ctx, ctx.actor)


@raises_alarms("assurance-due", "competency")
def fitness_alarms(ctx: Context) -> Iterator[Alarm]:
    """For whoever holds the duty; or, while nobody does, for the station master who is looking."""
    person = ctx.state[Duty].holder or ctx.actor
    if person is None or person.role not in STATION_MASTERS:
        return
    for reason in unfit(ctx, person):
        if reason.code == "assurance-due":
            step = Step(SignAssurance, _("Sign"), asks=("understood",)) if person == ctx.actor else None
            yield Alarm("assurance-due", _("Fresh assurance due"), rule=reason.rule, step=step)
        else:
            step = Step(RecordCompetency, _("Enter it"), {"holder": person.username}, asks=("*",))
            yield Alarm("competency", _("No valid certificate of competency"), rule=reason.rule, step=step)


@open_items.add
def holder_is_unfit(ctx: Context) -> Iterator[OpenItem]:
    if holder := ctx.state[Duty].holder:
        yield from (OpenItem(_("Staff"), reason.message, abnormal=True) for reason in unfit(ctx, holder))
