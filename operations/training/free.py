"""Free practice: the simulator offers trains from each side in turn, and plays the neighbours and the gatemen."""

from datetime import datetime, timedelta
from functools import lru_cache

from operations.drills.script import START
from operations.rules.refusals import Malformed, Refused
from operations.simulator.player import Player
from operations.simulator.turn import Call
from operations.training.session import Session
from operations.training.staging import Beat
from operations.training.telling import news

HEADWAY = timedelta(minutes=12)
#: One request plays at most this many moves. The clock then falls behind rather than the server.
MOST_MOVES = 200


@lru_cache(maxsize=256)
def _player(secret: bytes) -> Player:
    """A run's player remembers where trains are within the yard. If it is lost, a new one takes up the state."""
    return Player()


class FreePractice(Session):
    def calls(self) -> list[Call]:
        """The trains of the last hours and the next, as they call at the trainee's station."""
        plans, latest = self.world.home.neighbours, (self.world.now - START) // HEADWAY + 1
        calls = []
        for index in range(max(0, latest - 10), latest + 1):
            comes, turn = plans[index % len(plans)], index // len(plans)
            onward = [plan.code for plan in plans if plan.direction != comes.direction]
            # Up trains carry odd numbers, and a train from the Down side runs Up.
            train = str(59002 + 2 * (index % 400) - (comes.direction == "down"))
            calls.append(
                Call(train, START + index * HEADWAY, comes.code, onward[turn % len(onward)] if onward else None)
            )
        return calls

    @property
    def trains(self) -> tuple[str, ...]:
        return tuple(call.train for call in reversed(self.calls()) if call.at <= self.world.now)

    def run_until(self, until: datetime) -> None:
        world, player = self.world, _player(self.world.secret)
        for _move in range(MOST_MOVES):
            if any(self._play(player, code) for code in world.files):
                continue
            if world.now >= until:
                return
            timer = world.next_timer()
            wakes = [until, timer and timer[0].due, *player.wakes.values()]
            world.pass_time(min(wake for wake in wakes if wake and wake > world.now))

    def _play(self, player: Player, code: str) -> bool:
        world, calls = self.world, self.calls()
        home = code == world.home.code
        if not home:
            calls = [Call(call.train, call.at, None, world.home.code) for call in calls if call.comes_from == code]
        if (move := player.next_move(world.context(code), calls, attended=home)) is None:
            return False
        try:
            world.do(code, move.action)
        except (Malformed, Refused):
            return False
        if move.action.NAME != "track-changed":
            fields = move.action.model_dump(exclude_none=True)
            self.record.tell(world.now, news(world, Beat(code, move.action.NAME, fields)))
        return True
