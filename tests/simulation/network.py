"""Some stations' rules, joined up with no database. Every state that they reach is displayed and replayed."""

import json
from contextlib import suppress
from datetime import timedelta

from operations.drills.script import START
from operations.rules.actions import ACTIONS
from operations.rules.context import Context, Place, Setting
from operations.rules.display import alarms, open_items, section_notes, section_steps, state_views
from operations.rules.duty import Duty, DutyTaken
from operations.rules.engine import decide, expire, parse_action, why_not
from operations.rules.events import dump_events, load_events
from operations.rules.refusals import Malformed, Refused
from operations.rules.state import State
from operations.rules.timers import due_timers
from stations.files.reader import shipped
from stations.roles import Person, Role

STAFF = {
    name: Person(name, name.title(), role)
    for name, role in {
        "sm": Role.SM,
        "sm2": Role.SM,
        "ic": Role.IN_CHARGE,
        "esm": Role.MAINTAINER,
        "officer": Role.OFFICER,
        "inspector": Role.INSPECTOR,
    }.items()
}


class Network:
    def __init__(self, codes, *, yards=True):
        """Without their yards the stations are quicker to work, and go further in the time."""
        self.files = {
            code: shipped(code) if yards else shipped(code).model_copy(update={"yard": None}) for code in codes
        }
        self.now = START
        self.states = dict.fromkeys(codes, DutyTaken(STAFF["sm"]).apply(State(), START))
        self.replayed = dict(self.states)
        #: The steps taken, as a drill writes them, and the steps that each desk now offers.
        self.steps, self.offered = [], {}
        for code in codes:
            self.do(code, "issue-identification-sheets")
            self.offered[code] = self.display(code, self.states)
        self.steps.clear()

    def setting(self, code, states, actor=None, cosigner=None):
        near = {n: Place(self.files[n], states[n]) for n in self.files[code].sections if n in self.files}
        return Setting(actor, cosigner, near, b"simulation", lambda: STAFF)

    def ctx(self, code, states=None):
        states = states or self.states
        return Context(self.files[code], states[code], self.now, self.setting(code, states, states[code][Duty].holder))

    def do(self, code, name, /, *, keep=True, **fields):
        """The events of an action, or None if it is turned down. Without ``keep`` it is only tried."""
        kind, holder = ACTIONS[name], self.states[code][Duty].holder
        actor = holder if kind.BY is None else next((p for p in STAFF.values() if p.role in kind.BY), None)
        step = {"at": code, "do": name, **fields}
        self.steps.append(step)
        try:
            action = parse_action(name, fields)
            signers = (p for p in STAFF.values() if p.role in kind.COSIGNED_BY and p != actor)
            setting = self.setting(code, self.states, actor, next(signers, None))
            decision = decide(self.files[code], self.states[code], action, self.now, setting)
        except (Refused, Malformed):
            self.steps.pop()
            return None
        if keep:
            self._keep(decision)
        else:
            for changed in decision.states:
                self.display(changed, self.states | decision.states)
            self.steps.pop()
        return [each.event for each in decision.recorded]

    def wait(self, seconds):
        self.steps.append({"wait": seconds})
        until = self.now + timedelta(seconds=seconds)
        while due := [(t.due, code, t.key) for code, state in self.states.items() for t in due_timers(state, until)]:
            moment, code, key = min(due)
            self.now = max(self.now, moment)
            self._keep(expire(self.files[code], self.states[code], key, self.now, self.setting(code, self.states)))
        self.now = until
        self.offered = {code: self.display(code, self.states) for code in self.files}

    def _keep(self, decision):
        self.states = self.states | decision.states
        for each in decision.recorded:
            (stored,) = load_events(dump_events([each.event]))
            self.replayed[each.station.code] = stored.apply(self.replayed[each.station.code], each.at)
        for code, state in decision.states.items():
            assert not self.replayed[code].differences(state), f"the journal of {code} replays differently"
            self.offered[code] = self.display(code, self.states)

    def display(self, code, states):
        """Work out all that a desk shows. Returns the steps that it offers."""
        ctx = self.ctx(code, states)
        raised = list(alarms(ctx))
        steps = [alarm.step for alarm in raised if alarm.step]
        words = [each.text for each in (*raised, *open_items(ctx))]
        for neighbour in ctx.station.sections:
            steps += section_steps(ctx, neighbour)
            words += section_notes(ctx, neighbour)
        assert all(map(str, (*words, *(step.label for step in steps))))
        json.dumps(dict(state_views(ctx)), default=str)
        for step in steps:
            assert set(step.fields) <= {*step.action.model_fields, "from", "register"}, step
            with suppress(Malformed):
                why_not(ctx, parse_action(step.action.NAME, step.fields))
        return steps

    def check_snapshots(self):
        for code, state in self.states.items():
            assert not State.from_json(state.to_json()).differences(state), f"the state of {code} is stored wrongly"

    def drill(self):
        steps = (", ".join(f"{key}: {json.dumps(value, default=str)}" for key, value in s.items()) for s in self.steps)
        heading = ["title: A simulated run", f"stations: [{', '.join(self.files)}]", "steps:"]
        return "\n".join([*heading, *(f"  - {{{step}}}" for step in steps)])
