"""Playing steps on an embedded line, at once or by the clock, and seeing its trains through afterward."""

from bisect import insort
from collections.abc import Callable
from typing import Any

from wayside.drill.actions import Steps, perform, wait
from wayside.drill.script import Step
from wayside.line.interlocking.machine import dispatcher_levers
from wayside.line.plan import FIELD, Plan
from wayside.parsing.units import HOUR_MS
from wayside.request.looking import GetReadings, HasDoubts, ListFindings
from wayside.runtime.embedded import EmbeddedLine
from wayside.trial.strays import Strays

Script = list[tuple[int, dict[str, Any]]]
"""Steps other than waits, each with its time from the start of the run."""

ALL_GONE = {"expect": {"train/*": {"state": "gone"}}}
RULES_ONLY = {"expect": {"location/field": {"up": True}}}
"""Last steps for a drill. One that is only about which rules are broken must still expect something."""

LONGEST_MS = 8 * HOUR_MS
_LOOK_MS = 120_000
_NO_PROGRESS_MS = HOUR_MS
_MOST_REACTION_TIMES = 3
_TOWERMAN_MS = 2 * _LOOK_MS
_OPERATOR_MS = 15 * _LOOK_MS
"""When nothing has moved for so long, a tower's operator tries his buttons. Some are there to free a stranded car."""


def hand_over(plan: Plan) -> Steps:
    return [{"set": {f"lever/{lever}": "auto"}} for lever in dispatcher_levers(plan).values()]


def _tower_buttons(plan: Plan) -> list[str]:
    buttons = (f"button/{name}" for name in plan.buttons)
    return [
        each for each in buttons if any(plan.houses[name].traits.interlocks for name in plan.heard_by.get(each, ()))
    ]


def by_the_clock(at_ms: int, steps: Steps) -> Script:
    """Steps that begin at some time, with their waits turned into times."""
    script: Script = []
    for step in steps:
        if "wait" in step:
            at_ms += Step.model_validate(step).wait or 0
        else:
            script.append((at_ms, step))
    return script


class Run:
    """It keeps the steps that were played, so that they can be written as a drill. Its clock starts at 0."""

    def __init__(self, line: EmbeddedLine, script: Script | None = None) -> None:
        self.line = line
        self.began_ms = line.now()
        self.played: Script = []
        self.pending: Script = sorted(script or [], key=lambda each: each[0])
        self._held: Steps = []
        self._faults: set[tuple[str, str]] = set()
        self._strays = Strays(line.plan)

    @property
    def now_ms(self) -> int:
        return self.line.now() - self.began_ms

    @property
    def steps(self) -> Steps:
        steps: Steps = []
        last_ms = 0
        for at_ms, step in self.played:
            steps += [wait(at_ms - last_ms), step] if at_ms > last_ms else [step]
            last_ms = at_ms
        return [*steps, wait(self.now_ms - last_ms)] if self.now_ms > last_ms else steps

    @property
    def faulty(self) -> list[str]:
        """The target of each fault that is on the line."""
        return [target for _, target in self._faults]

    def schedule(self, script: Script) -> None:
        for entry in script:
            insort(self.pending, entry, key=lambda each: each[0])

    def play(self, steps: Steps) -> None:
        for step in steps:
            if "wait" in step:
                self.until(self.now_ms + (Step.model_validate(step).wait or 0))
            else:
                self._do(step)

    def until(self, at_ms: int) -> None:
        """Let time go by, and play whatever is scheduled up to and at that time."""
        while self.pending and self.pending[0][0] <= at_ms:
            due_ms, step = self.pending.pop(0)
            self.line.wait(max(self.began_ms + due_ms, self.line.now()))
            self._do(step)
        self.line.wait(max(self.began_ms + at_ms, self.line.now()))

    def finish_script(self) -> None:
        self.until(self.pending[-1][0] if self.pending else 0)

    def orders(self) -> dict[str, dict[str, Any]]:
        """Those of the trains that have been added so far."""
        return {step["train"]["id"]: step["train"] for _, step in self.played if "train" in step}

    def read(self, address: str) -> dict[str, Any]:
        return self.line.ask(GetReadings([address]))[address]

    def trains(self) -> dict[str, dict[str, Any]]:
        readings = self.line.ask(GetReadings(["train/*"]))
        return {address.removeprefix("train/"): reading for address, reading in readings.items()}

    def violations(self) -> list[dict[str, Any]]:
        return self.line.ask(ListFindings())["violations"]

    def verdict(self) -> list[dict[str, Any]]:
        """The violations, once the monitor has had time to judge whatever is wrong now."""
        for _ in range(_MOST_REACTION_TIMES):
            if not self.line.ask(HasDoubts()):
                break
            self.until(self.now_ms + self.line.plan.faulted_reaction_ms)
        return self.violations()

    def see_through(self, towerman: Callable[["Run"], Steps] | None = None) -> list[str]:
        """Run until every train has gone, and return any that are stuck. One that has overrun a Stop is authorised,
        and one that levers have sent into a dead end or round a circle is taken off.

        `towerman` gives the lever moves that free a standing train, on a line whose signals wait to be cleared."""
        began = moved_at = self.now_ms
        before = None
        while left := {name: train for name, train in self.trains().items() if train["state"] != "gone"}:
            now = self.now_ms
            moved_at = moved_at if left == before else now
            if now - moved_at > _NO_PROGRESS_MS or now - began > LONGEST_MS or self.violations():
                break
            before = left
            if now - moved_at == _OPERATOR_MS:
                self.play([{"press": button} for button in _tower_buttons(self.line.plan)])
            if towerman and now - moved_at == _TOWERMAN_MS:
                self.play(towerman(self))
            self.play([{"authorise": name} for name, train in left.items() if train["overran"]])
            self._strays.note(left)
            self.play([{"remove": name} for name in left if self._is_stray(name)])
            self.until(self.now_ms + _LOOK_MS)
        return list(left)

    def _do(self, step: dict[str, Any]) -> None:
        fault = step.get("fault") or step.get("repair")
        # Nobody can be given an order while the field is out, so those wait until it is back.
        if not fault and self.field_is_out():
            self._held.append(step)
            return
        # A script may authorise a train that overran when it was written, and this time has not.
        if "authorise" in step and not self.trains().get(step["authorise"], {}).get("overran"):
            return
        if "remove" in step and not self._is_stray(step["remove"]):
            return
        perform(self.line, Step.model_validate(step))
        self.played.append((self.now_ms, step))
        if fault:
            (self._faults.add if "fault" in step else self._faults.discard)((fault["kind"], fault["target"]))
            held, self._held = self._held, []
            self.play(held)

    def _is_stray(self, name: str) -> bool:
        """Only a lever that the trial has moved excuses a train for being where it was not sent."""
        own = {f"lever/{lever}" for lever in dispatcher_levers(self.line.plan).values()}
        return name in self._strays and any(step.get("set", {}).keys() - own for _, step in self.played)

    def field_is_out(self) -> bool:
        return any((kind, f"location/{FIELD}") in self._faults for kind in ("kill", "pause"))
