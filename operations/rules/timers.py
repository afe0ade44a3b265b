"""Timers. The rules start and stop them; the service says when one has run out."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.state import State, part, without


@dataclass(frozen=True, slots=True)
class Timer:
    kind: str
    subject: str
    seconds: int
    due: datetime

    @property
    def key(self) -> str:
        return f"{self.kind}:{self.subject}"


@part("timers")
class Timers:
    running: dict[str, Timer] = field(default_factory=dict)


@event("timer-started")
class TimerStarted(Event):
    timer: Timer

    def apply(self, state: State, at: datetime) -> State:
        return state.put(Timers({**state[Timers].running, self.timer.key: self.timer}))


@event("timer-ended")
class TimerEnded(Event):
    key: str
    ran_out: bool

    def apply(self, state: State, at: datetime) -> State:
        return state.put(Timers(without(state[Timers].running, self.key)))


Expiry = Callable[[Context, str], None]
EXPIRIES: dict[str, Expiry] = {}


def on_timer(kind: str) -> Callable[[Expiry], Expiry]:
    """``(ctx, subject)`` records what follows when a timer of this kind runs out."""

    def attach(expiry: Expiry) -> Expiry:
        EXPIRIES[kind] = expiry
        return expiry

    return attach


def timer(state: State, kind: str, subject: str) -> Timer | None:
    return state[Timers].running.get(f"{kind}:{subject}")


def start_timer(ctx: Context, kind: str, subject: str, seconds: int) -> None:
    """Start a timer, or start it afresh. It counts from the time of entry, so a late entry cannot shorten it."""
    ctx.record(TimerStarted(Timer(kind, subject, seconds, ctx.now + timedelta(seconds=seconds))))


def stop_timer(ctx: Context, kind: str, subject: str) -> None:
    if running := timer(ctx.state, kind, subject):
        ctx.record(TimerEnded(running.key, ran_out=False))


def due_timers(state: State, now: datetime) -> list[Timer]:
    """The timers that have run out by a clock that can be trusted, earliest first."""
    return sorted((t for t in state[Timers].running.values() if t.due <= now), key=lambda t: (t.due, t.key))
