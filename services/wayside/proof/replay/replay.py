"""Making a counterexample of the model happen in the simulator."""

import time
from collections.abc import Callable
from functools import partial
from itertools import islice
from typing import NamedTuple

from wayside.drill.actions import Steps, perform, settle_doubts, write_drill
from wayside.drill.script import Script as DrillScript
from wayside.line.plan import Plan
from wayside.parsing.document import parse_document
from wayside.parsing.errors import BadInputError
from wayside.parsing.problems import Problems
from wayside.proof.claims import Claim
from wayside.proof.replay.attempt import Attempt
from wayside.proof.replay.evidence import refutation
from wayside.proof.replay.playing import SEED, ReplayRun
from wayside.proof.replay.shrinking import shrink
from wayside.proof.replay.story import tell
from wayside.proof.replay.tactics import Tactics, every_tactic
from wayside.proof.scenario import Scenario, TimeRuns
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings
from wayside.trial.run import Script
from wayside.trial.workers import on_a_copy

_TRIES_FOR_EACH_PAIR = 6
"""Of events. A short scenario leaves few choices, so one that will not happen need not take the whole time."""

_LOOK_MS, _GRACE_MS = 10_000, 120_000


class Refutation(NamedTuple):
    steps: Steps
    """For a drill whose seed is 0."""

    violations: list[str]
    """Every rule that the drill breaks."""

    message: str
    story: list[str]


def replay(plan: Plan, claim: Claim, scenario: Scenario, seconds: float) -> Refutation | None:
    """None if the claim could not be refuted within so much wall time. What time is left goes to shrinking."""
    deadline = time.monotonic() + seconds
    at_rest = _fresh(plan)

    def has_time() -> bool:
        return time.monotonic() < deadline

    def attempt(tactics: Tactics) -> tuple[Script | None, int]:
        return Attempt(at_rest, claim, scenario, tactics).make(), at_rest.now_ms

    acts = sum(not isinstance(event, TimeRuns) for moment in scenario.moments for event in moment.events)
    for tactics in islice(every_tactic(), _TRIES_FOR_EACH_PAIR * (acts**2 + 2)):
        if not has_time():
            break
        script, took_ms = on_a_copy(partial(attempt, tactics))
        if script is not None and (found := _finish(at_rest, claim, script, took_ms + _GRACE_MS, has_time)):
            return found
    return None


def _fresh(plan: Plan) -> ReplayRun:
    return ReplayRun(EmbeddedLine(plan, Settings(seed=SEED), journal=False))


def _finish(
    at_rest: ReplayRun, claim: Claim, script: Script, until_ms: int, has_time: Callable[[], bool]
) -> Refutation | None:
    def outcome(script: Script) -> tuple[int, set[str]] | None:
        return on_a_copy(partial(_play, at_rest, claim, script, until_ms))

    if not (first := outcome(script)):
        return None

    def refutes(script: Script) -> bool:
        """A shorter drill is no better if it wrecks a train as well."""
        return bool((result := outcome(script)) and result[1] <= first[1])

    script = shrink([each for each in script if each[0] <= first[0]], refutes, has_time)
    at_ms, _ = outcome(script) or first
    script = [each for each in script if each[0] <= at_ms]
    return _confirm(at_rest.line.plan, claim, script, at_ms)


def _play(run: ReplayRun, claim: Claim, script: Script, until_ms: int) -> tuple[int, set[str]] | None:
    """When the claim was refuted, and which rules had been broken by then."""
    run.schedule(script)
    try:
        while not (found := refutation(claim, run.findings())) and run.now_ms < until_ms:
            run.until(run.now_ms + _LOOK_MS)
    except BadInputError:
        return None
    if not found:
        return None
    rules = {each["rule"] for each in run.findings() if each["at_s"] <= found["at_s"]}
    # A line may break a rule as it first comes to rest, before the run begins.
    return max(round(found["at_s"] * 1000) - run.began_ms, 0), rules


def _confirm(plan: Plan, claim: Claim, script: Script, at_ms: int) -> Refutation | None:
    """Write the drill, read it back, and run it on a new line as `drill run` would."""
    run = _fresh(plan)
    run.schedule(script)
    last_ms = script[-1][0] if script else 0
    run.until(last_ms + (at_ms - last_ms) // 1000 * 1000 + 1000)
    steps, run = run.steps, _fresh(plan)
    text = write_drill(claim.text or claim.rule, plan.name, SEED, steps, [claim.rule])
    try:
        for step in Problems(parse_document(text, "the replay")).read(DrillScript).steps:
            perform(run.line, step)
    except BadInputError:
        return None
    settle_doubts(run.line, plan)
    if not (found := refutation(claim, violations := run.findings())):
        return None
    rules = list(dict.fromkeys(each["rule"] for each in (found, *violations)))
    return Refutation(steps, rules, found["message"], tell(plan, script, found))
