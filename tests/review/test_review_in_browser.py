"""An officer watches the division, reviews a register, and has a remark answered."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_an_officers_review(server, page_of):
    officer, master = page_of(server, "officer"), page_of(server, "sm.bghu")
    officer.get_by_role("link", name="Waltair").click()
    expect(officer.locator("body")).to_have_attribute("data-live", "yes")
    server.do("CMDP", "ask-line-clear", train="58501", to="BGHU")
    server.do("BGHU", "grant-line-clear", train="58501")
    server.do("CMDP", "train-left", train="58501")
    expect(officer.locator('[data-span="CMDP-BGHU"] .running')).to_contain_text("58501")

    officer.locator('[data-station="BGHU"] .books').click()
    officer.get_by_role("link", name="Train Signal Register").click()
    officer.get_by_label("Choose a line").check()
    train = officer.locator("#lines tr", has_text="58501")
    train.get_by_role("button", name="Remark").click()
    expect(officer.locator("dialog .quoted")).to_contain_text("58501")
    officer.locator("dialog textarea").fill("Was the gate advised?")
    officer.get_by_role("button", name="Enter it").click()
    expect(train).to_contain_text("Was the gate advised?")

    master.locator('[data-alarm="remark-unanswered"] button').click()
    expect(master.locator("dialog")).to_contain_text("Was the gate advised?")
    master.get_by_label("Action taken").fill("There is no gate in this section.")
    master.get_by_role("button", name="Enter it").click()
    expect(master.locator('[data-alarm="remark-unanswered"]')).to_have_count(0)
    expect(train).to_contain_text("There is no gate in this section.")

    officer.get_by_role("button", name="Sign up to the latest entry shown").click()
    officer.get_by_role("button", name="Sign", exact=True).click()
    expect(train.locator(".marks .signature")).to_contain_text("Divisional Officer")

    officer.get_by_role("link", name="Division", exact=True).click()
    officer.get_by_role("link", name="Search", exact=True).click()
    officer.get_by_label("Find").fill("58501")
    officer.keyboard.press("Enter")
    officer.get_by_role("link", name="Replay").last.click()
    expect(officer.locator("#frame")).to_contain_text("58501")
    officer.get_by_label("Time of day").fill("0")
    expect(officer.locator("#frame h2 time")).to_contain_text("00:00:00")
    expect(officer.locator("#replay-time")).to_have_value("00:00:00")
