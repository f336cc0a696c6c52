"""Any number of trains, of any length, that obey signals.

The model knows only which circuits are occupied. Wheels cross a joint from an occupied circuit, in either direction,
unless an absolute signal at Stop or a hand switch bars the way. Once wheels have had time to leave a circuit it may
clear at any time, as if its train were lifted off.
"""

import math
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING

from wayside.field.trains.restrictions import interlocked_circuits, signal_backed_past
from wayside.line.aspects import STOP
from wayside.line.track.network import Circuit, Way
from wayside.monitor.locking_rules import route_from
from wayside.proof.model.clock import Mover
from wayside.proof.model.paths import each_lie
from wayside.proof.scenario import CircuitClears, TrainMoves
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import FALSE, TRUE, Bit, any_of
from wayside.proof.solving.system import Latch
from wayside.proof.ways import ways_of

if TYPE_CHECKING:
    from wayside.proof.model.model import Model

TRANSIT_MS = 8000
_OVER_THE_LIMIT = 1.25

_OCCUPIED, _CROSSED = VISITORS = ("occupied", "crossed")
"""The roles of the latches that stand for trains."""


class SymbolicTraffic:
    def __init__(self, model: "Model") -> None:
        self._model = model
        self._occupied: dict[Circuit, Bit] = {}
        self._crossings: dict[tuple[Way, Way], Bit] = {}
        self._entries: dict[str, Bit] = {}
        self._aged: dict[Circuit, Bit] = {}
        self._short_cuts: dict[Way, Bit] = {}
        self._stays: dict[int, Bit] = {}
        system = model.system
        self._only_one = system.minor(system.setting("only one signal is overrun", "overrun", "overruns"))
        self._the_one = cache(lambda name: system.minor(system.setting(f"{name} is overrun", "overrun", "overrun")))

    def occupied(self, circuit: Circuit) -> Bit:
        if circuit not in self._occupied:
            places = self._model.places_of(circuit)
            self._occupied[circuit] = self._model.system.latch(
                f"circuit/{circuit.name}", _OCCUPIED, lambda latch: self._come_and_go(latch, circuit), places, False
            )
        return self._occupied[circuit]

    def crosses(self, way: Way, onward: Way) -> Bit:
        """The event at which wheels run off the end of one way, on to one in the next circuit."""
        if (way, onward) not in self._crossings:
            model, signal = self._model, way.signal
            allowed = self._lined_beyond(onward) & self._has_had_time(way)
            if (
                onward.against_current
                and not signal
                and onward not in self._signalled
                and self._ends_a_reverse_move(way)
            ):
                allowed = FALSE
            elif signal and signal.aspects[signal.rest] is STOP:
                allowed &= model.mast(signal.name).proceed | self._overruns(signal.name)
            name = f"a train runs from {way.segment.circuit.name} on to way {self._numbers[onward]}"
            self._crossings[way, onward] = (
                model.clock.may(Mover.TRAINS, name) & self.occupied(way.segment.circuit) & allowed
            )
        return self._crossings[way, onward]

    def enters(self, entry: str) -> Bit:
        if entry not in self._entries:
            way = self._model.plan.track.entries[entry]
            comes = self._model.clock.may(Mover.TRAINS, f"a train enters at {entry}")
            self._entries[entry] = comes & ~self.occupied(way.segment.circuit) & self._lined_beyond(way)
        return self._entries[entry]

    def since(self, circuit: Circuit, arrival: Bit) -> Bit:
        """Whether a circuit has been occupied ever since wheels came into it in some particular way."""
        occupied = self.occupied(circuit)
        if not arrival.never and arrival.code not in self._stays:
            name = f"followed train {len(self._stays) + 1} in {circuit.name}"
            system = self._model.system
            stays = system.latch(name, "followed", lambda it: arrival | (it.bit & occupied))
            self._stays[arrival.code] = system.minor(stays)
        return occupied & self._stays.get(arrival.code, FALSE)

    def entries_of(self, circuit: Circuit) -> dict[str, Way]:
        return {name: way for name, way in self._model.plan.track.entries.items() if way.segment.circuit is circuit}

    def _come_and_go(self, latch: Latch, circuit: Circuit) -> Bit:
        clock, numbers = self._model.clock, self._numbers
        arrivals, departures = [], []
        for way, onward in joints_of(circuit):
            departures.append(self.crosses(way, onward))
            rear, here = onward.opposite, way.opposite
            arrivals.append(self.crosses(rear, here))
            signal = rear.signal.name if rear.signal else None
            clock.tell(latch, arrivals[-1], TrainMoves(rear.segment.circuit.name, circuit.name, numbers[here], signal))
        for entry, way in self.entries_of(circuit).items():
            arrivals.append(self.enters(entry))
            clock.tell(latch, arrivals[-1], TrainMoves(None, circuit.name, numbers[way], None, entry))
        clears = latch.bit & clock.may(Mover.TRAINS, f"{latch.name} clears") & ~any_of([*arrivals, *departures])
        clears &= any_of([self._has_had_time(way) for way in _ways_out_of(circuit)] or [TRUE])
        clock.tell(latch, clears, CircuitClears(circuit.name))
        return any_of(arrivals) | (latch.bit & ~clears)

    def overruns_in(self, cone: Cone) -> Bit:
        """The event at which a train passes any Stop."""
        within = ((way.signal, bit) for (way, _), bit in self._crossings.items() if bit.variable in cone.variables)
        absolute = [(signal.name, bit) for signal, bit in within if signal and signal.aspects[signal.rest] is STOP]
        return any_of(bit & ~self._model.mast(name).proceed for name, bit in absolute)

    def overruns_only(self, signal: str) -> Bit:
        """Whether this is a run in which no other signal is overrun."""
        return self._only_one & self._the_one(signal)

    def _ends_a_reverse_move(self, way: Way) -> bool:
        """A train that has reversed stops short of the back of a signal, and of an interlocked circuit."""
        return bool(signal_backed_past(way) or (way.onward and way.onward.segment.circuit in self._interlocked))

    @cached_property
    def _interlocked(self) -> set[Circuit]:
        return interlocked_circuits(self._model.plan)

    @cached_property
    def _signalled(self) -> set[Way]:
        """Those over which some signal can lead a train."""
        signals = self._model.plan.track.signals.values()
        return {way for each in signals for _, ways in each_lie(partial(route_from, each.ahead)) for way in ways}

    def _has_had_time(self, last: Way) -> Bit:
        """Wheels cannot leave a long circuit as soon as it is occupied, whether they run through or stop and back."""
        circuit = last.segment.circuit
        fastest = _OVER_THE_LIMIT * max(each.speed for each in circuit.segments)
        entries = self.entries_of(circuit)
        runs = _runs_ft(last, set(entries.values()))
        near = [way for way, feet in runs.items() if feet < fastest * TRANSIT_MS / 1000]
        if near and len(near) == len(runs):
            return TRUE
        if last not in self._short_cuts and near:

            def took_one(latch: Latch) -> Bit:
                comes = [self.enters(name) for name, way in entries.items() if way in near]
                comes += (self.crosses(b.opposite, a.opposite) for a, b in joints_of(circuit) if a.opposite in near)
                return any_of(comes) | (latch.bit & self.occupied(circuit))

            name = f"a train has come into {circuit.name} near its end"
            places = self._model.places_of(circuit)
            self._short_cuts[last] = self._model.system.latch(name, _CROSSED, took_one, places, False)
        return self._has_stayed(circuit) | self._short_cuts.get(last, FALSE)

    def _has_stayed(self, circuit: Circuit) -> Bit:
        if circuit not in self._aged:
            model, occupied = self._model, self.occupied(circuit)

            def rule(latch: Latch) -> Bit:
                return occupied & (
                    latch.bit | model.clock.wait(latch, occupied & ~latch.bit, "crossing", TRANSIT_MS, math.inf)
                )

            name = f"a train has had time to cross {circuit.name}"
            self._aged[circuit] = model.system.latch(name, _CROSSED, rule, model.places_of(circuit), False)
        return self._aged[circuit]

    def _overruns(self, signal: str) -> Bit:
        return self._model.withdrawal(signal).in_force & (~self._only_one | self._the_one(signal))

    def _lined_beyond(self, way: Way) -> Bit:
        """A crew lines its switch before it comes out of a spur or a siding."""
        ahead: Way | None = way
        while ahead and not ahead.switch and not ahead.jointed and ahead.onward is not way:
            ahead = ahead.onward
        if ahead and ahead.switch and ahead.switch.worked == "hand" and ahead.needs == "reverse":
            return self._model.points(ahead.switch.name).lined_for(ahead)
        return TRUE

    @cached_property
    def _numbers(self) -> dict[Way, int]:
        return {way: number for number, way in enumerate(ways_of(self._model.plan))}


