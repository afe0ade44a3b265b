"""The clocks that the service reads: the time of day, and a steady one that nobody can set."""

import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC, date, datetime
from pathlib import Path

from stations.words import day_of


def _boot_id() -> str:
    """What the steady clock counts from. Where the system does not say, it is trusted within one process."""
    try:
        return Path("/proc/sys/kernel/random/boot_id").read_text().strip()
    except OSError:
        return uuid.uuid4().hex


class Clock:
    boot = _boot_id()
    is_real = True

    def now(self) -> datetime:
        return datetime.now(UTC)

    def steady(self) -> float:
        """Seconds since the machine started."""
        return time.clock_gettime(time.CLOCK_BOOTTIME) if hasattr(time, "CLOCK_BOOTTIME") else time.monotonic()


class VirtualClock(Clock):
    """A clock that moves only when ``time`` is set."""

    boot = "virtual"
    is_real = False

    def __init__(self, start: datetime) -> None:
        self.time = start

    def now(self) -> datetime:
        return self.time.astimezone(UTC)

    def steady(self) -> float:
        return self.time.timestamp()


_SYSTEM = Clock()
_clock: ContextVar[Clock] = ContextVar("clock", default=_SYSTEM)


def clock() -> Clock:
    return _clock.get()


def now() -> datetime:
    return clock().now()


def today() -> date:
    return day_of(now())


@contextmanager
def use_clock(other: Clock) -> Iterator[None]:
    token = _clock.set(other)
    try:
        yield
    finally:
        _clock.reset(token)
