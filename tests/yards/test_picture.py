import pytest

from operations.panel.menus import KINDS, menu
from operations.panel.picture import picture
from operations.panel.status import gear_troubles
from operations.rules.engine import why_not
from operations.rules.interlocking.state import Interlocking, Lock
from tests.interlocking.panel import Panel


def looks(panel):
    found = {}
    for track in picture(panel.ctx).tracks:
        for stroke in track.strokes:
            found.setdefault(stroke.look, set()).add(track.name)
    return found


def post(panel, name):
    return next(view for view in picture(panel.ctx).posts if view.post.signal.name == name)


def test_a_station_with_no_yard_has_no_picture():
    assert picture(Panel("CMDP").ctx) is None


def test_a_route_is_lit_and_goes_dark_behind_its_train():
    panel = Panel("BGHU")
    assert set(looks(panel)) == {"free"}
    panel.do("set-route", signal="S1", line="1", overlap="isolated")
    assert looks(panel)["route"] == {"1T1", "31T", "22AT", "33AT", "35BT", "10T", "1"}
    assert looks(panel)["overlap"] == {"13T", "32BT"}
    assert post(panel, "S1").indicator
    panel.run("1T1", "31T", "22AT", "33AT", "35BT")
    assert (looks(panel)["route"], looks(panel)["occupied"]) == ({"10T", "1"}, {"35BT"})


def test_only_the_way_through_a_track_is_lit():
    panel = Panel("DMNJ")
    panel.do("set-route", signal="S33")
    ladder = next(track for track in picture(panel.ctx).tracks if track.name == "62T")
    assert {stroke.look for stroke in ladder.strokes} == {"route", "free"}


@pytest.mark.parametrize("code", ["BGHU", "GRBL", "DMNJ", "STLI"])
def test_every_track_of_every_route_can_be_seen_to_be_lit(code):
    panel = Panel(code)
    for route in panel.yard.routes.values():
        panel.state = panel.state.change(Interlocking, locks=(Lock(route.id, "off", overlap=True),))
        shown = looks(panel)
        wanted = {panel.yard.line_of.get(track, track) for track in route.tracks + route.overlap_tracks}
        assert shown["route"] | shown.get("overlap", set()) == wanted, route.id


def test_a_timed_release_flashes_and_counts_down():
    panel = Panel("BGHU")
    panel.do("set-route", signal="S2", line="2")
    panel.do("cancel-signal", signal="S2")
    assert post(panel, "S2").timer is None
    panel.do("release-route", signal="S2", reason="Change of line")
    panel.wait(46)
    assert post(panel, "S2").left == "1:14"
    assert set(looks(panel)) == {"free", "route timing", "overlap timing"}
    panel.wait(74)
    assert set(looks(panel)) == {"free"}


def test_moving_a_point_moves_the_break_in_its_legs():
    panel = Panel("BGHU")
    before = {track.name: track.strokes for track in picture(panel.ctx).tracks}
    panel.do("move-point", point="35", position="reverse")
    assert {t.name for t in picture(panel.ctx).tracks if t.strokes != before[t.name] and t.kind == "track"} == {
        "33AT",
        "35BT",
    }


def test_a_signals_menu_follows_its_state():
    panel = Panel("BGHU")

    def labels():
        return [str(step.label) for step in menu(panel.ctx, panel.yard, "signal", "S2")[0].steps]

    assert labels()[:3] == ["To Line 1, isolated overlap", "To Line 1, main overlap", "To Line 2"]
    panel.do("set-route", signal="S2", line="2")
    assert labels()[0] == "Put back to ON"
    assert "To Line 2" not in labels()
    panel.do("cancel-signal", signal="S2")
    assert labels()[0] == "Emergency route release"


@pytest.mark.parametrize("code", ["BGHU", "GRBL", "DMNJ", "STLI"])
def test_every_step_of_every_menu_is_one_that_the_rules_understand(code):
    panel, routes = Panel(code), set()
    for kind in KINDS:
        for name in panel.yard.names(kind):
            for step in (step for group in menu(panel.ctx, panel.yard, kind, name) for step in group.steps):
                required = {n: "1" for n, field in step.action.model_fields.items() if field.is_required()}
                why_not(panel.ctx, step.action.model_validate({**required, **step.fields}))
                routes.add(step.fields.get("route"))
    assert routes - {None} == set(panel.yard.routes)


@pytest.mark.parametrize("code", ["BGHU", "GRBL", "DMNJ", "STLI"])
def test_every_occupied_track_shows_red_however_its_points_lie(code):
    panel = Panel(code)
    for reversed_ in ((), tuple(panel.yard.points)):
        panel.state = panel.state.change(Interlocking, detected=tuple(panel.yard.tracks), reversed=reversed_)
        tracks = [track for track in picture(panel.ctx).tracks if track.name]
        assert len(tracks) == len(panel.yard.tracks)
        assert all(any(stroke.look == "occupied" for stroke in track.strokes) for track in tracks)


def test_gear_in_trouble_is_marked_and_says_why(monkeypatch):
    panel = Panel("BGHU")
    assert not post(panel, "S1").troubled
    monkeypatch.setattr(gear_troubles, "answers", [lambda ctx: [("signal", "C1", "disconnected")]])
    assert post(panel, "S1").troubled
    assert not post(panel, "S2").troubled
    assert str(menu(panel.ctx, panel.yard, "signal", "S1")[1].heading) == "Calling-on signal C1: at ON (disconnected)"
