"""Routine duties: signal lights and power each shift, the clock at 16:00, and the in-charge's daily signature."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from typing import Annotated

from pydantic import Field

from operations.rules.actions import Fact, Hook, Request
from operations.rules.context import Context, Setting
from operations.rules.display import Alarm, Step, raises_alarms
from operations.rules.duty import Duty, wrong_actor
from operations.rules.events import Event, event
from operations.rules.fields import AnyDigits, Label, Prose
from operations.rules.handover.fitness import STAFF_MENU
from operations.rules.notes import note_in_diary, note_in_tsr
from operations.rules.state import State, part
from stations.roles import Role
from stations.words import IST, Text, _

CLOCK_CHECK = time(16)

DUTIES: dict[str, Text] = {
    "lights-and-power": _("Signal lights and power supply"),
    "clock": _("Clock check at 16:00"),
    "daily-signature": _("In-charge's daily signature"),
}

Remarks = Annotated[Prose | None, Label(_("Remarks"))]


@part("routine")
class Routine:
    last_done: dict[str, datetime] = field(default_factory=dict)


@event("routine-duty-done")
class RoutineDone(Event):
    duty: str
    finding: str
    in_order: bool
    remarks: str

    def apply(self, state: State, at: datetime) -> State:
        done = state[Routine].last_done
        return state.put(Routine({**done, self.duty: max(at, done.get(self.duty, at))}))


class CheckLightsAndPower(Fact):
    """Record this shift's check of the signal lights and the power supplies."""

    NAME = "check-lights-and-power"
    TITLE = _("Check signal lights and power")
    MENU = STAFF_MENU

    lights: Annotated[bool, Label(_("Every signal light is burning brightly, and control has been told"))] = True
    power: Annotated[bool, Label(_("Every power supply is available"))] = True
    remarks: Remarks = None

    def carry_out(self, ctx: Context) -> None:
        findings = (
            _("Signal lights checked: all burning") if self.lights else _("Signal lights checked: not all burning"),
            _("Power checked: every supply available") if self.power else _("Power checked: a supply is not available"),
        )
        found = "; ".join(finding.english for finding in findings)
        ctx.record(RoutineDone("lights-and-power", found, self.lights and self.power, self.remarks or ""))
        for finding in findings:
            note_in_diary(ctx, finding)


class CheckClock(Fact):
    """Record the daily comparison of the station clock with control."""

    NAME = "check-clock"
    TITLE = _("Check the clock with control")
    MENU = STAFF_MENU

    minutes_fast: Annotated[
        int, Field(ge=-720, le=720), AnyDigits, Label(_("Minutes fast, or slow with a minus sign"))
    ] = 0

    def carry_out(self, ctx: Context) -> None:
        if self.minutes_fast > 0:
            finding = _("Clock checked with control: {minutes} min fast", minutes=self.minutes_fast)
        elif self.minutes_fast < 0:
            finding = _("Clock checked with control: {minutes} min slow", minutes=-self.minutes_fast)
        else:
            finding = _("Clock checked with control: right")
        ctx.record(RoutineDone("clock", finding.english, not self.minutes_fast, ""))
        note_in_tsr(ctx, finding)


class SignDaily(Request):
    """The in-charge has gone through the Train Signal Register, and signs it for the day."""

    NAME = "sign-daily"
    TITLE = _("Sign the TSR for the day")
    MENU = STAFF_MENU
    BY = frozenset({Role.IN_CHARGE})

    remarks: Remarks = None

    def carry_out(self, ctx: Context) -> None:
        finding = _("Checked and signed by the in-charge, {name}", name=ctx.actor.name if ctx.actor else "")
        ctx.record(RoutineDone("daily-signature", finding.english, True, self.remarks or ""))
        note_in_tsr(ctx, finding)


@dataclass(frozen=True)
class RoutineDuty:
    title: Text
    often: Text
    last_done: datetime | None
    due: bool
    step: Step


routine_duties: Hook[[Context], RoutineDuty] = Hook()


@routine_duties.add
def each_shift_and_day(ctx: Context) -> Iterator[RoutineDuty]:
    now, shift = ctx.now.astimezone(IST), ctx.state[Duty].since
    if shift is None:
        return
    midnight, four = (datetime.combine(now.date(), at, IST) for at in (time(), CLOCK_CHECK))
    # A clock check that was missed stays due for the rest of the shift in which it fell.
    missed = four - timedelta(days=1)
    clock_from = four if now >= four else missed if shift <= missed else None
    for name, often, due_from, step in (
        ("lights-and-power", _("Each shift"), shift, Step(CheckLightsAndPower, _("Check lights"), asks=("*",))),
        ("clock", _("Daily"), clock_from, Step(CheckClock, _("Check the clock"), asks=("*",))),
        ("daily-signature", _("Daily"), midnight, Step(SignDaily, _("Sign the TSR"), asks=("*",))),
    ):
        done = ctx.state[Routine].last_done.get(name)
        due = due_from is not None and (done is None or done < due_from)
        yield RoutineDuty(DUTIES[name], often, done, due, step)


@raises_alarms("routine-duties")
def one_prompt(ctx: Context) -> Iterator[Alarm]:
    """One prompt however many duties are due, and only for those that are the viewer's own."""
    due = [duty.step for duty in routine_duties(ctx) if duty.due]
    viewer = Context(ctx.station, ctx.state, ctx.now, Setting(ctx.actor or ctx.state[Duty].holder))
    own = [step for step in due if not any(wrong_actor(viewer, step.action))]
    if own:
        yield Alarm("routine-duties", _("Routine: {count} due", count=len(own)), "notice", step=own[0])
