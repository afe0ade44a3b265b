"""The roles that the demo's sign-in page offers."""

from dataclasses import dataclass

from django.http import HttpRequest

from operations.demo.presence import presence
from operations.rules.duty import Duty
from operations.snapshots import state_of
from registers.models import Head
from stations.models import Station, User
from stations.words import Text, _

#: The posts away from any one station, with what each is there to see.
DIVISION = {
    "officer": _("Watch every station at once, and review its registers."),
    "inspector": _("Audit the registers. Does every counter add up?"),
    "admin": _("Set up stations, people and the timetable."),
}


@dataclass(frozen=True)
class StationRoles:
    station: Station
    #: The station master on duty, and then the other posts.
    master: User
    others: list[tuple[Text, User]]
    attended: bool

    @property
    def about(self) -> Text:
        sections = self.station.file.neighbours
        if any(each.intermediate_block for each in sections):
            return _("Double line with intermediate block signals")
        return _("Double line") if any(each.double for each in sections) else _("Single line")


def may_pick(request: HttpRequest) -> bool:
    """Only under the ``demo`` command, and only for a browser on this very machine."""
    forwarded = any(name in request.headers for name in ("Forwarded", "X-Forwarded-For"))
    local = request.META.get("REMOTE_ADDR") in ("127.0.0.1", "::1")
    named = request.get_host().rsplit(":", 1)[0] in ("localhost", "127.0.0.1", "[::1]")
    return presence.offers_roles and local and named and not forwarded


def on_offer() -> tuple[list[StationRoles], list[tuple[User, Text]]]:
    users = {user.username: user for user in User.objects.filter(is_active=True)}
    stations = []
    for head in Head.objects.select_related("station").order_by("pk"):
        holder = state_of(head)[Duty].holder
        regular, relief, in_charge, maintainer = (
            users.get(f"{p}.{head.pk.lower()}") for p in ("sm", "sm2", "ic", "esm")
        )
        if holder and relief and holder.username == relief.username:
            regular, relief = relief, regular
        posts = ((_("Reliever"), relief), (_("In-charge"), in_charge), (_("Maintainer"), maintainer))
        if regular:
            others = [(title, user) for title, user in posts if user]
            stations.append(StationRoles(head.station, regular, others, presence.stay(head.pk) is not None))
    return stations, [(users[name], about) for name, about in DIVISION.items() if name in users]


def offered(username: str) -> User | None:
    stations, division = on_offer()
    users = [user for each in stations for user in (each.master, *(user for _title, user in each.others))]
    return next((user for user in (*users, *(user for user, _about in division)) if user.username == username), None)
