from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from operations.drills.runner import run
from operations.drills.script import read_drill
from stations import commands
from stations.files.text import BadFile


class Command(commands.Command):
    help = "Run drills on a scratch database and a virtual clock. Exits 0 only if every step holds."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")

    def handle(self, *args: Any, **options: Any) -> None:
        commands.prepare_database()
        failed = 0
        for path in options["files"]:
            try:
                run(drill := read_drill(path))
            except BadFile as error:
                failed += 1
                self.stdout.write(f"FAIL  {path.name}\n      {error}")
            else:
                self.stdout.write(f"ok    {path.name}: {drill.title}")
        self.stdout.write(f"{len(options['files']) - failed} passed, {failed} failed")
        if failed:
            raise CommandError(f"{failed} of {len(options['files'])} drills did not hold.")
