"""Setting the demo up on first use."""

from contextlib import nullcontext

from django.core.management.base import CommandError
from django.db import transaction

from operations import clock
from operations.commissioning import load_station
from operations.demo.credentials import demo_pin, password_of
from operations.demo.history import WEEK, History
from operations.opening import open_stations
from stations.credentials import quick_hash
from stations.files.reader import locate, read_text, shipped_codes
from stations.models import Installation, Station, User
from stations.timetable.invented import load_invented


@transaction.atomic
def set_up(*, history: bool = False) -> bool:
    """Returns whether this was the first use. It is all one transaction, so an interruption leaves nothing."""
    if Installation.is_demo():
        return False
    if User.objects.exists() or Station.objects.exists():
        raise CommandError("This database holds a real installation. Give the demo its own LINECLEAR_DATA_DIR.")
    now = clock.now()
    virtual = clock.VirtualClock(now - WEEK)
    Installation.objects.create(demo=True)
    load_invented()
    with clock.use_clock(virtual) if history else nullcontext():
        stations = [load_station(read_text(locate(code)), code) for code in shipped_codes()]
        accounts = open_stations(stations, demo_pin()).values()
        for user in accounts:
            user.password = quick_hash(password_of(user.username))
        User.objects.bulk_update(accounts, ["password"])
        if history:
            History(virtual, now).play()
    return True
