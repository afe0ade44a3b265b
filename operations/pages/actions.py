"""Taking an action in the browser: its form, what stands against it, and its outcome."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_http_methods

from operations.desk.forms import form_fields, typed_fields
from operations.desk.outcomes import Notice, notices_of
from operations.desk.sending import once, send
from operations.rules.actions import ACTIONS, Action
from operations.rules.context import Context
from operations.rules.duty import wrong_actor
from operations.rules.engine import parse_action, why_not
from operations.rules.refusals import Malformed, Refusal, Refused, WrongPerson
from operations.snapshots import look
from operations.training.world import PracticeSetting
from stations.gate import Right, gate, signed_in
from stations.models import Station, User
from stations.words import Text

#: Actions whose form is more than their fields, each with a function that takes what ``standard_form`` takes.
OWN_FORMS: dict[type[Action], Callable[..., HttpResponse]] = {}
#: And where such a form is read in its own way, a function that takes what ``typed_fields`` takes.
OWN_FIELDS: dict[type[Action], Callable[[type[Action], QueryDict], dict[str, Any]]] = {}


def _against(ctx: Context, action: type[Action], typed: Mapping[str, Any]) -> list[Refusal]:
    with suppress(Malformed):
        return [*wrong_actor(ctx, action)] or why_not(ctx, parse_action(action.NAME, typed))
    return []


def _cosigners(ctx: Context, action: type[Action]) -> Sequence[User]:
    if isinstance(ctx.setting, PracticeSetting):
        return []  # In practice the second signature is played, and nobody's PIN is asked for.
    posts = User.objects.filter(is_active=True, role__in=action.COSIGNED_BY)
    here = posts.filter(station_id=ctx.code) | posts.filter(divisions__stations=ctx.code)
    return list(here.exclude(username=ctx.actor.username if ctx.actor else "").distinct())


def standard_form(
    request: HttpRequest,
    ctx: Context,
    action: type[Action],
    data: QueryDict,
    *,
    errors: Mapping[str, Text | str] | None = None,
    refused: Sequence[Refusal] = (),
    status: int = 200,
    dialog: str = "actions/form.html",
    more: Mapping[str, Any] | None = None,
) -> HttpResponse:
    """A ``dialog`` that extends the usual one is given ``more`` as well."""
    typed, asks = typed_fields(action, data), data.get("_asks", "*")
    fields = list(form_fields(ctx, action, typed, asks.split(","), errors or {}))
    shown = {field.name for field in fields if field.widget != "hidden"}
    context = {
        **(more or {}),
        "action": action,
        "title": action.TITLE,
        "is_fact": action.IS_FACT and not refused,
        "fields": [field for field in fields if not field.seldom],
        "seldom": [field for field in fields if field.seldom],
        "errors": [message for name, message in (errors or {}).items() if name not in shown],
        "against": refused or _against(ctx, action, typed),
        "not_entered": status != 200,
        "cosigners": _cosigners(ctx, action),
        "cosigned_by": data.get("cosigned_by", ""),
        "asks": asks,
        "once": once(),
    }
    if "_check" in request.GET:
        return render(request, "actions/against.html", context)
    template = dialog if "HX-Request" in request.headers else "actions/page.html"
    return render(request, template, context, status=status)


def act_on(
    request: HttpRequest, name: str, current: Callable[[], Context], take: Callable[[Action], list[Notice]]
) -> HttpResponse:
    """Show an action's form, or take the action and say what came of it. A refusal keeps what was typed."""
    if (action := ACTIONS.get(name)) is None:
        raise Http404
    form: Callable[..., HttpResponse] = OWN_FORMS.get(action, standard_form)
    data = request.POST if request.method == "POST" else request.GET
    if request.method == "GET" or "_check" in request.GET:
        return form(request, current(), action, data)
    try:
        notices = take(parse_action(name, OWN_FIELDS.get(action, typed_fields)(action, data)))
    except Malformed as error:
        return form(request, current(), action, data, errors=error.problems, status=400)
    except Refused as error:
        status = 403 if isinstance(error, WrongPerson) else 409
        return form(request, current(), action, data, refused=error.refusals, status=status)
    return render(request, "actions/done.html", {"title": action.TITLE, "notices": notices})


@gate(Right.VIEW)
@require_http_methods(["GET", "POST"])
def act(request: HttpRequest, station: Station, name: str) -> HttpResponse:
    def take(action: Action) -> list[Notice]:
        return notices_of(station, send(request, station, action))

    return act_on(request, name, lambda: look(station, signed_in(request))[0], take)


urlpatterns = [path("stations/<str:code>/do/<str:name>/", act, name="act")]
