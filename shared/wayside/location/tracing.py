"""Tracing a circuit as a maintainer would: one relay at a time, toward whatever is holding it down.

A relay is never given as a reason for itself, nor for anything that was given as a reason for it. Where the circuits
do run in a ring, the present cannot account for it, and the answer is what last moved the relay.
"""

from collections.abc import Collection, Mapping, Sequence
from enum import IntEnum

from wayside.line.aspects import ASPECTS
from wayside.line.plan import ENERGY, NEW, REVERSED, House
from wayside.location.location import Cause, Inquiry, subject_of
from wayside.location.wording import Wording
from wayside.parsing.errors import listing
from wayside.parsing.units import show_duration
from wayside.relay.energy import Energy, Pulses
from wayside.relay.equation import Equation
from wayside.relay.explain import carries, deciding, distance
from wayside.relay.moves import LastMove, Occasion
from wayside.relay.rack import Rack
from wayside.relay.rings import dependents, governing, is_stick

_MOST_NAMED = 3
_CONTROL = "control/"

_SHORT_RING = 3
"""Most of an interlocking's relays are in some long ring. Only the one that was asked about is a stick for that."""


class _Circularity(IntEnum):
    """How poor a reason a contact is. Of several that would each account for a circuit, the lowest is given."""

    NONE = 0
    LED_BACK = 1
    """An earlier try at this answer followed it, and came round to where it had been."""

    OWN = 2
    """It is on the relay that is being explained."""

    FOLLOWS_OWN = 3
    FOLLOWS_TOLD = 4
    TOLD = 5
    """It is on something that an earlier line has explained."""


