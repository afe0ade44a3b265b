from typing import Any

from django.core.management.base import CommandError, CommandParser

from operations import server
from stations import commands
from stations.first_run import first_run_path


class Command(commands.Command):
    help = "Serve a real installation. The first run leads to an administrator account."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--workers", type=int, default=1, help="the number of web processes")

    def handle(self, *args: Any, **options: Any) -> None:
        if not 1 <= options["workers"] <= 64:
            raise CommandError("--workers must be from 1 to 64.")
        listener = server.listen(options["host"], options["port"])
        commands.prepare_database()
        self.stdout.write(f"Line Clear is at {server.address(listener)}/")
        if first_run := first_run_path():
            self.stdout.write(f"Create the administrator's account at {server.address(listener)}{first_run}")
        self.stdout.flush()
        server.serve(listener, options["workers"])
