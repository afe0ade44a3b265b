"""Who is calling the API, and whether the gate admits them."""

from typing import IO, Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework import authentication, exceptions, negotiation, parsers, permissions
from rest_framework.request import Request

from stations.gate import Right, admit, right_of
from stations.models import Token, User


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate_credentials(self, key: str) -> tuple[User, None]:
        if (user := Token.owner_of(key)) is None:
            raise exceptions.AuthenticationFailed("The token is not known, or has been revoked.")
        return user, None


class TokenScheme(OpenApiAuthenticationExtension):
    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "apiKey", "in": "header", "name": "Authorization", "description": "`Token <token>`"}


class Gate(permissions.BasePermission):
    """Admits to a view by its ``right``, and sets its ``station`` from the URL."""

    def has_permission(self, request: Request, view: Any) -> bool:
        right = right_of(view)
        if right is None or (right is not Right.PUBLIC and not request.user.is_authenticated):
            return False
        view.station = admit(request.user, right, view.kwargs.get("code"))
        return True


class JsonParser(parsers.JSONParser):
    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        try:
            return super().parse(stream, media_type, parser_context)
        except RecursionError:
            raise exceptions.ParseError("The JSON is nested too deeply.") from None


class AlwaysJson(negotiation.DefaultContentNegotiation):
    """Answers are JSON whatever is asked for; ``format`` is the registers' own parameter."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> tuple[Any, str]:
        return renderers[0], renderers[0].media_type
