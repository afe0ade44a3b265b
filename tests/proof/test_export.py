import csv
import io
from dataclasses import replace

import openpyxl
import pytest
from asgiref.sync import async_to_sync
from django.test import AsyncRequestFactory
from pypdf import PdfReader

from registers.export.formats import FORMATS
from registers.export.responses import download
from registers.models.proof import Export
from registers.shelf import SHELF
from stations.models import Installation


@pytest.fixture
def get(worked, with_token):
    client = with_token(worked.user("inspector"))
    return lambda name, kind, **query: client.get(f"/api/v1/stations/BGHU/registers/{name}/", {"format": kind, **query})


def records(response):
    return list(csv.DictReader(io.StringIO(response.getvalue().decode("utf-8-sig"))))


def printed(response):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(response.getvalue())).pages).split())


def test_csv_keeps_zeros_hindi_and_corrections_and_defuses_formulas(get):
    assert "08551" in [record["Train"] for record in records(get("tsr", "csv"))]
    diary = records(get("diary", "csv"))
    assert {"'=1+1", "गाड़ी समय पर"} <= {record["Entry"] for record in diary}
    assert diary[-1]["Entry"] == "Store swept"
    assert "Lamp room swept" in diary[-1]["Corrections"]


def test_every_cell_of_a_workbook_is_text(get):
    sheets = [openpyxl.load_workbook(io.BytesIO(get(name, "xlsx").getvalue())).active for name in ("tsr", "diary")]
    cells = [cell for sheet in sheets for row in sheet for cell in row if cell.value is not None]
    assert {"08551", "=1+1", "गाड़ी समय पर"} <= {cell.value for cell in cells}
    assert {cell.data_type for cell in cells} == {"s"}


def test_the_pdf_is_the_book(worked, get):
    tsr = printed(get("tsr", "pdf", section="CMDP"))
    assert [text for text in ("T/14", "Up trains", "Down trains", "08551", "Page 1 of 1") if text not in tsr] == []
    worked.do("BGHU", "write-diary", text="#panic() *bold* $x$")
    diary = printed(get("diary", "pdf"))
    assert [t for t in ("Lamp room swept", "Store swept", "Slip", "#panic() *bold* $x$") if t not in diary] == []


def test_every_register_exports_in_every_format(worked, get):
    for name in (name for name, register in SHELF.items() if worked.user("inspector").role in register.readers):
        for kind, start in (("csv", b"\xef\xbb\xbf"), ("xlsx", b"PK"), ("pdf", b"%PDF")):
            assert get(name, kind).getvalue().startswith(start), (name, kind)
        headings = next(csv.reader(io.StringIO(get(name, "csv").getvalue().decode("utf-8-sig"))))
        assert [heading for heading in headings[-5:] if headings.count(heading) > 1] == []


@pytest.mark.parametrize("batch", [1, 500])
def test_signatures_and_remarks_stand_beside_their_lines_in_both_spreadsheets(worked, get, monkeypatch, batch):
    monkeypatch.setattr("registers.export.extract._BATCH", batch)
    seen = worked.do("BGHU", "write-diary", text="Platform swept")[0].seq
    worked.do("BGHU", "leave-remark", by="officer", register="diary", entry=seen, text="By whom?")
    worked.do("BGHU", "sign-register", by="officer", register="diary", entry=seen)
    worked.do("BGHU", "write-diary", text="Not yet seen")
    rows = records(get("diary", "csv"))
    marked = {row["Entry"]: row["Signatures and remarks"] for row in rows if row["Signatures and remarks"]}
    assert list(marked) == ["Platform swept"]
    assert "By whom?; Seen and signed up to here by Divisional Officer" in marked["Platform swept"]
    sheet = openpyxl.load_workbook(io.BytesIO(get("diary", "xlsx").getvalue())).active
    assert [[value or "" for value in row][-1] for row in sheet.values][-2:] == [marked["Platform swept"], ""]
    (earlier,) = records(get("diary", "csv", search="=1+1"))
    assert "signed beyond these lines by Divisional Officer" in earlier["Signatures and remarks"]


def test_the_demo_is_marked(get):
    assert "Demo" not in records(get("diary", "csv"))[0]
    Installation.objects.create(demo=True)
    assert "DEMO" in records(response := get("diary", "csv"))[0]["Demo"]
    assert "DEMO-BGHU-diary" in response["Content-Disposition"]
    assert "Demo" in printed(get("diary", "pdf"))


def test_reviewers_see_who_exported_what(worked, signed_in):
    master = signed_in(worked.user("sm.bghu"))
    link = "/stations/BGHU/registers/tsr/export/?train=58501&format=csv"
    assert link in master.get("/stations/BGHU/registers/tsr/?train=58501").text.replace("&amp;", "&")
    assert {record["Train"] for record in records(master.get(link))} == {"58501"}
    log = signed_in(worked.user("officer")).get("/stations/BGHU/registers/proof/exports/").text
    assert all(text in log for text in ("sm.bghu", "Train Signal Register", "CSV", "58501"))
    assert master.get("/stations/BGHU/registers/proof/exports/").status_code == 403


def test_a_refused_export_says_why_and_is_not_logged(worked, get, signed_in, monkeypatch):
    monkeypatch.setitem(FORMATS, "pdf", replace(FORMATS["pdf"], most_lines=1))
    assert "shorter period" in get("diary", "pdf").json()["detail"]
    assert get("diary", "doc").status_code == get("tsr", "csv", section="NONE").status_code == 400
    address = "/stations/BGHU/registers/tsr/export/?format=csv"
    assert signed_in(worked.user("sm.bghu")).get(f"{address}&since=soon").status_code == 400
    for outsider in ("sm.cmdp", "esm.bghu"):
        assert signed_in(worked.user(outsider)).get(address).status_code == 403
    assert not Export.objects.exists()
    assert get("diary", "pdf", search="=1+1").status_code == 200


def test_past_the_limit_the_page_offers_a_shorter_period_or_csv(worked, signed_in, monkeypatch):
    monkeypatch.setitem(FORMATS, "pdf", replace(FORMATS["pdf"], most_lines=1))
    master, address = signed_in(worked.user("sm.bghu")), "/stations/BGHU/registers/tsr/export/"
    page = master.get(address, {"format": "pdf", "section": "CMDP", "since": "2026-01-01"})
    offers = ('name="section" value="CMDP"', 'name="since" value="2026-01-01"', "?format=csv&amp;section=CMDP")
    assert (page.status_code, [each for each in offers if each not in page.text]) == (400, [])
    assert "format=csv" not in master.get(address, {"format": "doc"}).text


def test_under_asgi_a_piece_is_made_only_when_it_is_asked_for():
    pieces = iter([b"a", b"b", b"c"])
    response = download(AsyncRequestFactory().get("/"), pieces, "a.csv", "text/csv")

    async def first():
        return await anext(aiter(response))

    assert async_to_sync(first)() == b"a"
    assert list(pieces) == [b"b", b"c"]


def test_a_long_pdf_is_laid_out_apart_and_reads_the_same(get, monkeypatch):
    here = printed(get("tsr", "pdf"))
    monkeypatch.setattr("registers.export.book._LONG", 1)
    monkeypatch.delattr("typst.Compiler")
    assert printed(get("tsr", "pdf")) == here
