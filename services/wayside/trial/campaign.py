"""A fault campaign: each single fault, under traffic that exercises it."""

import gc
from functools import partial
from typing import Any, NamedTuple

from wayside.drill.actions import Steps, wait, write_drill
from wayside.fault import Spec, read_fault
from wayside.line.addresses import directory
from wayside.line.plan import Plan
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings
from wayside.trial.exercises import VISIBLE, Exercise, choose, find_exercises
from wayside.trial.faults import label
from wayside.trial.run import Run
from wayside.trial.workers import on_a_copy

Row = dict[str, Any]
VERDICTS = ("unsafe", "revealed", "latent", "untested")

_LEAD_MS = 20_000
_OUTAGE_MS = 30_000
"""How long a fault of a location or its telegrams lasts. It begins as the first train comes by."""


class Outcome(NamedTuple):
    steps: Steps
    violations: list[dict[str, Any]]
    stuck: list[str]
    left_s: float
    """The sum of the times at which the trains left."""

    seen: set[str]


class Campaign:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._owners = directory(plan)
        self._exercises = find_exercises(plan)
        self._settled = EmbeddedLine(plan, Settings(), journal=VISIBLE)
        gc.freeze()
        self._normal = {each.name: on_a_copy(partial(self._play, each, None)) for each in self._exercises}

    def attempt(self, fault: Spec) -> Row:
        return self._judge(fault)[0]

    def drill(self, fault: Spec, line: str) -> str:
        """The run behind a fault's row, as a drill that passes for as long as the row is true."""
        row, outcome = self._judge(fault)
        steps = outcome.steps if outcome else [{"fault": fault}, wait(_LEAD_MS)]
        check = {"train/*": {"state": "gone"}} if outcome and not outcome.stuck else {"location/field": {"up": True}}
        rules = sorted({violation["rule"] for violation in outcome.violations}) if outcome else []
        return write_drill(f"{row['fault']}: {row['verdict']}", line, 0, [*steps, {"expect": check}], rules)

    def _judge(self, fault: Spec) -> tuple[Row, Outcome | None]:
        side = "wrong" if read_fault(fault).is_wrong_side(self.plan) else "right"
        row: Row = {
            "fault": label(fault),
            "side": side,
            "verdict": "untested",
            "delay_s": 0,
            "rules": [],
            "traffic": "",
        }
        results: list[tuple[Row, Outcome | None]] = []
        for exercise in choose(self.plan, self._exercises, fault, self._owners[fault["target"]]):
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
            results.append((row | found, outcome))
        results.sort(key=lambda each: (VERDICTS.index(each[0]["verdict"]), -each[0]["delay_s"]))
        return results[0] if results else (row | {"detail": "no traffic that was tried works it"}, None)

    def _play(self, exercise: Exercise, fault: Spec | None) -> Outcome:
        """The fault stays for as long as the traffic would take without it. Then it is repaired."""
        run, line = Run(self._settled), self._settled
        began, count = line.now(), line.journal.count
        add: Steps = [{"fault": fault}] if fault else []
        repair: Steps = [{"repair": {"kind": fault["kind"], "target": fault["target"]}}] if fault else []
        if fault and fault["target"].startswith("location/") and fault["kind"] not in ("rock-slide", "telephone-out"):
            run.play([wait(_LEAD_MS), *exercise.steps])
            due = began + _LEAD_MS + exercise.first_moved.get(self._owners[fault["target"]], 0) + _LEAD_MS
            run.play([wait(max(due - line.now(), 0)), *add, wait(_OUTAGE_MS), *repair])
        else:
            run.play([*add, wait(_LEAD_MS), *exercise.steps])
            run.play([wait(max(began + _LEAD_MS + exercise.lasted_ms - line.now(), 0)), *repair])
        stuck = run.see_through()
        seen = {f"{address} {reading}" for _, address, reading in line.journal.since(count)}
        seen |= {
            f"rejected by {name}" for name, each in line.ask("get", patterns=["location/*"]).items() if each["rejected"]
        }
        left_s = sum(train["left_s"] or 0 for train in run.trains().values())
        return Outcome(run.steps, run.violations(), stuck, left_s, seen)
