"""Playing steps on an embedded line, and seeing its trains through afterward."""

from typing import Any

from wayside.drill.actions import Steps, perform, wait
from wayside.drill.script import Step
from wayside.line.interlocking.machine import dispatcher_levers
from wayside.line.plan import Plan
from wayside.line.timetable import Schedule
from wayside.reading.units import HOUR_MS
from wayside.runtime.embedded import EmbeddedLine

LONGEST_MS = 8 * HOUR_MS
_LOOK_MS = 120_000
_NO_PROGRESS_MS = HOUR_MS
_OPERATOR_MS = 15 * _LOOK_MS
"""When nothing has moved for so long, a tower's operator tries his buttons. Some are there to free a stranded car."""


def hand_over(plan: Plan) -> Steps:
    return [{"set": {f"lever/{lever}": "auto"}} for lever in dispatcher_levers(plan).values()]


def order_like(schedule: Schedule, name: str) -> dict[str, Any]:
    """A train that runs as one in the timetable does."""
    stated = {key: getattr(schedule, key) for key in ("enter", "type", "leave", "destination")}
    return {"id": name} | {key: value for key, value in stated.items() if value} | {"dispatched": True}


def _tower_buttons(plan: Plan) -> list[str]:
    buttons = (f"button/{name}" for name in plan.buttons)
    return [
        each
        for each in buttons
        if any(plan.houses[name].kind == "interlocking" for name in plan.heard_by.get(each, ()))
    ]


class Run:
    """It keeps the steps that were played, so that they can be written as a drill."""

    def __init__(self, line: EmbeddedLine) -> None:
        self.line = line
        self.steps: Steps = []

    def play(self, steps: Steps) -> None:
        for step in steps:
            perform(self.line, Step.model_validate(step))
            if "wait" in step and self.steps and "wait" in self.steps[-1]:
                step = wait(sum(Step.model_validate(each).wait or 0 for each in (step, self.steps.pop())))
            self.steps.append(step)

    def trains(self) -> dict[str, dict[str, Any]]:
        readings = self.line.ask("get", patterns=["train/*"])
        return {address.removeprefix("train/"): reading for address, reading in readings.items()}

    def violations(self) -> list[dict[str, Any]]:
        violations: list[dict[str, Any]] = self.line.ask("findings")["violations"]
        return violations

    def see_through(self) -> list[str]:
        """Run until every train has gone, and return any that are stuck. One that has overrun a Stop is authorised."""
        began = moved_at = self.line.now()
        before = None
        while left := {name: train for name, train in self.trains().items() if train["state"] != "gone"}:
            now = self.line.now()
            moved_at = moved_at if left == before else now
            if now - moved_at > _NO_PROGRESS_MS or now - began > LONGEST_MS or self.violations():
                break
            before = left
            if now - moved_at == _OPERATOR_MS:
                self.play([{"press": button} for button in _tower_buttons(self.line.plan)])
            self.play([*({"authorise": name} for name, train in left.items() if train["overran"]), wait(_LOOK_MS)])
        return list(left)
