"""What the block instrument shows."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from operations.rules.block.ends import End, far_end
from operations.rules.block.state import Hold, Passage, Way, direction_of, section
from operations.rules.context import Context
from operations.rules.display import state_views
from stations.files.schema import Direction
from stations.words import Text, _

INDICATIONS: dict[str, Text] = {
    "line-closed": _("Line closed"),
    "line-clear": _("Line clear"),
    "train-going-to": _("Train going to"),
    "train-coming-from": _("Train coming from"),
    "train-on-line": _("Train on line"),
    "suspended": _("Out of use"),
}


class Instrument(NamedTuple):
    """One line's indication. A single line has one instrument and no direction."""

    direction: Direction | None
    indication: str
    passages: list[Passage]
    holds: list[Hold]


def _indication(end: End) -> str:
    passages = end.on_line()
    if end.section.suspended:
        # Under single line working both commutators are locked at "train on line" (SR 6.02.01).
        return "train-on-line" if end.section.only_line else "suspended"
    if any(p.position in ("in-section", "arrived") for p in passages) or any(h.agreed for h in end.holds()):
        return "train-on-line"
    granted = next((p for p in passages if p.clearance == "granted"), None)
    if granted is None:
        return "line-closed"
    if end.plan.double:
        return "line-clear"
    return "train-going-to" if granted.way == "going" else "train-coming-from"


def instruments(ctx: Context, neighbour: str) -> list[Instrument]:
    plan = ctx.station.sections[neighbour]
    ways: tuple[Way, ...] = ("coming", "going") if plan.double else ("going",)
    return [
        Instrument(direction_of(plan, end.way) if plan.double else None, _indication(end), end.on_line(), end.holds())
        for end in (End(ctx, neighbour, way, on=way) for way in ways)
    ]


@state_views.add
def sections_view(ctx: Context) -> Iterator[tuple[str, Any]]:
    yield (
        "sections",
        [
            {
                "neighbour": plan.code,
                "name": plan.name,
                "line": plan.line,
                "on_system": far_end(ctx, plan.code) is not None,
                "instruments": [{"line": i.direction, "shows": i.indication} for i in instruments(ctx, plan.code)],
                "trains": [
                    {
                        "train": p.train,
                        "kind": p.kind,
                        "direction": direction_of(plan, p.way),
                        "way": p.way,
                        "line_clear": p.clearance,
                        "authority": p.authority or None,
                        "wrong_line": p.wrong_line,
                        "position": p.position,
                        "complete": p.complete,
                        "left_at": p.left_at,
                        "due": p.due,
                    }
                    for p in section(ctx.state, plan.code).passages
                ],
                "holds": [
                    {"kind": h.kind, "ours": h.ours, "agreed": h.agreed, "reason": h.reason}
                    for h in section(ctx.state, plan.code).holds
                ],
            }
            for plan in ctx.station.neighbours
        ],
    )
