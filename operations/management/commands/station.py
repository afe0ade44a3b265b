from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.db import transaction

from operations.commissioning import load_station
from operations.prover.findings import NOT_COVERED, REDUCTIONS
from operations.prover.search import prove
from operations.rules.refusals import Refused
from stations import commands
from stations.files.reader import locate, read_station, read_text, shipped_codes
from stations.files.schema import StationFile
from stations.yard.model import Yard, yard_of
from stations.yard.table_words import control_table_text

#: How long each yard is searched for a fault before it is loaded.
SECONDS_BEFORE_LOADING = 2


def _with_yard(name: str) -> tuple[StationFile, Yard]:
    station = read_station(locate(name))
    if (yard := yard_of(station)) is None:
        raise CommandError(f"{station.name} ({station.code}) has no yard in its station file.")
    return station, yard


class Command(commands.Command):
    help = "Validate a station file, load it, print its control table, or explore it for unsafe states."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("verb", choices=["check", "load", "routes", "prove"])
        parser.add_argument("stations", nargs="+", metavar="FILE_OR_CODE", help="a file, or a shipped station's code")
        parser.add_argument("--drill", type=Path, metavar="FILE", help="with prove: where to save a counterexample")

    def handle(self, *args: Any, **options: Any) -> None:
        self.drill: Path | None = options["drill"]
        getattr(self, f"_{options['verb']}")(options["stations"])

    def _check(self, names: list[str]) -> None:
        for name in names:
            station = read_station(locate(name))
            self.stdout.write(f"{station.name} ({station.code}) is a valid station file.")

    def _routes(self, names: list[str]) -> None:
        for name in names:
            self.stdout.write(control_table_text(*_with_yard(name)))

    def _prove(self, names: list[str]) -> None:
        for name, (station, _yard) in [(name, _with_yard(name)) for name in names]:
            proof = prove(station)
            self.stdout.write(f"{station.name} ({station.code}). {proof.verdict}")
            self.stdout.write(
                f"  {proof.states} states, {proof.decisions} decisions, {proof.multiplied} pairs multiplied out, "
                f"{proof.seconds:.1f} s of processor time."
            )
            self.stdout.flush()
            if proof.fault:
                self._show(proof.drill("" if name.upper() in shipped_codes() else str(locate(name).resolve())))
                raise CommandError(f"{station.code} is not safe. {proof.fault.message}")
        for heading, lines in (("How the search is reduced", REDUCTIONS), ("Not covered", NOT_COVERED)):
            self.stdout.write("\n".join(["", f"{heading}:", *(f"  - {line}" for line in lines)]))

    def _show(self, drill: str) -> None:
        self.stdout.write(f"\n# This drill holds for as long as the fault is there.\n{drill}")
        if self.drill:
            try:
                self.drill.write_text(drill, encoding="utf-8")
            except OSError as error:
                raise CommandError(f"The counterexample cannot be saved to {self.drill}: {error.strerror}.") from None

    def _load(self, names: list[str]) -> None:
        for name in names:
            proof = prove(read_station(locate(name)), seconds=SECONDS_BEFORE_LOADING)
            if proof.fault:
                raise CommandError(f"Nothing was loaded. {name}: {proof.verdict} 'station prove' shows how.")
            if not proof.complete:
                self.stdout.write(f"{name}: {proof.verdict} 'station prove' runs the whole proof.")
        commands.prepare_database()
        try:
            with transaction.atomic():
                loaded = [load_station(read_text(path), str(path)) for path in map(locate, names)]
        except Refused as error:
            raise CommandError(f"Nothing was loaded. {error}") from None
        for station in loaded:
            self.stdout.write(f"{station} is in force.")
