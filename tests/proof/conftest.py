import pytest
from django.db import connection

from registers.triggers import append_only_tables


@pytest.fixture
def worked(railway):
    """Two stations after one train, with a second in the section, a timer running, diary notes and a correction."""
    line = railway("BGHU", "CMDP")
    line.do("BGHU", "write-diary", text="=1+1")
    line.do("BGHU", "write-diary", text="गाड़ी समय पर")
    for train in ("08551", "58501"):
        line.do("BGHU", "ask-line-clear", train=train, to="CMDP")
        line.do("CMDP", "grant-line-clear", train=train)
        line.do("BGHU", "train-left", train=train)
        if train == "08551":
            line.wait(600.25)
            line.do("CMDP", "train-arrived", train=train)
            line.do("CMDP", "close-section", train=train)
    line.do("BGHU", "set-route", signal="S2", line="1", overlap="isolated")
    line.do("BGHU", "cancel-signal", signal="S2")
    line.do("BGHU", "release-route", signal="S2", reason="Change of line")
    wrong = line.do("BGHU", "write-diary", text="Lamp room swept")[0]
    line.do(
        "BGHU", "correct-entry", register="diary", entry=wrong.seq, column="text", value="Store swept", reason="Slip"
    )
    return line


@pytest.fixture
def tamper(worked):
    """Runs SQL as someone who owns the database and has dropped its triggers. The test's rollback undoes it all."""

    def run(*statements):
        with connection.cursor() as cursor:
            for statement in statements:
                cursor.execute(statement)

    if connection.vendor == "sqlite":
        run(*(f'DROP TRIGGER "{t}_no_{change}"' for t in append_only_tables() for change in ("update", "delete")))
    else:
        connection.check_constraints()
        run(*(f'DROP TRIGGER append_only ON "{table}"' for table in append_only_tables()))
    yield run
    # Otherwise the foreign keys, some of them broken on purpose, are checked as the test ends.
    connection.needs_rollback = True
