"""Counting the essential equipment."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_http_methods

from operations.desk.sending import once, send
from operations.rules.engine import parse_action
from operations.rules.refusals import Malformed, Refusal, Refused
from operations.rules.station_books.equipment import CheckEquipment
from stations.gate import Right, gate, signed_in
from stations.models import Station
from stations.words import Text, _


@gate(Right.READ)
@require_http_methods(["GET", "POST"])
def equipment(request: HttpRequest, station: Station) -> HttpResponse:
    user, typed = signed_in(request), request.POST
    items = [(each, typed.get(f"found-{each.item}", "").strip()) for each in station.file.equipment]
    errors: list[Refusal | Text | str] = []
    if request.method == "POST":
        found = {each.item: number for each, number in items if number}
        fields = {"found": found, "remarks": typed.get("remarks", "").strip() or None}
        try:
            if not found:
                raise Malformed("found", _("Count at least one item."))
            send(request, station, parse_action(CheckEquipment.NAME, fields))
        except Malformed as error:
            errors = list(error.problems.values())
        except Refused as error:
            errors = list(error.refusals)
        else:
            messages.success(request, str(_("The count is entered.")))
            return redirect("register", station.code, "equipment")
    context = {
        "items": items,
        "remarks": typed.get("remarks", ""),
        "errors": errors,
        "once": once(),
        "may_count": user.role in (CheckEquipment.BY or ()),
    }
    return render(request, "handover/equipment.html", context, status=400 if errors else 200)


urlpatterns = [path("stations/<str:code>/handover/equipment/", equipment, name="equipment")]
