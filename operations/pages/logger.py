"""A station's data logger: what it has reported, and uploading its history."""

import base64
import hashlib
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path, reverse

from operations import clock
from operations.logger import uploads
from operations.logger.coverage import SILENCE
from operations.logger.forms import MappingForm, UploadForm
from operations.logger.kinds import HEARTBEAT, KINDS, WATCHED, described
from operations.logger.reading import MAX_BYTES, History, glance, read_history
from operations.models.logger import LoggerDraft, LoggerEvent, LoggerUpload
from operations.periods import MOST_DAYS, PeriodForm
from stations.files.text import BadFile
from stations.gate import Right, gate, may, signed_in
from stations.models import Station
from stations.words import _, day_of

PAGE = 100
LISTED = 30


def _take(request: HttpRequest, station: Station, form: UploadForm) -> bool:
    file = form.cleaned_data["file"]
    try:
        glance(content := file.read(MAX_BYTES + 1), file.name)
    except BadFile as error:
        form.add_error("file", str(error))
        return False
    held = {"station": station, "name": file.name, "encoded": base64.b64encode(content).decode()}
    LoggerDraft.objects.update_or_create(user=signed_in(request), defaults=held)
    return True


@gate(Right.REVIEW)
def logger(request: HttpRequest, station: Station) -> HttpResponse:
    inspects, posted = may(request.user, Right.INSPECT), request.method == "POST"
    if posted and not inspects:
        raise PermissionDenied
    form = UploadForm(request.POST, request.FILES) if posted else UploadForm()
    if form.is_valid() and _take(request, station, form):
        return redirect("logger-mapping", station.code)
    period, events = PeriodForm(request.GET), LoggerEvent.objects.filter(station=station).order_by("-at", "-pk")
    kind = request.GET.get("kind", "")
    listed = events.filter(kind=kind) if kind in KINDS else events.filter(kind__in=list(WATCHED))
    if period.is_valid():
        listed = listed.filter(at__range=period.period.bounds)
    page = Paginator(listed if period.is_valid() else listed.none(), PAGE).get_page(request.GET.get("page"))
    heard = events.filter(live=True).first()
    files = LoggerUpload.objects.filter(station=station).order_by("-pk")[:LISTED]
    context = {
        "form": form if inspects else None,
        "period": period,
        "kinds": {name: title for name, title in KINDS.items() if name != HEARTBEAT},
        "page": page,
        "logged": [(event, *described(event.kind, event.active)) for event in page],
        "heard": heard,
        "silent": heard and clock.now() - heard.at > SILENCE,
        "files": [(file, [KINDS[kind] for kind in file.kinds.split()]) for file in files],
    }
    return render(request, "audit/logger.html", context, status=400 if form.errors or period.errors else 200)


def _preview(history: History, kinds: list[str]) -> dict[str, Any]:
    tally = sorted(history.tally.items())[:LISTED]
    return {
        "history": history,
        "tally": [(name, state, *described(kind, active), count) for (kind, name, state, active), count in tally],
        "passed_over": history.passed_over.most_common(LISTED),
        "covered": [KINDS[kind] for kind in kinds],
    }


@gate(Right.INSPECT)
def mapping(request: HttpRequest, station: Station) -> HttpResponse:
    """The file is imported only under a mapping whose preview has been on the screen."""
    if (draft := LoggerDraft.objects.filter(user=signed_in(request), station=station).first()) is None:
        return redirect("logger", station.code)
    if "discard" in request.POST:
        draft.delete()
        return redirect("logger", station.code)
    content = draft.content
    seen = glance(content, draft.name)
    form = MappingForm(request.POST or MappingForm.proposed(seen, uploads.last_mapping(station)), seen)
    context: dict[str, Any] = {"draft": draft, "glance": seen, "form": form}
    try:
        history = read_history(content, draft.name, form.mapping(), clock.now()) if form.is_valid() else None
    except BadFile as error:
        history, context["faults"] = None, str(error).splitlines()
    if history:
        shown = form.watched() | {event.kind for event in history.events if event.active}
        kinds = [kind for kind in WATCHED if kind in shown]
        digest = hashlib.sha256(repr((form.mapping(), kinds)).encode() + content).hexdigest()
        if kinds and "import" in request.POST and request.POST.get("previewed") == digest:
            upload = uploads.keep(draft, form.mapping(), history, kinds)
            messages.success(
                request, str(_("{name} is imported. New events: {count}.", name=upload.name, count=upload.events))
            )
            until = day_of(upload.until)
            since = max(day_of(upload.since), until - timedelta(days=MOST_DAYS - 1))
            return redirect(f"{reverse('findings')}?station={station.code}&since={since}&until={until}")
        context |= {**_preview(history, kinds), "previewed": digest, "changed": "import" in request.POST}
    return render(request, "audit/mapping.html", context)


urlpatterns = [
    path("stations/<str:code>/logger/", logger, name="logger"),
    path("stations/<str:code>/logger/import/", mapping, name="logger-mapping"),
]
