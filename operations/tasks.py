"""Celery's tasks. Each only prompts a look at the database, so it may be lost, late or delivered twice."""

from celery import shared_task

from operations import service, sweep
from operations.redis_link import WORKER_HEARTBEAT, unless_down
from stations.models import Station


@shared_task(name="settle")
def settle(code: str) -> None:
    for station in Station.objects.filter(pk=code):
        service.settle(station)


@shared_task(name="sweep")
def sweep_deadlines() -> None:
    sweep.sweep()
    unless_down(lambda client: client.set(WORKER_HEARTBEAT, 1, ex=10))


@shared_task(name="keep-house")
def keep_house() -> None:
    sweep.keep_house()
