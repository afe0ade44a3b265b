"""The one path that every action takes, whoever sends it."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, timedelta
from functools import partial
from typing import Any, Self

from django.db import OperationalError, connection, transaction

from operations import checkpoints, clock, deadlines, live
from operations.entries import CHECKS, rows_for
from operations.models import Answer, Firing
from operations.rules.actions import Action
from operations.rules.duty import DutyTaken
from operations.rules.engine import Decision, decide, expire, why_not
from operations.rules.events import dump_events
from operations.rules.refusals import Malformed, Refusal, Refused, WrongPerson
from operations.rules.timers import Timers
from operations.snapshots import context_at, place_of, remember, setting_at, state_of
from operations.wake import wake_at
from registers import journal
from registers.models import Entry, Head
from registers.proof.seals import seal_handover
from registers.statements import insert, run
from stations.credentials import BadPin, check_pin
from stations.gate import Right, may
from stations.models import Station, User
from stations.models.network import station_file
from stations.roles import STATION_MASTERS, Person
from stations.words import _

MAX_KEY = 200
ANSWERS_KEPT = timedelta(days=7)


@dataclass(frozen=True)
class Cosignature:
    username: str
    pin: str = field(repr=False)

    @classmethod
    def taken_from(cls, fields: dict[str, Any]) -> Self | None:
        """Remove ``cosigned_by`` and ``pin`` from a request's fields, so that a PIN goes no further."""
        username, pin = (
            "".join(filter(str.isprintable, str(fields.pop(name, None) or ""))) for name in ("cosigned_by", "pin")
        )
        return cls(username[:100], pin[:100]) if username else None


class KeyReused(Exception):
    """An idempotency key came back with a different request."""


class OutcomeUnknown(OperationalError):
    """The connection to the database was lost during the commit, which may or may not have taken place."""


def perform(
    user: User | None,
    station: Station,
    action: Action,
    *,
    cosignature: Cosignature | None = None,
    key: str = "",
    seen: int | None = None,
) -> list[Entry]:
    """Take an action and return the entries written, this station's first.

    Raises Malformed, WrongPerson or Refused, and then the action has written nothing. A ``user`` of None is the
    system itself. A repeated ``key`` gets the first answer. ``seen`` is the station's latest entry as the sender
    last saw it: the action is refused if it has been overtaken since.
    """
    if user and not may(user, Right.ACT, station):
        raise WrongPerson(Refusal("wrong-station", "", _("You hold no post at this station.")))
    if len(key) > MAX_KEY or not key.isprintable():
        raise Malformed("Idempotency-Key", _("At most {limit} characters.", limit=MAX_KEY))
    cosigner = _cosigner(station, cosignature) if cosignature else None
    with locked(station) as heads:
        answer = _first_answer(user, key, station, action) if user and key else None
        if answer and answer.pk:
            return _repeat(answer)
        try:
            if seen not in (None, heads[station.code].seq) and _overtaken(station.code, action, seen, heads):
                raise Refused(Refusal("stale", "", _("Something was entered since you last saw the desk. Look again.")))
            settle_locked(station.code, heads)
            entries = _carry_out(user.person if user else None, cosigner, station, action, heads)
        except WrongPerson:
            raise
        except Refused as error:
            refused = error
        else:
            _keep(answer, entries=[entry.pk for entry in entries])
            return entries
        _keep(answer, refusals=[[r.code, r.rule, str(r.message)] for r in refused.refusals])
    raise refused


def settle(station: Station) -> list[Entry]:
    """Let the station's timers that have run out take effect. Safe to call at any time, any number of times."""
    with locked(station) as heads:
        return settle_locked(station.code, heads)


@contextmanager
def locked(station: Station, *others: str) -> Iterator[dict[str, Head]]:
    """A transaction that holds the heads of a station and its neighbours, taken in the order of their codes."""
    digest, committing = station.digest, False
    try:
        while not committing:
            with transaction.atomic():
                heads = journal.lock_heads({station.code, *station_file(digest).sections, *others})
                if heads[station.code].digest == digest:
                    yield heads
                    committing = True
                # Otherwise the station was revised meanwhile, and may have other neighbours.
                digest = heads[station.code].digest
    except OperationalError as error:
        if committing and connection.vendor == "postgresql":
            raise OutcomeUnknown(*error.args) from error
        raise


