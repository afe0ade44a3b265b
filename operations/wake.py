"""Asking Celery to look at a deadline when it falls."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from django.conf import settings

from operations.clock import clock
from operations.models import Deadline
from operations.redis_link import unless_down

#: A longer timer is left to the sweep: a countdown would only sit in a worker's memory, and most are stopped early.
LONGEST_COUNTDOWN = 300

# On a thread of its own, so that a slow broker never holds a station master up.
_sender = ThreadPoolExecutor(1, "wake")


def wake_at(started: Sequence[Deadline]) -> None:
    if settings.REDIS_URL and clock().is_real:
        for code, seconds in {(d.station_id, d.seconds) for d in started if d.seconds <= LONGEST_COUNTDOWN}:
            _sender.submit(_send, code, seconds)


def _send(code: str, seconds: int) -> None:
    from lineclear.celery import app

    if unless_down(lambda client: client.ping()):
        app.send_task("settle", [code], countdown=seconds, retry=False)
