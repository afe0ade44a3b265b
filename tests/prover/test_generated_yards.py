"""Any generated yard is either rejected with a reason, or passes the prover.

``python -m tests.prover.test_generated_yards FIRST LAST`` tries more seeds than the suite does.
"""

import random
import sys

import yaml

from operations.prover.search import prove
from stations.files.reader import parse_station
from stations.files.text import BadFile

#: The last has a trap point beyond an advanced starter, which approach locking by track must hold.
SEEDS = (*range(5), 36)
#: A yard with no loop, small enough to multiply out.
ONE_LINE = 2


def _sometimes(chance, *items, odds=0.4):
    return list(items) if chance.random() < odds else []


def _loop(chance, n, row):
    """A loop, and the two points on the main line that lead to it."""
    line = [f"starter S{n}2 left", f"track L{n}T", f"starter S{n}1 right"]
    if chance.random() < 0.5:
        ends = [f"point {n}1A right", f"point {n}2A left"]
        west = [chance.choice(("derail", "hump")), f"track {n}1T", f"point {n}1B left"]
        east = [f"track {n}2T", f"point {n}2B right", chance.choice(("derail", "hump"))]
    else:
        ends = [f"point {n}1 right", f"point {n}2 left"]
        west = [f"join {n}1", f"track {n}1T", *_sometimes(chance, f"trap {n}3 left")]
        east = [f"track {n}2T", *_sometimes(chance, f"trap {n}4 right"), f"join {n}2"]
    return {"row": row, "run": [*west, *line, *east]}, ends


def _mistype(chance, roads):
    """A slip of the kind made in copying a diagram: an item left out, misplaced, turned round or of the wrong kind."""
    run = chance.choice(roads)["run"]
    at = chance.randrange(1, len(run) - 1)
    slip = chance.choice(("drop", "swap", "swap", "turn", "plain"))
    if slip == "drop":
        del run[at]
    elif slip == "swap":
        run[at], run[at + 1] = run[at + 1], run[at]
    elif slip == "turn":
        run[at] = run[at].replace("left", "right") if "left" in run[at] else run[at].replace("right", "left")
    else:
        run[at] = run[at].replace("track", "plain")


def generate(seed):
    chance = random.Random(seed)
    loops = [_loop(chance, n, row) for n, row in ((2, 0), (3, 2))[: chance.choice((0, 1, 1, 1, 2))]]
    gate = _sometimes(chance, "gate G1")
    main = [
        *("to WST", "track 1AT", "home S1 right", "track 1T", *_sometimes(chance, "trap 9 left", odds=0.2)),
        *("advanced-starter S8 left", "track WT", *(ends[0] for _road, ends in loops)),
        *("starter S12 left", "track L1T", "starter S11 right"),
        *("track ET", *(ends[1] for _road, ends in loops), *gate, *_sometimes(chance, "shunt SH4 left", "track 7T")),
        *("advanced-starter S7 right", "track 2T", "home S2 left", "track 2AT", "to EST"),
    ]
    roads = [{"row": 1, "run": main}, *(road for road, _ends in loops)]
    for _ in range(chance.choice((0, 1, 1, 2))):
        _mistype(chance, roads)
    lines = [
        {"name": str(n), "tracks": [f"L{n}T"], "kind": "loop" if n > 1 else "main"} for n in range(1, len(roads) + 1)
    ]
    counters = ["route-release", *_sometimes(chance, "sub-route-release", "overlap-release", odds=0.25)]
    return yaml.safe_dump(
        {
            "code": "GEN",
            "name": f"Generated {seed}",
            "neighbours": [
                {"code": "WST", "name": "West", "direction": "down"},
                {"code": "EST", "name": "East", "direction": "up"},
            ],
            "counters": [{"name": name, "title": name} for name in counters],
            "yard": {
                "approach_locking": chance.choice(("dead", "track")),
                "calling_on_release": chance.choice(("cancel", "arrival")),
                "timings": {name: chance.choice((60, 120)) for name in ("calling_on", "overlap_release")},
                "roads": roads,
                "lines": lines,
                "signals": {"S1": {"calling_on": "C1"}} if chance.random() < 0.4 else {},
                "gates": [{"name": "G1", "closed_for_overlap": chance.random() < 0.5} for _gate in gate],
            },
        }
    )


def is_accepted(seed):
    text = generate(seed)
    try:
        station = parse_station(text)
    except BadFile as rejected:
        faults = rejected.faults
    else:
        proof = prove(station)
        assert proof.safe, f"seed {seed}: {proof.verdict}\n{text}\n{proof.drill()}"
        return True
    assert faults
    assert all(fault.line and fault.cause for fault in faults), f"seed {seed}"
    return False


def test_a_generated_yard_is_rejected_with_a_reason_or_is_safe():
    accepted = sum(map(is_accepted, SEEDS))
    assert len(SEEDS) / 3 <= accepted < len(SEEDS)


def test_multiplying_out_every_pair_agrees_with_the_reduced_search():
    station = parse_station(generate(ONE_LINE))
    reduced, full = prove(station), prove(station, every_pair=True)
    assert (reduced.safe, full.safe) == (True, True)
    assert reduced.multiplied < full.multiplied == full.pairs


if __name__ == "__main__":
    seeds = range(int(sys.argv[1]), int(sys.argv[2]) + 1)
    print(sum(map(is_accepted, seeds)), "of", len(seeds), "yards were accepted, and each was proved")
