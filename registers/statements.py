"""The few statements that every action runs, written out once.

The ORM compiles a query afresh each time, and that took more of an action's time than the rules and the database
together. These take their tables and columns from the models. Anything off the action's path uses the ORM.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, models

#: The types that both database drivers take as they are.
_PLAIN = (str, int, float, bool, type(None))


def run(sql: str, values: Sequence[Any]) -> list[tuple[Any, ...]]:
    with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
        cursor.execute(sql, values)
        return cursor.fetchall() if sql.startswith("SELECT") or "RETURNING" in sql else []


def places(count: int) -> str:
    return f"({', '.join(['%s'] * count)})"


@cache
def _fields(model: type[models.Model]) -> list["models.Field[Any, Any]"]:
    return [field for field in model._meta.concrete_fields if not field.primary_key]


def insert(rows: Sequence[models.Model]) -> None:
    """What ``bulk_create`` does, for new rows of one model whose key the database gives."""
    if not rows:
        return
    model, connection = type(rows[0]), connections[DEFAULT_DB_ALIAS]
    # Most of a register row's columns are null, and the driver would spend time on each.
    fields = [field for field in _fields(model) if any(vars(row)[field.attname] is not None for row in rows)]
    columns = ", ".join(f'"{field.column}"' for field in fields)
    # SQLite may take no more than 999 values in a statement.
    most = 999 // len(fields)
    for batch in (rows[start : start + most] for start in range(0, len(rows), most)):
        values = [
            value if type(value := vars(row)[field.attname]) in _PLAIN else field.get_db_prep_save(value, connection)
            for row in batch
            for field in fields
        ]
        tuples = ", ".join([places(len(fields))] * len(batch))
        keys = run(f'INSERT INTO "{model._meta.db_table}" ({columns}) VALUES {tuples} RETURNING id', values)
        for row, (key,) in zip(batch, sorted(keys), strict=True):
            row.pk, row._state.adding, row._state.db = key, False, DEFAULT_DB_ALIAS
