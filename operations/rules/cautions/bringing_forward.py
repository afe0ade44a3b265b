"""What happens to the register by itself: Monday's bringing forward, January's numbers, and periods that end."""

import math
from dataclasses import replace
from datetime import datetime, time, timedelta

from operations.rules.actions import after, upkeep
from operations.rules.cautions.state import CautionEnded, Cautions, CautionsBroughtForward, CautionsCountersigned
from operations.rules.context import Context
from operations.rules.duty import DutyTaken
from operations.rules.timers import on_timer, start_timer, stop_timer, timer
from stations.words import IST

TIMER = ("cautions", "register")


def last_monday(moment: datetime) -> datetime:
    day = moment.astimezone(IST).date()
    return datetime.combine(day - timedelta(days=day.weekday()), time(), IST)


def _new_year(year: int) -> datetime:
    return datetime(year, 1, 1, tzinfo=IST)


@upkeep
def the_register_keeps_its_appointments(ctx: Context) -> None:
    held = ctx.state[Cautions]
    if not (held.restrictions and held.reviewed):
        stop_timer(ctx, *TIMER)
        return
    ends = [each.terms.until for each in held.restrictions if each.terms.until]
    due = max(ctx.now, min(last_monday(held.reviewed) + timedelta(days=7), _new_year(held.year + 1), *ends))
    running = timer(ctx.state, *TIMER)
    if running is None or running.due > due + timedelta(seconds=1):
        start_timer(ctx, *TIMER, math.ceil((due - ctx.now).total_seconds()))


@on_timer(TIMER[0])
def bring_up_to_date(ctx: Context, subject: str) -> None:
    """After any time out of service, one renumbering and the latest Monday put the register right."""
    for each in ctx.state[Cautions].restrictions:
        if each.terms.until and each.terms.until <= ctx.now:
            ctx.record(CautionEnded(each, lapsed=True))
    held, year, monday = ctx.state[Cautions], ctx.now.astimezone(IST).year, last_monday(ctx.now)
    if held.restrictions and held.year < year:
        renumbered = tuple(replace(each, serial=n, page=each.page + 1) for n, each in enumerate(held.restrictions, 1))
        old = tuple(f"{each.serial}/{held.year}" for each in held.restrictions)
        ctx.record(CautionsBroughtForward(_new_year(year), renumbered, year, old))
        held = ctx.state[Cautions]
    if held.restrictions and held.reviewed and held.reviewed < monday:
        ctx.record(CautionsBroughtForward(monday, tuple(replace(r, page=r.page + 1) for r in held.restrictions)))


@after(DutyTaken)
def the_reliever_countersigns(ctx: Context, event: DutyTaken) -> None:
    if event.relieving and (held := ctx.state[Cautions].restrictions):
        ctx.record(CautionsCountersigned(tuple(each.serial for each in held)))
