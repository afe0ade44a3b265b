"""A step as a button that knows, before it is pressed, what stands against it."""

import json
import zlib
from dataclasses import dataclass
from typing import Any

from django.urls import reverse
from django.utils.http import urlencode

from operations.desk.sending import once
from operations.rules.context import Context
from operations.rules.display import Step
from operations.rules.duty import wrong_actor
from operations.rules.engine import parse_action, why_not
from operations.rules.refusals import Malformed, Refusal
from operations.training.world import PracticeSetting
from stations.words import Text


@dataclass(frozen=True)
class Button:
    #: The same for the same step, so that the keyboard's focus survives a live update.
    id: str
    label: Text
    url: str
    values: list[tuple[str, str]]
    #: One press takes the action. Otherwise it opens the action's form.
    direct: bool
    against: list[Refusal]
    is_fact: bool
    #: Whether the action is the viewer's to take at all.
    theirs: bool

    @property
    def barred(self) -> bool:
        return bool(self.against) and not self.is_fact

    @property
    def form_url(self) -> str:
        return f"{self.url}?{urlencode(self.values)}"

    def posted(self, seen: int | str) -> str:
        """What a press sends, as JSON. Its idempotency key keeps a double click or a retry from writing twice."""
        sent = {name: [typed for key, typed in self.values if key == name] for name, _typed in self.values}
        return json.dumps({**sent, "_once": once(), "_seen": seen})


def desk_url(ctx: Context, view: str, *args: str) -> str:
    """The URL of one of the desk's views. Whatever is built on a practice context leads only to that practice."""
    if isinstance(ctx.setting, PracticeSetting):
        return reverse(f"practice-{view}", args=[ctx.setting.run, *args])
    return reverse(view, args=[ctx.code, *args])


def as_typed(value: Any) -> list[str]:
    """A field's value as a form sends it."""
    if isinstance(value, list | tuple):
        return [str(item) for item in value]
    return [str(value).lower() if isinstance(value, bool) else str(value)]


def button(ctx: Context, step: Step) -> Button:
    fields = {name: value for name, value in step.fields.items() if value is not None}
    against: list[Refusal] = []
    direct = False
    try:
        if not step.asks:
            action = parse_action(step.action.NAME, fields)
            against = why_not(ctx, action)
            direct = not against and not action.needs_cosigner(ctx)
    except Malformed:
        pass  # Something is still to be asked, which the form will do.
    values = [(name, typed) for name, value in fields.items() for typed in as_typed(value)]
    return Button(
        id=f"step-{zlib.crc32(repr((step.action.NAME, values)).encode()):x}",
        label=step.label,
        url=desk_url(ctx, "act", step.action.NAME),
        values=values if direct else [*values, ("_asks", ",".join(step.asks) or "-")],
        direct=direct,
        against=against,
        is_fact=step.action.IS_FACT,
        theirs=ctx.actor is not None and not any(wrong_actor(ctx, step.action)),
    )
