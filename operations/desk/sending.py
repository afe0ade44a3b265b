"""Sending an action from a form, so that pressing twice enters once."""

import uuid

from django.http import HttpRequest

from operations import service
from operations.rules.actions import Action
from operations.rules.refusals import Malformed
from registers.models import Entry
from stations.gate import signed_in
from stations.models import Station, User
from stations.words import _


def once() -> str:
    """The key that a form sends back as ``_once``."""
    return uuid.uuid4().hex


def send(request: HttpRequest, station: Station, action: Action, signer: User | None = None) -> list[Entry]:
    """Take an action with the key, the second signature and the entry last seen that the form carries."""
    seen = request.POST.get("_seen", "")
    try:
        return service.perform(
            signer or signed_in(request),
            station,
            action,
            cosignature=service.Cosignature.taken_from(request.POST.dict()),
            key=request.POST.get("_once", ""),
            seen=int(seen) if seen.isdecimal() and len(seen) < 20 else None,
        )
    except service.KeyReused:
        raise Malformed("", _("This form was already sent once. Check the register, then send it again.")) from None
