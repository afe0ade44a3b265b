"""A railway whose findings can be read, and the working that the tests share."""

from datetime import timedelta

import pytest

from operations.audit.findings import find, findings_at
from operations.drills.script import START
from operations.rules.duty import Duty
from stations.models import Station, User
from stations.roles import Role


class Inspected:
    def __init__(self, line, with_token):
        self.line, self.do, self.wait = line, line.do, line.wait
        self.inspector = line.user("inspector")
        self.device = with_token(
            User.objects.create(username="logger.bghu", name="Logger", role=Role.DEVICE, station_id="BGHU")
        )

    @property
    def now(self):
        return self.line.clock.time

    def findings(self, kind=None, code="BGHU"):
        """Oldest first. Each must be found again by its key alone."""
        station = Station.objects.get(pk=code)
        found = findings_at(station, START.date() - timedelta(days=1), self.now.date() + timedelta(days=1))
        assert [find(station, each.key) for each in found] == found
        assert len({each.key for each in found}) == len(found)
        return [each for each in reversed(found) if kind in (None, each.kind)]

    def run_train(self, train="58501", start="BGHU", end="CMDP"):
        """The entries at the starting station, by step."""
        self.do(start, "ask-line-clear", train=train, to=end)
        steps = {"granted": self.do(end, "grant-line-clear", train=train)}
        steps["left"] = self.do(start, "train-left", train=train)
        self.wait(720)
        steps["arrived"] = self.do(end, "train-arrived", train=train)
        self.do(end, "close-section", train=train)
        return {step: next(e for e in entries if e.station_id == start) for step, entries in steps.items()}

    def change_shift(self, code="BGHU", **counters):
        holder = self.line.probe(code).ctx.state[Duty].holder.username
        reliever = f"{'sm' if holder.startswith('sm2') else 'sm2'}.{code.lower()}"
        self.do(code, "hand-over", to=reliever)
        self.do(code, "take-over", by=reliever, counters={k.replace("_", "-"): v for k, v in counters.items()})

    def release_route(self, reason="Change of line"):
        self.do("BGHU", "set-route", signal="S2", line="1", overlap="isolated")
        self.do("BGHU", "cancel-signal", signal="S2")
        self.do("BGHU", "release-route", signal="S2", reason=reason)
        self.wait(120)

    def give_key(self):
        fields = {"key": "relay-room", "to": "ESM", "reason": "Maintenance", "interferes": False}
        self.do("BGHU", "give-key", cosigned_by="esm.bghu", **fields)

    def return_key(self):
        self.do("BGHU", "return-key", cosigned_by="esm.bghu", key="relay-room")

    def event(self, kind, name="", active=True, ago=0):
        return {"at": (self.now - timedelta(seconds=ago)).isoformat(), "kind": kind, "name": name, "active": active}

    def send(self, *events):
        answer = self.device.post("/api/v1/stations/BGHU/logger/events/", {"events": events}, "application/json")
        assert answer.status_code == 200, answer.content
        return answer.json()["outcomes"]

    def log(self, *args, **kwargs):
        return self.send(self.event(*args, **kwargs))[0]

    def logger_starts(self):
        self.send(*(self.event(kind, active=False) for kind in ("relay-room", "route-release", "crank-handle")))

    def watched_for(self, minutes):
        """Time passes while the logger sends its heartbeats."""
        self.wait(minutes * 60)
        self.send(*(self.event("heartbeat", ago=ago * 60) for ago in range(0, minutes, 10)))


@pytest.fixture
def bghu(railway, with_token):
    return Inspected(railway("BGHU", "CMDP"), with_token)
