"""Reading station files, and bringing them into force."""

import pytest

from operations.commissioning import load_station
from operations.rules.refusals import Refused
from stations.files.reader import locate, parse_station, read_station, read_text, shipped_codes
from stations.files.text import BadFile
from stations.models import Revision, Station

GOOD = """code: no
name: Junction
neighbours:
  - {code: ON, name: North, direction: up, line: double}
  - {code: STH, name: South, direction: down}
  - {code: EST, name: पूर्व, direction: down}
"""


def test_values_stay_as_typed():
    station = parse_station(GOOD)
    assert (station.code, list(station.sections), station.sections["ON"].double) == ("NO", ["ON", "STH", "EST"], True)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_reads_the_same(tmp_path, encoding):
    (tmp_path / "s.yaml").write_bytes(GOOD.replace("\n", "\r\n").encode(encoding))
    assert read_station(tmp_path / "s.yaml").model_dump() == parse_station(GOOD).model_dump()


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("direction: up", "direction: left", "line 4: direction"),
        ("name: South, ", "", "line 5: name is missing"),
        ("name: Junction", "name: Junction\nnmae: x", "line 3: nmae is not a known key"),
        ("name: Junction", "name: Junction\nname: Again", "line 3: name is given twice"),
        ("code: STH", "code: ON", "named twice"),
        ("  - {code: STH", "\t- {code: STH", "line 5: not valid YAML.*tabs"),
        ("name: Junction", "name: " + "[" * 30 + "]" * 30, "line 2: nested more than"),
        ("name: Junction", "name: &a x\nrailway: *a", "line 3: aliases"),
        ("Junction", "J" * 1_000_001, "larger than"),
    ],
    ids=range(9),
)
def test_a_bad_file_gets_its_line_and_cause_and_loads_nothing(db, old, new, fault):
    with pytest.raises(BadFile, match=fault):
        load_station(GOOD.replace(old, new))
    assert not Station.objects.exists()


def test_every_shipped_station_loads_beside_its_neighbours(railway):
    assert len(railway(*shipped_codes()).stations) == 12


def test_the_two_ends_of_a_section_must_agree(railway):
    railway("BGHU")
    with pytest.raises(Refused, match="single line"):
        load_station("code: CMDP\nname: C\nneighbours: [{code: BGHU, name: B, direction: up, line: double}]")
    assert not Station.objects.filter(pk="CMDP").exists()


def test_a_station_joins_only_while_its_section_is_closed(railway):
    line, source = railway("BGHU"), read_text(locate("CMDP"))
    line.do("BGHU", "ask-line-clear", train="58502", to="CMDP")
    with pytest.raises(Refused, match="not closed"):
        load_station(source)
    line.do("BGHU", "cancel-line-clear", train="58502", reason="Joining the system")
    assert load_station(source).code == "CMDP"


def test_a_changed_file_is_a_new_revision_and_the_same_file_is_not(db):
    for source in (GOOD, GOOD, GOOD.replace("Junction", "New Junction")):
        station = load_station(source)
    assert (station.file.name, Revision.objects.count()) == ("New Junction", 2)
