"""A scenario as a list of single things to do or to wait for, under one choice of tactics."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from random import Random
from typing import Any

from wayside.line.plan import Plan
from wayside.proof.replay.office import ControlCode
from wayside.proof.replay.roster import Roster
from wayside.proof.replay.tactics import Tactics
from wayside.proof.replay.workings import JointCrossing, TakingOff
from wayside.proof.scenario import (
    ButtonIsPressed,
    CircuitClears,
    CodeStepArrives,
    Event,
    FaultIsRepaired,
    FaultStrikes,
    LeverMoves,
    Moment,
    Scenario,
    SwitchIsThrown,
    TimeRuns,
    TrainMoves,
)
from wayside.trial.faults import repair_of

Deed = JointCrossing | TakingOff | ControlCode | TimeRuns | dict[str, Any]
"""The last sort is a drill's step."""

_IN_A_MOMENT = (TimeRuns, TrainMoves, CircuitClears, CodeStepArrives)
"""The order in which events that come together are taken. Steps come last, since they need no time to arrange."""


@dataclass(eq=False)
class Cue:
    deed: Deed
    after_ms: int = 0
    """How long it comes after the cue before, if it goes by the clock."""

    hasty: bool = False
    relays: Mapping[str, bool] = field(default_factory=dict)
    """Those that should have moved before the next cue."""

    switches: Mapping[str, str] = field(default_factory=dict)


def read_cues(plan: Plan, scenario: Scenario, tactics: Tactics) -> tuple[list[Cue], Roster]:
    chance = Random(f"{tactics.seed}/cues")
    roster, cues = Roster(plan, scenario, chance, tactics.daring), list[Cue]()
    fell_at: dict[str, int] = {}
    for before, moment in pairwise([*scenario.moments[:1], *scenario.moments]):
        first = len(cues)
        for event in _in_order(moment, chance, tactics.daring):
            if isinstance(event, CodeStepArrives) and cues and _joins(cues[-1], event, len(cues) > first, chance):
                continue
            cues += map(Cue, _deeds(event, roster, before))
            if isinstance(event, TrainMoves) and before.aspects.get(event.signal or "") == "stop":
                # It can pass only if the signal has fallen in its face.
                for cue in cues[fell_at.get(event.signal or "", len(cues)) + 1 :]:
                    cue.hasty = True
        if cues[first:]:
            cues[first].after_ms = moment.at_ms - before.at_ms + tactics.beat_ms
        if cues:
            cues[-1].relays = {**cues[-1].relays, **_changes(before.relays, moment.relays)}
            cues[-1].switches = {**cues[-1].switches, **_changes(before.switches, moment.switches)}
        fell_at |= dict.fromkeys(_changes(before.aspects, moment.aspects), _last_act(cues))
    for working in roster.workings:
        working.make_up(plan, tactics.size, chance, tactics.daring)
    _hasten(cues, tactics, chance)
    return cues, roster


def _changes(before: Mapping[str, Any], after: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in after.items() if before.get(name, value) != value}


def _last_act(cues: list[Cue]) -> int:
    """The place of the latest cue that is more than a wait."""
    return max((n for n, cue in enumerate(cues) if not isinstance(cue.deed, TimeRuns)), default=0)


def _in_order(moment: Moment, chance: Random, daring: float) -> list[Event]:
    ranks = {kind: rank for rank, kind in enumerate(_IN_A_MOMENT)}
    events = sorted(moment.events, key=lambda each: ranks.get(type(each), len(ranks)))
    if chance.random() < 2 * daring:
        chance.shuffle(events)
    return [each for each in events if isinstance(each, TimeRuns) or chance.random() >= daring / 4]


def _joins(cue: Cue, step: CodeStepArrives, same_moment: bool, chance: Random) -> bool:
    """Put a step into the code that has just been sent, if it can go there."""
    code = cue.deed
    if not isinstance(code, ControlCode) or code.house != step.house or step.control in code.functions:
        return False
    if joins := same_moment or chance.random() < 0.5:
        code.functions[step.control] = step.long
    return joins


def _deeds(event: Event, roster: Roster, before: Moment) -> Iterator[Deed]:
    match event:
        case LeverMoves(lever, position):
            yield {"set": {f"lever/{lever}": position}}
        case ButtonIsPressed(button):
            yield {"press": f"button/{button}"}
        case SwitchIsThrown(switch, position):
            yield {"set": {f"switch/{switch}": position}}
        case FaultStrikes(fault):
            yield {"fault": dict(fault)}
        case FaultIsRepaired(fault):
            yield repair_of(fault)
        case CodeStepArrives(house, control, long):
            yield ControlCode(house, {control: long})
        case TrainMoves():
            yield from filter(None, [roster.move(event)])
        case CircuitClears(circuit):
            yield from roster.clear(circuit, before.switches)
        case TimeRuns():
            yield event


def _hasten(cues: list[Cue], tactics: Tactics, chance: Random) -> None:
    """A fault is kept in step with what comes next, or with all up to its repair and what comes after that."""
    last_act, pressing = _last_act(cues), False
    since = _last_act(cues[:last_act])
    for number, cue in enumerate(cues):
        choices = {"last": number > since, "always": True, "random": chance.random() < 0.5, "never": False}
        cue.hasty |= choices.get(tactics.haste, pressing)
        step = cue.deed if isinstance(cue.deed, dict) else {}
        if "fault" in step or (tactics.haste == "repairs" and "repair" in step):
            pressing = True
        elif tactics.haste == "faults" and not isinstance(cue.deed, TimeRuns):
            pressing = False
        elif isinstance(cue.deed, JointCrossing | ControlCode):
            pressing = _is_at_fault(cues[:number])


def _is_at_fault(cues: list[Cue]) -> bool:
    return sum(("fault" in cue.deed) - ("repair" in cue.deed) for cue in cues if isinstance(cue.deed, dict)) > 0
