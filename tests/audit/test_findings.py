"""Each kind of finding is planted beside a twin that gives none."""

from datetime import timedelta
from pathlib import Path

import pytest

from operations.audit.findings import findings_at
from operations.audit.outstanding import open_irregularities
from operations.clock import use_clock
from operations.commissioning import load_station
from operations.drills import script
from operations.drills.runner import play
from operations.drills.script import read_drill
from operations.rules.refusals import Malformed, Refused, WrongPerson
from registers.books.tsr import TsrRow
from registers.models import Entry
from stations.models import Revision

HOUR = 3600


def correct(bghu, entry, column, value):
    row = TsrRow.objects.filter(entry=entry).first()
    fields = {"column": column, "value": value} if column else {}
    bghu.do("BGHU", "correct-entry", register="tsr", entry=entry.seq, row=row.n, reason="Misheard", **fields)


def test_a_clean_month_gives_no_findings(bghu):
    bghu.logger_starts()
    for day in range(30):
        began = bghu.now
        bghu.run_train("58501")
        bghu.run_train("58502", "CMDP", "BGHU")
        if day % 10 == 3:
            bghu.watched_for(20)
            bghu.give_key()
            bghu.log("relay-room")
            bghu.watched_for(40)
            bghu.log("relay-room", active=False)
            bghu.return_key()
            bghu.log("route-release", "S2")
            bghu.release_route()
            bghu.watched_for(20)
        bghu.change_shift()
        bghu.wait((began + timedelta(days=1) - bghu.now).total_seconds())
    bghu.do("BGHU", "audit-counters", by="inspector", counters={"route-release": 3})
    assert TsrRow.objects.filter(station="BGHU", out_at__isnull=False).count() == 60
    assert bghu.findings() == bghu.findings(code="CMDP") == []


def test_a_pn_changed_at_one_end(bghu):
    granted = bghu.run_train()["granted"]
    pn = TsrRow.objects.get(entry=granted).pn
    correct(bghu, granted, "pn", f"0{pn}")
    assert bghu.findings("ends-disagree") == []
    correct(bghu, granted, "pn", str(pn + 1))
    [finding] = bghu.findings("ends-disagree")
    assert f"“PN” is {pn + 1} here and {pn} at CMDP" in str(finding.text)
    assert {code for code, _seq in finding.entries} == {"BGHU", "CMDP"}
    assert bghu.findings(code="CMDP") == []


def test_a_time_changed_at_one_end(bghu):
    left = bghu.run_train()["left"]
    correct(bghu, left, "left_at", "10:02")
    assert [finding.kind for finding in bghu.findings()] == ["correction"]
    correct(bghu, left, "left_at", "10.03")
    [finding] = bghu.findings("ends-disagree")
    assert "10:03 here and 10:00 at CMDP" in str(finding.text)


def test_a_line_struck_out_at_one_end(bghu):
    correct(bghu, bghu.run_train()["left"], None, None)
    assert "struck out here, but stands at CMDP" in str(bghu.findings("ends-disagree")[0].text)


@pytest.mark.parametrize(("time", "words"), [("10:11", "faster than"), ("10:30", "before it left")])
def test_a_correction_that_makes_the_run_impossible(bghu, time, words):
    correct(bghu, bghu.run_train()["left"], "left_at", time)
    [finding] = bghu.findings("running-time")
    assert words in str(finding.text)


def test_an_impossible_run_is_found_once(bghu):
    bghu.do("BGHU", "ask-line-clear", train="58501", to="CMDP")
    bghu.do("CMDP", "grant-line-clear", train="58501")
    bghu.do("BGHU", "train-left", train="58501")
    bghu.wait(30)
    bghu.do("CMDP", "train-arrived", train="58501")
    assert [finding.kind for finding in bghu.findings() + bghu.findings(code="CMDP")] == ["running-time"]


