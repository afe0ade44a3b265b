"""``lineclear translations``: bring the Hindi catalogue up to the code, and list what it lacks."""

import hashlib
import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import CommandError

from stations import catalogue
from stations.catalogue import Message
from stations.commands import Command as Base


def key(message: Message) -> str:
    """A short name for a message, which stays the same while others come and go."""
    return hashlib.sha256("\0".join(message).encode()).hexdigest()[:6]


class Command(Base):
    help = "For developers: update the Hindi catalogue, and list the strings that it lacks, each after its key."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--add", action="store_true", help="read lines of a key and its Hindi from standard input")

    def handle(self, *args: Any, add: bool, **options: Any) -> None:
        entries, messages = catalogue.read(), catalogue.marked()
        catalogue.update(entries, messages)
        by_message = {Message.of(entry): entry for entry in entries}
        missing = {key(message): message for message in messages if not by_message[message].translated()}
        for line in filter(str.strip, sys.stdin) if add else ():
            name, _space, hindi = line.strip().partition(" ")
            try:
                if name not in missing or not hindi:
                    raise ValueError("expected the key of a missing string, a space and the Hindi.")
                catalogue.translate(by_message[missing[name]], hindi)
                del missing[name]
            except ValueError as error:
                self.stderr.write(f"{name}: {error}")
        entries.save()
        last = None
        for name, message in missing.items():
            if last != (last := messages[message]):
                self.stdout.write(f"# {last.parent.name}/{last.name}")
            self.stdout.write(f"{name} {' || '.join(filter(None, (message.english, message.plural)))}")
        if missing:
            raise CommandError(f"{len(missing)} of {len(entries)} strings have no Hindi.")
        self.stdout.write(f"All {len(entries)} strings have their Hindi.")
