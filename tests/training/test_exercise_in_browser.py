"""An exercise from beginning to debrief. Controls are found by id and not by their words, so any language will do."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def complete_route_release(page):
    """Work the route release on Borra Guhalu's panel, and end on its debrief."""

    def on_the_panel(kind, name):
        page.click(f'#yard [data-kind="{kind}"][data-name="{name}"] .y-target >> nth=0')
        return page.locator("dialog[open] .gear-menu")

    page.goto("/stations/BGHU/practice/")
    page.click("button[value=route-release]")
    expect(page.locator("body.practice")).to_have_attribute("data-live", "yes")
    page.click("#hint")
    page.click("#hinted button")
    page.click("dialog[open] form.action button.primary")
    expect(page.locator("#hint")).to_be_visible()
    on_the_panel("signal", "S2").locator('[hx-post$="/cancel-signal/"]').click()
    page.click("#skip-wait")
    expect(page.locator("#hint")).to_be_visible()
    on_the_panel("signal", "S2").locator('[hx-get*="/release-route/"]').click()
    page.fill("#field-reason", "Change of line")
    page.click("dialog[open] form.action button.primary")
    # Two minutes of delay pass by themselves in two seconds.
    page.wait_for_selector('#situation [data-step="6"]')
    on_the_panel("point", "32").locator('[hx-post$="/move-point/"]').first.click()
    page.wait_for_url("**/debrief/")
    expect(page.locator("#outcome")).to_have_attribute("data-outcome", "clean")


def test_an_exercise_is_completed_and_the_real_register_stays_empty(server, page_of):
    page = page_of(server, "sm.bghu")
    complete_route_release(page)
    expect(page.locator(".practice-log li")).to_have_count(5)
    assert "Change of line" not in page.request.get("/api/v1/stations/BGHU/registers/counters/").text()
    assert page.request.get("/api/v1/stations/BGHU/registers/counters/").ok
