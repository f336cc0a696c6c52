"""Tests of each derived route of an interlocking, worked by its levers."""

from collections.abc import Iterator
from functools import partial

from wayside.commission import lining
from wayside.commission.blocks import Shunts
from wayside.commission.dead_ends import dead_ends
from wayside.commission.rig import Rig, proceeds, show, unrecovered, worst
from wayside.commission.sheet import PASSED, Row, judge
from wayside.commission.watch import Watch
from wayside.line.aspects import Pace
from wayside.line.plant import Plant, Route
from wayside.parsing.units import show_duration


def routes(rig: Rig, shunts: Shunts) -> Iterator[Row]:
    for plant in rig.plan.plants.values():
        for route in plant.routes:
            name = f"{plant.name} {route.name}"
            name += " (approach shunted)" if lining.waits_for_a_train(rig.plan, route) else ""
            rival = lining.rival_of(rig.plan, route, own_lever=False)
            with lining.put_back(rig, route, rival or route):
                watch = Watch(rig)
                with lining.lined(rig, route):
                    yield (
                        row := _call_on(rig, route, name, watch) if route.against_traffic else _clears(rig, route, name)
                    )
                    if row.result == PASSED:
                        yield from _locking(rig, route, name)
                        yield from dead_ends(rig, [route.signal], name)
                        yield from _shunts(rig, shunts, plant, route, name)
                        yield from _fouling(rig, plant, route, name)
                        yield from [_conflict(rig, route, rival, name)] if rival else []
            for other in lining.crossing(rig.plan, route) if row.result == PASSED else ():
                with lining.put_back(rig, route, other), lining.lined(rig, route):
                    yield _conflict(rig, route, other, name, "crossing")


def _clears(rig: Rig, route: Route, name: str) -> Row:
    signal, view = route.signal, rig.look()
    wrong = ([] if proceeds(view[signal]) else show(view, [signal])) + _astray(rig, route)
    done = f"set {route.lever} to {route.position}"
    return judge(f"route {name}", done, f"{signal.name} clears", show(view, [signal])[0], wrong)


def _call_on(rig: Rig, route: Route, name: str, watch: Watch) -> Row:
    """Against the current of traffic, whatever is on the track must have the plant's time to stop."""
    signal, view, time_ms = route.signal, rig.look(), lining.plant_of(rig.plan, route).time_ms
    wrong = ([] if view[signal].here == Pace.RESTRICTED else show(view, [signal])) + _astray(rig, route)
    shown_ms = next((each.at_ms for each in watch.moments() if proceeds(each.view[signal])), rig.now_ms)
    if shown_ms < rig.pressed_ms[lining.return_button(rig.plan, route)] + time_ms:
        wrong.append(f"{signal.name} cleared before the time had run")
    done = f"shunted the track beyond, set {route.lever} to {route.position} with a call-on, and pressed the button"
    expected = f"{signal.name} restricting, after {show_duration(time_ms)}"
    return judge(f"route {name}", done, expected, show(view, [signal])[0], wrong)


def _locking(rig: Rig, route: Route, name: str) -> Iterator[Row]:
    if route.switches:
        free = [
            f"{each} is free" for each, locked in rig.read("switch", route.switches, "locked").items() if not locked
        ]
        yield judge(f"locking {name}", "lined it", f"{', '.join(route.switches)} locked", "locked", free)


def _shunts(rig: Rig, shunts: Shunts, plant: Plant, route: Route, name: str) -> Iterator[Row]:
    """A call-on needs only its first circuit to be empty."""
    circuits = route.sections[:1] if route.against_traffic else [*route.sections, *shunts.unproved()]
    for circuit in dict.fromkeys(circuits):
        yield shunts.shunt(circuit, name, partial(_clear_again, rig, plant, route))


def _fouling(rig: Rig, plant: Plant, route: Route, name: str) -> Iterator[Row]:
    """A call-on promises nothing of the track, so it is not held."""
    signal = route.signal
    for circuit in () if route.against_traffic else route.fouling:
        before = rig.aspect(signal)
        with rig.shunted(circuit):
            during = rig.look()
        if rig.aspect(signal) != before:
            _clear_again(rig, plant, route)
        seen = show(during, [signal])
        yield judge(
            f"fouling {name}",
            f"shunted {circuit.name}",
            f"{signal.name} {worst(signal).name}",
            seen[0],
            (seen if during[signal] != worst(signal) else []) + unrecovered({signal: before}, rig.look()),
            unproved="" if proceeds(before) else f"{signal.name} did not show proceed",
        )


def _conflict(rig: Rig, route: Route, rival: Route, name: str, test: str = "conflict") -> Row:
    """A rival that waits for a train is given one, or it would never be asked for at all."""
    watch, plan = Watch(rig), rig.plan
    needed = lining.prepared(plan, route).keys() - route.switches.keys()
    levers = {lever: position for lever, position in lining.prepared(plan, rival).items() if lever not in needed}
    rig.move(levers | {rival.lever: rival.position}, lining.concerned(plan, rival))
    with rig.shunted(*lining.trains_for(plan, rival)):
        moments = list(watch.moments())
    wrong = [show(each.view, [rival.signal])[0] for each in moments if proceeds(each.view[rival.signal])]
    wrong += [
        f"{name} moved" for name, lie in route.switches.items() if any(each.lies[name] != lie for each in moments)
    ]
    seen = f"{rival.signal.name} {worst(rival.signal).name}"
    return judge(f"{test} {name}", f"asked for {rival.name} too", "it is refused", seen, wrong)


def _astray(rig: Rig, route: Route) -> list[str]:
    lies = rig.read("switch", route.switches, "position")
    return [f"{name} {lie}" for name, lie in lies.items() if lie != route.switches[name]]


def _clear_again(rig: Rig, plant: Plant, route: Route) -> None:
    """A signal that a shunt has put to Stop stays there until its lever has been restored."""
    lining.cancel(rig, plant)
    lining.ask_for(rig, route)
