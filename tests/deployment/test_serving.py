"""``lineclear serve``: TLS, headers, logs, limits, health and the database role."""

import json
import logging
import os
import uuid
from urllib.parse import urlsplit

import httpx
import psycopg
import pytest
from django.db import OperationalError
from django.test import Client

from lineclear.limits import BURST, MAX_REQUEST_BYTES, REQUESTS_A_SECOND, Rates
from lineclear.logs import JsonFormatter
from operations import service
from operations.sweep import sweep
from tests.servers import Server

PROXIED = {"Host": "lineclear.example", "X-Forwarded-For": "192.0.2.7"}


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    made = Server(tmp_path_factory.mktemp("served"), LINECLEAR_HOSTS="lineclear.example", LINECLEAR_LOG_REQUESTS="1")
    try:
        made.start().kill()
        yield made.start("serve", "--workers", "2")
    finally:
        made.close()


def get(served, path, **headers):
    return httpx.get(served.url + path, headers=headers, trust_env=False)


def test_the_deployment_checks_pass(served):
    assert "no issues" in served.run("check", "--deploy", "--fail-level", "WARNING").stdout


def test_behind_a_proxy_everything_is_tls(served):
    plain = get(served, "/sign-in/", **PROXIED, **{"X-Forwarded-Proto": "http"})
    assert (plain.status_code, plain.headers["Location"]) == (301, "https://lineclear.example/sign-in/")
    secure = get(served, "/sign-in/", **PROXIED, **{"X-Forwarded-Proto": "https"})
    assert "Secure" in secure.headers["Set-Cookie"]
    assert "max-age" in secure.headers["Strict-Transport-Security"]
    assert "script-src 'self';" in secure.headers["Content-Security-Policy"]
    assert "unsafe" not in secure.headers["Content-Security-Policy"]
    assert get(served, "/sign-in/", Host="elsewhere.example").status_code == 400


def test_on_loopback_plain_http_works(served):
    response = get(served, "/sign-in/")
    assert (response.status_code, "Secure" in response.headers["Set-Cookie"]) == (200, False)


def test_logs_are_json_and_hold_no_secret(served):
    client = served.api("sm.bghu")
    client.post("stations/BGHU/actions/write-diary/", json={"text": "x", "cosigned_by": "esm.bghu", "pin": "918273"})
    client.get("stations/BGHU/registers/tsr/", params={"search": "forty-seven"})
    lines = [line for line in served.log.read_text().splitlines() if line.startswith("{")]
    assert {"POST", "GET"} <= {json.loads(line).get("method") for line in lines}
    assert not any(secret in line for line in lines for secret in ("918273", "forty-seven", served.tokens["sm.bghu"]))


def test_an_exception_is_logged_without_its_text():
    error = ValueError("PN 47")
    record = logging.LogRecord("x", logging.ERROR, "", 0, "Failed", None, (ValueError, error, None))
    line = json.loads(JsonFormatter().format(record))
    assert (line["error"], "PN 47" in str(line)) == ("ValueError", False)


@pytest.mark.parametrize("states_its_length", [True, False])
def test_a_request_past_the_limit_is_refused(served, states_its_length):
    body = b" " * (MAX_REQUEST_BYTES + 1)
    content = body if states_its_length else iter([body])
    assert served.api("sm.bghu").post("stations/BGHU/actions/write-diary/", content=content).status_code == 413


def test_each_client_has_its_own_rate():
    rates = Rates()
    assert sum(rates.admits("a", 0) for _request in range(BURST + 50)) == BURST
    assert rates.admits("b", 0)
    assert sum(rates.admits("a", 1) for _request in range(BURST)) == REQUESTS_A_SECOND


def test_health_and_metrics_report_timer_lateness(railway, with_token):
    line = railway("BGHU")
    line.do("BGHU", "set-route", signal="S2", line="2")
    line.do("BGHU", "cancel-signal", signal="S2")
    line.do("BGHU", "release-route", signal="S2", reason="Change of line")
    line.clock.time = line.clock.time.replace(minute=2, second=7)
    assert Client().get("/healthz").json()["timer_lateness_seconds"] == 7
    sweep()
    metrics = with_token(line.accounts["admin"]).get("/metrics").text
    assert "lineclear_timer_lateness_seconds 7.0" in metrics
    assert "lineclear_timer_overdue_seconds 0.0" in metrics
    assert with_token(line.accounts["officer"]).get("/metrics").status_code == 403


@pytest.mark.parametrize(("error", "told"), [(OperationalError, "was not made"), (service.OutcomeUnknown, "may not")])
def test_a_database_fault_is_told_plainly(railway, signed_in, monkeypatch, error, told):
    client = signed_in(railway("CMDP").accounts["sm.cmdp"])
    client.raise_request_exception = False

    def fail(*args):
        raise error("database or disk is full")

    monkeypatch.setattr(service, "write", fail)
    response = client.post("/stations/CMDP/do/write-diary/", {"text": "x"}, headers={"HX-Request": "true"})
    assert (response.status_code, told in response.text) == (503, True)


@pytest.mark.postgres
def test_the_applications_role_works_trains_and_cannot_alter_a_register(installation):
    role, owner_url = f"lineclear_test_{uuid.uuid4().hex}", installation.env["DATABASE_URL"]
    parts = urlsplit(owner_url)
    role_url = parts._replace(netloc=f"{role}:{role}@{parts.netloc.rpartition('@')[2]}").geturl()
    with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as owner:
        owner.execute(f"CREATE ROLE {role} LOGIN PASSWORD '{role}'")
        try:
            installation.run("grant", role)
            installation.env["DATABASE_URL"] = role_url
            installation.start().do("CMDP", "ask-line-clear", train="58501", to="BGHU")
            with psycopg.connect(role_url, autocommit=True) as application:
                for statement in (
                    "UPDATE registers_tsrrow SET train = '1'",
                    "DELETE FROM registers_entry",
                    "TRUNCATE registers_tsrrow",
                    "DROP TRIGGER append_only ON registers_entry",
                    "ALTER TABLE registers_entry DISABLE TRIGGER append_only",
                    "SET session_replication_role = replica",
                ):
                    with pytest.raises(psycopg.errors.InsufficientPrivilege):
                        application.execute(statement)
        finally:
            installation.kill()
            with psycopg.connect(owner_url, autocommit=True) as database:
                database.execute(f"DROP OWNED BY {role}; DROP ROLE {role}")
