"""Signing a register, and remarks."""

import pytest

from operations.rules.refusals import Malformed, Refused, WrongPerson
from operations.rules.review import remarks
from operations.verification import verify
from registers.printing import pdf

DIARY = "/stations/BGHU/registers/diary/"


def test_a_signature_stands_beside_its_line_and_at_the_foot(line, officer, signed_in):
    first = line.do("BGHU", "write-diary", text="First note")[0]
    line.do("BGHU", "write-diary", text="Second note")
    line.do("BGHU", "sign-register", by="inspector", register="diary", entry=first.seq)
    page = signed_in(line.accounts["sm.bghu"]).get(DIARY).content.decode()
    (marked,) = [row for row in page.split("<tr") if "Signed up to here" in row.partition("</tr>")[0]]
    assert "First note" in marked
    assert f"Signed up to journal entry {first.seq}," in page
    assert "Sign to here" not in page
    assert b"Signed up to" not in officer.get("/stations/BGHU/registers/tsr/").content
    assert verify().breaches == []


def test_a_review_must_point_at_something_written(line):
    note = line.do("BGHU", "write-diary", text="Note")[0]
    for action, fields in (
        ("sign-register", {"register": "tsr", "entry": note.seq}),
        ("sign-register", {"register": "diary", "entry": note.seq + 1}),
        ("leave-remark", {"register": "ledger", "text": "?"}),
        ("leave-remark", {"register": "diary", "entry": note.seq, "row": 5, "text": "?"}),
        ("leave-remark", {"register": "diary", "row": 0, "text": "?"}),
    ):
        with pytest.raises(Malformed):
            line.do("BGHU", action, by="officer", **fields)
    with pytest.raises(WrongPerson):
        line.do("BGHU", "sign-register", register="diary", entry=note.seq)


def test_the_answer_dialog_quotes_the_remark_and_its_line_but_not_to_a_maintainer(line, signed_in):
    note = line.do("BGHU", "write-diary", text="Lamp room swept")[0]
    line.do("BGHU", "leave-remark", by="officer", register="diary", entry=note.seq, row=0, text="<i>By whom?</i>")
    url, htmx = "/stations/BGHU/do/answer-remark/?remark=1", {"HX-Request": "true"}
    dialog = signed_in(line.accounts["sm.bghu"]).get(url, headers=htmx).content.decode()
    assert "Lamp room swept" in dialog
    assert "&lt;i&gt;By whom?" in dialog
    assert b"Lamp room" not in signed_in(line.accounts["esm.bghu"]).get(url, headers=htmx).content


def test_unanswered_remarks_are_limited(line, monkeypatch):
    monkeypatch.setattr(remarks, "MOST_UNANSWERED", 1)
    line.do("BGHU", "leave-remark", by="officer", register="tsr", text="One")
    with pytest.raises(Refused, match="can hold no more"):
        line.do("BGHU", "leave-remark", by="officer", register="tsr", text="Two")
    line.do("BGHU", "answer-remark", remark=1, action_taken="Done")
    line.do("BGHU", "leave-remark", by="officer", register="tsr", text="Two")


def test_the_pdf_has_remarks_and_signatures(line, officer, monkeypatch):
    first = line.do("BGHU", "write-diary", text="First note")[0]
    second = line.do("BGHU", "write-diary", text="Second note")[0]
    line.do("BGHU", "leave-remark", by="officer", register="diary", entry=first.seq, text="Say more")
    line.do("BGHU", "answer-remark", remark=1, action_taken="Staff told")
    line.do("BGHU", "sign-register", by="inspector", register="diary", entry=second.seq)
    printed, render = [], pdf.render
    monkeypatch.setattr(pdf, "render", lambda name, data, **how: printed.append(data) or render(name, data, **how))
    for search in ("note", "First"):
        assert officer.get(f"{DIARY}export/", {"format": "pdf", "search": search}).getvalue().startswith(b"%PDF")
    remarked, signed = (row["notes"] for row in printed[0]["rows"])
    assert "Say more" in remarked
    assert "Staff told" in remarked
    assert signed.startswith("Seen and signed up to here by Traffic Inspector")
    assert "signed beyond these lines by Traffic Inspector" in printed[1]["end"]
