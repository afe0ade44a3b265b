"""The strip diagram: a section's restrictions drawn to scale along its lines."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from operations.rules.cautions.ahead import speed_words
from operations.rules.cautions.state import Restriction
from stations.files.schema import Neighbour, StationFile
from stations.kilometres import read_km
from stations.words import Text, _

LEFT, RIGHT = 50, 1150
_LABEL_WIDTH, _LABEL_HEIGHT, _BETWEEN_LINES = 96, 13, 18


@dataclass(frozen=True)
class Span:
    x: int
    width: int
    #: The top of its bar on each line that it covers.
    tops: list[int]
    label: Text
    label_x: int
    label_y: int
    permanent: bool


@dataclass(frozen=True)
class Strip:
    height: int
    #: The stations at its left and right.
    ends: tuple[str, str]
    rails: list[tuple[int, Text | str]]
    posts: list[tuple[int, int]]
    spans: list[Span]


def strip(station: StationFile, plan: Neighbour, restrictions: Sequence[Restriction]) -> Strip | None:
    """None if the station file gives no kilometres for the section. Kilometres rise to the right."""
    if plan.km is None or plan.km[0] == plan.km[1]:
        return None
    (first, left), (last, right) = sorted(zip(plan.km, (station.name, plan.name), strict=True))

    def x(km: float) -> int:
        return round(LEFT + (RIGHT - LEFT) * (min(max(km, first), last) - first) / (last - first))

    placed, free_from = [], list[int]()
    for each in sorted((r for r in restrictions if not r.between), key=lambda r: read_km(r.terms.from_km)):
        start, end = x(read_km(each.terms.from_km).low), x(read_km(each.terms.to_km).high)
        label_x = min(start, RIGHT + LEFT - _LABEL_WIDTH)
        tier = next((n for n, free in enumerate(free_from) if free <= label_x), len(free_from))
        free_from[tier : tier + 1] = [label_x + _LABEL_WIDTH]
        placed.append((each, start, max(end - start, 4), label_x, tier))
    top = 16 + _LABEL_HEIGHT * len(free_from)
    rails = {"up": top, "down": top + _BETWEEN_LINES} if plan.double else {"": top}
    names: dict[str, Text | str] = {"up": _("Up"), "down": _("Down"), "": ""}
    spans = [
        Span(
            x=start,
            width=width,
            tops=[y - 6 for line, y in rails.items() if not (line and each.terms.line) or line == each.terms.line],
            label=_("{serial}: {speed}", serial=each.serial, speed=speed_words(each.terms.speed)),
            label_x=label_x + 3,
            label_y=top - 12 - _LABEL_HEIGHT * tier,
            permanent=each.terms.permanent,
        )
        for each, start, width, label_x, tier in placed
    ]
    posts = range(math.ceil(first), math.floor(last) + 1, math.ceil((last - first) / 25))
    rails_named = [(y, names[line]) for line, y in rails.items()]
    return Strip(max(rails.values()) + 42, (left, right), rails_named, [(x(km), km) for km in posts], spans)
