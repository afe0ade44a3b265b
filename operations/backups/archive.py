"""What a backup holds: a zip of a manifest, the keys, and a file of JSON lines for each table."""

import zipfile
from collections.abc import Iterable
from typing import Annotated, Literal

from django.db.migrations.loader import MigrationLoader
from django.db.models import Model
from pydantic import BaseModel, Field, ValidationError

from registers.proof.archives import member_digest
from registers.proof.bundle_check import MAX_PIECE

MANIFEST = "manifest.json"
#: The other apps hold only sign-ins, and what ``migrate`` makes again.
APPS = ("stations", "registers", "operations")

Migration = tuple[str, str]


class BackupError(Exception):
    """A backup cannot be made or restored. Nothing was changed."""


class StoredTable(BaseModel):
    columns: list[str]
    rows: int


class Manifest(BaseModel):
    format: Literal["lineclear-backup-1"] = "lineclear-backup-1"
    release: str
    made_at: str
    #: The migrations that had been applied, which say what the tables were.
    migrations: list[Migration]
    tables: dict[str, StoredTable]
    keys: list[Annotated[str, Field(pattern=r"^[^./\\:\x00][^/\\:\x00]*$")]]
    #: The SHA-256 of every other member.
    digests: dict[str, str]


def table_member(table: str) -> str:
    return f"tables/{table}.jsonl"


def key_member(name: str) -> str:
    return f"keys/{name}"


def models_at(loader: MigrationLoader, migrations: Iterable[Migration]) -> dict[str, type[Model]]:
    """The models as they were after these migrations, by table."""
    nodes = list(migrations)
    if unknown := [f"{app}.{name}" for app, name in nodes if (app, name) not in loader.graph.nodes]:
        raise BackupError(f"The data is from a later release: this one has no migration {unknown[0]}. Upgrade first.")
    models = loader.project_state(nodes).apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if model._meta.app_label in APPS and not model._meta.proxy}


def read_manifest(archive: zipfile.ZipFile) -> Manifest:
    """Raises ValueError, KeyError or one of the zip module's errors."""
    with archive.open(MANIFEST) as member:
        try:
            return Manifest.model_validate_json(member.read(MAX_PIECE))
        except ValidationError:
            raise ValueError("its manifest is not that of a backup which this release knows") from None


def check_members(archive: zipfile.ZipFile, manifest: Manifest) -> None:
    for name in (*map(table_member, manifest.tables), *map(key_member, manifest.keys)):
        if member_digest(archive, name) != manifest.digests.get(name):
            raise ValueError(f"{name} does not match its digest")
