"""The administrator's lists of divisions, stations and their revisions."""

from django import forms
from django.contrib import messages
from django.db.models import Count, Max, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.http import content_disposition_header

from stations.gate import Right, gate
from stations.models import Division, Station
from stations.navigation import link
from stations.roles import STATION_MASTERS
from stations.words import _


class DivisionForm(forms.ModelForm[Division]):
    class Meta:
        model = Division
        fields = ["name"]

    def clean_name(self) -> str:
        name = " ".join(self.cleaned_data["name"].split())
        if Division.objects.filter(name__iexact=name).exists():
            raise forms.ValidationError(str(_("There is already a division of that name.")))
        return name


@gate(Right.ADMINISTER)
def divisions(request: HttpRequest) -> HttpResponse:
    if "remove" in request.POST:
        unused = Division.objects.filter(name=request.POST["remove"].replace("\0", ""), stations=None, staff=None)
        if not unused.delete()[0]:
            messages.error(request, str(_("Only a division with no stations and no people can be removed.")))
        return redirect("admin-divisions")
    if (form := DivisionForm(request.POST or None)).is_valid():
        form.save()
        return redirect("admin-divisions")
    listed = Division.objects.prefetch_related("stations", "staff")
    return render(request, "administration/divisions.html", {"divisions": listed, "form": form})


@gate(Right.ADMINISTER)
def stations(request: HttpRequest) -> HttpResponse:
    listed = Station.objects.select_related("division").annotate(
        revision=Max("revisions__number"),
        masters=Count("staff", distinct=True, filter=Q(staff__role__in=STATION_MASTERS, staff__is_active=True)),
    )
    return render(request, "administration/stations.html", {"stations": listed.order_by("division__name", "code")})


@gate(Right.ADMINISTER)
def station_details(request: HttpRequest, station: Station) -> HttpResponse:
    context = {
        "revisions": station.revisions.defer("source").order_by("-number"),
        "on_system": set(Station.objects.filter(pk__in=station.file.sections).values_list("code", flat=True)),
        "staff": station.staff.filter(is_active=True),
    }
    return render(request, "administration/station.html", context)


@gate(Right.ADMINISTER)
def revision_file(request: HttpRequest, station: Station, number: int) -> HttpResponse:
    source = get_object_or_404(station.revisions, number=number).source
    disposition = content_disposition_header(True, f"{station.code}-{number}.yaml")
    return HttpResponse(source, "application/yaml; charset=utf-8", headers={"Content-Disposition": disposition})


urlpatterns = [
    path("administration/divisions/", divisions, name="admin-divisions"),
    path("administration/stations/", stations, name="admin-stations"),
    path("administration/stations/<str:code>/", station_details, name="admin-station"),
    path("administration/stations/<str:code>/revisions/<int:number>/", revision_file, name="admin-revision"),
]
link(_("Stations"), "admin-stations", 200)
link(_("Divisions"), "admin-divisions", 220)
