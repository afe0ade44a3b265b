import os
import sys
from contextlib import nullcontext
from typing import Any

from django.core.management.base import CommandParser
from django.db import connections

from operations import server
from operations.demo import living
from operations.demo.credentials import demo_pin, password_of
from operations.demo.presence import presence
from operations.demo.setup import set_up
from stations import commands
from stations.models import Installation, User


class Command(commands.Command):
    help = "Set up the demo on first use, then serve it on loopback."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--no-trains", action="store_true", help="no history and no simulated traffic")

    def handle(self, *args: Any, **options: Any) -> None:
        listener = server.listen("127.0.0.1", options["port"])
        commands.prepare_database()
        trains = not options["no_trains"]
        if trains and not Installation.is_demo():
            self.stdout.write("Working a week of trains. This happens only once.")
            self.stdout.flush()
        if set_up(history=trains) and trains and "demo" in sys.argv[1:2] and os.name == "posix":
            # Python keeps the memory that migrating and the week's work took. A fresh start gives it back.
            connections.close_all()
            os.execv(sys.executable, [sys.executable, *sys.orig_argv[1:]])
        for username in User.objects.values_list("username", flat=True):
            self.stdout.write(f"{username:<12} {password_of(username)}")
        self.stdout.write(f"Every account signs with the PIN {demo_pin()}.")
        self.stdout.write(f"Line Clear is at {server.address(listener)}/")
        self.stdout.flush()
        presence.offers_roles = True
        with living.running() if trains else nullcontext():
            server.serve(listener, workers=1)
