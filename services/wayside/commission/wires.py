"""Tests with a line wire open. An open wire proves something only if it was carrying energy."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

from wayside.commission.lining import lined
from wayside.commission.rig import Rig, eased, proceeds, show, unrecovered, worst
from wayside.commission.sheet import NOT_TESTED, Row, judge
from wayside.line.track.network import Circuit


def line_wires(rig: Rig) -> Iterator[Row]:
    """Each wire but an office's or a hotbox analyzer's, which work no signal."""
    plan = rig.plan
    non_vital = {name for name, house in plan.houses.items() if not house.traits.vital}
    for wire, source in plan.fed_by.items():
        hearers = set(plan.heard_by.get(wire, ()))
        if wire.startswith("line/") and source not in non_vital and hearers - non_vital:
            yield _test(rig, wire)


def _test(rig: Rig, wire: str) -> Row:
    name, row = wire.removeprefix("line/"), None
    for done, condition in _conditions(rig, rig.plan.fed_by[wire]):
        with condition:
            row = _open(rig, wire, done) if rig.read("line", [name], "live")[name] else None
        if row:
            return row
    return Row(f"open {name}", "nothing", "nothing less restrictive", "it could not be got to carry energy", NOT_TESTED)


def _conditions(rig: Rig, house: str) -> Iterator[tuple[str, AbstractContextManager[object]]]:
    """What might put energy on a wire from a house: nothing, one of its routes, a lever, or a shunt, nearest first."""
    plan, here = rig.plan, rig.plan.houses[house].milepost
    yield "", rig.shunted()
    for route in plan.plants[house].routes if house in plan.plants else ():
        yield f", with {route.name} lined", lined(rig, route)
    for lever, positions in plan.levers.items():
        if any(house in plan.heard_by.get(f"lever/{lever}={each}", ()) for each in positions):
            yield from ((f", with {lever} at {each}", _thrown(rig, lever, each, house)) for each in positions[1:])

    def distance_ft(circuit: Circuit) -> float:
        ends = (way.start for each in circuit.segments for way in (each.rising, each.falling))
        return min(plan.track.mileposts.distance_ft(here, end) for end in ends)

    for circuit in sorted(plan.track.circuits.values(), key=distance_ft):
        yield f", with {circuit.name} shunted", rig.shunted(circuit)


@contextmanager
def _thrown(rig: Rig, lever: str, position: str, house: str) -> Iterator[None]:
    standing = rig.read("lever", [lever], "position")
    rig.move({lever: position}, [house])
    rig.wait(rig.plan.houses[house].time_ms)
    yield
    rig.move(standing, [house])
    rig.wait(rig.plan.houses[house].time_ms)


def _open(rig: Rig, wire: str, condition: str) -> Row:
    """A wire that bears a signal's name carries the control of the block in its rear."""
    before, name, (_, ahead) = rig.look(), wire.removeprefix("line/"), rig.blocks()
    rear = [signal for signal in ahead if ahead[signal].name == name and proceeds(before[signal])]
    with rig.opened(wire):
        during = rig.look()
    wrong = eased(before, during) + [signal for signal in rear if during[signal] != worst(signal)]
    return judge(
        f"open {name}",
        f"opened {wire}{condition}",
        ", ".join(f"{signal.name} {worst(signal).name}" for signal in rear) or "nothing less restrictive",
        ", ".join(show(during, rear)) or "nothing was",
        show(during, wrong) + unrecovered(before, rig.look()),
    )
