import pytest
from django.test import Client

from registers.models import Entry
from stations.models import Token

ACTIONS = "/api/v1/stations/CMDP/actions"
ASK = {"train": "08551", "to": "bghu"}


@pytest.fixture
def line(railway):
    return railway("BGHU", "CMDP")


@pytest.fixture
def post(line, with_token):
    def send(action, body, user="sm.cmdp", **headers):
        return with_token(line.accounts[user]).post(f"{ACTIONS}/{action}/", body, "application/json", headers=headers)

    return send


def test_an_action_answers_with_its_entries_and_shows_in_the_state(line, post, with_token):
    response = post("ask-line-clear", ASK)
    own, other = response.json()["entries"]
    assert (response.status_code, own["station"], other["station"]) == (201, "CMDP", "BGHU")
    assert "line-clear-asked" in [event["kind"] for event in own["events"]]
    assert "events" not in other
    state = with_token(line.accounts["officer"]).get("/api/v1/stations/BGHU/state/").json()
    assert {"sections", "signals", "points", "keys", "timers", "alarms"} <= state.keys()
    assert [train["train"] for each in state["sections"] for train in each["trains"]] == ["08551"]


def test_a_refusal_is_a_problem_document_with_every_reason(post):
    post("ask-line-clear", ASK)
    response = post("ask-line-clear", {**ASK, "train": "58503"})
    assert (response.status_code, response["Content-Type"]) == (409, "application/problem+json")
    assert response.json()["reasons"] == [
        {"code": "line-clear-asked", "rule": "GR 8.01", "message": "Line clear has been asked for 08551."}
    ]


@pytest.mark.parametrize(
    ("body", "named"),
    [
        ({"to": "BGHU"}, "train"),
        ({"train": "1"}, "to"),
        ({**ASK, "to": "XYZ"}, "XYZ"),
        ({**ASK, "speed": 3}, "speed"),
        ({**ASK, "train": "1\x002"}, "train"),
        ({**ASK, "train": "9" * 25}, "24 characters"),
        ('{"train": "\\ud800", "to": "BGHU"}', "train"),
        ("[1]", "object"),
        ("{", "JSON"),
        ("[" * 50_000, "nested"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_malformed_request_names_its_fault(post, body, named):
    count, response = Entry.objects.count(), post("ask-line-clear", body)
    assert (response.status_code, Entry.objects.count()) == (400, count)
    assert named in response.json()["detail"]


@pytest.mark.parametrize("user", ["sm2.cmdp", "sm.bghu", "esm.cmdp", "officer", "admin"])
def test_the_wrong_person_is_forbidden(post, user):
    assert post("ask-line-clear", ASK, user).status_code == 403


def test_an_unknown_action_or_station_is_not_found(line, post, with_token):
    assert post("launch", {}).status_code == 404
    assert with_token(line.accounts["officer"]).get("/api/v1/stations/NOPE/state/").status_code == 404


def test_an_idempotency_key_repeats_the_answer(post):
    first, again = (post("ask-line-clear", ASK, **{"Idempotency-Key": "k"}) for _attempt in range(2))
    assert (again.status_code, again.json()) == (201, first.json())
    assert post("write-diary", {"text": "x"}, **{"Idempotency-Key": "k"}).status_code == 422


def test_a_token_is_stored_hashed_and_can_be_revoked(line):
    token = Token.issue(line.accounts["sm.cmdp"])
    client, url = Client(headers={"Authorization": f"Token {token}"}), "/api/v1/stations/CMDP/state/"
    assert token not in str(list(Token.objects.values()))
    assert client.get(url).status_code == 200
    Token.objects.get().revoke()
    Token.issue(line.accounts["sm.cmdp"])
    assert [client.get(url).status_code, Client().get(url).status_code] == [401, 401]


def test_a_sign_in_needs_its_csrf_token(line):
    client = Client(enforce_csrf_checks=True)
    client.force_login(line.accounts["sm.cmdp"], "django.contrib.auth.backends.ModelBackend")
    assert client.post(f"{ACTIONS}/ask-line-clear/", ASK, "application/json").status_code == 403


def test_a_register_pages_by_cursor_and_filters(line, with_token):
    for number in range(205):
        line.do("CMDP", "write-diary", text=f"Note {number}")
    client, url = with_token(line.accounts["inspector"]), "/api/v1/stations/CMDP/registers/diary/"
    first = client.get(url, {"search": "note "}).json()
    second = client.get(first["next"]).json()
    assert [each["columns"]["text"] for each in first["results"] + second["results"]] == [
        f"Note {n}" for n in range(205)
    ]
    assert second["next"] is None
    assert client.get(url, {"date": "2026-01-08"}).json()["results"] == []
    assert [client.get(url, bad).status_code for bad in ({"cursor": "x"}, {"since": "soon"})] == [400, 400]


def test_the_schema_describes_each_action(db):
    paths = Client().get("/api/schema/").json()["paths"]
    body = paths["/api/v1/stations/{code}/actions/refuse-line-clear/"]["post"]["requestBody"]
    assert body["content"]["application/json"]["schema"]["required"] == ["train", "reason"]
