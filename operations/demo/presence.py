"""Whether this process is the ``demo`` command, and at which of its stations a person is working."""

from dataclasses import dataclass, field

from operations.clock import clock

#: An open page reports every few seconds, but a browser lets a hidden tab do so only once a minute.
SEEN_SECONDS, HIDDEN_SECONDS = 15, 75
#: How long an entry keeps the station for a person who has no page open, such as a user of the API.
ENTRY_SECONDS = 300


@dataclass
class Presence:
    #: Only the ``demo`` command sets these. Under ``serve`` there is no role to pick, whatever the data.
    offers_roles: bool = False
    has_trains: bool = False
    #: For each station, when its person sat down, and until when they count as there.
    _stays: dict[str, tuple[float, float]] = field(default_factory=dict)
    _pages: dict[str, float] = field(default_factory=dict)

    def seen(self, code: str, seconds: float) -> None:
        now = clock().steady()
        since, until = self._stays[code] if self.stay(code) is not None else (now, now)
        self._stays[code] = (since, max(until, now + seconds))

    def page_open(self, code: str, *, hidden: bool = False) -> None:
        self._pages[code] = clock().steady()
        self.seen(code, HIDDEN_SECONDS if hidden else SEEN_SECONDS)

    def wrote(self, code: str) -> None:
        if code not in self._pages or clock().steady() - self._pages[code] > SEEN_SECONDS:
            self.seen(code, ENTRY_SECONDS)

    def left(self, code: str) -> None:
        if code in self._stays:
            self._stays[code] = (0, 0)

    def stay(self, code: str) -> float | None:
        """How many seconds a person has been at a station, if one is there."""
        since, until = self._stays.get(code, (0, 0))
        return now - since if (now := clock().steady()) < until else None


presence = Presence()
