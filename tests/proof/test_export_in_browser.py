"""The page says that a file is being prepared until it comes."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_a_file_is_seen_to_be_prepared_and_a_refusal_is_shown(server, page_of):
    page, held = page_of(server, "inspector"), []
    sign = page.locator("#preparing")
    page.goto(f"{server.url}/stations/BGHU/registers/diary/")
    expect(sign).to_be_hidden()
    page.route("**/export/**", lambda route: held.append(route))
    page.get_by_role("link", name="Excel").click()
    expect(sign).to_contain_text("Preparing the file")
    expect(sign).to_be_visible()
    while not held:
        page.wait_for_timeout(10)
    with page.expect_download() as workbook:
        held[0].continue_()
    assert workbook.value.suggested_filename.endswith(".xlsx")
    assert workbook.value.path().read_bytes().startswith(b"PK")
    expect(sign).to_be_hidden()

    page.goto(f"{server.url}/stations/BGHU/registers/proof/seals/")
    with page.expect_download() as bundle:
        page.get_by_role("button", name="Download the bundle").click()
    assert "BGHU-evidence" in bundle.value.suggested_filename
    page.get_by_label("From").fill("2001-01-01")
    page.get_by_role("button", name="Download the bundle").click()
    expect(page.locator("main")).to_contain_text("366")
