"""Opening stations for a demo or a drill: accounts named by post, and a station master on duty.

A module here adds what else a station needs before its first train, through the real actions.
"""

from collections.abc import Callable, Sequence

from operations import service
from operations.rules.duty import StartDuty
from stations.credentials import quick_hash
from stations.discovery import import_all
from stations.models import Station, User
from stations.roles import Role

Accounts = dict[str, User]
Preparation = Callable[[Station, Accounts], None]

#: The first part of each user name, the post, and the name shown.
STATION_POSTS = (
    ("sm", Role.SM, "SM {name}"),
    ("sm2", Role.SM, "Relief SM {name}"),
    ("ic", Role.IN_CHARGE, "In-charge {name}"),
    ("esm", Role.MAINTAINER, "ESM {name}"),
)
DIVISION_POSTS = (
    ("officer", Role.OFFICER, "Divisional Officer"),
    ("inspector", Role.INSPECTOR, "Traffic Inspector"),
    ("admin", Role.ADMINISTRATOR, "Administrator"),
)

_BEFORE_DUTY: list[Preparation] = []


def before_duty(preparation: Preparation) -> Preparation:
    _BEFORE_DUTY.append(preparation)
    return preparation


def open_stations(stations: Sequence[Station], pin: str) -> Accounts:
    """Create the accounts, all with one PIN and no password, and put ``sm.<code>`` on duty at each station."""
    import_all(__name__)
    common = {"pin": quick_hash(pin), "password": "!"}
    users = [
        User(username=f"{post}.{s.code.lower()}", name=title.format(name=s.name)[:100], role=role, station=s, **common)
        for s in stations
        for post, role, title in STATION_POSTS
    ]
    users += [User(username=username, name=name, role=role, **common) for username, role, name in DIVISION_POSTS]
    accounts = {user.username: user for user in User.objects.bulk_create(users)}
    for reviewer in ("officer", "inspector"):
        accounts[reviewer].divisions.set({station.division_id for station in stations})
    for station in stations:
        for prepare in _BEFORE_DUTY:
            prepare(station, accounts)
        service.perform(accounts[f"sm.{station.code.lower()}"], station, StartDuty())
    return accounts
