"""Naming a piece of gear of any kind."""

import re
from typing import Annotated, Literal

from operations.rules.context import Context
from operations.rules.failures.state import Faults, GearKind
from operations.rules.fields import Label, Name, OneOf
from stations.files.schema import StationFile
from stations.words import Text, _, fold
from stations.yard.model import yard_of

YardKind = Literal["point", "gate", "track", "signal"]

#: The order settles a bare number: ``21`` is a point if there is one, and otherwise signal S21.
_IN_THE_YARD: tuple[YardKind, ...] = ("point", "gate", "track", "signal")
_KIND_WORDS: dict[YardKind, str] = {
    "point": "POINTS?",
    "gate": "LEVELCROSSING|GATE",
    "track": "TRACK(CIRCUIT)?|AXLECOUNTER",
    "signal": "SIGNAL",
}
_SECTION_WORDS: dict[GearKind, str] = {
    "axle-counter": "AXLECOUNTER|LVCD|BPAC",
    "block-instrument": "(TOKENLESS|SGE)?BLOCK(INSTRUMENT)?|INSTRUMENT|TLBI|SGE",
}


def section_gear(kind: GearKind, neighbour: str) -> str:
    return f"{kind}-{neighbour}"


def classify(station: StationFile, gear: str) -> tuple[GearKind, str]:
    """The kind of a piece of gear by its proper name, and the neighbour if it belongs to a section."""
    for kind in _SECTION_WORDS:
        for code in station.sections:
            if gear == section_gear(kind, code):
                return kind, code
    yard = yard_of(station)
    return next((kind for kind in _IN_THE_YARD if yard and gear in yard.names(kind)), "other"), ""


def title(gear: str, kind: GearKind, neighbour: str = "") -> Text:
    titles = {
        "signal": _("Signal {name}", name=gear),
        "point": _("Point {name}", name=gear),
        "track": _("Track {name}", name=gear),
        "gate": _("Gate {name}", name=gear),
        "block-instrument": _("Block instrument {station}", station=neighbour),
        "axle-counter": _("Axle counter {station}", station=neighbour),
    }
    return titles.get(kind) or _("{text}", text=gear)


def title_of(ctx: Context, gear: str) -> Text:
    return title(gear, *classify(ctx.station, gear))


def _of_a_section(station: StationFile, typed: str) -> str | None:
    """``block instrument KVLS``, ``BGHU-KVLS TLBI``, or the neighbour alone, which means the block instrument."""
    kind: GearKind = "axle-counter" if re.search(_SECTION_WORDS["axle-counter"], typed) else "block-instrument"
    rest = re.sub(f"{_SECTION_WORDS[kind]}|SECTION|[(),:/]", "", typed)
    for plan in station.neighbours:
        names = {plan.code, fold(plan.name), station.code + plan.code, plan.code + station.code}
        if names & {rest, re.sub("^(TO|FOR|OF|WITH)", "", rest)} or (not rest and len(station.neighbours) == 1):
            return section_gear(kind, plan.code)
    return None


def _find(ctx: Context, typed: str) -> str | None:
    plain, yard = fold(typed), yard_of(ctx.station)
    for kind in _IN_THE_YARD if yard else ():
        if yard and (name := yard.find(kind, typed) or yard.find(kind, re.sub(f"^({_KIND_WORDS[kind]})", "", plain))):
            return name
    known = (fault.gear for fault in ctx.state[Faults].open if fold(fault.gear) == plain)
    return _of_a_section(ctx.station, plain) or next(known, None) or (None if yard else typed)


def _as_counted(name: str) -> str:
    """Sorts S2 before S10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(6), name)


def _all(ctx: Context) -> dict[str, Text | str]:
    """A station with no yard lists nothing, so that any name may be typed."""
    if (yard := yard_of(ctx.station)) is None:
        return {}
    found: dict[str, Text | str] = {
        name: title(name, kind)
        for kind in sorted(_IN_THE_YARD, key=lambda kind: kind != "signal")
        for name in sorted(yard.names(kind), key=_as_counted)
        if name not in yard.plain and not (kind == "signal" and yard.signals[name].kind == "stop-board")
    }
    for plan in ctx.station.neighbours:
        for each in _SECTION_WORDS:
            if plan.axle_counter or each != "axle-counter":
                found[section_gear(each, plan.code)] = title("", each, plan.code)
    return found


def _out_of_use(ctx: Context) -> dict[str, Text | str]:
    return {f.gear: title(f.gear, f.kind, f.neighbour) for f in ctx.state[Faults].open} or _all(ctx)


Gear = Annotated[Name, OneOf(_all, _find), Label(_("Gear"))]
#: Accepts any gear, and offers that which is out of use.
FaultyGear = Annotated[Name, OneOf(_out_of_use, _find), Label(_("Gear"))]
