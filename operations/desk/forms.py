"""An action's form, made from its definition."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from django.http import QueryDict

from operations.desk.buttons import as_typed
from operations.rules.actions import Action, Hook, marked, marks
from operations.rules.block.ends import far_end
from operations.rules.context import Context
from operations.rules.fields import MAX_TEXT, Hidden, Label, OneOf, Suggests
from stations.words import Text

#: Asked for only when a step calls for them. Otherwise they wait under "More".
_SELDOM = ("heard_from", "pn", "happened_at")

#: More values to suggest for a field of an action, from outside the rules: ``(ctx, field, values typed)``.
suggestions: Hook[[Context, str, Mapping[str, Any]], str] = Hook()


@dataclass
class FormField:
    name: str
    label: Text | str
    widget: str
    required: bool
    values: list[str]
    choices: Mapping[str, Text | str] = field(default_factory=dict)
    suggestions: list[str] = field(default_factory=list)
    error: Text | str = ""
    seldom: bool = False

    @property
    def value(self) -> str:
        return ", ".join(self.values) if self.widget == "list" else "".join(self.values[-1:])


def _bare(hint: Any) -> Any:
    """A field's type without its annotations and its None."""
    if get_origin(hint) in (Annotated, Union, UnionType):
        return _bare(next(arg for arg in get_args(hint) if arg is not type(None)))
    return hint


def _is_list(hint: Any) -> bool:
    return get_origin(_bare(hint)) in (list, tuple)


def typed_fields(action: type[Action], data: QueryDict) -> dict[str, Any]:
    """The action's fields from a submitted form. One left empty is left out."""
    fields: dict[str, Any] = {}
    for name, info in action.model_fields.items():
        key = info.alias or name
        typed = [value for value in data.getlist(key) if value.strip()]
        if typed and _is_list(info.annotation):
            listed = name in marked(action, OneOf)
            fields[key] = typed if listed else [item.strip() for v in typed for item in v.split(",") if item.strip()]
        elif typed:
            fields[key] = typed[-1]
    return fields


def _choices(ctx: Context, action: type[Action], name: str) -> Mapping[str, Text | str]:
    hint = _bare(action.model_fields[name].annotation)
    item = _bare(get_args(hint)[0]) if _is_list(hint) else hint
    if one_of := marked(action, OneOf).get(name):
        choices = one_of.choices(ctx)
        return {c: label for c, label in choices.items() if name != "heard_from" or far_end(ctx, c) is None}
    return {str(value): str(value) for value in get_args(item)} if get_origin(item) is Literal else {}


def _widget(action: type[Action], name: str, has_choices: bool) -> str:
    info = action.model_fields[name]
    if name in marked(action, Hidden):
        return "hidden"
    if _is_list(info.annotation):
        return "checkboxes" if has_choices else "list"
    if has_choices:
        return "select"
    if any(getattr(mark, "max_length", 0) == MAX_TEXT for mark in marks(action)[name]):
        return "textarea"
    plain = {bool: "checkbox", int: "number", datetime: "datetime-local", date: "date"}
    return plain.get(_bare(info.annotation), "text")


def form_fields(
    ctx: Context, action: type[Action], typed: Mapping[str, Any], asks: list[str], errors: Mapping[str, Text | str]
) -> Iterator[FormField]:
    """``asks`` is what a step wants asked. A star asks for every usual field."""
    any_on_paper = any(far_end(ctx, code) is None for code in ctx.station.sections)
    for name, info in sorted(action.model_fields.items(), key=lambda item: item[0] in _SELDOM):
        key = info.alias or name
        if name == "heard_from" and not any_on_paper:
            continue
        choices = _choices(ctx, action, name)
        widget = _widget(action, name, bool(choices))
        default = None if info.is_required() or info.default_factory else info.default
        value = typed.get(key, default if widget != "hidden" else None)
        suggests, label = marked(action, Suggests).get(name), marked(action, Label).get(name)
        wanted = info.is_required() or key in asks or key in typed or key in errors
        yield FormField(
            name=key,
            label=label.text if label else key.replace("_", " ").capitalize(),
            widget=widget,
            required=info.is_required(),
            values=[] if value is None else as_typed(value),
            choices=choices,
            suggestions=[*dict.fromkeys([*(suggests.values(ctx) if suggests else ()), *suggestions(ctx, key, typed)])],
            error=errors.get(key, ""),
            seldom=not wanted and widget != "hidden" and (name in _SELDOM or "*" not in asks),
        )
