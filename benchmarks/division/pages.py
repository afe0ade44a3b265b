"""Four pages on two databases, one with ten times the other's history, fetched by turns."""

import asyncio
import statistics
import time
from collections import defaultdict
from contextlib import ExitStack, closing
from datetime import datetime, timedelta

from benchmarks.division import plan
from benchmarks.division.client import CLIENTS, Connection, clients
from benchmarks.division.history import History
from benchmarks.division.installation import Installation, database, processor_seconds, sql
from stations.words import IST

#: A yard that the first train has passed, even in the shortest run.
STATION, TRAIN = plan.code_of(1), str(plan.first_train([0]))


def _pages(sessions: dict[str, str]) -> dict[str, tuple[str, str]]:
    yesterday = datetime.now(IST).date() - timedelta(days=1)
    return {
        "desk": (f"/stations/{STATION}/", sessions[STATION]),
        "tsr_day": (f"/stations/{STATION}/registers/tsr/?date={yesterday}", sessions[STATION]),
        "search": (f"/division/search/?q={TRAIN}", sessions["officer"]),
        "division": ("/division/", sessions["officer"]),
    }


async def _timed(connection: Connection, path: str, session: str) -> float:
    began = time.perf_counter()
    page = await connection.get(path, session)
    took = time.perf_counter() - began
    if (STATION if path == "/division/" else TRAIN).encode() not in page and path != f"/stations/{STATION}/":
        raise RuntimeError(f"{path} does not show what was entered.")
    return 1000 * took


async def _warm(server: Installation, path: str, session: str) -> None:
    """Read the station files once, and then fill the pool of connections."""
    for count in (1, CLIENTS):
        async with clients(server.port, count) as connections:
            await asyncio.gather(*(each.get(path, session) for each in connections))


async def _median_times(servers: dict[str, Installation], path: str, session: str, rounds: int) -> dict[str, float]:
    times: defaultdict[str, list[float]] = defaultdict(list)
    for n in range(rounds):
        for size in sorted(servers, reverse=n % 2 == 0):
            async with clients(servers[size].port) as connections:
                times[size] += await asyncio.gather(*(_timed(each, path, session) for each in connections))
    return {size: statistics.median(taken) for size, taken in times.items()}


async def measure(
    original: Installation, server_url: str, sessions: dict[str, str], entries: int, rounds: int
) -> dict[str, float]:
    """The ``original`` is stopped, since a database cannot be copied while it is in use."""
    original.kill()
    urls, pages = {"1x": original.env["DATABASE_URL"]}, _pages(sessions)
    history = History(urls["1x"], entries)
    short, long = history.copies_for(entries), history.copies_for(10 * entries)
    history.grow(urls["1x"], range(1, short + 1))
    figures: dict[str, float] = {}
    with ExitStack() as stack:
        urls["10x"] = stack.enter_context(database(server_url, copy_of=urls["1x"]))
        history.grow(urls["10x"], range(short + 1, long + 1))
        # One process each, so that the clients cannot fall unevenly on one side and evenly on the other.
        servers = {
            size: stack.enter_context(closing(Installation("serve", **{**original.env, "DATABASE_URL": url})))
            for size, url in urls.items()
        }
        for size, server in servers.items():
            server.start()
            figures[f"entries_{size}"] = sql(urls[size], "SELECT count(*) FROM registers_entry")[0][0]
            figures[f"database_mb_{size}"] = sql(urls[size], "SELECT pg_database_size(current_database())")[0][0] / 1e6
            figures |= {f"{name}_queries_{size}": n for name, n in server.inside("count_queries", pages).items()}
        for name, (path, session) in pages.items():
            await asyncio.gather(*(_warm(server, path, session) for server in servers.values()))
            before = processor_seconds(servers["10x"].processes())
            times = await _median_times(servers, path, session, rounds)
            spent = processor_seconds(servers["10x"].processes()) - before
            figures[f"{name}_web_cpu_ms"] = 1000 * spent / (rounds * CLIENTS)
            figures |= {f"{name}_ms_{size}": taken for size, taken in times.items()}
            figures[f"{name}_at_10x_history"] = times["10x"] / times["1x"]
    return {
        "page_time_at_10x_history": max(figures[f"{name}_at_10x_history"] for name in pages),
        "page_queries_added_at_10x": max(figures[f"{p}_queries_10x"] - figures[f"{p}_queries_1x"] for p in pages),
        **dict(sorted(figures.items())),
    }
