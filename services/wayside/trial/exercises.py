"""The traffic under which faults are tried, and which of it exercises what."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from wayside.catalog.addresses import directory
from wayside.drill.actions import Steps, wait
from wayside.fault import Spec
from wayside.field.apparatus.tube import INVERSE
from wayside.line.format.timetable import Schedule
from wayside.line.plan import Plan
from wayside.line.plant import Route
from wayside.request.looking import AskWhy, GetReadings
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings
from wayside.trial.faults import repair_of
from wayside.trial.levers import free_a_train, ways_to_take_away
from wayside.trial.roads import is_corridor, road_of, routes_on
from wayside.trial.run import Run, Script, by_the_clock, hand_over
from wayside.trial.timed.moments import APPROACHES, ChangeLog, find_moments
from wayside.trial.towers import able_to_pass, send_off
from wayside.trial.traffic import (
    Order,
    crossing_entries,
    open_entries,
    order_like,
    rival_entries,
    schedule_over,
    schedules_from,
)
from wayside.trial.workers import spread

VISIBLE = ("signal/", "lamp/", "bell/", "switch/")
"""What a fault must change, if it delays no train, for anyone to notice it."""

LEAD_MS = 20_000
"""How long the line stands before its traffic, so that a fault put on at the start has had its effect."""

_LINING_MS = 30_000
_PUT_BACK_MS = 60_000
"""How long after a plant's time has run the route that was taken away is given back."""


@dataclass
class Exercise:
    """Some traffic, and what it did with no fault."""

    name: str
    script: Script
    """Once it has been rehearsed, this includes whatever had to be done to see the trains through."""

    house: str = ""
    """The house whose levers make it differ from the plain traffic, if any do."""

    taken_away_ms: int = 0
    """When a route is taken from a train at that house, if one is."""

    lining: Steps = field(default_factory=list)
    """The lever moves without which its trains would not get through."""

    moves: Counter[str] = field(default_factory=Counter)
    """How often each address changed, and everything in each location."""

    first_moved: dict[str, int] = field(default_factory=dict)
    states: set[tuple[str, bool]] = field(default_factory=set)
    """The relays that were ever up, and that were ever not steadily up; the wires and supplies that were live."""

    lasted_ms: int = 0
    history: ChangeLog = field(init=False)
    steps: Steps = field(init=False)
    """The rehearsal, as a drill would have it."""

    rules: list[str] = field(default_factory=list)
    trouble: str = ""
    """What went wrong with no fault at all: the first violation, or why a train is stuck."""


def find_exercises(plan: Plan, jobs: int | None = 1) -> list[Exercise]:
    """From each entry: a slow train with a fast one behind it, again over each other route, and again with the
    route taken away at each home signal. Each has been rehearsed, and may have met `trouble`."""
    plain = list(spread(partial(plain_exercise, plan), open_entries(plan), jobs))
    signals_done: set[str] = set()
    variants: list[Exercise] = []
    if not (corridor := is_corridor(plan)):
        plain += spread(partial(_rehearse, plan), list(_booked_moves(plan)), jobs)
        plain += spread(partial(_rehearse, plan), list(_unworked_routes(plan, plain)), jobs)
    for each in (each for each in plain if not each.trouble):
        variants += [*(_diverging(plan, each) if corridor else ()), *_taken_away(plan, each, signals_done)]
    return [*plain, *spread(partial(_rehearse, plan), variants, jobs)]


