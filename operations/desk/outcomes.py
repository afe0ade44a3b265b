"""What the station master is told once an action has been entered."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from operations.rules.actions import ACTIONS, Hook
from operations.rules.context import IrregularityRaised
from operations.rules.events import Event, load_events
from operations.rules.private_numbers import PrivateNumberGiven
from registers.models import Entry
from stations.models import Station
from stations.words import Text, _, in_words


@dataclass(frozen=True)
class Notice:
    text: Text
    tone: Literal["notice", "danger"] = "notice"
    #: Where to go on to, such as a form to print. It opens in a new tab.
    url: str = ""


notices: Hook[[Station, Event], Notice] = Hook()


@notices.add
def numbers_and_irregularities(station: Station, event: Event) -> Iterator[Notice]:
    if isinstance(event, PrivateNumberGiven) and not event.cancelled:
        yield Notice(_("Private number {number} ({words})", number=event.number, words=in_words(event.number)))
    elif isinstance(event, IrregularityRaised):
        yield Notice(_("Irregularity raised: {message}", message=event.message), "danger")


def notices_of(station: Station, entries: Sequence[Entry]) -> list[Notice]:
    events = [event for entry in entries if entry.station_id == station.code for event in load_events(entry.events)]
    return [notice for event in events for notice in notices(station, event)]


def practice_notices(code: str, events: Sequence[Event]) -> list[Notice]:
    """Those that lead nowhere: a link would be to the real station's papers."""
    return [notice for event in events for notice in notices(Station(code=code), event) if not notice.url]


def entry_title(entry: Entry) -> Text | str:
    """What an entry of the journal was, in a few words."""
    others = {"timer": _("A timer ran out"), "load-station": _("A station file came into force")}
    return ACTIONS[entry.action].TITLE if entry.action in ACTIONS else others.get(entry.action, entry.action)
