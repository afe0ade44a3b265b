"""The clients. They share the machine with the server, so they speak just enough HTTP and cost next to nothing."""

import asyncio
import json
import time
import uuid
from collections import deque
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import AsyncExitStack, asynccontextmanager

from benchmarks.division import plan

CLIENTS = 8
PATIENCE_SECONDS = 60


class Connection:
    def __init__(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self.reader, self.writer = reader, writer

    async def begin(self, request: str, headers: dict[str, str], body: bytes = b"", expect: int = 200) -> int:
        """Send a request and read the head of its answer. Returns the length of the body, or 0 for a stream."""
        lines = (f"{name}: {value}\r\n" for name, value in {**headers, "Content-Length": len(body)}.items())
        self.writer.write(f"{request} HTTP/1.1\r\nHost: 127.0.0.1\r\n{''.join(lines)}\r\n".encode() + body)
        async with asyncio.timeout(PATIENCE_SECONDS):
            head = (await self.reader.readuntil(b"\r\n\r\n")).lower()
        length = int(head.partition(b"content-length:")[2].partition(b"\r")[0] or 0)
        if (status := int(head[9:12])) != expect:
            raise RuntimeError(f"{request} {body!r} answered {status}: {await self.reader.read(min(length, 2000))!r}")
        return length

    async def get(self, path: str, session: str = "") -> bytes:
        return await self.reader.readexactly(await self.begin(f"GET {path}", {"Cookie": f"sessionid={session}"}))

    async def post(self, path: str, token: str, fields: object, *, keyed: bool = False) -> bytes:
        headers = {"Authorization": f"Token {token}", "Content-Type": "application/json"}
        if keyed:
            headers["Idempotency-Key"] = uuid.uuid4().hex
        return await self.reader.readexactly(
            await self.begin(f"POST {path}", headers, json.dumps(fields).encode(), 201)
        )


@asynccontextmanager
async def connect(port: int) -> AsyncIterator[Connection]:
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    try:
        yield Connection(reader, writer)
    finally:
        writer.close()


@asynccontextmanager
async def clients(port: int, count: int = CLIENTS) -> AsyncIterator[list[Connection]]:
    async with AsyncExitStack() as stack:
        yield [await stack.enter_async_context(connect(port)) for _ in range(count)]


class Traffic:
    """A train on every line. Whichever client is free takes the next action on the line that has waited longest."""

    def __init__(self, stations: int, tokens: dict[str, str]) -> None:
        self.tokens = tokens
        self.lines = deque(plan.traffic(line) for line in plan.lines(stations))
        #: Small divisions have fewer lines than there are clients.
        self.free = asyncio.Semaphore(len(self.lines))

    async def act(self, connection: Connection, *, keyed: bool = True) -> bytes:
        """Raises unless the action succeeds."""
        async with self.free:
            station, action, fields = next(line := self.lines.popleft())
            path = f"/api/v1/stations/{station}/actions/{action}/"
            answer = await connection.post(path, self.tokens[station], fields, keyed=keyed)
            self.lines.append(line)
        return answer


async def flat_out(
    connections: Sequence[Connection], request: Callable[[Connection], Awaitable[object]], seconds: float
) -> tuple[int, float]:
    """Each client sends its next request as soon as the last is answered. Returns how many, and the time taken."""
    began = time.perf_counter()

    async def client(connection: Connection) -> int:
        sent = 0
        while time.perf_counter() - began < seconds:
            await request(connection)
            sent += 1
        return sent

    return sum(await asyncio.gather(*map(client, connections))), time.perf_counter() - began
