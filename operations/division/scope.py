"""Which division a reviewer's page is about, and the lines of its registers in a period."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest

from operations.periods import Period
from registers.books.corrections import Correction
from registers.shelf import Register
from stations.gate import Right, signed_in, stations_for
from stations.models import Division, Station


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
