"""Building the division, and taking its measures in turn."""

from collections.abc import AsyncIterator, Collection
from contextlib import ExitStack, closing
from dataclasses import dataclass

import redis

from benchmarks.division import pages, streams, throughput
from benchmarks.division.client import Traffic, clients, flat_out
from benchmarks.division.installation import Installation, database, sql
from benchmarks.services import servers

PARTS = ("actions", "streams", "pages")


@dataclass(frozen=True)
class Scale:
    stations: int
    #: Actions taken before anything is measured: enough for every process to have met every station.
    warming: int
    rounds: int
    round_seconds: float
    streams: int
    stream_seconds: float
    entries: int
    page_rounds: int


SCALES = {
    "full": Scale(200, 3000, 12, 2, 500, 20, 500_000, 8),
    "small": Scale(80, 1200, 6, 1, 100, 5, 20_000, 4),
    "tiny": Scale(3, 40, 1, 0.2, 6, 1, 1000, 1),
}


def _forget(url: str, prefix: str) -> None:
    with redis.Redis.from_url(url) as client:
        for key in client.scan_iter(f"{prefix}*"):
            client.delete(key)


async def measure(parts: Collection[str], scale: Scale) -> AsyncIterator[tuple[str, dict[str, float]]]:
    with ExitStack() as stack:
        urls = stack.enter_context(servers(shared_buffers="1GB", max_wal_size="4GB"))
        url = stack.enter_context(database(urls["DATABASE_URL"]))
        server = stack.enter_context(closing(Installation(**{**urls, "DATABASE_URL": url})))
        built = server.inside("build", scale.stations)
        stack.callback(_forget, urls["REDIS_URL"], built["redis_prefix"])
        stack.callback(server.kill)
        server.start()
        traffic, warmed = Traffic(scale.stations, built["tokens"]), 0
        while warmed < scale.warming:
            async with clients(server.port) as connections:
                warmed += (await flat_out(connections, traffic.act, scale.round_seconds))[0]
        sql(url, "ANALYZE")
        if "actions" in parts:
            yield "actions", await throughput.measure(server, traffic, scale.rounds, scale.round_seconds)
        if "streams" in parts:
            yield (
                "streams",
                await streams.measure(server, traffic, built["sessions"], scale.streams, scale.stream_seconds),
            )
        if raised := sql(url, "SELECT events FROM registers_entry WHERE events LIKE '%irregularity-raised%' LIMIT 1"):
            raise RuntimeError(f"The traffic was not lawful: {raised[0][0]}")
        if "pages" in parts:
            yield (
                "pages",
                await pages.measure(server, urls["DATABASE_URL"], built["sessions"], scale.entries, scale.page_rounds),
            )
