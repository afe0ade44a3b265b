import html
import re
from urllib.parse import parse_qs, urlsplit

import pytest
from django.urls import reverse

from operations import practice
from operations.models.practice import Practice

HX = {"HX-Request": "true"}


class Trainee:
    """A station master at the practice desk, through its pages."""

    def __init__(self, client, code, exercise):
        self.client = client
        self.url = client.post(reverse("practice-start", args=[code]), {"exercise": exercise}).url
        self.pk = int(self.url.split("/")[2])

    @property
    def run(self):
        return Practice.objects.get(pk=self.pk)

    @property
    def session(self):
        return practice.session_of(self.run)

    @property
    def faults(self):
        return [(fault.kind, str(fault.step), fault.rule) for fault in practice.record_of(self.run).faults]

    def press(self, control, **more):
        return self.client.post(f"{self.url}control/", {"control": control, **more}, headers=HX)

    def do(self, action, **fields):
        return self.client.post(f"{self.url}do/{action}/", fields, headers=HX)

    def follow_a_hint(self):
        """Ask for a hint, open the form that it offers, tick what is to be ticked and send it."""
        self.press("hint")
        link = html.unescape(re.search(r'id="hinted">.*?hx-get="([^"]+)"', self.client.get(self.url).text, re.S)[1])
        ticks = re.findall(r'name="confirmed" value="([^"]+)"', self.client.get(link, headers=HX).text)
        reply = self.client.post(urlsplit(link).path, parse_qs(urlsplit(link).query) | {"confirmed": ticks}, headers=HX)
        assert reply.status_code == 200, reply.text

    def play_out(self):
        for _turn in range(60):
            if self.run.ended_at:
                return
            self.press("skip") if self.session.record.wait_ends else self.follow_a_hint()


@pytest.fixture
def trainee(railway, signed_in):
    def begin(code, exercise=""):
        line = railway(code)
        made = Trainee(signed_in(line.accounts[f"sm2.{code.lower()}"]), code, exercise)
        made.line = line
        return made

    return begin
