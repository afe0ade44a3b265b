"""Importing a timetable of any kind, and saying what came of it."""

from datetime import date
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from django.utils import timezone

from stations.files.text import BadFile, Fault
from stations.models import Station
from stations.models.timetable import Timetable
from stations.tables import MAX_EXPANDED_BYTES, bad_file, open_zip
from stations.timetable import store
from stations.timetable.draft import EVERY_DAY, Draft, Progress
from stations.timetable.gtfs import Members, read_gtfs
from stations.timetable.working import read_working
from stations.words import Text, _

#: The share of the progress bar that is reading. The rest is saving.
_READING = 0.85


def _unwatched(done: float) -> None:
    """Progress that nobody is shown."""


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


def import_path(path: Path, progress: Progress = _unwatched) -> list[Text]:
    """Import a file or a GTFS folder, and return the summary. Raises BadFile, and then nothing has changed."""
    try:
        if not path.is_dir():
            with path.open("rb") as file:
                return import_file(file, path.name, progress)
        members: Members = {
            file.name.lower(): (file.stat().st_size, partial(_open, file)) for file in path.glob("*.[tT][xX][tT]")
        }
        if sum(size for size, _opener in members.values()) > MAX_EXPANDED_BYTES:
            raise bad_file(str(path), _("it expands to more than {size} MB", size=MAX_EXPANDED_BYTES // 1_000_000))
        return _take(read_gtfs(members, path.resolve().name, lambda done: progress(done * _READING)), progress)
    except OSError as error:
        raise bad_file(str(path), _("cannot be read: {cause}", cause=error.strerror or error)) from None


def import_file(file: IO[bytes], name: str, progress: Progress = _unwatched) -> list[Text]:
    """The kind of file is told from its contents, not its name."""
    return _take(_read(file, name, lambda done: progress(done * _READING)), progress)


def _read(file: IO[bytes], name: str, progress: Progress) -> Draft:
    if file.read(4) in (b"PK\x03\x04", b"PK\x05\x06"):
        archive = open_zip(file, name)
        # A feed is often zipped with its folder around it.
        members: Members = {
            PurePosixPath(each.filename.replace("\\", "/")).name.lower(): (each.file_size, partial(archive.open, each))
            for each in sorted(archive.infolist(), key=lambda each: -each.filename.count("/"))
        }
        if "[content_types].xml" not in members and "mimetype" not in members:
            return read_gtfs(members, name, progress)
    return read_working(file, name, progress)


def _take(draft: Draft, progress: Progress) -> list[Text]:
    if not draft.runs:
        causes = [_("it has no train that can be taken"), *draft.examples[:5]]
        raise BadFile(draft.name, [Fault(None, "\n".join(map(str, causes)))])
    progress(_READING)
    timetable = store.save(draft)
    progress(1)
    return _summary(draft, timetable)


def validity_warning(timetable: Timetable, today: date) -> Text | None:
    if timetable.first_day <= today <= timetable.last_day:
        return None
    if today > timetable.last_day:
        return _(
            "Its calendar ended on {day}, so it does not cover today. Desks go by its weekdays, and say so.",
            day=timetable.last_day,
        )
    return _(
        "Its calendar begins on {day}, so it does not cover today. Desks go by its weekdays, and say so.",
        day=timetable.first_day,
    )


def _summary(draft: Draft, timetable: Timetable) -> list[Text]:
    stations = {call.station for run in draft.runs for call in run.calls}
    loaded = stations & set(Station.objects.values_list("code", flat=True))
    lines = [
        _(
            "Taken from {file}: {trains} trains, {calls} calls, {stations} stations.",
            file=draft.name,
            trains=f"{len({run.train for run in draft.runs}):,}",
            calls=f"{sum(len(run.calls) for run in draft.runs):,}",
            stations=f"{len(stations):,}",
        ),
        _("Rows skipped: {count}.", count=f"{draft.skipped.total():,}"),
        *draft.examples,
    ]
    if more := draft.skipped.total() - len(draft.examples):
        lines.append(_("Skipped for the same causes: {count} more.", count=f"{more:,}"))
    if stations - loaded:
        lines.append(
            _(
                "Stations on this system: {loaded}. Calls at the other {others} are kept for when they are added.",
                loaded=f"{len(loaded):,}",
                others=f"{len(stations - loaded):,}",
            )
        )
    if unsure := sum(bool(run.estimated_journey) and run.calendar.weekdays != EVERY_DAY for run in draft.runs):
        lines.append(
            _(
                "The file gives running days at the origin but no day of the journey. For the {count} trains that are "
                "not daily, that day is taken from a GTFS feed if one has the train, or else estimated from the km.",
                count=unsure,
            )
        )
    warning = validity_warning(timetable, timezone.localdate())
    return [*lines, *dict.fromkeys(draft.notes), *([warning] if warning else [])]
