"""Setting the demo up on first use."""

import hmac

from django.conf import settings
from django.core.management.base import CommandError
from django.db import transaction

from operations.commissioning import load_station
from operations.opening import open_stations
from stations.credentials import quick_hash
from stations.files.reader import locate, read_text, shipped_codes
from stations.models import Installation, Station, User
from stations.timetable.invented import load_invented


def _derived(label: str) -> str:
    """Random for each installation, and the same at every start, without being stored."""
    return hmac.new(settings.NUMBER_SHEET_KEY, f"demo {label}".encode(), "sha256").hexdigest()


def password_of(username: str) -> str:
    return _derived(username)[:12]


def demo_pin() -> str:
    return f"{int(_derived('PIN'), 16) % 10**6:06}"


@transaction.atomic
def set_up() -> bool:
    """Returns whether this was the first use."""
    if Installation.is_demo():
        return False
    if User.objects.exists() or Station.objects.exists():
        raise CommandError("This database holds a real installation. Give the demo its own LINECLEAR_DATA_DIR.")
    Installation.objects.create(demo=True)
    stations = [load_station(read_text(locate(code)), code) for code in shipped_codes()]
    load_invented()
    accounts = open_stations(stations, demo_pin()).values()
    for user in accounts:
        user.password = quick_hash(password_of(user.username))
    User.objects.bulk_update(accounts, ["password"])
    return True
