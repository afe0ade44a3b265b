"""A mislinked layout is refused with its line, and never crashes later."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stations.files.reader import locate, parse_station
from stations.files.text import BadFile
from stations.yard.model import yard_of
from stations.yard.table import control_table

TEXT = locate("BGHU").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new", "cause", "on_the_line_of"),
    [
        ("point 35B left", "point 38B left", "point 38B leads nowhere", "point 38B"),
        ("point 35B left", "point 35B right", "both leave to the right", "point 35A"),
        ("point 35B left", "point 35B", "must end with left or right", "point 35B"),
        ("join 31", "join 39", "there is no point 39 to join", "join 39"),
        ("trap 31 left", "trap 31 right", "away from this road", "join 31"),
        ("slip siding, join 31", "slip siding, buffer", "no train can reach this road", "plain slip siding"),
        ("track 9T, point 36A", "point 36A", "lies in no track", "point 36A"),
        ("track 9T", "track 13T", "two places that do not touch", "starter S9"),
        ("starter S9 right", "starter S-13 right", "cannot be told from", "starter S-13"),
        ("starter S9 right", "starter S11 right", "signal S11 is named twice", "point 36A"),
        ("home S2 left", "home S2 right", "needs one home signal for KVLS", "code: KVLS"),
        ("to KVLS]", "to ARK]", "there is no neighbour ARK", "to ARK"),
        ("rightwards: up", "rightwards: down", "at the other end of the road", "to CMDP"),
        ("[L3T1, L3T2, L3T3]", "[L3T1, L3T9]", "there is no track L3T9", "L3T9"),
        ("[L3T1, L3T2, L3T3]", "[L3T1, L3T3]", "do not follow one another", "[L3T1, L3T3]"),
        ('points: ["36"]', 'points: ["37"]', "already belongs to CH3", "CH5"),
        ("{signal: S13}", '{signal: S13, line: "2"}', "S13 has no such route", "{signal: S13"),
        ("S1: {calling_on: C1}", "S1: {calling_on: C1, only_to: [HA1]}", "no route leads from S1", "home S1"),
        ("gate KK-20,", "gate KK-21,", "not listed under gates", "KK-21"),
        ("track 12T", "rail 12T", "an item starts with one of", "rail 12T"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, cause, on_the_line_of):
    assert old in TEXT
    text = TEXT.replace(old, new)
    with pytest.raises(BadFile) as error:
        parse_station(text)
    lines = [text.splitlines()[fault.line - 1] for fault in error.value.faults if cause in fault.cause]
    assert any(on_the_line_of in line for line in lines), str(error.value)


def test_crossovers_that_would_make_a_circle_are_refused():
    text = TEXT.replace("point 32A left", "point 35A  right").replace("point 35A right", "point 32A left")
    with pytest.raises(BadFile, match="cannot be laid from left to right"):
        parse_station(text)


ITEMS = [
    match.span()
    for run in re.finditer(r"run: \[([^\]]*)\]", TEXT)
    for match in re.compile(r"[^,\s][^,\]]*").finditer(TEXT, *run.span(1))
]


@settings(max_examples=250, derandomize=True, deadline=None)
@given(st.sampled_from(ITEMS), st.sampled_from(ITEMS), st.booleans())
def test_a_shuffled_layout_is_refused_or_gives_a_whole_control_table(one, two, turn):
    (a, b), (c, d) = sorted((one, two))
    moved = TEXT[c:d].replace("left", "right") if turn else TEXT[c:d]
    text = TEXT[:a] + moved + (TEXT[b:c] + TEXT[a:b] if a != c else "") + TEXT[d:]
    try:
        yard = yard_of(parse_station(text))
    except BadFile as refused:
        faults = refused.faults
    else:
        faults = []
        assert {row.route.signal for row in control_table(yard)} == {n for n, s in yard.signals.items() if s.worked}
        assert yard.block_overlaps.keys() == {"CMDP", "KVLS"}
    assert all(fault.line for fault in faults)


def test_the_example_in_the_manual_is_a_good_yard():
    page = (Path(__file__).parents[2] / "docs" / "yard-file.md").read_text(encoding="utf-8")
    yard = yard_of(parse_station(page.split("```yaml")[1].split("```")[0]))
    assert "S1/S3/isolated" in yard.routes
