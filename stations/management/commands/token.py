from typing import Any

from django.core.management.base import CommandError, CommandParser

from stations import commands
from stations.models import Token, User


class Command(commands.Command):
    help = "Print a new API token for a user, alone on the last line."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("user")
        parser.add_argument("--revoke", action="store_true", help="revoke all of the user's tokens instead")

    def handle(self, *args: Any, **options: Any) -> None:
        commands.prepare_database()
        user = User.objects.filter(username=options["user"].lower(), is_active=True).first()
        if user is None:
            raise CommandError(f"There is no user named {options['user']}.")
        if not options["revoke"]:
            self.stdout.write(Token.issue(user))
            return
        tokens = user.tokens.filter(revoked_at=None)
        for token in tokens:
            token.revoke()
        self.stdout.write(f"Tokens revoked: {len(tokens)}.")
