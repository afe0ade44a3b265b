import pytest
from playwright.sync_api import expect

from tests.training.test_exercise_in_browser import complete_route_release

pytestmark = pytest.mark.browser


def test_an_exercise_is_completed_in_hindi(server, page_of):
    page = page_of(server, "sm.bghu")
    one_line = page.locator(".bar").bounding_box()["height"]
    page.click(".languages [value=hi]")
    expect(page.locator("html")).to_have_attribute("lang", "hi")
    assert page.evaluate("""document.fonts.load('1em "Line Clear Devanagari"', "गाड़ी").then((f) => f.length)""") == 1
    assert max(one_line, page.locator(".bar").bounding_box()["height"]) < 50

    complete_route_release(page)
    expect(page.locator("h1")).to_contain_text("आपात रूट रिलीज़")
    expect(page.locator("#outcome")).to_contain_text("त्रुटिहीन अभ्यास")


def test_a_number_box_takes_devanagari_digits(server, page_of):
    page = page_of(server, "officer")
    page.goto("/division/graph/")
    page.locator("[name=hour]").clear()
    page.keyboard.type("१४")
    expect(page.locator("[name=hour]")).to_have_value("14")
