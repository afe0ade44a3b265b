"""Each person chooses a language, and the choice is theirs and not the browser's."""

import pytest
from django.test import Client

DESK = "/stations/BGHU/"


def language_of(client, url=DESK, **headers):
    return client.get(url, headers=headers)["Content-Language"]


def test_the_choice_follows_the_account_and_does_not_pass_to_the_reliever(railway, signed_in):
    line = railway("BGHU", "CMDP")
    client = signed_in(line.user("sm.bghu"))
    assert client.post("/language/", {"language": "hi", "next": DESK}).url == DESK
    desk = client.get(DESK).text
    assert all(words in desk for words in ('<html lang="hi"', "गाड़ी सिगनल रजिस्टर", "बोर्रा गुहलू", "चिमिडिपल्ली"))
    assert language_of(signed_in(line.user("sm.bghu")), accept_language="en") == "hi"
    client.post("/sign-out/")
    client.force_login(line.user("sm2.bghu"), "django.contrib.auth.backends.ModelBackend")
    assert language_of(client) == "en"
    assert language_of(client, accept_language="hi-IN,en;q=0.5") == "hi"


def test_the_division_names_its_stations_in_hindi(railway, signed_in):
    client = signed_in(railway("BGHU").user("officer"))
    assert "बोर्रा गुहलू" not in client.get("/division/").text
    client.post("/language/", {"language": "hi"})
    assert "बोर्रा गुहलू" in client.get("/division/").text


def test_a_choice_on_the_sign_in_page_goes_to_whoever_signs_in_next_and_no_further(railway):
    user, client = railway("BGHU").user("sm.bghu"), Client()
    user.set_password("a long password")
    user.save()
    client.post("/language/", {"language": "hi", "next": "/sign-in/"})
    assert "और पासवर्ड भरें" in client.post("/sign-in/", {"username": "sm.bghu", "password": "wrong"}).text
    client.post("/sign-in/", {"username": "sm.bghu", "password": "a long password"})
    assert language_of(client) == "hi"
    user.refresh_from_db()
    assert user.language == "hi"
    client.post("/sign-out/")
    assert language_of(client, "/sign-in/") == "en"


@pytest.mark.parametrize("back", ["", "desk", "//elsewhere.example/", "https://elsewhere.example/"])
def test_the_switch_returns_only_to_our_own_pages(db, back):
    assert Client().post("/language/", {"language": "hi", "next": back}).url == "/"


def test_a_language_that_is_not_offered_is_refused(db):
    assert Client().post("/language/", {"language": "fr"}).status_code == 400


def test_the_api_follows_accept_language_and_keeps_its_codes(railway, signed_in):
    client = signed_in(railway("BGHU").user("sm2.bghu"))
    client.post("/language/", {"language": "hi"})

    def reason(language):
        url, headers = "/api/v1/stations/BGHU/actions/write-diary/", {"Accept-Language": language}
        return client.post(url, {"text": "x"}, "application/json", headers=headers).json()["reasons"][0]

    assert reason("en")["message"].isascii()
    assert "ड्यूटी" in reason("hi")["message"]
    assert reason("hi")["code"] == reason("en")["code"]
