"""A seeded railway: station masters who try anything, and trains that move only on what the rules have given them.

``python -m tests.simulation.railway FIRST LAST`` runs more seeds than the suite does.
"""

import random
import sys
from collections import Counter
from itertools import count

from operations.rules.abnormal.state import working
from operations.rules.actions import ACTIONS
from operations.rules.block.state import direction_of, section
from operations.rules.forms.state import FormIssued, FormUsed, outstanding
from operations.rules.gates.state import Gates
from operations.rules.interlocking.queries import locks
from stations.yard.model import yard_of
from tests.simulation.network import Network
from tests.simulation.plausible import plausible
from tests.simulation.safety import LINE_CLEAR, OPENING, RELIEF, Movement, check_sections, check_yard

#: The stations on the system. Their other neighbours keep paper registers.
LAYOUTS = (
    ("BGHU", "KVLS"),
    ("STLI", "SLV"),
    ("GPI", "GRBL", "GTLM"),
    ("STLI", "GWL"),
    ("DMNJ", "BGUA"),
    ("SLV",),
    ("CMDP",),
)
#: These say where a train is or what it brought, so only the trains themselves cause them.
WITNESSED = {"train-left", "train-passed-ibs", "train-arrived", "train-ran-through", "collect-form"}
#: These put something on the line that the simulation has no body for.
BODILESS = {"ibs-passed-at-on", "authorise-past-ibs"}
GEAR = ("move-point", "take-crank-handle", "crank-point", "return-crank-handle", "track-changed")
GEAR += ("report-failure", "gear-tested", "reconnect", "axle-counter-failed")
FORMS = (RELIEF, OPENING, "T/C 602", "T/D 602", "T/E 602", "T/F 602", "T/G 602", "T/H 602", "T/I 602")
FORMS += ("T/C 1425", "T/D 1425", "T/369(3b)")
MESSAGES = ("T/E 602", "T/F 602", "T/I 602")
OPTIONS = {"certificate": "Engineer's memo", "source": "Train manager's memo"}