def settle_locked(code: str, heads: dict[str, Head]) -> list[Entry]:
    entries: list[Entry] = []
    while state_of(heads[code])[Timers].running and (deadline := deadlines.first_due(code)):
        now = clock.now()
        decision = expire(*place_of(heads[code]), deadline.key, now, setting_at(code, heads))
        if decision.recorded:
            Firing.objects.create(at=now, late_seconds=deadlines.lateness(deadline))
        else:
            deadline.delete()
        entries += write(journal.Act("timer", code, now, now), decision, heads)
    return entries


def _carry_out(
    actor: Person | None, cosigner: Person | None, station: Station, action: Action, heads: dict[str, Head]
) -> list[Entry]:
    code, now = station.code, clock.now()
    decision = decide(*place_of(heads[code]), action, now, setting_at(code, heads, actor, cosigner))
    for check in CHECKS.get(type(action), ()):
        check(station, action)
    at = action.happened_at.astimezone(UTC) if action.happened_at else now
    return write(journal.Act(action.NAME, code, at, now, actor, cosigner), decision, heads)


def write(act: journal.Act, decision: Decision, heads: dict[str, Head]) -> list[Entry]:
    """Store a decision under the locks that it was made under, and announce it once it is committed."""
    drafts, started = [], []
    for code in sorted(decision.states, key=lambda code: code != act.origin):
        head, state = heads[code], decision.states[code]
        recorded = [each for each in decision.recorded if each.station.code == code]
        rows = [row for each in recorded for row in rows_for(each)]
        drafts.append(journal.Draft(head, dump_events(each.event for each in recorded), rows, state.to_json()))
        started += deadlines.keep_in_step(code, state_of(head), state)
    entries = journal.append(act, drafts)
    checkpoints.keep(entries, heads)
    relieved = {each.station.code for each in decision.recorded if isinstance(each.event, DutyTaken)}
    for entry in entries:
        remember(heads[entry.station_id], decision.states[entry.station_id])
        if entry.station_id in relieved:
            seal_handover(entry)
    if started:
        transaction.on_commit(partial(wake_at, started), robust=True)
    transaction.on_commit(partial(live.announce, {entry.station_id: entry.seq for entry in entries}), robust=True)
    return entries


def _cosigner(station: Station, cosignature: Cosignature) -> Person:
    user = User.objects.filter(username=cosignature.username.strip().lower()).first()
    if not (user and may(user, Right.VIEW, station)):
        message = _("{name} holds no post at this station.", name=cosignature.username)
        raise WrongPerson(Refusal("unknown-cosigner", "", message))
    try:
        check_pin(user, cosignature.pin)
    except BadPin as bad:
        raise WrongPerson(Refusal(bad.code, "", bad.message)) from None
    return user.person


def _overtaken(code: str, action: Action, seen: int | None, heads: dict[str, Head]) -> bool:
    """Whether a press from an old page could do harm.

    It could if this desk has been worked since. What a neighbour, a timer or the data logger has written matters
    only to a fact that would now be an irregularity; a request is judged by the rules in any case.
    """
    worked = Entry.objects.filter(station_id=code, seq__gt=seen or 0, origin=code, actor_role__in=STATION_MASTERS)
    return worked.exists() or (action.IS_FACT and bool(why_not(context_at(code, heads), action)))


def _first_answer(user: User, key: str, station: Station, action: Action) -> Answer:
    """The answer already given under this key, or an unsaved one to fill in."""
    request = hashlib.sha256(f"{station.code} {action.NAME} {action.model_dump_json()}".encode()).hexdigest()
    known = run(f'SELECT id FROM {Answer._meta.db_table} WHERE user_id = %s AND "key" = %s', [user.pk, key])
    answer = Answer.objects.filter(pk=known[0][0]).first() if known else None
    if answer and answer.request != request:
        raise KeyReused
    return answer or Answer(user=user, key=key, request=request, given_at=clock.now())


def _keep(answer: Answer | None, **outcome: object) -> None:
    if answer:
        vars(answer).update(outcome)
        insert([answer])


def _repeat(answer: Answer) -> list[Entry]:
    if answer.refusals:
        raise Refused(*(Refusal(code, rule, _("{text}", text=text)) for code, rule, text in answer.refusals))
    return list(Entry.objects.filter(pk__in=answer.entries).order_by("pk"))


def forget_old_answers() -> None:
    Answer.objects.filter(given_at__lt=clock.now() - ANSWERS_KEPT).delete()
