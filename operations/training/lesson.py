"""An exercise under way: the trainee takes one station's steps, and the rest of the drill is played around them."""

from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from operations.rules.actions import Action
from operations.rules.context import Context
from operations.rules.engine import understood, why_not
from operations.rules.interlocking.signals import SetRoute
from operations.rules.refusals import Malformed, Refusal, Refused
from operations.training.record import Fault, Words
from operations.training.session import Session
from operations.training.staging import Beat
from operations.training.telling import PARTICULARS, cue, named, news
from stations.words import _, fold

#: What gatemen and trains do at the trainee's own station.
_PLAYED = ("gate-closed", "train-at-signal", "track-changed")
#: The topic under which a station file cites its own rule for a step.
_TOPICS = {
    "ask-line-clear": "line-clear",
    "grant-line-clear": "line-clear",
    "block-line": "line-block",
    "move-point": "point-operation",
}


def _particulars(ctx: Context, action: Action) -> dict[str, Any]:
    action = understood(ctx, action)
    with suppress(Malformed, Refused):
        action = action.completed(ctx)
    fields = dict(action)
    if isinstance(action, SetRoute) and action.route:
        fields |= {"line": action.chosen(ctx).line, "overlap": action.chosen(ctx).overlap}
    elif action.NAME == "train-arrived":
        # It comes in wherever the trainee has signalled it.
        del fields["line"]
    names = (*PARTICULARS, "position", "complete", "orders")
    return {name: fold(str(fields[name])) for name in names if fields.get(name) is not None}


class Lesson(Session):
    @property
    def pending(self) -> list[int]:
        return [index for index in range(len(self.record.beats)) if index not in self.record.done]

    @property
    def over(self) -> bool:
        return not self.pending

    @property
    def trains(self) -> tuple[str, ...]:
        beats = (self.record.beats[index] for index in self.pending)
        return tuple(dict.fromkeys(beat.fields["train"] for beat in beats if "train" in beat.fields))

    def is_own(self, beat: Beat) -> bool:
        return beat.at == self.world.home.code and beat.do not in _PLAYED

    @property
    def current(self) -> Beat | None:
        """The step that everything waits for. None during a wait, and at the end."""
        beat = next((self.record.beats[index] for index in self.pending), None)
        if beat and beat.do == "train-arrived" and "line" in beat.fields and self.against(beat):
            return replace(beat, fields={name: value for name, value in beat.fields.items() if name != "line"})
        return beat if beat and beat.do else None

    @property
    def progress(self) -> tuple[int, int]:
        """How many of the trainee's steps are behind, and how many there are."""
        own = {index for index, beat in enumerate(self.record.beats) if self.is_own(beat)}
        return len(own.intersection(self.record.done)), len(own)

    def against(self, beat: Beat) -> list[Refusal]:
        try:
            return why_not(self.world.context(beat.at), beat.action)
        except Malformed as error:
            return [Refusal("malformed", "", _("{text}", text=problem)) for problem in error.problems.values()]

    def rule_for(self, beat: Beat) -> str:
        return self.world.home.cite(_TOPICS.get(beat.do, "")) or self.record.rule

    def pace(self, speed: int) -> int:
        """The clock is fast during a wait, and true while the trainee thinks."""
        return speed if self.record.wait_ends else 1

    def elapse(self, seconds: float, speed: int) -> None:
        until = self.world.now + timedelta(seconds=seconds * self.pace(speed))
        self.run_until(min(until, self.record.wait_ends or until))

    def skip_ahead(self) -> None:
        if self.record.wait_ends:
            self.run_until(self.record.wait_ends)
        else:
            super().skip_ahead()

    def run_until(self, until: datetime) -> None:
        self.world.pass_time(until)
        for index in self.pending:
            beat = self.record.beats[index]
            if self.is_own(beat) or not (self._play(beat) if beat.do else self._waited(index, beat)):
                return
            self.record.done.append(index)

    def _waited(self, index: int, beat: Beat) -> bool:
        """A wait is also over once the step that it leads to has been taken."""
        ends = self.record.wait_ends or self.world.now + timedelta(seconds=beat.wait)
        over = ends <= self.world.now or index + 1 in self.record.done
        self.record.wait_ends = None if over else ends
        return over

    def _play(self, beat: Beat) -> bool:
        if self.against(beat):
            return False
        self.world.do(beat.at, beat.action)
        self.record.tell(self.world.now, news(self.world, beat))
        return True

    def credit(self, before: Context, action: Action) -> None:
        """The rules have allowed it, so it counts wherever it stands in the drill. Any other lawful step is free."""
        taken, waiting = _particulars(before, action), False
        for index in self.pending:
            beat = self.record.beats[index]
            waiting |= not beat.do
            if beat.at != before.code or beat.do != action.NAME:
                continue
            given = {*beat.fields, "complete"}
            wanted = {name: value for name, value in _particulars(before, beat.action).items() if name in given}
            if all(taken.get(name, value) == value for name, value in wanted.items()):
                self.record.done.append(index)
                if waiting and beat.do == "train-arrived":
                    step, why = named(beat.do, beat.fields), _("It was entered before the train had come in.")
                    self.record.fault(Fault(self.world.now, "irregular", Words.of(step), Words.of(why), ""))
                return

    def ask_hint(self) -> None:
        if self.current and self.pending[0] not in self.record.hinted:
            self.record.hinted.append(self.pending[0])

    def pass_over(self) -> None:
        """Give the current step up. It is taken for the trainee if the rules allow, so that the rest can follow."""
        if beat := self.current:
            self._miss(beat)
            if not self.against(beat):
                self.world.do(beat.at, beat.action)
            self.record.done.append(self.pending[0])
            self.run_until(self.world.now)

    def finish(self) -> None:
        for index in self.pending:
            self._miss(self.record.beats[index])

    def _miss(self, beat: Beat) -> None:
        if self.is_own(beat):
            step, why = named(beat.do, beat.fields), cue(self.world, beat)
            self.record.fault(Fault(self.world.now, "missed", Words.of(step), Words.of(why), self.rule_for(beat)))
