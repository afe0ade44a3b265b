"""The switch between English and Hindi."""

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import path
from django.views.decorators.http import require_POST

from stations.gate import Right, gate
from stations.language import COOKIE, offered, remember
from stations.models import User
from stations.navigation import local_path


@gate(Right.PUBLIC)
@require_POST
def choose(request: HttpRequest) -> HttpResponse:
    if not (language := offered(request.POST.get("language"))):
        raise BadRequest
    response = HttpResponseRedirect(local_path(request.POST.get("next", "")) or "/")
    if isinstance(request.user, User):
        remember(request.user, language)
    else:
        response.set_cookie(COOKIE, language, max_age=600, secure=True, httponly=True, samesite="Lax")
    return response


urlpatterns = [path("language/", choose, name="language")]
