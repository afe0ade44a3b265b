"""The Celery app."""

import os

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lineclear.settings")

app = Celery("lineclear", broker=settings.REDIS_URL, include=["operations.tasks"])
app.conf.update(
    broker_transport_options={"global_keyprefix": settings.REDIS_PREFIX, "socket_connect_timeout": 2},
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    task_ignore_result=True,
    worker_enable_remote_control=False,
    worker_cancel_long_running_tasks_on_connection_loss=False,
    worker_hijack_root_logger=False,
    beat_schedule={
        "sweep": {"task": "sweep", "schedule": 1.0, "options": {"expires": 5}},
        "keep-house": {"task": "keep-house", "schedule": 60.0, "options": {"expires": 60}},
    },
)
