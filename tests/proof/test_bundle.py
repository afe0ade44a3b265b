import os
import shutil
import subprocess
import zipfile
from datetime import timedelta
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from registers.books.diary import DiaryNote
from registers.models.proof import Export, Seal
from registers.proof import seals
from registers.proof.bundle_check import check_bundle
from registers.proof.signed import Unreadable, fingerprint
from tests.conftest import unavailable
from tests.servers import MANAGE


@pytest.fixture
def bundle(worked, signed_in, tmp_path):
    seals.seal_days(worked.clock.now() + timedelta(days=1))
    period = {"since": "2026-01-07", "until": "2026-01-07"}
    response = signed_in(worked.user("inspector")).post("/stations/BGHU/registers/proof/bundle/", period)
    (path := tmp_path / "bundle.zip").write_bytes(response.getvalue())
    return path


def repacked(path, change):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    change(members)
    with zipfile.ZipFile(copy := path.with_name("copy.zip"), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return [str(breach) for breach in check_bundle(copy)[1]]


def test_another_machine_verifies_it_with_no_database(bundle, tmp_path):
    (kept := tmp_path / "seal.json").write_text(Seal.objects.get(station="BGHU", occasion="day").text)
    environment = {**os.environ, "LINECLEAR_DATA_DIR": str(tmp_path / "data")}
    command = [*MANAGE, "verify", "--bundle", bundle, "--seal", kept]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert fingerprint(seals.public_key()) in done.stdout
    assert not (tmp_path / "data").exists()
    assert Export.objects.get().username == "inspector"


def test_the_recipe_that_it_carries_works(bundle, tmp_path):
    if not shutil.which("openssl"):
        unavailable("openssl is not on PATH")
    shutil.unpack_archive(bundle, folder := tmp_path / "unzipped")
    lines = [line.strip() for line in (folder / "README.txt").read_text().splitlines()]
    recipe = " && ".join(line for line in lines if line.startswith(("openssl", "sha256sum")))
    printed = subprocess.run(recipe, shell=True, cwd=folder, capture_output=True, text=True, check=True).stdout
    assert "registers/tsr.pdf: OK" in printed
    assert printed.split()[-1] == fingerprint(seals.public_key()).replace(" ", "")


def test_any_change_to_it_is_named(bundle):
    def replace(name, old, new):
        return lambda members: members.update({name: members[name].replace(old, new)})

    def drop_last_entry(members):
        members["journal.jsonl"] = b"".join(members["journal.jsonl"].splitlines(keepends=True)[:-1])

    seq = DiaryNote.objects.get(text="Lamp room swept").entry.seq
    assert repacked(bundle, lambda members: None) == []
    assert f"entry {seq}:" in repacked(bundle, replace("journal.jsonl", b"Lamp room", b"Ramp room"))[0]
    assert "cannot be read" in repacked(bundle, replace("journal.jsonl", b"{", b"["))[0]
    assert "should end" in repacked(bundle, drop_last_entry)[0]
    assert "tsr.csv was edited" in repacked(bundle, replace("registers/tsr.csv", b"08551", b"08552"))[0]
    assert "manifest.json was edited" in repacked(bundle, replace("manifest.json", b"inspector", b"officer"))[0]
    assert "signature" in repacked(bundle, replace("SHA256SUMS", b"README", b"READYOU"))[0]
    assert "was removed" in repacked(bundle, lambda members: members.pop("registers/diary.pdf"))[0]
    assert "or added" in repacked(bundle, lambda members: members.update({"more.txt": b""}))[0]
    bundle.write_bytes(bundle.read_bytes()[:-100])
    with pytest.raises(Unreadable, match="damaged"):
        check_bundle(bundle)


def test_a_later_period_starts_from_the_seal_before_it(worked, tmp_path):
    worked.wait(86400)
    seals.seal_days(worked.clock.now())
    worked.do("BGHU", "write-diary", text="Next day")
    call_command("bundle", "bghu", str(path := tmp_path / "bundle.zip"))
    own, other = (seals.signed_of(Seal.objects.get(station=code, occasion="day").text) for code in ("BGHU", "CMDP"))
    manifest, breaches = check_bundle(path, [own])
    assert (manifest.first, breaches) == (own.entry + 1, [])
    assert [breach.code for breach in check_bundle(path, [other])[1]] == ["seal-outside"]


def test_signing_does_not_launder_an_edited_row(tamper, tmp_path):
    tamper("UPDATE registers_diarynote SET text = 'x' WHERE text = '=1+1'")
    call_command("bundle", "BGHU", str(path := tmp_path / "bundle.zip"))
    assert check_bundle(path)[1][0].code == "rows-changed"


def test_an_empty_period_is_refused_and_leaves_no_file(worked, tmp_path):
    with pytest.raises(CommandError, match="no entries"):
        call_command("bundle", "BGHU", str(tmp_path / "bundle.zip"), "--until", "2025-01-01")
    assert list(tmp_path.iterdir()) == []
    assert not Export.objects.exists()


def test_the_documented_script_follows_the_chain_to_the_seal(bundle, tmp_path):
    script = (Path(MANAGE[1]).parent / "docs" / "journal.md").read_text().split("```python")[1].split("```")[0]
    shutil.unpack_archive(bundle, folder := tmp_path / "unzipped")
    printed = subprocess.check_output([MANAGE[0], "-I", "-c", script], cwd=folder, text=True)
    seal = seals.signed_of(Seal.objects.get(station="BGHU", occasion="day").text)
    assert printed.split()[-2:] == [str(seal.entry), seal.hash]
