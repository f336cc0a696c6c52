"""Whether a train may come on at an entry: its block is free, and no train is near enough to be caught unawares."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from wayside.field.trains.consist import Consist
from wayside.field.trains.roadway import Roadway
from wayside.line.aspects import Pace
from wayside.line.plant import Route
from wayside.line.track.network import Signal, Way
from wayside.parsing.errors import listing


class Bar(NamedTuple):
    """What keeps a train off the line."""

    words: str
    trains: Sequence[str] = ()
    """Those that must move first."""


def _bar(trains: Iterable[Consist], where: str, must_move: bool = True) -> Bar | None:
    names = list(dict.fromkeys(each.id for each in trains))
    return Bar(f"train {listing(names)} {'are' if names[1:] else 'is'} {where}", names * must_move) if names else None


class Admission:
    def __init__(self, roadway: Roadway) -> None:
        self._roadway, self._plan, self._on = roadway, roadway.context.plan, roadway.on
        self._routes: dict[Signal, list[Route]] = {}
        for route in (route for plant in self._plan.plants.values() for route in plant.routes):
            self._routes.setdefault(route.signal, []).append(route)

    def bar(self, way: Way, fetches: str | None) -> Bar | None:
        """`fetches` is what the train is to couple to first, if anything."""
        roadway, block = self._roadway, list(way.block(self._roadway.switches))
        if derail := next((n for n, each in enumerate(block, 1) if each.switch and each.switch.derail), None):
            return _bar((train for each in block[:derail] for train in self._on[each.segment]), "in its way")
        circuits = (roadway.circuits[each.segment.circuit.name] for each in block)
        there = [roadway.running[name] for circuit in circuits for name in circuit.trains]
        there += (train for each in block for foul in each.segment.crossing for train in self._on[foul])
        if bar := _bar(
            (each for each in there if each.id != fetches or not self._has_room(block, each)), "in its block"
        ):
            return bar
        if switch := next((each.switch for each in block if roadway.misplaced(each)), None):
            return Bar(f"switch {switch.name} is not lined for it")
        if bar := _bar(self._behind(way), "close behind its entry", must_move=False):
            return bar
        if not self._has_the_plant(way, block):
            return Bar("the plant that it would enter has given it no signal")
        if (home := block[-1].signal) and home in self._routes and not self._at_stop(home):
            # Another has this moment come on beyond it, and it is about to fall.
            bar = _bar(self._on[home.ahead.segment], f"just beyond signal {home.name}", must_move=False)
        return bar or (None if way.segment.current else _bar(self._coming(block[-1]), "coming toward it", False))

    def _has_room(self, block: list[Way], standing: Consist) -> bool:
        """Whether an engineman who comes on at restricted speed will see it in time."""
        gap_ft = 0.0
        for way in block:
            for its_way, start_ft in (leg for leg in standing.legs if leg[0].segment is way.segment):
                front_ft = standing.place_ft - start_ft
                gap_ft += max(front_ft - standing.length_ft if its_way is way else way.length - front_ft, 0.0)
                return not standing.moving and gap_ft >= self._plan.description.rules.train_sighting
            gap_ft += way.length
        return False

    def _engines_on(self, way: Way) -> Iterator[tuple[Consist, Way]]:
        """Each with the way in which it heads there. Cars that stand alone are not coming anywhere."""
        trains = (train for train in self._on[way.segment] if train.makeup.has_engine)
        return ((train, leg) for train in trains for leg, _ in train.legs if leg.segment is way.segment)

    def _behind(self, first: Way) -> Iterator[Consist]:
        """The trains within two signals behind here, unless a plant holds them or is sending them elsewhere."""
        roadway, signals, seen, back = self._roadway, 0, set[Way](), first.opposite
        while not (_is_powered(back) and roadway.misplaced(back)) and back not in seen:
            seen.add(back)
            if not (beyond := back.following(roadway.switches) if _is_powered(back) else back.onward):
                break
            back, signal = beyond, beyond.opposite.signal
            signals += bool(signal)
            held = signal in self._routes and self._at_stop(signal) and signal.ahead is not first
            if signals > 2 or held or back.opposite.against_current:
                break
            # One that is leaving through the plant behind may have to wait there for this very train.
            in_a_plant = back.segment.circuit in roadway.interlocked
            yield from (train for train, leg in self._engines_on(back) if leg is not back or not in_a_plant)

    def _has_the_plant(self, way: Way, block: list[Way]) -> bool:
        """A train that comes on just beyond a home signal needs that signal, or at least no other against it.

        Only the signal can prove that traffic is its way in a reversible block.
        """
        home = way.preceding and way.preceding.signal
        if home not in self._routes or not self._at_stop(home):
            return True
        route = next((each for each in self._routes[home] if set(each.ways) <= set(block)), None)
        if not route or (route.exit and route.exit.kind == "reversible"):
            return False
        rivals = (each for each in self._plan.plants[home.house].routes if each.conflicts_with(route))
        return all(self._at_stop(each.signal) for each in rivals)

    def _at_stop(self, signal: Signal) -> bool:
        return self._roadway.masts[signal.name].aspect.here == Pace.STOP

    def _coming(self, last: Way) -> Iterator[Consist]:
        """The trains that are coming within two signals of here, with nothing at Stop to hold them."""
        roadway, signals, seen = self._roadway, 0, {last}
        while not roadway.misplaced(last) and (way := last.following(roadway.switches)) and way not in seen:
            if (facing := way.opposite.signal) and (self._at_stop(facing) or (signals := signals + 1) > 2):
                return
            yield from (train for train, leg in self._engines_on(way) if leg is way.opposite)
            seen.add(last := way)


def _is_powered(way: Way) -> bool:
    return bool(way.switch and way.switch.worked == "power")
