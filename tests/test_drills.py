"""Every drill that the project ships holds."""

import pytest

from operations.drills.runner import play
from operations.drills.script import SCRIPTS, read_drill
from operations.rules.events import load_events
from operations.rules.state import State
from registers.models import Entry, Head


@pytest.mark.parametrize("path", sorted(SCRIPTS.rglob("*.yaml")), ids=lambda path: path.stem)
def test_drill_holds_and_its_journal_replays_to_the_same_state(db, path):
    play(read_drill(path))
    for head in Head.objects.all():
        state = State()
        for entry in Entry.objects.filter(station_id=head.pk).order_by("seq"):
            for event in load_events(entry.events):
                state = event.apply(state, entry.at)
        assert state.differences(State.from_json(head.state)) == []
