"""The traffic under which faults are tried, and which of it exercises what."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from wayside.drill.actions import Steps, wait
from wayside.fault import Spec
from wayside.line.addresses import directory
from wayside.line.plan import Plan
from wayside.line.timetable import Schedule
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings
from wayside.trial.run import Run, hand_over, order_like

VISIBLE = ("signal/", "lamp/", "bell/", "switch/")
"""What a fault must change, if it delays no train, for anyone to notice it."""

_TAKEN_AWAY_MS = 25_000
"""How long before a train would have passed a home signal the route is taken from it."""


@dataclass
class Exercise:
    """Some traffic, and what it did with no fault."""

    name: str
    steps: Steps
    plant: str = ""
    """The plant whose route is taken from a train, if that is what this exercises."""

    moves: Counter[str] = field(default_factory=Counter)
    """How often each address changed, and everything in each location."""

    first_moved: dict[str, int] = field(default_factory=dict)
    states: set[tuple[str, bool]] = field(default_factory=set)
    """The relays that were ever up, and that were ever not steadily up; the wires and supplies that were live."""

    passed: dict[str, int] = field(default_factory=dict)
    lasted_ms: int = 0


def find_exercises(plan: Plan) -> list[Exercise]:
    """From each entry: a slow train with a fast one behind it, again over each diverging route, and again with a route
    taken away at each plant. Traffic that cannot get through even with no fault is left out."""
    found: list[Exercise] = []
    for entry in plan.track.entries:
        plain = Exercise(entry, [*hand_over(plan), *_trains(plan, entry)])
        if _rehearse(plan, plain):
            variants = list(_variants(plan, plain, {each.plant for each in found}))
            found += [plain, *(each for each in variants if _rehearse(plan, each))]
    return found


def choose(plan: Plan, exercises: list[Exercise], fault: Spec, owner: str) -> list[Exercise]:
    """The exercise that works the fault's target hardest, and any that takes a route away at its plant."""
    kind, target = fault["kind"], fault["target"]
    if target.startswith(("relay/", "supply/", "line/")):
        fitting = [each for each in exercises if (target, kind != "relay-stuck") in each.states]
    elif kind == "switch-obstructed":
        fitting = [each for each in exercises if each.moves[f"{target}:thrown"]]
    elif target.startswith("switch/"):
        circuit = plan.track.switches[target.removeprefix("switch/")].points[0].segment.circuit
        fitting = [each for each in exercises if each.moves[f"circuit/{circuit.name}:occupied"]]
    else:
        wanted = {"circuit": f"{target}:occupied", "signal": f"{target}:passed"}.get(target.partition("/")[0])
        fitting = [each for each in exercises if not wanted or each.moves[wanted]]
    best = max(fitting, key=lambda each: (not each.plant, each.moves[target], each.moves[owner]), default=None)
    special = [each for each in fitting if each.plant == owner and each is not best and target.startswith("relay/")]
    return [best, *special[:1]] if best else []


def _trains(plan: Plan, entry: str) -> Steps:
    timetable, way = plan.description.timetable, plan.track.entries[entry]
    own = [each for each in timetable if each.enter == entry] or [Schedule.model_construct(id="", enter=entry, at=0)]
    orders = [order_like(own[0], "slow") | {"type": "freight"}, order_like(own[-1], "fast") | {"type": "passenger"}]
    opposing = [each for each in timetable if plan.track.entries[each.enter].sense != way.sense]
    if plan.sidings and opposing:
        orders.append(order_like(opposing[0], "opposing"))
    return [{"train": order} for order in orders]


def _variants(plan: Plan, plain: Exercise, done: set[str]) -> Iterator[Exercise]:
    routes = [route for plant in plan.plants.values() for route in plant.routes if route.signal.name in plain.passed]
    local = [route for route in routes if not plan.description.locations[route.signal.house].levers_at_office]
    for route in (route for route in local if route.position != plan.levers[route.lever][0]):
        lever = {"set": {f"lever/{route.lever}": route.position}}
        yield Exercise(f"{plain.name}, {route.lever} {route.position}", [lever, wait(30_000), *plain.steps])
    for name, route in {route.signal.house: route for route in routes if route.switches}.items():
        if name not in done and (lead := plain.passed[route.signal.name] - _TAKEN_AWAY_MS) > 0:
            change: Steps = [{"set": {f"lever/{route.lever}": route.position}}]
            if route not in local:
                levers = {f"lever/{switch}": "reverse" for switch in route.switches} | {
                    f"lever/{route.lever}": "normal"
                }
                manual = [{"set": dict.fromkeys(step["set"], "manual")} for step in hand_over(plan)]
                change = [*manual, {"set": levers}, {"press": f"button/{name}.start"}, wait(240_000), *hand_over(plan)]
            yield Exercise(f"{plain.name}, route taken away at {name}", [*plain.steps, wait(lead), *change], name)


def _rehearse(plan: Plan, exercise: Exercise) -> bool:
    line, owners = EmbeddedLine(plan, Settings()), directory(plan)
    began = line.now()

    def note(now: int, address: str, reading: dict[str, Any], moved: bool = True) -> None:
        if "up" in reading:
            exercise.states |= {(address, True)} if reading["up"] else set()
            exercise.states |= {(address, False)} if not reading["up"] or reading["following"] else set()
        elif reading.get("live"):
            exercise.states.add((address, True))
        if moved:
            events = {"occupied": reading.get("occupied"), "thrown": reading.get("position") == "moving"}
            exercise.moves.update(
                [address, owners.get(address, ""), *(f"{address}:{e}" for e, on in events.items() if on)]
            )
            exercise.first_moved.setdefault(owners.get(address, ""), now - began)
            if reading.get("passed"):
                exercise.moves[f"signal/{reading['passed']}:passed"] += 1
                exercise.passed.setdefault(reading["passed"], now - began)

    resting = [address for address in owners if address.startswith(("relay/", "supply/", "line/"))]
    for address, reading in line.ask("get", patterns=resting).items():
        note(began, address, reading, moved=False)
    line.journal.taps.append(note)
    run = Run(line)
    run.play(exercise.steps)
    stuck = run.see_through()
    exercise.lasted_ms = line.now() - began
    return not stuck and not run.violations()
