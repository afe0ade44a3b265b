"""Serving the application, with the timer sweep beside it when there is no Celery worker to do it."""

import socket
import threading

import uvicorn
from django.conf import settings
from django.core.management.base import CommandError
from django.db import connection

from operations.sweep import sweep_until


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise CommandError(f"Cannot listen on {host} port {port}: {getattr(error, 'strerror', error)}.") from None


def serve(listener: socket.socket) -> None:
    """Serve until interrupted."""
    connection.close()
    stopped = threading.Event()
    if not settings.REDIS_URL:
        threading.Thread(target=sweep_until, args=[stopped], name="sweep", daemon=True).start()
    config = uvicorn.Config(
        "lineclear.asgi:application", lifespan="off", log_config=None, access_log=False, timeout_graceful_shutdown=1
    )
    try:
        uvicorn.Server(config).run([listener])
    finally:
        stopped.set()
