"""A scenario as a list of single things to do or to wait for, under one choice of tactics."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from random import Random
from typing import Any

from wayside.line.plan import ENERGY, Plan
from wayside.proof.replay.office import ControlCode
from wayside.proof.replay.roster import Roster
from wayside.proof.replay.tactics import Tactics
from wayside.proof.replay.workings import JointCrossing, TakingOff, Working
from wayside.proof.scenario import (
    ButtonIsPressed,
    CircuitClears,
    CodeStepArrives,
    Event,
    FaultIsRepaired,
    FaultStrikes,
    Juncture,
    LeverMoves,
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

_IN_HASTE_FT = 500
"""As far as a train can run in a few seconds."""


@dataclass(eq=False)
class Cue:
    deed: Deed
    after_ms: int = 0
    """How long it comes after the cue before, if it goes by the clock."""

    hasty: bool = False
    kills_a_house: bool = False
    relays: Mapping[str, bool] = field(default_factory=dict)
    """Those that should have moved before the next cue."""

    switches: Mapping[str, str] = field(default_factory=dict)


def read_cues(plan: Plan, scenario: Scenario, tactics: Tactics) -> tuple[list[Cue], Roster]:
    chance = Random(f"{tactics.seed}/cues")
    roster, cues = Roster(plan, scenario, chance, tactics.daring), list[Cue]()
    fell_at, overruns = dict[str, Cue](), list[tuple[Cue, Cue]]()
    last_ms = 0
    for before, moment in pairwise([*scenario.moments[:1], *scenario.moments]):
        first = len(cues)
        for event in _in_order(moment, chance, tactics.daring):
            if isinstance(event, CodeStepArrives) and cues and _joins(cues[-1], event, len(cues) > first, chance):
                continue
            cues += (made := [Cue(deed) for deed in _deeds(event, roster, before)])
            if isinstance(event, TimeRuns) and event.what.endswith(f".{ENERGY}"):
                made[0].kills_a_house = moment.relays.get(event.what.removeprefix("relay/")) is False
            if made and isinstance(event, TrainMoves) and before.aspects.get(event.signal or "") == "stop":
                overruns += [(fell_at[event.signal], made[0])] if event.signal in fell_at else []
        if cues[first:]:
            cues[first].after_ms, last_ms = moment.at_ms - last_ms + tactics.beat_ms, moment.at_ms
        if cues:
            cues[-1].relays = {**cues[-1].relays, **_changes(before.relays, moment.relays)}
            cues[-1].switches = {**cues[-1].switches, **_changes(before.switches, moment.switches)}
            acts = [cue for cue in cues[first:] if not isinstance(cue.deed, TimeRuns)] or [cues[_last_act(cues)]]
            fell_at |= dict.fromkeys(_changes(before.aspects, moment.aspects), acts[0])
    for working in roster.workings:
        working.make_up(plan, tactics.size, chance, tactics.daring)
    _hasten(cues, tactics, chance)
    for fall, passing in overruns:
        _overrun(cues, fall, passing, at_once=tactics.seed % 2 == 1)
    if chance.random() >= tactics.daring:
        _set_out_early(cues)
    return cues, roster


def _overrun(cues: list[Cue], fall: Cue, passing: Cue, at_once: bool) -> None:
    """A train passes a Stop only if that falls in its face. So it must be nearly there by then, and coming fast.

    The model may put more between the two than there is time for. With `at_once`, that comes afterward."""
    first, last = cues.index(fall), cues.index(passing)
    own = [cue for cue in cues[first:last] if _train_of(cue) is _train_of(passing)]
    others = [cue for cue in cues[first:last] if cue not in own]
    between, put_off = (others[:1], others[1:]) if at_once else (others, [])
    if between:
        cues[first : last + 1] = [*own, *between, passing, *put_off]
        for cue in [*between, passing]:
            cue.hasty = cue is not between[0]


def _set_out_early(cues: list[Cue]) -> None:
    """A train cannot cross two distant joints in haste. It crosses the first before the haste begins."""
    head = 0
    for cue in list(cues):
        place = cues.index(cue)
        if not cue.hasty:
            head = place
        elif isinstance(far := cue.deed, JointCrossing):
            for early in [each for each in cues[head:place] if _is_far_from(each.deed, far)]:
                cues[cues.index(early) + 1].after_ms += early.after_ms
                cues.remove(early)
                cues.insert(head, early)
                head += 1
                early.hasty = cues[head].hasty = False


def _is_far_from(deed: Deed, crossing: JointCrossing) -> bool:
    if not isinstance(deed, JointCrossing) or deed.working is not crossing.working:
        return False
    return deed.trip is not crossing.trip or crossing.front_ft - deed.front_ft > _IN_HASTE_FT


def _train_of(cue: Cue) -> Working | None:
    return cue.deed.working if isinstance(cue.deed, JointCrossing) else None


def _changes(before: Mapping[str, Any], after: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in after.items() if before.get(name, value) != value}


def _last_act(cues: list[Cue]) -> int:
    """The place of the latest cue that is more than a wait."""
    return max((n for n, cue in enumerate(cues) if not isinstance(cue.deed, TimeRuns)), default=0)


def _in_order(moment: Juncture, chance: Random, daring: float) -> list[Event]:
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


def _deeds(event: Event, roster: Roster, before: Juncture) -> Iterator[Deed]:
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
