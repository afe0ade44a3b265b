"""A railway to practise on: one station and its neighbours, with their own states, clock and secret."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import cached_property

from operations.rules.abnormal.identification import IssueIdentificationSheets
from operations.rules.actions import Action
from operations.rules.context import Context, Place, Recorded, Setting
from operations.rules.duty import StartDuty
from operations.rules.engine import Decision, decide, expire
from operations.rules.handover.fitness import RecordCompetency, SignAssurance
from operations.rules.revisions import InForce
from operations.rules.state import State
from operations.rules.station_books.fog import ReceiveDetonators, prescribed_stock
from operations.rules.timers import Timer, Timers
from stations.files.schema import Neighbour, StationFile, opposite
from stations.roles import POSTS, Person, Role


@dataclass(frozen=True, slots=True)
class PracticeSetting(Setting):
    """Marks a context as practice, so that whatever is built from it leads back to the same run."""

    run: int = 0
    #: The trains that the trainee may have to name.
    trains: tuple[str, ...] = ()


def holder_of(role: Role) -> Person:
    """The imaginary holder of a post."""
    return Person(f"practice.{role}", POSTS[role].english, role)


def far_station(home: StationFile, plan: Neighbour) -> StationFile:
    """A neighbour as the station's own file describes it: one section and no yard."""
    back = plan.model_dump() | {
        "code": home.code,
        "name": home.name,
        "direction": opposite(plan.direction),
        "km": plan.km and plan.km[::-1],
        "distance_km": plan.distance_back_km or plan.distance_km,
        "distance_back_km": plan.distance_km if plan.distance_back_km else None,
        "notice_station": None,
    }
    return StationFile.model_validate({"code": plan.code, "name": plan.name, "neighbours": [back]})


@dataclass
class World:
    home: StationFile
    trainee: Person
    secret: bytes
    now: datetime
    states: dict[str, State] = field(default_factory=dict)
    run: int = 0

    @cached_property
    def files(self) -> Mapping[str, StationFile]:
        return {self.home.code: self.home} | {plan.code: far_station(self.home, plan) for plan in self.home.neighbours}

    def copy(self) -> "World":
        other = replace(self, states=dict(self.states))
        vars(other)["files"] = self.files
        return other

    def master(self, code: str) -> Person:
        return self.trainee if code == self.home.code else holder_of(Role.SM)

    def context(self, code: str = "", trains: tuple[str, ...] = ()) -> Context:
        """A station as its station master sees it, by default the trainee's."""
        code = code or self.home.code
        master = self.master(code)
        setting = PracticeSetting(
            actor=master,
            neighbours={other: Place(self.files[other], self.states[other]) for other in self.files[code].sections},
            secret=self.secret,
            staff=lambda: {master.username: master},
            run=self.run,
            trains=trains,
        )
        return Context(self.files[code], self.states[code], self.now, setting)

    def do(self, code: str, action: Action, by: Role | None = None) -> list[Recorded]:
        """Take an action as the station master, or as the holder of a post. A second signature is always at hand."""
        ctx = self.context(code)
        setting = replace(ctx.setting, actor=holder_of(by)) if by else ctx.setting
        if action.COSIGNED_BY and action.needs_cosigner(ctx):
            setting = replace(setting, cosigner=holder_of(min(action.COSIGNED_BY)))
        return self._keep(decide(ctx.station, ctx.state, action, self.now, setting))

    def next_timer(self) -> tuple[Timer, str] | None:
        running = ((timer, code) for code, state in self.states.items() for timer in state[Timers].running.values())
        return min(running, key=lambda each: (each[0].due, each[1], each[0].key), default=None)

    def pass_time(self, until: datetime) -> None:
        while (first := self.next_timer()) and first[0].due <= until:
            self.now = max(self.now, first[0].due)
            ctx = self.context(first[1])
            self._keep(expire(ctx.station, ctx.state, first[0].key, self.now, replace(ctx.setting, actor=None)))
        self.now = max(self.now, until)

    def _keep(self, decision: Decision) -> list[Recorded]:
        self.states.update(decision.states)
        return decision.recorded


def open_world(home: StationFile, trainee: Person, secret: bytes, now: datetime) -> World:
    """Every station as a drill finds it: at rest, with its sheets issued and a fit station master on duty."""
    world = World(home, trainee, secret, now)
    world.states = dict.fromkeys(world.files, State().put(InForce(1, "practice", now)))
    until = (now + timedelta(days=1000)).date()
    for code, file in world.files.items():
        if (sheets := IssueIdentificationSheets()).short(world.context(code)):
            world.do(code, sheets, Role.OFFICER)
        if quantity := prescribed_stock(file):
            world.do(code, ReceiveDetonators(quantity=quantity, particulars="Opening stock"), Role.IN_CHARGE)
        certificate = RecordCompetency(holder=world.master(code).username, number="Practice", valid_until=until)
        world.do(code, certificate, Role.INSPECTOR)
        world.do(code, SignAssurance())
        world.do(code, StartDuty())
    return world
