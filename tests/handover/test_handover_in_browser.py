"""A handover at one screen, by keyboard, with one counter wrong."""

import pytest
from playwright.sync_api import expect


@pytest.mark.browser
def test_a_wrong_counter_is_caught_at_handover(server, page_of):
    page = page_of(server, "sm.bghu")
    watching = page_of(server, "sm2.bghu")
    watching.goto("/stations/BGHU/handover/")
    expect(watching.get_by_label("Why there is no handover")).to_be_visible()

    page.get_by_role("link", name="Handover").click()
    page.get_by_label("Relief SM").check()
    page.get_by_role("button", name="Sign and hand over").click()
    expect(page.get_by_label("Emergency route release")).to_be_focused()
    expect(watching.get_by_text("Handed over to Relief SM")).to_be_visible()

    for number in range(page.locator(".readings input").count()):
        page.keyboard.type("2" if number == 0 else "0")
        page.keyboard.press("Tab" if number % 2 else "Enter")
    expect(page.get_by_label("PIN of Relief SM")).to_be_focused()
    page.keyboard.type(server.pin)
    page.keyboard.press("Enter")

    expect(page.get_by_text("Irregularity raised: Emergency route release reads 2")).to_be_visible()
    expect(page.get_by_role("heading", name="You are relieved")).to_be_visible()
    expect(watching.get_by_role("button", name="Sign and hand over")).to_be_visible()
    watching.goto("/stations/BGHU/registers/tsr/")
    expect(watching.locator("tr.ruled", has_text="taken over by Relief SM")).to_have_count(1)
    watching.goto("/stations/BGHU/registers/handovers/")
    expect(watching.locator("tr.red", has_text="1 differed").locator(".hand")).to_have_count(2)
