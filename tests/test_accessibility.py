"""Every page and the main dialogs pass axe, by day and by night, and can be reached from the keyboard.

The pages come from the resolver, so a new one is checked with no change here.
"""

from urllib.parse import urljoin

import pytest
from axe_playwright_python.sync_playwright import Axe

from registers.shelf import SHELF
from stations.gate import Right, right_of
from tests.test_every_url import NARROWER, patterns, sample_url

pytestmark = pytest.mark.browser

#: Who opens a page that needs each right.
READERS = {Right.REVIEW: "inspector", Right.INSPECT: "inspector", Right.ADMINISTER: "admin"}
#: Downloads, streams, parts of a page, and what takes only a POST.
NOT_PAGES = {
    *("seal-file", "bundle", "export", "form-pdf", "report-pdf", "admin-revision"),
    *("stream", "division-stream", "practice-pulse", "health", "metrics"),
    *("menu", "yard-menu", "practice-menu", "practice-yard-menu", "demo-guide"),
    *("sign-out", "language", "demo-role", "demo-here", "practice-start", "practice-control"),
}
#: Pages that exist only after something has been done. All but the first two are reached by doing it.
NOT_BY_ADDRESS = {"first-run", "logger-mapping", "practice-debrief", "counter-audit-result", "finding", "report"}
ADDRESSES = {
    "form": "/stations/BGHU/forms/t409/1/",
    "practice-act": "/practice/1/do/write-diary/",
    "division-search": "/division/search/?q=58501",
}
DESK = "/stations/BGHU/"
DIALOGS = ("ask-line-clear", "issue-form", "impose-caution", "report-failure", "release-route", "report-obstruction")
_SCAN = """async (within) => {
  const found = [];
  for (const theme of ["light", "dark"]) {
    document.documentElement.dataset.theme = theme;
    const only = theme === "dark" ? { runOnly: ["color-contrast", "link-in-text-block"] } : {};
    const { violations } = await axe.run(within, { resultTypes: ["violations"], ...only });
    found.push(...violations.map((each) => `${theme}: ${each.id} at ${each.nodes[0].target} (${each.nodes.length})`));
  }
  return found;
}"""


def violations(page, within="html"):
    """What axe finds. Only colours differ between the themes, so only they are checked twice."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    return page.evaluate(_SCAN, within)


def pages():
    """Each page's address, and who opens it."""
    for route, pattern in patterns():
        if not route.startswith("api/") and pattern.name not in NOT_PAGES | NOT_BY_ADDRESS:
            yield (
                ADDRESSES.get(pattern.name) or sample_url(route, pattern),
                NARROWER.get(pattern.name) or READERS.get(right_of(pattern.callback), "sm.bghu"),
            )
    for register in {each.template: each for each in SHELF.values()}.values():
        yield f"{DESK}registers/{register.name}/", "inspector"


def work_a_little(server):
    server.do("BGHU", "impose-caution", neighbour="KVLS", from_km="76/9", to_km="77/1", speed=30, reason="Rail renewal")
    server.do("BGHU", "issue-form", form="T/409", train="58502", to="KVLS")
    server.do("BGHU", "report-failure", gear="S2", reason="Blank")
    server.do("BGHU", "communication-failed", neighbour="KVLS")
    server.do("CMDP", "ask-line-clear", train="58501", to="BGHU")
    server.do("BGHU", "grant-line-clear", train="58501")
    server.do("CMDP", "train-left", train="58501")


def test_every_page_and_dialog(server, page_of):
    work_a_little(server)
    browsers = {username: page_of(server, username) for username in ("sm.bghu", "officer", "inspector", "admin")}
    desk, found = browsers["sm.bghu"], {}

    def check(page, name, within="html"):
        if wrong := violations(page, within):
            found[name] = wrong

    def check_dialog(name):
        desk.locator("dialog[open] :focus").wait_for()
        check(desk, name, "dialog")
        desk.keyboard.press("Escape")

    desk.goto(f"{DESK}practice/")
    desk.locator("form[action$='/start/'] button").first.click()
    desk.wait_for_url("**/practice/1/")
    for url, username in pages():
        page = browsers[username]
        if (status := page.goto(url).status) != 200:
            found[url] = status
        check(page, url)
        page.goto("about:blank")

    def follow(page, control, to):
        control.click()
        page.wait_for_url(to)
        check(page, to)

    desk.goto("/practice/1/")
    follow(desk, desk.get_by_role("button", name="Finish and see the debrief"), "**/debrief/")
    audit = browsers["inspector"]
    audit.goto(f"{DESK}counter-audits/")
    audit.get_by_label("Emergency route release").fill("7")
    follow(audit, audit.get_by_role("button", name="Sign the readings"), "**/counter-audits/*/")
    audit.goto("/findings/")
    follow(audit, audit.get_by_role("link", name="reads 7"), f"**{DESK}findings/**")
    audit.goto(f"{DESK}reports/new/")
    audit.get_by_label("Observations").fill("One counter differs.")
    follow(audit, audit.get_by_role("button", name="Sign and file"), "**/reports/1/")

    desk.goto(DESK)
    desk.keyboard.press("Tab")
    assert desk.evaluate("document.activeElement.href") == urljoin(desk.url, "#main")
    desk.keyboard.press("m")
    check_dialog("all actions")
    desk.press("#menu-CMDP", "Enter")
    check_dialog("a section's menu")
    desk.keyboard.press("/")
    desk.keyboard.type("S1\n")
    check_dialog("a signal's menu")
    for action in DIALOGS:
        desk.evaluate("url => htmx.ajax('GET', url, '#dialog-body')", f"{DESK}do/{action}/")
        check_dialog(action)
    assert not found, "\n".join(f"{name}: {wrong}" for name, wrong in found.items())

    desk.evaluate("document.querySelector('main').append(document.createElement('input'))")
    assert any("label" in each for each in violations(desk)), "axe misses a field with no label"
