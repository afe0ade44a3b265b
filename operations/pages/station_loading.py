"""Bringing a station file into force from the browser: uploaded or pasted."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext_lazy

from operations.commissioning import load_station
from operations.rules.refusals import Refused
from stations.files.text import MAX_BYTES, BadFile, decode
from stations.gate import Right, gate, signed_in
from stations.models import Station
from stations.words import _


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
    for fault in faults[:30]:
        form.add_error(None, fault)
    return None


@gate(Right.ADMINISTER)
def load_file(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        form = StationFileForm(request.POST, request.FILES)
        if form.is_valid() and (done := bring_into_force(request, form, **form.cleaned_data)):
            return done
    else:
        revised = Station.objects.filter(pk=request.GET.get("revise", "").replace("\0", "")).first()
        form = StationFileForm(initial={"source": revised.revisions.latest("number").source if revised else ""})
    return render(request, "administration/load_station.html", {"form": form})


urlpatterns = [path("administration/load-station/", load_file, name="admin-load-station")]