def plain_exercise(plan: Plan, entry: str) -> Exercise:
    """If the trains stand until levers are pulled, it is tried again with those pulled before they come."""
    traffic = [*hand_over(plan), *_trains(plan, entry)]
    first = _rehearse(plan, Exercise(entry, by_the_clock(LEAD_MS, traffic)))
    if first.trouble or not (lining := first.lining):
        return first
    again = _rehearse(plan, Exercise(entry, by_the_clock(LEAD_MS, [*lining, wait(_LINING_MS), *traffic])))
    again.lining = lining
    return first if again.trouble and not again.rules else again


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
        apparatus, _, name = target.partition("/")
        passed = f"signal/{name}:passed"
        occupied = f"circuit/{name.removesuffix(INVERSE) if apparatus == 'tube' else name}:occupied"
        wanted = {"circuit": occupied, "tube": occupied, "signal": passed, "inductor": passed}.get(apparatus)
        fitting = [each for each in exercises if not wanted or each.moves[wanted]]
        if apparatus == "inductor":  # A broken one shows only at a Clear, which the plain traffic is surest to get.
            fitting = [each for each in fitting if not each.house] or fitting
    best = max(fitting, key=lambda each: (not each.taken_away_ms, each.moves[target], each.moves[owner]), default=None)
    special = [each for each in fitting if each.taken_away_ms and each.house == owner and each is not best]
    special.sort(key=lambda each: -each.moves[target])
    return [best, *special[: target.startswith("relay/")]] if best else []


def unheeded(plan: Plan, plain: Exercise, signal: str) -> Exercise | None:
    """An attentive man needs no train stop. So an inattentive one is sent, with the second block from a signal shunted.

    There is none if the signal has no second block, or if its inductor would not save him even when sound.
    """
    ahead = plan.track.signals[signal].ahead
    following = list(ahead.block(dict.fromkeys(plan.track.switches, "normal")))[-1].signal
    orders = [step["train"] for _, step in plain.script if "train" in step]
    if not (following and orders):
        return None
    shunt = {"kind": "shunt", "target": f"circuit/{following.ahead.segment.circuit.name}"}
    traffic = [*hand_over(plan), *plain.lining, *send_off(plan, orders[0] | {"engineman": "inattentive"})]
    script = [(0, {"fault": shunt}), *by_the_clock(LEAD_MS, traffic), (plain.lasted_ms, repair_of(shunt))]
    exercise = _rehearse(plan, Exercise(f"{plain.name}, inattentive at {signal}", script))
    return None if exercise.trouble else exercise


def _trains(plan: Plan, entry: str) -> Steps:
    own = schedules_from(plan, entry)
    others = {"opposing": rival_entries(plan, entry) if plan.sidings else [], "crossing": crossing_entries(plan, entry)}
    rivals = [order_like(plan, schedules_from(plan, each[0])[0], name) for name, each in others.items() if each]
    return _in_company(plan, own[0], own[-1], rivals)


def _in_company(plan: Plan, slow: Schedule, fast: Schedule, rivals: Sequence[Order] = ()) -> Steps:
    orders = [order_like(plan, slow, "slow", "freight"), order_like(plan, fast, "fast", "passenger"), *rivals]
    return [step for order in able_to_pass(plan, orders) for step in send_off(plan, order)]


def _like(plan: Plan, name: str, schedule: Schedule) -> Exercise:
    return Exercise(name, by_the_clock(LEAD_MS, [*hand_over(plan), *_in_company(plan, schedule, schedule)]))


def _booked_moves(plan: Plan) -> Iterator[Exercise]:
    """Each different way in which the timetable has a train turn back, unless the plain traffic has it already."""
    ends = [schedules_from(plan, entry)[0] for entry in open_entries(plan)]
    seen = [order_like(plan, each, "like") for each in ends]
    for schedule in (each for each in plan.description.timetable if any(stop.turns for stop in each.stops)):
        if (order := order_like(plan, schedule, "like")) not in seen:
            seen.append(order)
            yield _like(plan, f"{schedule.enter}, as train {schedule.id}", schedule)


def _unworked_routes(plan: Plan, done: list[Exercise]) -> Iterator[Exercise]:
    covered: set[Route] = set()
    for route in (route for plant in plan.plants.values() for route in plant.routes if not route.against_traffic):
        if route in covered or any(_was_taken(route, each.history) for each in done if not each.trouble):
            continue
        if schedule := schedule_over(plan, route):
            covered.update(routes_on(plan, road_of(plan, schedule)))
            yield _like(plan, f"{schedule.enter}, over {route.signal.house} {route.name}", schedule)


def _was_taken(route: Route, history: ChangeLog) -> bool:
    return any(
        all(history.at(f"switch/{name}", at_ms)[1] == lie for name, lie in route.switches.items())
        for address, changes in history.changes.items()
        if address.startswith("train/")
        for at_ms, passed in changes
        if passed == route.signal.name
    )


