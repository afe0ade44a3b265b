from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from operations.installation import require_installation
from operations.verification import verify
from registers.proof.bundle_check import check_bundle
from registers.proof.links import Breach
from registers.proof.signed import Signed, Unreadable, fingerprint, read_seal
from stations import commands
from stations.models import Station


class Command(commands.Command):
    help = "Check every journal and register, or an evidence bundle. Exits 0 only if all is intact."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--seal", type=Path, nargs="+", action="extend", default=[], metavar="FILE", help="a seal kept elsewhere"
        )
        scope = parser.add_mutually_exclusive_group()
        scope.add_argument("--station", type=str.upper, metavar="CODE", help="check this station alone")
        scope.add_argument("--bundle", type=Path, metavar="FILE", help="check an evidence bundle, with no database")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            seals = [read_seal(path) for path in options["seal"]]
            if options["bundle"]:
                self._bundle(options["bundle"], seals)
            else:
                self._database(options["station"], seals)
        except Unreadable as error:
            raise CommandError(str(error)) from None
        for seal in seals:
            self.stdout.write(f"The seal of {seal.station} entry {seal.entry}, made {seal.sealed_at}, holds.")

    def _database(self, code: str | None, seals: list[Signed]) -> None:
        require_installation()
        commands.prepare_database()
        if code and not Station.objects.filter(pk=code).exists():
            raise CommandError(f"There is no station {code} here.")
        verdict = verify(code, seals)
        for warning in verdict.warnings:
            self.stderr.write(f"Warning: {warning}")
        _fail_on(verdict.breaches)
        self.stdout.write(
            f"Intact. Stations: {verdict.stations}. Entries: {verdict.entries}. "
            f"Register rows: {verdict.rows}. Seals: {verdict.seals}."
        )

    def _bundle(self, path: Path, seals: list[Signed]) -> None:
        manifest, breaches = check_bundle(path, seals)
        _fail_on(breaches)
        self.stdout.write(
            f"Intact. {'Demo station ' if manifest.demo else ''}{manifest.station}, {manifest.since} to "
            f"{manifest.until}, entries {manifest.first} to {manifest.last}.\n"
            f"Signed with the key {fingerprint(manifest.public_key)}."
        )
        if not seals:
            self.stdout.write("Compare that key with the one on a printed seal, or give a seal with --seal.")


def _fail_on(breaches: list[Breach]) -> None:
    if breaches:
        raise CommandError("\n".join(["The record is NOT intact.", *map(str, breaches)]))
