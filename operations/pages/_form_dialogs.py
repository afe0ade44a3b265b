"""Issuing and collecting a form. These routes must come before the general one, hence this module's name."""

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_http_methods

from operations import service
from operations.desk.outcomes import notices_of
from operations.forms.dialog import Kind, dialog, fields_sent
from operations.pages.actions import done
from operations.rules.engine import parse_action
from operations.rules.forms.actions import CollectForm, IssueForm
from operations.rules.refusals import Malformed, Refused, WrongPerson
from operations.snapshots import look
from stations.gate import Right, gate, signed_in
from stations.models import Station
from stations.words import _


def _take(request: HttpRequest, station: Station, action: Kind) -> HttpResponse:
    seen = request.POST.get("_seen", "")
    try:
        entries = service.perform(
            signed_in(request),
            station,
            parse_action(action.NAME, fields_sent(action, request.POST)),
            key=request.POST.get("_once", ""),
            seen=int(seen) if seen.isdecimal() and len(seen) < 20 else None,
        )
    except service.KeyReused:
        raise Malformed("", _("This form was already sent once. Check the register, then send it again.")) from None
    return done(request, action.TITLE, notices_of(station, entries))


def _another_kind(data: QueryDict) -> QueryDict:
    """Only the train is kept: another kind of form has other boxes and other conditions."""
    kept = QueryDict(mutable=True)
    kept.update({name: data.get(name, "") for name in ("form", "train")})
    return kept


@gate(Right.VIEW)
@require_http_methods(["GET", "POST"])
def form_dialog(request: HttpRequest, station: Station, action: Kind) -> HttpResponse:
    data = request.POST if request.method == "POST" else request.GET
    errors, refused, status = {}, [], 200
    if "_kind" in request.GET:
        data = _another_kind(data)
    elif request.method == "POST" and "_check" not in request.GET:
        try:
            return _take(request, station, action)
        except Malformed as error:
            errors, status = error.problems, 400
        except Refused as error:
            refused, status = list(error.refusals), 403 if isinstance(error, WrongPerson) else 409
    context = dialog(look(station, signed_in(request))[0], action, data, errors, refused)
    if "_check" in request.GET:
        return render(request, "forms/preview.html", context)
    template = "forms/dialog.html" if "HX-Request" in request.headers else "actions/page.html"
    return render(request, template, context, status=status)


urlpatterns = [
    path(f"stations/<str:code>/do/{action.NAME}/", form_dialog, {"action": action})
    for action in (IssueForm, CollectForm)
]
