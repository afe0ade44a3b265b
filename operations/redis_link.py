"""Talking to Redis without ever depending on it: it only makes prompt what would happen anyway."""

import logging
import time
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, TypeVar

from django.conf import settings

# The client is imported where it is used: it takes 7 MB, which the embedded installation can do without.
if TYPE_CHECKING:
    from redis import Redis

log = logging.getLogger(__name__)

WORKER_HEARTBEAT = f"{settings.REDIS_PREFIX}worker"

_TIMEOUT_SECONDS = 0.25
_REST_SECONDS = 2
_down_until = 0.0

T = TypeVar("T")


@cache
def _client(url: str) -> "Redis":
    from redis import Redis
    from redis.backoff import NoBackoff
    from redis.retry import Retry

    timeouts = {"socket_timeout": _TIMEOUT_SECONDS, "socket_connect_timeout": _TIMEOUT_SECONDS}
    return Redis.from_url(url, retry=Retry(NoBackoff(), 1), **timeouts)


def unless_down(command: Callable[["Redis"], T]) -> T | None:
    """Run a command, or return None if there is no Redis or it has just failed. It never waits long."""
    global _down_until
    if not settings.REDIS_URL or time.monotonic() < _down_until:
        return None
    from redis import RedisError

    try:
        return command(_client(settings.REDIS_URL))
    except RedisError:
        _down_until = time.monotonic() + _REST_SECONDS
        log.warning("Redis is not answering; polls and sweeps carry on without it")
        return None
