"""Findings are computed from the record each time. Only their closing is stored."""

import re
from collections.abc import Iterable
from datetime import date, datetime, timedelta

from operations import clock
from operations.audit.findings.base import CHECKS, KINDS, Finding, Scope
from operations.models.logger import LoggerEvent
from registers.books.inspection import Closure
from registers.lines import day_start
from registers.models import Entry
from stations.discovery import import_all
from stations.models import Station

__all__ = ["KINDS", "Finding", "find", "findings_at", "with_closures"]

_BATCH = 500
_KEY = re.compile(r"([a-z-]+)\.([0-9]{1,15})(?:\.[0-9]{1,5})?")


def with_closures(station: Station, found: Iterable[Finding]) -> list[Finding]:
    """The findings, newest first, each with its closure if it has one."""
    findings = sorted(found, key=lambda finding: (finding.at, finding.entries[:1], finding.key), reverse=True)
    closures = Closure.objects.filter(station=station, follows=False).select_related("entry").defer("entry__events")
    for start in range(0, len(findings), _BATCH):
        batch = findings[start : start + _BATCH]
        by_key = {closure.thread: closure for closure in closures.filter(thread__in=[each.key for each in batch])}
        for finding in batch:
            finding.closure = by_key.get(finding.key)
    return findings


def findings_at(station: Station, since: date, until: date, only: str = "") -> list[Finding]:
    """A station's findings over whole days in IST: of every check, or of the one named."""
    scope = Scope(station, day_start(since), day_start(until) + timedelta(days=1), clock.now())
    checks = [CHECKS[only]] if only else dict.fromkeys(CHECKS.values())
    return with_closures(station, (finding for check in checks for finding in check(scope)))


def _moments(station: Station, name: str, number: int) -> Iterable[datetime]:
    if name == "not-entered":
        return LoggerEvent.objects.filter(station=station, pk=number).values_list("at", flat=True)
    return set(Entry.objects.filter(station=station, seq=number).values_list("at", "entered_at").first() or ())


def find(station: Station, key: str) -> Finding | None:
    """The finding with this key, if the record gives it. Only the moment that the key points to is checked."""
    if not (match := _KEY.fullmatch(key)) or match[1] not in CHECKS:
        return None
    for moment in _moments(station, match[1], int(match[2])):
        scope = Scope(station, moment, moment + timedelta(microseconds=1), clock.now())
        if found := [finding for finding in CHECKS[match[1]](scope) if finding.key == key]:
            return with_closures(station, found[:1])[0]
    return None


import_all(__name__)
