import io

import pytest
from pypdf import PdfReader

from operations.rules.forms.kinds import FORMS
from registers.books.forms import FormRow

ISSUE = "/stations/BGHU/do/issue-form/"
DIALOG = {"HX-Request": "true"}


@pytest.fixture
def line(railway):
    return railway("BGHU")


def test_a_browser_must_confirm_each_condition(line, signed_in):
    client, fields = signed_in(line.user("sm.bghu")), {"form": "T/806", "train": "LE1", "details.work": "Attach van"}
    for ticked in ([], ["points"]):
        response = client.post(ISSUE, {**fields, "confirmed": ticked}, headers=DIALOG)
        assert (response.status_code, b"Not confirmed" in response.content) == (409, True)
        assert b"Attach van" in response.content
    response = client.post(ISSUE, {**fields, "confirmed": ["points", "supervised"]}, headers=DIALOG)
    assert b"/stations/BGHU/forms/t806/1/pdf/" in response.content
    assert "Confirmed before issue" in FormRow.objects.get().text
    assert b"Attach van" in client.get("/stations/BGHU/forms/t806/1/").content


def test_every_form_has_a_dialog_that_writes_nothing(line, signed_in):
    client = signed_in(line.user("sm.bghu"))
    for name in FORMS:
        for url in (ISSUE, "/stations/BGHU/do/collect-form/"):
            assert client.get(url, {"form": name, "train": "1", "to": "KVLS"}, headers=DIALOG).status_code == 200
    assert not FormRow.objects.exists()


def test_any_form_is_recorded_when_it_is_handed_in(line):
    for name in FORMS:
        line.do("BGHU", "collect-form", form=name, train="1")
    assert set(FormRow.objects.filter(stage="collected").values_list("form", flat=True)) == set(FORMS)


@pytest.mark.parametrize(("user", "status"), [("sm2.bghu", 200), ("inspector", 200), ("esm.bghu", 403)])
def test_who_reads_the_pages(line, signed_in, user, status):
    line.do("BGHU", "issue-form", form="T/806", train="LE1")
    for page in ("cautions/", "forms/", "forms/t806/1/", "forms/t806/1/pdf/"):
        assert signed_in(line.user(user)).get(f"/stations/BGHU/{page}").status_code == status
    assert not FormRow.objects.filter(copy__isnull=False).exists()


@pytest.mark.browser
def test_a_restriction_is_imposed_and_its_order_printed(server, page_of):
    from playwright.sync_api import expect

    page = page_of(server, "sm.bghu")
    page.goto("/stations/BGHU/cautions/")
    section, dialog = page.locator("[data-section=CMDP]"), page.locator("#dialog")
    section.get_by_role("button", name="Impose a restriction").click()
    for label, value in (("From km", "66/9"), ("To km", "66/11"), ("Speed (km/h)", "20"), ("Cause", "Rail renewal")):
        dialog.get_by_label(label, exact=True).fill(value)
    dialog.get_by_role("button", name="Enter it").click()
    expect(section.locator("svg")).to_contain_text("20 km/h")

    other = page_of(server, "sm.cmdp")
    other.locator("[data-alarm=caution-to-acknowledge] button").click()
    expect(section.locator(".badge.good")).to_have_text("In force")

    section.get_by_role("button", name="Caution order").click()
    dialog.get_by_label("Train", exact=True).fill("58502")
    expect(dialog.locator(".foil")).to_contain_text("Rail renewal")
    dialog.get_by_role("button", name="Sign and issue").click()
    url = page.get_by_role("link", name="Print T/409 No. 1").get_attribute("href")
    text = PdfReader(io.BytesIO(page.request.get(url).body())).pages[0].extract_text()
    assert all(words in text for words in ("58502", "66/11", "20 km/h", "Rail renewal", "Chimidipalli"))

    page.goto("/stations/BGHU/forms/")
    page.get_by_role("button", name="Issue a form").click()
    dialog.get_by_label("Train", exact=True).fill("LE1")
    dialog.get_by_label("Form", exact=True).select_option("T/806")
    expect(dialog.get_by_role("checkbox")).to_have_count(2)
    for box in dialog.get_by_role("checkbox").all():
        box.check()
    dialog.get_by_role("button", name="Sign and issue").click()
    expect(page.locator("#forms")).to_contain_text("T/806 No. 1, train LE1")
