"""Whether there is an installation here, asked without making one."""

from pathlib import Path

from django.conf import settings
from django.core.management.base import CommandError
from django.db import connection


def require_installation() -> None:
    """An empty data folder must not pass for an intact record, nor be saved over a good backup."""
    embedded = connection.vendor == "sqlite"
    absent = embedded and connection.connection is None and not Path(connection.settings_dict["NAME"]).exists()
    if absent or not connection.introspection.table_names():
        place = settings.DATA_DIR if embedded else f"the database {connection.settings_dict['NAME']}"
        raise CommandError(f"There is no installation in {place}.")
