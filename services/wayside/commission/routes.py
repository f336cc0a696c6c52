"""Tests of each derived route of an interlocking, worked by its levers."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from wayside.commission.blocks import Shunts
from wayside.commission.rig import SETTLE_MS, Rig, proceeds, show
from wayside.commission.sheet import NOT_TESTED, Row, judge
from wayside.line.interlocking.lining import preparation
from wayside.line.interlocking.machine import traffic_positions
from wayside.line.interlocking.plant import Plant, Route


def routes(rig: Rig, shunts: Shunts) -> Iterator[Row]:
    for plant in rig.plan.plants.values():
        for route in plant.routes:
            name = f"{plant.name} {route.name}"
            if route.against_traffic:
                seen = "it is against the current of traffic, and takes a call-on"
                yield Row(f"route {name}", "nothing", "it clears", seen, NOT_TESTED)
                continue
            _cancel(rig, plant)
            _ask_for(rig, route)
            if _waits_for_a_train(rig, plant, route):
                with _approaching(rig, plant, route):
                    yield from _test(rig, shunts, plant, route, f"{name} (approach shunted)")
            else:
                yield from _test(rig, shunts, plant, route, name)
            _cancel(rig, plant)
            rig.move({each: rig.plan.levers[each][0] for each in preparation(rig.plan, route)}, _concerned(route))
        rig.move({route.lever: rig.plan.levers[route.lever][0] for route in plant.routes}, [plant.name])


def _test(rig: Rig, shunts: Shunts, plant: Plant, route: Route, name: str) -> Iterator[Row]:
    signal, view = route.signal, rig.look()
    wrong = ([] if proceeds(view[signal]) else show(view, [signal])) + _astray(rig, route)
    done = f"set {route.lever} to {route.position}"
    yield judge(f"route {name}", done, f"{signal.name} clears", show(view, [signal])[0], wrong)
    if wrong:
        return
    if route.switches:
        free = [
            f"{each} is free" for each, locked in rig.read("switch", route.switches, "locked").items() if not locked
        ]
        yield judge(f"locking {name}", "lined it", f"{', '.join(route.switches)} locked", "locked", free)
    for circuit in dict.fromkeys([*route.sections, *shunts.unproved()]):
        yield shunts.shunt(circuit, name, partial(_clear_again, rig, plant, route))
    rivals = [each for each in plant.routes if route.conflicts_with(each) and each.lever != route.lever]
    if rival := next((each for each in rivals if each.signal is not signal and not each.against_traffic), None):
        levers = {each: lie for each, lie in preparation(rig.plan, rival).items() if each in rival.switches}
        standing = rig.read("lever", levers, "position")
        rig.move(levers | {rival.lever: rival.position}, [plant.name])
        view = rig.look()
        seen = show(view, [rival.signal])
        wrong = (seen if proceeds(view[rival.signal]) else []) + _astray(rig, route)
        yield judge(f"conflict {name}", f"asked for {rival.name} too", "it is refused", seen[0], wrong)
        rig.move(standing | {rival.lever: _restored(rig, plant)}, [plant.name])


def _waits_for_a_train(rig: Rig, plant: Plant, route: Route) -> bool:
    """A route lever left standing does not hold two-way track until a train approaches."""
    if rig.plan.description.locations[plant.name].levers_at_office:
        return False
    return not route.signal.rear.segment.current or (route.exit is not None and route.exit.kind != "leaving")


@contextmanager
def _approaching(rig: Rig, plant: Plant, route: Route) -> Iterator[None]:
    """A shunt stands in for the train. On reversible track, traffic must first run toward the signal."""
    port = next(each for each in plant.ports if each.home is route.signal)
    traffic, plants = {}, [plant.name]
    if port.kind == "reversible" and port.far:
        traffic[port.block.name] = traffic_positions(rig.plan, port.block)[port.block.ports.index(port.far)]
        plants.append(port.far.plant)
    standing = rig.read("lever", traffic, "position")
    rig.move(traffic, plants)
    with rig.fault("shunt", f"circuit/{route.signal.rear.segment.circuit.name}"):
        yield
    rig.move(standing, plants)


def _astray(rig: Rig, route: Route) -> list[str]:
    lies = rig.read("switch", route.switches, "position")
    return [f"{name} {lie}" for name, lie in lies.items() if lie != route.switches[name]]


def _concerned(route: Route) -> list[str]:
    """Traffic is turned by the plants at both ends of a block."""
    far = route.exit.far if route.exit and route.exit.kind == "reversible" else None
    return [route.signal.house, *([far.plant] if far else [])]


def _restored(rig: Rig, plant: Plant) -> str:
    return "normal" if rig.plan.description.locations[plant.name].levers_at_office else "stop"


def _cancel(rig: Rig, plant: Plant) -> None:
    """Put all its signals to Stop, and let the time locking run."""
    if rig.move({route.lever: _restored(rig, plant) for route in plant.routes}, [plant.name]):
        rig.wait(plant.time_ms + SETTLE_MS)


def _ask_for(rig: Rig, route: Route) -> None:
    rig.move(preparation(rig.plan, route), _concerned(route))
    rig.move({route.lever: route.position}, [route.signal.house])
    rig.wait()


def _clear_again(rig: Rig, plant: Plant, route: Route) -> None:
    """A signal that a shunt has put to Stop stays there until its lever has been restored."""
    _cancel(rig, plant)
    _ask_for(rig, route)
