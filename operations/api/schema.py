"""The OpenAPI document. Each action's operation is made from its definition."""

import copy
from typing import Any

from django.urls import path
from drf_spectacular.utils import OpenApiResponse
from drf_spectacular.views import SpectacularJSONAPIView, SpectacularSwaggerSplitView
from rest_framework import serializers

from operations.api.access import Gate
from operations.rules.actions import ACTIONS, Action
from stations.gate import Right


class Reason(serializers.Serializer[Any]):
    code = serializers.CharField()
    rule = serializers.CharField(allow_blank=True)
    message = serializers.CharField()


class Problem(serializers.Serializer[Any]):
    type = serializers.CharField()
    title = serializers.CharField()
    status = serializers.IntegerField()
    detail = serializers.CharField()
    reasons = Reason(many=True, required=False)

    def get_fields(self) -> dict[str, Any]:
        return {**super().get_fields(), "errors": serializers.DictField(child=serializers.CharField(), required=False)}


_MEANINGS = {
    400: "Malformed",
    401: "No token or sign-in",
    403: "The wrong person",
    404: "No such thing",
    409: "Refused under the rules",
    413: "Too large",
    415: "Not JSON",
    422: "The idempotency key was used for another request",
    429: "Too many requests",
    503: "The database is not answering",
}


def problems(*statuses: int) -> dict[tuple[int, str], OpenApiResponse]:
    """The problem documents of an operation: these, and those that any may give."""
    every = sorted({401, 403, 404, 429, 503, *statuses})
    return {(status, "application/problem+json"): OpenApiResponse(Problem, _MEANINGS[status]) for status in every}


def _body(action: type[Action], components: dict[str, Any]) -> dict[str, Any]:
    schema = action.model_json_schema(ref_template="#/components/schemas/{model}")
    components.update(schema.pop("$defs", {}))
    if not action.MAY_BE_LATE:
        del schema["properties"]["happened_at"]
    if action.COSIGNED_BY:
        schema["properties"]["cosigned_by"] = {"type": "string", "description": "The second signer's user name."}
        schema["properties"]["pin"] = {"type": "string", "description": "The second signer's PIN."}
    return {"required": bool(schema.get("required")), "content": {"application/json": {"schema": schema}}}


def describe_actions(result: dict[str, Any], **kwargs: Any) -> dict[str, Any]:
    """Replace the one operation that takes any action with one for each."""
    general = result["paths"].pop("/api/v1/stations/{code}/actions/{action}/")["post"]
    shared = result["components"]["responses"] = {f"Action{status}": it for status, it in general["responses"].items()}
    general["responses"] = {name[-3:]: {"$ref": f"#/components/responses/{name}"} for name in shared}
    for name, action in sorted(ACTIONS.items()):
        operation = copy.deepcopy(general)
        operation.update(
            operationId=name,
            summary=action.TITLE.english,
            description=" ".join((action.__doc__ or "").split()),
            tags=["facts" if action.IS_FACT else "requests"],
            parameters=[p for p in operation["parameters"] if p["name"] != "action"],
            requestBody=_body(action, result["components"]["schemas"]),
        )
        result["paths"][f"/api/v1/stations/{{code}}/actions/{name}/"] = {"post": operation}
    return result


class SchemaView(SpectacularJSONAPIView):
    right = Right.PUBLIC
    permission_classes = [Gate]


class DocsView(SpectacularSwaggerSplitView):
    right = Right.PUBLIC
    permission_classes = [Gate]


urlpatterns = [
    path("api/schema/", SchemaView.as_view(), name="schema"),
    path("api/docs/", DocsView.as_view(), name="api-docs"),
]
