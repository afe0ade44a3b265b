import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from stations.files.reader import locate
from stations.models import Division, Station
from stations.models.timetable import Call, Timetable

SHORT_FORM = {
    "code": "no",
    "name": "New: Town",
    "division": "waltair",
    "form-TOTAL_FORMS": 2,
    "form-INITIAL_FORMS": 0,
    **{f"form-0-{key}": value for key, value in (("code", "on"), ("name", "On"), ("direction", "up"))},
    "form-0-line": "double",
    "form-0-passenger": 9,
    "form-0-goods": 12,
    "form-1-line": "single",
}


@pytest.fixture
def admin(railway, signed_in):
    return signed_in(railway("CMDP").accounts["admin"])


def test_the_short_form_adds_a_station(admin):
    url = reverse("admin-new-station")
    assert "both running times" in admin.post(url, {**SHORT_FORM, "form-0-goods": ""}).text
    assert "named twice" in admin.post(url, {**SHORT_FORM, "form-0-code": "NO"}).text
    assert "is in force" in admin.post(url, SHORT_FORM, follow=True).text
    station = Station.objects.get(pk="NO")
    assert (station.name, station.division.name) == ("New: Town", "Waltair")
    assert station.file.sections["ON"].running_minutes.goods == 12
    assert "already on the system" in admin.post(url, SHORT_FORM).text


def test_a_file_is_uploaded_and_then_revised_by_pasting(admin):
    url, source = reverse("admin-load-station"), locate("KVLS").read_text()
    admin.post(url, {"file": SimpleUploadedFile("k.yaml", source.encode("utf-16"))})
    admin.post(url, {"source": source.replace("\n", "\r\n")})
    assert Station.objects.get(pk="KVLS").revisions.count() == 1
    admin.post(url, {"source": source.replace("Karakavalasa", "Renamed")})
    assert Station.objects.get(pk="KVLS").name == "Renamed"
    assert admin.get(reverse("admin-revision", args=["KVLS", 1])).text == source


def test_a_bad_file_gets_its_line_and_keeps_what_was_typed(admin):
    page = admin.post(reverse("admin-load-station"), {"source": "code: X\nname: Typed\nneighbours: 3\n"}).text
    assert "line 3" in page
    assert "name: Typed" in page
    assert Station.objects.count() == 1


def test_only_an_unused_division_is_removed(admin):
    url = reverse("admin-divisions")
    admin.post(url, {"name": "Spare"})
    assert "already a division" in admin.post(url, {"name": "spare"}).text
    for name in ("Waltair", "Spare"):
        admin.post(url, {"remove": name})
    assert [*Division.objects.values_list("name", flat=True)] == ["Waltair"]


def test_a_timetable_is_uploaded_and_removed(admin):
    url = reverse("admin-timetables")
    good = admin.post(url, {"file": SimpleUploadedFile("t.csv", b"train,station,time\n1,CMDP,10:00")}, follow=True)
    assert "Taken from t.csv" in good.text
    bad = admin.post(url, {"file": SimpleUploadedFile("u.csv", b"nothing,useful")}, follow=True)
    assert "Nothing was imported" in bad.text
    assert Call.objects.count() == 1
    admin.post(url, {"remove": Timetable.objects.get().pk})
    assert not Call.objects.exists()
