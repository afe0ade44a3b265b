"""Which division, stations and days a reviewer's page is about."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy, pgettext_lazy

from operations import clock
from registers.books.corrections import Correction
from registers.lines import day_start
from registers.selection import DayField
from registers.shelf import Register
from stations.gate import Right, signed_in, stations_for
from stations.models import Division, Station
from stations.words import IST, _

LONGEST_PERIOD = 366


@dataclass(frozen=True)
class Scope:
    divisions: list[Division]
    division: Division | None
    stations: list[Station]


def scope_of(request: HttpRequest) -> Scope:
    """The division that the request names, or else the one last chosen, or else the largest. Only one's own."""
    user = signed_in(request)
    own = {str(each.pk): each for each in user.divisions.all()}
    asked, last = request.GET.get("division"), request.session.get("division", "")
    if asked and asked not in own:
        raise PermissionDenied
    if asked and asked != last and "HX-Request" not in request.headers:
        request.session["division"] = asked
    division = own.get(asked or last) or max(own.values(), key=lambda each: each.stations.count(), default=None)
    stations = list(stations_for(user, Right.REVIEW).filter(division=division)) if division else []
    return Scope(list(own.values()), division, stations)


def today() -> date:
    return clock.now().astimezone(IST).date()


@dataclass(frozen=True)
class Period:
    since: date
    until: date

    @property
    def bounds(self) -> tuple[datetime, datetime]:
        return day_start(self.since), day_start(self.until) + timedelta(days=1, microseconds=-1)


class PeriodForm(forms.Form):
    """A period of limited length, so that no page reads more as the years pass; and one station, or all."""

    since = DayField(label=gettext_lazy("From"), required=False)
    until = DayField(label=pgettext_lazy("end of a period", "To"), required=False)
    station = forms.ChoiceField(label=gettext_lazy("Station"), required=False)

    def __init__(self, data: Any, stations: Sequence[Station], days: int) -> None:
        super().__init__(data)
        self.days, self.stations = days, list(stations)
        self.period = Period(today() - timedelta(days=days - 1), today())
        choices = [("", str(_("All"))), *((each.code, str(each)) for each in stations)]
        self.fields["station"].choices = choices  # type: ignore[attr-defined]

    def clean(self) -> None:
        chosen = self.cleaned_data
        until = chosen.get("until") or today()
        self.period = Period(chosen.get("since") or until - timedelta(days=self.days - 1), until)
        self.stations = [each for each in self.stations if chosen.get("station") in ("", each.code)]
        if self.period.since > until:
            raise forms.ValidationError(str(_("The period ends before it begins.")))
        if (until - self.period.since).days >= LONGEST_PERIOD:
            raise forms.ValidationError(str(_("Choose a period of at most {days} days.", days=LONGEST_PERIOD)))


def opened_in(register: Register, stations: Sequence[Station], period: Period) -> QuerySet[Any]:
    """The rows that open a register's lines in a period. Every register has an index for exactly this."""
    return register.model._default_manager.filter(station__in=stations, follows=False, at__range=period.bounds)


def standing_in(register: Register, stations: Sequence[Station], period: Period) -> QuerySet[Any]:
    """The same, without the lines that were struck out."""
    struck = Correction.objects.filter(
        station=OuterRef("station"),
        register=register.name,
        of_entry=OuterRef("entry__seq"),
        of_row=OuterRef("n"),
        column="",
    )
    return opened_in(register, stations, period).filter(~Exists(struck))
