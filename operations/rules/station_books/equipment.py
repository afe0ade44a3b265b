"""Essential equipment, counted against the station's list."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Annotated

from pydantic import Field

from operations.rules.actions import Fact
from operations.rules.context import Context
from operations.rules.display import OpenItem, open_items
from operations.rules.events import Event, event
from operations.rules.fields import Hidden, Label, Name
from operations.rules.refusals import Malformed
from operations.rules.state import State, part
from operations.rules.station_books.common import CountOrNil, Remarks
from stations.roles import STATION_MASTERS, Role
from stations.words import _, fold


@dataclass(frozen=True, slots=True)
class Counted:
    item: str
    prescribed: int
    found: int


@part("equipment")
class Equipment:
    checked_at: datetime | None = None
    short: tuple[Counted, ...] = ()


@event("equipment-checked")
class EquipmentChecked(Event):
    counted: tuple[Counted, ...]
    remarks: str

    def apply(self, state: State, at: datetime) -> State:
        seen = {each.item for each in self.counted}
        earlier = (each for each in state[Equipment].short if each.item not in seen)
        return state.put(Equipment(at, (*earlier, *(each for each in self.counted if each.found < each.prescribed))))


class CheckEquipment(Fact):
    """Record how many of each item of essential equipment are on hand and in working order."""

    NAME = "check-equipment"
    TITLE = _("Check essential equipment")
    BY = STATION_MASTERS | {Role.INSPECTOR}

    found: Annotated[dict[Name, CountOrNil], Field(min_length=1, max_length=200), Label(_("Found")), Hidden()]
    remarks: Remarks = None

    def carry_out(self, ctx: Context) -> None:
        listed = {fold(each.item): each for each in ctx.station.equipment}
        if unknown := next((item for item in self.found if fold(item) not in listed), None):
            raise Malformed("found", _("{name} is not on the station's list of equipment.", name=unknown))
        found = {fold(item): number for item, number in self.found.items()}
        counted = tuple(Counted(each.item, each.quantity, found[key]) for key, each in listed.items() if key in found)
        ctx.record(EquipmentChecked(counted, self.remarks or ""))


@open_items.add
def shortages(ctx: Context) -> Iterator[OpenItem]:
    listed = {each.item for each in ctx.station.equipment}
    for each in ctx.state[Equipment].short:
        if each.item in listed:
            text = _("{item}: {found} of {wanted}", item=each.item, found=each.found, wanted=each.prescribed)
            yield OpenItem(_("Equipment"), text)
