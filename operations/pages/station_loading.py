"""Bringing a station file into force from the browser: uploaded or pasted, then drawn and proved."""

from functools import lru_cache
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext_lazy

from operations.commissioning import load_station
from operations.pages.yard import table_rows
from operations.panel.render import diagram
from operations.prover.findings import NOT_COVERED, Proof
from operations.prover.search import prove
from operations.rules.refusals import Refusal, Refused
from stations.files.reader import parse_station
from stations.files.schema import StationFile
from stations.files.text import MAX_BYTES, BadFile, decode
from stations.gate import Right, gate, signed_in
from stations.models import Station
from stations.models.network import digest_of
from stations.words import _
from stations.yard import table_words
from stations.yard.model import yard_of
from stations.yard.table import control_table

#: How long a page waits for the prover.
PROOF_SECONDS = 30


class StationFileForm(forms.Form):
    """Once valid, ``source`` and ``name`` are the file's, however it came."""

    file = forms.FileField(
        label=gettext_lazy("Station file"), required=False, widget=forms.FileInput({"accept": ".yaml,.yml,.txt"})
    )
    source = forms.CharField(
        label=gettext_lazy("Or paste its text"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 16, "class": "source", "spellcheck": "false"}),
    )

    def clean(self) -> dict[str, Any]:
        if upload := self.cleaned_data.get("file"):
            if upload.size > MAX_BYTES:
                raise forms.ValidationError(str(_("A station file is at most {size} MB.", size=MAX_BYTES // 10**6)))
            try:
                return {"source": decode(upload.read(), upload.name), "name": upload.name}
            except BadFile as error:
                raise forms.ValidationError(str(error)) from None
        if not (source := self.cleaned_data.get("source", "")).strip():
            raise forms.ValidationError(str(_("Choose a file, or paste its text.")))
        return {"source": source.replace("\r\n", "\n"), "name": str(_("Station file"))}


def _show(form: forms.BaseForm, faults: list[str]) -> None:
    for fault in faults[:30]:
        form.add_error(None, fault)


def bring_into_force(request: HttpRequest, form: forms.BaseForm, source: str, name: str) -> HttpResponse | None:
    """The way on to the station's page; or None, with every fault put on the form."""
    try:
        station = load_station(source, name, signed_in(request))
    except BadFile as error:
        faults = str(error).splitlines()
    except Refused as error:
        faults = [str(refusal.message) for refusal in error.refusals]
    else:
        messages.success(request, str(_("{station} is in force.", station=station)))
        return redirect("admin-station", station.code)
    _show(form, faults)
    return None


@lru_cache(maxsize=16)
def _proof(source: str) -> Proof | None:
    """Remembered, so that bringing a file into force does not repeat the wait for its preview."""
    file = parse_station(source)
    return prove(file, PROOF_SECONDS) if file.yard else None


def _bars(source: str, name: str) -> list[Refusal]:
    """What stands against a file now, found by loading it and taking that back."""
    with transaction.atomic():
        try:
            load_station(source, name)
        except Refused as error:
            return list(error.refusals)
        transaction.set_rollback(True)
    return []


def _preview(request: HttpRequest, file: StationFile, source: str, proof: Proof | None) -> HttpResponse:
    yard, present = yard_of(file), Station.objects.filter(pk=file.code).first()
    context = {
        "file": file,
        "source": source,
        "present": present,
        "unchanged": present and present.digest == digest_of(source),
        "sections": [(plan, table_words.DIRECTIONS[plan.direction]) for plan in file.neighbours],
        "bars": _bars(source, file.code),
        "proof": proof,
        "not_covered": NOT_COVERED,
        "diagram": diagram(file),
        "rows": table_rows(file, yard, control_table(yard)) if yard else [],
        "headings": table_words.HEADINGS,
        "key": table_words.KEY,
    }
    return render(request, "administration/preview_station.html", context)


def _examine(request: HttpRequest, form: StationFileForm, source: str, name: str) -> HttpResponse | None:
    """An unsafe yard gets no further than its preview. Nor does one that is not proved, unless that is accepted."""
    try:
        file = parse_station(source, name)
    except BadFile as error:
        _show(form, str(error).splitlines())
        return None
    proof = _proof(source)
    passes = proof is None or proof.safe or (proof.fault is None and "unproved" in request.POST)
    if "preview" in request.POST or not passes:
        return _preview(request, file, source, proof)
    if (done := bring_into_force(request, form, source, name)) and proof:
        messages.add_message(request, messages.SUCCESS if proof.safe else messages.WARNING, str(proof.verdict))
    return done


@gate(Right.ADMINISTER)
def load_file(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        form = StationFileForm(request.POST, request.FILES)
        if form.is_valid():
            if "edit" not in request.POST and (done := _examine(request, form, **form.cleaned_data)):
                return done
            # An uploaded file can be put right in place.
            form.data = {"source": form.cleaned_data["source"]}
    else:
        revised = Station.objects.filter(pk=request.GET.get("revise", "").replace("\0", "")).first()
        form = StationFileForm(initial={"source": revised.revisions.latest("number").source if revised else ""})
    return render(request, "administration/load_station.html", {"form": form, "seconds": PROOF_SECONDS})


urlpatterns = [path("administration/load-station/", load_file, name="admin-load-station")]
