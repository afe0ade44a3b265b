"""Every URL, as every role, from inside and outside the division, and signed out.

The URLs come from the resolver, so a new page is walked with no change here unless it has a new kind of argument.
"""

import re
from collections import Counter

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from registers.shelf import SHELF
from stations.gate import Right, right_of
from stations.models import Token, User
from stations.roles import Role

#: A value for each argument that a URL may take. ``<name of the URL>:<argument>`` overrides the general one.
SAMPLES = {
    "code": "BGHU",
    "neighbour": "CMDP",
    "name": "failures",
    "register": "failures",
    "act:name": "write-diary",
    "action": "write-diary",
    "counter:name": "route-release",
    "number": 1,
    "serial": 1,
    "slug": "t-409",
    "key": 1,
    "pk": 1,
}
#: Written out again here, so that a slip in the gate's own table is noticed.
ADMITTED = {
    Right.SIGNED_IN: "sm in-charge maintainer officer inspector administrator",
    Right.VIEW: "sm in-charge maintainer officer inspector",
    Right.ACT: "sm in-charge maintainer officer inspector device",
    Right.WORK: "sm in-charge",
    Right.READ: "sm in-charge officer inspector",
    Right.REVIEW: "officer inspector",
    Right.INSPECT: "inspector",
    Right.ADMINISTER: "administrator",
}
#: Pages that admit fewer than their right does. The walker is never the station master on duty.
NARROWER = {"import-cautions": "officer", "identification-sheet": "officer"}
PUBLIC = {"sign-in", "demo-role", "sign-out", "first-run", "health", "schema", "api-docs", "language"}
#: Said only in the registers of BGHU, which nobody outside its division may be shown.
PRIVATE = "Zebra on the track"
ARGUMENT = re.compile(r"<(?:\w+:)?(\w+)>")


def patterns(within=None, prefix=""):
    for each in get_resolver().url_patterns if within is None else within:
        if isinstance(each, URLResolver):
            yield from patterns(each.url_patterns, prefix + str(each.pattern))
        else:
            yield prefix + str(each.pattern), each


def sample_url(route, pattern):
    def sample(match):
        value = SAMPLES.get(f"{pattern.name}:{match[1]}", SAMPLES.get(match[1]))
        assert value is not None, f"{route} needs a sample for {match[1]} in SAMPLES"
        return str(value)

    return "/" + ARGUMENT.sub(sample, route)


def repeated(values):
    return [value for value, times in Counter(values).items() if times > 1]


def test_no_two_patterns_share_a_path_or_a_name():
    assert repeated(ARGUMENT.sub("<>", route) for route, _pattern in patterns()) == []
    assert repeated(pattern.name for _route, pattern in patterns() if pattern.name) == []


def test_no_pattern_is_hidden_by_an_earlier_one():
    for route, pattern in patterns():
        assert get_resolver().resolve(sample_url(route, pattern)).route == route


def test_every_view_names_a_right_and_only_these_are_public():
    assert [route for route, pattern in patterns() if right_of(pattern.callback) is None] == []
    assert {pattern.name for _route, pattern in patterns() if right_of(pattern.callback) is Right.PUBLIC} == PUBLIC


@pytest.fixture
def line(railway):
    """BGHU, with something in its registers, and SLV in another division."""
    line = railway("BGHU", "CMDP", "SLV")
    assert line.stations["BGHU"].division != line.stations["SLV"].division
    line.do("BGHU", "report-failure", gear="S2", reason="Blank")
    line.do("BGHU", "write-diary", text=PRIVATE)
    line.do("BGHU", "leave-remark", by="officer", register="failures", text=PRIVATE)
    line.do("BGHU", "train-left", train="58501", to="CMDP")
    return line


def client_of(role, station, signed_in):
    """A sign-in for the pages and a token for the API."""
    user = User.objects.create(username="walker", name="Walker", role=role)
    if role in (Role.OFFICER, Role.INSPECTOR):
        user.divisions.add(station.division)
    elif role != Role.ADMINISTRATOR:
        user.station = station
        user.save()
    client = signed_in(user)
    client.defaults["HTTP_AUTHORIZATION"] = f"Token {Token.issue(user)}"
    return client


def guarded():
    for route, pattern in patterns():
        if (right := right_of(pattern.callback)) is not Right.PUBLIC:
            yield sample_url(route, pattern), NARROWER.get(pattern.name, ADMITTED[right]).split(), "<str:code>" in route


@pytest.mark.parametrize("inside", [True, False], ids=["inside", "outside"])
@pytest.mark.parametrize("role", list(Role))
def test_each_role_reaches_its_own_pages_and_no_others(line, signed_in, role, inside):
    client = client_of(role, line.stations["BGHU" if inside else "SLV"], signed_in)
    wrong = []
    for url, roles, of_station in guarded():
        admitted = role in roles and (inside or not of_station or role == Role.ADMINISTRATOR)
        response = client.get(url, {"q": "Zebra"})
        if admitted:
            # A sample may name nothing, and some URLs take only a POST or need more than a path.
            right_answer = response.status_code in (200, 302, 400, 404, 405)
        else:
            right_answer = response.status_code == client.post(url).status_code == 403
        leaked = not (admitted and inside) and not response.streaming and PRIVATE in response.content.decode()
        if leaked or not right_answer:
            wrong.append((url, response.status_code, "leaked" * leaked))
    assert wrong == []


def test_nobody_signed_out_gets_past_the_sign_in(line):
    client = Client()
    assert client.post(reverse("demo-role"), {"role": "officer"}).status_code == 404
    for url, _roles, _of_station in guarded():
        for response in (client.get(url), client.post(url)):
            assert response.status_code == 401 or response.headers.get("Location", "").startswith("/sign-in/"), url


@pytest.mark.parametrize("role", [Role.OFFICER, Role.MAINTAINER])
def test_every_register_opens_for_its_readers_only(line, signed_in, role):
    client = client_of(role, line.stations["BGHU"], signed_in)
    for name, register in SHELF.items():
        url, status = f"/stations/BGHU/registers/{name}/", 200 if role in register.readers else 403
        assert [client.get(each).status_code for each in (url, f"/api/v1{url}")] == [status, status], name
