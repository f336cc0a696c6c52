"""Tracing a violation back through closed contacts, to the relays that remember something which is not so.

`why` says what holds a signal back. Here the question is what lets it clear, or lets a switch run."""

from collections.abc import Iterator

from wayside.line.plan import ENERGY, Plan
from wayside.monitor.findings import Finding
from wayside.parsing.errors import listing
from wayside.proof.replay.playing import SEED, Contacts, ReplayRun
from wayside.relay.equation import Equation, evaluate
from wayside.relay.explain import deciding
from wayside.request.answers import Change
from wayside.request.looking import GetReadings
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings
from wayside.trial.run import Script

_MOST_PICKUPS, _MOST_CONTACTS = 3, 6


class Hindsight:
    """It plays a script twice: to learn when relays picked up, and to look at their houses just before each did."""

    def __init__(self, plan: Plan, script: Script, until_ms: int) -> None:
        self._plan = plan
        run = ReplayRun(EmbeddedLine(plan, Settings(seed=SEED)), script)
        began_ms, self.end_ms = run.began_ms, max(until_ms - run.began_ms, 0)
        self.changes: list[Change] = [(-1, *each) for each in run.line.ask(GetReadings(["signal/*"])).items()]
        up = {address: each["up"] for address, each in run.line.ask(GetReadings(["relay/*"])).items()}
        run.line.journal.taps.append(lambda now_ms, *change: self.changes.append((now_ms - began_ms, *change)))
        run.until(self.end_ms)
        self._last = {house: run.contacts(house) for house in plan.houses}
        self._pickups: dict[str, list[int]] = {}
        for at_ms, address, reading in (each for each in self.changes if each[1] in up):
            if reading["up"] and not up[address]:
                self._pickups.setdefault(address, []).append(at_ms)
            up[address] = reading["up"]
        self._before: dict[tuple[str, int], Contacts] = {}
        self._at_fault: set[int] = set()
        run = ReplayRun(EmbeddedLine(plan, Settings(seed=SEED), journal=False), script)
        houses = {f"relay/{house.name}.{name}": house.name for house in plan.houses.values() for name in house.relays}
        for at_ms, house in sorted({(at, houses[relay]) for relay, times in self._pickups.items() for at in times}):
            run.until(at_ms - 1)
            self._before[house, at_ms] = run.contacts(house)
            self._at_fault |= {at_ms} if run.faulty else set()

    def blame(self, finding: Finding) -> tuple[list[str], list[tuple[int, str]]]:
        """A sentence on the circuit that allows a violation, and the pick-ups behind it, each with its time."""
        for what, house, circuit in self._circuits(finding):
            if _is_closed(circuit, self._last[house]):
                path = self._path(house, circuit, self._last[house])
                return [f"{what} {path}.", *self._one_back(house, circuit)], self._behind(house, circuit)
        return [], []

    def _circuits(self, finding: Finding) -> Iterator[tuple[str, str, Equation]]:
        """Those that could be selecting the signal's aspect, the best first, or working the switch."""
        plan, address = self._plan, finding["address"]
        kind, _, name = (finding["involves"][1] if address.startswith("train/") else address).partition("/")
        if kind == "signal":
            house = plan.houses[plan.track.signals[name].house]
            for circuit in reversed(house.aspects.get(name, {}).values()):
                yield f"At {house.name}, signal {name} has its aspect", house.name, circuit
        for wire, verb in (("normal", "driven normal"), ("reverse", "driven reverse"), ("unlock", "unlocked")):
            for house_name, circuit in self._feeds(f"switch/{name}:{wire}") if kind == "switch" else ():
                yield f"At {house_name}, switch {name} is {verb}", house_name, circuit

    def _feeds(self, wire: str) -> Iterator[tuple[str, Equation]]:
        if house := self._plan.houses.get(self._plan.fed_by.get(wire, "")):
            yield from ((house.name, feed.equation) for feed in house.feeds.values() if feed.wire == wire)

    def _one_back(self, house: str, circuit: Equation) -> list[str]:
        """The first relay in a circuit is commonly the one whose own circuit lacks a contact."""
        fronts, relays = self._last[house], self._plan.houses[house].relays
        names = (name for name in deciding(circuit, fronts) if name in relays and name != ENERGY and fronts[name])
        held = [name for name in names if _is_closed(relays[name].coil, fronts)]
        return [f"{name} is held up {self._path(house, relays[name].coil, fronts)}." for name in held[:1]]

    def _behind(self, house: str, circuit: Equation) -> list[tuple[int, str]]:
        """The nearest pick-ups of stick relays and timers. Those made under a fault are the likeliest to be false."""
        found: dict[tuple[int, str, str], str] = {}
        pending, seen = [(house, circuit, self.end_ms + 1)], set[tuple[str, str, int]]()
        for house, circuit, then_ms in pending:
            fronts, wiring = self._before.get((house, then_ms), self._last[house]), self._plan.houses[house]
            for name in deciding(circuit, fronts) if _is_closed(circuit, fronts) else ():
                if not fronts[name] or (house, name, then_ms) in seen:
                    continue
                seen.add((house, name, then_ms))
                if relay := wiring.relays.get(name):
                    pending.append((house, relay.coil, then_ms))
                    times_ms = [each for each in self._pickups.get(f"relay/{house}.{name}", ()) if each < then_ms]
                    for at_ms in times_ms[-1:]:
                        pending.append((house, relay.coil, at_ms))
                        remembers = name in relay.coil.names or relay.action.kind == "time-element"
                        if remembers and _is_closed(relay.coil, before := self._before[house, at_ms]):
                            found.setdefault((at_ms, house, name), self._path(house, relay.coil, before))
                elif name in wiring.terminals and then_ms > self.end_ms and name.startswith("line/"):
                    pending += [(*feed, then_ms) for feed in self._feeds(wiring.terminals[name].wire)]
        chosen = sorted(found, key=lambda each: each[0] not in self._at_fault)[:_MOST_PICKUPS]
        return [(at_ms, f"{name} at {house} picks up {found[at_ms, house, name]}") for at_ms, house, name in chosen]

    def _path(self, house: str, circuit: Equation, fronts: Contacts) -> str:
        relays, states = self._plan.houses[house].relays, []
        for name in (each for each in deciding(circuit, fronts) if each != ENERGY):
            up, down = ("up", "down") if name in relays else ("live", "dead")
            states.append(f"{name} {up if fronts[name] else down}")
        if len(states) > _MOST_CONTACTS + 1:
            states[_MOST_CONTACTS:] = [f"{len(states) - _MOST_CONTACTS} more contacts closed"]
        return f"with {listing(states)}" if states else "through no contact at all"


def _is_closed(circuit: Equation, fronts: Contacts) -> bool:
    return bool(fronts) and bool(evaluate(circuit.shape, [fronts[name] for name in circuit.names]))
