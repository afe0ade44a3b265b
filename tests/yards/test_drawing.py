from itertools import combinations
from pathlib import Path

import pytest

from stations.files.reader import read_station, shipped
from stations.yard.drawing import draw
from stations.yard.drawing.shapes import Box, Label, Segment, Spot
from stations.yard.drawing.spacing import Spacing
from stations.yard.model import yard_of

JUNCTION = Path(__file__).parent.parent / "yard" / "junction.yaml"


@pytest.fixture(params=["BGHU", "GRBL", "DMNJ", "STLI", "junction"])
def yard(request):
    return yard_of(read_station(JUNCTION) if request.param == "junction" else shipped(request.param))


def covers(box, segment):
    return any(box.meets(piece) for piece in segment.boxes)


def test_a_label_on_a_diagonal_is_seen_to_cover_it():
    diagonal = Segment(Spot(0, 0), Spot(40, 40), "1T", frozenset())
    assert covers(Label.centred("S1", 20, 20).box, diagonal)
    assert not covers(Label.centred("S1", 35, 5).box, diagonal)


def test_no_label_or_signal_covers_track(yard):
    drawing = draw(yard)
    things = [*drawing.labels, *drawing.posts]
    assert [thing for thing in things for segment in drawing.segments if covers(thing.box, segment)] == []


def test_no_label_signal_or_gate_covers_another(yard):
    drawing = draw(yard)
    things = [*drawing.labels, *drawing.posts, *drawing.gates]
    assert [(one, two) for one, two in combinations(things, 2) if one.box.meets(two.box)] == []


@pytest.mark.parametrize("code", ["BGHU", "GRBL", "DMNJ", "STLI"])
def test_a_long_diagonal_passes_clear_of_the_roads_between(code):
    yard = yard_of(shipped(code))
    straights = [s for s in draw(yard).segments if s.start.y == s.end.y]
    diagonals = [s for s in draw(yard).segments if s.start.y != s.end.y]
    for diagonal in diagonals:
        low, high = sorted((diagonal.start.y, diagonal.end.y))
        crossed = [s for s in straights if low < s.start.y < high]
        assert not [s for s in crossed if covers(s.boxes[0], diagonal)]


def test_everything_is_drawn_and_named(yard):
    drawing = draw(yard)
    assert {segment.track for segment in drawing.segments} - {None} == set(yard.tracks)
    drawn = {signal.name for post in drawing.posts for signal in (post.signal, *dict(post.below))}
    assert drawn == set(yard.signals)
    assert all(post.label for post in drawing.posts if post.signal.worked)
    assert {mark.point for mark in drawing.points if mark.label} == set(yard.points)
    assert {mark.line for mark in drawing.lines} == set(yard.lines)
    assert {mark.gate for mark in drawing.gates if mark.label} == set(yard.gates)


def test_the_frame_holds_everything(yard):
    drawing = draw(yard)
    for box in (label.box for label in drawing.labels):
        assert drawing.frame.meets(Box(box.x, box.y, 1, 1))
        assert drawing.frame.meets(Box(box.x + box.width, box.y + box.height, 1, 1))


def test_a_constraint_that_cannot_hold_is_dropped_and_changes_nothing():
    spacing = Spacing("abc")
    assert spacing.require("a", "b", 10)
    assert spacing.require("b", "c", 10)
    assert not spacing.tie("a", "c", 15)
    assert spacing.x == {"a": 0, "b": 10, "c": 20}
    assert spacing.tie("a", "c", 25)
    spacing.slide_right("b")
    assert spacing.x == {"a": 0, "b": 15, "c": 25}
