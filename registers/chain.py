"""The hashes of the journal, format 1. No Django here, so a copy can be checked without a database."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, date, datetime
from typing import Any

FORMAT = 1

#: The columns of an entry that its hash covers, in order, after the hash of the entry before.
HASHED = (
    "format",
    "station_id",
    "seq",
    "at",
    "entered_at",
    "action",
    "origin",
    "actor_username",
    "actor_name",
    "actor_role",
    "cosigner_username",
    "cosigner_name",
    "cosigner_role",
    "events",
    "rows_digest",
)


def _plain(value: Any) -> str:
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat(timespec="microseconds")
    if isinstance(value, date):
        return value.isoformat()
    raise TypeError(f"a register cannot hold {type(value).__name__}")


canonical = json.JSONEncoder(separators=(",", ":"), sort_keys=True, default=_plain).encode


def entry_hash(previous: str, values: Sequence[Any]) -> str:
    """``values`` are the entry's HASHED columns. The first entry has an empty ``previous``."""
    return hashlib.sha256(canonical([previous, *values]).encode()).hexdigest()


def is_filled(value: Any) -> bool:
    return value is not None and value != "" and value is not False


def filled(columns: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """A row without its empty columns, so that a column added by a later release leaves old digests true."""
    return {name: value for name, value in columns if is_filled(value)}


def rows_digest(rows: Sequence[tuple[str, Mapping[str, Any]]]) -> str:
    """The digest of an entry's rows in the order of ``n``: each its table, and all it holds but its two keys."""
    return hashlib.sha256(canonical(rows).encode()).hexdigest() if rows else ""
