"""Station masters and their screens, each on a thread."""

import itertools
import json
import random
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial

import httpx

from benchmarks.faults.checks import RING, YARD, Attempt

#: A desk that hears nothing for this long connects again, as static/js/live.js does.
SILENCE_SECONDS = 4.5
CSRF = "f" * 32


class Abandoned(Exception):
    """The run is over."""


class Traffic:
    def __init__(self, url: str, keys: dict[str, dict[str, str]], seed: int) -> None:
        self.keys, self.seed = keys, seed
        limits = httpx.Limits(max_keepalive_connections=0)
        self.http = httpx.Client(base_url=url, timeout=30, trust_env=False, limits=limits)
        self.attempts: list[Attempt] = []
        #: The latest entry that each station's stream has announced.
        self.shown = dict.fromkeys(keys, 0)
        #: When each driver last sent a request that was then settled.
        self.progress: dict[str, float] = {}
        self.timer_started = threading.Event()
        self.finishing, self.over = threading.Event(), threading.Event()
        self.numbers = itertools.count(10_000)
        sections = list(zip(RING, [*RING[1:], RING[0]], strict=True))
        jobs = {f"{a}-{b}": partial(self.train, a, b) for ends in sections for a, b in (ends, ends[::-1])}
        jobs |= {"release": self.release, "diary": partial(self.diary, False), "desk": partial(self.diary, True)}
        self.drivers = [threading.Thread(target=self.drive, args=[job], name=n, daemon=True) for n, job in jobs.items()]
        self.screens = [threading.Thread(target=self.watch, args=[code], daemon=True) for code in keys]

    def start(self) -> None:
        for thread in (*self.drivers, *self.screens):
            thread.start()

    def moving_since(self, moment: float) -> bool:
        return all(self.progress.get(driver.name, 0) > moment for driver in self.drivers)

    def drive(self, job: Callable[[random.Random], None]) -> None:
        chance = random.Random(f"{self.seed} {threading.current_thread().name}")
        with suppress(Abandoned):
            while not self.finishing.wait(chance.uniform(0.05, 0.4)):
                job(chance)

    def train(self, rear: str, advance: str, chance: random.Random) -> None:
        """Both ends of each single line want it, so about half the requests for line clear are refused."""
        train = str(next(self.numbers))
        if self.send(chance, rear, "ask-line-clear", train=train, to=advance):
            self.send(chance, advance, "grant-line-clear", train=train)
            self.send(chance, rear, "train-left", train=train)
            self.send(chance, advance, "train-arrived", train=train)
            self.send(chance, advance, "close-section", train=train)

    def release(self, chance: random.Random) -> None:
        """Trying a point of the locked route again and again also tries to hurry its timer."""
        if self.send(chance, YARD, "move-point", point="32", position="reverse"):
            self.send(chance, YARD, "set-route", signal="S2", line="2")
            self.send(chance, YARD, "cancel-signal", signal="S2")
            self.send(chance, YARD, "release-route", signal="S2", reason="Fault run")
            self.timer_started.set()

    def diary(self, by_form: bool, chance: random.Random) -> None:
        """A note that is plainly not made is given up, so that the journal shows whether that answer was true."""
        code, key = chance.choice(RING), f"note-{next(self.numbers)}."
        fields = {"text": f"{key} {chance.randbytes(700).hex()}"}
        if not self.attempt(code, "write-diary", key, fields, by_form).not_made:
            self.insist(code, "write-diary", key, fields, by_form)

    def send(self, chance: random.Random, code: str, action: str, /, **fields: str) -> bool:
        key = f"key-{next(self.numbers)}"
        if chance.random() < 0.1:
            self.attempt(code, action, key, fields, False)  # As if its answer were lost on the way.
        return self.insist(code, action, key, fields, False).acknowledged

    def insist(self, code: str, action: str, key: str, fields: dict[str, str], by_form: bool) -> Attempt:
        while not (attempt := self.attempt(code, action, key, fields, by_form)).settled:
            if self.over.wait(0.3):
                raise Abandoned
        self.progress[threading.current_thread().name] = attempt.sent
        return attempt

    def attempt(self, code: str, action: str, key: str, fields: dict[str, str], by_form: bool) -> Attempt:
        sent, status, body = time.monotonic(), 0, ""
        with suppress(httpx.TransportError):
            if by_form:
                headers = {**self.signed_in(code), "X-CSRFToken": CSRF, "HX-Request": "true"}
                answer = self.http.post(f"/stations/{code}/do/{action}/", data=fields | {"_once": key}, headers=headers)
            else:
                headers = {"Authorization": f"Token {self.keys[code]['token']}", "Idempotency-Key": key}
                answer = self.http.post(f"/api/v1/stations/{code}/actions/{action}/", json=fields, headers=headers)
            status, body = answer.status_code, answer.text
        self.attempts.append(attempt := Attempt(key, action, sent, time.monotonic(), status, body, by_form))
        return attempt

    def signed_in(self, code: str) -> dict[str, str]:
        return {"Cookie": f"sessionid={self.keys[code]['session']}; csrftoken={CSRF}"}

    def watch(self, code: str) -> None:
        path, headers = f"/stations/{code}/stream/", self.signed_in(code)
        while not self.over.wait(0.5):
            with (
                suppress(httpx.TransportError),
                self.http.stream("GET", path, headers=headers, timeout=SILENCE_SECONDS) as stream,
            ):
                for line in stream.iter_lines():
                    if line.startswith("data: {"):
                        self.shown[code] = json.loads(line.removeprefix("data: "))[code] or 0
