"""Choosing a register and some of its lines from a request, for pages and the API alike."""

from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.core.validators import MaxValueValidator, MinValueValidator
from django.http import Http404
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from registers.lines import Selection, read_cursor
from registers.shelf import SHELF, Register
from stations.models import Station, User
from stations.words import plain_digits


def is_on_shelf(register: Register, station: Station) -> bool:
    """A register that a revision has done away with stays on the shelf if anything was written in it."""
    return register.kept_at(station.file) or register.model._default_manager.filter(station=station).exists()


def registers_for(user: User, station: Station) -> list[Register]:
    """The station's registers that this person's post may read. The gate has admitted them to the station."""
    return [each for each in SHELF.values() if user.role in each.readers and is_on_shelf(each, station)]


def register_for(user: User, name: str) -> Register:
    if name not in SHELF:
        raise Http404
    if user.role not in SHELF[name].readers:
        raise PermissionDenied
    return SHELF[name]


class DayField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")
    input_formats = ["%Y-%m-%d", "%d-%m-%Y"]
    default_validators = [MinValueValidator(date(2000, 1, 1)), MaxValueValidator(date(2200, 1, 1))]

    def strptime(self, value: str, format: str) -> Any:
        return super().strptime(plain_digits(value), format)


class SelectionForm(forms.Form):
    date = DayField(label=_("Day"), required=False)
    since = DayField(label=_("From"), required=False)
    until = DayField(label=pgettext_lazy("end of a period", "To"), required=False)
    train = forms.CharField(label=_("Train"), required=False, max_length=24)
    search = forms.CharField(label=_("Containing"), required=False, max_length=100)
    cursor = forms.CharField(required=False, max_length=200, widget=forms.HiddenInput)

    def clean_cursor(self) -> str:
        cursor: str = self.cleaned_data["cursor"]
        try:
            if cursor:
                read_cursor(cursor)
        except ValueError:
            raise forms.ValidationError(_("This is not a cursor that the register gave.")) from None
        return cursor

    def selection(self, *, newest_first: bool = False) -> Selection:
        chosen = self.cleaned_data
        return Selection(
            since=chosen.get("date") or chosen.get("since"),
            until=chosen.get("date") or chosen.get("until"),
            train=plain_digits(chosen.get("train", "")),
            search=chosen.get("search", ""),
            newest_first=newest_first,
        )