def joints_of(circuit: Circuit) -> list[tuple[Way, Way]]:
    """Each last way of a circuit, with the first way beyond it."""
    ways = (way for segment in circuit.segments for way in (segment.rising, segment.falling))
    pairs = ((way, onward) for way in ways for onward in (way.onward, way.diverging) if onward)
    return [(way, onward) for way, onward in pairs if onward.segment.circuit is not circuit or way.signal]


def _ways_out_of(circuit: Circuit) -> list[Way]:
    """By a joint, or off the end of the track."""
    ways = (way for segment in circuit.segments for way in (segment.rising, segment.falling))
    return [*(way for way, _ in joints_of(circuit)), *(way for way in ways if not way.onward)]


def _runs_ft(last: Way, entries: set[Way]) -> dict[Way, float]:
    """To the end of a way, from each by which a train can come into its circuit."""
    runs, found = {last: last.length}, {}
    for way in (pending := [last]):
        before = [back.opposite for back in (way.opposite.onward, way.opposite.diverging) if back]
        inside = [each for each in before if each.segment.circuit is last.segment.circuit]
        if way in entries or len(inside) < len(before):
            found[way] = runs[way]
        for each in (each for each in inside if runs[way] + each.length < runs.get(each, math.inf)):
            runs[each] = runs[way] + each.length
            pending.append(each)
    return found
