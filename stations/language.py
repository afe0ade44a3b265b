"""The language of a page: the one on the reader's account, else the one their browser asks for."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation

from stations.files.schema import Neighbour, StationFile
from stations.models import Station, User

#: Holds a choice made before signing in, until it can be put on the account.
COOKIE = "language"


def offered(language: str | None) -> str:
    """The language, or nothing if it is not one of ours."""
    return language if language and language in dict(settings.LANGUAGES) else ""


def remember(user: User, language: str) -> None:
    user.language = language
    user.save(update_fields=["language"])


def local_name(place: Station | StationFile | Neighbour) -> str:
    """A station's name for a heading: in Hindi for a reader of Hindi, if its own file gives one."""
    if translation.get_language() != "hi":
        return place.name
    own = Station.objects.filter(pk=place.code).first() if isinstance(place, Neighbour) else place
    file = own.file if isinstance(own, Station) else own
    return (file and file.name_hindi) or place.name


class ChosenLanguage:
    """Middleware that overrules Accept-Language with a person's own choice, everywhere but in the API."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.path.startswith("/api/"):
            return self.get_response(request)
        user, waiting = request.user, offered(request.COOKIES.get(COOKIE))
        if isinstance(user, User) and waiting:
            remember(user, waiting)
        if language := offered(user.language) if isinstance(user, User) else waiting:
            translation.activate(language)
        response = self.get_response(request)
        if isinstance(user, User) and waiting:
            response.delete_cookie(COOKIE, samesite="Lax")  # The next person at this browser makes their own choice.
        return response
