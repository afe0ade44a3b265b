from typing import Any

from django.apps import apps
from django.core.management.base import CommandError, CommandParser
from django.db import connection, transaction
from psycopg import sql

from registers.triggers import append_only_tables
from stations import commands


class Command(commands.Command):
    help = (
        "As the database's owner: create or upgrade the tables, and let the application's PostgreSQL role "
        "read and add to the registers but never alter them."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("role")

    def handle(self, *args: Any, **options: Any) -> None:
        if connection.vendor != "postgresql":
            raise CommandError("Roles belong to PostgreSQL. Set DATABASE_URL.")
        commands.prepare_database()
        name, fixed = options["role"], [*append_only_tables(), "django_migrations"]
        tables = {model._meta.db_table for model in apps.get_models(include_auto_created=True)} | set(fixed)
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(
                "SELECT rolsuper OR pg_has_role(rolname, current_user, 'MEMBER') FROM pg_roles WHERE rolname = %s",
                [name],
            )
            if (found := cursor.fetchone()) is None:
                raise CommandError(f"There is no role named {name}.")
            if found[0]:
                raise CommandError(f"{name} is a superuser or has the owner's rights, so nothing can restrict it.")
            for table in sorted(tables):
                rights = sql.SQL("SELECT, INSERT" if table in fixed else "SELECT, INSERT, UPDATE, DELETE")
                statement = sql.SQL("REVOKE ALL ON {0} FROM {1}; GRANT {2} ON {0} TO {1}")
                cursor.execute(statement.format(sql.Identifier(table), sql.Identifier(name), rights).as_string())
        self.stdout.write(f"{name} may now work the application, and cannot alter a register.")
