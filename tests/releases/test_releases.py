"""Stored data of every release must open in this one. Never edit or remake a fixture once it is released."""

from pathlib import Path

import pytest

from operations.backups.making import release

FIXTURES = sorted(Path(__file__).parent.glob("*.backup"))


def test_this_release_has_a_fixture():
    assert release() in [path.stem for path in FIXTURES], "make it with: python -m tests.releases.make"


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.stem)
def test_it_restores_verifies_and_can_be_worked_on(path, installation):
    assert "Intact" in installation.run("restore", path).stdout
    installation.run("shell", "-c", "from tests.releases.make import read_and_write; read_and_write()")
    installation.run("verify")
