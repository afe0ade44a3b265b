from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.base import CommandError, CommandParser

from operations.backups.archive import BackupError
from operations.backups.restoring import restore
from stations import commands


class Command(commands.Command):
    help = "Restore a backup into an empty installation, on either database, and verify it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            manifest = restore(options["file"])
        except BackupError as error:
            raise CommandError(str(error)) from None
        self.stdout.write(f"Restored the backup that release {manifest.release} made at {manifest.made_at}.")
        call_command("verify", stdout=self.stdout, stderr=self.stderr)
