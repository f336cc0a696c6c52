"""A fault campaign: each single fault, from before the traffic that works it, and then at the moments that matter."""

import gc
from functools import partial
from itertools import groupby
from typing import Any, NamedTuple

from wayside.catalog.addresses import directory
from wayside.catalog.faults import KINDS, read_fault
from wayside.drill.actions import Steps, wait, write_drill
from wayside.fault import Spec
from wayside.field.apparatus.inductor import InductorShort
from wayside.line.plan import Plan
from wayside.request.looking import GetReadings
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings
from wayside.trial.exercises import LEAD_MS, VISIBLE, Exercise, choose, find_exercises, unheeded
from wayside.trial.faults import label, repair_of
from wayside.trial.levers import free_a_train, work_the_towers
from wayside.trial.run import ALL_GONE, RULES_ONLY, Run
from wayside.trial.timed.branching import Tally
from wayside.trial.timed.trials import TimedTrials
from wayside.trial.workers import on_a_copy

Row = dict[str, Any]
VERDICTS = ("unsafe", "revealed", "latent", "untested")

_OUTAGE_MS = 30_000
"""How long a standing fault of a location or its telegrams lasts. It begins as the first train comes by."""

_BATCH = 12


class Outcome(NamedTuple):
    steps: Steps
    violations: list[dict[str, Any]]
    stuck: list[str]
    left_s: float
    """The sum of the times at which the trains left."""

    seen: set[str]


def batches(faults: list[Spec]) -> list[list[Spec]]:
    """Faults listed together are mostly neighbours, and can share one walk through the traffic."""
    kinds = (list(group) for _, group in groupby(faults, key=lambda each: each["target"].partition("/")[0]))
    return [group[start : start + _BATCH] for group in kinds for start in range(0, len(group), _BATCH)]


