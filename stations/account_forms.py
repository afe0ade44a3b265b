"""The forms for people's accounts."""

import re
from typing import Any

from django import forms
from django.contrib.auth import authenticate
from django.contrib.auth.password_validation import validate_password
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from stations.gate import signed_in
from stations.models import User
from stations.roles import REVIEWERS, Role
from stations.words import plain_digits

_PASSWORD_HINT = _("At least 10 characters, not all digits.")


def _secret(label: Any, autocomplete: str, help_text: Any = "", required: bool = True) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(
        label=label, help_text=help_text, required=required, strip=False, max_length=200, widget=widget
    )


class PersonForm(forms.ModelForm[User]):
    """A user name never changes: the registers carry it."""

    class Meta:
        model = User
        fields = ["name", "role", "station", "divisions"]
        widgets = {"divisions": forms.CheckboxSelectMultiple}
        help_texts = {
            "name": _("As it is to appear in the registers."),
            "station": _("For a station master, in-charge, maintainer or data logger."),
            "divisions": _("For an officer or an inspector."),
        }

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        super().clean()
        if not (role := data.get("role")):
            return data
        if role in REVIEWERS and not data.get("divisions"):
            self.add_error("divisions", _("Choose at least one division for this post."))
        elif role not in REVIEWERS:
            data["divisions"] = []
        if role in REVIEWERS or role == Role.ADMINISTRATOR:
            data["station"] = None
        elif not data.get("station") and "station" not in self.errors:
            self.add_error("station", _("Choose a station for this post."))
        if self.instance.pk and (role == Role.DEVICE) != (self.instance.role == Role.DEVICE):
            self.add_error("role", _("A person cannot become a data logger, nor the reverse. Add a new account."))
        return data


class NewPersonForm(PersonForm):
    first_password = _secret(_("First password"), "new-password", _("Leave it empty to have one made."), False)

    class Meta(PersonForm.Meta):
        fields = ["username", *PersonForm.Meta.fields]

    def clean_username(self) -> str:
        return str(self.cleaned_data["username"]).lower()

    def clean_first_password(self) -> str:
        if password := str(self.cleaned_data["first_password"]):
            validate_password(password)
        return password


class _NewPassword(forms.Form):
    password = _secret(_("New password"), "new-password", _PASSWORD_HINT)
    again = _secret(_("The new password again"), "new-password")

    def clean_password(self) -> str:
        validate_password(password := str(self.cleaned_data["password"]))
        return password

    def clean_again(self) -> None:
        if self.cleaned_data["again"] != self.cleaned_data.get("password", self.cleaned_data["again"]):
            raise forms.ValidationError(_("The two passwords differ."))


class FirstAdministratorForm(_NewPassword):
    code = forms.CharField(label=_("One-time code"), help_text=_("The server printed it when it started."))
    username = forms.CharField(label=_("User name"), max_length=60, initial="admin")
    name = forms.CharField(label=_("Name"), max_length=100)
    field_order = ["code", "username", "name"]

    def clean_username(self) -> str:
        User._meta.get_field("username").run_validators(username := str(self.cleaned_data["username"]).lower())
        return username


class _WithPassword(forms.Form):
    """A desk is often left signed in, so a change of secrets asks for the password. Wrong ones count as at sign-in."""

    current = _secret(_("Your present password"), "current-password")
    field_order = ["current"]

    def __init__(self, request: HttpRequest, name: str) -> None:
        super().__init__(request.POST if request.POST.get("do") == name else None, auto_id=f"{name}-%s")
        self.request = request

    def clean_current(self) -> None:
        username = signed_in(self.request).username
        if not authenticate(self.request, username=username, password=self.cleaned_data["current"]):
            raise forms.ValidationError(_("That is not your password."))


class PasswordForm(_WithPassword, _NewPassword):
    pass


class TokenForm(_WithPassword):
    pass


class PinForm(_WithPassword):
    pin = _secret(_("New PIN"), "off", _("4 to 8 digits."))
    again = _secret(_("The new PIN again"), "off")

    def clean_pin(self) -> str:
        if not re.fullmatch(r"[0-9]{4,8}", pin := plain_digits(self.cleaned_data["pin"].strip())):
            raise forms.ValidationError(_("A PIN is 4 to 8 digits."))
        return pin

    def clean_again(self) -> None:
        again = plain_digits(self.cleaned_data["again"].strip())
        if again != self.cleaned_data.get("pin", again):
            raise forms.ValidationError(_("The two PINs differ."))
