"""Restoring a backup: build the tables as they were, fill them, and migrate to this release, in one transaction."""

import json
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import IO

from django.apps import apps
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, DataError, IntegrityError, connection, connections, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

from operations.backups.archive import (
    APPS,
    BackupError,
    Manifest,
    StoredTable,
    check_members,
    key_member,
    models_at,
    read_manifest,
    table_member,
)
from registers.proof.archives import replacing
from registers.proof.bundle_check import DAMAGED_ZIP, MAX_PIECE
from registers.proof.stored import BATCH
from stations.models import Station, User


def restore(path: Path) -> Manifest:
    """Raises BackupError, and then the installation is as it was."""
    with path.open("rb") as source:
        with _damage(path, OSError):
            archive = zipfile.ZipFile(source)
            manifest = read_manifest(archive)
            check_members(archive, manifest)
            keys = {name: archive.open(key_member(name)).read(MAX_PIECE) for name in manifest.keys}
            models = models_at(MigrationLoader(None), manifest.migrations)
            if not models or models.keys() != manifest.tables.keys():
                raise ValueError("its tables are not those of its migrations")
        # SQLite can change its schema inside a transaction only if foreign keys were switched off before it.
        with _keys_kept_on_failure(), connection.constraint_checks_disabled(), transaction.atomic():
            _clear()
            MigrationExecutor(connection).migrate(list(manifest.migrations))
            with _damage(path, IntegrityError, DataError, ValidationError, TypeError), _links_checked_last():
                for table, model in models.items():
                    _load(model, manifest.tables[table], archive.open(table_member(table)))
            with connection.cursor() as cursor:
                for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
                    cursor.execute(statement)
            call_command("migrate", verbosity=0, interactive=False)
            _write_keys(keys)
    return manifest


@contextmanager
def _damage(path: Path, *also: type[Exception]) -> Iterator[None]:
    signs: tuple[type[Exception], ...] = (*DAMAGED_ZIP, KeyError, *also)
    try:
        yield
    except signs as error:
        cause = str(error).partition("\n")[0][:200]
        raise BackupError(f"{path} is damaged, or is not a backup: {cause}. Nothing was restored.") from None


@contextmanager
def _links_checked_last() -> Iterator[None]:
    """Let tables be filled in any order. On PostgreSQL, a migration that added a foreign key has made it immediate."""
    if connection.vendor == "sqlite":
        yield
        connection.check_constraints()
        return
    with connection.cursor() as cursor:
        cursor.execute("SET CONSTRAINTS ALL DEFERRED")
        yield
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")


def _clear() -> None:
    """Drop the tables of an installation that was created and never used. Refuse any other."""
    present = set(connection.introspection.table_names())
    with connection.cursor() as cursor:
        for table in present & {Station._meta.db_table, User._meta.db_table}:
            if connection.vendor == "postgresql":
                cursor.execute(f'LOCK TABLE "{table}"')
            cursor.execute(f'SELECT 1 FROM "{table}" LIMIT 1')
            if cursor.fetchone():
                raise BackupError(
                    "This installation already holds stations or accounts. "
                    "Restore into an empty data folder, and an empty database if DATABASE_URL is set."
                )
        own = {model._meta.db_table for model in apps.get_models(include_auto_created=True)} | {"django_migrations"}
        for table in sorted(present):
            if table in own or table.startswith(tuple(f"{app}_" for app in APPS)):
                cursor.execute(f'DROP TABLE "{table}"{" CASCADE" if connection.vendor == "postgresql" else ""}')


def _load(model: type[Model], stored: StoredTable, member: IO[bytes]) -> None:
    database, table = connections[DEFAULT_DB_ALIAS], model._meta.db_table
    by_name = {field.attname: field for field in model._meta.concrete_fields}
    fields = [by_name[column] for column in stored.columns]
    names = ", ".join(f'"{field.column}"' for field in fields)
    insert = f'INSERT INTO "{table}" ({names}) VALUES ({", ".join(["%s"] * len(fields))})'
    rows = (
        [field.get_db_prep_save(field.to_python(value), database) for field, value in zip(fields, row, strict=True)]
        for row in map(json.loads, iter(lambda: member.readline(MAX_PIECE), b""))
    )
    count = 0
    with member, database.cursor() as cursor:
        while batch := list(islice(rows, BATCH)):
            cursor.executemany(insert, batch)
            count += len(batch)
    if count != stored.rows:
        raise ValueError(f"{table} has {count} rows and should have {stored.rows}")


def _write_keys(keys: dict[str, bytes]) -> None:
    for name, content in keys.items():
        with replacing(settings.DATA_DIR / "keys" / name) as target:
            target.write(content)


@contextmanager
def _keys_kept_on_failure() -> Iterator[None]:
    folder = settings.DATA_DIR / "keys"
    before = {key.name: key.read_bytes() for key in folder.iterdir() if key.is_file()}
    try:
        yield
    except BaseException:
        now = {key.name: key.read_bytes() for key in folder.iterdir() if key.is_file()}
        for name in now.keys() - before.keys():
            (folder / name).unlink()
        _write_keys({name: content for name, content in before.items() if now.get(name) != content})
        raise
