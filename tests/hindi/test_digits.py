"""Devanagari digits are taken wherever a number is, and a Hindi screen writes an English record."""

import json
import re
from datetime import date, time

import pytest
from django.apps import apps
from django.utils import translation
from pydantic import TypeAdapter, ValidationError

from operations.drills.runner import Railway
from operations.drills.script import SCRIPTS, Check, Do, read_drill
from operations.pages.division import GraphForm
from operations.pages.replay import MomentForm
from operations.rules.actions import ACTIONS, marks
from operations.rules.fields import MAX_TEXT

DIGITS = str.maketrans("0123456789", "०१२३४५६७८९")
SAMPLES = ["47", "2", "74/27", "08:00-17:00", "2026-01-05", "2026-01-05T10:30", ["47"], {"S2": "47"}]


def in_devanagari(value):
    if isinstance(value, dict):
        return {key: in_devanagari(each) for key, each in value.items()}
    if isinstance(value, list):
        return [in_devanagari(each) for each in value]
    return value if value is None or isinstance(value, bool) else str(value).translate(DIGITS)


def numbered_fields(action):
    """All but prose, which is kept as it was typed, and what a page fills in by itself."""
    return {
        info.alias or name: info
        for name, info in action.model_fields.items()
        if name not in ("voucher", "wording")
        and not any((getattr(m, "max_length", 0) or 0) >= MAX_TEXT for m in marks(action)[name])
    }


def test_every_field_of_every_action_reads_them_as_it_reads_0_to_9():
    def read(adapter, value):
        try:
            return adapter.validate_python(value)
        except ValidationError:
            return None

    tried, differing = 0, set()
    for action in ACTIONS.values():
        for key, info in numbered_fields(action).items():
            adapter = TypeAdapter(info.rebuild_annotation())
            for sample in SAMPLES:
                if (plain := read(adapter, sample)) is not None:
                    tried += 1
                    if read(adapter, in_devanagari(sample)) != plain:
                        differing.add(f"{action.NAME} {key}")
    assert tried > 1000
    assert differing == set()


def test_the_forms_of_pages_read_them():
    moment = MomentForm(in_devanagari({"date": "05-01-2026", "time": "10:30", "entry": 47}))
    graph = GraphForm(in_devanagari({"date": "2026-01-05", "hour": 6}))
    assert (moment.errors, graph.errors) == ({}, {})
    assert [moment.cleaned_data[key] for key in ("date", "time", "entry")] == [date(2026, 1, 5), time(10, 30), 47]
    assert [graph.cleaned_data[key] for key in ("date", "hour")] == [date(2026, 1, 5), 6]


def typed_in_devanagari(step):
    if not isinstance(step, Do) or step.do not in ACTIONS:
        return step
    keys = numbered_fields(ACTIONS[step.do]).keys() & step.fields.keys()
    return step.model_copy(update={key: in_devanagari(step.fields[key]) for key in keys})


def drills_that_take_every_action():
    """Few of them: each is the one that adds the most actions and forms to those before it."""
    left = [
        (drill, {(step.do, step.fields.get("form")) for _line, step in drill.steps if isinstance(step, Do)})
        for drill in map(read_drill, sorted(SCRIPTS.rglob("*.yaml")))
    ]
    while left:
        drill, taken = max(left, key=lambda each: len(each[1]))
        yield drill
        left = [(other, actions - taken) for other, actions in left if actions - taken]


@pytest.mark.parametrize("drill", list(drills_that_take_every_action()), ids=lambda drill: drill.path.stem)
def test_a_drill_worked_in_hindi_holds_and_leaves_an_english_record(db, drill):
    line = Railway(drill.stations, drill.starts, drill.path.parent)
    for _number, step in drill.steps:
        with translation.override("en" if isinstance(step, Check) else "hi"):
            line.take(typed_in_devanagari(step))
    rows = [list(model.objects.values()) for model in apps.get_app_config("registers").get_models()]
    assert any(rows)
    assert re.findall(r".{0,40}[\u0900-\u097f]+", json.dumps(rows, default=str, ensure_ascii=False)) == []
