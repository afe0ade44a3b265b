"""Taking an inspector's action from a page's own form."""

import uuid
from typing import Any

from django import forms
from django.http import HttpRequest

from operations import service
from operations.rules.engine import parse_action
from operations.rules.refusals import Malformed, Refused
from registers.models import Entry
from stations.gate import signed_in
from stations.models import Station
from stations.words import _


def once() -> str:
    """The key that a form sends back, so that pressing twice enters once."""
    return uuid.uuid4().hex


def sign(request: HttpRequest, station: Station, form: forms.Form, action: str, **fields: Any) -> Entry | None:
    """The station's new entry. Or None, with the reason added to the form."""
    given = {name: value for name, value in fields.items() if value != ""}
    try:
        parsed = parse_action(action, given)
        return service.perform(signed_in(request), station, parsed, key=request.POST.get("_once", ""))[0]
    except Malformed as error:
        form.add_error(None, " ".join(map(str, error.problems.values())))
    except Refused as error:
        form.add_error(None, str(error))
    except service.KeyReused:
        form.add_error(None, str(_("This form was already sent once. Check the register, then send it again.")))
    return None
