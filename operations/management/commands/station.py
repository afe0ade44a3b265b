from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.db import transaction

from operations.commissioning import load_station
from operations.rules.refusals import Refused
from stations import commands
from stations.files.reader import locate, read_station, read_text
from stations.files.schema import StationFile
from stations.yard.model import Yard, yard_of
from stations.yard.table_words import control_table_text


def _with_yard(name: str) -> tuple[StationFile, Yard]:
    station = read_station(locate(name))
    if (yard := yard_of(station)) is None:
        raise CommandError(f"{station.name} ({station.code}) has no yard in its station file.")
    return station, yard


class Command(commands.Command):
    help = "Validate a station file, load it, or print its control table."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("verb", choices=["check", "load", "routes"])
        parser.add_argument("stations", nargs="+", metavar="FILE_OR_CODE", help="a file, or a shipped station's code")

    def handle(self, *args: Any, **options: Any) -> None:
        getattr(self, f"_{options['verb']}")(options["stations"])

    def _check(self, names: list[str]) -> None:
        for name in names:
            station = read_station(locate(name))
            self.stdout.write(f"{station.name} ({station.code}) is a valid station file.")

    def _routes(self, names: list[str]) -> None:
        for name in names:
            self.stdout.write(control_table_text(*_with_yard(name)))

    def _load(self, names: list[str]) -> None:
        commands.prepare_database()
        try:
            with transaction.atomic():
                loaded = [load_station(read_text(path), str(path)) for path in map(locate, names)]
        except Refused as error:
            raise CommandError(f"Nothing was loaded. {error}") from None
        for station in loaded:
            self.stdout.write(f"{station} is in force.")