class Tracer:
    """Answers one inquiry."""

    def __init__(self, house: House, rack: Rack, troubles: Mapping[str, str], now: int, inquiry: Inquiry) -> None:
        self._house, self._rack, self._troubles, self._now = house, rack, troubles, now
        self._words = Wording(house, now, inquiry.clock_ms)
        self._coils = {name: relay.coil for name, relay in rack.relays.items()}
        self._is_first = not inquiry.told
        self._circularity = dict.fromkeys(self._contacts_of(inquiry.led_back), _Circularity.LED_BACK)
        told = self._contacts_of(inquiry.told)
        self._circularity |= dict.fromkeys(dependents(rack, told, troubles), _Circularity.FOLLOWS_TOLD)
        self._circularity |= dict.fromkeys(told, _Circularity.TOLD)

    def aspect(self, signal: str) -> Cause:
        """Why a signal shows no better than it does."""
        circuits = list(self._house.aspects[signal].items())
        shown = max((index for index, (_, each) in enumerate(circuits) if self._carries(each)), default=-1)
        if not circuits:
            return self._cause([f"{signal} has no other aspect"])
        if shown >= 0 and self._troubles.keys() & self._deciding(circuits[shown][1]):
            contacts, lead = self._because(circuits[shown][1], only_trouble=True)
            return self._cause([f"it shows that because {contacts}"], lead)
        if shown == len(circuits) - 1:
            contacts, lead = self._because(circuits[shown][1], only_trouble=True)
            return self._cause([f"nothing holds it back{': ' if contacts else ''}{contacts}"], lead)
        name, circuit = min(
            circuits[shown + 1 :], key=lambda each: self._distance(each[1]) + 2 * each[0].startswith("restricting")
        )
        contacts, lead = self._because(circuit)
        title = ASPECTS[name.partition(".")[0]].title
        return self._cause([f"it cannot show {title}{' while ' if contacts else ''}{contacts}"], lead)

    def feed(self, names: Sequence[str]) -> Cause:
        """What the house puts on a wire, by the feeds of these names."""
        if not names:
            return self._cause(["its code equipment feeds that wire, and no relay does"])
        name = next((each for each in names if self._rack.carries(each)), names[0])
        energy, circuit = self._rack.carries(name), self._rack.wires[name]
        text = self._words.feed(self._house.feeds[name].wire, energy)
        contacts, lead = self._because(circuit, only_trouble=isinstance(energy, Pulses))
        if ring := self._closes_ring(circuit):
            rest = [f"they stay so while {contacts}"] if contacts else []
            return self._cause([text, self._ring(ring), *rest], lead)._replace(rejoins=self._subject(ring))
        return self._cause([f"{text}{' because ' if contacts else ''}{contacts}"], lead)

    def relay(self, name: str) -> Cause:
        if name in self._troubles:
            return self._cause([f"{self._state(name)}: {self._troubles[name]}"])
        relays = self._rack.relays
        sticks = is_stick(name, relays, len(relays) if self._is_first else _SHORT_RING)
        for each in dependents(self._rack, [name], self._troubles):
            # A relay that is no stick, and lies in a ring which an earlier line has entered, is only a link in it.
            if self._rank(each) < (_Circularity.TOLD if sticks else _Circularity.FOLLOWS_TOLD):
                self._circularity[each] = _Circularity.FOLLOWS_OWN
        self._circularity[name] = _Circularity.OWN
        relay, moving = relays[name], self._rack.due(name) is not None
        circuit = governing(relay, self._rack.fronts)
        ranks = {self._rank(each) for each in self._deciding(circuit)} if circuit else {_Circularity.OWN}
        latched = not moving and not ranks.isdisjoint((_Circularity.OWN, _Circularity.FOLLOWS_OWN))
        ring = None if moving or (not circuit and self._rack.fronts[name]) else self._closes_ring(circuit or relay.coil)
        if not (latched or ring or sticks):
            past = f"{self._house.name}: {name} {self._past(name)}"
            return self._plain_relay(name)._replace(opening=self._state(name), past=past)
        lines = [f"{self._state(name)}: it {self._past(name)}"]
        if (move := self._rack.last_move(name)) and (latched or ring or self._is_first):
            lines += self._origin(move)
        present, lead = self._stick_circuit(name, circuit, latched or bool(ring))
        cause = self._cause([*lines, *([self._ring(ring)] if ring else []), *filter(None, [present])], lead)
        return cause._replace(rejoins=ring and self._subject(ring))

    def _plain_relay(self, name: str) -> Cause:
        relay, text = self._rack.relays[name], self._state(name)
        contacts, lead = self._because(relay.coil, name)
        if prospect := self._prospect(name):
            text += f", and {prospect}"
        if relay.action.kind == "decoder" and not self._rack.fronts[name] and not prospect:
            rate = relay.action.rate
            text += f": it needs {f'{rate:g} code' if rate else 'code'}{', and ' if contacts else ''}{contacts}"
        elif not any(relay.coil.contacts()):
            text += f": {'its coil is always fed' if self._carries(relay.coil) else 'nothing is wired to its coil'}"
        elif contacts and not (lead in self._house.terminals and len(relay.coil.names) == 1):
            text += f" because {contacts}"
        # Whatever waits for a timer that is running waits for nothing but time.
        timing = prospect and relay.action.kind == "time-element" and not self._rack.fronts[name]
        return self._cause([text], None if timing and not self._is_first else lead)

    def _stick_circuit(self, name: str, circuit: Equation | None, latched: bool) -> tuple[str, str | None]:
        """What a stick relay's circuit is doing now, and the contact to follow. `circuit` is the one with the say."""
        relay, up = self._rack.relays[name], self._rack.fronts[name]
        if up and not circuit:
            return "it is a magnetic stick relay, and stays up until it is knocked down", None
        circuit = circuit or relay.coil
        move = self._rack.last_move(name)
        picked_by = move.impulse.by if move and up and not latched else {}
        contacts, lead = self._because(circuit, name, prefer=() if isinstance(picked_by, Occasion) else picked_by)
        if prospect := self._prospect(name):
            return f"it {prospect}{' because ' if contacts else ''}{contacts}", lead
        if circuit is relay.knockdown:
            return f"its knockdown coil holds it down{' while ' if contacts else ''}{contacts}", lead
        if not up:
            if lead and lead.startswith(_CONTROL) and contacts == self._state(lead):
                return f"it stays down until {self._words.state(lead, True)}", None
            if contacts or self._closes_ring(circuit):
                return contacts and f"it cannot pick up while {contacts}", lead
            return "it has no pick-up path", None
        if not latched:
            return f"its pick-up path is closed{': ' if contacts else ''}{contacts}", lead
        return self._holding(name, circuit, contacts, lead)

    def _holding(self, name: str, circuit: Equation, contacts: str, lead: str | None) -> tuple[str, str | None]:
        """How a relay keeps itself up. `contacts` are the others in that path, and `lead` is one of them."""
        path = self._deciding(circuit)
        echoes = [each for each in path if self._rank(each) is _Circularity.FOLLOWS_OWN]
        through = ["its own contact"] * (name in path) + [each for each in echoes if self._rack.fronts[each]]
        locked_out = [each for each in echoes if not self._rack.fronts[each]]
        ways = [f"through {listing(through)}"] if through else []
        ways += [f"by keeping {listing(locked_out)} down"] if locked_out else []
        if not ways:
            return contacts and f"they stay so while {contacts}", lead
        text = f"it holds itself up {', and '.join(ways)}{' while ' if contacts else ''}{contacts}"
        return text, lead or next(iter(echoes), None)

    def _past(self, name: str) -> str:
        if move := self._rack.last_move(name):
            return self._words.move(self._rack.fronts[name], move)
        return f"has not been up since the house started, at {self._words.time(self._rack.started_ms)}"

    def _origin(self, move: LastMove) -> list[str]:
        if not (origin := move.origin) or origin == move.impulse:
            return []
        return [f"that goes back to {self._words.time(origin.at_ms)}, when {self._words.impulse(origin, 'a relay')}"]

    def _prospect(self, name: str) -> str:
        """What a relay that is on its way is about to do."""
        if (due := self._rack.due(name)) is None:
            return ""
        front, bound_for = self._rack.fronts[name], self._rack.bound_for(name)
        return (
            f"will {('change' if front else 'pick up') if bound_for else 'release'} in {show_duration(due - self._now)}"
        )

    def _closes_ring(self, circuit: Equation) -> str | None:
        """A contact that an earlier line has explained, if the circuit cannot be accounted for without one."""
        return next((each for each in self._deciding(circuit) if self._rank(each) is _Circularity.TOLD), None)

    def _ring(self, contact: str) -> str:
        name = contact if contact in self._rack.relays else self._subject(contact).partition(":")[0]
        return f"this closes a ring with {name}: each holds the other as it is"

    def _because(
        self, circuit: Equation, relay: str = "", only_trouble: bool = False, prefer: Collection[str] = ()
    ) -> tuple[str, str | None]:
        """The contacts that decide a circuit, which may be a relay's, in words, and the one most worth following."""
        fronts = self._rack.fronts
        names = self._worth_naming(circuit, self._rack.due(relay) is not None)
        down = [name for name in names if not fronts[name]]
        if self._carries(circuit):
            # Of the back contacts that close it, the latest to close is the news.
            down.sort(key=lambda name: -self._moved_ms(name))
            down = [name for name in names if name in prefer] + down
        else:
            # Of several open paths, the one that is nearest to closing is the one that somebody wants closed.
            down.sort(key=lambda name: self._distance(self._coils[name]) if name in self._coils else 1)
            down = sorted(names, key=lambda name: down.index(name) if name in down else len(down))
        leads = [name for name in names if name in self._troubles] + down
        leads += [name for name in names if not only_trouble or self._repeats(name)]
        lead = next((each for each in leads if each != NEW), None)
        if len(names) > _MOST_NAMED:
            names = [lead] if lead else names[:_MOST_NAMED]
        return listing(map(self._state, sorted(names, key=lambda name: name == lead))) if names else "", lead

    def _worth_naming(self, circuit: Equation, moving: bool) -> list[str]:
        """The deciding contacts, less those that go without saying and those that would beg the question."""
        fronts, closed = self._rack.fronts, self._carries(circuit)
        begging = {_Circularity.OWN, _Circularity.TOLD} | ({_Circularity.FOLLOWS_TOLD} if moving else set())
        names = [each for each in self._deciding(circuit) if self._rank(each) not in begging]
        names = [each for each in names if each in self._troubles or not self._goes_without_saying(each)]
        # A wire that is dead is dead in both polarities.
        names = [each for each in names if fronts[each] or not _other_polarity(each, names, fronts)]
        # A relay that only follows this one is part of its stick circuit. One that is up and locks it out is news.
        echoes = [
            each
            for each in names
            if self._rank(each) is _Circularity.FOLLOWS_OWN and (closed or moving or not fronts[each])
        ]
        telling = [each for each in names if each not in echoes and each != NEW]
        return telling or [each for each in names if each not in echoes or not (closed or moving)]

    def _moved_ms(self, name: str) -> int:
        move = self._rack.last_move(name) if name in self._rack.relays else None
        return move.at_ms if move else -1

    def _goes_without_saying(self, name: str) -> bool:
        """The house has power, and its coders are running."""
        relay = self._rack.relays.get(name)
        runs = name == ENERGY or (relay is not None and relay.action.kind == "coder")
        return runs and bool(self._rack.fronts[name])

    def _repeats(self, name: str) -> bool:
        """Whether a contact only passes on what comes from elsewhere, as at a cut section."""
        return name in self._house.terminals or isinstance(self._rack.fronts[name], Pulses)

    def _cause(self, lines: Sequence[str], lead: str | None = None) -> Cause:
        house = self._house.name
        first, *more = (f"{house}: {line}" for line in lines)
        topic = self._subject(lead) if lead and lead in self._rack.relays else lead
        return Cause(first, lead and house, topic, more=more)

    def _subject(self, contact: str) -> str:
        """What the whole line calls one of this house's relays, or the apparatus on one of its terminals."""
        terminal = self._house.terminals.get(contact)
        return subject_of(terminal.wire) if terminal else f"relay/{self._house.name}.{contact}"

    def _contacts_of(self, subjects: Collection[str]) -> list[str]:
        wanted = set(subjects)
        return [name for name in self._rack.fronts if self._subject(name) in wanted] if wanted else []

    def _rank(self, name: str) -> _Circularity:
        return self._circularity.get(name, _Circularity.NONE)

    def _deciding(self, circuit: Equation) -> list[str]:
        return deciding(circuit, self._rack.fronts, self._circularity)

    def _distance(self, circuit: Equation) -> float:
        return distance(circuit, self._rack.fronts, self._coils)

    def _carries(self, circuit: Equation) -> bool:
        return carries(circuit, self._rack.fronts)

    def _state(self, name: str) -> str:
        fronts = self._rack.fronts
        poled = " of normal polarity" if not fronts[name] and fronts.get(name + REVERSED) else ""
        return self._words.state(name, fronts[name]) + poled


def _other_polarity(name: str, names: Collection[str], fronts: Mapping[str, Energy]) -> bool:
    """Whether this is a terminal for reversed energy, and its fellow for normal energy is named and dead."""
    normal = name.removesuffix(REVERSED)
    return normal != name and normal in names and not fronts[normal]
