"""Saying in one message what is wrong with DATABASE_URL or REDIS_URL. A message never quotes a password."""

import logging
import os
from urllib.parse import urlsplit

_FORMS = {
    "DATABASE_URL": (("postgresql", "postgres"), "postgresql://user:password@host:port/database"),
    "REDIS_URL": (("redis", "rediss"), "redis://host:port/0"),
}


def _sound(url: str, schemes: tuple[str, ...]) -> bool:
    try:
        parts = urlsplit(url)
        if parts.scheme not in schemes or parts.port == 0:
            return False
    except ValueError:
        return False
    name = parts.path.strip("/")
    return (name.isdecimal() or not name) if "redis" in schemes else 0 < len(name) < 64


def check_addresses() -> None:
    for name, (schemes, form) in _FORMS.items():
        if (url := os.environ.get(name)) and not _sound(url, schemes):
            raise SystemExit(f"{name} must look like {form}, with any punctuation in a password percent-encoded.")


class FirstConnection(logging.Filter):
    """Holds back the pool's warnings until a first connection is made, and keeps the cause that they give."""

    cause = ""

    def __init__(self) -> None:
        from django.db.backends.signals import connection_created

        super().__init__()
        logging.getLogger("psycopg.pool").addFilter(self)
        connection_created.connect(self.made)

    def made(self, **details: object) -> None:
        logging.getLogger("psycopg.pool").removeFilter(self)
        self.cause = ""

    def filter(self, record: logging.LogRecord) -> bool:
        self.cause = next((str(each) for each in record.args or () if isinstance(each, Exception)), self.cause)
        return False
