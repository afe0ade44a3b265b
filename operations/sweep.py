"""The sweep that lets due timers take effect: run by the web server, and by Celery on a division server."""

import logging
import threading
from collections.abc import Callable
from datetime import datetime, timedelta

from django.db import close_old_connections

from operations import clock, deadlines, service
from operations.clock import VirtualClock
from operations.models import Deadline, Firing
from registers.proof.seals import seal_days
from stations.models import Station

log = logging.getLogger(__name__)


def sweep() -> int:
    """Settle every station that has a deadline due. Returns the number of entries written."""
    stations = Station.objects.filter(pk__in=deadlines.due().values("station_id"))
    return sum(len(service.settle(station)) for station in stations)


def pass_time(virtual: VirtualClock, until: datetime) -> None:
    """Move a virtual clock on, stopping at each deadline on the way."""
    while (deadline := Deadline.objects.filter(due__lte=until).order_by("due").first()) is not None:
        virtual.time = max(virtual.time, deadline.due)
        if not sweep():
            break
    virtual.time = until


def keep_house() -> None:
    """What is done about once a minute. Doing it twice, or late, does no harm."""
    seal_days(clock.now())
    service.forget_old_answers()
    Firing.objects.filter(at__lt=clock.now() - timedelta(hours=1)).delete()


def repeat(job: Callable[[], object], seconds: float, stopped: threading.Event) -> None:
    """Run a job now and then again and again, whatever goes wrong in it."""
    while not stopped.is_set():
        try:
            job()
        except Exception:
            log.exception("%s failed, and will be tried again", job.__name__)
        finally:
            close_old_connections()
        stopped.wait(seconds)
