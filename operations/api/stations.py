"""A station's state, and its actions."""

import json
from typing import Any

from django.http import Http404
from django.urls import path
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from operations import service
from operations.api.schema import problems
from operations.rules.actions import ACTIONS
from operations.rules.display import alarms, state_views
from operations.rules.duty import Duty
from operations.rules.engine import parse_action
from operations.rules.timers import Timers
from operations.snapshots import look
from registers.models import Entry
from stations.gate import Right, signed_in, stations_for
from stations.models import Station


class StationView(APIView):
    """A view of the station that the URL names. The gate has found it and admitted the caller."""

    right: Right
    station: Station


class StationSummary(serializers.Serializer[Station]):
    code = serializers.CharField()
    name = serializers.CharField()
    division = serializers.CharField()


class StationList(APIView):
    right = Right.VIEW

    @extend_schema(operation_id="stations", tags=["stations"], responses={200: StationSummary(many=True), **problems()})
    def get(self, request: Request) -> Response:
        """The stations that the caller may see."""
        stations = stations_for(signed_in(request), self.right).select_related("division")
        return Response(StationSummary(stations, many=True).data)  # type: ignore[arg-type]


class StationState(serializers.Serializer[Any]):
    station = serializers.CharField()
    entry = serializers.IntegerField(help_text="The number of the latest journal entry.")
    now = serializers.DateTimeField()
    on_duty = serializers.CharField(allow_null=True)
    sections = serializers.JSONField()
    signals = serializers.JSONField()
    points = serializers.JSONField()
    keys = serializers.JSONField()
    timers = serializers.JSONField()
    alarms = serializers.JSONField()


class State(StationView):
    right = Right.VIEW

    @extend_schema(operation_id="state", tags=["stations"], responses={200: StationState, **problems()})
    def get(self, request: Request, code: str) -> Response:
        """Sections, signals, points, keys, timers and alarms, as they stand."""
        ctx, head = look(self.station)
        holder = ctx.state[Duty].holder
        return Response(
            {
                "station": ctx.code,
                "entry": head.seq,
                "now": ctx.now,
                "on_duty": holder and holder.username,
                "signals": [],
                "points": [],
                "keys": [],
                **dict(state_views(ctx)),
                "timers": [
                    {"kind": t.kind, "subject": t.subject, "due": t.due} for t in ctx.state[Timers].running.values()
                ],
                "alarms": [
                    {"name": a.name, "message": str(a.text), "rule": a.rule, "tone": a.tone, "until": a.until}
                    for a in alarms(ctx)
                ],
            }
        )


class EntryWritten(serializers.Serializer[Any]):
    station = serializers.CharField()
    entry = serializers.IntegerField()
    action = serializers.CharField()
    at = serializers.DateTimeField()
    entered_at = serializers.DateTimeField()
    hash = serializers.CharField()
    events = serializers.JSONField(required=False, help_text="Given for the caller's own station only.")


class EntriesWritten(serializers.Serializer[Any]):
    entries = EntryWritten(many=True)


def _written(entry: Entry, own: bool) -> dict[str, Any]:
    written = {"station": entry.station_id, "entry": entry.seq, "action": entry.action, "hash": entry.hash}
    written |= {"at": entry.at, "entered_at": entry.entered_at}
    return {**written, "events": json.loads(entry.events)} if own else written


class Act(StationView):
    right = Right.ACT

    @extend_schema(
        request=None,
        parameters=[OpenApiParameter("Idempotency-Key", str, "header", description="A repeat gets the first answer.")],
        responses={201: EntriesWritten, **problems(400, 409, 413, 415, 422)},
    )
    def post(self, request: Request, code: str, action: str) -> Response:
        if action not in ACTIONS:
            raise Http404
        fields, cosignature = request.data, None
        if isinstance(fields, dict):
            fields = dict(fields)
            cosignature = service.Cosignature.taken_from(fields)
        entries = service.perform(
            signed_in(request),
            self.station,
            parse_action(action, fields),
            cosignature=cosignature,
            key=request.headers.get("Idempotency-Key", ""),
        )
        return Response({"entries": [_written(e, e.station_id == self.station.code) for e in entries]}, status=201)


urlpatterns = [
    path("api/v1/stations/", StationList.as_view(), name="api-stations"),
    path("api/v1/stations/<str:code>/state/", State.as_view(), name="api-state"),
    path("api/v1/stations/<str:code>/actions/<str:action>/", Act.as_view(), name="api-action"),
]
