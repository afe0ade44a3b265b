"""The restrictions in force at a station, and importing a list of them."""

from collections import defaultdict
from typing import Any

from django.contrib import messages
from django.core import signing
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path

from operations import service
from operations.cautions.reading import Reading, read_list
from operations.cautions.strip import strip
from operations.desk.buttons import button
from operations.rules.cautions.ahead import ahead, speed_words, validity
from operations.rules.cautions.listing import ImportCautions
from operations.rules.cautions.prompts import acknowledgements, order_step, trains_for
from operations.rules.cautions.restrictions import CancelCaution, ChangeCaution, ImposeCaution
from operations.rules.cautions.state import Cautions, Restriction
from operations.rules.cautions.telling import untold
from operations.rules.context import Context
from operations.rules.display import Step
from operations.rules.duty import holds_duty
from operations.rules.engine import parse_action
from operations.rules.forms.actions import DIRECTIONS
from operations.rules.forms.prompts import issue_step
from operations.rules.refusals import Malformed, Refused
from operations.snapshots import look
from stations.files.schema import Neighbour
from stations.files.text import BadFile
from stations.gate import Right, gate, signed_in, stations_for
from stations.kilometres import read_km
from stations.models import Station, User
from stations.navigation import link
from stations.roles import Role
from stations.words import _

#: How long a preview may be confirmed, in seconds.
PREVIEW_LASTS = 3600


def _row(ctx: Context, each: Restriction) -> dict[str, Any]:
    terms = each.terms
    now = {"from_km": terms.from_km, "to_km": terms.to_km, "speed": terms.speed, "reason": terms.reason}
    steps = [Step(ChangeCaution, _("Change"), {"serial": each.serial, **now}, asks=("speed", "hours", "until"))]
    if not each.cancelling:
        steps.append(Step(CancelCaution, _("Cancel it"), {"serial": each.serial}))
    return {
        "restriction": each,
        "speed": speed_words(terms.speed),
        "line": DIRECTIONS.get(terms.line),
        "validity": validity(terms),
        "buttons": [button(ctx, step) for step in steps],
    }


def _section(ctx: Context, plan: Neighbour) -> dict[str, Any]:
    code = plan.code
    held = [each for each in ctx.state[Cautions].restrictions if each.neighbour == code]
    held.sort(key=lambda each: (bool(each.between), read_km(each.terms.from_km)))
    trains, items = trains_for(ctx, code)[-3:], ahead(ctx, code)
    orders = [order_step(ctx, train, code) for train in trains]
    blank = (
        issue_step("T/409", _("Caution order"), to=code)
        if items
        else issue_step("T/A 409", _("Nil caution order"), to=code)
    )
    impose = Step(ImposeCaution, ImposeCaution.TITLE, {"neighbour": code}, asks=("speed", "imposed_by"))
    keys = {each.terms.key for each in held}
    return {
        "plan": plan,
        "strip": strip(ctx.station, plan, held),
        "rows": [_row(ctx, each) for each in held],
        "others": [item for item in items if item.key not in keys],
        "untold": [train for train in trains if untold(ctx, train, code)],
        "buttons": [button(ctx, step) for step in (*acknowledgements(ctx, code), *(orders or [blank]), impose)],
    }


def _may_import(ctx: Context, user: User) -> bool:
    return user.role == Role.OFFICER or holds_duty(ctx.state, user.person)


@gate(Right.READ)
def cautions(request: HttpRequest, station: Station) -> HttpResponse:
    ctx, _head = look(station, signed_in(request))
    sections = [_section(ctx, plan) for plan in ctx.station.neighbours]
    context = {"sections": sections, "may_import": _may_import(ctx, signed_in(request))}
    return render(request, "cautions/cautions.html", context)


def _salt(user: User, station: Station) -> str:
    return f"import-cautions {user.pk} {station.code}"


def _preview(reading: Reading, user: User, station: Station) -> dict[str, Any]:
    new = defaultdict(list)
    for each in reading.listed:
        if not each.held:
            new[each.station].append(each.caution.model_dump(mode="json", exclude_defaults=True))
    return {
        "reading": reading,
        "rows": [(each, speed_words(each.caution.speed), validity(each.caution.terms)) for each in reading.listed],
        "count": sum(map(len, new.values())),
        "token": "" if reading.errors or not new else signing.dumps(new, salt=_salt(user, station), compress=True),
    }


def _enter(user: User, stations: dict[str, Station], lists: dict[str, list[Any]]) -> None:
    """One transaction holds every station concerned, so a refusal at any of them leaves nothing at the others."""
    if lists.keys() - stations.keys():
        raise PermissionDenied
    concerned = [stations[code] for code in sorted(lists)]
    with service.locked(concerned[0], *(code for each in concerned for code in (each.code, *each.file.sections))):
        for each in concerned:
            service.perform(user, each, parse_action(ImportCautions.NAME, {"cautions": lists[each.code]}))


@gate(Right.READ)
def import_list(request: HttpRequest, station: Station) -> HttpResponse:
    """A station master imports the station's own sections, and an officer those of the whole division."""
    user = signed_in(request)
    if not _may_import(look(station)[0], user):
        raise PermissionDenied
    stations = {each.code: each for each in stations_for(user, Right.READ).filter(head__isnull=False)}
    context: dict[str, Any] = {}
    try:
        if token := request.POST.get("token"):
            lists = signing.loads(token, salt=_salt(user, station), max_age=PREVIEW_LASTS)
            _enter(user, stations, lists)
            messages.success(request, str(_("Restrictions imposed: {count}.", count=sum(map(len, lists.values())))))
            return redirect("cautions", station.code)
        if upload := request.FILES.get("file"):
            contexts = {code: look(each, user)[0] for code, each in stations.items()}
            context = _preview(read_list(upload, upload.name or "", contexts), user, station)
        elif request.method == "POST":
            context = {"error": _("Choose a file.")}
    except signing.BadSignature:
        context = {"error": _("That preview is too old. Choose the file again.")}
    except (BadFile, Malformed, Refused) as error:
        context = {"error": _("Nothing was imported. {cause}", cause=error)}
    failed = "error" in context or ("reading" in context and context["reading"].errors)
    return render(request, "cautions/import.html", context, status=400 if failed else 200)


urlpatterns = [
    path("stations/<str:code>/cautions/", cautions, name="cautions"),
    path("stations/<str:code>/cautions/import/", import_list, name="import-cautions"),
]
link(_("Cautions"), "cautions", 130, of_station=True)
