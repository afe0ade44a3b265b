import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import Workbook

from operations.rules.cautions import listing
from operations.rules.cautions.state import Cautions
from operations.verification import verify

URL = "/stations/BGHU/cautions/import/"
HEADER = "From station,To station,Km from,Km to,Speed (km/h),Cause,Line,Kind,Until\n"
LIST = HEADER + (
    "BGHU,KVLS,76/9,76/11,20,Rail renewal,,TSR,31-12-2199\n"
    "Chimidipalli,Borra Guhalu,66.2,66.1,30 kmph,=Curve,both,permanent,\n"
    "GTLM,GRBL,457/3,457/9,stop dead,Weld,DN,,\n"
)


@pytest.fixture
def line(railway):
    return railway("BGHU", "KVLS", "GRBL")


def preview(client, content, name="list.csv"):
    return client.post(
        URL, {"file": SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)}
    )


def counts(line):
    return [len(line.probe(code).ctx.state[Cautions].restrictions) for code in ("BGHU", "KVLS", "GRBL")]


def test_an_officer_imports_the_division_after_a_preview_and_only_once(line, signed_in):
    client = signed_in(line.user("officer"))
    token = preview(client, LIST).context["token"]
    assert counts(line) == [0, 0, 0]
    assert client.post(URL, {"token": token}).status_code == 302
    assert counts(line) == [2, 1, 1]
    assert client.post(URL, {"token": token}).status_code == 400
    assert not preview(client, LIST).context["token"]
    assert counts(line) == [2, 1, 1]
    line.do("KVLS", "acknowledge-caution", neighbour="BGHU")
    assert verify().intact


def test_a_station_master_imports_only_the_stations_own_sections(line, signed_in):
    client = signed_in(line.user("sm.bghu"))
    book, file = Workbook(), io.BytesIO()
    for row in ["Restrictions", *LIST.splitlines()]:
        book.active.append([cell.lstrip("=") for cell in row.split(",")])
    book.save(file)
    response = preview(client, file.getvalue(), "list.xlsx")
    assert response.context["reading"].elsewhere == [(5, "GTLM – GRBL")]
    client.post(URL, {"token": response.context["token"]})
    assert counts(line) == [2, 1, 0]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("BGHU,KVLS,96/9,96/11,20,Slip,,,", "outside the section"),
        ("BGHU,KVLS,seventy,76/11,20,Slip,,,", "From km: Write a kilometre"),
        ("BGHU,KVLS,76/9,76/11,,Slip,,,", "Give a speed"),
        ("BGHU,KVLS,76/9,76/11,20,,,,", "Cause: This is required"),
        ("BGHU,KLVS,76/9,76/11,20,Slip,,,", "KLVS is not a neighbour"),
        ("BGHU,KVLS,76/9,76/11,20,Slip,,,01-01-2001", "has passed"),
    ],
)
def test_one_bad_row_is_named_and_stops_the_whole_list(line, signed_in, row, cause):
    response = preview(signed_in(line.user("sm.bghu")), LIST + row)
    [(number, message)] = response.context["reading"].errors
    assert (response.status_code, number, response.context["token"]) == (400, 5, "")
    assert cause in str(message)


def test_a_refusal_at_one_station_leaves_nothing_at_the_others(line, signed_in, monkeypatch):
    client = signed_in(line.user("officer"))
    token = preview(client, LIST).context["token"]
    for km in ("456/1", "456/2"):
        line.do("GRBL", "impose-caution", neighbour="GTLM", from_km=km, to_km=km, speed=9, reason="x")
    monkeypatch.setattr(listing, "MAX_IN_FORCE", 2)
    assert b"more than 2" in client.post(URL, {"token": token}).content
    assert counts(line) == [0, 0, 2]


@pytest.mark.parametrize("content", [b"", b"a,b\n1,2\n", HEADER.encode(), b"PK\x03\x04broken"])
def test_a_file_that_cannot_be_used_says_so(line, signed_in, content):
    response = preview(signed_in(line.user("sm.bghu")), content)
    assert response.status_code == 400
    assert b"Nothing was imported. list.csv" in response.content


@pytest.mark.parametrize("user", ["inspector", "sm2.bghu", "esm.bghu", "sm.kvls"])
def test_nobody_else_imports(line, signed_in, user):
    assert preview(signed_in(line.user(user)), LIST).status_code == 403
