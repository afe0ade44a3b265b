import io
import zipfile
from datetime import date, datetime, time, timedelta

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from stations import tables
from stations.cells import BadCell, MonthFirst, read_date, read_moment, read_time, read_train
from stations.files.text import BadFile
from stations.words import IST

CLEAN = 'Train No.,Name\n08551,"Café, Express"\n58501,Ghat\n'
ROWS = [("08551", "Café, Express"), ("58501", "Ghat")]


def table(raw, **options):
    return tables.Table(io.BytesIO(raw), "t", {"train": ("train no",), "name": ()}, ["train"], **options)


def read(raw, **options):
    return [(row["train"], row["name"]) for row in table(raw, **options)]


def workbook(*sheets, formats=None):
    book, raw = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
        for cell, number_format in (formats or {}).items():
            sheet[cell].number_format = number_format
    book.save(raw)
    return raw.getvalue()


def with_member(raw, name, content):
    made = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(raw)) as old, zipfile.ZipFile(made, "w", zipfile.ZIP_DEFLATED) as new:
        for each in old.namelist():
            new.writestr(each, content(old.read(each)) if each == name else old.read(each))
    return made.getvalue()


@pytest.mark.parametrize(
    "raw",
    [
        *(CLEAN.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.replace("\n", "\r").encode(),
        (CLEAN.replace("\n", "\r\n") + "\x1a").encode(),
        'sep=;\nWorking timetable, 2026\n\n NAME ;"train_no"\nCafé, Express;="08551"\n;\nGhat\xa0; 58501'.encode(),
        "train\tname\n'08551\tCafé, Express\ntrain\tname\n58501\tGhat\n".encode(),
        workbook(
            [["Title"], ["Train", "Name"], [8551, "Café, Express"], [], [58501.0, "Ghat"]], formats={"A3": "00000"}
        ),
        workbook([["Notes"]], [["Train", "Name"], ROWS[0]], [["Name", "Train"], ROWS[1][::-1]]),
    ],
    ids=lambda raw: "",
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(raw):
    assert read(raw) == ROWS


def test_a_guessed_code_page_is_owned_up_to():
    guessed, clean = table(CLEAN.encode("cp1252")), table(CLEAN.encode())
    assert list(guessed) == list(clean)
    assert "Windows-1252" in str(guessed.notes[0])
    assert clean.notes == []


def test_rows_are_numbered_as_an_editor_numbers_them():
    assert [row.number for row in table(b'title\ntrain,name\n1,"a\nb"\n\n2,c\n')] == [3, 6]


def test_excels_times_and_dates_become_text():
    values = [time(7, 5), timedelta(hours=25, minutes=10), date(2026, 1, 2)]
    found = read(workbook([["Train"], *([value] for value in values)]))
    assert [train for train, _name in found] == ["07:05:00", "25:10:00", "2026-01-02"]


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        (b"", "empty"),
        (b"name,other\n1,2\n", "no row of headings has: train"),
        (b'train,name\n1,a\n2,"open\n3,b\n', "line 3: a quotation mark"),
        (b"train\n" + b"1" * 2001, "line 2: a cell is longer"),
        (b"train\n" + b"," * 60_000, "line 2: the line is longer"),
        (b"train\n" + b"1\n" * 100, "more than 100 rows"),
        (b"\xd0\xcf\x11\xe0rest", "save it as xlsx or CSV"),
        ("train\nकोरापुट\n".encode() + b"\xe9\n", "line 3: its text cannot be read"),
        (b"%PDF-1.7", "neither CSV nor xlsx"),
        (workbook([["Train"], [1]])[:900], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_file_is_refused_with_its_cause(raw, cause):
    with pytest.raises(BadFile, match=cause):
        read(raw, max_rows=100)


def test_a_workbook_that_expands_past_the_limit_is_refused(monkeypatch):
    raw = with_member(workbook([["Train"], [1]]), "xl/worksheets/sheet2.xml", lambda xml: xml + b" " * 2_000_000)
    assert read(raw) == [("1", "")]
    monkeypatch.setattr(tables, "MAX_EXPANDED_BYTES", 1_000_000)
    with pytest.raises(BadFile, match="expands to more than 1 MB"):
        read(raw)


def test_xml_entities_are_refused():
    doctype = b'<!DOCTYPE worksheet [<!ENTITY a "aaaa">]><worksheet'
    raw = with_member(
        workbook([["Train"], [1]]), "xl/worksheets/sheet2.xml", lambda x: x.replace(b"<worksheet", doctype)
    )
    with pytest.raises(BadFile, match="not a readable xlsx"):
        read(raw)


def test_a_sheet_that_claims_a_billion_rows_is_refused():
    far = with_member(
        workbook([["Train"], [1]]), "xl/worksheets/sheet2.xml", lambda x: x.replace(b'row r="2"', b'row r="999999999"')
    )
    with pytest.raises(BadFile, match="more than 100 rows"):
        read(far, max_rows=100)


@pytest.mark.parametrize("cell", ["19:05", "19.05", "1905", "19:05:00", "7:05 PM", "१९:०५", "0.795139", "19:05 hrs"])
def test_times(cell):
    assert read_time(cell) == 19 * 3600 + 300


@pytest.mark.parametrize("cell", ["2026-02-01", "20260201", "01-Feb-2026", "1/2/26", "Feb 1, 2026", "46054"])
def test_dates(cell):
    assert read_date(cell) == date(2026, 2, 1)


def test_what_is_ambiguous_is_not_guessed():
    with pytest.raises(MonthFirst):
        read_date("12/31/2025")
    for cell in ("7:65", "7.5", "soon"):
        with pytest.raises(BadCell):
            read_time(cell)


def test_moments_and_train_numbers():
    assert read_moment("01/02/2026 7:05") == read_moment("2026-02-01T01:35Z") == datetime(2026, 2, 1, 7, 5, tzinfo=IST)
    assert [read_train(cell) for cell in ("629", "8551.0", "58,501", "boxn 12")] == [
        "00629",
        "08551",
        "58501",
        "BOXN 12",
    ]


@given(st.text("0123456789:./- ,tapmjn+z²", max_size=24))
def test_a_cell_is_read_or_refused_and_never_crashes(cell):
    for reader, kind in ((read_time, int), (read_date, date), (read_moment, datetime)):
        try:
            value = reader(cell)
        except BadCell:
            continue
        assert isinstance(value, kind)
