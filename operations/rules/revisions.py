"""Bringing a station file into force."""

from collections.abc import Iterator
from datetime import datetime

from operations.rules.actions import Hook
from operations.rules.block.state import section
from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.refusals import Refusal
from operations.rules.state import State, part
from stations.files.schema import StationFile
from stations.words import _


@part("revision")
class InForce:
    number: int = 0
    digest: str = ""
    since: datetime | None = None


@event("station-revised")
class StationRevised(Event):
    number: int
    digest: str

    def apply(self, state: State, at: datetime) -> State:
        return state.put(InForce(self.number, self.digest, at))


#: What a new file would disturb. The context still has the file that is in force.
revision_bars: Hook[[Context, StationFile], Refusal] = Hook()


def section_at_rest(state: State, neighbour: str, name: str) -> Iterator[Refusal]:
    here = section(state, neighbour)
    if here.passages or here.holds:
        yield Refusal("section-in-use", "", _("The section to {station} is not closed.", station=name))


@revision_bars.add
def changed_sections_are_closed(ctx: Context, new: StationFile) -> Iterator[Refusal]:
    for plan in ctx.station.neighbours:
        if new.sections.get(plan.code) != plan:
            yield from section_at_rest(ctx.state, plan.code, plan.name)


def ends_agree(station: StationFile, other: StationFile) -> Iterator[Refusal]:
    here, there = station.sections[other.code], other.sections[station.code]
    if here.line != there.line:
        message = _("The file of {station} has this section as {line} line.", station=other.name, line=there.line)
        yield Refusal("ends-disagree", "", message)
    if here.direction == there.direction:
        message = _("Trains to and from {station} cannot both be {way}.", station=other.name, way=here.direction)
        yield Refusal("ends-disagree", "", message)
