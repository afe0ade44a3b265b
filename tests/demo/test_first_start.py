"""The first start: a week of history, and a newcomer in the browser."""

from datetime import datetime

import pytest
from django.core.management import call_command

from operations.clock import VirtualClock, use_clock
from operations.demo import history
from operations.demo.setup import set_up
from operations.rules.block.state import passages, section
from operations.rules.duty import Duty
from operations.rules.events import load_events
from operations.snapshots import look
from registers.models import Entry
from registers.models.proof import Seal
from stations.models import Installation, Station, User
from stations.words import IST


def test_the_week_has_its_incidents_and_no_accidents(db):
    with use_clock(VirtualClock(datetime(2026, 1, 7, 10, 19, tzinfo=IST))):
        assert set_up(history=True)
    events = [event for text in Entry.objects.values_list("events", flat=True) for event in load_events(text)]
    assert [event.code for event in events if event.KIND == "irregularity-raised"] == ["counter-differs"]
    assert not any(event.KIND == "train-overdue" for event in events)
    forms = {event.paper.form for event in events if event.KIND == "form-issued"}
    assert {"T/409", "T/C 602", "T/I 602", "T/A 1425"} <= forms
    assert {"report-failure", "disconnect", "take-over"} <= set(Entry.objects.values_list("action", flat=True))
    assert Seal.objects.filter(station="BGHU", occasion=Seal.DAY).count() == 7
    for station in Station.objects.all():
        ctx = look(station)[0]
        assert ctx.state[Duty].holder.username == f"sm.{station.code.lower()}"
        if ctx.station.yard:
            assert any(passage.way == "coming" for _code, passage in passages(ctx.state))
    assert section(look(Station.objects.get(pk="CMDP"))[0].state, "BGHU").passages == ()
    call_command("verify")
    assert not set_up(history=True)


def test_an_interrupted_first_start_leaves_nothing(db, monkeypatch):
    def interrupt(*args):
        raise KeyboardInterrupt

    monkeypatch.setattr(history, "change_shift", interrupt)
    with pytest.raises(KeyboardInterrupt):
        set_up(history=True)
    assert [model.objects.count() for model in (Installation, User, Entry)] == [0, 0, 0]


@pytest.mark.browser
def test_a_newcomer_picks_a_role_and_follows_the_guide(installation, page_of):
    from playwright.sync_api import expect

    installation.start().kill()  # With no history, so that the first train starts from its enquiry.
    page = page_of(installation.start("demo"), "officer")
    page.get_by_role("button", name="Sign out").click()
    page.get_by_role("group", name="Borra Guhalu").get_by_role("button", name="Station master").click()
    expect(page.locator(".demo-mark")).to_contain_text(installation.pin)
    guide = page.locator("#guide")
    for label in ("Advise gate", "Grant line clear", "Take off S2"):
        expect(guide).to_contain_text(label)
        page.wait_for_timeout(1200)
        guide.get_by_role("button", name=label).click()
    expect(guide).to_contain_text("before you report it")
    assert page.evaluate("document.documentElement.scrollHeight") <= 768
    page.get_by_role("button", name="Hide the guide").click()
    page.reload()
    expect(guide).to_be_hidden()
    page.get_by_role("button", name="Show the guide").click()
    expect(guide).to_be_visible()
