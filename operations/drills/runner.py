"""Running a drill through the service, on a virtual clock."""

import secrets
from collections.abc import Sequence
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from django.db import transaction

from operations import service
from operations.clock import VirtualClock, use_clock
from operations.commissioning import load_station
from operations.drills.checks import FILLERS, Probe, StepFailed, run_check
from operations.drills.script import START, Check, Do, Drill, Step, Wait
from operations.opening import open_stations
from operations.rules.duty import Duty
from operations.rules.engine import parse_action
from operations.rules.refusals import Malformed, Refused
from operations.snapshots import look
from operations.sweep import pass_time
from registers.models import Entry, Head
from stations.discovery import import_all
from stations.files.reader import locate, read_text
from stations.files.text import BadFile, Fault
from stations.models import Station, User

import_all("operations.drills.checks")


class Railway:
    """Some stations, freshly opened in the current database, on a clock that moves only when told to."""

    def __init__(self, files_or_codes: Sequence[str], starts: datetime = START, beside: Path = Path()) -> None:
        self.clock = VirtualClock(starts)
        self.pin = f"{secrets.randbelow(10**6):06}"
        paths = dict.fromkeys(locate(each, beside) for each in files_or_codes)
        with use_clock(self.clock):
            loaded = [load_station(read_text(path), str(path)) for path in paths]
            self.stations = {station.code: station for station in loaded}
            self.accounts = open_stations(list(self.stations.values()), self.pin)

    def station(self, code: str) -> Station:
        if code.upper() not in self.stations:
            raise StepFailed(f"{code} is not among the stations: {', '.join(self.stations)}")
        return self.stations[code.upper()]

    def user(self, username: str) -> User:
        if username.lower() not in self.accounts:
            raise StepFailed(f"there is no user named {username}")
        return self.accounts[username.lower()]

    def probe(self, code: str) -> Probe:
        with use_clock(self.clock):
            return Probe(self.station(code), look(self.station(code))[0])

    def do(
        self, at: str, action: str, /, by: str | None = None, cosigned_by: str | None = None, **fields: Any
    ) -> list[Entry]:
        """Take an action, by default as the station master on duty."""
        return self._perform(at, action, fields, by, cosigned_by)

    def _perform(
        self, at: str, action: str, fields: dict[str, Any], by: str | None, cosigned_by: str | None
    ) -> list[Entry]:
        ctx = self.probe(at).ctx
        holder = ctx.state[Duty].holder
        user = self.user(by or (holder.username if holder else f"sm.{at}"))
        cosignature = service.Cosignature(self.user(cosigned_by).username, self.pin) if cosigned_by else None
        if action in FILLERS:
            fields = FILLERS[action](ctx, fields)
        with use_clock(self.clock):
            return service.perform(user, self.station(at), parse_action(action, fields), cosignature=cosignature)

    def wait(self, seconds: float) -> None:
        with use_clock(self.clock):
            pass_time(self.clock, self.clock.time + timedelta(seconds=seconds))

    def take(self, step: Step) -> None:
        """Raises StepFailed unless the step holds."""
        match step:
            case Wait():
                self.wait(step.wait)
            case Check():
                run_check(self.probe(step.at), step)
            case Do():
                self._attempt(step)

    def _attempt(self, step: Do) -> None:
        before = _heads()
        try:
            self._perform(step.at, step.do, step.fields, step.user, step.cosigned_by)
        except Malformed as error:
            raise StepFailed(f"{step.do} is malformed: {error}") from None
        except Refused as error:
            codes = [refusal.code for refusal in error.refusals]
            if not step.refused:
                raise StepFailed(f"{step.do} was refused: {error}") from None
            if step.refused is not True and step.refused not in codes:
                raise StepFailed(f"{step.do} was refused as {', '.join(codes)}, not as {step.refused}") from None
            if _heads() != before:
                raise StepFailed(f"{step.do} was refused, yet something was written") from None
        else:
            if step.refused:
                raise StepFailed(f"{step.do} was allowed, and should have been refused")


def _heads() -> set[tuple[str, int]]:
    return set(Head.objects.values_list("pk", "seq"))


def play(drill: Drill) -> Railway:
    """Run a drill in the current database. Raises BadFile at the line of the first step that does not hold."""
    try:
        railway = Railway(drill.stations, drill.starts, drill.path.parent)
    except Refused as error:
        raise BadFile(str(drill.path), [Fault(None, f"its stations do not fit together: {error}")]) from None
    for line, step in drill.steps:
        try:
            railway.take(step)
        except StepFailed as failure:
            raise BadFile(str(drill.path), [Fault(line, str(failure))]) from None
    return railway


def run(drill: Drill) -> None:
    """Play a drill and leave nothing behind."""
    with transaction.atomic():
        play(drill)
        transaction.set_rollback(True)
