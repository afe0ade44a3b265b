"""Search, the train graph, the charts and the daily position."""

from datetime import timedelta

import pytest

from registers.books.failures import FailureRow
from registers.books.private_numbers import PrivateNumber
from registers.books.tsr import TsrRow


def found(client, q, **more):
    return [
        (h.station.code, h.register.name) for h in client.get("/division/search/", {"q": q, **more}).context["hits"]
    ]


def release_route(line):
    line.do("BGHU", "set-route", signal="S2", line="1", overlap="isolated")
    line.do("BGHU", "cancel-signal", signal="S2")
    released = line.do("BGHU", "release-route", signal="S2", reason="Change of line")
    line.wait(180)
    return released[0]


def test_a_train_and_its_private_number_are_followed_across_stations(line, officer, run_train):
    run_train(line, "08551", "CMDP", "BGHU")
    run_train(line, "08551", "BGHU", "KVLS", minutes=20)
    hits = found(officer, "०८५५१")
    assert [code for code, book in hits if book == "tsr"] == ["CMDP", "BGHU", "BGHU", "KVLS"]
    assert ("KVLS", "private-numbers") in hits
    assert found(officer, "8551") == []
    assert {code for code, _book in found(officer, "08551", station="KVLS")} == {"KVLS"}
    number = PrivateNumber.objects.filter(station="KVLS", train="08551").last().number
    assert {("KVLS", "private-numbers"), ("KVLS", "tsr"), ("BGHU", "tsr")} <= set(found(officer, f"PN {number}"))
    line.wait(8 * 86400)
    assert found(officer, "08551") == []
    assert found(officer, "08551", since=(line.clock.time - timedelta(days=9)).date()) == hits


def test_gear_is_found_by_its_whole_name(line, officer):
    release_route(line)
    line.do("BGHU", "report-failure", gear="S2", reason="Blank")
    line.do("BGHU", "write-diary", text="Lamp of S21 cleaned")
    assert {("BGHU", "counters"), ("BGHU", "failures")} <= set(found(officer, "s-2", kind="gear"))
    assert found(officer, "S21") == [("BGHU", "diary")]


def test_a_form_named_with_its_serial_is_found_in_any_year(line, officer):
    line.do("BGHU", "issue-form", form="T/A 409", train="58501", to="KVLS")
    assert found(officer, "1", kind="form") == found(officer, "T/A 409") == [("BGHU", "forms")]
    line.wait(9 * 86400)
    assert found(officer, "t/a 409 no. 1") == found(officer, "T/A 409/1") == [("BGHU", "forms")]
    assert found(officer, "T/A 409 2") == found(officer, "1", kind="form") == []


def test_corrections_count_in_the_search_and_on_the_graph(line, officer, run_train):
    run_train(line, "58501", "CMDP", "BGHU")
    rows = TsrRow.objects.filter(station="BGHU", train="58501")
    for row, column, value in (
        (rows.get(follows=False), "train", "58503"),
        (rows.exclude(arrived_at=None).last(), "arrived_at", "10:12"),
    ):
        place = {"register": "tsr", "entry": row.entry.seq, "row": row.n}
        line.do("BGHU", "correct-entry", **place, column=column, value=value, reason="Slip")
    assert found(officer, "58503") == [("BGHU", "tsr")]
    runs = officer.get("/division/graph/").context["runs"]
    assert [f"{run.arrived:%H:%M}" for run in runs if run.train == "58503"] == ["10:12"]


@pytest.mark.parametrize(
    ("url", "said"),
    [
        ("search/?q=1&since=2020-01-01", "at most 366 days"),
        ("search/?q=%00", "Null characters"),
        ("search/?q=1&station=SLV", "valid choice"),
        ("charts/?since=2026-02-02&until=2026-02-01", "ends before it begins"),
        ("graph/?hours=25&line=9", "less than or equal to 24"),
        ("position/?date=yesterday", "valid date"),
    ],
)
def test_bad_input_is_named(officer, url, said):
    page = officer.get(f"/division/{url}")
    assert (page.status_code, said in page.content.decode()) == (400, True)


