"""Real processes. With DATABASE_URL set, the copy goes from PostgreSQL to the embedded database and back."""

import hashlib
import json
import shutil
import threading
import zipfile
from pathlib import Path

import pytest

from tests.servers import MANAGE, Server

#: A demo of two stations, opened the day before yesterday.
SMALL_DEMO = """
from datetime import timedelta
from operations import clock
from operations.drills.runner import Railway
from stations.commands import prepare_database
from stations.models import Installation
prepare_database()
Installation.objects.create(demo=True)
Railway(["BGHU", "CMDP"], clock.now() - timedelta(days=2))
"""


def contents(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def keys_of(installation):
    return {key.name: key.read_bytes() for key in (installation.folder / "data" / "keys").iterdir()}


@pytest.fixture(scope="module")
def backup(tmp_path_factory):
    """A backup taken, and the record verified, while entries were being made."""
    server = Server(tmp_path_factory.mktemp("source"))
    stop, answers = threading.Event(), []

    def write(client):
        while not stop.wait(0.02):
            answers.append(client.post("stations/BGHU/actions/write-diary/", json={"text": "गाड़ी"}).status_code)

    try:
        server.run("shell", "-c", SMALL_DEMO)
        server.start().do("BGHU", "ask-line-clear", train="08551", to="CMDP")
        with server.api("sm.bghu") as client:
            (writer := threading.Thread(target=write, args=[client])).start()
            try:
                server.run("backup", path := server.folder / "division.backup")
                server.run("verify")
            finally:
                stop.set()
                writer.join()
    finally:
        server.close()
    assert set(answers) == {201}
    return path


def test_a_copy_moves_between_databases_unchanged_and_can_be_worked_on(backup, installation, tmp_path):
    embedded = Server(tmp_path / "embedded", DATABASE_URL="")
    assert "Intact" in embedded.run("restore", backup).stdout
    embedded.run("backup", again := tmp_path / "again.backup")
    assert {**contents(again), "manifest.json": ""} == {**contents(backup), "manifest.json": ""}
    assert b'"day"' in contents(backup)["tables/registers_seal.jsonl"], "the server did not seal the days it missed"
    assert again.stat().st_mode & 0o077 == 0

    installation.run("migrate")
    restored = installation.run("restore", again)
    assert ("Intact" in restored.stdout, restored.stderr) == (True, "")
    assert keys_of(installation)["seals"] == contents(backup)["keys/seals"]
    installation.start().do("CMDP", "grant-line-clear", train="08551")
    assert "already holds" in installation.run("restore", backup, check=False).stderr
    installation.run("verify")


def test_a_bad_file_is_refused_and_nothing_is_left(backup, installation, tmp_path):
    def refusal(members):
        with zipfile.ZipFile(path := tmp_path / "bad.backup", "w") as archive:
            for name, content in members.items():
                archive.writestr(name, content)
        done = installation.run("restore", path, check=False)
        assert done.returncode == 1
        assert "Traceback" not in done.stderr
        return done.stderr

    members, name = contents(backup), "tables/stations_division.jsonl"
    manifest = json.loads(members["manifest.json"])
    assert "does not match its digest" in refusal({**members, name: b""})
    keys = keys_of(installation)
    later = {**manifest, "migrations": [*manifest["migrations"], ["registers", "9999_later"]]}
    assert "later release" in refusal({**members, "manifest.json": json.dumps(later)})
    # This one is sound until the last rows are in: its stations have no division.
    manifest["digests"][name], manifest["tables"]["stations_division"]["rows"] = hashlib.sha256().hexdigest(), 0
    assert "Nothing was restored" in refusal({**members, name: b"", "manifest.json": json.dumps(manifest)})
    assert keys_of(installation) == keys
    assert "no installation" in installation.run("backup", tmp_path / "empty.backup", check=False).stderr


def test_it_restores_in_a_release_with_more_columns_and_tables(backup, installation, tmp_path, monkeypatch):
    later, source = tmp_path / "later", Path(MANAGE[1]).parent
    for package in ("lineclear", "stations", "registers", "operations"):
        shutil.copytree(source / package, later / package)
    monkeypatch.setattr("tests.servers.MANAGE", [MANAGE[0], shutil.copy(source / "manage.py", later)])
    diary = later / "registers" / "books" / "diary.py"
    gained = "class Weather(Row):\n    pass\n\n\nclass DiaryNote(Row):\n    topic = models.TextField(default='')\n"
    diary.write_text(diary.read_text().replace("class DiaryNote(Row):\n", gained))
    assert "Add field topic" in installation.run("makemigrations", "registers", "--skip-checks").stdout
    assert "Intact" in installation.run("restore", backup).stdout