def test_a_late_entry(bghu):
    bghu.wait(HOUR)
    bghu.do("BGHU", "write-diary", text="In time", happened_at=bghu.now - timedelta(minutes=5))
    [entry] = bghu.do("BGHU", "write-diary", text="Late", happened_at=bghu.now - timedelta(minutes=40))
    [finding] = bghu.findings()
    assert (finding.kind, finding.entries) == ("late-entry", (("BGHU", entry.seq),))
    assert "40 minutes" in str(finding.text)


def test_a_form_never_collected(bghu):
    bghu.do("BGHU", "issue-form", form="T/806", train="58501")
    bghu.wait(23 * HOUR)
    assert bghu.findings() == []
    bghu.wait(2 * HOUR)
    assert "T/806 No. 1, issued to 58501, was never collected" in str(bghu.findings("form")[0].text)
    bghu.do("BGHU", "collect-form", form="T/806", train="58501")
    assert bghu.findings() == []


def test_a_key_and_a_handle_out_too_long(bghu):
    bghu.give_key()
    bghu.do("BGHU", "take-crank-handle", handle="CH4", reason="Point 32 failed")
    bghu.wait(4 * HOUR)
    assert bghu.findings() == []
    bghu.wait(HOUR)
    before = bghu.findings("key")
    assert ["still out" in str(finding.text) for finding in before] == [True, True]
    bghu.return_key()
    after = bghu.findings("key")
    assert [finding.key for finding in after] == [finding.key for finding in before]
    assert "Key “Relay room”: out for 5 h 0 min." in [str(finding.text) for finding in after]


@pytest.mark.parametrize("signs", [True, False])
def test_working_on_after_the_rules_changed(bghu, signs):
    bghu.line.stations["BGHU"] = load_station(Revision.objects.get(station="BGHU").source + "\n# Amended\n")
    if signs:
        bghu.do("BGHU", "sign-assurance")
    bghu.run_train()
    assert [finding.kind for finding in bghu.findings()] == ([] if signs else ["assurance"])


def test_taking_duty_after_a_long_absence(bghu):
    bghu.wait(16 * 24 * HOUR)
    bghu.do("BGHU", "take-over", by="sm2.bghu", reason="Taken ill")
    assert "15 days" in str(bghu.findings("assurance")[0].text)


def test_the_logger_saw_what_no_register_has(bghu):
    bghu.wait(HOUR)
    for kind, name in (("relay-room", "RR DOOR"), ("route-release", "S2"), ("crank-handle", "CH4")):
        bghu.log(kind, name)
    assert bghu.findings() == []
    bghu.wait(600)
    assert sorted((f.kind, f.logged.kind) for f in bghu.findings()) == [
        ("not-entered", kind) for kind in ("crank-handle", "relay-room", "route-release")
    ]


def test_one_entry_explains_one_release_and_only_its_own_handle(bghu):
    bghu.log("route-release", "S2")
    bghu.release_route()
    bghu.log("route-release", "S2")
    bghu.do("BGHU", "take-crank-handle", handle="CH4", reason="Point 32 failed")
    bghu.send(bghu.event("crank-handle", "ch-4"), bghu.event("crank-handle", "CH2"))
    bghu.wait(600)
    assert sorted(finding.logged.name for finding in bghu.findings()) == ["CH2", "S2"]


@pytest.mark.parametrize("logger", ["watching", "silent", "not wired"])
def test_the_registers_have_what_the_logger_never_saw(bghu, logger):
    if logger != "not wired":
        bghu.logger_starts()
    passes = (lambda minutes: bghu.wait(minutes * 60)) if logger == "silent" else bghu.watched_for
    passes(20)
    bghu.release_route()
    bghu.give_key()
    bghu.do("BGHU", "take-crank-handle", handle="CH4", reason="Point 32 failed")
    passes(30)
    bghu.return_key()
    bghu.do("BGHU", "return-crank-handle", handle="CH4")
    passes(20)
    bghu.log("heartbeat")
    assert [finding.kind for finding in bghu.findings()] == (["not-logged"] * 3 if logger == "watching" else [])


