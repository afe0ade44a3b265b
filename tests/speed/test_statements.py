"""The written-out statements do what the ORM would."""

from datetime import UTC, datetime

from django.db import connection
from django.forms.models import model_to_dict
from django.test.utils import CaptureQueriesContext

from operations.models import Answer
from registers.books.tsr import TsrRow
from registers.statements import insert

NOON = datetime(2026, 1, 7, 6, 30, 0, 123456, tzinfo=UTC)


def test_rows_read_back_as_they_were_given_however_many(railway):
    entry = railway("BGHU").do("BGHU", "ask-line-clear", train="58501", to="CMDP")[0]
    common = {"entry": entry, "station_id": "BGHU", "at": NOON, "remarks": "100% 'clear' %s लाइन"}
    rows = [TsrRow(n=n, pn=n if n % 2 else None, left_at=NOON if n == 150 else None, **common) for n in range(200)]
    insert(rows)
    stored = TsrRow.objects.in_bulk([row.pk for row in rows])
    assert [model_to_dict(stored[row.pk]) for row in rows] == [model_to_dict(row) for row in rows]
    assert TsrRow.objects.filter(left_at=NOON).get().n == 150


def test_json_is_stored_as_json(railway):
    user = railway("BGHU").user("sm.bghu")
    insert([Answer(user=user, key="k", request="r", refusals=[["code", "", "Why"]], given_at=NOON)])
    assert Answer.objects.values_list("entries", "refusals").get() == ([], [["code", "", "Why"]])


def test_an_action_at_two_stations_takes_few_statements(railway):
    line = railway("BGHU", "CMDP")
    with CaptureQueriesContext(connection) as queries:
        line.do("CMDP", "ask-line-clear", train="58501", to="BGHU")
    assert len(queries) <= 10, [query["sql"][:60] for query in queries]
