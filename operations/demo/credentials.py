"""The demo's passwords and PIN: random for each installation, and the same at every start, without being stored."""

import hmac

from django.conf import settings


def _derived(label: str) -> str:
    return hmac.new(settings.NUMBER_SHEET_KEY, f"demo {label}".encode(), "sha256").hexdigest()


def password_of(username: str) -> str:
    return _derived(username)[:12]


def demo_pin() -> str:
    return f"{int(_derived('PIN'), 16) % 10**6:06}"