class Campaign:
    def __init__(
        self,
        plan: Plan,
        standing: bool = True,
        timed: bool = True,
        most_moments: int | None = None,
        jobs: int | None = 1,
    ) -> None:
        """A standing fault is there before the traffic. A timed one arrives during it, at `most_moments` or at all."""
        self.plan = plan
        self._owners = directory(plan)
        rehearsed = find_exercises(plan, jobs)
        self.troubled = [each for each in rehearsed if each.trouble]
        """The traffic that breaks a rule or sticks with no fault at all. No fault can be judged under it."""

        self._exercises = [each for each in rehearsed if not each.trouble]
        self._standing = standing
        self._settled = EmbeddedLine(plan, Settings(), journal=VISIBLE)
        gc.freeze()
        self._timed = TimedTrials(plan, self._exercises, most_moments, jobs) if timed else None
        self._normal: dict[str, Outcome] = {}
        gc.freeze()

    def attempt(self, fault: Spec) -> Row:
        return self.attempt_all([fault])[0]

    def attempt_all(self, faults: list[Spec]) -> list[Row]:
        return [row for row, _ in self._judge(faults)]

    def drill(self, fault: Spec, line: str) -> str:
        """The run behind a fault's row, as a drill that passes for as long as the row is true."""
        ((row, steps),) = self._judge([fault])
        return write_drill(f"{row['fault']}: {row['verdict']}", line, 0, steps, row["rules"])

    def _judge(self, faults: list[Spec]) -> list[tuple[Row, Steps]]:
        results = [self._judge_standing(fault) for fault in faults]
        safe = [fault for fault, (row, _) in zip(faults, results, strict=True) if row["verdict"] != "unsafe"]
        tallies = self._timed.attempt(safe) if self._timed else {}
        return [_with_timed(row, steps, tallies.get(row["fault"], Tally())) for row, steps in results]

    def _judge_standing(self, fault: Spec) -> tuple[Row, Steps]:
        row: Row = {
            "fault": label(fault),
            "side": "wrong" if read_fault(fault).is_wrong_side(self.plan) else "right",
            "verdict": "untested",
            "delay_s": 0,
            "rules": [],
            "traffic": "",
            "detail": "no traffic that was tried works it" if self._standing else "it has no timed trial",
        }
        results: list[tuple[Row, Steps]] = []
        for exercise in self._exercises_for(fault) if self._standing else ():
            if exercise.name not in self._normal:
                self._normal[exercise.name] = on_a_copy(partial(self._play, exercise, None))
            outcome, normal = on_a_copy(partial(self._play, exercise, fault)), self._normal[exercise.name]
            delay = 0 if outcome.stuck else round(outcome.left_s - normal.left_s)
            noticed = delay or outcome.stuck or outcome.seen != normal.seen
            details = [each["message"] for each in outcome.violations[:1]]
            details += [f"train {name} did not get through" for name in outcome.stuck if not outcome.violations]
            found = {
                "verdict": "unsafe" if outcome.violations else "revealed" if noticed else "latent",
                "delay_s": delay,
                "rules": sorted({each["rule"] for each in outcome.violations}),
                "traffic": exercise.name,
                "detail": "; ".join(details),
            }
            check = RULES_ONLY if outcome.stuck else ALL_GONE
            results.append((row | found, [*outcome.steps, check]))
        results.sort(key=lambda each: (VERDICTS.index(each[0]["verdict"]), -each[0]["delay_s"]))
        return results[0] if results else (row, [{"fault": fault}, wait(LEAD_MS), RULES_ONLY])

    def _exercises_for(self, fault: Spec) -> list[Exercise]:
        chosen = choose(self.plan, self._exercises, fault, self._owners[fault["target"]])
        if chosen and isinstance(read := read_fault(fault), InductorShort):
            return [unheeded(self.plan, chosen[0], read.name) or chosen[0]]
        return chosen

    def _play(self, exercise: Exercise, fault: Spec | None) -> Outcome:
        """The fault stays for as long as the traffic would take without it. Then it is repaired."""
        run, line = Run(self._settled, exercise.script), self._settled
        count = line.journal.count
        if fault and KINDS[fault["kind"]].outage:
            due_ms = exercise.first_moved.get(self._owners[fault["target"]], LEAD_MS) + LEAD_MS
            run.schedule([(due_ms, {"fault": fault}), (due_ms + _OUTAGE_MS, repair_of(fault))])
        elif fault:
            run.schedule([(0, {"fault": fault}), (exercise.lasted_ms, repair_of(fault))])
        run.until(exercise.lasted_ms)
        run.finish_script()
        stuck = run.see_through(free_a_train if exercise.lining else work_the_towers)
        violations = run.verdict()
        seen = {f"{address} {reading}" for _, address, reading in line.journal.since(count)}
        seen |= {
            f"rejected by {name}" for name, each in line.ask(GetReadings(["location/*"])).items() if each["rejected"]
        }
        left_s = sum(train["left_s"] or 0 for train in run.trains().values())
        return Outcome(run.steps, violations, stuck, left_s, seen)


def drill_without_fault(exercise: Exercise, line: str) -> str:
    """Traffic that met trouble with no fault, as a drill that fails for as long as it does."""
    check = RULES_ONLY if exercise.rules else ALL_GONE
    return write_drill(f"{exercise.name}, with no fault", line, 0, [*exercise.steps, check], [])


def _with_timed(row: Row, steps: Steps, tally: Tally) -> tuple[Row, Steps]:
    row = row | {"timed_trials": tally.trials}
    if finding := tally.finding:
        found = {
            "verdict": "unsafe",
            "delay_s": 0,
            "rules": sorted({each["rule"] for each in finding.violations}),
            "traffic": finding.traffic,
            "detail": f"{finding.violations[0]['message']}; {finding.timing}",
        }
        return row | found, [*finding.steps, RULES_ONLY]
    if tally.trials and row["verdict"] == "untested":
        row |= {"verdict": "revealed" if tally.shown else "latent", "detail": "it was tried only in timed trials"}
    return row, steps
