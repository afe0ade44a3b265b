"""A crank handle goes to the signal staff and comes back, as a station master would do it."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_a_crank_handle_is_issued_against_a_memo(server, page_of):
    page = page_of(server, "sm.bghu")
    dialog, handle = page.locator("#dialog"), page.locator("#handles tr", has_text="CH4")

    def sign(pin=server.pin):
        dialog.get_by_label("Signed by").select_option("esm.bghu")
        dialog.get_by_label("Their PIN").fill(pin)
        dialog.get_by_role("button", name="Enter it").click()

    page.get_by_role("link", name="Keys and gear").click()
    page.get_by_role("button", name="Disconnection memo").click()
    dialog.get_by_label("Gear").select_option(label="Point 32")
    dialog.get_by_label("Memo number").fill("D-41")
    sign()
    expect(page.locator("#out-of-use")).to_contain_text("disconnected")

    handle.get_by_role("button", name="Give to signal staff").click()
    dialog.get_by_label("Reason").fill("Motor overhaul")
    sign("not the PIN")
    expect(dialog.locator("#against")).to_contain_text("PIN")
    expect(dialog.get_by_label("Reason")).to_have_value("Motor overhaul")
    sign()
    expect(handle).to_contain_text("lent")

    page.get_by_role("link", name="Desk").click()
    expect(page.locator("[data-alarm=non-interlocked]")).to_be_visible()
    page.locator("[data-alarm=crank-handle-out]").get_by_role("button", name="Returned").click()
    sign()
    expect(page.locator("[data-alarm=crank-handle-out]")).to_have_count(0)

    page.goto("/stations/BGHU/registers/crank-handle/")
    line = page.locator("table.book tbody tr")
    expect(line).to_contain_text("Motor overhaul")
    expect(line).to_contain_text("D-41")
    expect(line.locator(".hand")).to_have_text("ESM Borra Guhalu")
