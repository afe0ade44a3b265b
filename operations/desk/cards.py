"""The card of each block section: its instruments, and what to do next."""

from dataclasses import dataclass
from typing import Any

from operations.desk.buttons import Button, button
from operations.desk.panels import outside_steps
from operations.rules.abnormal.episodes import Episodes
from operations.rules.block.ends import far_end
from operations.rules.block.holds import HOLDS
from operations.rules.block.instrument import INDICATIONS, instruments
from operations.rules.block.prompts import RARE, progress
from operations.rules.block.state import direction_of, section
from operations.rules.context import Context
from operations.rules.display import Step, section_notes, section_steps
from registers.books.tsr import DIRECTIONS
from stations.files.schema import Neighbour
from stations.words import Text

#: The keys of the large buttons, under the left hand and the right.
_KEYS = {"left": "ASDFQWER", "right": "LKJHPOIU"}
#: A step ranked before this may be a large button.
_LIKELY = 55
_SMALL_BUTTONS = 6


@dataclass(frozen=True)
class Card:
    neighbour: Neighbour
    on_paper: bool
    abnormal: bool
    instruments: list[dict[str, Any]]
    notes: list[Text]
    #: The large buttons, each with its key.
    next: list[tuple[Button, str]]
    #: Under each caption, a row of buttons with their short names.
    rows: dict[Text, list[tuple[Button, str]]]
    others: list[Button]


def steps_on(ctx: Context, neighbour: str) -> list[Step]:
    """Every step on a section, likeliest first, and each only once."""
    steps = sorted([*section_steps(ctx, neighbour), *outside_steps(ctx, neighbour)], key=lambda step: step.rank)
    distinct: dict[object, Step] = {}
    for step in steps:
        distinct.setdefault((step.action, repr(sorted(step.fields.items()))), step)
    return list(distinct.values())


def _instruments(ctx: Context, plan: Neighbour) -> list[dict[str, Any]]:
    return [
        {
            "direction": each.direction and DIRECTIONS[each.direction],
            "indication": each.indication,
            "words": INDICATIONS[each.indication],
            "trains": [(p, DIRECTIONS[direction_of(plan, p.way)], progress(p)) for p in each.passages],
            "holds": [HOLDS[hold.kind] for hold in each.holds],
        }
        for each in instruments(ctx, plan.code)
    ]


def _for_the_other_line(step: Step, first: Step) -> bool:
    """The same step for another train is for the same line."""
    alike = (step.action, step.fields.get("heard_from")) == (first.action, first.fields.get("heard_from"))
    return step.fields.get("train") not in (None, first.fields.get("train")) and not alike


def _rows(ctx: Context, steps: list[Step]) -> dict[Text, list[tuple[Button, str]]]:
    rows: dict[Text, list[tuple[Button, str]]] = {}
    for step in steps:
        if step.choice:
            rows.setdefault(step.choice.caption, []).append((button(ctx, step), step.choice.name))
    # In the order of their names, so that each keeps its place from one train to the next.
    return {
        caption: sorted(row, key=lambda each: (len(each[1]), each[1]))
        for caption, row in rows.items()
        if row[0][0].theirs
    }


def _card(ctx: Context, plan: Neighbour, keys: list[str]) -> Card:
    steps = [step for step in steps_on(ctx, plan.code) if step.rank < RARE]
    large = steps[:1]
    if plan.double and large:
        # Each line of a double line has its own train, and so its own next step.
        large += [step for step in steps[1:] if step.rank < _LIKELY and _for_the_other_line(step, large[0])][:1]
    rest = [step for step in steps if step not in large]
    own_keys = [keys.pop(0) if keys else "" for _line in range(1 + plan.double)]
    return Card(
        neighbour=plan,
        on_paper=far_end(ctx, plan.code) is None and not section(ctx.state, plan.code).cut_off,
        abnormal=plan.code in ctx.state[Episodes].open,
        instruments=_instruments(ctx, plan),
        notes=list(section_notes(ctx, plan.code)),
        next=[(button(ctx, step), key) for step, key in zip(large, own_keys, strict=False)],
        rows=_rows(ctx, rest),
        others=[button(ctx, step) for step in [s for s in rest if not s.choice][:_SMALL_BUTTONS]],
    )


def cards(ctx: Context, left: set[str]) -> dict[str, list[Card]]:
    """The cards of each side of the desk. ``left`` holds the codes of the neighbours that lie to the left."""
    keys = {side: list(letters) for side, letters in _KEYS.items()}
    sides: dict[str, list[Card]] = {"left": [], "right": []}
    for plan in ctx.station.neighbours:
        side = "left" if plan.code in left else "right"
        sides[side].append(_card(ctx, plan, keys[side]))
    return sides
