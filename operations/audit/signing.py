"""Taking an inspector's action from a page's own form."""

from typing import Any

from django import forms
from django.http import HttpRequest

from operations.desk.sending import send
from operations.rules.engine import parse_action
from operations.rules.refusals import Malformed, Refused
from registers.models import Entry
from stations.models import Station


def sign(request: HttpRequest, station: Station, form: forms.Form, action: str, **fields: Any) -> Entry | None:
    """The station's new entry. Or None, with the reason added to the form."""
    given = {name: value for name, value in fields.items() if value != ""}
    try:
        return send(request, station, parse_action(action, given))[0]
    except Malformed as error:
        form.add_error(None, " ".join(map(str, error.problems.values())))
    except Refused as error:
        form.add_error(None, str(error))
    return None
