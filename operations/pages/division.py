"""The division's pages: the live overview, search, charts, the train graph and the daily position."""

import time
from collections.abc import AsyncIterator
from datetime import timedelta
from typing import Any, cast

from django import forms
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext_lazy

from operations import clock
from operations.division import graph, tallies
from operations.division.network import chains_of, names_in
from operations.division.overview import Overview, topics_of
from operations.division.position import position
from operations.division.scope import Scope, scope_of
from operations.division.search import KINDS, MOST_HITS, search
from operations.pages.desk import event_stream
from operations.periods import DayForm, StationsPeriodForm
from registers.lines import day_start
from stations.gate import Right, gate, signed_in, stations_for
from stations.navigation import link
from stations.words import IST, _

#: However busy the division, its page is fetched no more often than this.
CALM_SECONDS = 3


def _page(request: HttpRequest, name: str, scope: Scope, form: forms.Form | None = None, **more: Any) -> HttpResponse:
    context = {"scope": scope, "form": form, "now": clock.now(), **more}
    return render(request, f"division/{name}.html", context, status=400 if form and form.errors else 200)


@gate(Right.REVIEW)
def overview(request: HttpRequest) -> HttpResponse:
    scope = scope_of(request)
    seen = Overview(scope.stations)
    return _page(request, "overview", scope, topics=topics_of(seen.concerns), lines=seen.lines())


async def calmed(events: AsyncIterator[bytes]) -> AsyncIterator[bytes]:
    """A change that follows hard on another is held, and goes out with a later beat."""
    held, sent = b"", -float("inf")
    async for event in events:
        if event.startswith(b"event: changed"):
            held = event
        else:
            yield event
        if held and time.monotonic() - sent >= CALM_SECONDS:
            yield held
            held, sent = b"", time.monotonic()


@gate(Right.REVIEW)
def stream(request: HttpRequest) -> StreamingHttpResponse:
    response = event_stream([station.code for station in scope_of(request).stations])
    response.streaming_content = calmed(cast(AsyncIterator[bytes], response.streaming_content))
    return response


class SearchForm(StationsPeriodForm):
    q = forms.CharField(label=gettext_lazy("Find"), required=False, max_length=60)
    kind = forms.ChoiceField(
        label=gettext_lazy("As"),
        required=False,
        choices=lambda: [(name, str(title)) for name, title in {"": _("Anything"), **KINDS}.items()],
    )


@gate(Right.REVIEW)
def find(request: HttpRequest) -> HttpResponse:
    """Trains cross from one division to the next, so this covers all of the reviewer's."""
    scope = scope_of(request)
    form = SearchForm(request.GET, list(stations_for(signed_in(request), Right.REVIEW)), days=7)
    typed = form.cleaned_data["q"] if form.is_valid() else ""
    hits, more = search(typed, form.cleaned_data["kind"], form.stations, form.period) if typed else ([], False)
    return _page(request, "search", scope, form, typed=typed, hits=hits, more=more, most=MOST_HITS)


@gate(Right.REVIEW)
def charts(request: HttpRequest) -> HttpResponse:
    scope = scope_of(request)
    form = StationsPeriodForm(request.GET, scope.stations)
    if not form.is_valid():
        return _page(request, "charts", scope, form)
    operations = tallies.charts_of(
        tallies.emergency_operations(form.stations, form.period),
        _("Emergency operations by station"),
        _("Emergency operations by gear"),
    )
    failures = tallies.charts_of(
        tallies.failures(form.stations, form.period), _("Failures by station"), _("Failures by gear")
    )
    return _page(request, "charts", scope, form, groups=[("counters", operations), ("failures", failures)])


class GraphForm(DayForm):
    line = forms.TypedChoiceField(label=gettext_lazy("Line"), required=False, coerce=int)
    hour = forms.IntegerField(label=gettext_lazy("From hour"), required=False, min_value=0, max_value=23)
    hours = forms.IntegerField(label=gettext_lazy("Hours"), required=False, min_value=1, max_value=24)


@gate(Right.REVIEW)
def train_graph(request: HttpRequest) -> HttpResponse:
    scope, form = scope_of(request), GraphForm(request.GET)
    files = [station.file for station in scope.stations]
    names = names_in(files)
    stretches = [each for chain in chains_of(files) for each in chain.stretches(graph.MOST_SECTIONS)]
    choices = [(n, f"{names[each.codes[0]]} – {names[each.codes[-1]]}") for n, each in enumerate(stretches)]
    form.fields["line"].choices = choices  # type: ignore[attr-defined]
    if not (form.is_valid() and stretches):
        return _page(request, "graph", scope, form)
    chosen = form.cleaned_data
    day, hours, hour = chosen["date"] or clock.today(), chosen["hours"] or 8, chosen["hour"]
    if hour is None:
        hour = max(0, clock.now().astimezone(IST).hour + 1 - hours) if day == clock.today() else 0
    start = day_start(day) + timedelta(hours=hour)
    line = chosen["line"] or 0
    chain, end = stretches[line], start + timedelta(hours=hours)
    runs = graph.runs_on(chain, {station.code: station for station in scope.stations}, start, end)
    shown = {"start": start, "end": end, "hours": hours, "stretch": choices[line][1], "runs": runs}
    return _page(request, "graph", scope, form, graph=graph.draw(chain, names, runs, start, end), **shown)


@gate(Right.REVIEW)
def daily_position(request: HttpRequest) -> HttpResponse:
    scope, form = scope_of(request), DayForm(request.GET)
    if not form.is_valid():
        return _page(request, "position", scope, form)
    day = form.cleaned_data["date"] or clock.today()
    return _page(request, "position", scope, form, day=day, **position(scope.stations, day))


urlpatterns = [
    path("division/", overview, name="division"),
    path("division/stream/", stream, name="division-stream"),
    path("division/search/", find, name="division-search"),
    path("division/charts/", charts, name="division-charts"),
    path("division/graph/", train_graph, name="division-graph"),
    path("division/position/", daily_position, name="division-position"),
]
link(_("Division"), "division", 10)
link(_("Search"), "division-search", 20)
link(_("Charts"), "division-charts", 30)
