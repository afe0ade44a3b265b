"""A station's timetable for a day."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path

import operations.desk.expected  # noqa: F401  It fills the desk's slot.
from operations import clock
from operations.periods import DayForm
from registers.books.tsr import DIRECTIONS
from stations.gate import Right, gate
from stations.models import Station
from stations.timetable.workings import workings_on


@gate(Right.VIEW)
def station_timetable(request: HttpRequest, station: Station) -> HttpResponse:
    form = DayForm(request.GET)
    day = (form.is_valid() and form.cleaned_data["date"]) or clock.today()
    workings = workings_on(station.file, [day], lenient=True)
    context = {
        "day": day,
        "trains": [(working, DIRECTIONS.get(working.direction, "")) for working in workings],
        "out_of_date": any(working.out_of_date for working in workings),
    }
    return render(request, "timetable/station.html", context)


urlpatterns = [path("stations/<str:code>/timetable/", station_timetable, name="station-timetable")]
