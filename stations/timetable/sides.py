"""Which neighbour a train comes from and goes to, when the timetable names some other place.

A feed lists stops only, so the place before may be far away; a working timetable may name a timing point. The trains
that do call at a neighbour show which places lie on its side.
"""

from collections import defaultdict
from collections.abc import Mapping
from itertools import groupby

from stations.models.timetable import Call

#: Places further beyond a neighbour than this many calls say little about which way a train leaves.
_REACH = 12


class Sides:
    def __init__(self, code: str, neighbours: Mapping[str, str]) -> None:
        """``neighbours`` has the direction of a train that leaves for each."""
        self.neighbours = neighbours
        self._adjacent: dict[tuple[int, int, int], str] = {}
        self._beyond: defaultdict[str, set[str]] = defaultdict(set)
        here = Call.objects.filter(station=code).values("run")
        both = Call.objects.filter(station__in=neighbours, run__in=here).values("run")
        calls = Call.objects.filter(run__in=both).order_by("run", "position")
        rows = calls.values_list("run", "position", "station", "before", "after", named=True)
        for run, group in groupby(rows, key=lambda row: row.run):
            journey = list(group)
            for n, call in enumerate(journey):
                if call.station != code:
                    continue
                for step, named, rest in ((-1, call.before, journey[:n][::-1]), (1, call.after, journey[n + 1 :])):
                    if rest and rest[0].station in neighbours:
                        self._adjacent[run, call.position, step] = rest[0].station
                        for place in {named, *(each.station for each in rest[:_REACH])} - {""}:
                            self._beyond[place].add(rest[0].station)

    def _side(self, call: Call, step: int, named: str) -> str | None:
        if named in self.neighbours:
            return named
        if adjacent := self._adjacent.get((call.run_id, call.position, step)):
            return adjacent
        if len(sides := self._beyond.get(named, set())) == 1:
            return next(iter(sides))
        ahead = [n for n, way in self.neighbours.items() if call.direction and (way == call.direction) == (step > 0)]
        return ahead[0] if len(ahead) == 1 else None

    def of(self, call: Call, starts: bool, ends: bool) -> tuple[str | None, str | None]:
        comes = None if starts else self._side(call, -1, call.before)
        goes = None if ends else self._side(call, 1, call.after)
        if len(self.neighbours) == 2 and not (starts or ends) and bool(comes) != bool(goes):
            (other,) = self.neighbours.keys() - {comes, goes}
            return comes or other, goes or other
        return comes, goes