def test_what_is_typed_stays_text(officer):
    for typed in ("(", "\\", "%", "-", "<b>", "[a-", "गाड़ी"):
        assert found(officer, typed) == []


def test_the_graph_has_each_passage_once_and_joins_a_halt(line, officer, run_train):
    run_train(line, "58501", "CMDP", "BGHU")
    line.wait(120)
    run_train(line, "58501", "BGHU", "KVLS", minutes=20)
    run_train(line, "58502", "BGHU", "CMDP", minutes=0)
    page = officer.get("/division/graph/?hour=10&hours=1")
    assert [(r.train, r.origin, r.goal, r.arrived and r.arrived - r.left) for r in page.context["runs"]] == [
        ("58501", "CMDP", "BGHU", timedelta(minutes=14)),
        ("58501", "BGHU", "KVLS", timedelta(minutes=20)),
        ("58502", "BGHU", "CMDP", None),
    ]
    graph = page.context["graph"]
    y = {code: height for code, _name, height in graph["stations"]}
    assert [path["d"] for path in graph["paths"][:2]] == [
        f"M0 {y['CMDP']}L261 {y['BGHU']}",
        f"M261 {y['BGHU']}H299L672 0",
    ]
    assert officer.get("/division/graph/?hour=8&hours=1").context["runs"] == []


def test_charts_and_the_position_count_what_happened_and_was_not_struck_out(line, officer, run_train):
    run_train(line, "58501", "CMDP", "BGHU")
    run_train(line, "58501", "BGHU", "KVLS", minutes=20)
    line.do("CMDP", "ask-line-clear", train="58503", to="BGHU")
    line.do("KVLS", "report-failure", gear="S9", reason="Blank")
    line.do("CMDP", "disconnect", gear="S4", memo=7, cosigned_by="esm.cmdp")
    slip = line.do("KVLS", "report-failure", gear="S8", reason="Blank")[0]
    row = next(r.n for r in FailureRow.objects.filter(entry=slip, follows=False))
    line.do("KVLS", "correct-entry", register="failures", entry=slip.seq, row=row, reason="Not ours")
    release_route(line)
    (_, operations), (_, failures) = officer.get("/division/charts/").context["groups"]
    assert operations[0].rows == [("BGHU", "", 1)]
    assert failures[1].rows == [("KVLS", "S9", 1)]
    figures = {station.code: own for station, own in officer.get("/division/position/").context["figures"]}
    assert figures == {"BGHU": [1, 0, 0, 1, 0], "CMDP": [1, 0, 0, 0, 0], "KVLS": [1, 0, 1, 0, 0]}
    assert officer.get("/division/position/?date=2020-01-01").context["totals"] == [0, 0, 0]


def test_a_past_days_position_has_what_was_open_at_its_end(line, officer, run_train):
    def still_open(day):
        page = officer.get("/division/position/", {"date": day})
        return {topic.title.english: topic.count for topic in page.context["topics"] if topic.count}

    line.do("BGHU", "report-failure", gear="S2", reason="Blank")
    run_train(line, "58501", "CMDP", "BGHU", minutes=0)
    line.wait(86400)
    line.do("BGHU", "train-arrived", train="58501")
    line.do("BGHU", "report-failure", gear="S1", reason="Blank")
    line.do("BGHU", "train-left", train="18514", to="KVLS")
    assert still_open("2026-01-06") == {}
    assert still_open("2026-01-07") == {"Failures": 1, "Overdue trains": 1}
    assert "Still open at 07-01-2026 23:59" in officer.get("/division/position/?date=2026-01-07").text
    today = still_open("2026-01-08")
    assert (today["Failures"], "Overdue trains" in today, "Open irregularities" in today) == (2, False, True)
