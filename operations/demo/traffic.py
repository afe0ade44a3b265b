"""Putting the player's moves through the service, as each station's own staff."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date, datetime
from itertools import count

from operations import service
from operations.demo.credentials import demo_pin
from operations.rules.actions import Action
from operations.rules.context import Context
from operations.rules.duty import Duty
from operations.simulator.player import Player
from operations.simulator.turn import Call, Pace
from operations.snapshots import look
from registers.models import Entry
from stations.files.schema import StationFile
from stations.models import Station, User
from stations.timetable.workings import workings_on

#: The train that the simulator never works, so that two people can. Its first section is kept free for them at first.
KEPT_TRAIN = "58501"
#: Trains that are not in the timetable are numbered from here.
SPECIALS = 59000
#: A station cannot have more than this to do at one instant.
MOVES_AT_ONCE = 40


def timetabled(station: StationFile, days: Sequence[date]) -> list[Call]:
    return [
        Call(
            w.train,
            w.due if w.comes_from else w.departure or w.due,
            w.comes_from,
            w.goes_to,
            "goods" if w.kind == "goods" else "passenger",
            w.stops,
        )
        for w in workings_on(station, days, lenient=True)
    ]


def kept_sections(calls: Mapping[str, Sequence[Call]]) -> set[frozenset[str]]:
    starts = ((code, call) for code in calls for call in calls[code] if not call.comes_from)
    return {frozenset((code, call.goes_to)) for code, call in starts if call.train == KEPT_TRAIN and call.goes_to}


class Traffic:
    """The demo's stations and accounts, and a player to work them."""

    def __init__(self, pace: Pace, first_special: int = 0) -> None:
        self.player = Player(pace)
        self._serials = count(first_special)
        #: The entries written here since this was last emptied, which are therefore no person's.
        self.written: set[int] = set()
        self.reload()

    def reload(self) -> None:
        self.stations = {station.code: station for station in Station.objects.all()}
        self.users = {user.username: user for user in User.objects.filter(is_active=True)}

    def account(self, post: str, code: str) -> User | None:
        return self.users.get(f"{post}.{code.lower()}")

    def on_duty(self, ctx: Context) -> User | None:
        holder = ctx.state[Duty].holder
        return self.users.get(holder.username) if holder else None

    def look(self, code: str) -> Context:
        return look(self.stations[code])[0]

    def act(
        self, code: str, user: User | None, action: Action, cosigner: User | None = None, seen: int | None = None
    ) -> list[Entry]:
        cosignature = service.Cosignature(cosigner.username, demo_pin()) if cosigner else None
        entries = service.perform(user, self.stations[code], action, cosignature=cosignature, seen=seen)
        self.written.update(entry.pk for entry in entries)
        return entries

    def play(
        self, code: str, calls: Sequence[Call], *, attended: bool, quick: Collection[str], spared: Collection[str]
    ) -> Iterator[Entry]:
        """Take every move that is due at a station. Raises Refused if a person got in first."""
        for _move in range(MOVES_AT_ONCE):
            ctx, head = look(self.stations[code])
            user = self.on_duty(ctx)
            move = self.player.next_move(ctx, calls, attended=attended or not user, quick=quick, spared=spared)
            if move is None:
                return
            if move.by == "staff":
                yield from self.act(code, user, move.action, seen=head.seq)
            else:
                yield from self.act(code, None, move.action)

    def special(self, origin: str, to: str, at: datetime) -> Call:
        """A passenger train that is not in the timetable. Up trains have odd numbers, like those that are."""
        down = self.stations[origin].file.sections[to].direction == "down"
        return Call(str(SPECIALS + next(self._serials) % 499 * 2 + 1 + down), at, goes_to=to)
