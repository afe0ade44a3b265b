"""What free practice and an exercise share: the trainee's steps, and what goes into the debrief."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from operations.rules.actions import Action
from operations.rules.context import Context, IrregularityRaised
from operations.rules.events import Event
from operations.rules.refusals import Refused
from operations.training.record import Fault, Record, Words
from operations.training.telling import named
from operations.training.world import World
from stations.words import _

#: With nothing to wait for, skipping ahead lets this much time pass.
SKIP = timedelta(minutes=1)


@dataclass
class Session:
    world: World
    record: Record

    @property
    def over(self) -> bool:
        return False

    @property
    def trains(self) -> tuple[str, ...]:
        return ()

    def context(self) -> Context:
        return self.world.context(trains=self.trains)

    def pace(self, speed: int) -> int:
        """How many seconds of practice pass in a real one, given the speed that was chosen."""
        return speed

    def run_until(self, until: datetime) -> None:
        """Let time pass, and play everybody else."""
        raise NotImplementedError

    def elapse(self, seconds: float, speed: int) -> None:
        self.run_until(self.world.now + timedelta(seconds=seconds * self.pace(speed)))

    def skip_ahead(self) -> None:
        self.run_until(self.world.now + SKIP)

    def finish(self) -> None:
        """Complete the debrief."""

    def take(self, action: Action) -> list[Event]:
        """The trainee's step, and its events at their station. A refusal is noted, and raised."""
        world, before = self.world, self.context()
        step = named(action.NAME, dict(action))
        try:
            recorded = world.do(world.home.code, action)
        except Refused as error:
            for each in error.refusals:
                self.record.fault(Fault(world.now, "refused", Words.of(step), Words.of(each.message), each.rule))
            raise
        events = [each.event for each in recorded if each.station.code == world.home.code]
        for event in events:
            if isinstance(event, IrregularityRaised):
                why = Words.of(_("{text}", text=event.message))
                self.record.fault(Fault(world.now, "irregular", Words.of(step), why, event.rule))
        self.record.taken += 1
        self.record.tell(world.now, step, own=True)
        self.credit(before, action)
        self.run_until(world.now)
        return events

    def credit(self, before: Context, action: Action) -> None:
        """Note a step that the rules have taken."""
