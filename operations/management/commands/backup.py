from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from operations.backups.archive import BackupError
from operations.backups.making import back_up
from operations.installation import require_installation
from stations import commands


class Command(commands.Command):
    help = "Save a consistent copy of the database and the keys. The server may be running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, **options: Any) -> None:
        require_installation()
        try:
            manifest = back_up(options["file"])
        except BackupError as error:
            raise CommandError(str(error)) from None
        rows = sum(table.rows for table in manifest.tables.values())
        self.stdout.write(f"Saved {rows} rows and the keys in {options['file']}. Keep it as secret as the keys.")
