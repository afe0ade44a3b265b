"""What may share a line with what, judged from where the trains really are and what they have been given."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import combinations

from operations.prover.geometry import trace
from operations.rules.interlocking.queries import routes_cleared
from operations.rules.interlocking.state import Interlocking
from stations.yard.model import yard_of

OPENING, RELIEF, LINE_CLEAR = "T/B 602", "T/A 602", "line clear"
MAY_FOLLOW = (OPENING, "T/C 602", "T/G 602", "T/H 602")


@dataclass
class Movement:
    """An authority to enter a section, and then the train that has entered on it."""

    train: str
    origin: str
    to: str
    #: ``up`` or ``down``, or ``single``.
    line: str
    authority: str
    orders: str
    #: The order in which it was given, and whether the two ends were then cut off.
    serial: int
    unheard: bool
    left: datetime | None = None
    papers: tuple = ()

    def shares_line(self, other):
        return {self.origin, self.to} == {other.origin, other.to} and self.line == other.line


def may_share(first, second, now):
    """Whether the rules provide for a second movement on the line of the first."""
    opposing = first.origin != second.origin
    if second.authority == RELIEF:
        through = first.authority == RELIEF and "proceed" in (first.orders, second.orders)
        return not (opposing and through) or first.unheard or second.unheard
    if opposing:
        unknown_relief = first.authority == RELIEF and first.unheard and second.unheard
        return unknown_relief or first.authority == second.authority == OPENING
    ahead = first.left and (second.left or now) - first.left >= timedelta(minutes=30)
    return second.authority in MAY_FOLLOW and bool(ahead)


def check_sections(movements, now):
    for first, second in combinations(sorted(movements, key=lambda each: each.serial), 2):
        assert not first.shares_line(second) or may_share(first, second, now), f"{second} meets {first}"


def check_yard(ctx):
    """Each signal that is off leads along the rails, and no two lead over one track."""
    yard, lie = yard_of(ctx.station), ctx.state[Interlocking].reversed
    ways = [trace(yard, yard.signals[route.signal], lie) for route in routes_cleared(ctx)]
    for one, two in combinations(ways, 2):
        assert set(one.tracks).isdisjoint(two.tracks), f"{one.signal.name} and {two.signal.name} are off together"
