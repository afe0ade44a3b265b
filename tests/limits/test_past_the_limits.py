"""Input past a limit is refused, naming the limit, in a process whose memory and processor time are capped."""

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from operations.rules.fields import MAX_TEXT
from tests.limits.test_fuzzed_readers import TABLE, workbook
from tests.timetable.test_importing import FEED

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="RLIMIT_AS binds only on Linux")

HEADER = TABLE.partition("\n")[0] + "\n"
SHEET = "xl/worksheets/sheet1.xml"


def sparse(path):
    with path.open("wb") as file:
        file.truncate(2**30)


def text(content):
    return lambda path: path.write_text(content)


def swollen(members, name, start, piece, megabytes, end=b""):
    """An archive in which one member is a piece repeated."""

    def write(path):
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for other in members.keys() - {name}:
                archive.writestr(other, members[other])
            with archive.open(name, "w") as member:
                member.writelines([start, *[piece * (10**6 // len(piece))] * megabytes, end])

    return write


def crowded(path):
    with zipfile.ZipFile(path, "w") as archive:
        for n in range(1001):
            archive.writestr(f"{n}.txt", "")


BOOK = workbook()
TOP, _, BOTTOM = BOOK[SHEET].partition(b"</sheetData>")
CELL = TOP + b'<row><c t="inlineStr"><is><t>'
LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60))
CASES = {
    "control": (text(""), "MemoryError"),
    "station-size": (sparse, "larger than 1,000,000 bytes"),
    "station-nesting": (text("a: " + "[" * 21 + "]" * 21), "nested more than 20"),
    "station-abyss": (text("a: " + "[" * 900_000), "nest"),
    "station-faults": (text("neighbours: [" + "{}," * 49_000 + "]"), "more than 1,000 faults"),
    "station-aliases": (text(LAUGHS), "aliases"),
    "station-wide": (text("code: X\nname: X\nneighbours: [" + "{}," * 300_000 + "]"), "more than 50,000 values"),
    "drill-size": (sparse, "larger than 1,000,000 bytes"),
    "drill-steps": (text("title: x\nstations: [BGHU]\nsteps:\n" + "- wait: 1\n" * 5001), "at most 5000"),
    "seal-size": (sparse, "under 8192 bytes"),
    "cautions-size": (sparse, "larger than 5 MB"),
    "cautions-rows": (text("from km,to km,speed,reason\n" + "1,2,3,x\n" * 500_000), "more than 2,000 rows"),
    "timetable-size": (sparse, "larger than 50 MB"),
    "timetable-expanded": (swollen(FEED, "stops.txt", b"", b"0", 201), "expands to more than 200 MB"),
    "timetable-members": (crowded, "more than 1000 files"),
    "timetable-line": (text(HEADER + "x" * 40_000_000), "longer than 50000"),
    "timetable-cell": (text(HEADER + "x" * 2001), "longer than 2000"),
    "timetable-rows": (text(HEADER + "\n" * 40_000_000), "more than 250,000 rows"),
    "timetable-strings": (swollen(BOOK, "xl/sharedStrings.xml", b"", b"0", 21), "too much text"),
    "timetable-sheet-cell": (
        swollen(BOOK, SHEET, CELL, b"x", 190, b"</t></is></c></row></sheetData>" + BOTTOM),
        "row is",
    ),
    "timetable-sheet-row": (
        swollen(BOOK, SHEET, TOP + b"<row>", b"<c/>", 190, b"</row></sheetData>" + BOTTOM),
        "row is",
    ),
}


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("past-the-limits")
    for name, (write, _cause) in CASES.items():
        write(folder / name)
    command = [sys.executable, "-m", "tests.limits.capped", str(folder)]
    environment = {**os.environ, "DJANGO_SETTINGS_MODULE": "tests.settings"}
    done = subprocess.run(command, cwd=Path(__file__).parents[2], env=environment, capture_output=True, text=True)
    print(done.stdout, done.stderr[-2000:])
    for path in folder.iterdir():
        path.unlink()
    return {name: said for name, said, _seconds in map(json.loads, done.stdout.splitlines())}


@pytest.mark.parametrize("name", CASES)
def test_a_file_past_a_limit_is_refused(outcomes, name):
    assert CASES[name][1] in outcomes[name]


@pytest.mark.parametrize(("length", "status"), [(MAX_TEXT, 201), (MAX_TEXT + 1, 400)])
def test_text_is_taken_up_to_its_limit(railway, with_token, length, status):
    client = with_token(railway("CMDP").accounts["sm.cmdp"])
    answer = client.post("/api/v1/stations/CMDP/actions/write-diary/", {"text": "x" * length}, "application/json")
    assert answer.status_code == status
