"""The switch between English and Hindi."""

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import path
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from stations.gate import Right, gate
from stations.language import COOKIE, offered, remember
from stations.models import User


@gate(Right.PUBLIC)
@require_POST
def choose(request: HttpRequest) -> HttpResponse:
    if not (language := offered(request.POST.get("language"))):
        raise BadRequest
    back = request.POST.get("next", "")
    response = HttpResponseRedirect(back if back[:1] == "/" and url_has_allowed_host_and_scheme(back, None) else "/")
    if isinstance(request.user, User):
        remember(request.user, language)
    else:
        response.set_cookie(COOKIE, language, max_age=600, secure=True, httponly=True, samesite="Lax")
    return response


urlpatterns = [path("language/", choose, name="language")]
