import pytest
from playwright.sync_api import expect

from stations.files.reader import locate

pytestmark = pytest.mark.browser


def gear(page, kind, name):
    return page.locator(f'#yard [role=button][data-kind={kind}][data-name="{name}"]')


def shows(page, kind, name, words):
    expect(gear(page, kind, name).locator("> title")).to_contain_text(words)


def choose(page, kind, name, label):
    gear(page, kind, name).click()
    page.locator(".gear-menu").get_by_role("button", name=label).click()


def press(page, label):
    page.locator(".section-card").get_by_role("button", name=label).first.click()


def test_two_trains_cross_at_borra_guhalu_and_a_route_is_released(server, page_of, tmp_path):
    # The server's clock is the real one, so the station is given delays that a test can wait out.
    text, quick = locate("BGHU").read_text("utf-8"), tmp_path / "BGHU.yaml"
    assert "timings: {" in text
    quick.write_text(text.replace("timings: {", "timings: {route_release: 6, overlap_release: 1, "), "utf-8")
    server.run("station", "load", quick)
    page = page_of(server, "sm.bghu")
    choose(page, "gate", "KK-20", "The gate is closed")
    page.get_by_role("button", name="Enter it").click()
    shows(page, "gate", "KK-20", "closed")
    for neighbour, train in (("CMDP", "58501"), ("KVLS", "58502")):
        server.do(neighbour, "ask-line-clear", train=train, to="BGHU")
        press(page, f"Grant line clear for {train}")
        expect(page.locator(f"[data-section={neighbour}]")).to_contain_text("line clear given")
        server.do(neighbour, "train-left", train=train)
        expect(page.locator(f"[data-section={neighbour}]")).to_contain_text("in the section")

    # The main line cannot take the Up train, and the menu says why before anything is pressed.
    choose(page, "signal", "S2", "To Line 1, isolated overlap")
    shows(page, "signal", "S2", "yellow, with the route indicator for line 1")
    gear(page, "signal", "S1").click()
    barred = page.locator(".gear-menu .against", has_text="To Line 2").first
    expect(barred.locator(".why")).to_contain_text("BGHU SWR")
    page.keyboard.press("Escape")

    # Receiving a train is one action, from the line itself.
    choose(page, "line", "3", "Receive from Chimidipalli")
    shows(page, "signal", "S1", "yellow")
    press(page, "58502 arrived, line 1")
    shows(page, "line", "1", "occupied by 58502")
    press(page, "58501 arrived, line 3")
    shows(page, "line", "3", "occupied by 58501")
    shows(page, "signal", "S1", "red")
    expect(page.locator("#yard .y-rail.overlap")).to_have_count(0)
    for neighbour, train in (("CMDP", "58501"), ("KVLS", "58502")):
        press(page, f"{train} out of section")
        expect(page.locator(f"[data-section={neighbour}]")).to_contain_text("Line Closed", ignore_case=True)

    for neighbour, train, last, starter, line in (
        ("KVLS", "58501", "S21", "S9", "3"),
        ("CMDP", "58502", "S22", "S10", "1"),
    ):
        server.do("BGHU", "ask-line-clear", train=train, to=neighbour)
        server.do(neighbour, "grant-line-clear", train=train)
        expect(page.locator(f"[data-section={neighbour}]")).to_contain_text("line clear given")
        choose(page, "signal", last, "To ")
        shows(page, "signal", last, "green")
        choose(page, "line", line, f"({starter})")
        shows(page, "signal", starter, "yellow")
        press(page, f"{train} entering section")
        shows(page, "line", line, "clear")

    choose(page, "signal", "S2", "To Line 2")
    shows(page, "point", "32", "locked by S2")
    choose(page, "signal", "S2", "Put back to ON")
    shows(page, "signal", "S2", "red")
    choose(page, "signal", "S2", "Emergency route release")
    page.locator("dialog [name=reason]").fill("Change of line")
    page.get_by_role("button", name="Enter it").click()
    expect(page.locator("#yard .y-countdown")).to_contain_text("0:0")
    expect(page.locator("#yard .y-rail.route.timing")).not_to_have_count(0)
    expect(page.locator("#yard .y-rail.route")).to_have_count(0)
    expect(page.locator("#desk-tsr")).to_contain_text("Change of line")


def test_damanjodi_is_legible_and_can_be_worked_by_keyboard(server, page_of):
    page = page_of(server, "sm.dmnj")

    def type_size():
        return page.evaluate("12 * document.querySelector('#yard svg').getScreenCTM().a")

    def focus():
        return page.evaluate("document.activeElement.dataset.name")

    fitted = type_size()
    assert fitted >= 10
    assert page.evaluate("document.documentElement.scrollHeight") <= 768

    page.keyboard.press("/")
    page.keyboard.type("s-2\n")
    expect(page.get_by_role("button", name="To Line 1, isolated overlap")).to_be_focused()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("#yard .y-rail.route")).not_to_have_count(0)
    shows(page, "line", "2", "clear")
    shows(page, "point", "54", "normal, locked by S2")

    gear(page, "line", "5").focus()
    page.keyboard.press("ArrowDown")
    assert focus() == "S28"
    page.keyboard.press("+")
    assert type_size() > 1.3 * fitted
    # A live update replaces the diagram, and keeps both the focus and the zoom.
    server.do("DMNJ", "block-line", line="9", reason="Stabled load")
    shows(page, "line", "9", "blocked")
    assert focus() == "S28"
    assert type_size() > 1.3 * fitted
    page.keyboard.press("Enter")
    expect(page.locator(".gear-menu h2")).to_have_text("Starter S28: red")
    page.keyboard.press("Escape")
    expect(gear(page, "signal", "S28")).to_be_focused()
    page.keyboard.press("0")
    assert type_size() == pytest.approx(fitted)
