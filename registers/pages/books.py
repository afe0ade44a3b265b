"""The shelf, and any register on it."""

from dataclasses import replace
from datetime import timedelta

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils import timezone

from registers.books.tsr import TSR
from registers.lines import read_page
from registers.selection import SelectionForm, register_for, registers_for
from registers.shelf import GROUPS
from stations.gate import Right, gate, may, signed_in
from stations.models import Station
from stations.navigation import link
from stations.words import _


@gate(Right.VIEW)
def shelf(request: HttpRequest, station: Station) -> HttpResponse:
    readable = sorted(registers_for(signed_in(request), station), key=lambda r: (r is not TSR, str(r.title)))
    groups = [(group, [r for r in readable if r.group == group]) for group in GROUPS]
    return render(request, "registers/shelf.html", {"groups": [each for each in groups if each[1]]})


@gate(Right.VIEW)
def book(request: HttpRequest, station: Station, name: str) -> HttpResponse:
    register = register_for(signed_in(request), name)
    form = SelectionForm(request.GET)
    form.is_valid()
    selection = form.selection()
    day = selection.since if selection.since == selection.until else None
    if register.daily and not (selection.since or selection.until or selection.train or selection.search):
        day = timezone.localdate()
    selection = replace(selection, since=day, until=day) if day else replace(selection, newest_first=True)
    section = station.file.sections.get(request.GET.get("section", "")) if register is TSR else None
    if section:
        selection = replace(selection, where=Q(section__in=["", section.code]))
    lines, cursor = read_page(register, station, selection, form.cleaned_data.get("cursor", ""))
    context = {
        "register": register,
        "columns": register.columns_at(station.file),
        "lines": lines,
        "cursor": cursor,
        "form": form,
        "selection": selection,
        "section": section,
        "day": day,
        "day_before": day and day - timedelta(days=1),
        "day_after": day and day + timedelta(days=1),
        "may_correct": register.correctable and may(request.user, Right.WORK, station),
    }
    return render(request, "registers/book.html", context, status=400 if form.errors else 200)


urlpatterns = [
    path("stations/<str:code>/registers/", shelf, name="shelf"),
    path("stations/<str:code>/registers/<str:name>/", book, name="register"),
]
link(_("Registers"), "shelf", 120, of_station=True)
