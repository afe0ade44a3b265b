"""Whatever a reader is given, it reads it or names the fault. FUZZ=20 tries twenty times as many."""

import io
import os
import zipfile
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from operations.drills.runner import run
from operations.drills.script import SCRIPTS, parse_drill
from stations.files.reader import SHIPPED, parse_station
from stations.files.text import BadFile, decode
from stations.kilometres import read_km
from stations.timetable.importing import import_file
from stations.timetable.workings import workings_on
from stations.yard.model import yard_of
from stations.yard.table_words import control_table_text
from tests.limits.mutations import corrupted, reshaped, retyped, words
from tests.timetable.test_importing import FEED

STATIONS = [path.read_text() for path in sorted(SHIPPED.glob("*.yaml")) if "yard:" in path.read_text()]
DRILLS = [path.read_text() for path in sorted(SCRIPTS.glob("*.yaml"))]
TABLE = "".join((SHIPPED.parent / "timetable" / "invented.csv").read_text().splitlines(keepends=True)[:7])


def tries(number):
    return settings(max_examples=number * int(os.environ.get("FUZZ", "1")), print_blob=False)


def zipped(members):
    with zipfile.ZipFile(raw := io.BytesIO(), "w") as archive:
        for name, text in members.items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    return raw.getvalue()


def workbook():
    book = openpyxl.Workbook()
    for line in TABLE.splitlines():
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