class Simulation:
    """With ``honest`` off, any fact may be entered, true or not. Then nothing must break, but nothing is safe."""

    def __init__(self, seed, *, honest=True):
        self.seed, self.honest, self.chance = seed, honest, random.Random(seed)
        self.net = Network(LAYOUTS[seed % len(LAYOUTS)], yards=seed // len(LAYOUTS) % 2 == 0)
        self.ends = [(code, other) for code, file in self.net.files.items() for other in file.sections]
        places = sorted({code for end in self.ends for code in end})
        self.serials, self.numbers = count(), count(101)
        #: The trains at each place, the authorities not yet used, and the trains out in the sections.
        self.standing = {place: [str(next(self.numbers)) for _ in range(3)] for place in places}
        self.given, self.running = {}, []
        #: Trains that have reached a neighbour on paper, which has yet to say so.
        self.unreported = []
        self.reached = Counter()
        #: Most turns fall on one section, and a failure is left to last, so that its procedure is gone through.
        busiest = set(self.chance.choice([end for end in self.ends if end[1] in self.net.files] or self.ends))
        self.weights = [6 if set(end) == busiest else 1 for end in self.ends]
        self.turn = self.mended_from = 0

    def run(self, steps):
        turns = {self.offered: 30, self.move: 22, self.work: 18, self.on_paper: 8, self.anything: 8, self.wait: 6}
        turns |= {self.mishap: 3, self.yard: 40 if any(file.yard for file in self.net.files.values()) else 2}
        if not self.honest:
            turns[self.anything] = 80
        try:
            for turn in self.chance.choices(list(turns), list(turns.values()), k=steps):
                self.turn += 1
                turn(*self.chance.choices(self.ends, self.weights)[0])
            self.net.check_snapshots()
        except Exception as error:
            error.add_note(f"Simulation({self.seed}, honest={self.honest}), as a drill:\n{self.net.drill()}")
            raise
        return self.reached

    def do(self, code, name, /, **fields):
        if name == "communication-restored" and self.turn < self.mended_from:
            return None
        events = self.net.do(code, name, **fields)
        if events is not None:
            self.reached[name] += 1
            self.reached.update(e.paper.form for e in events if isinstance(e, FormIssued))
            self.look()
        return events

    def look(self):
        """Note each authority that now stands, and judge it against everything else on its line."""
        before, self.given = self.given, {}
        for code, other in self.ends:
            here = section(self.net.states[code], other)
            if other not in self.net.files and here.cut_off:
                self.given |= {key: kept for key, kept in before.items() if key[1:3] == (other, code)}
            for passage in here.passages:
                ours = passage.way == "going"
                theirs = other not in self.net.files and not here.cut_off and not ours
                if (ours or theirs) and (movement := self.authority(code, other, passage)):
                    key = (movement.train, movement.origin, movement.to, movement.line, movement.authority)
                    self.given[key] = before.get(key, movement)
        if self.honest:
            check_sections([*self.given.values(), *self.running], self.net.now)
            for code in self.net.files:
                check_yard(self.net.ctx(code))

    def authority(self, code, other, passage):
        if passage.position != "waiting" or not (passage.authority or passage.clearance == "granted"):
            return None
        state, plan = self.net.states[code], self.net.files[code].sections[other]
        form = LINE_CLEAR if passage.clearance == "granted" and passage.authority != RELIEF else passage.authority
        return Movement(
            passage.train,
            *((code, other) if passage.way == "going" else (other, code)),
            line=direction_of(plan, passage.line) if plan.double else "single",
            authority=form,
            orders=next((paper.orders for paper in reversed(outstanding(state, form, passage.train))), ""),
            serial=next(self.serials),
            unheard=section(state, other).cut_off,
        )

    def try_as_given(self, code, name, fields):
        """Take an action, unless it would be a lie. That is only tried."""
        lie = name in WITNESSED | BODILESS or fields.get("heard_from") or fields.get("following")
        if self.honest and (lie or fields.get("happened_at")):
            self.net.do(code, name, keep=False, **fields)
        else:
            self.do(code, name, **fields)

    def filled(self, code, action, given=(), optional=0.35):
        trains = self.standing[code] or [str(next(self.numbers))]
        if not self.honest:
            trains = [*trains, *(movement.train for movement in (*self.running, *self.given.values()))]
        return plausible(self.chance, self.net.ctx(code), action, trains, given, optional)

    def offered(self, code, _other):
        """Press a button on the desk, most often a prominent one."""
        if steps := [s for s in self.net.offered[code] if s.action.NAME not in WITNESSED or not self.honest]:
            (step,) = self.chance.choices(steps, [1 / (5 + step.rank) ** 2 for step in steps])
            asked = {name: OPTIONS[name] for name in OPTIONS if name in step.action.model_fields}
            self.try_as_given(code, step.action.NAME, self.filled(code, step.action, {**asked, **step.fields}, 0))

    def anything(self, code, _other):
        name = self.chance.choice(sorted(ACTIONS))
        self.try_as_given(code, name, self.filled(code, ACTIONS[name]))

    def yard(self, code, _other):
        yard = yard_of(self.net.files[code])
        if yard and self.chance.random() < 0.4:
            route = self.chance.choice(list(yard.routes.values()))
            self.do(code, "set-route", signal=route.signal, route=route.id)
        elif held := [route.signal for _lock, route in locks(self.net.ctx(code)) if self.chance.random() < 0.2]:
            self.do(code, "cancel-signal", signal=held[0])
            self.do(code, "release-route", signal=held[0], reason="Not needed")
        else:
            self.work_gear(code)

    def work_gear(self, code):
        name = self.chance.choice(GEAR)
        self.try_as_given(code, name, self.filled(code, ACTIONS[name], optional=0.1))

    def wait(self, _code, _other):
        self.net.wait(self.chance.choice((30, 120, 600, 1740, 1800)))
        self.look()

    def work(self, code, other):
        """Try to send a train, by every means in turn, whether it fits the situation or not."""
        chance, trains = self.chance, self.standing[code]
        if not trains:
            trains.append(str(next(self.numbers)))
        turn = working(self.net.ctx(code), other).exchange
        likely = [train for train in (turn.visitor, *turn.cleared) if train in trains]
        likely += [m.train for m in self.given.values() if (m.origin, m.to) == (code, other) and m.train in trains]
        train = chance.choice(likely if likely and chance.random() < 0.7 else trains)
        self.close_gates(code)
        for form in chance.sample(FORMS, len(FORMS)):
            if form in (RELIEF, "T/E 602", "T/I 602") and chance.random() < 0.75:
                continue
            fields = {"orders": chance.choice(("return", "wait", "proceed"))} if form == RELIEF else {}
            if form in (OPENING, "T/E 602") and chance.random() < 0.8:
                fields["waiting"] = [each for each in trains if each != train][: chance.randint(1, 2)]
            if self.do(code, "issue-form", form=form, train=train, to=other, **fields) and form not in MESSAGES:
                return
        if self.do(code, "ask-line-clear", train=train, to=other) and other in self.net.files:
            self.close_gates(other)
            self.do(other, "grant-line-clear", train=train)

    def close_gates(self, code):
        yard = self.net.files[code].yard
        for gate in yard.gates if yard else ():
            if not dict(self.net.states[code][Gates].worked).get(gate.name):
                self.do(code, "gate-closed", gate=gate.name, pn=self.pn())

    def pn(self):
        return self.chance.randint(10, 99)

    def mishap(self, code, other):
        chance, now = self.chance, working(self.net.ctx(code), other)
        line = chance.choice(("up", "down"))
        if now.obstructions and not now.single and self.net.files[code].sections[other].double:
            clear = "up" if now.obstructions[0].line == "down" else "down"
            if self.do(code, "propose-single-line", neighbour=other, line=clear, source=OPTIONS["source"]):
                return
        if now.failed and chance.random() < 0.9:
            self.do(code, "communication-restored", neighbour=other)
        elif (roll := chance.random()) < 0.45 and not (now.interrupted and chance.random() < 0.8):
            self.mended_from = max(self.mended_from, self.turn + chance.choice((0, 40, 120)))
            self.do(code, "communication-failed", neighbour=other)
        elif roll < 0.7:
            self.do(code, "communication-failed", neighbour=other, means=["block-instrument"])
        elif not now.obstructions or chance.random() < 0.2:
            self.do(code, "report-obstruction", neighbour=other, km=str(chance.randint(1, 2)), cause="Tree", line=line)

    def on_paper(self, code, other):
        """A neighbour on paper speaks. It tells the truth about its trains, and agrees to anything."""
        here = section(self.net.states[code], other)
        if other in self.net.files or here.cut_off:
            return
        heard = {"heard_from": other, "pn": self.pn()}
        for movement in [each for each in self.unreported if (each.origin, each.to) == (code, other)]:
            self.do(code, "close-section", train=movement.train, **heard)
            self.unreported.remove(movement)
            return
        for passage in here.passages:
            if passage.clearance == "asked" and passage.way == "going":
                self.do(code, "grant-line-clear", train=passage.train, **heard)
                return
        out = [m.train for m in self.running if {m.origin, m.to} == {code, other}]
        names = ("concur-obstruction", "accept-single-line", "accept-normal-working", "propose-normal-working")
        for name in self.chance.sample(names, 2):
            if self.do(code, name, **heard, **({"not_arrived": out} if "normal" in name else {})):
                return
        if self.standing[other] and self.do(code, "ask-line-clear", train=self.standing[other][0], heard_from=other):
            self.close_gates(code)
            self.do(code, "grant-line-clear", train=self.standing[other][0])

    def move(self, _code, _other):
        ready = [movement for movement in self.given.values() if movement.train in self.standing[movement.origin]]
        if ready or self.running:
            movement = self.chance.choice([*ready, *self.running])
            (self.arrive if movement.left else self.depart)(movement)

    def depart(self, movement):
        origin, train = movement.origin, movement.train
        if origin in self.net.files:
            here = section(self.net.states[origin], movement.to)
            if here.suspended and not here.passage(train, "going").authority and not here.cut_off:
                return  # The crew wait for their ticket.
        self.given = {key: each for key, each in self.given.items() if each is not movement}
        self.standing[origin].remove(train)
        movement.left = self.net.now
        self.note_company(movement)
        self.running.append(movement)
        if origin in self.net.files:
            events = self.do(origin, "train-left", train=train, to=movement.to) or ()
            movement.papers = tuple(event.form for event in events if isinstance(event, FormUsed))
            passage = section(self.net.states[origin], movement.to).passage(train, "going")
            if passage and passage.position == "before-ibs":
                self.do(origin, "train-passed-ibs", train=train)
        elif not section(self.net.states[movement.to], origin).cut_off:
            self.do(movement.to, "train-left", train=train, heard_from=origin)

    def note_company(self, movement):
        on_paper = {movement.origin, movement.to} - set(self.net.files)
        self.reached[f"ran on {movement.authority}"] += 1
        self.reached[f"ran on {'single' if movement.line == 'single' else 'double'} line"] += 1
        self.reached["ran with paper" if on_paper else "ran on the system"] += 1
        if movement.origin in self.net.files:
            now = working(self.net.ctx(movement.origin), movement.to)
            self.reached["ran on one line, cut off"] += bool(now.one_line and now.cut_off)
            plan = self.net.files[movement.origin].sections[movement.to]
            self.reached["ran on the wrong line"] += movement.line not in ("single", plan.direction)
        for other in self.running:
            if other.shares_line(movement):
                self.reached["followed" if other.origin == movement.origin else "met"] += 1

    def arrive(self, movement):
        """A train goes on if nothing is in its way. One that may turn back does so if nothing is behind it."""
        if movement.authority not in (LINE_CLEAR, RELIEF) and self.chance.random() < 0.6:
            return  # It runs at caution, which gives others the time to meet it or follow it.
        others = [each for each in self.running if each is not movement and each.shares_line(movement)]
        earlier = self.running[: self.running.index(movement)]
        behind = any(each.origin == movement.origin and each not in earlier for each in others)
        blocked = any(each.origin != movement.origin or each in earlier for each in others)
        must_return = movement.authority == RELIEF and movement.orders != "proceed"
        may_return = movement.authority in (RELIEF, OPENING) and (blocked or self.chance.random() < 0.1)
        if (must_return or may_return) and not behind:
            place, source = movement.origin, movement.to
        elif not (blocked or must_return):
            place, source = movement.to, movement.origin
        else:
            return
        self.running.remove(movement)
        self.standing[place].append(movement.train)
        if place not in self.net.files:
            self.unreported.append(movement)
            return
        self.do(place, "train-arrived", train=movement.train, origin=source)
        for form in movement.papers:
            if form.endswith("602"):
                self.do(place, "collect-form", form=form, train=movement.train, neighbour=source)
        self.do(place, "close-section", train=movement.train, neighbour=source)


if __name__ == "__main__":
    total = Counter()
    for seed in range(int(sys.argv[1]), int(sys.argv[2]) + 1):
        total += Simulation(seed).run(600) + Simulation(seed, honest=False).run(200)
    print(dict(total))
