"""The one permission gate. Pages, the API and live streams all ask it, and it denies by default."""

from collections.abc import Callable
from enum import Enum, auto
from functools import wraps
from typing import Any, cast

from django.contrib.auth.models import AnonymousUser
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404

from stations.models import Station, User
from stations.roles import REVIEWERS, STATION_MASTERS, Role


class Right(Enum):
    PUBLIC = auto()
    SIGNED_IN = auto()
    #: See a station's desk, yard and list of registers. Each register names its own readers.
    VIEW = auto()
    #: Send an action to a station. The rules then say whose action it is.
    ACT = auto()
    #: Pages for those who may hold the station's duty.
    WORK = auto()
    #: Pages that quote any of a station's registers.
    READ = auto()
    REVIEW = auto()
    INSPECT = auto()
    ADMINISTER = auto()


_STAFF = STATION_MASTERS | {Role.MAINTAINER}
_HOLDERS: dict[Right, frozenset[Role]] = {
    Right.SIGNED_IN: frozenset(Role) - {Role.DEVICE},
    Right.VIEW: _STAFF | REVIEWERS,
    Right.ACT: _STAFF | REVIEWERS | {Role.DEVICE},
    Right.WORK: STATION_MASTERS,
    Right.READ: STATION_MASTERS | REVIEWERS,
    Right.REVIEW: REVIEWERS,
    Right.INSPECT: frozenset({Role.INSPECTOR}),
    Right.ADMINISTER: frozenset({Role.ADMINISTRATOR}),
}


def stations_for(user: User, right: Right) -> QuerySet[Station]:
    """The stations at which a person holds a right."""
    if not may(user, right):
        return Station.objects.none()
    if user.role == Role.ADMINISTRATOR:
        return Station.objects.all()
    return Station.objects.filter(Q(division__staff=user) if user.role in REVIEWERS else Q(pk=user.station_id))


def may(user: User | AnonymousUser, right: Right, station: Station | None = None) -> bool:
    """Whether a person holds a right: at a station if one is given, and otherwise by their post."""
    if right is Right.PUBLIC:
        return True
    if not (isinstance(user, User) and user.is_active and user.role in _HOLDERS[right]):
        return False
    if station is None or user.role == Role.ADMINISTRATOR:
        return True
    if user.role in REVIEWERS:
        return user.divisions.filter(pk=station.division_id).exists()
    return user.station_id == station.pk


def admit(user: User | AnonymousUser, right: Right, code: str | None) -> Station | None:
    """The station that a URL names, if it names one. Raises PermissionDenied or Http404."""
    if not may(user, right):
        raise PermissionDenied
    if code is None:
        return None
    own = user.station if isinstance(user, User) and user.station_id == code.upper() else None
    station = own or get_object_or_404(Station, pk=code.upper().replace("\0", ""))
    if not may(user, right, station):
        raise PermissionDenied
    return station


def signed_in(request: HttpRequest) -> User:
    """The person behind a request that the gate has admitted."""
    return cast(User, request.user)


View = Callable[..., HttpResponseBase]


def gate(right: Right) -> Callable[[View], View]:
    """Guard a view. Where its URL has a ``code``, the view is given that ``station`` instead."""

    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
            if right is not Right.PUBLIC and not request.user.is_authenticated:
                return _to_sign_in(request)
            if station := admit(request.user, right, kwargs.pop("code", None)):
                kwargs["station"] = request.station = station  # type: ignore[attr-defined]
            return view(request, **kwargs)

        guarded.right = right  # type: ignore[attr-defined]
        return guarded

    return guard


def _to_sign_in(request: HttpRequest) -> HttpResponse:
    if "HX-Request" in request.headers or request.headers.get("Accept") == "text/event-stream":
        # Leaving the page would lose what is being typed, so the page asks for a sign-in in another tab.
        return HttpResponse(status=401)
    return redirect_to_login(request.get_full_path())


def right_of(view: Any) -> Right | None:
    """The right that a page or an API view demands."""
    return getattr(view, "right", None) or getattr(getattr(view, "cls", None), "right", None)


class DenyByDefault:
    """Middleware that refuses any view which has not said whom it is for."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    def process_view(self, request: HttpRequest, view: Any, args: Any, kwargs: Any) -> None:
        if right_of(view) is None:
            raise PermissionDenied
