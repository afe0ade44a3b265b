"""Adding a station that has no yard. The form writes its station file."""

from typing import Any

import yaml
from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext_lazy as _

from operations.pages.station_loading import bring_into_force
from stations.gate import Right, gate
from stations.models import Division, Station


def _code() -> forms.RegexField:
    wrong = {"invalid": _("Up to 8 letters and digits, beginning with a letter.")}
    return forms.RegexField(r"^[A-Za-z][A-Za-z0-9]{0,7}\Z", label=_("Code"), strip=True, error_messages=wrong)


class StationForm(forms.Form):
    code = _code()
    name = forms.CharField(label=_("Name"), max_length=100)
    division = forms.CharField(label=_("Division"), max_length=100, widget=forms.TextInput({"list": "divisions"}))

    def clean_code(self) -> str:
        if Station.objects.filter(pk=(code := str(self.cleaned_data["code"]).upper())).exists():
            raise forms.ValidationError(_("This station is already on the system. Revise its file instead."))
        return code

    def clean_division(self) -> str:
        typed = " ".join(self.cleaned_data["division"].split())
        return str(Division.objects.filter(name__iexact=typed).first() or typed)


class NeighbourForm(forms.Form):
    code = _code()
    name = forms.CharField(label=_("Name"), max_length=100)
    direction = forms.ChoiceField(label=_("Trains to it are"), choices=[("", ""), ("up", _("Up")), ("down", _("Down"))])
    line = forms.ChoiceField(
        label=_("Line"), choices=[("single", _("Single")), ("double", _("Double"))], initial="single"
    )
    distance_km = forms.FloatField(label=_("Distance (km)"), min_value=0.1, max_value=200, required=False)
    passenger = forms.IntegerField(label=_("Passenger (minutes)"), min_value=1, max_value=600, required=False)
    goods = forms.IntegerField(label=_("Goods (minutes)"), min_value=1, max_value=600, required=False)

    def clean(self) -> dict[str, Any]:
        data = {key: value for key, value in self.cleaned_data.items() if value is not None}
        if minutes := {kind: data.pop(kind) for kind in ("passenger", "goods") if kind in data}:
            if len(minutes) == 1:
                raise forms.ValidationError(_("Give both running times, or neither."))
            data["running_minutes"] = minutes
        return data | ({"code": data["code"].upper()} if "code" in data else {})


Neighbours = forms.formset_factory(NeighbourForm, min_num=1, extra=3, max_num=12, absolute_max=12)


@gate(Right.ADMINISTER)
def new_station(request: HttpRequest) -> HttpResponse:
    form, neighbours = StationForm(request.POST or None), Neighbours(request.POST or None)
    if form.is_valid() and neighbours.is_valid():
        file = {**form.cleaned_data, "neighbours": [each for each in neighbours.cleaned_data if each]}
        source = yaml.safe_dump(file, allow_unicode=True, sort_keys=False)
        if done := bring_into_force(request, form, source, file["code"]):
            return done
    context = {"form": form, "neighbours": neighbours, "divisions": Division.objects.all()}
    return render(request, "administration/new_station.html", context)


urlpatterns = [path("administration/new-station/", new_station, name="admin-new-station")]
