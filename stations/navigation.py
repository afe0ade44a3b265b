"""The links in the bar at the top of every page. A module of pages adds its own."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest
from django.urls import resolve, reverse
from django.utils.functional import SimpleLazyObject
from django.utils.http import url_has_allowed_host_and_scheme

from stations.gate import may, right_of
from stations.models import Installation, Station, User
from stations.roles import REVIEWERS
from stations.words import Text


@dataclass(frozen=True)
class Link:
    title: Text
    url_name: str
    order: int
    #: Whether it is one of a station's pages, whose URL takes the code.
    of_station: bool


_LINKS: list[Link] = []


def link(title: Text, url_name: str, order: int, *, of_station: bool = False) -> None:
    """Add a link, shown to those whom its view admits. The first that a person can follow is their home."""
    _LINKS.append(Link(title, url_name, order, of_station))
    _LINKS.sort(key=lambda each: each.order)


def links_for(user: User, code: str | None) -> list[tuple[Text, str]]:
    reverse("home")  # Loading the URLs registers the links.
    urls = [
        (each.title, reverse(each.url_name, args=[code] if each.of_station else []))
        for each in _LINKS
        if code or not each.of_station
    ]
    found = [(title, url) for title, url in urls if (right := right_of(resolve(url).func)) and may(user, right)]
    if code and user.role in REVIEWERS:
        # At a station, the division's pages fold into the first of them, so that the bar keeps to one line.
        return [(title, url) for n, (title, url) in enumerate(found) if n == 0 or f"/{code}/" in url]
    return found


def frame(request: HttpRequest) -> dict[str, Any]:
    """The context that base.html needs. It is lazy, so a partial pays nothing for it."""
    station: Station | None = getattr(request, "station", None)

    def links() -> list[dict[str, Any]]:
        user = getattr(request, "user", None)
        if not isinstance(user, User):
            return []
        found = links_for(user, station.code if station else user.station_id)
        # Every page of a station lies under its desk's address, and is not the desk for that.
        desk = reverse("desk", args=[station.code]) if station else ""
        within = (url for _title, url in found if request.path == url or (request.path.startswith(url) and url != desk))
        current = max(within, key=len, default="")
        return [{"title": title, "url": url, "current": url == current} for title, url in found]

    return {
        "station": station,
        "links": SimpleLazyObject(links),
        "demo": SimpleLazyObject(Installation.is_demo),
        "theme": "dark" if request.COOKIES.get("theme") == "dark" else "light",
    }


def local_path(address: str) -> str:
    """An address that a request gave, if it is a path on this site and so safe to lead to. Otherwise nothing."""
    return address if address.startswith("/") and url_has_allowed_host_and_scheme(address, None) else ""
