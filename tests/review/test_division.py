"""The division's page, and its line diagram."""

import asyncio
import random

from django.db import connection
from django.test.utils import CaptureQueriesContext

from operations.commissioning import load_station
from operations.division import summary
from operations.division.network import chains_of
from operations.pages import division
from stations.files.schema import StationFile
from stations.models import Division


def counts(page):
    return {topic.title.english: topic.count for topic in page.context["topics"] if topic.count}


def test_the_division_is_a_reviewers_home_and_is_clear_at_rest(officer):
    page = officer.get("/", follow=True)
    assert page.redirect_chain[-1][0] == "/division/"
    assert counts(page) == {}
    assert [[stop.code for stop in stops] for stops in page.context["lines"]] == [["CMDP", "BGHU", "KVLS"]]


def test_everything_abnormal_is_counted_once_and_goes_when_put_right(line, officer, run_train):
    run_train(line, "58501", "CMDP", "BGHU", minutes=0)
    line.wait(25 * 60)
    line.do("BGHU", "report-failure", gear="S2", reason="Blank")
    line.do(
        "BGHU", "give-key", key="relay-room", to="esm.bghu", reason="Work", interferes=False, cosigned_by="esm.bghu"
    )
    line.do("BGHU", "train-left", train="18514", to="KVLS")
    line.do("KVLS", "report-obstruction", neighbour="BGHU", km="78/5", cause="Boulder")
    page = officer.get("/division/")
    found = counts(page)
    assert found.pop("Open irregularities") >= 1
    assert {"Overdue trains": 1, "Failures": 1, "Keys out": 1, "Abnormal working": 1}.items() <= found.items()
    assert [(m.train, m.direction, m.look) for m in page.context["lines"][0][0].section.trains] == [
        ("58501", "up", "overdue")
    ]
    line.do("BGHU", "train-arrived", train="58501")
    assert "Overdue trains" not in counts(officer.get("/division/"))


def test_queries_do_not_grow_and_only_changed_stations_are_worked_out(line, officer, run_train, monkeypatch):
    def queries():
        line.wait(600)
        with CaptureQueriesContext(connection) as made:
            officer.get("/division/")
        return len(made)

    officer.get("/division/")
    few = queries()
    for n in range(1, 9):
        neighbour = f"{{code: X{n + 1}, name: Next, direction: up}}"
        load_station(f"code: X{n}\nname: Halt\ndivision: Waltair\nneighbours: [{neighbour}]")
    run_train(line, "58501", "CMDP", "BGHU")
    assert queries() == few
    worked_out, real = [], summary._summarise
    monkeypatch.setattr(summary, "_summarise", lambda ctx: worked_out.append(ctx.code) or real(ctx))
    line.do("CMDP", "write-diary", text="Swept")
    officer.get("/division/")
    assert sorted(worked_out) == ["BGHU", "CMDP"]


def test_a_reviewer_switches_between_their_own_divisions_only(railway, signed_in):
    line = railway("BGHU", "SLV")
    client, waltair = signed_in(line.accounts["officer"]), line.stations["BGHU"].division
    assert b'data-station="BGHU"' not in client.get("/division/").content
    client.get(f"/division/?division={waltair.pk}")
    page = client.get("/division/")
    assert [(stop.code, stop.on_paper) for stop in page.context["lines"][0]] == [
        ("CMDP", True),
        ("BGHU", False),
        ("KVLS", True),
    ]
    other = Division.objects.create(name="Elsewhere")
    for view in ("", "stream/", "search/", "charts/", "graph/", "position/"):
        assert client.get(f"/division/{view}?division={other.pk}").status_code == 403
    line.accounts["officer"].divisions.clear()
    for view in ("", "search/", "charts/", "graph/", "position/"):
        assert b"no division yet" in client.get(f"/division/{view}").content


def test_any_network_is_strung_into_lines_with_each_section_once():
    for seed in range(60):
        chance = random.Random(seed)
        pairs = {frozenset(pair): pair for pair in (tuple(chance.sample("ABCDEFGH", 2)) for _ in range(seed % 14 + 1))}
        sides = {}
        for low, high in pairs.values():
            sides.setdefault(low, []).append({"code": high * 2, "name": high, "direction": "up"})
            sides.setdefault(high, []).append({"code": low * 2, "name": low, "direction": "down"})
        chains = chains_of([StationFile(code=c * 2, name=c, neighbours=tuple(n)) for c, n in sides.items()])
        drawn = [(a[0], b[0]) for chain in chains for a, b in zip(chain.codes, chain.codes[1:], strict=False)]
        assert sorted(drawn) == sorted(pairs.values()), seed


def test_a_burst_of_changes_is_one_refresh_and_the_last_is_never_lost(monkeypatch):
    async def burst():
        for n in range(5):
            yield b"event: changed %d" % n
        monkeypatch.setattr(division, "CALM_SECONDS", 0)
        yield b"event: beat"

    async def heard():
        return [event async for event in division.calmed(burst())]

    monkeypatch.setattr(division, "CALM_SECONDS", 3600)
    assert asyncio.run(heard()) == [b"event: changed 0", b"event: beat", b"event: changed 4"]


def test_a_report_is_overdue_after_its_seventh_day_and_every_item_opens(line, officer):
    line.do("BGHU", "communication-failed", neighbour="CMDP")
    line.do("CMDP", "communication-restored", neighbour="BGHU")
    line.do("BGHU", "propose-normal-working", neighbour="CMDP")
    line.do("CMDP", "accept-normal-working", neighbour="BGHU")
    line.wait(7 * 86400)
    assert counts(officer.get("/division/")) == {}
    line.wait(86400)
    line.do("BGHU", "train-left", train="18514", to="KVLS")
    line.do("BGHU", "report-failure", gear="S2", reason="Blank")
    page = officer.get("/division/")
    assert set(counts(page)) == {"Overdue reports", "Open irregularities", "Failures"}
    assert {officer.get(each.url).status_code for topic in page.context["topics"] for each in topic.concerns} == {200}


def test_a_reviewer_begins_with_the_largest_division(railway, signed_in):
    line = railway("SLV", "BGHU", "CMDP")
    scope = signed_in(line.user("officer")).get("/division/").context["scope"]
    assert (len(scope.divisions), scope.division) == (2, line.station("BGHU").division)


def test_a_train_is_not_left_standing_where_it_goes_on_with_no_entry(railway, signed_in):
    line = railway("BGHU", "CMDP")
    for train, origin, to in (("58502", "BGHU", "CMDP"), ("58501", "CMDP", "BGHU")):
        line.do(origin, "ask-line-clear", train=train, to=to)
        line.do(to, "grant-line-clear", train=train)
        line.do(origin, "train-left", train=train)
        line.wait(1200)
        line.do(to, "train-arrived", train=train)
        line.do(to, "close-section", train=train)
    page = signed_in(line.user("officer")).get("/division/").text
    assert ("Standing: 58501" in page, "Standing: 58502" in page) == (True, False)
