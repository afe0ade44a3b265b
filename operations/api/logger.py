"""Events from a station's data logger."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any, get_args

from django.core.exceptions import PermissionDenied
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from operations.api.schema import problems
from operations.api.stations import StationView
from operations.logger import live
from operations.logger.kinds import HEARTBEAT, KINDS, TRACK
from operations.rules.fields import MAX_NAME
from operations.rules.refusals import Malformed
from stations.gate import Right, signed_in
from stations.roles import Role
from stations.words import IST, Text, _


class LoggedEvent(serializers.Serializer[Any]):
    at = serializers.DateTimeField(default_timezone=IST, help_text="By the logger's clock. IST if it has no zone.")
    kind = serializers.ChoiceField(list(KINDS))
    name = serializers.CharField(max_length=MAX_NAME, default="", allow_blank=True, help_text="Required for a track.")
    active = serializers.BooleanField(required=False, help_text="Occupied, open, operated or out. Not for a heartbeat.")

    def validate_at(self, at: datetime) -> datetime:
        if not 2000 <= at.year <= 2200:
            raise serializers.ValidationError(str(_("The year must be from 2000 to 2200.")))
        return at

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs["kind"] == TRACK and not attrs["name"]:
            raise serializers.ValidationError({"name": str(_("This is required."))})
        if attrs["kind"] != HEARTBEAT and "active" not in attrs:
            raise serializers.ValidationError({"active": str(_("This is required."))})
        return {"active": True, **attrs}


class LoggedBatch(serializers.Serializer[Any]):
    events = serializers.ListField(child=LoggedEvent(), max_length=live.MAX_BATCH)


class LoggedOutcomes(serializers.Serializer[Any]):
    outcomes = serializers.ListField(child=serializers.ChoiceField(get_args(live.Outcome)))


def _flattened(errors: Any, place: str = "") -> Iterator[tuple[str, Text | str]]:
    if isinstance(errors, dict):
        for key, inner in errors.items():
            yield from _flattened(inner, place if key == "non_field_errors" else f"{place}.{key}".lstrip("."))
    else:
        yield place, " ".join(errors)[:200]


class LoggerEvents(StationView):
    right = Right.ACT

    @extend_schema(
        operation_id="logger-events",
        tags=["data logger"],
        request=LoggedBatch,
        responses={200: LoggedOutcomes, **problems(400, 413, 415)},
    )
    def post(self, request: Request, code: str) -> Response:
        """Report a batch of events under a data logger's token. It is safe to send a batch again."""
        if (device := signed_in(request)).role != Role.DEVICE:
            raise PermissionDenied
        events = request.data.get("events") if isinstance(request.data, dict) else None
        if isinstance(events, list) and len(events) > live.MAX_BATCH:
            raise Malformed("events", _("At most {limit}.", limit=live.MAX_BATCH))
        if not (batch := LoggedBatch(data={"events": events})).is_valid():
            malformed = Malformed("", "")
            malformed.problems = dict(list(_flattened(batch.errors))[:50])
            raise malformed
        reported = [live.Reported(**event) for event in batch.validated_data["events"]]
        return Response({"outcomes": live.receive(device, self.station, reported)})


urlpatterns = [path("api/v1/stations/<str:code>/logger/events/", LoggerEvents.as_view(), name="api-logger-events")]
