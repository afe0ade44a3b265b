from typing import Any

from django.core.management.base import CommandParser

from operations import server
from operations.demo.setup import demo_pin, password_of, set_up
from stations import commands
from stations.models import User


class Command(commands.Command):
    help = "Set up the demo on first use, then serve it on loopback."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--no-trains", action="store_true", help="no history and no simulated traffic")

    def handle(self, *args: Any, **options: Any) -> None:
        listener = server.listen("127.0.0.1", options["port"])
        commands.prepare_database()
        set_up()
        for username in User.objects.values_list("username", flat=True):
            self.stdout.write(f"{username:<12} {password_of(username)}")
        self.stdout.write(f"Every account signs with the PIN {demo_pin()}.")
        self.stdout.write(f"Line Clear is at {server.address(listener)}/")
        self.stdout.flush()
        server.serve(listener, workers=1)
