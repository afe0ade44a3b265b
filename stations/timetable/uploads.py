"""Importing an uploaded timetable on a thread, while the page watches its progress."""

import logging
import shutil
import tempfile
import threading
from contextlib import suppress
from datetime import timedelta
from typing import IO

from django.db import OperationalError, connection
from django.utils import timezone, translation

from stations.files.text import BadFile
from stations.models.timetable import TimetableUpload
from stations.timetable.importing import import_file
from stations.words import _

#: A file smaller than this is imported before the reply.
AT_ONCE_BYTES = 200_000
#: An import not heard from for this long died with its server.
SILENCE = timedelta(minutes=2)

log = logging.getLogger(__name__)


def latest() -> TimetableUpload | None:
    upload = TimetableUpload.objects.order_by("pk").last()
    if upload and upload.state == "running" and upload.heard_at < timezone.now() - SILENCE:
        upload.state, upload.report = "failed", [str(_("The import was interrupted. Upload the file again."))]
    return upload


def start(file: IO[bytes], name: str, size: int) -> None:
    TimetableUpload.objects.all().delete()
    upload = TimetableUpload.objects.create(name=name[:200])
    if size < AT_ONCE_BYTES:
        _run(upload, file)
        return
    # Django closes the upload when it has replied. The thread closes this copy.
    copy = tempfile.TemporaryFile()  # noqa: SIM115
    shutil.copyfileobj(file, copy)
    copy.seek(0)
    threading.Thread(target=_on_thread, args=[upload, copy, translation.get_language()], daemon=True).start()


def _on_thread(upload: TimetableUpload, file: IO[bytes], language: str) -> None:
    try:
        with file, translation.override(language):
            _run(upload, file)
    finally:
        connection.close()


def _run(upload: TimetableUpload, file: IO[bytes]) -> None:
    own = TimetableUpload.objects.filter(pk=upload.pk)

    def progress(done: float) -> None:
        if (percent := int(done * 20) * 5) > upload.percent:
            upload.percent = percent
            with suppress(OperationalError):  # A busy database is no reason to give the import up.
                own.update(percent=percent, heard_at=timezone.now())

    try:
        state, report = "done", [str(line) for line in import_file(file, upload.name, progress)]
    except BadFile as error:
        state, report = "failed", str(error).splitlines()
    except Exception:
        log.exception("A timetable import failed")
        state, report = "failed", [str(_("The import failed. The server's log has the cause."))]
    own.update(state=state, report=report, heard_at=timezone.now())
