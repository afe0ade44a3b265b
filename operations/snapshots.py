"""A station and its neighbours as they stand, for the rules to look at."""

from collections.abc import Iterable, Mapping
from functools import cache

from django.conf import settings

from operations import clock
from operations.rules.context import Context, Place, Setting
from operations.rules.state import State
from registers.models import Head
from stations.models import Station, User
from stations.models.network import station_file
from stations.roles import Person

_STATES: dict[str, tuple[str, State]] = {}


def state_of(head: Head) -> State:
    """A head's state. The last one parsed for each station is kept, and known by its text."""
    text, state = _STATES.get(head.pk, ("", None))
    if state is None or text != head.state:
        state = State.from_json(head.state)
        remember(head, state)
    return state


def remember(head: Head, state: State) -> None:
    _STATES[head.pk] = (head.state, state)


def place_of(head: Head) -> Place:
    return Place(station_file(head.digest), state_of(head))


def setting_at(
    code: str, heads: Mapping[str, Head], actor: Person | None = None, cosigner: Person | None = None
) -> Setting:
    """A neighbour is on the system when it has a journal here and the two files name each other."""
    others = {other: heads[other] for other in station_file(heads[code].digest).sections if other in heads}
    neighbours = {other: place for other, head in others.items() if code in (place := place_of(head)).station.sections}

    @cache
    def staff() -> dict[str, Person]:
        return {user.username: user.person for user in User.objects.filter(station_id=code, is_active=True)}

    @cache
    def farther(other: str) -> Place | None:
        head = heads.get(other) or read_heads([other]).get(other)
        return place_of(head) if head else None

    return Setting(actor, cosigner, neighbours, settings.NUMBER_SHEET_KEY, staff, farther)


def read_heads(codes: Iterable[str]) -> dict[str, Head]:
    return {head.pk: head for head in Head.objects.filter(pk__in=codes)}


def context_at(code: str, heads: Mapping[str, Head], actor: Person | None = None) -> Context:
    return Context(*place_of(heads[code]), clock.now(), setting_at(code, heads, actor))


def look(station: Station, user: User | None = None) -> tuple[Context, Head]:
    """The station now, with its neighbours, in one query. Nothing recorded on this context is kept."""
    heads = read_heads([station.code, *station.file.sections])
    return context_at(station.code, heads, user.person if user else None), heads[station.code]
