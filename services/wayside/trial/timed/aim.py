"""Aiming a soak: one more fault, near one of the moments that matter, tried on a copy of a spell."""

import random
from collections import defaultdict
from functools import partial
from typing import NamedTuple

from wayside.fault import Spec
from wayside.line.plan import Plan
from wayside.trial.faults import repair_of, single_faults
from wayside.trial.run import Run, Script
from wayside.trial.timed import timings
from wayside.trial.timed.moments import APPROACHES, ChangeLog, Moment, find_moments
from wayside.trial.timed.nearness import Nearness
from wayside.trial.timed.sequel import Sequel, find_sequels
from wayside.trial.workers import on_a_copy

MOST_FAULTS = 3

_MOMENTS, _SHOTS = 4, 3
"""How many moments of a spell are aimed at, and how many faults are tried at each."""

_WEIGHTS = {"relay-open": 4, "wire-break": 4, "partition": 4, "broken-rail": 2}
"""These are the faults that open a circuit, as a train does. Any other kind weighs 1."""


class Hit(NamedTuple):
    """What was done to a spell to make it break a rule."""

    script: Script
    until_ms: int


class Aim:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._nearness = plan, Nearness(plan)
        self._faults = [form for each in single_faults(plan) for form in timings.forms(plan, self._nearness, each)]

    def shoot(self, run: Run, history: ChangeLog, until_ms: int, chance: random.Random) -> tuple[int, Hit | None]:
        """How many faults were tried, and the first that broke a rule. `history` is what `run` is about to do."""
        shots = 0
        for moment in self._choose_moments(history, until_ms, chance):
            run.until(moment.at_ms)
            taken = [*run.faulty, *(step["fault"]["target"] for _, step in run.pending if "fault" in step)]
            if len(run.faulty) >= MOST_FAULTS or run.field_is_out():
                continue
            near: dict[str, list[Spec]] = defaultdict(list)
            for fault in self._faults:
                if fault["target"] not in taken and self._can_tell(history, fault, moment):
                    near[fault["kind"]].append(fault)
            sequels = find_sequels(run, self._nearness, moment)
            for kind in chance.choices(list(near), [_WEIGHTS.get(each, 1) for each in near], k=_SHOTS) if near else ():
                fault, sequel = chance.choice(near[kind]), chance.choice(sequels[1:] or sequels)
                shots += 1
                if hit := on_a_copy(partial(_try, run, moment, fault, self._choose_ms(fault, moment, chance), sequel)):
                    return shots, hit
        return shots, None

    def _choose_moments(self, history: ChangeLog, until_ms: int, chance: random.Random) -> list[Moment]:
        """A train enters and leaves circuits far more often than it approaches a plant, so each sort has its share."""
        moments = [each for each in find_moments(self._plan, history) if each.at_ms < until_ms]
        sorts = [
            [each for each in moments if each.what == APPROACHES],
            [each for each in moments if each.busy_until_ms],
            [each for each in moments if each.address.startswith("circuit/") and not each.settled],
            *([each for each in moments if each.address.startswith("circuit/") and each.settled],) * 2,
        ]
        sorts = [each for each in sorts if each]
        return sorted(chance.choice(chance.choice(sorts)) for _ in range(_MOMENTS if sorts else 0))

    def _can_tell(self, history: ChangeLog, fault: Spec, moment: Moment) -> bool:
        """Opening what is dead already tells nothing, unless the train has only just made it so."""
        if not timings.fits(self._plan, self._nearness, history, fault, moment):
            return False
        target = fault["target"]
        return not target.startswith(("relay/", "line/")) or history.ever(target, moment.at_ms - 10_000, moment.at_ms)

    def _choose_ms(self, fault: Spec, moment: Moment, chance: random.Random) -> int | None:
        """How long a fault lasts, or None if it stays."""
        if timings.may_stay(fault) and moment.settled and chance.random() < 0.7:
            return None
        durations_ms = timings.durations_ms(self._plan, self._nearness, fault, moment)
        return round(chance.choice(durations_ms) * chance.uniform(0.97, 1.03))


def _try(run: Run, moment: Moment, fault: Spec, lasts_ms: int | None, sequel: Sequel) -> Hit | None:
    then_ms = moment.at_ms + (lasts_ms or 0)
    script: Script = [(moment.at_ms, {"fault": fault})]
    script += [(then_ms, repair_of(fault))] if lasts_ms else []
    script += [(then_ms, step) for step in sequel.steps]
    run.schedule(script)
    run.until(then_ms)
    if not sequel.follow(run, moment.busy_until_ms):
        return None
    return Hit(script if lasts_ms else [*script, (run.now_ms, repair_of(fault))], run.now_ms)