def _diverging(plan: Plan, plain: Exercise) -> Iterator[Exercise]:
    for route in (route for plant in plan.plants.values() for route in plant.routes):
        house = route.signal.house
        if (
            plain.moves[f"signal/{route.signal.name}:passed"]
            and not plan.description.locations[house].levers_at_office
            and not route.against_traffic
            and route.position != plan.levers[route.lever][0]
        ):
            lever = (LEAD_MS, {"set": _giving_way(plan, route) | {f"lever/{route.lever}": route.position}})
            later = [(at_ms + _LINING_MS, step) for at_ms, step in plain.script]
            yield Exercise(f"{plain.name}, {route.lever} {route.position}", [lever, *later], house)


def _giving_way(plan: Plan, route: Route) -> dict[str, str]:
    """The levers to put back, since at rest they set a route in this one's way, as on the far side of a crossover."""
    rivals = (each for each in plan.plants[route.signal.house].routes if each.lever != route.lever)
    resting = (each for each in rivals if each.position == plan.levers[each.lever][0] and not each.waits_for_a_train)
    return {f"lever/{each.lever}": "stop" for each in resting if route.conflicts_with(each)}


def _taken_away(plan: Plan, plain: Exercise, signals_done: set[str]) -> Iterator[Exercise]:
    run = Run(EmbeddedLine(plan, Settings(), journal=False), plain.script)
    for moment in find_moments(plan, plain.history):
        if moment.what == APPROACHES and moment.address not in signals_done:
            signals_done.add(moment.address)
            signal = plan.track.signals[moment.address.removeprefix("signal/")]
            run.until(moment.at_ms)
            held = _held_off(run)
            played = [(at_ms, step) for at_ms, step in run.played if step not in held]
            for number, change in enumerate(ways_to_take_away(run, signal.name), 1):
                steps = [*change.steps, wait(plan.houses[signal.house].time_ms + _PUT_BACK_MS), *change.undo, *held]
                name = f"{plain.name}, route taken away at {signal.name}" + f" ({number})" * (number > 1)
                yield Exercise(name, [*played, *by_the_clock(moment.at_ms, steps)], signal.house, moment.at_ms)


def _held_off(run: Run) -> Steps:
    """The trains that wait to enter on two-way track. With the dispatcher away, one would shut the only way back."""
    plan, orders = run.line.plan, run.orders()
    waiting = [] if is_corridor(plan) else [name for name, each in run.trains().items() if each["state"] == "waiting"]
    return [
        {"train": orders[name]} for name in waiting if not plan.track.entries[orders[name]["enter"]].segment.current
    ]


def _rehearse(plan: Plan, exercise: Exercise) -> Exercise:
    line, owners = EmbeddedLine(plan, Settings()), directory(plan)
    run = Run(line, exercise.script)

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
            exercise.first_moved.setdefault(owners.get(address, ""), now - run.began_ms)
            if reading.get("passed"):
                exercise.moves[f"signal/{reading['passed']}:passed"] += 1

    def towerman(run: Run) -> Steps:
        steps = free_a_train(run)
        pulled = {lever for step in exercise.lining for lever in step.get("set", ())}
        if not any(pulled.intersection(step.get("set", ())) for step in steps):
            exercise.lining += steps
        return steps

    resting = [address for address in owners if address.startswith(("relay/", "supply/", "line/"))]
    for address, reading in line.ask(GetReadings(resting)).items():
        note(line.now(), address, reading, moved=False)
    line.journal.taps.append(note)
    exercise.history = ChangeLog(run)
    run.finish_script()
    stuck = run.see_through(towerman)
    if violations := run.verdict():
        exercise.rules, exercise.trouble = sorted({each["rule"] for each in violations}), violations[0]["message"]
    elif stuck:
        exercise.trouble = line.ask(AskWhy(f"train/{stuck[0]}"))[0]
    exercise.script, exercise.steps, exercise.lasted_ms = run.played, run.steps, run.now_ms
    return exercise
