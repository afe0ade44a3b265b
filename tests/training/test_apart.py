"""Practice never touches the real registers, and free practice runs on its own clock."""

import html
import re
from datetime import timedelta

import pytest
from django.conf import settings
from django.db import connection
from django.test.utils import CaptureQueriesContext

from operations.models import Deadline
from operations.rules.block.state import Block, passages
from operations.rules.context import Context, Setting
from operations.rules.interlocking.queries import occupied
from registers.models import Entry, Head
from tests.training.conftest import HX


def the_real_railway():
    return [list(model.objects.order_by("pk").values()) for model in (Entry, Head, Deadline)]


@pytest.mark.parametrize("name", ["route-release", "instrument-failure"])
def test_practice_writes_no_table_but_its_own(trainee, name):
    me = trainee("BGHU", name)
    me.line.do("BGHU", "set-route", signal="S1", line="2")
    me.line.do("BGHU", "cancel-signal", signal="S1")
    me.line.do("BGHU", "release-route", signal="S1", reason="A real timer runs meanwhile")
    before = the_real_railway()
    with CaptureQueriesContext(connection) as queries:
        me.play_out()
    written = (re.match(r'(?:INSERT INTO|UPDATE|DELETE FROM) "(\w+)"', query["sql"]) for query in queries)
    assert {match[1] for match in written if match} - {"django_session"} == {"operations_practice"}
    assert me.run.completed
    assert all(before)
    assert the_real_railway() == before


def test_its_numbers_do_not_come_from_the_real_sheets(trainee):
    ctx = trainee("BGHU").session.context()
    real = Context(ctx.station, ctx.state, ctx.now, Setting(secret=settings.NUMBER_SHEET_KEY))
    assert ctx.secret_number("private-number", "BGHU", 1, 1) != real.secret_number("private-number", "BGHU", 1, 1)


def test_nothing_on_the_practice_desk_leads_to_the_real_station(trainee):
    me = trainee("BGHU", "interruption-single")
    me.follow_a_hint()
    issued = me.do("issue-form", form="T/B 602", train="LE1", to="CMDP", waiting="58502")
    ticks = re.findall(r'name="confirmed" value="([^"]+)"', issued.text)
    if issued.status_code != 200:
        issued = me.do("issue-form", form="T/B 602", train="LE1", to="CMDP", waiting="58502", confirmed=ticks)
    assert "Practised" in issued.text
    paths = ["", "menu/", "menu/?section=CMDP", "yard/menu/?name=S2", "yard/menu/?name=32", "do/disconnect/"]
    pages = issued.text + "".join(me.client.get(me.url + path, headers=HX).text for path in paths)
    urls = {html.unescape(url) for url in re.findall(r'="(/[^" ]*)"', pages) if not url.startswith("/static/")}
    assert sum(url.startswith(f"{me.url}do/") for url in urls) > 50
    outside = {url for url in urls if not url.startswith(me.url)}
    assert outside - {"/", "/account/", "/sign-in/", "/sign-out/", "/language/"} == {"/stations/BGHU/practice/"}
    assert 'name="pin"' not in pages


def test_the_clock_runs_at_the_chosen_speed_and_stops_when_nobody_is_there(trainee):
    me = trainee("BGHU")

    def after(seconds):
        before = me.client.get(f"{me.url}pulse/").json()["now"]
        me.line.clock.time += timedelta(seconds=seconds)
        return me.client.get(f"{me.url}pulse/").json()["now"] - before

    assert after(2) == 20
    me.press("speed", speed="30")
    assert after(2) == 60
    assert 0 < after(86400) <= 300
    assert me.press("speed", speed="1000000").status_code == 404


def test_in_free_practice_a_train_is_offered_and_runs_in_on_the_route_that_is_set(trainee):
    me = trainee("BGHU")
    assert [(code, p.train) for code, p in passages(me.session.context().state)] == [("CMDP", "59001")]
    assert me.do("grant-line-clear", train="59001", _once="a").status_code == 200
    assert me.do("grant-line-clear", train="59001", _once="a").status_code == 200, "a repeat is not a fault"
    me.do("set-route", signal="S1", line="3", overlap="isolated")
    for _minute in range(16):
        me.press("skip")
    assert any(track.startswith("L3T") for track in occupied(me.session.context()))
    me.do("train-arrived", train="59001")
    me.do("close-section", train="59001")
    assert [each.train for each in me.session.context().state[Block].standing] == ["59001"]
    assert "59001 has left Chimidipalli." in me.client.get(me.url).text
    assert me.faults == []
