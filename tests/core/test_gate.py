"""Signing in, and the gate's default."""

import pytest
from django.http import HttpResponse
from django.test import Client
from django.urls import path

from stations.gate import Right, may, stations_for

urlpatterns = [path("unguarded/", lambda request: HttpResponse("secret"))]


def test_a_view_that_names_no_right_is_refused(railway, signed_in, settings):
    client = signed_in(railway("CMDP").accounts["admin"])
    settings.ROOT_URLCONF = __name__
    assert client.get("/unguarded/").status_code == 403


def test_reviewers_read_their_own_division_and_staff_their_own_station(railway):
    line = railway("CMDP", "SLV")
    officer, here, elsewhere = line.accounts["officer"], line.stations["CMDP"], line.stations["SLV"]
    officer.divisions.set([here.division])
    for user in (officer, line.accounts["sm2.cmdp"]):
        assert (may(user, Right.READ, here), may(user, Right.READ, elsewhere)) == (True, False)
        assert list(stations_for(user, Right.READ)) == [here]
    assert not may(line.accounts["admin"], Right.READ, here)


@pytest.mark.parametrize(("failures", "status"), [(4, 302), (5, 429)])
def test_sign_in_attempts_are_throttled(railway, failures, status):
    user = railway("CMDP").accounts["sm.cmdp"]
    user.set_password("right password")
    user.save()
    for attempt in range(failures):
        Client().post("/sign-in/", {"username": "SM.cmdp" if attempt % 2 else "sm.cmdp", "password": "wrong"})
    assert Client().post("/sign-in/", {"username": "sm.cmdp", "password": "right password"}).status_code == status
