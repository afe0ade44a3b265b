"""Picking a role: only under the demo command, only on this machine, and only with the form's token."""

import io

import pytest
from django.test import Client
from pypdf import PdfReader

from operations.demo.credentials import demo_pin
from operations.demo.presence import presence
from stations.models import Installation

LOCAL = {"host": "localhost"}


@pytest.fixture
def data(railway, monkeypatch):
    line = railway("BGHU", "CMDP")
    Installation.objects.create(demo=True)
    monkeypatch.setattr(presence, "_stays", {})
    return line


@pytest.fixture
def command(data, monkeypatch):
    monkeypatch.setattr(presence, "offers_roles", True)
    monkeypatch.setattr(presence, "has_trains", True)
    return data


@pytest.mark.parametrize(
    "role", ["sm.bghu", "sm.cmdp", "sm2.bghu", "ic.bghu", "esm.bghu", "officer", "inspector", "admin"]
)
def test_each_role_is_one_click_and_shows_the_pin(command, role):
    client = Client(headers=LOCAL)
    page = client.get("/sign-in/").text
    assert f'value="{role}"' in page
    assert 'name="password"' in page
    assert demo_pin() not in page
    home = client.post("/demo/role/", {"role": role}, follow=True)
    assert home.context["user"].username == role
    assert f"PIN {demo_pin()}" in home.text


def test_demo_data_under_any_other_command_offers_nothing(data, signed_in):
    client = Client(headers=LOCAL)
    assert 'name="role"' not in client.get("/sign-in/").text
    assert client.post("/demo/role/", {"role": "admin"}).status_code == 404
    master = signed_in(data.user("sm.bghu"))
    desk = master.get("/stations/BGHU/", headers=LOCAL).text
    assert "demo-mark" in desk
    assert demo_pin() not in desk
    assert 'id="guide"' not in desk
    assert master.get("/demo/BGHU/guide/").status_code == master.get("/demo/BGHU/here/").status_code == 404


@pytest.mark.parametrize("how", [{"REMOTE_ADDR": "192.0.2.7"}, {"HTTP_X_FORWARDED_FOR": "192.0.2.7"}])
def test_only_this_machine_may_pick(command, how):
    client = Client(headers=LOCAL, **how)
    assert 'name="role"' not in client.get("/sign-in/", secure=True).text
    assert client.post("/demo/role/", {"role": "admin"}, secure=True).status_code == 404


def test_picking_needs_the_token_a_post_and_a_role_on_offer(command):
    assert Client(headers=LOCAL, enforce_csrf_checks=True).post("/demo/role/", {"role": "admin"}).status_code == 403
    client = Client(headers=LOCAL)
    assert client.get("/demo/role/?role=admin").status_code == 404
    assert client.post("/demo/role/", {"role": "nobody"}).status_code == 404


def test_only_the_station_master_on_duty_holds_the_station(command):
    client = Client(headers=LOCAL)
    client.post("/demo/role/", {"role": "sm2.bghu"})
    client.get("/demo/BGHU/here/")
    assert presence.stay("BGHU") is None
    client.post("/demo/role/", {"role": "sm.bghu"})
    assert presence.stay("BGHU") is not None
    client.post("/sign-out/")
    assert presence.stay("BGHU") is None


def test_a_printed_register_is_marked(data, signed_in):
    response = signed_in(data.user("sm.bghu")).get("/api/v1/stations/BGHU/registers/tsr/?format=pdf")
    assert "Demo" in PdfReader(io.BytesIO(response.getvalue())).pages[0].extract_text()
