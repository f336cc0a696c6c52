"""Whether two trains that pass opposing headblocks at one moment can both stop. APB cannot keep them from doing so."""

import math
from collections.abc import Iterator

from wayside.line.format.timetable import TrainType
from wayside.line.headblocks import find_headblocks, opposing_absolute, stretch_beyond
from wayside.line.plan import Plan
from wayside.line.track.network import Signal
from wayside.parsing.units import MPH


def short_stretches(plan: Plan) -> Iterator[str]:
    """Each shortcoming, with its remedy."""
    headblocks = find_headblocks(plan)
    for headblock in (each for name, each in plan.track.signals.items() if name in headblocks):
        opposing = opposing_absolute(headblock)
        if opposing and headblock.ahead.sense > 0 and (text := _shortcoming(plan, headblock, opposing)):
            yield f"signal/{headblock.name} {text}"


def _shortcoming(plan: Plan, headblock: Signal, opposing: Signal) -> str:
    rules, stretch = plan.description.rules, list(stretch_beyond(headblock))
    length_ft, track_speed = sum(way.length for way in stretch), max(way.segment.speed for way in stretch)
    grade = max(abs(way.grade) for way in stretch)
    half_sight_ft = rules.train_sighting / 2 - rules.stand_off
    for name, kind in plan.train_types.items():
        speed = min(kind.speed, track_speed, rules.restricted)
        if (needed_ft := _emergency_stop_ft(kind, speed, grade)) > half_sight_ft:
            return (
                f"leads to single track where trains may meet at restricted speed, but a {name} train at"
                f" {speed / MPH:.0f} mph needs {needed_ft:,.0f} ft to stop and has {half_sight_ft:,.0f}; lower"
                " `rules.restricted`, or lengthen `rules.train_sighting`"
            )
    too_fast = {
        name: kind
        for name, kind in plan.train_types.items()
        if _emergency_stop_ft(kind, min(kind.speed, track_speed), grade) > half_sight_ft
    }
    if not too_fast:
        return ""
    (first_ft, first), (second_ft, second) = (
        max((_run_ft(plan, end, kind, min(kind.speed, track_speed)), name) for name, kind in too_fast.items())
        for end in (headblock, opposing)
    )
    if first_ft + second_ft <= length_ft + 1:
        return ""
    trains = f"two {first} trains" if first == second else f"a {first} and a {second} train"
    return (
        f"is too close to the opposing headblock, {opposing.name}: {trains} that pass them together run"
        f" {first_ft + second_ft:,.0f} ft between them before both have stopped, and have {length_ft:,.0f};"
        " move the sidings apart, shorten `first_block` to put a signal between them, or lower the speed"
    )


def _run_ft(plan: Plan, headblock: Signal, kind: TrainType, speed: float) -> float:
    """How far beyond a clear headblock a train may run, when it first learns of the other from the next signal."""
    block_ft = sum(way.length for way in headblock.ahead.block(dict.fromkeys(plan.track.switches, "normal")))
    # The other train may pass as late as the tumble-down lets it, and its own tumble-down takes as long again.
    falls_at_ft = speed * 2 * plan.reaction_ms / 1000
    sees_red_at_ft = max(block_ft - plan.description.rules.sighting, falls_at_ft)
    fall = max(-way.grade for way in stretch_beyond(headblock))
    return max(block_ft, sees_red_at_ft + _emergency_stop_ft(kind, speed, max(fall, 0.0)))


def _emergency_stop_ft(kind: TrainType, speed: float, fall: float) -> float:
    """As if the steepest fall went on all the way."""
    rate = kind.emergency - kind.gravity * fall
    return speed * speed / (2 * rate) if rate > 0 else math.inf
