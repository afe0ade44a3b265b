"""The places on the desk that other modules fill."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from operations.rules.actions import Hook
from operations.rules.context import Context
from operations.rules.display import Step

Slot = Literal["yard", "expected"]
Contents = Callable[[Context], dict[str, Any] | None]


@dataclass(frozen=True)
class Panel:
    template: str
    contents: Contents
    styles: tuple[str, ...]
    scripts: tuple[str, ...]


PANELS: dict[Slot, Panel] = {}

#: Steps for the section to a neighbour that depend on more than the rules know, such as the timetable.
outside_steps: Hook[[Context, str], Step] = Hook()


def panel(
    slot: Slot, template: str, styles: tuple[str, ...] = (), scripts: tuple[str, ...] = ()
) -> Callable[[Contents], Contents]:
    """``(ctx)`` returns what the template sees as ``panel``, or None to leave the slot out.

    The template marks the parts that a live update replaces with an ``id`` and ``hx-swap-oob="innerHTML"``.
    """

    def fill(contents: Contents) -> Contents:
        PANELS[slot] = Panel(template, contents, styles, scripts)
        return contents

    return fill
