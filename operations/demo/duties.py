"""The staff's work apart from trains: the routine, the change of shift, and putting right what was left broken."""

from collections.abc import Iterator

from operations.demo.traffic import Traffic
from operations.rules.abnormal.communication import CommunicationRestored
from operations.rules.abnormal.prompts import steps_at_an_obstruction
from operations.rules.abnormal.state import working
from operations.rules.actions import Action
from operations.rules.axle_counters.prompts import steps_for as reset_steps
from operations.rules.axle_counters.state import AxleCounters
from operations.rules.context import Context
from operations.rules.counters.readings import expected_readings
from operations.rules.engine import why_not
from operations.rules.failures.memos import GearTested, Reconnect
from operations.rules.failures.state import Faults
from operations.rules.handover.charge import HandOver, TakeOver
from operations.rules.handover.fitness import SignAssurance, assurance_due
from operations.rules.handover.routine import routine_duties
from operations.rules.interlocking.lines import UnblockLine
from operations.rules.interlocking.state import Interlocking
from operations.rules.keys.crank_handles import ReturnCrankHandle
from operations.rules.keys.custody import ReturnKey
from operations.rules.keys.state import Keys, handles_out
from operations.simulator.tidying import taken
from stations.roles import STATION_MASTERS


def keep_routine(traffic: Traffic, code: str) -> None:
    """Renew any assurance that has lapsed, and do the routine duties that are due."""
    ctx = traffic.look(code)
    for user in traffic.users.values():
        if user.station_id == code and user.role in STATION_MASTERS and assurance_due(ctx, user.person):
            traffic.act(code, user, SignAssurance())
    for duty in routine_duties(ctx):
        by = traffic.account("ic", code) if duty.step.action.BY else traffic.on_duty(ctx)
        for action in taken(duty.step) if duty.due else ():
            if by and not why_not(ctx, action) and not action.needs_cosigner(ctx):
                traffic.act(code, by, action)


def change_shift(traffic: Traffic, code: str, post: str) -> None:
    ctx, reliever = traffic.look(code), traffic.account(post, code)
    if reliever and (holder := traffic.on_duty(ctx)) != reliever:
        traffic.act(code, holder, HandOver(to=reliever.username))
        traffic.act(code, reliever, TakeOver(counters=expected_readings(ctx)))


def _repairs(ctx: Context) -> Iterator[Action]:
    yield from (ReturnCrankHandle(handle=use.handle) for use in handles_out(ctx.state))
    yield from (ReturnKey(key=key) for key in ctx.state[Keys].loans)
    yield from (UnblockLine(line=line) for line, _reason in ctx.state[Interlocking].blocked)
    for outage in ctx.state[AxleCounters].outages:
        if not outage.reset_here:
            yield from taken(next(reset_steps(ctx, outage)))
    for fault in ctx.state[Faults].open:
        if fault.stage == "reconnected":
            yield GearTested(gear=fault.gear)
        elif not fault.resettable:
            yield Reconnect(gear=fault.gear, memo=f"R/{fault.serial}")
    for neighbour in ctx.station.sections:
        if working(ctx, neighbour).failed:
            yield CommunicationRestored(neighbour=neighbour)
        for step in steps_at_an_obstruction(ctx, neighbour):
            if step.action.NAME == "propose-normal-working" and not working(ctx, neighbour).proposal:
                yield from taken(step, certificate=f"PW/{ctx.now:%d%m}")


def repair(traffic: Traffic, code: str) -> None:
    """Take one step towards normal working, with the maintainer where a second signature is needed."""
    ctx = traffic.look(code)
    if (user := traffic.on_duty(ctx)) and (action := next((a for a in _repairs(ctx) if not why_not(ctx, a)), None)):
        traffic.act(code, user, action, traffic.account("esm", code) if action.needs_cosigner(ctx) else None)
