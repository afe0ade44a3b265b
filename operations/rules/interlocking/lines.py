"""Line blocks, and the alarm when the points still lead to a line on which a train has arrived."""

from collections.abc import Iterator

from operations.rules.actions import Request, rule, upkeep
from operations.rules.context import Context
from operations.rules.fields import Reason
from operations.rules.interlocking.fields import LineName, OnYard
from operations.rules.interlocking.locking import POINT_ALARM
from operations.rules.interlocking.queries import line_is_blocked, line_is_occupied, locks, position, the_yard
from operations.rules.interlocking.state import Interlocking, LineBlocked, LineUnblocked, LineWatched
from operations.rules.notes import note_in_diary, note_in_tsr
from operations.rules.refusals import Refusal
from operations.rules.timers import stop_timer, timer
from stations.words import Text, _


def _write(ctx: Context, text: Text) -> None:
    note_in_tsr(ctx, text, red=True)
    note_in_diary(ctx, text)


class BlockLine(OnYard, Request):
    """Put the reminder collar on a line. Any signal that is off for it goes back, but a calling-on signal."""

    NAME = "block-line"
    TITLE = _("Block a line")

    line: LineName
    reason: Reason

    def carry_out(self, ctx: Context) -> None:
        ctx.record(LineBlocked(self.line, self.reason))
        _write(ctx, _("Line {line} blocked: {reason}", line=self.line, reason=self.reason))


class UnblockLine(OnYard, Request):
    """Take the reminder collar off a line."""

    NAME = "unblock-line"
    TITLE = _("Unblock a line")

    line: LineName

    def carry_out(self, ctx: Context) -> None:
        ctx.record(LineUnblocked(self.line))
        _write(ctx, _("Line {line} unblocked", line=self.line))


@rule(BlockLine)
def line_is_not_yet_blocked(ctx: Context, action: BlockLine) -> Iterator[Refusal]:
    if line_is_blocked(ctx, action.line):
        yield Refusal("line-blocked", "", _("Line {line} is already blocked.", line=action.line))


@rule(UnblockLine)
def line_was_blocked(ctx: Context, action: UnblockLine) -> Iterator[Refusal]:
    if not line_is_blocked(ctx, action.line):
        yield Refusal("line-not-blocked", "", _("Line {line} is not blocked.", line=action.line))


@upkeep
def an_empty_line_is_not_watched(ctx: Context) -> None:
    for line in ctx.state[Interlocking].watched:
        if not line_is_occupied(ctx, line):
            stop_timer(ctx, POINT_ALARM, line)
            ctx.record(LineWatched(line, False))


def signals_leading_to(ctx: Context, line: str) -> Iterator[str]:
    """The home signals from which the points lead to a line, although they could lead to a clear one."""
    yard = the_yard(ctx)
    for signal, routes in yard.routes_from.items():
        own = next((route for route in routes if route.kind == "home" and route.line == line), None)
        if own is None:
            continue
        facing = {point: lie for step in own.steps[: own.throat] for point, lie in step.points}
        free = [r for r in routes if r.line and not line_is_occupied(ctx, r.line) and not line_is_blocked(ctx, r.line)]
        choosing = {point for route in routes for point, lie in route.points.items() if facing.get(point, lie) != lie}
        if free and all(position(ctx, point) == facing[point] for point in choosing):
            yield signal


def lines_unprotected(ctx: Context) -> Iterator[str]:
    """Lines on which a train has stood past the delay, with the points not set against it and no move signalled."""
    for line in ctx.state[Interlocking].watched:
        moving = any(lock.cleared and line in (route.line, route.from_line) for lock, route in locks(ctx))
        if not (moving or timer(ctx.state, POINT_ALARM, line)) and any(signals_leading_to(ctx, line)):
            yield line
