"""Whatever a reader is given, it reads it or names the fault. FUZZ=20 tries twenty times as many."""

import io
import os
import zipfile
from datetime import date, datetime
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from operations.drills.runner import run
from operations.drills.script import SCRIPTS, parse_drill
from operations.logger.reading import USUAL_NAMES, USUAL_STATES, Mapping, glance, read_history
from stations.files.reader import SHIPPED, parse_station
from stations.files.text import BadFile, decode
from stations.kilometres import read_km
from stations.timetable.importing import import_file
from stations.timetable.workings import workings_on
from stations.words import IST
from stations.yard.model import yard_of
from stations.yard.table_words import control_table_text
from tests.limits.mutations import corrupted, reshaped, retyped, words
from tests.timetable.test_importing import FEED

STATIONS = [path.read_text() for path in sorted(SHIPPED.glob("*.yaml")) if "yard:" in path.read_text()]
DRILLS = [path.read_text() for path in sorted(SCRIPTS.glob("*.yaml"))]
TABLE = "".join((SHIPPED.parent / "timetable" / "invented.csv").read_text().splitlines(keepends=True)[:7])
LOG = """Date,Time,Relay,Status
05-01-2026,10:04:01:250,Relay room door,OPEN
05-01-2026,10:20:00,Relay room door,CLOSED
05-01-2026,11:00:00,EUUYN,UP
06-01-2026,09:30:00,1TPR,DN
"""
STAMPED_LOG = LOG.replace("Date,Time", "Timestamp").replace("2026,", "2026 ")


def tries(number):
    return settings(max_examples=number * int(os.environ.get("FUZZ", "1")), print_blob=False)


def zipped(members):
    with zipfile.ZipFile(raw := io.BytesIO(), "w") as archive:
        for name, text in members.items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    return raw.getvalue()


def workbook(table=TABLE):
    book = openpyxl.Workbook()
    for line in table.splitlines():
        book.active.append(line.split(","))
    book.save(raw := io.BytesIO())
    with zipfile.ZipFile(raw) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.startswith("docProps")}


def one_member_changed(members, change):
    names = st.sampled_from(sorted(members))
    return names.flatmap(lambda name: change(members[name]).map(lambda new: zipped({**members, name: new})))


@tries(100)
@given(reshaped(STATIONS).map(str.encode) | corrupted(STATIONS[0].encode()) | st.binary())
def test_station_files(raw):
    try:
        station = parse_station(decode(raw, "fuzzed"), "fuzzed")
    except BadFile as error:
        assert all(fault.cause for fault in error.faults)  # noqa: PT017
    else:
        assert (yard := yard_of(station)) is None or control_table_text(station, yard)


@pytest.mark.django_db
@tries(25)
@given(reshaped(DRILLS).map(str.encode) | corrupted(DRILLS[0].encode()))
def test_drills(raw):
    try:
        run(parse_drill(decode(raw, "fuzzed"), Path("fuzzed")))
    except BadFile as error:
        assert error.faults  # noqa: PT017


@tries(300)
@given(words | st.text("0123456789/.-– AKMkm१२²", max_size=14))
def test_kilometres(typed):
    try:
        km = read_km(typed)
    except ValueError as error:
        assert str(error).startswith("Write a kilometre")  # noqa: PT017
    else:
        assert 0 <= km.low <= km.high
        assert read_km(km.text) == km


@pytest.mark.django_db
@tries(150)
@given(
    st.one_of(
        retyped(TABLE).map(str.encode),
        one_member_changed(FEED, retyped),
        one_member_changed(workbook(), corrupted),
        *(corrupted(raw) for raw in (TABLE.encode(), TABLE.encode("utf-16"), zipped(FEED), zipped(workbook()))),
    )
)
def test_timetables(raw):
    try:
        summary = import_file(io.BytesIO(raw), "fuzzed")
    except BadFile as error:
        assert error.faults  # noqa: PT017
    else:
        assert str(summary[0]).startswith("Taken from fuzzed")
        assert all(working.train for working in workings_on("BGHU", [date(2026, 1, 7)]))


def logged(raw):
    """Read as the page would, with the columns that it guesses or else any that the file has."""
    seen, now = glance(raw, "fuzzed"), datetime(2026, 1, 7, tzinfo=IST)
    columns = {column: seen.guess(column) for column in ("time", "date", "name", "state")}
    columns |= {"time": columns["time"] or seen.headings[0], "name": columns["name"] or seen.headings[-1]}
    return read_history(raw, "fuzzed", Mapping(names=USUAL_NAMES, states=USUAL_STATES, **columns), now)


def test_the_logger_files_are_sound_before_they_are_damaged():
    for raw in (LOG.encode(), STAMPED_LOG.encode("utf-16"), zipped(workbook(LOG))):
        assert [event.active for event in logged(raw).events] == [True, False, True]


@tries(300)
@given(
    st.one_of(
        *(retyped(text).map(str.encode) for text in (LOG, STAMPED_LOG)),
        one_member_changed(workbook(LOG), corrupted),
        *(corrupted(raw) for raw in (LOG.encode(), STAMPED_LOG.encode("utf-16"), zipped(workbook(LOG)))),
    )
)
def test_logger_files(raw):
    try:
        history = logged(raw)
    except BadFile as error:
        assert error.faults  # noqa: PT017
    else:
        assert history.since.year >= 2000
        assert all(history.since <= event.at <= history.until for event in history.events)
        assert all(event.name and "\0" not in event.name for event in history.events)
