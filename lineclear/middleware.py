"""The outermost layers of every request: the log, TLS, and the content security policy."""

import logging
import time
from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.http.request import split_domain_port

log = logging.getLogger("lineclear.requests")

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


class Layer:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response


class RequestLog(Layer):
    """The path and never the query, which may be a search for a private number."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        started = time.perf_counter()
        response = self.get_response(request)
        if log.isEnabledFor(logging.INFO):
            milliseconds = round((time.perf_counter() - started) * 1000, 1)
            fields = {"method": request.method, "path": request.path, "status": response.status_code}
            log.info("request", extra={"fields": {**fields, "milliseconds": milliseconds}})
        return response


class PlainOnLoopback(Layer):
    """Let a browser on this very machine use plain HTTP, as browsers themselves do for localhost."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        local = (
            not request.is_secure()
            and request.META.get("REMOTE_ADDR") in ("127.0.0.1", "::1")
            and split_domain_port(request.META.get("HTTP_HOST", ""))[0] in ("localhost", "127.0.0.1", "[::1]")
        )
        if not local:
            return self.get_response(request)
        # Secure for as long as it takes to pass Django's redirect to HTTPS; views see the truth.
        vars(request)["is_secure"] = lambda: True
        response = self.get_response(request)
        del response["Strict-Transport-Security"]
        for cookie in response.cookies.values():
            cookie["secure"] = ""
        return response

    def process_view(self, request: HttpRequest, *view: Any) -> None:
        vars(request).pop("is_secure", None)


class ContentSecurityPolicy(Layer):
    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        if request.path == "/api/docs/":
            # Swagger UI styles its own elements.
            response["Content-Security-Policy"] = POLICY.replace("style-src 'self'", "style-src 'self' 'unsafe-inline'")
        elif response.get("Content-Type") != "application/pdf":
            response["Content-Security-Policy"] = POLICY
        return response
