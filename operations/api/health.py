"""Health and Prometheus metrics. Both are read from the database, so any process speaks for all."""

from collections.abc import Iterator
from datetime import timedelta

from django.conf import settings
from django.db import Error
from django.db.models import Count, Max, Sum
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import path
from drf_spectacular.utils import extend_schema
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector
from rest_framework.request import Request
from rest_framework.views import APIView

from operations import clock, deadlines
from operations.models import Deadline, Firing
from operations.redis_link import WORKER_HEARTBEAT, unless_down
from registers.models import Head
from stations.gate import Right, gate


def _overdue_seconds() -> float:
    oldest = deadlines.due().first()
    return round(deadlines.lateness(oldest), 3) if oldest else 0.0


def _services() -> dict[str, bool]:
    if not settings.REDIS_URL:
        return {}
    beating = unless_down(lambda client: client.exists(WORKER_HEARTBEAT))
    return {"redis": beating is not None, "worker": bool(beating)}


@gate(Right.PUBLIC)
def health(request: HttpRequest) -> HttpResponse:
    """Ready whenever the database answers: trains can be worked without Redis or the worker."""
    try:
        return JsonResponse({"database": True, **_services(), "timer_lateness_seconds": _overdue_seconds()})
    except Error:
        return JsonResponse({"database": False}, status=503)


class Installation(Collector):
    def collect(self) -> Iterator[Metric]:
        heads = Head.objects.aggregate(stations=Count("pk"), entries=Sum("seq"))
        recent = Firing.objects.filter(at__gte=clock.now() - timedelta(minutes=5)).aggregate(late=Max("late_seconds"))
        yield CounterMetricFamily("lineclear_journal_entries", "Entries in all journals.", heads["entries"] or 0)
        for name, meaning, value in (
            ("stations", "Stations on the system.", heads["stations"]),
            ("timers_running", "Timers that are running.", Deadline.objects.count()),
            ("timer_overdue_seconds", "How long the oldest due timer has waited.", _overdue_seconds()),
            ("timer_lateness_seconds", "The most that a timer was late in the last 5 minutes.", recent["late"] or 0),
            *((f"{service}_up", f"Whether the {service} answers.", up) for service, up in _services().items()),
        ):
            yield GaugeMetricFamily(f"lineclear_{name}", meaning, float(value))


class Metrics(APIView):
    right = Right.ADMINISTER

    @extend_schema(exclude=True)
    def get(self, request: Request) -> HttpResponse:
        registry = CollectorRegistry()
        registry.register(Installation())
        return HttpResponse(generate_latest(registry), content_type=CONTENT_TYPE_LATEST)


urlpatterns = [path("healthz", health, name="health"), path("metrics", Metrics.as_view(), name="metrics")]
