"""Failures of the station's power supplies."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated

from operations.rules.actions import Fact
from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms
from operations.rules.events import Event, event
from operations.rules.fields import Label, Name, OneOf
from operations.rules.interlocking.hooks import signal_bars
from operations.rules.notes import note_in_diary
from operations.rules.refusals import Refusal
from operations.rules.state import State, part, without
from operations.rules.station_books.common import STATION_MENU, Remarks, note_in_red
from stations.words import Text, _
from stations.yard.gear import Route

SUPPLIES: dict[str, Text] = {
    "at": _("Catenary (AT) supply"),
    "up-at": _("Up AT supply"),
    "down-at": _("Down AT supply"),
    "local": _("Local supply"),
    "generator": _("Generator"),
    "ips": _("Integrated power supply"),
}
STEPS: dict[str, Text] = {
    "power-staff-told": _("Traction power controller or electrical staff told"),
    "signal-staff-told": _("Signal staff told"),
    "attended": _("Staff have attended"),
}
Steps = Annotated[tuple[Name, ...], OneOf(lambda ctx: STEPS), Label(_("Done now"))]


@dataclass(frozen=True, slots=True)
class Outage:
    serial: int
    signals_dark: bool = False
    done: tuple[str, ...] = ()

    @property
    def untold(self) -> bool:
        return not {"power-staff-told", "signal-staff-told"} <= {*self.done}


@part("power-supply")
class Power:
    serial: int = 0
    failed: dict[str, Outage] = field(default_factory=dict)


@event("power-failed")
class SupplyFailed(Event):
    serial: int
    supply: str

    def apply(self, state: State, at: datetime) -> State:
        return state.put(Power(self.serial, {**state[Power].failed, self.supply: Outage(self.serial)}))


@event("power-failure-followed-up")
class OutageFollowedUp(Event):
    serial: int
    supply: str
    done: tuple[str, ...]
    #: None if this says nothing new of the signals.
    signals_dark: bool | None
    remarks: str

    def apply(self, state: State, at: datetime) -> State:
        before = state[Power].failed[self.supply]
        dark = before.signals_dark if self.signals_dark is None else self.signals_dark
        after = replace(before, done=before.done + self.done, signals_dark=dark)
        return state.change(Power, failed={**state[Power].failed, self.supply: after})


@event("power-restored")
class SupplyRestored(Event):
    serial: int
    supply: str
    remarks: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Power, failed=without(state[Power].failed, self.supply))


def _follow_up(ctx: Context, supply: str, done: tuple[str, ...], dark: bool | None, remarks: str | None) -> None:
    outage = ctx.state[Power].failed[supply]
    new = tuple(step for step in STEPS if step in done and step not in outage.done)
    change = None if dark == outage.signals_dark else dark
    if new or remarks or change is not None:
        ctx.record(OutageFollowedUp(outage.serial, supply, new, change, remarks or ""))
    if change is not None:
        note_in_red(ctx, _("Signals dark, and treated as defective") if change else _("Signals lit again"))


class PowerFailed(Fact):
    """A supply has failed. Signals that have no light are treated as defective."""

    NAME = "power-failed"
    TITLE = _("Power failed")
    MENU = STATION_MENU

    supply: Annotated[Name, OneOf(lambda ctx: SUPPLIES), Label(_("Supply"))] = "at"
    signals_dark: Annotated[bool, Label(_("The signals have no light"))] = False
    done: Steps = ()
    remarks: Remarks = None

    def carry_out(self, ctx: Context) -> None:
        if self.supply not in ctx.state[Power].failed:
            ctx.record(SupplyFailed(ctx.state[Power].serial + 1, self.supply))
            note_in_diary(ctx, _("{supply} failed", supply=SUPPLIES[self.supply]))
        _follow_up(ctx, self.supply, self.done, self.signals_dark or None, self.remarks)


class DuringOutage(Fact):
    MENU = STATION_MENU

    supply: Annotated[
        Name, OneOf(lambda ctx: {name: SUPPLIES[name] for name in ctx.state[Power].failed}), Label(_("Supply"))
    ]

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.state[Power].failed)


class FollowUpPowerFailure(DuringOutage):
    """Record who has been told of a failure, who has attended, or that a standby supply has lit the signals."""

    NAME = "follow-up-power-failure"
    TITLE = _("Follow up a power failure")

    done: Steps = ()
    signals_lit: Annotated[bool, Label(_("A standby supply has lit the signals again"))] = False
    remarks: Remarks = None

    def carry_out(self, ctx: Context) -> None:
        _follow_up(ctx, self.supply, self.done, False if self.signals_lit else None, self.remarks)


class PowerRestored(DuringOutage):
    """A failed supply is back."""

    NAME = "power-restored"
    TITLE = _("Power restored")

    remarks: Remarks = None

    def carry_out(self, ctx: Context) -> None:
        _follow_up(ctx, self.supply, (), False, None)
        ctx.record(SupplyRestored(ctx.state[Power].failed[self.supply].serial, self.supply, self.remarks or ""))
        note_in_diary(ctx, _("{supply} restored", supply=SUPPLIES[self.supply]))


@signal_bars.add
def signals_are_lit(ctx: Context, route: Route) -> Iterator[Refusal]:
    if any(outage.signals_dark for outage in ctx.state[Power].failed.values()):
        yield Refusal("signals-dark", "GR 3.68", _("The signals have no light, and are treated as defective."))


@raises_alarms("power-failure")
def outages_that_need_the_station_master(ctx: Context) -> Iterator[Alarm]:
    for supply, outage in ctx.state[Power].failed.items():
        step = Step(FollowUpPowerFailure, _("Follow up"), {"supply": supply}, asks=("*",))
        if outage.signals_dark:
            yield Alarm("power-failure", _("No power: signals dark"), "danger", "GR 3.68", step=step)
        elif outage.untold:
            yield Alarm("power-failure", _("{supply} failed: tell staff", supply=SUPPLIES[supply]), step=step)


@open_items.add
def supplies_that_are_off(ctx: Context) -> Iterator[OpenItem]:
    for supply, outage in ctx.state[Power].failed.items():
        yield OpenItem(_("Power"), _("{supply} failed", supply=SUPPLIES[supply]), abnormal=outage.signals_dark)
