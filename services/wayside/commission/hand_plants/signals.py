"""Tests of the signals that no derived route clears."""

from collections.abc import Iterator
from functools import partial

from wayside.commission.blocks import Shunts, only_restricts
from wayside.commission.hand_plants.search import Found, Search
from wayside.commission.hand_plants.setups import STEP_MS, Setup
from wayside.commission.rig import Rig, circuits_of, proceeds, worst
from wayside.commission.sheet import NOT_TESTED, PASSED, Row, judge
from wayside.commission.watch import Interval, Watch
from wayside.line.track.network import Circuit, Signal


def dwarfs(search: Search) -> Iterator[Row]:
    """A signal that shows no better than Restricting must at least be seen to show it, and Stop."""
    for signal in search.plan.track.signals.values():
        for aspect in ("restricting", "stop") if only_restricts(search.plan, signal) else ():
            test, expected = f"dwarf {signal.name}", f"{signal.name} {aspect}"
            if found := search.find(signal, partial(_shows, signal, aspect != "stop")):
                yield Row(test, str(found.setup), expected, expected, PASSED)
            else:
                yield Row(test, "nothing", expected, f"{signal.name} could not be got to show it", NOT_TESTED)


def _shows(signal: Signal, proceed: bool, moment: Interval) -> bool:
    return proceeds(moment.view[signal]) == proceed


def remaining_shunts(search: Search, shunts: Shunts, derived: set[Signal]) -> Iterator[Row]:
    for signal, circuit in list(shunts.owed):
        if signal not in derived and (found := search.clearing(signal, circuit)):
            del shunts.owed[signal, circuit]
            yield _shunt(search, signal, circuit, found)


def _shunt(search: Search, signal: Signal, circuit: Circuit, found: Found) -> Row:
    rig, block = search.stage(found), circuits_of(signal.ahead.block(found.moment.lies))
    done = f"cleared {signal.name} ({found.setup}), and "
    if any(wire.startswith(f"circuit/{circuit.name}:") for wire in search.plan.heard_by):
        done += "shunted it"
        rig.shunt(circuit)
    else:
        done += "moved a shunt on to it from the signal"
        _run_in(rig, found.setup, block[: block.index(circuit) + 1])
    rig.wait(search.plan.reaction_ms)
    watch = Watch(rig)
    rig.wait()
    search.broken_rules.update(rig.broken_rules())
    expected = f"{signal.name} {worst(signal).name}"
    wrong = [
        f"{signal.name} {each.view[signal].name}" for each in watch.moments() if each.view[signal] != worst(signal)
    ]
    return judge(f"shunt {circuit.name}", done, expected, expected, wrong)


def _run_in(rig: Rig, setup: Setup, circuits: list[Circuit]) -> None:
    """Track with no relay is guarded by remembering what went into it. Another train then comes up to the signal."""
    standing = setup.walk[-1:]
    for circuit in circuits:
        rig.shunt(circuit)
        rig.wait(STEP_MS)
        for each in standing:
            rig.lift(each)
        rig.wait(STEP_MS)
        standing = (circuit,)
    for circuit in setup.walk[-1:]:
        rig.shunt(circuit)
    if setup.button:
        rig.press(setup.button)
