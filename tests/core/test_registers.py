"""Registers as their books show them."""

from datetime import datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from operations.rules.refusals import Malformed
from registers.books.private_numbers import PrivateNumber
from registers.books.tsr import TSR
from registers.lines import Selection, read_page
from stations.words import IST, book_time, in_words

TSR_PAGE = "/stations/CMDP/registers/tsr/"


def work(line, train, kind="passenger"):
    line.do("CMDP", "ask-line-clear", train=train, to="BGHU", kind=kind)
    line.do("BGHU", "grant-line-clear", train=train)
    line.wait(61)
    line.do("CMDP", "train-left", train=train)
    line.wait(600)
    line.do("BGHU", "train-arrived", train=train)
    line.do("BGHU", "close-section", train=train)


def lines_for(line, train, code="CMDP"):
    return read_page(TSR, line.stations[code], Selection(train=train))[0]


@pytest.fixture
def line(railway):
    made = railway("BGHU", "CMDP")
    work(made, "58501")
    return made


@pytest.mark.parametrize(("time", "shown"), [("10:04:00", "10:04"), ("10:04:01", "10:05"), ("23:59:30", "00:00")])
def test_a_fraction_of_a_minute_counts_as_a_whole_one(time, shown):
    assert book_time(datetime.fromisoformat(f"2026-01-07 {time}").replace(tzinfo=IST)) == shown


@pytest.mark.parametrize("code", ["BGHU", "CMDP"])
def test_a_train_is_one_complete_line_at_each_end(line, code):
    (row,) = lines_for(line, "58501", code)
    times = [row.cell[key].text for key in ("direction", "asked_at", "given_at", "left_at", "arrived_at", "out_at")]
    assert times == ["Up", "10:00", "10:00", "10:02", "10:12", "10:12"]
    given = PrivateNumber.objects.filter(station="BGHU", train="58501", remarks="").order_by("pk")
    assert [row.cell["pn"].value, row.cell["out_pn"].value] == [each.number for each in given]
    assert not row.red


def test_a_material_train_is_in_red_ink(line):
    work(line, "MT1", "material")
    assert lines_for(line, "mt1")[0].red


def test_a_time_after_midnight_carries_its_date(railway):
    line = railway("BGHU", "CMDP", starts=datetime(2026, 1, 7, 23, 55, tzinfo=IST))
    work(line, "58501")
    assert lines_for(line, "58501")[0].cell["arrived_at"].text == "00:07 (08-01)"


def test_the_number_book_writes_figures_and_words(line, signed_in):
    number = PrivateNumber.objects.filter(station="BGHU", train="58501")[0].number
    page = signed_in(line.accounts["sm.bghu"]).get("/stations/BGHU/registers/private-numbers/?date=2026-01-07")
    assert f"{number} ({in_words(number)})" in page.text
    assert signed_in(line.accounts["esm.bghu"]).get("/stations/BGHU/registers/private-numbers/").status_code == 403


def test_a_correction_strikes_through_and_is_initialled(line, signed_in):
    row = lines_for(line, "58501")[0].cell["left_at"].row
    target = {"register": "tsr", "entry": row.entry.seq, "row": row.n, "reason": "Clock was fast"}
    line.do("CMDP", "correct-entry", column="left_at", value="10:01", **target)
    cell = lines_for(line, "58501")[0].cell["left_at"]
    assert (cell.text, cell.struck[0].text, cell.struck[0].by.person.initials) == ("10:01", "10:02", "SC")
    assert ">10:02</del>" in signed_in(line.accounts["officer"]).get(TSR_PAGE, {"train": "58501"}).text
    line.do("CMDP", "correct-entry", **target)
    assert lines_for(line, "58501")[0].struck.reason == "Clock was fast"


@pytest.mark.parametrize("wrong", [{"register": "irregularities"}, {"entry": 9999}, {"column": "by"}, {"column": None}])
def test_a_correction_must_point_at_a_value(line, wrong):
    row = lines_for(line, "58501")[0].first
    fields = {"register": "tsr", "entry": row.entry.seq, "row": row.n, "column": "line", "value": "1", "reason": "Slip"}
    with pytest.raises(Malformed):
        line.do("CMDP", "correct-entry", **fields | wrong)


def test_any_past_day_can_be_opened_and_a_late_entry_is_marked(line, signed_in):
    line.wait(86400)
    line.do("CMDP", "ask-line-clear", train="58503", to="BGHU", happened_at="2026-01-08 09:00")
    client = signed_in(line.accounts["sm.cmdp"])
    first, second = (client.get(TSR_PAGE, {"date": day}).text for day in ("2026-01-07", "2026-01-08"))
    assert ("58501" in first, "58503" in first, "Late entry" in first) == (True, False, False)
    assert ("58501" in second, "58503" in second, "Late entry" in second) == (False, True, True)


def test_what_people_type_stays_text(line, signed_in):
    line.do("CMDP", "write-diary", text="<script>alert(1)</script> पटरी")
    page = signed_in(line.accounts["sm.cmdp"]).get("/stations/CMDP/registers/diary/").text
    assert "&lt;script&gt;alert(1)&lt;/script&gt; पटरी" in page


@pytest.mark.parametrize("url", ["/stations/CMDP/", f"{TSR_PAGE}?date=2026-01-07"])
def test_more_trains_take_no_more_queries(line, signed_in, url):
    client, counts = signed_in(line.accounts["sm.cmdp"]), []
    for train in ("1", "2", "3"):
        work(line, train)
        with CaptureQueriesContext(connection) as queries:
            assert client.get(url).status_code == 200
        counts.append(len(queries))
    assert counts[1] == counts[2]
