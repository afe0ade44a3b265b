"""Telling browsers that a station's journal has moved on.

A stream carries only the number of the latest entry; the browser then fetches what it shows through the gate.
Announcements make that prompt. One query a second for the whole process makes it certain, whatever was lost.
"""

import asyncio
import json
import time
from collections.abc import AsyncIterator, Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from contextvars import Context

from django.conf import settings
from django.db import Error, connection

from operations.redis_link import unless_down
from registers.models import Head

CHANNEL = f"{settings.REDIS_PREFIX}heads"
POLL_SECONDS = 1
BEAT_SECONDS = 2
#: A stream ends after this long, so that the browser comes back through the gate.
STREAM_SECONDS = 120


class Hub:
    """One for each process. It holds no database connection between polls, and one Redis subscription."""

    def __init__(self) -> None:
        self.loop: asyncio.AbstractEventLoop | None = None
        self.heads: dict[str, int] = {}
        self.watchers: dict[str, set[asyncio.Event]] = {}
        self.polled_at = 0.0
        self.tasks: list[asyncio.Task[None]] = []
        self.reader = ThreadPoolExecutor(1, "live")

    def moved(self, heads: Mapping[str, int]) -> None:
        for code, seq in heads.items():
            if code in self.watchers and seq > self.heads.get(code, -1):
                self.heads[code] = seq
                for watcher in self.watchers[code]:
                    watcher.set()

    def start(self) -> None:
        if self.loop is not (loop := asyncio.get_running_loop()):
            self.loop, self.heads, self.watchers, self.polled_at = loop, {}, {}, time.monotonic()
            jobs = [self.poll(), self.subscribe()] if settings.REDIS_URL else [self.poll()]
            self.tasks = [loop.create_task(job, context=Context()) for job in jobs]

    async def poll(self) -> None:
        while True:
            with suppress(Error):
                if codes := list(self.watchers):
                    self.moved(await asyncio.wrap_future(self.reader.submit(_latest, codes)))
                self.polled_at = time.monotonic()
            await asyncio.sleep(POLL_SECONDS)

    async def subscribe(self) -> None:
        import redis.asyncio  # Here, for the reason that redis_link gives.

        while True:
            with suppress(redis.RedisError, OSError):
                async with redis.asyncio.from_url(settings.REDIS_URL) as client, client.pubsub() as channel:
                    await channel.subscribe(CHANNEL)
                    while True:
                        if message := await channel.get_message(ignore_subscribe_messages=True, timeout=30):
                            self.moved(json.loads(message["data"]))
            await asyncio.sleep(POLL_SECONDS)

    async def stream(self, codes: Collection[str]) -> AsyncIterator[str]:
        """Server-sent events: ``changed`` on connecting and on each change, and a ``beat`` while all is known."""
        self.start()
        woken = asyncio.Event()
        for code in codes:
            self.watchers.setdefault(code, set()).add(woken)
        woken.set()
        beats, ends = time.monotonic(), time.monotonic() + STREAM_SECONDS
        try:
            yield "retry: 500\n\n"
            while time.monotonic() < ends:
                with suppress(TimeoutError):
                    async with asyncio.timeout(beats - time.monotonic()):
                        await woken.wait()
                if woken.is_set():
                    woken.clear()
                    yield f"event: changed\ndata: {json.dumps({c: self.heads.get(c) for c in codes})}\n\n"
                # A timeout may end a moment early.
                if (now := time.monotonic()) > beats - 0.01:
                    beats = now + BEAT_SECONDS
                    if now - self.polled_at < 3 * POLL_SECONDS:
                        yield f"event: beat\ndata: {time.time():.3f}\n\n"
        finally:
            for code in codes:
                self.watchers.get(code, set()).discard(woken)
                if not self.watchers.get(code):
                    self.watchers.pop(code, None)
                    self.heads.pop(code, None)


def _latest(codes: list[str]) -> dict[str, int]:
    try:
        return dict(Head.objects.filter(pk__in=codes).values_list("pk", "seq"))
    finally:
        connection.close()


hub = Hub()


def announce(heads: Mapping[str, int]) -> None:
    """Say that these stations' journals now end at these entries. Call it from any thread, after the commit."""
    if hub.loop and not hub.loop.is_closed():
        hub.loop.call_soon_threadsafe(hub.moved, heads)
    unless_down(lambda client: client.publish(CHANNEL, json.dumps(heads)))
