"""Reports are drafted from the record, completed, filed and printed."""

import re
from datetime import timedelta

import pytest

from operations.audit.outstanding import overdue_reports
from operations.rules.refusals import Malformed, Refused
from registers.books.inspection import ReportRow

ENDS = (("BGHU", "CMDP"), ("CMDP", "BGHU"))


def drafted(page):
    return re.search(r'name="drafted" value="(\w+)"', page)[1]


def test_an_inspection_report_holds_the_record_as_it_was_read(bghu, signed_in):
    client, url = signed_in(bghu.inspector), "/stations/BGHU/reports/new/"
    bghu.run_train()
    written = {"observations": "#read(x) *पंजिका* in order", "drafted": drafted(client.get(url).text)}
    bghu.do("BGHU", "audit-counters", by="inspector", counters={"route-release": 2})
    page = client.post(url, written).text
    assert "The record has changed" in page
    assert "पंजिका" in page
    bghu.run_train("58503")
    assert client.post(url, written | {"drafted": drafted(page)}).url == "/stations/BGHU/reports/1/"
    bghu.do("BGHU", "close-finding", by="inspector", key=bghu.findings()[0].key, reason="Afterwards")
    page = signed_in(bghu.line.user("sm.bghu")).get("/stations/BGHU/reports/1/").text
    assert "reads 2, but its register ends at 0" in page
    assert "Afterwards" not in page
    assert client.get("/stations/BGHU/reports/1/pdf/").content.startswith(b"%PDF")
    assert "/reports/1/" in client.get("/stations/BGHU/registers/inspection-reports/").text


def test_nobody_files_their_own_words_as_the_record(bghu):
    fields = {"by": "inspector", "subject": "Night inspection", "observations": "In order"}
    forged = {"subject": "Night inspection", "parts": [{"title": "Findings", "columns": [], "rows": []}]}
    with pytest.raises(Malformed, match="not a draft"):
        bghu.do("BGHU", "file-report", draft=forged, voucher="0", **fields)
    bghu.do("BGHU", "file-report", **fields)
    assert ReportRow.objects.get().kind == "inspection"


def test_one_seven_day_report_answers_for_both_ends(bghu, signed_in, django_assert_num_queries):
    for code, other in ENDS:
        bghu.do(code, "communication-failed", neighbour=other)
    with pytest.raises(Refused, match="once normal working"):
        bghu.do("BGHU", "file-report", by="inspector", subject="Early", observations="None", episode=1)
    bghu.wait(5400)
    for code, other in ENDS:
        bghu.do(code, "communication-restored", neighbour=other)
    bghu.do("BGHU", "propose-normal-working", neighbour="CMDP")
    bghu.do("CMDP", "accept-normal-working", neighbour="BGHU")
    due, codes = bghu.now.date() + timedelta(days=7), ["BGHU", "CMDP"]
    assert overdue_reports(codes, due) == []
    with django_assert_num_queries(1):
        assert overdue_reports(codes, due + timedelta(days=1)) == [("BGHU", 1, due), ("CMDP", 1, due)]

    client, url = signed_in(bghu.inspector), "/stations/BGHU/episodes/1/report/"
    assert url in client.get("/audit/").text
    assert url in client.get("/stations/BGHU/episodes/1/").text
    page = client.get(url).text
    assert all(words in page for words in ("Total interruption", "1 h 30 min", "Messages at CMDP"))
    client.post(url, {"observations": "Worked to the rules", "drafted": drafted(page)})
    assert overdue_reports(codes, due + timedelta(days=1)) == []
    assert "Worked to the rules" in client.get(url.replace("BGHU", "CMDP"), follow=True).text
    assert client.get("/stations/CMDP/reports/1/pdf/").content.startswith(b"%PDF")
