"""The exercises. Each is a drill, seen from one of its stations."""

from dataclasses import dataclass
from functools import cached_property

from operations.drills.script import SCRIPTS, Drill, read_drill
from stations.words import Text, _


@dataclass(frozen=True)
class Exercise:
    #: Stored with every attempt, so never changed.
    name: str
    #: The drill's file. The trainee takes the place of its first station.
    script: str
    title: Text
    briefing: Text
    #: The topic under which a station file cites its own rule. With none, the drill's rule holds everywhere.
    topic: str = ""
    #: Whether it means the same on single and double line.
    any_line: bool = False

    @cached_property
    def drill(self) -> Drill:
        return read_drill(SCRIPTS / f"{self.script}.yaml")


_ALL = (
    Exercise(
        "first-train",
        "02-single-line",
        _("A train on a single line"),
        _("Accept a train, see it in and close the section. Then get line clear for one going the other way."),
        "line-clear",
    ),
    Exercise(
        "crossing",
        "training/crossing",
        _("A crossing"),
        _("Two trains are to cross here. Receive them together, with routes and overlaps that keep them apart."),
        "simultaneous-movements",
    ),
    Exercise(
        "failed-point",
        "training/failed-point",
        _("A failed point and the crank handle"),
        _("A point fails with a train to receive. Set it by hand, secure the route, and have the point put right."),
        "crank-handle",
        any_line=True,
    ),
    Exercise(
        "calling-on",
        "interlocking/calling-on",
        _("Calling-on"),
        _("A train must be received on a line that holds a stabled load, so the home signal cannot be taken off."),
        "calling-on",
        any_line=True,
    ),
    Exercise(
        "route-release",
        "03-route-release",
        _("An emergency route release"),
        _("You take a home signal off, and then the line has to be changed. Free the route and its points."),
        "route-release",
    ),
    Exercise(
        "axle-counter",
        "keys/axle-counter",
        _("An axle counter reset"),
        _("The section still shows occupied after a train. Make sure that it is clear, reset it, and prove it."),
        "axle-counter",
        any_line=True,
    ),
    Exercise(
        "single-line-working",
        "abnormal/one-line",
        _("Single line working on a double line"),
        _("One line is obstructed. Work trains both ways over the other, and go back to normal once it is certified."),
    ),
    Exercise(
        "single-line-no-communication",
        "abnormal/one-line-no-communication",
        _("Single line working with no communication"),
        _("One line of a double line is obstructed and the other end cannot be reached. Open the line that is left."),
    ),
    Exercise(
        "interruption-double",
        "abnormal/double-restoration",
        _("Total interruption on a double line"),
        _("Every means of communication fails. Keep trains moving, and account for all of them when it comes back."),
    ),
    Exercise(
        "interruption-single",
        "06-total-failure-single",
        _("Total interruption on a single line"),
        _("Every means of communication fails with a train waiting. Open communication and get it away."),
    ),
    Exercise(
        "relief",
        "abnormal/obstruction-relief",
        _("Relief into an obstructed section"),
        _("A train that you sent is disabled in the section. Send an engine to fetch it, then resume normal working."),
    ),
    Exercise(
        "instrument-failure",
        "abnormal/partial-ticket",
        _("Failure of the block instrument"),
        _("The block instrument fails but the telephone works. Get line clear, and send the train on paper."),
    ),
)
EXERCISES = {exercise.name: exercise for exercise in _ALL}
