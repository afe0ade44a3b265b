"""From sending an action to its appearance in the neighbour's streams: flat out, and then at a steady rate."""

import asyncio
import json
import random
import statistics
import time
from bisect import bisect_left
from collections import defaultdict
from contextlib import AsyncExitStack
from itertools import cycle, islice

from benchmarks.division.client import CLIENTS, Connection, Traffic, clients, connect, flat_out
from benchmarks.division.installation import WORKERS, Installation, megabytes

#: Actions a second: the average of the whole national network.
STEADY_RATE = 51

#: For one stream, each entry number that it announced, and when.
Heard = list[tuple[int, float]]


async def _listen(connection: Connection, code: str, heard: Heard) -> None:
    async for line in connection.reader:
        if line.startswith(b"data: {") and (seq := json.loads(line[6:])[code]):
            heard.append((seq, time.perf_counter()))


async def _connections_taken(port: int) -> int:
    """The least seen in each process, since its poll takes a connection for a moment every second."""
    seen: defaultdict[int, list[int]] = defaultdict(list)
    async with asyncio.timeout(60):
        while len(seen) < WORKERS or min(map(len, seen.values())) < 5:
            async with clients(port) as connections:
                for answer in map(json.loads, await asyncio.gather(*(each.get("/pool/") for each in connections))):
                    seen[answer["process"]].append(answer["taken"])
            await asyncio.sleep(0.2)
    return sum(map(min, seen.values()))


def _delays(written: list[tuple[str, int, float]], heard_at: dict[str, list[Heard]]) -> list[float]:
    delays = []
    for code, seq, sent in written:
        for heard in heard_at[code]:
            if (first := bisect_left(heard, (seq, 0.0))) == len(heard):
                raise RuntimeError(f"A stream of {code} never announced entry {seq}.")
            delays.append(1000 * (heard[first][1] - sent))
    return delays


def _p99(values: list[float]) -> float:
    return statistics.quantiles(values, n=100, method="inclusive")[98]


async def measure(
    server: Installation, traffic: Traffic, sessions: dict[str, str], streams: int, seconds: float
) -> dict[str, float]:
    heard_at: defaultdict[str, list[Heard]] = defaultdict(list)
    written: list[tuple[str, int, float]] = []

    async def act(connection: Connection) -> None:
        sent = time.perf_counter()
        _own, *neighbours = json.loads(await traffic.act(connection))["entries"]
        written.extend((entry["station"], entry["entry"], sent) for entry in neighbours)

    async def act_in_time(connection: Connection) -> None:
        await asyncio.gather(act(connection), asyncio.sleep(chance.uniform(0, 2 * CLIENTS / STEADY_RATE)))

    chance = random.Random(1)
    memory = megabytes(server.processes())
    async with AsyncExitStack() as stack:
        for code in islice(cycle(traffic.tokens), streams):
            connection = await stack.enter_async_context(connect(server.port))
            await connection.begin(f"GET /stations/{code}/stream/", {"Cookie": f"sessionid={sessions[code]}"})
            heard_at[code].append(heard := [])
            stack.callback(asyncio.create_task(_listen(connection, code, heard)).cancel)
        taken, with_streams = await _connections_taken(server.port), megabytes(server.processes())
        async with clients(server.port) as connections:
            actions, took = await flat_out(connections, act, seconds)
            busy = len(written)
            paced, paced_took = await flat_out(connections, act_in_time, seconds)
        await asyncio.sleep(2)
    delays, steady = _delays(written[:busy], heard_at), _delays(written[busy:], heard_at)
    return {
        "streams_open": streams,
        "stream_p50_ms": statistics.median(delays),
        "stream_p99_ms": _p99(delays),
        "stream_deliveries": len(delays),
        "stream_actions_per_second": actions / took,
        "stream_steady_p50_ms": statistics.median(steady),
        "stream_steady_p99_ms": _p99(steady),
        "stream_steady_actions_per_second": paced / paced_took,
        "stream_database_connections": taken,
        "stream_kb_each": 1000 * (with_streams - memory) / streams,
        "division_web_mb": with_streams,
    }
