"""Taking a copy of a register, and the log of who has."""

from urllib.parse import parse_qsl

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_GET

from operations import clock
from registers.export.responses import NoExport, TooLong, export
from registers.models.proof import Export
from registers.selection import SelectionForm, register_for
from registers.shelf import SHELF
from stations.gate import Right, gate, signed_in
from stations.models import Station
from stations.roles import POSTS


@gate(Right.VIEW)
@require_GET
def export_register(request: HttpRequest, station: Station, name: str) -> HttpResponseBase:
    register = register_for(signed_in(request), name)
    form = SelectionForm(request.GET)
    causes = [f"{form[field].label}: {errors[0]}" for field, errors in form.errors.items()]
    too_long = False
    try:
        if not causes:
            return export(request, station, register, form.selection(), clock.now())
    except NoExport as error:
        causes, too_long = [str(error)], isinstance(error, TooLong)
    context = {"register": register, "causes": causes, "shorter": form if too_long else None}
    return render(request, "proof/not_exported.html", context, status=400)


@gate(Right.REVIEW)
def export_log(request: HttpRequest, station: Station) -> HttpResponse:
    page = Paginator(Export.objects.filter(station=station).order_by("-pk"), 100).get_page(request.GET.get("page"))
    exports = [
        {
            "export": each,
            "title": SHELF[each.register].title if each.register in SHELF else each.register,
            "post": POSTS.get(each.role, ""),
            "filters": dict(parse_qsl(each.filters)),
        }
        for each in page
    ]
    return render(request, "proof/exports.html", {"page": page, "exports": exports})


urlpatterns = [
    path("stations/<str:code>/registers/<str:name>/export/", export_register, name="export"),
    path("stations/<str:code>/registers/proof/exports/", export_log, name="export-log"),
]
