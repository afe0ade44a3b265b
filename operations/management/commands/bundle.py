from datetime import date
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import CommandError, CommandParser

from operations import clock
from operations.installation import require_installation
from registers.proof.archives import replacing
from registers.proof.bundle import NoBundle, write_bundle
from registers.selection import DayField
from stations import commands
from stations.models import Station
from stations.words import day_of


def day(text: str) -> date:
    try:
        chosen: date = DayField().clean(text)
    except ValidationError:
        raise ValueError(text) from None
    return chosen


class Command(commands.Command):
    help = "Write a signed evidence bundle of a station's record, which `verify --bundle` checks anywhere."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("code", type=str.upper, metavar="CODE")
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--since", type=day, metavar="YYYY-MM-DD", help="by default, the last day")
        parser.add_argument("--until", type=day, metavar="YYYY-MM-DD", help="by default, today")

    def handle(self, *args: Any, **options: Any) -> None:
        require_installation()
        commands.prepare_database()
        path, now = options["file"], clock.now()
        until = options["until"] or day_of(now)
        if not (station := Station.objects.filter(pk=options["code"]).first()):
            raise CommandError(f"There is no station {options['code']} here.")
        if path.exists():
            raise CommandError(f"{path} exists, and was left alone. Give another name.")
        try:
            with replacing(path) as target:
                manifest = write_bundle(target, station, options["since"] or until, until, None, now)
        except NoBundle as error:
            raise CommandError(str(error)) from None
        self.stdout.write(f"{path} holds entries {manifest.first} to {manifest.last} of {station}.")
