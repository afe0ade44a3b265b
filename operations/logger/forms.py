"""The form in which an inspector says how a logger's file is to be read."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy

from operations.logger.kinds import WATCHED
from operations.logger.reading import USUAL_NAMES, USUAL_STATES, Glance, Mapping
from stations.words import _

COLUMNS = {"time": _("Time, or date and time"), "date": _("Date, if separate"), "name": _("Name"), "state": _("State")}


class UploadForm(forms.Form):
    file = forms.FileField(label=gettext_lazy("The logger's export, as CSV or xlsx"))


class MappingForm(forms.Form):
    def __init__(self, data: Any, glance: Glance) -> None:
        super().__init__(data)
        choices = [("", "–"), *((each, each) for each in glance.headings)]
        for column, label in COLUMNS.items():
            required = column in ("time", "name")
            self.fields[column] = forms.ChoiceField(label=str(label), choices=choices, required=required)
        for kind, title in WATCHED.items():
            labels = {
                "names": _("{kind}: names in the file", kind=title),
                "states": _("{kind}: states that mean it was worked", kind=title),
            }
            for part, label in labels.items():
                widget = forms.TextInput({"aria-label": str(label)})
                self.fields[f"{kind}-{part}"] = forms.CharField(max_length=500, required=False, widget=widget)
            label = _("{kind}: the file would show it, even if it has none", kind=title)
            tick = forms.CheckboxInput({"aria-label": str(label)})
            self.fields[f"{kind}-watched"] = forms.BooleanField(required=False, widget=tick)

    @staticmethod
    def proposed(glance: Glance, last: Mapping | None) -> dict[str, str]:
        """The station's last mapping if it fits this file, and otherwise a guess from the headings."""
        columns = {column: getattr(last, column, "") for column in COLUMNS}
        if not (last and all(heading in ("", *glance.headings) for heading in columns.values())):
            columns = {column: glance.guess(column) for column in COLUMNS}
        names, states = (last.names, last.states) if last else (USUAL_NAMES, USUAL_STATES)
        return {**columns, **{f"{k}-names": names[k] for k in WATCHED}, **{f"{k}-states": states[k] for k in WATCHED}}

    def column_fields(self) -> list[forms.BoundField]:
        return [self[column] for column in COLUMNS]

    def kind_fields(self) -> list[tuple[Any, ...]]:
        parts = ("names", "states", "watched")
        return [(title, *(self[f"{kind}-{part}"] for part in parts)) for kind, title in WATCHED.items()]

    def mapping(self) -> Mapping:
        chosen = self.cleaned_data
        return Mapping(
            names={kind: chosen[f"{kind}-names"] for kind in WATCHED},
            states={kind: chosen[f"{kind}-states"] for kind in WATCHED},
            **{column: chosen[column] for column in COLUMNS},
        )

    def watched(self) -> set[str]:
        return {kind for kind in WATCHED if self.cleaned_data[f"{kind}-watched"]}
