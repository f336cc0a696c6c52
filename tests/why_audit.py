"""Holds an answer of `why` to the plan, the racks and the journal. It reads only the words, and shares no code."""

import re
from collections import Counter, defaultdict

NAME = r"[^\s,]+"
CLOCK = r"(\d+:\d\d:\d\d)"
POSTURE = r"(up|down|following [\d.]+ code)"
MOVED = r"(picked up|dropped|began to follow [\d.]+ code)"
CURRENT = r"(no energy|no reversed energy|(?:reversed )?(?:steady energy|[\d.]+ code))"
LIVENED = "began to bring|was moved to|began to indicate|was pressed"
DEADENED = "stopped bringing|was moved from|stopped indicating|was released"
FAULTS = {"its coil is open": "relay-open", "it is stuck": "relay-stuck"}


def posture(front):
    return {True: "up", False: "down"}[front] if isinstance(front, bool) else f"following {front:g} code"


def moved(reading):
    if reading["following"]:
        return f"began to follow {reading['following']:g} code"
    return "picked up" if reading["up"] else "dropped"


class Audit:
    """Make it as soon as the line has settled, so that it sees the whole journal. `seen` counts the claims checked."""

    def __init__(self, bench):
        self.bench, self.seen = bench, Counter()
        self.started_ms = dict.fromkeys(bench.plan.houses, 0)
        self._moves, self._arrivals, self._lapses = defaultdict(list), defaultdict(list), defaultdict(list)
        self._fronts, self._fronts_at = {}, None
        journal = bench.line.journal
        earlier = journal.since(0)
        assert len(earlier) == journal.count
        for change in earlier:
            self._note(*change)
        journal.taps.append(self._note)

    def _note(self, at_ms, address, reading):
        if address.startswith("relay/"):
            self._moves[address].append((at_ms, moved(reading)))
        elif "lapsed" in reading and address.startswith("telegram/"):
            self._lapses[address.removeprefix("telegram/")].append(at_ms)
        elif address == "telegram/field":
            for wire, energy in reading.get("wires", {}).items():
                self._arrivals[reading["to"], re.split("[:=]", wire)[0]].append((at_ms, energy != "no energy"))

    def restart(self, house):
        self.bench.fault("kill", f"location/{house}")
        self.bench.wait(7)
        self.bench.repair("kill", f"location/{house}")
        self.started_ms[house] = self.bench.line.now()

    def check(self, address):
        lines = self.bench.why(address)
        try:
            self.check_lines(address, lines)
        except AssertionError as error:
            raise AssertionError("\n".join([f"{error}", f"at {self.bench.now} s, why {address}:", *lines])) from error
        return lines

    def check_lines(self, address, lines):
        assert lines
        told, subject = [], None
        for number, line in enumerate(lines):
            assert line.count(" because ") <= 1, "two causes on a line"
            house, _, text = line.partition(": ")
            if house not in self.bench.plan.houses:
                assert line not in lines[:number], "a line recurs"
                for supply in re.findall(rf"(supply/{NAME}) is", text):
                    assert supply not in told, f"{supply} is given as a reason for itself"
                told.append(line.split()[0])
                continue
            if opening := re.match(rf"({NAME}) is {POSTURE}", text):
                subject = opening[1]
                assert (house, subject) not in told, f"{subject} recurs"
                told.append((house, subject))
                self._check_state(house, *opening.groups())
                self._check_stick(house, subject, lines[number:])
                text = text[opening.end() :]
            elif past := re.match(rf"({NAME}) (?={MOVED} at|has not been up)", text):
                subject, text = past[1], f": it {text[past.end() :]}"
            elif re.match("feeds|indicates|it cannot show|it shows|nothing holds", text):
                subject = None
            self._check_past(house, subject, text)
            self._check_reasons(house, subject, text, told)
        if address.startswith("relay/"):
            assert f"relay/{'.'.join(told[0])}" == address or "location/" in lines[0]

    def _front(self, house, name):
        if self._fronts_at != (moment := (self.bench.line.now(), self.bench.line.journal.count)):
            self._fronts, self._fronts_at = {}, moment
        if house not in self._fronts:
            self._fronts[house] = self.bench.ask("fronts", location=house)
        return self._fronts[house][name]

    def _contacts(self, house, name):
        relay = self.bench.plan.houses[house].relays[name]
        return [*relay.coil.contacts(), *(relay.knockdown.contacts() if relay.knockdown else ())]

    def _clock(self, at_ms):
        seconds = (self.bench.plan.description.starts + at_ms) // 1000
        return f"{seconds // 3600 % 24}:{seconds // 60 % 60:02}:{seconds % 60:02}"

    def _check_state(self, house, name, said):
        assert posture(self._front(house, name)) == said, f"{name} is not {said}"
        self.seen["states"] += 1

    def _check_reasons(self, house, subject, text, told):
        relay = self.bench.plan.houses[house].relays.get(subject)
        for name, said in re.findall(rf"({NAME}) is {POSTURE}", text):
            assert (house, name) not in told, f"{name} is given as a reason for itself"
            self._check_state(house, name, said)
            if relay:
                sides = {front for each, front in self._contacts(house, subject) if each == name}
                assert sides, f"{name} is not in the circuit of {subject}"
                if said in ("up", "down") and text.startswith("it cannot pick up"):
                    assert (said == "down") in sides, f"{name} opens no path"
                if said in ("up", "down") and re.match("it holds itself|its pick-up path|its knockdown", text):
                    assert (said == "up") in sides, f"{name} closes no path"
        for thing, negated, position in re.findall(rf"({NAME}) is (not )?at ({NAME})", text):
            assert thing not in told, f"{thing} is given as a reason for itself"
            assert bool(self._front(house, f"{thing}={position}")) != bool(negated), thing
            self.seen["positions"] += 1
        for button, said in re.findall(rf"(button/{NAME}) is (pressed|released)", text):
            assert self._front(house, button) == (said == "pressed"), button
        for name, said in re.findall(rf"the indication ({NAME}) says (yes|no)", text):
            assert self._front(house, f"known/{name}") == (said == "yes"), name
        for wire, said in re.findall(rf"({NAME}/{NAME}) brings {CURRENT}", text):
            terminals = [each for each in self.bench.plan.houses[house].terminals if each.partition(":")[0] == wire]
            fronts = {
                self._front(house, each) for each in terminals if each.endswith("reversed") == ("reversed" in said)
            }
            rate = re.search(r"[\d.]+", said)
            assert (float(rate[0]) if rate else not said.startswith("no ")) in fronts, f"{wire} does not bring {said}"
            self.seen["wires"] += 1
        if (trouble := text.removeprefix(": ")) in FAULTS:
            assert {"kind": FAULTS[trouble], "target": f"relay/{house}.{subject}"} in self.bench.ask("faults")

    def _check_stick(self, house, name, lines):
        """A stick relay has its past told, and if it is down, what keeps it so."""
        relay = self.bench.plan.houses[house].relays[name]
        if not (relay.knockdown or (name, True) in relay.coil.contacts()) or lines[0].rpartition(": ")[2] in FAULTS:
            return
        assert re.search(rf": it .* at {CLOCK}", lines[0]), f"the past of {name} is not told"
        if not self._front(house, name):
            after = next((line for line in lines[1:] if "that goes back" not in line), "").partition(": ")[2]
            keeps = "it cannot pick up while|it stays down until|it will pick up|its knockdown coil|this closes a ring"
            assert re.match(f"{keeps}|it has no pick-up path", after), f"what keeps {name} down is not told"
        self.seen["sticks"] += 1

    def _moves_of(self, house, name):
        return [each for each in self._moves[f"relay/{house}.{name}"] if each[0] >= self.started_ms[house]]

    def _check_past(self, house, name, text):
        if never := re.fullmatch(rf": it has not been up since the house started, at {CLOCK}", text):
            assert not self._moves_of(house, name), f"{name} has moved"
            assert never[1] == self._clock(self.started_ms[house]), "the house did not start then"
            self.seen["restarts" if self.started_ms[house] else "never moved"] += 1
        elif move := re.fullmatch(rf": it {MOVED} at {CLOCK}, (?:when|.+? after) (.+)", text):
            at_ms, how = self._moves_of(house, name)[-1]
            assert (how, self._clock(at_ms)) == (move[1], move[2]), f"{name} last {how} at {self._clock(at_ms)}"
            action = self.bench.plan.houses[house].relays[name].action
            driven_ms = at_ms - (action.release_ms if how == "dropped" else action.pickup_ms)
            contacts = {re.split("[:=]", each)[0] for each, _ in self._contacts(house, name)}
            for changed in self._check_changes(house, move[3], lambda at_ms: at_ms == driven_ms):
                assert changed in contacts, f"{changed} is not in the circuit of {name}"
            self.seen["moves"] += 1
        elif origin := re.fullmatch(rf"that goes back to {CLOCK}, when (.+)", text):
            last_ms = self._moves_of(house, name)[-1][0]
            self._check_changes(house, origin[2], lambda at_ms: at_ms < last_ms and self._clock(at_ms) == origin[1])
            self.seen["origins"] += 1
        else:
            assert not re.search(CLOCK, text), "a time is given in words that are not checked"

    def _check_changes(self, house, text, is_the_time):
        """Find each change in the journal, and return what changed. The steps of a code are not in the journal."""
        changed = []
        for name, how in re.findall(rf"({NAME}) {MOVED}", text):
            assert any(is_the_time(at) and did == how for at, did in self._moves_of(house, name)), f"{name} {how}?"
            changed.append(name)
            self.seen["relays that drove"] += 1
        for name, verb in re.findall(rf"({NAME}/{NAME}) ({LIVENED}|{DEADENED})", text):
            live = [live for at_ms, live in self._arrivals[house, name] if is_the_time(at_ms)]
            # A relay may drop on a wire that is still live, if the current is too weak or the wrong way.
            assert any(live) if re.fullmatch(LIVENED, verb) else live, f"{name} {verb}?"
            changed.append(name)
            self.seen["wires that drove"] += 1
        if text == "the house started":
            assert is_the_time(self.started_ms[house]), "the house did not start then"
        if text == "the house stopped hearing the field":
            assert any(map(is_the_time, self._lapses[house])), "no lease lapsed then"
        if text == "the house began to hear the field" and not self._lapses[house]:
            started_ms = self.started_ms[house]
            assert any(map(is_the_time, range(started_ms, started_ms + 501))), "it had heard the field all along"
        return changed
