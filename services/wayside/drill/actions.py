"""Doing one step of a drill, other than an `expect`, and writing steps out as a drill."""

from typing import Any

import yaml

from wayside.catalog.faults import read_fault
from wayside.drill.script import FORMAT, Step
from wayside.line.plan import Plan
from wayside.request.looking import HasDoubts, ListFaults
from wayside.runtime.runtime import Runtime

Steps = list[dict[str, Any]]
"""Steps as they are written in a file."""

_MOST_REACTION_TIMES = 8
"""Under a fault of the bus, each house that must pass the news on adds one."""


def perform(line: Runtime, step: Step) -> None:
    if step.wait is not None:
        line.wait(line.now() + step.wait)
    for action in step.actions():
        line.ask(action)


def settle_doubts(line: Runtime, plan: Plan) -> None:
    """If a signal is in the wrong, run on until the monitor has judged it."""
    for _ in range(_MOST_REACTION_TIMES):
        if line.ask(HasDoubts()):
            line.wait(line.now() + plan.faulted_reaction_ms)
        if not (line.ask(HasDoubts()) and any(read_fault(each).holds_up for each in line.ask(ListFaults()))):
            return


def wait(ms: int) -> dict[str, Any]:
    return {"wait": f"{ms / 1000:.10g}s"}


def write_drill(name: str, line: str, seed: int, steps: Steps, violations: list[str], about: str = "") -> str:
    head = {"format": FORMAT, "name": name} | ({"about": about} if about else {}) | {"line": line, "seed": seed}
    head |= {"violations": violations} if violations else {}
    flow = (
        yaml.safe_dump(step, default_flow_style=True, allow_unicode=True, sort_keys=False, width=1 << 20)
        for step in steps
    )
    return (
        yaml.safe_dump(head, allow_unicode=True, sort_keys=False) + "steps:\n" + "".join(f"  - {each}" for each in flow)
    )
