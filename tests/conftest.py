"""Fixtures that any test may use."""

import os
import shutil

import pytest
from django.test import Client
from hypothesis import HealthCheck, settings

from operations.clock import use_clock
from operations.drills.runner import Railway
from operations.drills.script import START
from stations.models import Token
from tests.servers import Server

settings.register_profile("seeded", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
settings.load_profile("seeded")


def unavailable(reason):
    """Skip on a developer's machine. In CI, a missing service is a failure."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def pytest_collection_modifyitems(config, items):
    """Tests marked ``postgres`` belong to the run that has DATABASE_URL; CI makes both runs."""
    if not os.environ.get("DATABASE_URL"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("postgres")])
        items[:] = [item for item in items if not item.get_closest_marker("postgres")]


@pytest.fixture
def railway(db):
    """``railway("BGHU", "CMDP")`` opens stations as a drill does. Pages and the API then read its virtual clock."""
    clocks = []

    def opened(*stations, starts=START):
        made = Railway(stations, starts)
        clocks.append(use_clock(made.clock))
        clocks[-1].__enter__()
        return made

    yield opened
    for clock in reversed(clocks):
        clock.__exit__(None, None, None)


@pytest.fixture
def signed_in():
    """``signed_in(user)`` is a test client with that user's sign-in."""

    def client_for(user):
        client = Client()
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return client_for


@pytest.fixture
def with_token():
    """``with_token(user)`` is a test client that sends that user's API token."""
    return lambda user: Client(headers={"Authorization": f"Token {Token.issue(user)}"})


@pytest.fixture
def installation(tmp_path):
    """A real installation that has not been started."""
    made = Server(tmp_path)
    yield made
    made.close()


@pytest.fixture
def server(installation):
    """A running demo with no trains."""
    return installation.start()


@pytest.fixture
def browser():
    from playwright.sync_api import sync_playwright

    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        unavailable("Chromium is not on PATH, and CHROMIUM does not name it")
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])
        yield launched
        launched.close()


@pytest.fixture
def page_of(browser):
    """``page_of(server, "sm.bghu")`` is a browser of its own at 1366×768, signed in. Script errors fail the test."""
    from playwright.sync_api import expect

    expect.set_options(timeout=20_000)
    errors = []

    def sign_in(server, username):
        page = browser.new_context(viewport={"width": 1366, "height": 768}, base_url=server.url).new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda note: "Content Security Policy" in note.text and errors.append(note.text))
        page.goto("/sign-in/")
        page.fill("[name=username]", username)
        page.fill("[name=password]", server.password(username))
        page.press("[name=password]", "Enter")
        page.wait_for_url(lambda url: "/sign-in/" not in url)
        return page

    yield sign_in
    assert errors == []
