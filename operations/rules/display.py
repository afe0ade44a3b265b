"""What the desk, the handover and the API ask the rules, so that no rule is repeated in a template."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal, NamedTuple

from operations.rules.actions import Action, Hook
from operations.rules.context import Context
from stations.words import Text


class Choice(NamedTuple):
    """A step's place among steps that differ in one thing only. A card shows them as one row under the caption."""

    caption: Text
    name: str


@dataclass(frozen=True)
class Step:
    """An action offered as a button, filled in as far as is known. If a required field is left, its form opens."""

    action: type[Action]
    label: Text
    fields: Mapping[str, Any] = field(default_factory=dict)
    #: Of a section's steps, the one with the lowest rank is its large button.
    rank: int = 50
    #: Fields to ask for before acting, although they are optional.
    asks: tuple[str, ...] = ()
    choice: Choice | None = None


@dataclass(frozen=True)
class Alarm:
    """Something on the strip at the top of the desk. A drill checks it by name."""

    name: str
    text: Text
    tone: Literal["danger", "warning", "notice"] = "warning"
    rule: str = ""
    #: Shown as a countdown.
    until: datetime | None = None
    step: Step | None = None
    #: The section that it is about, whose guide it links to.
    section: str = ""


@dataclass(frozen=True)
class OpenItem:
    """Something unfinished, which a reliever and the division must be told of."""

    topic: Text
    text: Text
    abnormal: bool = False


alarms: Hook[[Context], Alarm] = Hook()
open_items: Hook[[Context], OpenItem] = Hook()
#: What may be done next on the section to a neighbour.
section_steps: Hook[[Context, str], Step] = Hook()
#: Short lines for a section's card, such as the number of cautions.
section_notes: Hook[[Context, str], Text] = Hook()
#: A key of the API's state document, and its value as plain data. Never a secret.
state_views: Hook[[Context], tuple[str, Any]] = Hook()

ALARM_NAMES: set[str] = set()
AlarmSource = Callable[[Context], Iterable[Alarm]]


def raises_alarms(*names: str) -> Callable[[AlarmSource], AlarmSource]:
    """Add a source of alarms. It declares their names, so that a drill which misspells one fails."""
    ALARM_NAMES.update(names)
    return alarms.add
