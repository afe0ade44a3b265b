"""The account of each counter."""

import pytest
from playwright.sync_api import expect

from operations.audit.counters import accounts_at
from operations.rules.refusals import Malformed, WrongPerson
from registers.books.counters import CounterRow

COUNTER = {"counter": "route-release", "cosigned_by": "esm.bghu"}


def audit(bghu, seen):
    [entry] = bghu.do("BGHU", "audit-counters", by="inspector", counters={"Route Release": seen})
    [account] = accounts_at(bghu.line.station("BGHU"), entry.seq)
    return account


def shifts(gap):
    return [shift.began.actor_username for shift in gap.shifts]


def test_each_gap_is_put_in_the_shift_in_which_it_opened(bghu):
    bghu.release_route()
    bghu.change_shift()
    bghu.change_shift(route_release=3)
    bghu.release_route()
    account = audit(bghu, 5)
    assert (account.explained, account.unexplained) == (2, 3)
    assert [(gap.count, shifts(gap)) for gap in account.gaps] == [(2, ["sm2.bghu"]), (1, ["sm.bghu"])]
    assert [finding.kind for finding in bghu.findings()] == ["counter", "counter"]
    bghu.release_route()
    following = audit(bghu, 6)
    assert (following.start, following.explained, following.gaps) == (5, 1, [])


def test_a_handover_with_no_reading_leaves_two_shifts(bghu, with_token):
    bghu.do("BGHU", "hand-over", to="sm2.bghu")
    reliever = with_token(bghu.line.user("sm2.bghu"))
    assert reliever.post("/api/v1/stations/BGHU/actions/take-over/", {}, "application/json").status_code == 201
    assert shifts(audit(bghu, 1).gaps[0]) == ["sm.bghu", "sm2.bghu"]


def test_a_rollover_a_test_and_a_new_counter_are_explained(bghu):
    bghu.do("BGHU", "open-counter", reading=999_999, **COUNTER)
    bghu.release_route()
    bghu.do("BGHU", "counter-tested", reading=2, reason="Quarterly test", **COUNTER)
    bghu.do("BGHU", "counter-replaced", reading=999_998, old_reading=2, reason="Drum stuck", **COUNTER)
    account = audit(bghu, 1)
    assert (account.start, account.explained, [gap.count for gap in account.gaps]) == (999_999, 3, [3])


def test_a_counter_behind_its_register_and_an_entry_struck_out(bghu, signed_in):
    bghu.release_route()
    bghu.release_route()
    row = CounterRow.objects.filter(change="counted").first()
    bghu.do("BGHU", "correct-entry", register="counters", entry=row.entry.seq, row=row.n, reason="Not done")
    account = audit(bghu, 1)
    assert [(gap.count, gap.struck) for gap in account.gaps] == [(1, True), (-1, False)]
    page = signed_in(bghu.inspector).get(f"/stations/BGHU/counter-audits/{account.reading.entry.seq}/").text
    assert "was struck out" in page
    assert "1 less than" in page


def test_only_an_inspector_audits_and_only_real_readings(bghu):
    with pytest.raises(WrongPerson):
        bghu.do("BGHU", "audit-counters", counters={"route-release": 0})
    for counters in ({}, {"kettle": 1}, {"route-release": 10**6}, {"route-release": 1, "Route release": 2}):
        with pytest.raises(Malformed):
            bghu.do("BGHU", "audit-counters", by="inspector", counters=counters)


@pytest.mark.browser
def test_an_inspector_audits_the_counters_and_closes_the_finding(server, page_of):
    server.do("BGHU", "set-route", signal="S2", line="1", overlap="isolated")
    server.do("BGHU", "cancel-signal", signal="S2")
    server.do("BGHU", "release-route", signal="S2", reason="Change of line")
    page = page_of(server, "inspector")
    page.get_by_role("link", name="Audit", exact=True).click()
    page.locator("tr", has_text="BGHU").get_by_role("link", name="Counter audit").click()
    page.get_by_label("Emergency route release").fill("३")
    page.get_by_label("Emergency point operation").fill("none")
    page.get_by_role("button", name="Sign the readings").click()
    expect(page.locator(".note.error")).to_contain_text("whole number")
    page.get_by_label("Emergency point operation").fill("000000")
    page.get_by_role("button", name="Sign the readings").click()

    account = page.locator(".account", has_text="Emergency route release")
    expect(account).to_contain_text("Change of line")
    expect(account).to_contain_text("Nothing explains 2 increments, from 1 to 3")
    expect(account.get_by_role("link", name="Shift of")).to_have_count(1)
    expect(page.locator(".account", has_text="point operation")).not_to_contain_text("unexplained")

    page.get_by_role("link", name="This station's findings").click()
    page.get_by_role("link", name="reads 3, but its register ends at 1").click()
    expect(page.get_by_role("link", name="Counter audits")).to_be_visible()
    page.get_by_label("why it can be closed").fill("Two tests by the maintainer, not entered")
    page.get_by_role("button", name="Sign and close").click()
    expect(page.locator(".empty")).to_contain_text("No findings here")
