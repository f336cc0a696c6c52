"""Approach and time locking: a route that is taken away from a train stays locked for the plant's time."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from wayside.commission import lining
from wayside.commission.rig import SETTLE_MS, Rig, circuits_of, proceeds
from wayside.commission.sheet import NOT_TESTED, Row, judge
from wayside.commission.watch import Interval, Watch, since
from wayside.line.plant import Plant, Route
from wayside.line.track.approach import approach_to
from wayside.line.track.network import Circuit, Signal
from wayside.parsing.units import show_duration

RELAY_TIME_MS = 500
"""A timer may be started by the same contact that drops the signal, and so a few relays before it is seen to fall."""


class Release(NamedTuple):
    after_ms: int
    """From when the signal fell."""

    what: str

    def __str__(self) -> str:
        return f"{self.what} after {show_duration(round(self.after_ms, -3))}"


def approach_circuits(signal: Signal) -> list[Circuit]:
    """Nearest first, back to the first signal that gives warning of it."""
    return circuits_of(way for block in approach_to(signal) for way in block.ways)


def releases(moments: Sequence[Interval], lies: Mapping[str, str], rivals: Collection[Signal]) -> Iterator[Release]:
    """Each sign that a route has been given up. The first moment is that at which its signal fell."""
    for moment in moments:
        after_ms = moment.at_ms - moments[0].at_ms
        yield from (Release(after_ms, f"{name} moved") for name, lie in lies.items() if moment.lies[name] != lie)
        yield from (Release(after_ms, f"{each.name} cleared") for each in rivals if proceeds(moment.view[each]))


def held_routes(rig: Rig) -> Iterator[Row]:
    """Each signal's whole approach is tried with one of its routes, and the nearest circuit with each of the others."""
    plan = rig.plan
    for plant in plan.plants.values():
        surveyed: set[Signal] = set()
        for route in sorted(plant.routes, key=lambda each: each.against_traffic):
            rival = lining.rival_of(plan, route, own_lever=True)
            if not (route.switches or rival):
                continue
            circuits: list[Circuit | None] = [route.signal.rear.segment.circuit]
            if route.signal not in surveyed:
                circuits = [each for each in approach_circuits(route.signal) if each not in plant.sections]
                circuits += [] if lining.waits_for_a_train(plan, route) else [None]
                surveyed.add(route.signal)
            for circuit in circuits:
                with lining.put_back(rig, route, rival or route):
                    yield from _take_away(rig, plant, route, rival, circuit)


def _take_away(rig: Rig, plant: Plant, route: Route, rival: Route | None, circuit: Circuit | None) -> Iterator[Row]:
    plan, kind = rig.plan, rig.plan.description.locations[plant.name].locking
    test, holds = f"{kind} locking {plant.name} {route.name}", bool(circuit) or kind == "time"
    done = f"{f'shunted {circuit.name}' if circuit else 'with nothing approaching'}, took it away"
    done += f", and asked for {rival.name}" if rival else ""
    expected = f"locked for {show_duration(plant.time_ms)}, then freed" if holds else "freed"
    waiting = lining.waits_for_a_train(plan, route)
    rig.move(lining.prepared(plan, route), lining.concerned(plan, route))
    with rig.shunted(*([] if waiting else lining.trains_for(plan, route))):
        # As with a train, the signal is cleared first where it can be.
        lining.ask_for(rig, route)
        with rig.shunted(*filter(None, [circuit])):
            rig.wait()
            if not proceeds(rig.look()[route.signal]):
                # A route that waits for a train to come nearer has promised this one nothing.
                if not waiting or circuit is route.signal.rear.segment.circuit:
                    yield Row(test, "nothing", expected, f"{route.signal.name} could not be got to proceed", NOT_TESTED)
                return
            watch = Watch(rig)
            _ask_for_another(rig, route, rival)
            with rig.shunted(*(lining.trains_for(plan, rival) if rival else [])):
                rig.wait(plant.time_ms + SETTLE_MS)
                moments = list(watch.moments())
    fell_ms = next((each.at_ms for each in moments if not proceeds(each.view[route.signal])), None)
    if fell_ms is None:
        yield judge(test, done, expected, "", [f"{route.signal.name} did not go to Stop"])
        return
    moments = since(moments, fell_ms)
    rivals = dict.fromkeys(each.signal for each in plant.routes if route.conflicts_with(each))
    unlocked = {name: next((each.at_ms for each in moments if not each.locked[name]), None) for name in route.switches}
    found = [Release(at_ms - fell_ms, f"{name} freed") for name, at_ms in unlocked.items() if at_ms is not None]
    first = min([*found, *releases(moments, route.switches, rivals)], default=None)
    wrong = [f"{name} was never freed" for name, at_ms in unlocked.items() if at_ms is None]
    wrong += [str(first)] if first and holds and first.after_ms < plant.time_ms - RELAY_TIME_MS else []
    if first or wrong or not rival:
        yield judge(test, done, expected, str(first), wrong)
        return
    # There is no switch to watch, and the only rival may have been held by the shunt.
    lining.cancel(rig, plant)
    with lining.lined(rig, rival):
        wrong = [] if proceeds(rig.look()[rival.signal]) else [f"{rival.signal.name} never cleared"]
    yield judge(test, done, expected, f"{rival.signal.name} cleared only once the shunt was lifted", wrong)


def _ask_for_another(rig: Rig, route: Route, rival: Route | None) -> None:
    """All in one code, unless one position of a lever asks for both routes. Then the lever must be restored first."""
    levers, plants = lining.restored(rig.plan, route), lining.concerned(rig.plan, rival or route)
    if rival:
        levers |= lining.prepared(rig.plan, rival)
        if (rival.lever, rival.position) == (route.lever, route.position):
            rig.move(levers, plants)
        levers[rival.lever] = rival.position
    rig.move(levers, plants)
