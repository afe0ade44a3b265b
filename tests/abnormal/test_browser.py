"""A total failure on a single line, from the first report to restoration, by the buttons on two desks."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


class Desk:
    def __init__(self, page, code, neighbour):
        page.goto(f"/stations/{code}/")
        self.page, self.card, self.dialog = page, page.locator(f"[data-section={neighbour}]"), page.locator("#dialog")

    def press(self, label):
        """The next step must be the card's large button."""
        self.card.locator("button.large", has_text=label).click()

    def enter(self, **typed):
        for name, value in typed.items():
            self.dialog.locator(f"[name={name}]").fill(value)
        self.dialog.locator("button.primary").click()
        expect(self.dialog).to_be_hidden()

    def sign(self, wording, **typed):
        for name, value in typed.items():
            self.dialog.locator(f"[name={name}]").fill(value)
        expect(self.dialog).to_contain_text(wording)
        for condition in self.dialog.locator("[name=confirmed][type=checkbox]").all():
            condition.check()
        self.enter()


def test_a_total_failure_through_to_restoration(server, page_of):
    bghu = Desk(page_of(server, "sm.bghu"), "BGHU", "CMDP")
    cmdp = Desk(page_of(server, "sm.cmdp"), "CMDP", "BGHU")

    bghu.page.click("#menu-CMDP")
    bghu.dialog.get_by_role("button", name="Block instrument or communication failed").click()
    expect(bghu.dialog).to_contain_text("Which means")
    bghu.enter()
    expect(cmdp.page.locator("[data-alarm=total-interruption]")).to_be_visible()

    expect(bghu.card).not_to_contain_text("line clear for")
    expect(bghu.page.locator("#desk-expected")).to_contain_text("KVLS")
    expect(bghu.page.locator("#desk-expected")).not_to_contain_text("CMDP")

    bghu.press("T/B 602")
    bghu.sign("is the line clear for 58502", train="LE1", waiting="58502")
    bghu.press("LE1 entering section")
    expect(bghu.card).to_contain_text("Waiting for LE1 to come back")

    cmdp.card.get_by_role("button", name="A train has arrived").click()
    cmdp.enter(train="LE1")
    cmdp.press("Collect T/B 602 from LE1")
    cmdp.press("T/F 602")
    cmdp.sign("the line is clear for 58502")
    cmdp.press("T/G 602 for LE1")
    cmdp.sign("conditional line clear")
    cmdp.press("LE1 entering section")

    bghu.press("LE1 has come back")
    bghu.enter()
    bghu.press("Collect T/F 602 from LE1")
    bghu.press("T/H 602 for 58502")
    bghu.sign("brought by LE1")
    bghu.press("58502 entering section")

    bghu.card.get_by_role("button", name="Communication restored").click()
    bghu.enter()
    for desk in (bghu, cmdp):
        desk.press("T/I 602")
        desk.sign("Not yet known to have arrived: 58502")
    expect(bghu.card).to_contain_text("Waiting for 58502")
    bghu.card.get_by_role("link", name="Guide").click()
    expect(bghu.page.locator(".episode-facts")).to_contain_text("In force")

    cmdp.press("58502 arrived")
    expect(cmdp.card).to_contain_text("Line closed")
    expect(bghu.page.locator("main")).to_contain_text("being worked normally")
    bghu.page.goto("/stations/BGHU/episodes/1/")
    for words in ("T/B 602", "T/H 602", "Cancel the present method", "Normal working resumed"):
        expect(bghu.page.locator("main")).to_contain_text(words)
