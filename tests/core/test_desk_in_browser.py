"""Two station masters work a train, each at a browser."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


class Hands:
    """Counts every key and click at one desk."""

    def __init__(self, page):
        self.page = page
        page.evaluate("""() => {
            window.presses = 0;
            for (const kind of ["keydown", "mousedown"]) addEventListener(kind, () => window.presses++, true);
        }""")

    def press(self, label):
        """Wait, with no reload, for the step to become a large button, and press its key."""
        button = self.page.locator("button.large", has_text=label)
        expect(button).to_be_enabled()
        self.page.keyboard.press(button.get_attribute("data-key").lower())

    @property
    def presses(self):
        return self.page.evaluate("window.presses")


def test_train_58501_is_worked_with_one_press_for_each_step(server, page_of):
    rear, advance = Hands(page_of(server, "sm.cmdp")), Hands(page_of(server, "sm.bghu"))
    rear.page.locator('#desk-expected [data-train="58501"] button').click()
    advance.press("Grant line clear for 58501")
    rear.press("58501 entering section")
    advance.press("58501 arrived")
    advance.press("58501 out of section")
    for desk in (rear, advance):
        expect(desk.page.locator(".section-card .instrument.train-on-line")).to_have_count(0)
        assert desk.page.evaluate("document.documentElement.scrollHeight <= innerHeight")
    assert (rear.presses, advance.presses) == (2, 3)

    api = server.api("inspector")
    given = api.get("stations/BGHU/registers/private-numbers/?train=58501").json()["results"]
    numbers = [each["columns"]["number"] for each in given if not each["columns"]["remarks"]]
    for code in ("CMDP", "BGHU"):
        (line,) = api.get(f"stations/{code}/registers/tsr/?train=58501").json()["results"]
        assert all(line["columns"][time] for time in ("asked_at", "given_at", "left_at", "arrived_at", "out_at"))
        assert [line["columns"]["pn"], line["columns"]["out_pn"]] == numbers


def test_typing_survives_a_live_update_and_an_expired_sign_in(server, page_of):
    page = page_of(server, "sm.bghu")
    page.keyboard.press("m")
    page.get_by_role("button", name="Write in the diary").click()
    page.get_by_label("Entry", exact=True).fill("Half a sentence")
    server.do("CMDP", "ask-line-clear", train="58501", to="BGHU")
    expect(page.locator("button.large", has_text="Grant line clear")).to_be_attached()
    cookies = page.context.cookies()
    page.context.clear_cookies(name="sessionid")
    page.get_by_role("button", name="Enter it").click()
    expect(page.locator("dialog")).to_contain_text("Your sign-in has ended")
    expect(page.get_by_label("Entry", exact=True)).to_have_value("Half a sentence")
    page.context.add_cookies(cookies)
    page.get_by_role("button", name="Enter it").click()
    expect(page.locator("#toast")).to_contain_text("Entered")


def test_a_lost_connection_shows_and_the_desk_catches_up(server, page_of):
    page = page_of(server, "sm.bghu")
    expect(page.locator("body")).to_have_attribute("data-live", "yes")
    server.kill()
    expect(page.get_by_text("Connection lost")).to_be_visible()
    server.start().do("CMDP", "ask-line-clear", train="58501", to="BGHU")
    expect(page.locator("button.large", has_text="Grant line clear")).to_be_visible()
    expect(page.get_by_text("Connection lost")).to_be_hidden()


def test_a_value_is_corrected_on_the_page(server, page_of):
    server.do("BGHU", "write-diary", text="Lamp 3 fused")
    page = page_of(server, "sm.bghu")
    page.goto("/stations/BGHU/registers/diary/")
    page.get_by_role("button", name="Correct an entry").click()
    page.get_by_role("button", name="Lamp 3 fused").click()
    page.get_by_label("Correct value").fill("Lamp 4 fused")
    page.get_by_label("Reason").fill("Misread")
    page.keyboard.press("Enter")
    expect(page.locator("td", has_text="Lamp 4 fused").locator("del")).to_have_text("Lamp 3 fused")
