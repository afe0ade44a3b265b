"""One station's rules, driven with no database. Its neighbours are on paper."""

from datetime import UTC, datetime, timedelta
from itertools import pairwise

from operations.rules.context import Context, IrregularityRaised
from operations.rules.display import alarms, section_steps, state_views
from operations.rules.engine import decide, expire, parse_action
from operations.rules.interlocking.aspects import aspect
from operations.rules.refusals import Refused
from operations.rules.state import State
from operations.rules.timers import due_timers
from stations.files.reader import shipped
from stations.yard.model import yard_of


class Panel:
    def __init__(self, station):
        self.station = shipped(station) if isinstance(station, str) else station
        self.yard = yard_of(self.station)
        self.state, self.now, self.recorded = State(), datetime(2026, 1, 5, 4, 30, tzinfo=UTC), []

    @property
    def ctx(self):
        return Context(self.station, self.state, self.now)

    def _take(self, decision):
        self.state = decision.states.get(self.station.code, self.state)
        self.recorded += decision.recorded

    def do(self, name, **fields):
        self._take(decide(self.station, self.state, parse_action(name, fields), self.now))

    def refusals(self, name, **fields):
        """The codes of the reasons against an action, which is not taken. Empty if it is allowed."""
        try:
            decide(self.station, self.state, parse_action(name, fields), self.now)
        except Refused as refused:
            return {refusal.code for refusal in refused.refusals}
        return set()

    def wait(self, seconds):
        self.now += timedelta(seconds=seconds)
        while due := due_timers(self.state, self.now):
            self._take(expire(self.station, self.state, due[0].key, self.now))

    def tracks(self, changes):
        """``+2T +21T -2T`` occupies and clears tracks in that order."""
        for change in changes.split():
            self.do("track-changed", track=change[1:], occupied=change[0] == "+")

    def run(self, *tracks):
        """Run a train that is never on more than two tracks, and leave it on the last."""
        self.tracks(f"+{tracks[0]}")
        for rear, front in pairwise(tracks):
            self.do("track-changed", track=front, occupied=True)
            self.do("track-changed", track=rear, occupied=False)

    def line_clear_to(self, neighbour, train):
        self.do("ask-line-clear", train=train, to=neighbour)
        self.do("grant-line-clear", train=train, heard_from=neighbour, pn=len(self.recorded) % 1000)

    def train_from(self, neighbour, train):
        self.do("ask-line-clear", train=train, heard_from=neighbour)
        self.do("grant-line-clear", train=train)
        self.do("train-left", train=train, heard_from=neighbour)
        self.wait(1200)

    def aspect(self, signal):
        return aspect(self.ctx, signal)

    @property
    def view(self):
        return dict(state_views(self.ctx))

    @property
    def locked(self):
        return {name for name, point in self.view["points"].items() if point["locked"]}

    @property
    def alarms(self):
        return {alarm.name for alarm in alarms(self.ctx)}

    @property
    def irregularities(self):
        return [r.event.code for r in self.recorded if isinstance(r.event, IrregularityRaised)]

    def steps(self, neighbour):
        return sorted(section_steps(self.ctx, neighbour), key=lambda step: step.rank)
