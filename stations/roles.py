"""The posts that people hold."""

from dataclasses import dataclass
from enum import StrEnum

from stations.words import Text, _


class Role(StrEnum):
    SM = "sm"
    IN_CHARGE = "in-charge"
    MAINTAINER = "maintainer"
    OFFICER = "officer"
    INSPECTOR = "inspector"
    ADMINISTRATOR = "administrator"
    #: Not a person: the account under which a station's data logger reports.
    DEVICE = "device"


POSTS: dict[str, Text] = {
    Role.SM: _("Station master"),
    Role.IN_CHARGE: _("Station in-charge"),
    Role.MAINTAINER: _("Signal maintainer"),
    Role.OFFICER: _("Divisional officer"),
    Role.INSPECTOR: _("Inspector"),
    Role.ADMINISTRATOR: _("Administrator"),
    Role.DEVICE: _("Data logger"),
}

#: Those who may hold a station's duty.
STATION_MASTERS = frozenset({Role.SM, Role.IN_CHARGE})
REVIEWERS = frozenset({Role.OFFICER, Role.INSPECTOR})


@dataclass(frozen=True, slots=True)
class Person:
    """Someone as the rules and the journal know them."""

    username: str
    name: str
    role: str

    @property
    def post(self) -> Text | str:
        return POSTS.get(self.role, "")

    @property
    def initials(self) -> str:
        return "".join(word[0] for word in self.name.split() if word[0].isalnum())[:4].upper()
