"""The complete arrival register, T/1410: the train manager's word that the whole train has come in."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Annotated, Literal

from operations.rules.actions import Fact, after, rule
from operations.rules.axle_counters.state import outages
from operations.rules.block.events import TrainReachedStation
from operations.rules.block.fields import BLOCK_MENU, KnownTrain
from operations.rules.block.state import passages
from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms
from operations.rules.events import Event, event
from operations.rules.fields import Label, Name
from operations.rules.refusals import Refusal
from operations.rules.state import State, part, without
from stations.words import _

Cause = Literal["in-parts", "axle-counter", "private-siding", "other"]
RULE = "SR 6.09.02"


@dataclass(frozen=True, slots=True)
class Awaited:
    serial: int
    complete: bool


@part("complete-arrival")
class Certificates:
    serial: int = 0
    awaited: dict[str, Awaited] = field(default_factory=dict)


@event("arrival-certificate-due")
class CertificateDue(Event):
    serial: int
    train: str
    came_from: str
    line: str
    cause: Cause
    complete: bool

    def apply(self, state: State, at: datetime) -> State:
        awaited = {**state[Certificates].awaited, self.train: Awaited(self.serial, self.complete)}
        return state.put(Certificates(self.serial, awaited))


@event("last-portion-arrived")
class LastPortionArrived(Event):
    serial: int
    train: str

    def apply(self, state: State, at: datetime) -> State:
        awaited = {**state[Certificates].awaited, self.train: Awaited(self.serial, True)}
        return state.change(Certificates, awaited=awaited)


@event("complete-arrival-certified")
class ArrivalCertified(Event):
    serial: int
    train: str
    signed_by: str
    last_vehicle: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Certificates, awaited=without(state[Certificates].awaited, self.train))


def await_certificate(ctx: Context, train: str, came_from: str, line: str, cause: Cause, *, complete: bool) -> None:
    ctx.record(CertificateDue(ctx.state[Certificates].serial + 1, train, came_from, line, cause, complete))


def _not_proved(ctx: Context, event: TrainReachedStation) -> bool:
    """Whether the axle counter of the line that the train came by has failed."""
    return any(each.portion != "ibs-passed" for each in outages(ctx.state, event.neighbour, event.way))


@after(TrainReachedStation)
def arrival_needs_a_certificate(ctx: Context, event: TrainReachedStation) -> None:
    """A train that runs through is judged by its last vehicle indicator instead (SR 4.16.05)."""
    if not event.here:
        return
    awaited = ctx.state[Certificates].awaited.get(event.train)
    if awaited and not awaited.complete:
        if event.complete:
            ctx.record(LastPortionArrived(awaited.serial, event.train))
    elif not event.ran_through and (not event.complete or _not_proved(ctx, event)):
        cause: Cause = "axle-counter" if event.complete else "in-parts"
        await_certificate(ctx, event.train, ctx.name_of(event.neighbour), event.line, cause, complete=event.complete)


class SignCompleteArrival(Fact):
    """The train manager certifies that the train has arrived complete."""

    NAME = "sign-complete-arrival"
    TITLE = _("Complete arrival certificate, T/1410")
    MENU = BLOCK_MENU

    train: KnownTrain
    signed_by: Annotated[Name, Label(_("Train manager or other person who certifies it"))]
    last_vehicle: Annotated[Name | None, Label(_("Number of the last vehicle"))] = None

    def carry_out(self, ctx: Context) -> None:
        if self.train not in ctx.state[Certificates].awaited:
            await_certificate(ctx, self.train, "", "", "other", complete=True)
        serial = ctx.state[Certificates].awaited[self.train].serial
        ctx.record(ArrivalCertified(serial, self.train, self.signed_by, self.last_vehicle or ""))


@rule(SignCompleteArrival)
def last_portion_is_in(ctx: Context, action: SignCompleteArrival) -> Iterator[Refusal]:
    coming = (p for _code, p in passages(ctx.state) if p.train == action.train and p.way == "coming")
    if any(not passage.arrived_complete for passage in coming):
        message = _("Train {train} is certified complete, but is not entered as arrived complete.", train=action.train)
        yield Refusal("not-complete", RULE, message)


@raises_alarms("complete-arrival-due")
def certificates_to_take(ctx: Context) -> Iterator[Alarm]:
    """The latest only, so that a long failure does not fill the desk. The handover lists them all."""
    ready = [train for train, awaited in ctx.state[Certificates].awaited.items() if awaited.complete]
    for train in ready[-1:]:
        step = Step(SignCompleteArrival, _("Sign"), {"train": train}, asks=("*",))
        yield Alarm("complete-arrival-due", _("T/1410 due for {train}", train=train), rule=RULE, step=step)


@open_items.add
def certificates_not_taken(ctx: Context) -> Iterator[OpenItem]:
    for train in ctx.state[Certificates].awaited:
        yield OpenItem(_("Complete arrival"), _("T/1410 is not signed for {train}", train=train))
