"""Limits on the size and rate of requests, applied before Django reads a body."""

import json
import time
from collections import OrderedDict
from collections.abc import Awaitable, Callable, Mapping
from http import HTTPStatus
from http.cookies import CookieError, SimpleCookie
from typing import Any

MAX_REQUEST_BYTES = 2_000_000
#: The largest file that any reader takes, and room for the rest of its form.
MAX_UPLOAD_BYTES = 52_000_000
#: For each token, sign-in, or failing those address, in each web process.
REQUESTS_A_SECOND = 200
BURST = 3000
_CLIENTS_REMEMBERED = 20_000

Receive = Callable[[], Awaitable[Mapping[str, Any]]]
Send = Callable[[Mapping[str, Any]], Awaitable[None]]


class Rates:
    """A token bucket for each client."""

    def __init__(self) -> None:
        self.buckets: OrderedDict[int, tuple[float, float]] = OrderedDict()

    def admits(self, client: object, now: float) -> bool:
        left, then = self.buckets.pop(hash(client), (BURST, now))
        left = min(BURST, left + (now - then) * REQUESTS_A_SECOND)
        self.buckets[hash(client)] = (left - 1 if left >= 1 else left, now)
        if len(self.buckets) > _CLIENTS_REMEMBERED:
            self.buckets.popitem(last=False)
        return left >= 1


def _client(scope: dict[str, Any], headers: dict[bytes, bytes]) -> object:
    if b"authorization" in headers:
        return headers[b"authorization"]
    try:
        return SimpleCookie(headers.get(b"cookie", b"").decode("latin-1"))["sessionid"].value
    except (KeyError, CookieError):
        return (scope.get("client") or [""])[0]


async def _refuse(send: Send, status: int, detail: str, *headers: tuple[bytes, bytes]) -> None:
    problem = {"type": "about:blank", "title": HTTPStatus(status).phrase, "status": status, "detail": detail}
    kind = (b"content-type", b"application/problem+json")
    await send({"type": "http.response.start", "status": status, "headers": [kind, *headers]})
    await send({"type": "http.response.body", "body": json.dumps(problem).encode()})


class Limits:
    """ASGI middleware."""

    def __init__(self, application: Callable[[Any, Any, Any], Awaitable[None]]) -> None:
        self.application = application
        self.rates = Rates()

    async def __call__(self, scope: dict[str, Any], receive: Receive, send: Send) -> None:
        headers = dict(scope.get("headers", ()))
        if not self.rates.admits(_client(scope, headers), time.monotonic()):
            return await _refuse(send, 429, f"More than {REQUESTS_A_SECOND} requests a second.", (b"retry-after", b"1"))
        is_upload = headers.get(b"content-type", b"").startswith(b"multipart/form-data")
        limit, received = MAX_UPLOAD_BYTES if is_upload else MAX_REQUEST_BYTES, 0
        too_large = f"The request is larger than {limit:,} bytes."
        if int(headers.get(b"content-length", 0)) > limit:
            return await _refuse(send, 413, too_large)

        async def counted() -> Mapping[str, Any]:
            """A body that states no length is cut off where it passes the limit."""
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received <= limit:
                return message
            await _refuse(send, 413, too_large)
            return {"type": "http.disconnect"}

        return await self.application(scope, counted, send)
