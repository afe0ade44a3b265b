"""Who holds a station's duty, and so who may act there."""

from collections.abc import Iterator
from datetime import datetime

from operations.rules.actions import Action, Request, rule
from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.refusals import Refusal
from operations.rules.state import State, part
from stations.roles import STATION_MASTERS, Person
from stations.words import _


@part("duty")
class Duty:
    holder: Person | None = None
    since: datetime | None = None


@event("duty-taken")
class DutyTaken(Event):
    by: Person
    relieving: Person | None = None

    def apply(self, state: State, at: datetime) -> State:
        return state.put(Duty(self.by, at))


class StartDuty(Request):
    """Take the duty of a station that nobody holds."""

    NAME = "start-duty"
    TITLE = _("Start duty")
    BY = STATION_MASTERS

    def carry_out(self, ctx: Context) -> None:
        if ctx.actor:
            ctx.record(DutyTaken(ctx.actor))


@rule(StartDuty)
def nobody_is_on_duty(ctx: Context, action: StartDuty) -> Iterator[Refusal]:
    if holder := ctx.state[Duty].holder:
        yield Refusal("duty-held", "", _("{name} is on duty, and must hand over first.", name=holder.name))


def holds_duty(state: State, person: Person | None) -> bool:
    holder = state[Duty].holder
    return bool(holder and person and holder.username == person.username and person.role in STATION_MASTERS)


def wrong_actor(ctx: Context, action: type[Action]) -> Iterator[Refusal]:
    """Why the action is not the actor's to take. The service has already checked that the station is theirs."""
    if ctx.actor is None:
        return
    if action.BY is None and not holds_duty(ctx.state, ctx.actor):
        yield Refusal("not-on-duty", "", _("Only the station master on duty works the station."))
    elif action.BY is not None and ctx.actor.role not in action.BY:
        yield Refusal("wrong-post", "", _("This is not a duty of your post."))


def wrong_cosigner(ctx: Context, action: Action) -> Iterator[Refusal]:
    if ctx.cosigner is None:
        if ctx.actor and action.needs_cosigner(ctx):
            yield Refusal("cosigner-missing", "", _("A second person must sign this with their own PIN."))
    elif ctx.actor and ctx.cosigner.username == ctx.actor.username:
        yield Refusal("own-countersignature", "", _("Nobody countersigns their own act."))
    elif ctx.cosigner.role not in action.COSIGNED_BY:
        yield Refusal("wrong-cosigner", "", _("{name} does not hold a post that signs this.", name=ctx.cosigner.name))
