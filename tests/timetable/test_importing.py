import io
import json
import zipfile
from datetime import date
from itertools import pairwise

import pytest
from django.core.management import CommandError, call_command

from stations.files.reader import shipped, shipped_codes
from stations.files.text import BadFile
from stations.models.timetable import Call
from stations.timetable import store
from stations.timetable.importing import import_file, import_path
from stations.timetable.invented import load_invented
from stations.timetable.working import read_days
from stations.timetable.workings import workings_on

pytestmark = pytest.mark.django_db

#: 5 January 2026 is a Monday.
FEED = {
    "calendar.txt": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
    "mon,1,0,0,0,0,0,0,20260105,20260126\nall,1,1,1,1,1,1,1,20260105,20260126\n",
    "calendar_dates.txt": "service_id,date,exception_type\nmon,20260112,2\nmon,20260114,1\nonce,20260120,1\n",
    "routes.txt": "route_id,route_short_name,route_long_name\nr1,01001,Night Mail\n",
    "trips.txt": "route_id,service_id,trip_id\nr1,mon,t1\nr2,all,71002\nr3,once,71003\n",
    "stops.txt": "stop_id,stop_code,parent_station\n7,BGHU,\n7a,,7\n",
    "stop_times.txt": "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
    "t1,49:10:00,49:12:00,7a,9\nt1,20:00:00,20:00:00,FAR,1\nt1,52:00:00,52:00:00,END,10\n"
    "71002,7:00:00,7:00:00,FAR,1\n71002,8:00:00,8:01:00,CMDP,2\n71002,8:15:30,8:17:00,7,3\n"
    "71003,12:00:00,12:00:00,7,1\n71003,13:00:00,13:00:00,KVLS,2\n",
}


def feed(inside="", **changes):
    raw = io.BytesIO()
    with zipfile.ZipFile(raw, "w") as archive:
        for name, text in {**FEED, **{f"{name}.txt": text for name, text in changes.items()}}.items():
            if text is not None:
                archive.writestr(inside + name, text)
    raw.seek(0)
    return "\n".join(map(str, import_file(raw, "feed.zip")))


def table(text, name="table.csv"):
    return "\n".join(map(str, import_file(io.BytesIO(text.encode()), name)))


def show(code, day):
    out = io.StringIO()
    call_command("timetable", "show", code, "--date", f"2026-01-{day:02}", "--json", stdout=out)
    return [(row["train"], row["arrival"], row["departure"]) for row in json.loads(out.getvalue())]


def days_of(train, code="BGHU"):
    return [w.due.day for w in workings_on(code, [date(2026, 1, n) for n in range(1, 32)]) if w.train == train]


def test_a_feed_is_shown_by_the_day_on_which_each_call_falls():
    assert "3 trains, 8 calls" in feed("gtfs/")
    assert show("bghu", 7) == [("01001", "01:10", "01:12"), ("71002", "08:15", "08:17")]
    assert days_of("01001") == [7, 16, 21, 28]
    assert days_of("71002") == list(range(5, 27))
    assert days_of("71003") == [20]
    assert show("BGHU", 4) == []


def test_a_folder_reads_like_its_zip(tmp_path):
    for name, text in FEED.items():
        (tmp_path / name).write_text(text, "utf-8-sig")
    import_path(tmp_path)
    assert days_of("01001") == [7, 16, 21, 28]


def test_a_calendar_that_has_ended_is_used_only_leniently_and_is_marked():
    assert "does not cover today" in feed(calendar=FEED["calendar.txt"].replace("2026", "2020"), calendar_dates=None)
    wednesday = [date(2026, 3, 4)]
    assert workings_on("BGHU", wednesday) == []
    found = workings_on("BGHU", wednesday, lenient=True)
    assert [(w.train, w.out_of_date) for w in found] == [("01001", True), ("71002", True)]


def test_neighbours_are_found_for_a_train_that_stops_at_neither():
    feed()
    mail, local = workings_on(shipped("BGHU"), [date(2026, 1, 7)])
    assert (mail.comes_from, mail.goes_to, mail.direction) == ("CMDP", "KVLS", "up")
    assert (local.comes_from, local.goes_to, local.ends) == ("CMDP", None, True)


def test_a_timing_point_is_not_taken_for_a_neighbour():
    table("train,station,arr,dep,prev,next\n1,GWL,,07:10,,TP\n1,STLI,07:16,07:16,TP,SLV\n2,GWL,09:00,,TP,\n")
    day = [date(2026, 1, 7)]
    assert [(w.comes_from, w.goes_to, w.stops) for w in workings_on(shipped("STLI"), day)] == [("GWL", "SLV", False)]
    assert [(w.comes_from, w.goes_to) for w in workings_on(shipped("GWL"), day)] == [(None, "STLI"), ("STLI", None)]
    assert show("GWL", 7) == [("00001", None, "07:10"), ("00002", "09:00", None)]


