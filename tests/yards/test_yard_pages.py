import pytest

from operations.panel.render import diagram
from stations.files.reader import shipped

XSS = "<script>alert(1)</script>"


@pytest.fixture
def line(railway):
    return railway("BGHU", "CMDP")


@pytest.fixture
def sm(line, signed_in):
    return signed_in(line.accounts["sm.bghu"])


def gear(client, **query):
    return client.get("/stations/BGHU/yard/menu/", query)


def test_the_stations_page_says_what_is_assumed(sm):
    text = sm.get("/stations/BGHU/about/").text
    assert "reconstruction" in text
    assert "swaps the sections of S21 and S22" in text
    assert 'data-name="S21"' in text


def test_a_station_with_no_yard_has_a_page_but_no_control_table(line, signed_in):
    client = signed_in(line.accounts["sm.cmdp"])
    assert "records its trains only" in client.get("/stations/CMDP/about/").text
    assert client.get("/stations/CMDP/about/control-table/").status_code == 404
    assert client.get("/stations/CMDP/yard/menu/", {"name": "S1"}).status_code == 404
    assert diagram(shipped("CMDP")) == ""


@pytest.mark.parametrize("page", ["about/", "about/control-table/", "yard/menu/?name=S1"])
def test_another_stations_staff_are_kept_out(line, signed_in, page):
    assert signed_in(line.accounts["sm.cmdp"]).get(f"/stations/BGHU/{page}").status_code == 403
    assert signed_in(line.accounts["inspector"]).get(f"/stations/BGHU/{page}").status_code == 200


def test_the_control_table_can_be_narrowed_to_a_signal(sm):
    url = "/stations/BGHU/about/control-table/"
    assert len(sm.get(url).context["rows"]) == 30
    assert [row["signal"] for row in sm.get(url, {"signal": "s-2"}).context["rows"]] == ["S2"] * 5


def test_only_the_station_master_on_duty_is_offered_routes(line, sm, signed_in):
    assert "set-route" in gear(sm, kind="signal", name="S1").text
    text = gear(signed_in(line.accounts["inspector"]), kind="signal", name="S1").text
    assert "Home signal S1: red" in text
    assert "set-route" not in text


def test_a_step_that_asks_for_a_reason_still_says_why_not(line, sm):
    def against_calling_on():
        _heading, reasons = gear(sm, kind="signal", name="S1").context["groups"][1]
        return [reason.code for reason, _buttons in reasons if reason]

    assert against_calling_on() == ["no-train-at-signal"]
    line.do("BGHU", "track-changed", track="1AT", occupied=True)
    assert against_calling_on() == []


@pytest.mark.parametrize(
    ("name", "heading"),
    [("1", "Line 1: clear"), ("32", "Point 32: normal"), ("kk 20", "Gate KK-20"), ("2t", "Track 2T")],
)
def test_gear_is_found_by_name_alone(sm, name, heading):
    assert heading in gear(sm, name=name).text


@pytest.mark.parametrize("query", [{}, {"name": XSS}, {"kind": "crank-handle", "name": "CH1"}, {"name": "\0" * 5000}])
def test_an_unknown_name_is_said_to_be_so(sm, query):
    response = gear(sm, **query)
    assert response.status_code == 404
    assert "Nothing in this yard" in response.text
    assert XSS not in response.text


def test_a_reason_stays_text_on_the_desk(line, sm):
    line.do("BGHU", "block-line", line="1", reason=XSS)
    for text in (sm.get("/stations/BGHU/").text, gear(sm, kind="line", name="1").text):
        assert "Line 1: blocked (&lt;script&gt;" in text
        assert XSS not in text
