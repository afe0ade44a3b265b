"""The desk's pages, without a browser."""

import pytest

from operations.rules.actions import ACTIONS

HTMX = {"HX-Request": "true"}


@pytest.mark.parametrize("code", ["BGHU", "STLI", "CMDP"])
def test_every_action_has_a_form(railway, signed_in, code):
    client = signed_in(railway(code).accounts[f"sm.{code.lower()}"])
    for name, action in ACTIONS.items():
        response = client.get(f"/stations/{code}/do/{name}/", headers=HTMX)
        assert (response.status_code, response.context["title"]) == (200, action.TITLE), name


def test_a_refused_form_keeps_what_was_typed_and_cites_the_rule(railway, signed_in):
    line = railway("CMDP")
    line.do("CMDP", "ask-line-clear", train="58501", to="BGHU")
    typed = {"neighbour": "BGHU", "reason": "A long reason"}
    response = signed_in(line.accounts["sm.cmdp"]).post("/stations/CMDP/do/block-back/", typed, headers=HTMX)
    assert response.status_code == 409
    assert all(text in response.text for text in ("A long reason", "Not entered", "GR 8.01"))


def test_a_form_says_why_not_before_it_is_sent(railway, signed_in):
    line = railway("CMDP")
    client, url = signed_in(line.accounts["sm.cmdp"]), "/stations/CMDP/do/train-left/?_check"
    assert "raises an irregularity" in client.post(url, {"train": "1", "to": "BGHU"}, headers=HTMX).text
    assert not line.probe("CMDP").ctx.state.to_json().count("passages")


@pytest.mark.parametrize(("user", "offered"), [("sm.cmdp", True), ("sm2.cmdp", False), ("officer", False)])
def test_only_the_station_master_on_duty_is_offered_steps(railway, signed_in, user, offered):
    page = signed_in(railway("CMDP").accounts[user]).get("/stations/CMDP/")
    assert ("do/ask-line-clear" in page.text) == offered
