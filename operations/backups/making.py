"""Making a backup while the installation runs."""

import json
import tomllib
import zipfile
from datetime import date, time
from importlib import metadata
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from operations import clock
from operations.backups.archive import (
    APPS,
    MANIFEST,
    BackupError,
    Manifest,
    StoredTable,
    key_member,
    models_at,
    read_manifest,
    table_member,
)
from registers.proof.archives import Writer, replacing
from registers.proof.bundle_check import DAMAGED_ZIP
from registers.proof.stored import BATCH, snapshot


def _plain(value: date | time) -> str:
    """Every other kind of column is JSON already."""
    return value.isoformat()


_encode = json.JSONEncoder(separators=(",", ":"), default=_plain).encode


def release() -> str:
    if (project := settings.ASSETS / "pyproject.toml").exists():
        return str(tomllib.loads(project.read_text())["project"]["version"])
    return metadata.version("lineclear")


def back_up(path: Path) -> Manifest:
    """Write the database as it stands at one moment, and the keys. It is not migrated first."""
    if path.exists() and not _replaceable(path):
        raise BackupError(f"{path} exists and is not a backup, so it was left alone. Give another name.")
    with replacing(path) as target, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive, snapshot():
        writer, loader, tables = Writer(archive), MigrationLoader(connection), {}
        migrations = sorted(key for key in loader.applied_migrations if key[0] in APPS)
        if not migrations:
            raise BackupError("This database holds no Line Clear installation.")
        for table, model in models_at(loader, migrations).items():
            columns = [field.attname for field in model._meta.concrete_fields]
            rows = model._base_manager.order_by("pk").values_list(*columns).iterator(BATCH)
            count = writer.add(table_member(table), (f"{_encode(row)}\n".encode() for row in rows))
            tables[table] = StoredTable(columns=columns, rows=count)
        keys = sorted(key for key in (settings.DATA_DIR / "keys").glob("[!.]*") if key.is_file())
        for key in keys:
            writer.add(key_member(key.name), [key.read_bytes()])
        manifest = Manifest(
            release=release(),
            made_at=clock.now().isoformat(timespec="seconds"),
            migrations=migrations,
            tables=tables,
            keys=[key.name for key in keys],
            digests=writer.digests,
        )
        archive.writestr(MANIFEST, manifest.model_dump_json())
    return manifest


def _replaceable(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        with zipfile.ZipFile(path) as archive:
            read_manifest(archive)
    except (*DAMAGED_ZIP, KeyError):
        return path.stat().st_size == 0
    return True
