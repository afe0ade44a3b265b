import io
from datetime import datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from playwright.sync_api import expect

from stations.timetable.importing import import_file
from stations.timetable.invented import load_invented
from stations.words import IST

MORNING = datetime(2026, 1, 7, 9, 15, tzinfo=IST)


@pytest.fixture
def line(railway):
    load_invented()
    return railway("CMDP", "BGHU", starts=MORNING)


@pytest.fixture
def desk(line, signed_in):
    return lambda code: signed_in(line.accounts[f"sm.{code.lower()}"]).get(f"/stations/{code}/").context


def listed(desk):
    return {row["working"].train: row for row in desk["panels"]["expected"][1]["trains"]}


def large(desk, side):
    return str(desk["cards"][side][0].next[0][0].label)


def test_the_next_train_is_the_large_button(desk):
    assert large(desk("CMDP"), "right") == "Ask line clear for 58501"


def test_a_gateman_who_must_be_advised_comes_first(line, desk):
    assert large(desk("BGHU"), "right") == "Advise gate KK-20 of 58501"
    line.do("BGHU", "advise-gateman", gate="KK-20", train="58501")
    assert large(desk("BGHU"), "right") == "Ask line clear for 58501"


def test_a_neighbour_on_paper_is_expected_to_offer_its_train(line, desk):
    line.wait(55 * 60)
    assert large(desk("BGHU"), "right") == "Heard: is line clear for 58502"


def test_a_daily_train_is_one_click_at_any_hour(line, desk):
    for _step in range(4):
        (pick,) = listed(desk("CMDP"))["58501"]["buttons"]
        assert (pick.direct, pick.values) == (True, [("train", "58501"), ("to", "BGHU")])
        line.wait(6 * 3600)


def test_a_train_leaves_the_list_when_worked_and_is_back_the_next_day(line, desk):
    line.do("CMDP", "ask-line-clear", train="58501", to="BGHU")
    assert "58501" not in listed(desk("CMDP"))
    line.do("CMDP", "cancel-line-clear", train="58501", reason="Not ready")
    assert "58501" in listed(desk("CMDP"))
    line.do("CMDP", "ask-line-clear", train="58501", to="BGHU")
    line.do("BGHU", "grant-line-clear", train="58501")
    line.do("CMDP", "train-left", train="58501")
    line.wait(900)
    line.do("BGHU", "train-arrived", train="58501")
    line.do("BGHU", "close-section", train="58501")
    assert "58501" not in listed(desk("CMDP"))
    assert "58501" in listed(desk("BGHU"))
    line.wait(8 * 3600)
    assert "58501" not in listed(desk("CMDP"))
    line.wait(15 * 3600)
    assert "58501" in listed(desk("CMDP"))


def test_the_timetable_costs_the_desk_two_queries(desk):
    desk("BGHU")
    with CaptureQueriesContext(connection) as queries:
        desk("BGHU")
    assert sum("stations_timetable" in q["sql"] or "stations_call" in q["sql"] for q in queries) == 1
    assert sum('"left_at" IS NOT NULL' in q["sql"] for q in queries) == 1


def test_the_train_field_suggests_expected_trains(line, signed_in):
    url = reverse("act", args=["CMDP", "ask-line-clear"])
    form = signed_in(line.accounts["sm.cmdp"]).get(url, headers={"HX-Request": "true"})
    assert '<option value="58501">' in form.text


def test_an_expired_timetable_is_marked_and_names_stay_text(line, signed_in):
    import_file(io.BytesIO(b"train,name,station,time,valid to\n7,<b>x,BGHU,10:00,2020-01-01\n"), "old.csv")
    client = signed_in(line.accounts["sm.bghu"])
    for path in ("/stations/BGHU/", "/stations/BGHU/timetable/"):
        page = client.get(path).text
        assert "Listed by its weekdays" in page
        assert "&lt;b&gt;x" in page
    assert client.get("/stations/CMDP/timetable/").status_code == 403


@pytest.mark.browser
def test_an_administrator_imports_and_the_station_master_picks(server, page_of, tmp_path):
    rows = "".join(f"{n},FAR,10:00,10:01,Up\n" for n in range(10_000, 22_000))
    (tmp_path / "big.csv").write_text(f"Train,Station,Arrival,Departure,Direction\n8551,CMDP,10:00,10:01,Up\n{rows}")
    admin = page_of(server, "admin")
    admin.get_by_role("link", name="Timetable").click()
    admin.set_input_files("[name=file]", tmp_path / "big.csv")
    admin.get_by_role("button", name="Import").click()
    expect(admin.locator(".report")).to_contain_text("12,001 trains")
    desk = page_of(server, "sm.cmdp")
    desk.click('#desk-expected [data-train="08551"] button')
    expect(desk.locator(".section-card")).to_contain_text("line clear asked")
