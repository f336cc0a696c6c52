"""Cutting a script down to the fewest and plainest steps that still refute a claim."""

from collections.abc import Callable, Iterator
from itertools import combinations
from typing import Any

from wayside.trial.run import Script

_ROUNDINGS_MS = (10_000, 1000, 100)
_LONG_WAIT_MS = 20_000


def shrink(script: Script, refutes: Callable[[Script], bool], has_time: Callable[[], bool]) -> Script:
    """It is greedy, and gives the best that it has when time is up."""
    before = None
    while script != before:
        before = script
        for simpler in (_without_a_train, _without_a_step, _without_a_pair, _without_a_key, _without_a_wait):
            script = _exhaust(script, simpler, refutes, has_time)
    return _exhaust(script, _with_a_rounder_wait, refutes, has_time)


def _exhaust(
    script: Script,
    simpler: Callable[[Script], Iterator[Script]],
    refutes: Callable[[Script], bool],
    has_time: Callable[[], bool],
) -> Script:
    """After a success it goes on from the same place among the new candidates, and does not try the first again."""
    place = 0
    candidates = list(simpler(script))
    while place < len(candidates) and has_time():
        if refutes(candidates[place]):
            script = candidates[place]
            candidates = list(simpler(script))
        else:
            place += 1
    return script


def _subject(step: dict[str, Any]) -> object:
    """The train, fault or levers that a step is about."""
    ((verb, what),) = step.items()
    if verb in ("fault", "repair"):
        return what["kind"], what["target"]
    return what["id"] if verb == "train" else frozenset(what) if verb == "set" else what


def _without_a_train(script: Script) -> Iterator[Script]:
    """Or without a fault, or with a train left to run as it will."""
    for _, step in script:
        if "train" in step or "fault" in step:
            yield [each for each in script if _subject(each[1]) != _subject(step)]
    if any("hold" in step for _, step in script):
        yield [each for each in script if each[1].keys().isdisjoint(("hold", "release"))]


def _without_a_step(script: Script) -> Iterator[Script]:
    for number in reversed(range(len(script))):
        if script[number][1].keys().isdisjoint(("train", "fault")):
            yield script[:number] + script[number + 1 :]


def _without_a_pair(script: Script) -> Iterator[Script]:
    """A step and the next about the same thing, which may only undo it."""
    subjects = [_subject(step) for _, step in script]
    for first, second in combinations(range(len(script)), 2):
        if subjects[first] == subjects[second] and subjects[first] not in subjects[first + 1 : second]:
            yield [each for number, each in enumerate(script) if number not in (first, second)]


def _without_a_key(script: Script) -> Iterator[Script]:
    """A train with less said of it, or fewer levers moved at once."""
    for number, (at_ms, step) in enumerate(script):
        ((verb, what),) = step.items()
        for key in what if verb in ("train", "set") and len(what) > 1 else ():
            if key not in ("id", "enter"):
                less = {verb: {name: value for name, value in what.items() if name != key}}
                yield [*script[:number], (at_ms, less), *script[number + 1 :]]


def _waits(script: Script) -> Iterator[tuple[int, int]]:
    """The place of each step that has a wait before it, and that wait."""
    for number, (at_ms, _) in enumerate(script):
        if wait_ms := at_ms - (script[number - 1][0] if number else 0):
            yield number, wait_ms


def _delayed(script: Script, first: int, by_ms: int) -> Script:
    return [*script[:first], *((at_ms + by_ms, step) for at_ms, step in script[first:])]


def _without_a_wait(script: Script) -> Iterator[Script]:
    for number, wait_ms in _waits(script):
        yield _delayed(script, number, -wait_ms)


def _with_a_rounder_wait(script: Script) -> Iterator[Script]:
    for number, wait_ms in _waits(script):
        for unit_ms in _ROUNDINGS_MS[wait_ms < _LONG_WAIT_MS :]:
            if not (over_ms := wait_ms % unit_ms):
                break
            yield _delayed(script, number, unit_ms - over_ms)
