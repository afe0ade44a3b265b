"""Keeping practice runs in the database. This writes the practice table and no other."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from django.db import transaction

from operations import clock
from operations.drills.script import START
from operations.models.practice import Practice
from operations.rules.state import State, adapter
from operations.training.exercises import Exercise
from operations.training.free import FreePractice
from operations.training.lesson import Lesson
from operations.training.record import Record
from operations.training.session import Session
from operations.training.staging import stage
from operations.training.world import World, open_world
from stations.files.reader import locate, parse_station, read_text
from stations.models import Station, User
from stations.roles import Person, Role

SPEEDS = (1, 5, 10, 30, 60)
#: The clock stops this many real seconds after the page was last heard from.
UNATTENDED = 10


def _trainee(user: User) -> Person:
    return replace(user.person, role=Role.SM)


def start(user: User, station: Station, exercise: Exercise | None, speed: int) -> Practice:
    """Begin an exercise, at the trainee's own station if it can be set there; or free practice. Any other run ends."""
    source, record = station.revisions.latest("number").source, Record()
    if exercise:
        if (beats := stage(exercise.name, source)) is None:
            source = read_text(locate(exercise.drill.stations[0]))
            beats = stage(exercise.name, source)
        if beats is None:
            raise RuntimeError(f"the drill {exercise.script} does not hold")
        home = parse_station(source)
        cites_its_own = exercise.topic and home.code != exercise.drill.stations[0]
        record = Record(beats, home.cite(exercise.topic) if cites_its_own else exercise.drill.rule)
    secret = secrets.token_hex(16)
    world = open_world(
        parse_station(source), _trainee(user), secret.encode(), exercise.drill.starts if exercise else START
    )
    session = (Lesson if exercise else FreePractice)(world, record)
    session.run_until(world.now)
    for unfinished in Practice.objects.filter(user=user, ended_at=None).values_list("pk", flat=True):
        with suppress(Ended), attended(unfinished) as (earlier, left):
            end(earlier, left)
    run = Practice(user=user, station=station, source=source, set_at=world.home.name, secret=secret, speed=speed)
    run.exercise, run.started_at = exercise.name if exercise else "", clock.now()
    _save(run, session)
    return run


def record_of(run: Practice) -> Record:
    record: Record = adapter(Record).validate_python(run.record)
    return record


def session_of(run: Practice) -> Session:
    states = {code: State.from_json(text) for code, text in run.states.items()}
    world = World(parse_station(run.source), _trainee(run.user), run.secret.encode(), run.now, states, run.pk)
    return (Lesson if run.exercise else FreePractice)(world, record_of(run))


class Ended(Exception):
    """The run is over, and only its debrief is left."""


@contextmanager
def attended(pk: int) -> Iterator[tuple[Practice, Session]]:
    """A run under its lock, brought up to the present. What is done to it is kept. Raises Ended."""
    with transaction.atomic():
        run = Practice.objects.select_for_update().get(pk=pk)
        if run.ended_at:
            raise Ended
        session = session_of(run)
        before, held = dict(session.world.states), (run.speed, run.once)
        idle = max(0, (clock.now() - run.saved_at).total_seconds())
        session.elapse(min(idle, UNATTENDED), run.speed)
        now = session.world.now
        yield run, session
        if session.over and not run.ended_at:
            end(run, session)
        changed = session.world.states != before or session.record != record_of(run) or held != (run.speed, run.once)
        run.version += changed
        if changed or run.ended_at or idle > UNATTENDED / 3 or session.world.now != now:
            _save(run, session)


def end(run: Practice, session: Session) -> None:
    run.completed, run.ended_at = session.over, clock.now()
    session.finish()


def _save(run: Practice, session: Session) -> None:
    world, record = session.world, session.record
    run.now, run.saved_at = world.now, clock.now()
    run.record = adapter(Record).dump_python(record, mode="json")
    run.faults, run.hints = len(record.faults), len(record.hinted)
    run.states = {} if run.ended_at else {code: state.to_json() for code, state in world.states.items()}
    run.source = "" if run.ended_at else run.source
    run.save()
