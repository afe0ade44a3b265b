"""The days that a reviewer's page is about. Their number is limited, so that no page reads more as the years pass."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy, pgettext_lazy

from operations import clock
from registers.lines import day_start
from registers.selection import DayField
from stations.models import Station
from stations.words import _

MOST_DAYS = 366
USUAL_DAYS = 30


@dataclass(frozen=True)
class Period:
    since: date
    until: date

    @property
    def bounds(self) -> tuple[datetime, datetime]:
        """Its first moment and its last."""
        return day_start(self.since), day_start(self.until) + timedelta(days=1, microseconds=-1)


class DayForm(forms.Form):
    date = DayField(label=gettext_lazy("Day"), required=False)


class PeriodForm(forms.Form):
    """Left empty, the period ends today and is ``days`` long."""

    since = DayField(label=gettext_lazy("From"), required=False)
    until = DayField(label=pgettext_lazy("end of a period", "To"), required=False)

    def __init__(self, data: Any, days: int = USUAL_DAYS) -> None:
        super().__init__(data)
        self.days = days

    @property
    def period(self) -> Period:
        return Period(self.cleaned_data["since"], self.cleaned_data["until"])

    def most_days(self) -> int:
        return MOST_DAYS

    def usual_days(self) -> int:
        return min(self.days, self.most_days())

    def clean(self) -> dict[str, Any]:
        chosen = self.cleaned_data
        until = chosen["until"] = chosen.get("until") or clock.today()
        since = chosen["since"] = chosen.get("since") or until - timedelta(days=self.usual_days() - 1)
        if since > until:
            raise forms.ValidationError(str(_("The period ends before it begins.")))
        if (until - since).days >= self.most_days():
            raise forms.ValidationError(str(_("Choose a period of at most {days} days.", days=self.most_days())))
        return chosen


class StationsPeriodForm(PeriodForm):
    """A period, and one of these stations or all of them."""

    station = forms.ChoiceField(label=gettext_lazy("Station"), required=False)

    def __init__(self, data: Any, stations: Sequence[Station], days: int = USUAL_DAYS) -> None:
        super().__init__(data, days)
        self.offered = stations
        choices = [("", str(_("All"))), *((each.code, str(each)) for each in stations)]
        self.fields["station"].choices = choices  # type: ignore[attr-defined]

    @property
    def stations(self) -> list[Station]:
        return [each for each in self.offered if self.cleaned_data.get("station") in ("", each.code)]
