"""Working a plant's levers: to free a standing train, and to take a route away from a moving one.

Nothing says what the levers of a hand-written plant do, so they are tried on a copy of the line.
"""

from collections.abc import Iterator
from functools import partial
from itertools import chain, islice, product
from typing import NamedTuple

from wayside.drill.actions import Steps, wait
from wayside.line.aspects import ASPECTS, Pace
from wayside.line.interlocking.lining import interferes
from wayside.line.interlocking.machine import auto_levers, dispatcher_levers
from wayside.line.plan import Plan
from wayside.line.plant import Route
from wayside.request.looking import GetReadings
from wayside.trial.run import Run, hand_over
from wayside.trial.towers import ways_to_clear
from wayside.trial.workers import on_a_copy

_THROW_MS = 15_000
"""Long enough for points to move before the next lever is pulled."""

_ANSWER_MS = 5000
"""Long enough for a signal to answer its lever."""

_MOST_MOVES, _MOST_TRIES = 4, 2000


class Change(NamedTuple):
    """A route taken away and another asked for, and how to put things back."""

    steps: Steps
    undo: Steps


def shows_proceed(aspect: str) -> bool:
    return ASPECTS[aspect].here > Pace.STOP


def local_levers(plan: Plan, house: str | None = None) -> list[str]:
    """The addresses of the levers that are wired to one house's relays, or to those of any but an office."""
    houses = {house} if house else set(plan.houses) - set(plan.offices)
    return [
        f"lever/{name}"
        for name, positions in plan.levers.items()
        if name not in auto_levers(plan).values()
        and any(houses.intersection(plan.heard_by.get(f"lever/{name}={each}", ())) for each in positions)
    ]


def free_a_train(run: Run) -> Steps:
    """The fewest lever moves that start a standing train. There are none if one starts by itself, or nothing helps."""
    return _first_that_starts(run, chain(ways_to_clear(run), _sequences(run)))


def work_the_towers(run: Run) -> Steps:
    """The same, but only by giving a train its own route at a derived tower."""
    return _first_that_starts(run, ways_to_clear(run))


def _first_that_starts(run: Run, choices: Iterator[Steps]) -> Steps:
    longest_ms = max(house.time_ms for house in run.line.plan.houses.values()) + 4 * _THROW_MS

    def starts(steps: Steps) -> bool:
        before = run.trains()
        run.play([*steps, wait(longest_ms)])
        return run.trains() != before

    return next((each for each in islice(choices, _MOST_TRIES) if on_a_copy(partial(starts, each))), [])


def ways_to_take_away(run: Run, signal: str) -> list[Change]:
    """For a signal that is clear now. Each way asks for something that the route should lock out, if it can."""
    plan, house = run.line.plan, run.line.plan.track.signals[signal].house
    routes = plan.plants[house].routes if house in plan.plants else []
    if not (own := [route for route in routes if route.signal.name == signal]):
        return _by_trial(run, signal, house)
    lever = f"lever/{own[0].lever}"
    rivals = [each for each in routes if each.lever != own[0].lever and any(interferes(each, r) for r in own)]
    if plan.description.locations[house].levers_at_office:
        return [_from_the_office(run, house, own)]
    lined = run.read(lever)["position"]
    moves = [{lever: route.position} for route in own if route.position != lined][-1:]
    moves += [{lever: "stop", f"lever/{route.lever}": route.position} for route in rivals[-1:]]
    return [_change(run, each) for each in moves or [{lever: "stop"}]]


def _from_the_office(run: Run, house: str, routes: list[Route]) -> Change:
    plan = run.line.plan
    switches = dict.fromkeys(switch for route in routes for switch in route.switches)
    levers = {f"lever/{routes[0].lever}": "normal"}
    for name in switches:
        levers[f"lever/{name}"] = "normal" if run.read(f"switch/{name}")["position"] == "reverse" else "reverse"
    manual = [{"set": {f"lever/{lever}": "manual"}} for lever in dispatcher_levers(plan).values()]
    return Change([*manual, {"set": levers}, {"press": f"button/{house}.start"}], hand_over(plan))


def _by_trial(run: Run, signal: str, house: str) -> list[Change]:
    """The first lever that puts the signal to Stop: with the others of its house thrown, and with each by itself."""

    def drops(move: dict[str, str]) -> bool:
        run.play([{"set": move}, wait(_ANSWER_MS)])
        return not shows_proceed(run.read(f"signal/{signal}")["aspect"])

    moves = _moves(run, local_levers(run.line.plan, house))
    dropping = [move for move in moves if on_a_copy(partial(drops, move))]
    if not dropping or on_a_copy(partial(drops, {})):
        return []
    # A switch lever may drop the signal too, by way of its repeater, but the signal's own lever moves nothing else.
    first = min(dropping, key=lambda move: on_a_copy(partial(_switches_moved, run, move)))
    others = {lever: position for move in moves for lever, position in move.items() if lever not in first}
    ways = [first | others, *(first | {lever: others[lever]} for lever in others if 1 < len(others) <= _MOST_MOVES)]
    return [_change(run, each) for each in ways]


def _switches_moved(run: Run, move: dict[str, str]) -> int:
    def lie() -> list[str]:
        return [each["position"] for each in run.line.ask(GetReadings(["switch/*"])).values()]

    before = lie()
    run.play([{"set": move}, wait(_ANSWER_MS)])
    return sum(was != now for was, now in zip(before, lie(), strict=True))


def _change(run: Run, moves: dict[str, str]) -> Change:
    """Levers go back in the reverse order, so that the points are home before the signal is asked for again."""
    undo = [step for lever in reversed(moves) for step in ({"set": {lever: run.read(lever)["position"]}}, wait(5000))]
    return Change([{"set": moves}], undo[:-1])


def _moves(run: Run, levers: list[str]) -> list[dict[str, str]]:
    """Each of some levers, to each position that it is not in."""
    positions = run.line.plan.levers
    return [
        {lever: position}
        for lever in levers
        for position in positions[lever.removeprefix("lever/")]
        if position != run.read(lever)["position"]
    ]


def _sequences(run: Run) -> Iterator[Steps]:
    """Nothing at all; then one move, two and more at any one house. A lever may be put back and pulled again."""
    plan = run.line.plan
    choices: list[Steps] = []
    for house in (name for name in plan.houses if name not in plan.offices):
        levers = local_levers(plan, house)
        moves = [{lever: each} for lever in levers for each in plan.levers[lever.removeprefix("lever/")]]
        buttons = [f"button/{name}" for name in plan.buttons if house in plan.heard_by.get(f"button/{name}", ())]
        choices.append([*({"set": move} for move in moves), *({"press": button} for button in buttons)])
    standing = {lever: run.read(lever)["position"] for lever in local_levers(plan)}
    yield []
    for length in range(1, _MOST_MOVES + 1):
        for sequence in (each for steps in choices for each in product(steps, repeat=length)):
            if _each_moves_something(sequence, dict(standing)):
                yield [each for step in sequence for each in (step, wait(_THROW_MS))][:-1]


def _each_moves_something(sequence: tuple[dict[str, object], ...], positions: dict[str, str]) -> bool:
    for step in sequence:
        if isinstance(move := step.get("set"), dict):
            if move.items() <= positions.items():
                return False
            positions |= move
    return True
