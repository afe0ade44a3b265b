"""Database triggers that refuse to change or remove what was written.

They are put in place after every ``migrate`` and not by one migration, because SQLite drops a table's
triggers whenever a migration rebuilds it. A model asks for them with ``APPEND_ONLY = True``.
"""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db import connections, transaction

REFUSAL = "registers and journals cannot be changed"


def append_only_tables() -> list[str]:
    return [model._meta.db_table for model in apps.get_models() if getattr(model, "APPEND_ONLY", False)]


def _sqlite(tables: list[str]) -> Iterator[str]:
    for table in tables:
        for change in ("update", "delete"):
            yield (
                f'CREATE TRIGGER IF NOT EXISTS "{table}_no_{change}" BEFORE {change} ON "{table}" '
                f"BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
            )


def _postgresql(tables: list[str]) -> Iterator[str]:
    yield (
        "CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$ BEGIN RAISE EXCEPTION '{REFUSAL}' USING ERRCODE = 'integrity_constraint_violation'; END $$"
    )
    for table in tables:
        yield (
            f'CREATE OR REPLACE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "{table}" '
            "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
        )


def install_triggers(using: str = "default", **kwargs: Any) -> None:
    connection = connections[using]
    tables = sorted(set(append_only_tables()) & set(connection.introspection.table_names()))
    with transaction.atomic(using), connection.cursor() as cursor:
        for statement in (_sqlite if connection.vendor == "sqlite" else _postgresql)(tables):
            cursor.execute(statement)
