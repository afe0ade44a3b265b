"""A station's seals, checking its record, and its evidence bundle."""

import tempfile
from collections.abc import Iterator
from datetime import datetime
from typing import IO, Any

import segno
from django import forms
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import path
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from operations import clock
from operations.verification import verify
from registers.export.responses import download
from registers.export.sheets import CHUNK
from registers.models.proof import Seal
from registers.proof.bundle import NoBundle, write_bundle
from registers.proof.seals import DAY, signed_of
from registers.proof.signed import Signed, Unreadable, fingerprint, in_groups, kept_seal
from registers.selection import DayField
from stations.gate import Right, gate, signed_in
from stations.models import Station


class CheckForm(forms.Form):
    seal = forms.FileField(label=_("A seal that was kept elsewhere (optional)"), required=False)

    def __init__(self, station: Station, *args: Any) -> None:
        super().__init__(*args)
        self.station = station

    def clean_seal(self) -> list[Signed]:
        if not (file := self.cleaned_data["seal"]):
            return []
        try:
            seal = kept_seal(file, file.name)
        except Unreadable as error:
            raise forms.ValidationError(str(error)) from None
        if seal.station != self.station.code:
            raise forms.ValidationError(_("That is a seal of another station."))
        return [seal]


class BundleForm(forms.Form):
    since = DayField(label=_("From"))
    until = DayField(label=pgettext_lazy("end of a period", "To"))


def _seals_page(request: HttpRequest, station: Station, status: int = 200, **context: Any) -> HttpResponse:
    today = clock.today()
    seals = Seal.objects.filter(station=station).order_by("-seq", "-pk")
    page = Paginator(seals, 30).get_page(request.GET.get("page"))
    blank = {"check": CheckForm(station), "period": BundleForm(initial={"since": today - DAY, "until": today})}
    return render(request, "proof/seals.html", {"page": page, **blank, **context}, status=status)


@gate(Right.READ)
def seals(request: HttpRequest, station: Station) -> HttpResponse:
    if request.method != "POST":
        return _seals_page(request, station)
    form = CheckForm(station, request.POST, request.FILES)
    if not form.is_valid():
        return _seals_page(request, station, 400, check=form)
    kept = form.cleaned_data["seal"]
    return _seals_page(request, station, verdict=verify(station.code, kept), kept=kept)


@gate(Right.READ)
def seal(request: HttpRequest, station: Station, key: int) -> HttpResponse:
    stored = get_object_or_404(Seal, station=station, pk=key)
    try:
        signed = signed_of(stored.text)
        sealed_at = datetime.fromisoformat(signed.sealed_at)
    except (Unreadable, ValueError):
        raise Http404 from None
    code = segno.make(stored.text, error="m")
    context = {
        "seal": stored,
        "signed": signed,
        "sealed_at": sealed_at,
        "hash": in_groups(signed.hash, 8),
        "key": fingerprint(signed.public_key),
        "signature": in_groups(signed.signature, 8),
        "qr": code.svg_inline(omitsize=True, light="#fff", title=str(_("This seal as a QR code"))),
    }
    return render(request, "proof/seal.html", context)


@gate(Right.READ)
def seal_file(request: HttpRequest, station: Station, key: int) -> HttpResponseBase:
    stored = get_object_or_404(Seal, station=station, pk=key)
    return download(request, iter([f"{stored.text}\n".encode()]), stored.file_name, "application/json")


@gate(Right.READ)
def bundle(request: HttpRequest, station: Station) -> HttpResponseBase:
    if request.method != "POST":
        return _seals_page(request, station)
    form = BundleForm(request.POST)
    if form.is_valid():
        since, until = form.cleaned_data["since"], form.cleaned_data["until"]
        file = tempfile.TemporaryFile()  # noqa: SIM115 - it outlives the view, and _sent closes it
        try:
            manifest = write_bundle(file, station, since, until, signed_in(request).person, clock.now())
        except NoBundle as error:
            file.close()
            form.add_error(None, str(error))
        else:
            name = f"{'DEMO-' * manifest.demo}{station.code}-evidence-{since}-{until}.zip"
            return download(request, _sent(file), name, "application/zip")
    return _seals_page(request, station, 400, period=form)


def _sent(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        yield from iter(lambda: file.read(CHUNK), b"")


urlpatterns = [
    path("stations/<str:code>/registers/proof/seals/", seals, name="seals"),
    path("stations/<str:code>/registers/proof/seals/<int:key>/", seal, name="seal"),
    path("stations/<str:code>/registers/proof/seals/<int:key>/file/", seal_file, name="seal-file"),
    path("stations/<str:code>/registers/proof/bundle/", bundle, name="bundle"),
]
