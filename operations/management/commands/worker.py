from typing import Any

from django.conf import settings
from django.core.management.base import CommandError

from stations import commands


class Command(commands.Command):
    help = "Run the Celery worker and beat. Needs REDIS_URL."

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.REDIS_URL:
            raise CommandError("REDIS_URL is not set. The embedded installation runs its timers itself.")
        from celery.beat import EmbeddedService

        from lineclear.celery import app

        commands.prepare_database()
        # On a thread and with no schedule file, so that beat ends with the worker and leaves nothing behind.
        EmbeddedService(app, thread=True, scheduler_cls="celery.beat:Scheduler").start()
        self.stdout.write("The worker has started.")
        self.stdout.flush()
        alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
        app.worker_main(["--quiet", "worker", "--pool=threads", "--concurrency=4", *alone])
