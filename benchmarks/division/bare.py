"""The yardstick: a DRF view that locks a row, updates 5 KB of JSON and inserts two rows, and does nothing else.

It stands behind the product's own middleware, token authentication and gate, in the same processes.
"""

import os
import random

from django.db import connection, models, transaction
from django.http import HttpRequest, JsonResponse
from django.urls import path
from django.utils import timezone
from rest_framework.request import Request
from rest_framework.response import Response

from lineclear.urls import urlpatterns as product
from operations.api.stations import StationView
from stations.gate import Right, gate


class BareState(models.Model):
    code = models.TextField(primary_key=True)
    state = models.JSONField()

    class Meta:
        app_label, db_table = "benchmarks", "bare_state"


class BareRow(models.Model):
    code = models.TextField()
    at = models.DateTimeField()
    text = models.TextField()

    class Meta:
        app_label, db_table = "benchmarks", "bare_row"


class Bare(StationView):
    right = Right.ACT

    def post(self, request: Request, code: str) -> Response:
        with transaction.atomic():
            row = BareState.objects.select_for_update().get(pk=code)
            row.state["count"] += 1
            row.save(update_fields=["state"])
            for _ in range(2):
                BareRow.objects.create(code=code, at=timezone.now(), text=request.data["train"])
        return Response({"count": row.state["count"]}, status=201)


def create_tables(codes: list[str]) -> None:
    with connection.schema_editor() as editor:
        editor.create_model(BareState)
        editor.create_model(BareRow)
    chance = random.Random(1)
    state = {"count": 0, **{f"gear-{n:03}": {"state": "normal", "since": chance.randrange(10**9)} for n in range(96)}}
    BareState.objects.bulk_create(BareState(code, state) for code in codes)


@gate(Right.PUBLIC)
def pool(request: HttpRequest) -> JsonResponse:
    """How many connections this process has taken from its pool and not given back."""
    stats = connection.pool.get_stats()
    return JsonResponse({"process": os.getpid(), "taken": stats["pool_size"] - stats["pool_available"]})


urlpatterns = [*product, path("bare/<str:code>/", Bare.as_view()), path("pool/", pool)]
