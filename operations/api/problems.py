"""Errors: RFC 9457 problem documents under /api/, and a plain page elsewhere."""

import sys
from http import HTTPStatus
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import Error
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import get_language
from rest_framework.exceptions import APIException

from operations.rules.refusals import Malformed, Refused, WrongPerson
from operations.service import KeyReused, OutcomeUnknown
from stations.words import Text, _

FORBIDDEN = _("Your post does not give you this.")
NOT_FOUND = _("There is nothing at this address.")
NOT_ENTERED = _("The entry was not made: the database is not answering, or its disk is full. Keep a paper record.")
NOT_KNOWN = _("The database stopped answering, so the entry may not have been made. Check the register later.")


def problem(status: int, detail: object, **members: Any) -> JsonResponse:
    body = {"type": "about:blank", "title": HTTPStatus(status).phrase, "status": status, "detail": str(detail)}
    return JsonResponse({**body, **members}, status=status, content_type="application/problem+json")


def handle(error: Exception, context: Any) -> HttpResponse | None:
    match error:
        case Refused():
            reasons = [{"code": r.code, "rule": r.rule, "message": str(r.message)} for r in error.refusals]
            return problem(403 if isinstance(error, WrongPerson) else 409, error, reasons=reasons)
        case Malformed():
            return problem(400, error, errors={field: str(text) for field, text in error.problems.items()})
        case ValidationError():
            return problem(400, " ".join(error.messages))
        case KeyReused():
            return problem(422, _("This idempotency key was used for a different request."))
        case PermissionDenied():
            return problem(403, FORBIDDEN)
        case Http404():
            return problem(404, NOT_FOUND)
        case APIException():
            response = problem(error.status_code, error.detail)
            if header := getattr(error, "auth_header", None):
                response["WWW-Authenticate"] = header
            return response
    return None


def _error(request: HttpRequest, status: int, detail: Text) -> HttpResponse:
    if request.path.startswith("/api/"):
        return problem(status, detail)
    # Rendered without the request, so that it needs nothing from the database.
    template = "error_message.html" if "HX-Request" in request.headers else "error.html"
    context = {
        "status": status,
        "detail": detail,
        "LANGUAGE_CODE": get_language(),
        "theme": request.COOKIES.get("theme"),
    }
    return HttpResponse(render_to_string(template, context), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _error(request, 400, _("The request is malformed or too large."))


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _error(request, 403, FORBIDDEN)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _error(request, 404, NOT_FOUND)


def server_error(request: HttpRequest) -> HttpResponse:
    if isinstance(sys.exception(), OutcomeUnknown):
        return _error(request, 503, NOT_KNOWN)
    if isinstance(sys.exception(), Error):
        return _error(request, 503, NOT_ENTERED if request.method == "POST" else _("The database is not answering."))
    return _error(request, 500, _("Something went wrong in Line Clear. Check the register before trying again."))
