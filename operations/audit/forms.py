"""The forms of the inspectors' pages."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy

from operations.audit.findings import KINDS
from operations.periods import MOST_DAYS, StationsPeriodForm
from operations.rules.fields import MAX_TEXT
from operations.rules.inspection.reports import MAX_WRITING
from stations.files.schema import Counter
from stations.models import Station
from stations.words import _

#: Findings are computed while the page waits, so stations times days is limited.
MOST_STATION_DAYS = 1500


class FindingsForm(StationsPeriodForm):
    kind = forms.ChoiceField(label=gettext_lazy("Kind"), required=False)
    state = forms.ChoiceField(
        label=gettext_lazy("Show"),
        required=False,
        choices=[("", gettext_lazy("Open")), ("closed", gettext_lazy("Closed")), ("all", gettext_lazy("All"))],
    )

    def __init__(self, data: Any, stations: Sequence[Station]) -> None:
        super().__init__(data, stations)
        kinds = [(name, str(title)) for name, title in {"": _("All"), **KINDS}.items()]
        self.fields["kind"].choices = kinds  # type: ignore[attr-defined]

    @property
    def irregularities_only(self) -> bool:
        """They are stored, not computed, so any period can be listed."""
        return self.cleaned_data.get("kind") == "irregularity"

    def most_days(self) -> int:
        if self.irregularities_only:
            return (date.max - date.min).days
        return min(MOST_DAYS, max(MOST_STATION_DAYS // (len(self.stations) or 1), 1))

    def usual_days(self) -> int:
        if self.irregularities_only:
            return int((self.cleaned_data["until"] - date(2000, 1, 1)).days) + 1
        return super().usual_days()


def _writing(label: Any, limit: int, rows: int, *, required: bool = True) -> forms.CharField:
    return forms.CharField(label=label, max_length=limit, required=required, widget=forms.Textarea({"rows": rows}))


class ReadingsForm(forms.Form):
    """The register's readings are not shown, so that the counters are really read."""

    remarks = _writing(gettext_lazy("Remarks"), MAX_TEXT, 2, required=False)

    def __init__(self, data: Any, counters: Sequence[Counter]) -> None:
        super().__init__(data)
        self.counters = {f"counter-{counter.name}": counter for counter in counters}
        for key, counter in self.counters.items():
            widget = forms.TextInput({"inputmode": "numeric", "autocomplete": "off", "maxlength": counter.digits})
            limit = 10**counter.digits - 1
            self.fields[key] = forms.IntegerField(
                label=counter.title, min_value=0, max_value=limit, required=False, widget=widget
            )

    def reading_fields(self) -> list[forms.BoundField]:
        return [self[key] for key in self.counters]

    def readings(self) -> dict[str, int]:
        seen = {counter.name: self.cleaned_data[key] for key, counter in self.counters.items()}
        return {name: value for name, value in seen.items() if value is not None}


class ClosingForm(forms.Form):
    reason = _writing(gettext_lazy("What was found, and why it can be closed"), MAX_TEXT, 3)


class ReportForm(forms.Form):
    observations = _writing(gettext_lazy("Observations"), MAX_WRITING, 8)
    recommendations = _writing(gettext_lazy("Action required"), MAX_WRITING, 4, required=False)
    #: The digest of the draft that was on the screen.
    drafted = forms.CharField(widget=forms.HiddenInput, required=False)