def test_a_tables_times_are_carried_past_midnight():
    table("train,station,arr,dep,days\n1,KVLS,00:20,00:21,Mon\n1,CMDP,23:40,23:41,Mon\n1,BGHU,23:59,00:01,Mon\n")
    assert [days_of("00001", code)[0] for code in ("CMDP", "BGHU", "KVLS")] == [5, 5, 6]
    assert show("BGHU", 5) == [("00001", "23:59", "00:01")]


def test_the_day_of_the_journey_is_read_or_else_estimated_aloud():
    assert "estimated" not in table("train,station,arr,dep,days,day,km\n1,BGHU,09:00,09:01,Mon,3,1100\n")
    assert days_of("00001")[0] == 7
    assert "estimated" in table("train,station,arr,dep,days,km\n1,BGHU,09:00,09:01,Mon,1100\n")
    assert days_of("00001")[0] == 6


@pytest.mark.parametrize("feed_first", [True, False])
def test_a_feed_and_a_table_do_not_double_a_train(feed_first):
    text = "train,station,arr,dep,days,km\n1001,BGHU,01:10,01:12,Mon,600\n71002,BGHU,08:15,08:17,Daily,\n"
    for step in [feed, lambda: table(text)][:: 1 if feed_first else -1]:
        step()
    assert [train for train, *_times in show("BGHU", 7)] == ["01001", "71002"]
    assert 6 not in days_of("01001")


def test_importing_again_replaces():
    load_invented()
    feed()
    feed(trips="route_id,service_id,trip_id\nr2,all,71002\n")
    assert Call.objects.count() == 3
    table("train,station,time\n5,GRBL,10:00\n6,DMNJ,10:00\n", "first.csv")
    table("train,station,time\n7,GRBL,11:00\n", "second.csv")
    assert [show(code, 7)[0][0] for code in ("GRBL", "DMNJ", "BGHU")] == ["00007", "00006", "71002"]
    assert len(show("GRBL", 7)) == 1


def test_skipped_rows_are_counted_with_their_lines_and_causes():
    summary = table("train,station,time,days\n1,BGHU,10:00,\n2,BGHU,soon,\n1,BGHU,10:00,\n3,BGHU,10:00,Funday\n")
    for part in (
        "1 trains",
        "Rows skipped: 3",
        "line 3: “soon” is not a time",
        "line 4: it repeats",
        "line 5: “Funday”",
    ):
        assert part in summary


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: feed(stop_times=None), "lacks stop_times.txt"),
        (lambda: feed(stop_times=FEED["stop_times.txt"] + 't1,"open'), "line 10: a quotation mark"),
        (lambda: table("train,station,time\n1,BGHU,soon\n"), "no train that can be taken"),
        (lambda: table("train,station\n1,BGHU\n"), "arrival, departure"),
        (lambda: table("train,station,time,valid to\n1,BGHU,10:00,12/31/2026\n"), "line 2: .* month first"),
    ],
)
def test_a_bad_file_changes_nothing(attempt, cause):
    feed()
    with pytest.raises(BadFile, match=cause):
        attempt()
    assert len(show("BGHU", 7)) == 2


def test_a_failure_while_saving_leaves_the_old_timetable(monkeypatch):
    feed()
    monkeypatch.setattr(store, "_insert", lambda rows: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        feed()
    assert len(show("BGHU", 7)) == 2


@pytest.mark.parametrize(
    "arguments", [("show", "NOPE"), ("show", "BGHU", "--date", "2026-02-30"), ("import", "no-such-file.zip")]
)
def test_the_command_fails_plainly(arguments):
    with pytest.raises(CommandError, match=arguments[-1]):
        call_command("timetable", *arguments)


@pytest.mark.parametrize("cell", ["Mon,Tue,Wed,Thu,Fri", "Mon-Fri", "M Tu W Th F", "Daily except Sat & Sun", "1111100"])
def test_running_days(cell):
    assert read_days(cell) == 0b0011111


def test_the_invented_timetable_suits_the_shipped_stations():
    load_invented()
    days = [date(2026, 1, n) for n in (6, 7, 8)]
    due = {code: workings_on(shipped(code), days) for code in shipped_codes()}
    for code, workings in due.items():
        # With no crossings, the end of a single line waits for a train to go out and another to come back.
        neighbours = shipped(code).neighbours
        longest = 95 if len(neighbours) == 1 and not neighbours[0].double else 61
        assert max((b.due - a.due).total_seconds() for a, b in pairwise(workings)) <= longest * 60
        for w in workings:
            if w.goes_to and w.due.day == 7:
                there = next(each for each in due[w.goes_to] if each.train == w.train and each.due > w.due)
                minutes = getattr(shipped(code).sections[w.goes_to].running_minutes, w.kind)
                assert ((there.arrival - w.departure).total_seconds(), there.comes_from) == (minutes * 60, code)
    first = next(w for w in due["BGHU"] if w.train == "58501")
    assert (first.comes_from, first.goes_to, first.direction) == ("CMDP", "KVLS", "up")
