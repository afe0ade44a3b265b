import io
import re
import shutil
import subprocess

import pytest
from pypdf import PdfReader

from operations.forms import sheet
from operations.verification import verify
from registers.books.forms import FORMS_REGISTER
from registers.lines import text_of
from stations.models import Installation
from tests.conftest import unavailable

ORDER = "/stations/BGHU/forms/t409/1/pdf/"


def impose(line, km, reason="Rail renewal", speed=30):
    line.do("BGHU", "impose-caution", neighbour="KVLS", from_km=km, to_km=km, speed=speed, reason=reason)


def pages(response):
    assert response["Content-Type"] == "application/pdf"
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(response.content)).pages]


@pytest.fixture
def line(railway):
    return railway("BGHU")


@pytest.fixture
def printed(line, signed_in):
    def issue_and_print():
        line.do("BGHU", "issue-form", form="T/409", train="58501", to="KVLS")
        return signed_in(line.user("sm.bghu")).get(ORDER)

    return issue_and_print


def test_a_short_order_has_both_foils_on_one_a4_sheet(line, printed):
    impose(line, "76/9")
    response = printed()
    [page] = pages(response)
    assert page.count("76/9 76/9 30 km/h") == 2
    assert page.index("Record foil") < page.index("Crew foil")
    box = PdfReader(io.BytesIO(response.content)).pages[0].mediabox
    assert (round(box.width), round(box.height)) == (595, 842)


def test_forty_restrictions_break_across_numbered_pages(line, printed):
    for n in reversed(range(40)):
        impose(line, f"{74 + n // 5}/{n % 5 * 7 + 1}", f"Start{n} {'track work ' * (n % 9)}End{n}.")
    text = pages(printed())
    each = len(text) // 2
    assert each > 1
    for name, foil in (("Record foil", text[:each]), ("Crew foil", text[each:])):
        for number, page in enumerate(foil, 1):
            assert f"Page {number} of {each}" in page
            assert name in page
            assert "T/409 No. 1, train 58501" in page
            assert re.findall(r"Start(\d+)", page) == re.findall(r"End(\d+)", page)
            assert "Between stations" in page or "Start" not in page
        assert re.findall(r"Start(\d+)", " ".join(foil)) == [str(n) for n in range(40)]
        assert "Loco pilot" in foil[-1]


@pytest.mark.parametrize(
    "cause",
    [
        '#read("base.typ") *b* _i_ $x$ <b>&amp;</b> @ref `r` \\ [a] {b} // c -- "q"',
        " ".join(f"word{n}" for n in range(250)),
        "x" * 2000,
    ],
    ids=["markup", "long", "unbroken"],
)
def test_a_cause_prints_as_typed(line, printed, cause):
    impose(line, "76/9", cause)
    assert "".join(pages(printed())).replace(" ", "").count(cause.replace(" ", "")) == 2


def test_hindi_prints_as_typed(line, printed):
    """Shaping reorders Devanagari. Poppler reads the text that the PDF keeps beside the glyphs, and pypdf does not."""
    if not (pdftotext := shutil.which("pdftotext")):
        unavailable("pdftotext is not on PATH")
    impose(line, "76/9", "श्रमिक कार्यरत, रेल का नवीनीकरण")
    text = "".join(subprocess.check_output([pdftotext, "-raw", "-", "-"], input=printed().content).decode().split())
    assert text.count("श्रमिककार्यरत,रेलकानवीनीकरण") == text.count("सतर्कताआदेश") == 2


def test_a_reprint_is_marked_and_logged_and_an_officer_gets_an_office_copy(line, printed, signed_in):
    impose(line, "76/9")
    assert "Reprint" not in pages(printed())[0]
    assert "Office copy" in pages(signed_in(line.user("officer")).get(ORDER))[0]
    assert "Reprint" not in text_of(FORMS_REGISTER, line.station("BGHU"))
    assert pages(signed_in(line.user("sm.bghu")).get(ORDER))[0].count("Reprint") == 2
    assert "Reprint 1 at 10:00" in text_of(FORMS_REGISTER, line.station("BGHU"))
    assert verify().intact


def test_an_issued_form_never_changes(line, printed, signed_in):
    impose(line, "76/9")
    printed()
    line.do("BGHU", "change-caution", serial=1, speed=10)
    line.do("BGHU", "cancel-form", form="T/409", train="58501", reason="Out of date")
    [page] = pages(signed_in(line.user("sm.bghu")).get(ORDER))
    assert "30 km/h" in page
    assert "10 km/h" not in page
    assert "Cancelled" in page


def test_the_qr_code_names_the_journal_entry(line, signed_in, monkeypatch):
    encoded, qr_code = [], sheet.qr_code
    monkeypatch.setattr(sheet, "qr_code", lambda text: encoded.append(text) or qr_code(text))
    [entry] = line.do("BGHU", "issue-form", form="T/806", train="LE1", pn=47)
    [page] = pages(signed_in(line.user("sm.bghu")).get("/stations/BGHU/forms/t806/1/pdf/"))
    assert encoded == [f"lineclear:BGHU:{entry.seq}:{entry.hash}"]
    assert "47 (forty-seven)" in page


@pytest.mark.parametrize("demo", [True, False])
def test_only_the_demo_is_marked(line, printed, monkeypatch, demo):
    monkeypatch.setattr(Installation, "is_demo", lambda: demo)
    impose(line, "76/9")
    assert ("Demo" in pages(printed())[0]) == demo


def test_a_page_of_the_line_clear_book_has_one_foil_and_only_its_own_station_signs(railway, signed_in):
    line = railway("BGHU", "CMDP")
    line.do("BGHU", "communication-failed", neighbour="CMDP", means=["block-instrument"])
    line.do("BGHU", "ask-line-clear", train="58502", to="CMDP")
    line.do("CMDP", "grant-line-clear", train="58502")
    client = signed_in(line.user("officer"))
    [outward] = pages(client.get("/stations/BGHU/forms/ta-1425/1/pdf/"))
    [inward] = pages(client.get("/stations/CMDP/forms/tb-1425/1/pdf/"))
    assert "Crew foil" not in outward
    assert "Loco pilot" not in outward
    assert ("SM Chimidipalli" in outward, "SM Chimidipalli" in inward) == (False, True)
