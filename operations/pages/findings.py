"""The findings of a division, one finding, and the journal entries behind it."""

import json
from dataclasses import dataclass
from datetime import timedelta

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse

from operations.audit.findings import KINDS, Finding, find, findings_at
from operations.audit.forms import ClosingForm, FindingsForm
from operations.audit.signing import sign
from operations.desk.outcomes import entry_title
from operations.desk.sending import once
from operations.logger.kinds import described
from operations.models.logger import LoggerEvent
from registers.lines import Line, lines_of
from registers.models import Entry, Head
from registers.shelf import SHELF, Column, Register
from stations.gate import Right, gate, may, signed_in, stations_for
from stations.models import Station, User
from stations.navigation import link, local_path
from stations.words import Text, _

PAGE = 100
AROUND = timedelta(minutes=10)


@dataclass(frozen=True)
class Written:
    """The lines of one register to which an entry added, as they now stand."""

    register: Register
    columns: list[Column]
    lines: list[Line]


@dataclass(frozen=True)
class Opened:
    entry: Entry
    title: Text | str
    books: list[Written]


def opened(entry: Entry, reader: User) -> Opened:
    station, books = entry.station, []
    for register in SHELF.values():
        rows = register.model._default_manager.filter(station=station).select_related("entry")
        if reader.role not in register.readers or not (own := list(rows.filter(entry=entry).order_by("n"))):
            continue
        continued = rows.filter(follows=False, thread__in=[row.thread for row in own if row.follows])
        lines = lines_of(register, station, list(dict.fromkeys([*continued, *(r for r in own if not r.follows)])))
        used = {cell.column.key for line in lines for cell in line.cells if cell.text or cell.struck}
        for line in lines:
            line.cells = [cell for cell in line.cells if cell.column.key in used]
        books.append(Written(register, [c for c in register.columns_at(station.file) if c.key in used], lines))
    return Opened(entry, entry_title(entry), books)


@gate(Right.READ)
def journal_entry(request: HttpRequest, station: Station, number: int) -> HttpResponse:
    entry = get_object_or_404(Entry, station=station, seq=number)
    context = {
        "opened": opened(entry, signed_in(request)),
        "events": [event["kind"] for event in json.loads(entry.events)],
        "is_last": Head.objects.filter(station=station, seq=number).exists(),
    }
    return render(request, "audit/entry.html", context)


def _chosen(form: FindingsForm) -> list[Finding]:
    chosen, only = form.cleaned_data, "irregularity" if form.irregularities_only else ""
    found = [f for station in form.stations for f in findings_at(station, chosen["since"], chosen["until"], only)]
    states = {"": (False,), "closed": (True,), "all": (False, True)}[chosen["state"]]
    return sorted((f for f in found if bool(f.closure) in states), key=lambda finding: finding.at, reverse=True)


@gate(Right.REVIEW)
def findings(request: HttpRequest) -> HttpResponse:
    form = FindingsForm(request.GET, list(stations_for(signed_in(request), Right.REVIEW)))
    found = _chosen(form) if form.is_valid() else []
    kind = "" if form.irregularities_only else form.cleaned_data.get("kind")
    counts = [(name, title, sum(finding.kind == name for finding in found)) for name, title in KINDS.items()]
    context = {
        "form": form,
        "chosen": form.cleaned_data,
        "counts": [each for each in counts if each[2]],
        "page": Paginator([f for f in found if not kind or f.kind == kind], PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "audit/findings.html", context, status=400 if form.errors else 200)


@gate(Right.REVIEW)
def finding(request: HttpRequest, station: Station, key: str) -> HttpResponse:
    if (found := find(station, key)) is None:
        raise Http404
    user = signed_in(request)
    back = local_path(request.GET.get("back", "")) or reverse("findings", query={"station": station.code})
    form = ClosingForm(request.POST if request.method == "POST" else None)
    if form.is_valid() and sign(
        request, station, form, "close-finding", key=key, wording=found.text.english, **form.cleaned_data
    ):
        messages.success(request, str(_("Closed: {finding}", finding=found.text)))
        return redirect(back)
    entries = [Entry.objects.select_related("station").get(station=code, seq=seq) for code, seq in found.entries]
    logged = LoggerEvent.objects.filter(station=station, at__range=(found.at - AROUND, found.at + AROUND))
    logged = logged.exclude(kind__in=["heartbeat", "track"]).order_by("at")
    context = {
        "finding": found,
        "entries": [opened(entry, user) for entry in entries if may(user, Right.READ, entry.station)],
        "elsewhere": [entry for entry in entries if not may(user, Right.READ, entry.station)],
        "logged": [(event, *described(event.kind, event.active)) for event in logged[:PAGE]],
        "form": form if may(user, Right.INSPECT) else None,
        "back": back,
        "once": once(),
    }
    return render(request, "audit/finding.html", context, status=400 if form.errors else 200)


urlpatterns = [
    path("findings/", findings, name="findings"),
    path("stations/<str:code>/findings/<str:key>/", finding, name="finding"),
    path("stations/<str:code>/journal/<int:number>/", journal_entry, name="journal-entry"),
]
link(_("Findings"), "findings", 20)
