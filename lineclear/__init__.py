"""Wiring only: settings, URLs, ASGI, the Celery app and the command."""
