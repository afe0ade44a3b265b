import json
from datetime import date, timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from operations.verification import verify
from registers import chain
from registers.models import Entry, Head
from registers.models.proof import Seal
from registers.proof import seals
from registers.proof.signed import Unreadable, read_seal

DAY = timedelta(days=1)


def day_seal(worked):
    seals.seal_days(worked.clock.now() + DAY)
    return Seal.objects.get(station="BGHU", occasion="day")


def rewrite():
    """Change the author of every entry and work out the whole chain again, as one who knows the format would."""
    previous = ""
    for entry in Entry.objects.filter(station="BGHU").order_by("seq"):
        entry.actor_name = "Someone else"
        entry.hash = previous = chain.entry_hash(previous, [getattr(entry, column) for column in chain.HASHED])
        entry.save()
    Head.objects.filter(pk="BGHU").update(hash=previous)


def test_taking_the_duty_seals_that_entry(worked):
    entry = Entry.objects.get(station="BGHU", action="start-duty")
    signed = seals.signed_of(Seal.objects.get(station="BGHU").text)
    assert (signed.occasion, signed.entry, signed.hash, signed.genuine) == ("handover", entry.seq, entry.hash, True)


def test_days_are_sealed_once_they_end_and_caught_up_after_downtime(worked):
    last = Head.objects.get(pk="BGHU").seq
    midnight = worked.clock.time.replace(hour=0, minute=0, second=0, microsecond=0) + DAY
    assert seals.seal_days(midnight - timedelta(microseconds=1)) == 0
    worked.clock.time = midnight
    later = worked.do("BGHU", "write-diary", text="At midnight")[0]
    assert seals.seal_days(midnight + 2 * DAY) == 6
    assert seals.seal_days(midnight + 2 * DAY) == 0
    made = Seal.objects.filter(station="BGHU", occasion="day").order_by("day").values_list("day", "seq")
    assert list(made) == [(date(2026, 1, 7), last), (date(2026, 1, 8), later.seq), (date(2026, 1, 9), later.seq)]
    assert verify().intact


def test_only_a_seal_kept_elsewhere_catches_a_thorough_rewrite(worked, tamper, tmp_path):
    (kept := tmp_path / "seal.json").write_text(day_seal(worked).text)
    call_command("verify", "--seal", str(kept))
    rewrite()
    assert [breach.code for breach in verify().breaches] == ["rewritten"]
    tamper("DELETE FROM registers_seal")
    assert verify().intact
    with pytest.raises(CommandError, match="rewritten"):
        call_command("verify", "--seal", str(kept))


def test_a_kept_seal_catches_a_chain_shortened_with_its_head(worked, tamper):
    kept = seals.signed_of(day_seal(worked).text)
    tamper("DELETE FROM registers_seal", "DELETE FROM registers_correction")
    Entry.objects.filter(station="BGHU", seq=kept.entry).delete()
    before = Entry.objects.get(station="BGHU", seq=kept.entry - 1)
    Head.objects.filter(pk="BGHU").update(seq=before.seq, hash=before.hash)
    assert verify().intact
    assert [(b.code, b.entry) for b in verify(seals=[kept]).breaches] == [("shortened", kept.entry)]


def test_an_edited_seal_is_refused(worked, tmp_path):
    kept = seals.signed_of(day_seal(worked).text).model_copy(update={"day": "2026-01-01"})
    assert [breach.code for breach in verify(seals=[kept]).breaches] == ["seal-changed"]
    (path := tmp_path / "seal.json").write_text(kept.model_dump_json())
    with pytest.raises(CommandError, match="does not match its own signature"):
        call_command("verify", "--seal", str(path))


def test_seals_of_another_key_fail_until_it_is_listed_as_retired(worked, settings, tmp_path):
    old, settings.DATA_DIR = seals.public_key(), tmp_path
    assert verify().intact
    assert "no seal key" in str(verify().warnings[0])
    seals.private_key()
    assert {breach.code for breach in verify().breaches} == {"foreign-key"}
    (tmp_path / "keys" / seals.RETIRED_KEYS).write_text(f"{old}\n")
    assert verify().intact


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_seal_reads_however_an_editor_saved_it(worked, tmp_path, encoding):
    text = json.dumps(json.loads(day_seal(worked).text), indent=2).replace("\n", "\r\n")
    (path := tmp_path / "seal.json").write_text(text, encoding)
    assert read_seal(path).genuine


@pytest.mark.parametrize("content", [b"", b"[]", b"{}", b"\xff\x00\x01", b"[" * 5000, b" " * 10_000], ids=range(6))
def test_another_file_is_not_a_seal(tmp_path, content):
    (path := tmp_path / "seal.json").write_bytes(content)
    with pytest.raises(Unreadable, match="is not a seal"):
        read_seal(path)


def test_a_seal_is_printed_downloaded_and_checked_in_the_browser(worked, tamper, signed_in):
    seal, client = day_seal(worked), signed_in(worked.user("sm.bghu"))
    assert "/stations/BGHU/registers/proof/seals/" in client.get("/stations/BGHU/registers/").text
    assert seals.signed_of(seal.text).hash[:8] in client.get(f"/stations/BGHU/registers/proof/seals/{seal.pk}/").text
    saved = client.get(f"/stations/BGHU/registers/proof/seals/{seal.pk}/file/").getvalue()

    def checked(content):
        return client.post(
            "/stations/BGHU/registers/proof/seals/", {"seal": SimpleUploadedFile("seal.json", content)}
        ).text

    assert f"Your seal of entry {seal.seq} holds" in checked(saved)
    assert "is not a seal" in checked(b"hello")
    rewrite()
    assert "NOT intact" in checked(saved)
    stranger = signed_in(worked.user("sm.cmdp"))
    assert stranger.get(f"/stations/BGHU/registers/proof/seals/{seal.pk}/").status_code == 403
    assert stranger.get(f"/stations/CMDP/registers/proof/seals/{seal.pk}/file/").status_code == 404
