"""Whatever is typed into an action's form, the answer is the form again or the entry."""

import pytest
from django.db import transaction
from hypothesis import given
from hypothesis import strategies as st

from operations.desk.forms import form_fields
from operations.rules.actions import ACTIONS
from tests.limits.mutations import AWKWARD, words
from tests.limits.test_fuzzed_readers import tries

PLAUSIBLE = {"number": ["1", "25"], "checkbox": ["true", "false"], "datetime-local": [""], "date": ["2026-01-07"]}
CONTROLS = ["_once", "_seen", "_asks", "cosigned_by", "pin"]


@pytest.mark.parametrize(("code", "neighbour"), [("BGHU", "CMDP"), ("STLI", "SLV")])
def test_action_forms(railway, signed_in, code, neighbour):
    line = railway(code, neighbour)
    line.do(neighbour, "ask-line-clear", train="58501", to=code)
    ctx, client = line.probe(code).ctx, signed_in(line.accounts[f"sm.{code.lower()}"])
    statuses = set()

    @tries(50)
    @given(st.randoms(use_true_random=True), words)
    def send(chance, word):
        name = chance.choice(sorted(ACTIONS))
        typed = {
            field.name: chance.choice([*field.choices] or field.suggestions or PLAUSIBLE.get(field.widget, ["58501"]))
            for field in form_fields(ctx, ACTIONS[name], {}, ["*"], {})
            if field.required or chance.random() < 0.3
        }
        if ACTIONS[name].COSIGNED_BY:
            typed |= {"cosigned_by": f"esm.{code.lower()}", "pin": line.pin}
        for key in chance.sample([*typed, *typed, *typed, *CONTROLS], chance.randrange(3)):
            typed[key] = chance.choice([word, chance.choice(AWKWARD), chance.sample(AWKWARD, 2)])
        path, headers = f"/stations/{code}/do/{name}/", {"HX-Request": "true"}
        with transaction.atomic():
            assert client.get(path, typed, headers=headers).status_code in (200, 400, 404), (name, typed)
            statuses.add(status := client.post(path, typed, headers=headers).status_code)
            assert status in (200, 400, 403, 409), (name, typed)
            if status == 200:
                assert client.get(f"/stations/{code}/").status_code == 200, (name, typed)
            transaction.set_rollback(True)

    send()
    assert statuses >= {200, 400, 409}
