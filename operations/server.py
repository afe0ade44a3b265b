"""Serving the application, with the sweep on a thread beside it."""

import socket
import threading

import uvicorn
from django.conf import settings
from django.core.management.base import CommandError
from django.db import connection
from uvicorn.supervisors import Multiprocess

from operations.sweep import keep_house, repeat, sweep


def listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise CommandError(f"Cannot listen on {host} port {port}: {getattr(error, 'strerror', error)}.") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://{'localhost' if host in ('0.0.0.0', '::', '::1') else host}:{port}"


def serve(listener: socket.socket, workers: int, application: str = "lineclear.asgi:application") -> None:
    """Serve until interrupted."""
    connection.close()
    stopped = threading.Event()
    # On a division server Celery is the prompt one; this keeps routes releasing while Redis or the worker is down.
    for job, seconds in ((sweep, 1 if settings.REDIS_URL else 0.25), (keep_house, 60)):
        threading.Thread(target=repeat, args=[job, seconds, stopped], name=job.__name__, daemon=True).start()
    config = uvicorn.Config(
        application,
        workers=workers,
        lifespan="off",
        ws="none",
        log_config=None,
        access_log=False,
        server_header=False,
        forwarded_allow_ips=settings.TRUSTED_PROXIES,
        timeout_graceful_shutdown=1,
    )
    try:
        if workers > 1:
            Multiprocess(config, sockets=[listener]).run()
        else:
            uvicorn.Server(config).run([listener])
    finally:
        stopped.set()