def test_an_irregularity_is_closed_once_by_an_inspector_with_a_reason(bghu, django_assert_num_queries):
    bghu.do("BGHU", "train-left", train="58501", to="CMDP")
    [finding] = bghu.findings()
    with django_assert_num_queries(1):
        assert open_irregularities(["BGHU", "CMDP"]) == {"BGHU": 1}
    closing = {"key": finding.key, "reason": "Enquiry held"}
    for by in ("sm.bghu", "officer"):
        with pytest.raises(WrongPerson):
            bghu.do("BGHU", "close-finding", by=by, **closing)
    for wrong in ({"key": "irregularity.1.0"}, {"key": "nonsense"}, {"wording": "Nothing much"}, {"reason": " "}):
        with pytest.raises(Malformed):
            bghu.do("BGHU", "close-finding", by="inspector", **closing | wrong)
    bghu.do("BGHU", "close-finding", by="inspector", **closing)
    assert bghu.findings()[0].closure.reason == "Enquiry held"
    assert open_irregularities(["BGHU"]) == {}
    with pytest.raises(Refused, match="already closed"):
        bghu.do("BGHU", "close-finding", by="inspector", **closing)


def test_a_finding_opens_its_entries_and_is_closed_on_its_page(bghu, signed_in):
    granted = bghu.run_train()["granted"]
    correct(bghu, granted, "pn", "<b>7</b>")
    url, client = f"/stations/BGHU/findings/{bghu.findings('ends-disagree')[0].key}/", signed_in(bghu.inspector)
    assert url in client.get("/findings/").text
    assert url not in client.get("/findings/?kind=correction").text
    page = client.get(url).text
    assert "/stations/CMDP/journal/" in page
    assert "<b>7</b>" not in page
    assert signed_in(bghu.line.user("officer")).post(url, {"reason": "Mine"}).status_code == 400
    assert client.post(f"{url}?back=//example.org/", {"reason": "Counselled"}).url == "/findings/?station=BGHU"
    assert url not in client.get("/findings/").text
    assert "Counselled" in client.get("/findings/?state=closed").text
    for seq in Entry.objects.filter(station="BGHU").values_list("seq", flat=True)[:3]:
        assert client.get(f"/stations/BGHU/journal/{seq}/").status_code == 200
    assert "at most 366 days" in client.get("/findings/?since=2001-01-01").text
    assert client.get("/findings/?kind=irregularity").status_code == 200


def test_a_train_that_the_other_end_never_entered(bghu):
    bghu.do("BGHU", "communication-failed", neighbour="CMDP")
    bghu.do("BGHU", "train-left", train="58501", to="CMDP")
    assert bghu.findings("ends-disagree") == []
    bghu.wait(13 * HOUR)
    assert "has no line in the TSR of CMDP" in str(bghu.findings("ends-disagree")[0].text)


def test_opening_communication_by_the_rules_gives_no_findings(db):
    line = play(read_drill(Path(script.__file__).parent / "scripts" / "06-total-failure-single.yaml"))
    line.wait(13 * HOUR)
    with use_clock(line.clock):
        days = (script.START.date(), line.clock.time.date())
        found = [finding for station in line.stations.values() for finding in findings_at(station, *days)]
    assert TsrRow.objects.filter(train="LE1", follows=False).exclude(thread="").count() == 3
    assert found == []


def test_a_pn_that_differs_with_no_correction_behind_it(bghu):
    row = TsrRow.objects.get(entry=bghu.run_train()["granted"])
    row.pk, row.n, row.pn = None, row.n + 50, row.pn + 1
    row.save()
    assert [finding.kind for code in ("BGHU", "CMDP") for finding in bghu.findings(code=code)] == ["ends-disagree"] * 2
