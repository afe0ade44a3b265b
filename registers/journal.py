"""Appending to a station's journal. The caller holds the lock on its head."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection
from django.db.models import Field

from registers import chain
from registers.models import Entry, Head, Row
from registers.statements import insert, places, run
from stations.roles import Person
from stations.words import english

_NOBODY = Person("", "", "")
_HEAD_COLUMNS = [field.attname for field in Head._meta.concrete_fields]
_READ_HEADS = f"SELECT {', '.join(_HEAD_COLUMNS)} FROM {Head._meta.db_table}"
_MOVE_HEAD = f"UPDATE {Head._meta.db_table} SET seq = %s, hash = %s, digest = %s, state = %s WHERE station_id = %s"


@dataclass(frozen=True)
class Act:
    """What every entry of one action has in common."""

    action: str
    origin: str
    at: datetime
    entered_at: datetime
    actor: Person | None = None
    cosigner: Person | None = None


@dataclass(frozen=True)
class Draft:
    """What an action adds at one station."""

    head: Head
    events: str
    rows: Sequence[Row]
    state: str


def lock_heads(codes: Collection[str]) -> dict[str, Head]:
    """Lock in the order of the codes, so that two actions never wait for each other. SQLite has only one lock."""
    lock = "FOR UPDATE" if connection.features.has_select_for_update else ""
    found = run(f"{_READ_HEADS} WHERE station_id IN {places(len(codes))} ORDER BY station_id {lock}", [*codes])
    return {head.pk: head for head in (Head.from_db(DEFAULT_DB_ALIAS, _HEAD_COLUMNS, values) for values in found)}


@cache
def digested_fields(model: type[Row]) -> list["Field[Any, Any]"]:
    return [field for field in model._meta.concrete_fields if field.name not in ("id", "entry")]


def _settle(row: Row) -> tuple[str, dict[str, Any]]:
    """Give each column the type in which the database will return it, and return the row as it is digested."""
    values = row.__dict__
    columns = [(f.attname, f.to_python(english(values[f.attname]))) for f in digested_fields(type(row))]
    values.update(columns)
    return row._meta.db_table, chain.filled(columns)


def _next_entry(act: Act, draft: Draft) -> Entry:
    head, actor, cosigner = draft.head, act.actor or _NOBODY, act.cosigner or _NOBODY
    for n, row in enumerate(draft.rows):
        row.n, row.station_id, row.at = n, head.pk, act.at
    entry = Entry(
        format=chain.FORMAT,
        station_id=head.pk,
        seq=head.seq + 1,
        at=act.at,
        entered_at=act.entered_at,
        action=act.action,
        origin=act.origin,
        actor_username=actor.username,
        actor_name=actor.name,
        actor_role=str(actor.role),
        cosigner_username=cosigner.username,
        cosigner_name=cosigner.name,
        cosigner_role=str(cosigner.role),
        events=draft.events,
        rows_digest=chain.rows_digest([_settle(row) for row in draft.rows]),
    )
    entry.hash = chain.entry_hash(head.hash, [getattr(entry, column) for column in chain.HASHED])
    return entry


def append(act: Act, drafts: Sequence[Draft]) -> list[Entry]:
    """Write one entry and its rows for each draft, and move each head on."""
    entries = [_next_entry(act, draft) for draft in drafts]
    insert(entries)
    rows: defaultdict[type[Row], list[Row]] = defaultdict(list)
    for entry, draft in zip(entries, drafts, strict=True):
        for row in draft.rows:
            row.entry = entry
            rows[type(row)].append(row)
        head = draft.head
        head.seq, head.hash, head.state = entry.seq, entry.hash, draft.state
        run(_MOVE_HEAD, [head.seq, head.hash, head.digest, head.state, head.pk])
    for written in rows.values():
        insert(written)
    return entries
