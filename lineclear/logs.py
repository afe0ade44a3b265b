"""Logs as one JSON object a line, holding no private number, PIN or token."""

import json
import logging
import traceback
from datetime import UTC, datetime
from typing import Any

from django.db import OperationalError


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            # Celery's own failure message quotes the exception.
            "message": "A task failed" if record.name == "celery.app.trace" else record.getMessage(),
            **getattr(record, "fields", {}),
        }
        if record.exc_info and (error := record.exc_info[1]):
            line["error"] = type(error).__name__
            # Any other exception's text may quote a row or a request, so it is known by its type and place alone.
            if isinstance(error, OperationalError | OSError):
                line["cause"] = str(error).partition("\n")[0]
            else:
                line["frames"] = [f"{f.filename}:{f.lineno} {f.name}" for f in traceback.extract_tb(record.exc_info[2])]
        return json.dumps(line)
