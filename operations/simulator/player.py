"""The player: asked about one station at a time, it answers with the next thing that happens there."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import datetime

from operations.rules.block.state import section
from operations.rules.context import Context
from operations.simulator import gatemen, master, tidying
from operations.simulator.trains import Trains
from operations.simulator.turn import Call, Move, Pace, Turn


class Player:
    """Take each move that it gives, then ask again with the new state, until it gives none.

    It remembers only where trains are within a yard, and which have started. A new one can take up any state.
    """

    def __init__(self, pace: Pace | None = None) -> None:
        self.pace = pace or Pace()
        #: For each station, when it is next worth asking if nothing else changes.
        self.wakes: dict[str, datetime | None] = {}
        self.trains: defaultdict[str, Trains] = defaultdict(Trains)
        self._started: defaultdict[str, set[Call]] = defaultdict(set)

    def next_move(
        self,
        ctx: Context,
        calls: Sequence[Call] = (),
        *,
        attended: bool = False,
        quick: Collection[str] = (),
        spared: Collection[str] = (),
    ) -> Move | None:
        """The next move that the rules have nothing against.

        At a station that is ``attended`` by a person, only the gatemen and the trains are played. Trains make quick
        runs to and from the neighbours in ``quick``, and those in ``spared`` are not asked for line clear.
        """
        turn = Turn(ctx, calls, self.pace, quick, spared)
        move = next((move for move in self._proposals(turn, attended) if turn.allows(move.action)), None)
        self.wakes[ctx.code] = turn.wake
        return move

    def _proposals(self, turn: Turn, attended: bool) -> Iterator[Move]:
        ctx, trains = turn.ctx, self.trains[turn.ctx.code]
        started = self._note_starts(turn)
        if ctx.station.yard:
            if self.pace.track is not None:
                if not attended:
                    yield from (Move(action, "field") for action in tidying.strays(ctx, trains))
                yield from (Move(action, "field") for action in trains.moves(turn, self.pace.track))
            if not attended:
                yield from map(Move, gatemen.advice(ctx))
            yield from (Move(action, "field" if attended else "staff") for action in gatemen.closings(ctx))
        if not attended:
            yield from map(Move, master.work(turn, trains, started))
            yield from map(Move, tidying.chores(ctx, trains))
            yield from map(Move, gatemen.back_to_normal(ctx))

    def _note_starts(self, turn: Turn) -> set[Call]:
        started = self._started[turn.ctx.code]
        started.intersection_update(turn.calls)
        for call in turn.calls:
            if call.goes_to and not call.comes_from:
                train, at = section(turn.ctx.state, call.goes_to).last.get("going", ("", call.at))
                if train == call.train and at > call.at - master.GIVEN_UP:
                    started.add(call)
        return started
