"""The sweep that lets due timers take effect: on a thread when embedded, and from Celery on a division server."""

import logging
import threading
from datetime import datetime

from django.db import close_old_connections

from operations import deadlines, service
from operations.clock import VirtualClock
from operations.models import Deadline
from stations.models import Station

log = logging.getLogger(__name__)

EVERY_SECONDS = 0.5
_SWEEPS_BETWEEN_TIDYING = 7200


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


def sweep_until(stopped: threading.Event) -> None:
    count = 0
    while not stopped.wait(EVERY_SECONDS):
        try:
            sweep()
            if (count := count + 1) % _SWEEPS_BETWEEN_TIDYING == 0:
                service.forget_old_answers()
        except Exception:
            log.exception("The sweep failed, and will be tried again")
        finally:
            close_old_connections()
