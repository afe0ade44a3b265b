"""What the ``demo`` command adds to ordinary pages. Under any other command each tag gives nothing."""

from typing import Any

from django import template
from django.http import HttpRequest

from operations.demo.credentials import demo_pin
from operations.demo.guide import guide_context
from operations.demo.presence import presence
from operations.demo.roles import may_pick, on_offer
from stations.models import User
from stations.roles import STATION_MASTERS

register = template.Library()


def _master(request: HttpRequest | None) -> User | None:
    user = getattr(request, "user", None)
    return user if presence.has_trains and isinstance(user, User) and user.role in STATION_MASTERS else None


@register.simple_tag
def demo_is_running() -> bool:
    """For a page that must not ask the database."""
    return presence.offers_roles


@register.simple_tag
def demo_roles(request: HttpRequest) -> dict[str, Any] | None:
    if not may_pick(request):
        return None
    stations, division = on_offer()
    yards = [each for each in stations if each.station.file.yard]
    others = [each for each in stations if each not in yards]
    return {"yards": yards, "others": others, "division": division, "has_trains": presence.has_trains}


@register.simple_tag
def demo_mark(request: HttpRequest | None) -> dict[str, Any]:
    if not (isinstance(request, HttpRequest) and isinstance(getattr(request, "user", None), User)):
        return {}
    user = _master(request)
    return {"pin": may_pick(request) and demo_pin(), "works_at": user and user.station_id}


@register.simple_tag
def demo_guide(request: HttpRequest) -> dict[str, Any] | None:
    """Only on the real desk, and not in its live updates: the guide keeps itself current."""
    at_desk = request.resolver_match and request.resolver_match.url_name == "desk"
    if at_desk and "HX-Request" not in request.headers and (user := _master(request)) and user.station:
        return {**guide_context(user.station, user), "hidden": request.COOKIES.get("guide") == "hidden"}
    return None
