"""Make this release's fixture of stored data: ``python -m tests.releases.make [FILE]``.

The shipped drills are played into one database, each at stations renamed for it. A drill is kept only if it
stores a kind of event, or fills a register, that no earlier one did.
"""

import json
import os
import re
import sys
import tempfile
from dataclasses import replace
from datetime import timedelta
from pathlib import Path


def renamed(path, number, folder):
    """The drill, with a number added to the code of each of its stations."""
    from operations.drills.script import parse_drill, read_drill
    from stations.files.reader import locate, read_station, read_text

    files = [locate(name, path.parent) for name in read_drill(path).stations]
    codes = "|".join(read_station(file).code for file in files)
    pattern = re.compile(rf"\b({codes}|(?<=\.)(?:{codes.lower()}))\b")
    copies = [folder / f"{number}-{index}.yaml" for index in range(len(files))]
    for file, copy in zip(files, copies, strict=True):
        copy.write_text(pattern.sub(rf"\g<1>{number}", read_text(file)))
    drill = parse_drill(pattern.sub(rf"\g<1>{number}", read_text(path)), path)
    return replace(drill, stations=tuple(map(str, copies)))


def stored_kinds():
    from registers.models import Entry
    from registers.proof.stored import row_models

    events = {event["kind"] for text in Entry.objects.values_list("events", flat=True) for event in json.loads(text)}
    return events | {model._meta.db_table for model in row_models() if model.objects.exists()}


def correct_a_late_entry(railway):
    """A drill cannot do this, since it does not know the number of an entry."""
    code = next(iter(railway.stations))
    earlier = railway.clock.now() - timedelta(minutes=5)
    entry = railway.do(code, "write-diary", text="गाड़ी 08551", happened_at=earlier.isoformat())[0]
    railway.do(code, "correct-entry", register="diary", entry=entry.seq, column="text", value="08552", reason="Slip")


def make(target, folder):
    from django.db import transaction

    from operations.backups.making import back_up, release
    from operations.drills.runner import play
    from operations.drills.script import SCRIPTS, Check, read_drill
    from operations.rules.events import EVENTS
    from operations.verification import verify
    from registers.proof.seals import seal_days
    from registers.proof.stored import row_models
    from stations.commands import prepare_database
    from stations.files.text import BadFile
    from stations.models import User

    prepare_database()
    covered, kept = set(), 0
    for path in sorted(SCRIPTS.rglob("*.yaml"), key=lambda path: (-len(read_drill(path).steps), path)):
        with transaction.atomic():
            try:
                drill = renamed(path, kept + 1, folder)
                railway = play(replace(drill, steps=[s for s in drill.steps if not isinstance(s[1], Check)]))
            except BadFile as error:
                print(f"Left out, since it does not play under other names: {error}")
                transaction.set_rollback(True)
                continue
            if not kept:
                correct_a_late_entry(railway)
            if (kinds := stored_kinds()) <= covered:
                transaction.set_rollback(True)
                continue
            covered, kept, start = kinds, kept + 1, drill.starts
            for user in railway.accounts.values():
                if not user.station_id:
                    User.objects.filter(pk=user.pk).update(username=f"{user.username}.{kept}")
    seal_days(start + timedelta(days=1))
    if breaches := verify().breaches:
        raise SystemExit(f"The drills leave a record that does not verify: {breaches[0]}")
    back_up(target := target or Path(__file__).with_name(f"{release()}.backup"))
    wanted = {*EVENTS, *(model._meta.db_table for model in row_models())}
    print(f"{target}: {kept} drills, {target.stat().st_size // 1024} KB, {len(covered)} of {len(wanted)} kinds.")
    print("Events and registers that no drill stores:", ", ".join(sorted(wanted - covered)) or "none")


def read_and_write():
    """Read every register of a restored fixture, and make an entry at each station."""
    from operations import service
    from operations.rules.duty import Duty
    from operations.rules.engine import parse_action
    from operations.snapshots import look
    from registers.lines import text_of
    from registers.shelf import SHELF
    from stations.models import Station, User

    for station in Station.objects.all():
        if holder := look(station)[0].state[Duty].holder:
            action = parse_action("write-diary", {"text": "After the restore"})
            service.perform(User.objects.get(username=holder.username), station, action)
            assert "After the restore" in "".join(text_of(register, station) for register in SHELF.values())


if __name__ == "__main__":
    import django

    with tempfile.TemporaryDirectory() as scratch:
        os.environ.update(LINECLEAR_DATA_DIR=scratch, DJANGO_SETTINGS_MODULE="lineclear.settings")
        os.environ.update(DATABASE_URL="", REDIS_URL="")
        django.setup()
        make(Path(sys.argv[1]) if sys.argv[1:] else None, Path(scratch))
