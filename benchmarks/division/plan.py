"""The division's layout, and the actions that take a train through it.

Stations stand on single lines of ten. Four of each ten have the yard of Borra Guhalu, with its gate and slip siding.
"""

import re
from collections.abc import Iterator
from itertools import count, pairwise
from typing import Any, NamedTuple

import yaml

from stations.files.reader import locate, read_text

LINE = 10


class Move(NamedTuple):
    station: str
    action: str
    fields: dict[str, Any]


def code_of(number: int) -> str:
    return f"B{number:03}"


def lines(stations: int) -> list[list[int]]:
    return [list(range(first, min(first + LINE, stations))) for first in range(0, stations, LINE)]


def has_yard(number: int, line: list[int]) -> bool:
    return number % 2 == 1 and number != line[-1]


def station_file(number: int, line: list[int]) -> str:
    names = {"CMDP": code_of(number - 1), "BGHU": code_of(number), "KVLS": code_of(number + 1)}
    file = yaml.load(re.sub("|".join(names), lambda m: names[m[0]], read_text(locate("BGHU"))), yaml.CSafeLoader)
    if not has_yard(number, line):
        file = {key: file[key] for key in ("code", "division", "railway", "neighbours")}
    # No section has a length. Otherwise a train that crosses it in milliseconds would raise an irregularity.
    file["neighbours"] = [
        {
            "code": code_of(other),
            "name": f"Station {other}",
            "direction": way,
            "running_minutes": {"passenger": 14, "goods": 20},
        }
        for other, way in ((number - 1, "down"), (number + 1, "up"))
        if other in line
    ]
    return yaml.dump({**file, "name": f"Station {number}"}, Dumper=yaml.CSafeDumper)


def journey(line: list[int], train: str, *, up: bool) -> Iterator[Move]:
    """One train from end to end. At a yard it is signalled in and out, and the gate is shut and opened for it."""
    home, starter, last_stop = ("S1", "S11", "S21") if up else ("S2", "S12", "S22")
    for rear, advance in pairwise(line if up else line[::-1]):
        here, there = code_of(rear), code_of(advance)
        gated = has_yard(lower := min(rear, advance), line)
        if gated:
            yield Move(code_of(lower), "gate-closed", {"gate": "KK-20"})
        yield Move(here, "ask-line-clear", {"train": train, "to": there})
        yield Move(there, "grant-line-clear", {"train": train})
        if has_yard(rear, line):
            yield Move(here, "set-route", {"signal": last_stop})
            yield Move(here, "set-route", {"signal": starter})
        yield Move(here, "train-left", {"train": train})
        if has_yard(advance, line):
            yield Move(there, "set-route", {"signal": home, "line": "2"})
        yield Move(there, "train-arrived", {"train": train})
        yield Move(there, "close-section", {"train": train})
        if gated:
            yield Move(code_of(lower), "open-gate", {"gate": "KK-20"})


def first_train(line: list[int]) -> int:
    return 10_001 + line[0] // LINE * 1000


def traffic(line: list[int]) -> Iterator[Move]:
    """Trains up and down the line by turns, for ever."""
    for n in count():
        yield from journey(line, str(first_train(line) + n % 998), up=n % 2 == 0)
