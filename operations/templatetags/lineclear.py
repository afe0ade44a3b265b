"""Tags and filters that every template may use."""

from datetime import datetime
from typing import Any

from django import template

from operations import clock
from operations.desk.buttons import Button, button
from operations.rules.actions import ACTIONS
from operations.rules.display import Step
from operations.snapshots import look
from stations import words
from stations.language import local_name

register = template.Library()
register.filter(local_name)


@register.filter
def book_time(moment: datetime | None) -> str:
    return words.book_time(moment) if moment else ""


@register.filter
def book_datetime(moment: datetime | None) -> str:
    return words.book_datetime(moment) if moment else ""


@register.filter
def epoch(moment: datetime) -> str:
    return f"{moment.timestamp():.3f}"


@register.simple_tag
def server_time() -> str:
    return epoch(clock.now())


@register.simple_tag
def posted(pressed: Button, seen: int | str) -> str:
    return pressed.posted(seen)


@register.inclusion_tag("actions/buttons.html", takes_context=True)
def action_buttons(context: dict[str, Any], names: str | tuple[str, ...], **fields: Any) -> dict[str, Any]:
    """Buttons that open the forms of these actions, for those whose actions they are."""
    if not names:
        return {}
    ctx, _head = look(context["station"], context["user"])
    actions = [ACTIONS[name] for name in (names.split() if isinstance(names, str) else names)]
    return {"buttons": [button(ctx, Step(a, a.TITLE, fields, asks=("*",))) for a in actions if a.offered(ctx)]}
