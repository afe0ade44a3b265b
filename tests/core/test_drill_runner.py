"""A drill that should fail does."""

from pathlib import Path

import pytest

from operations.drills.runner import run
from operations.drills.script import parse_drill
from stations.files.text import BadFile
from stations.models import Station

ASK = "at: CMDP, do: ask-line-clear, train: 08551, to: BGHU"


def play(*steps):
    run(parse_drill("title: T\nstations: [CMDP]\nsteps:\n" + "".join(f"- {{{s}}}\n" for s in steps), Path("d.yaml")))


def test_a_drill_that_holds_leaves_nothing_behind(db):
    play(ASK, "at: CMDP, check: register, name: tsr, has: 08551, lacks: '58501'", f"{ASK}, refused: line-clear-asked")
    assert not Station.objects.exists()


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        (ASK, "was refused"),
        ("at: CMDP, do: write-diary, text: x, refused: true", "should have been refused"),
        (f"{ASK}, refused: obstruction", "not as obstruction"),
        ("at: CMDP, do: ask-line-clear, train: 1, to: XYZ, refused: true", "malformed"),
        ("at: CMDP, do: fly, refused: true", "no action named fly"),
        (f"{ASK}, as: nobody, refused: true", "no user named"),
        ("at: BGHU, do: write-diary, text: x", "not among the stations"),
        ("at: CMDP, check: register, name: tsr, has: [08551, Up]", "in that order"),
        ("at: CMDP, check: register, name: tsr, lacks: 08551", "has '08551'"),
        ("at: CMDP, check: register, name: nope, lacks: x", "not a register"),
        ("at: CMDP, check: register, name: tsr", "takes 'has' or 'lacks'"),
        ("at: CMDP, check: alarm, name: nope, is: clear", "not an alarm"),
        ("at: CMDP, check: irregularities, is: some", "is none, not some"),
        ("at: CMDP, check: weather, is: fine", "not a check"),
        ("wait: -1", "wait"),
        ("wait: 1, do: write-diary", "exactly one of"),
    ],
)
def test_a_step_that_does_not_hold_is_named_by_its_line(db, step, cause):
    with pytest.raises(BadFile, match=f"line 5: .*{cause}"):
        play(ASK, step)
