"""The dialog that issues or collects a form: only the boxes that its kind has, and the form as it will read."""

import uuid
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

from operations.desk.forms import FormField, form_fields, typed_fields
from operations.rules.actions import Action
from operations.rules.context import Context
from operations.rules.duty import wrong_actor
from operations.rules.engine import parse_action, understood, why_not
from operations.rules.forms.actions import CollectForm, IssueForm
from operations.rules.forms.kinds import FORMS, Form, form_named
from operations.rules.refusals import Malformed, Refusal, Refused
from stations.words import Text

Kind = type[Action]
Errors = Mapping[str, Text | str]

_SELDOM = ("book_serial", "remarks", "happened_at")


def _kind_of_form(data: QueryDict) -> Form | None:
    return FORMS.get(form_named(data.get("form", "")[:100]) or "")


def fields_sent(action: Kind, data: QueryDict) -> dict[str, Any]:
    """In a browser every condition is confirmed by its own tick, so one that is not sent is not confirmed."""
    fields, form = typed_fields(action, data), _kind_of_form(data)
    typed = ((name, data.get(f"details.{name}", "").strip()) for name in (form.DETAILS if form else ()))
    fields["details"] = {name: value for name, value in typed if value}
    if action is IssueForm:
        fields["confirmed"] = data.getlist("confirmed")
    return fields


def _fields(
    ctx: Context, action: Kind, form: Form | None, typed: dict[str, Any], errors: Errors
) -> Iterator[FormField]:
    asks = form.ASKS if form else ()
    if action is CollectForm:
        asks = ("neighbour", "serial", *(name for name in asks if name in ("waiting", "pn")))
    made = {field.name: field for field in form_fields(ctx, action, {**typed, "details": None}, ["*"], errors)}
    for name in dict.fromkeys(("form", "train", *asks, *typed, *errors, *_SELDOM)):
        if (field := made.get(name)) and field.widget != "hidden":
            field.label = form.LABELS.get(name, field.label) if form else field.label
            field.required |= bool(form and action is IssueForm and name in form.NEEDS)
            field.seldom = name in _SELDOM and not (field.value or field.error)
            field.suggestions = [] if name == "signal" and form and not form.SIGNAL_IS_OURS else field.suggestions
            if name == "form" and action is IssueForm:
                field.choices = {key: label for key, label in field.choices.items() if not FORMS[key].WRITTEN_BY}
            yield field
    for name, label in form.DETAILS.items() if form else ():
        yield FormField(f"details.{name}", label, "text", False, [typed["details"].get(name, "")])


def _preview(ctx: Context, action: Kind, typed: dict[str, Any]) -> dict[str, Any]:
    """The form as it would read, unless something stands against it."""
    try:
        parsed = parse_action(action.NAME, typed)
        against = [*wrong_actor(ctx, action)] or [r for r in why_not(ctx, parsed) if r.code != "not-confirmed"]
        if against or not isinstance(issue := understood(ctx, parsed).completed(ctx), IssueForm):
            return {"against": against}
    except Malformed as error:
        return {"wanting": list(error.problems.values()) if "train" in typed and "form" in typed else []}
    except Refused as error:
        return {"against": error.refusals}
    return {"issue": issue, "wording": issue.worded(ctx), "conditions": list(issue.definition.conditions(ctx, issue))}


def _contents(
    ctx: Context, action: Kind, data: QueryDict, errors: Errors | None, refused: Sequence[Refusal]
) -> dict[str, Any]:
    typed, form = fields_sent(action, data), _kind_of_form(data)
    if form:
        typed["form"] = form.NAME
    fields = list(_fields(ctx, action, form, typed, errors or {}))
    shown, preview = {field.name for field in fields}, _preview(ctx, action, typed)
    return {
        **preview,
        "title": action.TITLE,
        "issuing": action is IssueForm,
        "is_fact": action.IS_FACT and not refused,
        "fields": [field for field in fields if not field.seldom],
        "seldom": [field for field in fields if field.seldom],
        "confirmed": typed.get("confirmed", ()),
        "errors": [message for name, message in (errors or {}).items() if name not in shown],
        "against": refused or preview.get("against", ()),
        "not_entered": bool(errors or refused),
        "once": uuid.uuid4().hex,
    }


def dialog(
    request: HttpRequest,
    ctx: Context,
    action: Kind,
    data: QueryDict,
    *,
    errors: Errors | None = None,
    refused: Sequence[Refusal] = (),
    status: int = 200,
) -> HttpResponse:
    template = "forms/dialog.html" if "HX-Request" in request.headers else "actions/page.html"
    if "_kind" in request.GET:
        # Only the train is kept: another kind of form has other boxes and other conditions.
        kept = {name: data.get(name, "") for name in ("form", "train")}
        data = QueryDict(mutable=True)
        data.update(kept)
    elif "_check" in request.GET:
        template = "forms/preview.html"
    return render(request, template, _contents(ctx, action, data, errors, refused), status=status)
