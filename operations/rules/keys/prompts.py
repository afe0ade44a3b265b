"""What the desk, the handover and the API show of keys and crank handles."""

from collections.abc import Iterator
from typing import Any

from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms, state_views
from operations.rules.failures.gear import title_of
from operations.rules.failures.state import fault_of
from operations.rules.fields import MAX_TEXT
from operations.rules.interlocking.queries import routes_locking
from operations.rules.keys.clamping import PILOTING, ClampPoints
from operations.rules.keys.crank_handles import CRANK_HANDLE, CrankPoint, ReturnCrankHandle, TakeCrankHandle, points_of
from operations.rules.keys.custody import GiveKey, ReturnKey, key_named, non_interlocked
from operations.rules.keys.state import Clamp, Keys, Whereabouts, handle_status, handles_out
from operations.rules.timers import timer
from stations.words import Text, _, book_time


def whereabouts(ctx: Context) -> dict[str, Whereabouts]:
    """Where each crank handle and key is, by name."""
    handles = ctx.station.yard.crank_handles if ctx.station.yard else ()
    found = {handle.name: handle_status(ctx.state, handle.name) for handle in handles}
    for key in ctx.station.keys:
        found[key.name] = "out" if key.name in ctx.state[Keys].loans else "in"
    return found


def is_locked(ctx: Context, handle: str) -> bool:
    return any(routes_locking(ctx, point) for point in points_of(ctx, handle))


def to_take(ctx: Context, handle: str) -> dict[str, str]:
    """The fields for taking a handle out. If one of its points has failed, that is the reason."""
    faults = (fault_of(ctx.state, point) for point in points_of(ctx, handle))
    reasons = (f"{title_of(ctx, fault.gear).english}: {fault.reason}" for fault in faults if fault and fault.reason)
    reason = next(reasons, None)
    return {"handle": handle, "reason": reason[:MAX_TEXT]} if reason else {"handle": handle}


def steps_for_handle(ctx: Context, handle: str, point: str = "") -> Iterator[Step]:
    """What may be done with a crank handle, the likeliest first. ``point`` is the one whose menu they are for."""
    fields, status = {"handle": handle}, handle_status(ctx.state, handle)
    if status == "releasing":
        yield Step(ReturnCrankHandle, _("Cancel release"), fields)
    elif status == "out":
        lent = ctx.state[Keys].handles[handle].lent
        label = ReturnCrankHandle.TITLE if point else _("Returned")
        yield Step(ReturnCrankHandle, label, fields, asks=("remarks",) if lent else ())
        yield Step(ClampPoints, _("Clamp for a train"), asks=("line",))
        yield Step(CrankPoint, _("Set a point"), {"point": point or points_of(ctx, handle)[0]})
    elif is_locked(ctx, handle) and ctx.station.crank_handle_working.emergency_release:
        yield Step(
            TakeCrankHandle, _("Emergency release"), {**to_take(ctx, handle), "emergency": True}, asks=("reason",)
        )
    else:
        yield Step(TakeCrankHandle, _("Take out"), to_take(ctx, handle), asks=("reason",))
        if any((f := fault_of(ctx.state, point)) and f.stage == "disconnected" for point in points_of(ctx, handle)):
            yield Step(TakeCrankHandle, _("Give to signal staff"), {**fields, "to_maintainer": True})


def step_for_key(ctx: Context, key: str) -> Step:
    if key in ctx.state[Keys].loans:
        return Step(ReturnKey, _("Returned"), {"key": key})
    overhead = key_named(ctx.station, key).kind == "overhead-switch"
    return Step(GiveKey, _("Give"), {"key": key}, asks=() if overhead else ("interferes",))


def clamped(clamp: Clamp) -> Text:
    points = ", ".join(point for point, _lie in clamp.points)
    return _("Points {points} clamped for {train}", points=points, train=clamp.train)


@raises_alarms("crank-handle-out", "crank-handle-release", "key-out", "non-interlocked")
def key_alarms(ctx: Context) -> Iterator[Alarm]:
    if any(non_interlocked(ctx)):
        step = Step(ClampPoints, _("Clamp"), asks=("line",)) if ctx.station.yard else None
        yield Alarm("non-interlocked", _("Non-interlocked: pilot every train"), "danger", PILOTING, step=step)
    for use in handles_out(ctx.state):
        if running := timer(ctx.state, CRANK_HANDLE, use.handle):
            yield Alarm("crank-handle-release", _("Releasing {handle}", handle=use.handle), until=running.due)
        else:
            text = _("{handle} out since {time}", handle=use.handle, time=book_time(use.since))
            step = next(steps_for_handle(ctx, use.handle))
            yield Alarm("crank-handle-out", text, rule=ctx.station.cite("crank-handle"), step=step)
    for loan in ctx.state[Keys].loans.values():
        text = _("{key} key out since {time}", key=key_named(ctx.station, loan.key).title, time=book_time(loan.since))
        yield Alarm("key-out", text, step=step_for_key(ctx, loan.key))


@open_items.add
def keys_left_out(ctx: Context) -> Iterator[OpenItem]:
    topic = _("Keys")
    for use in handles_out(ctx.state):
        text = _("Crank handle {handle} is out, since {time}", handle=use.handle, time=book_time(use.since))
        yield OpenItem(topic, text, abnormal=True)
    for loan in ctx.state[Keys].loans.values():
        key = key_named(ctx.station, loan.key).title
        yield OpenItem(
            topic, _("{key} key with {name} since {time}", key=key, name=loan.to, time=book_time(loan.since))
        )
    yield from (OpenItem(topic, refusal.message, abnormal=True) for refusal in non_interlocked(ctx))
    yield from (OpenItem(topic, clamped(clamp)) for clamp in ctx.state[Keys].clamps)


@state_views.add
def keys_view(ctx: Context) -> Iterator[tuple[str, Any]]:
    yield "keys", whereabouts(ctx)
    yield "non_interlocked", any(non_interlocked(ctx))
