"""One run of the prover, from a plan to its verdicts."""

import contextlib
import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from wayside.line.plan import Plan
from wayside.proof.agenda import Agenda
from wayside.proof.assumptions import assumptions
from wayside.proof.prover import Decision, ProofCase, Prover
from wayside.proof.report import file_name
from wayside.proof.results import Proofs, judge
from wayside.proof.workers import decide_all


class Brief(NamedTuple):
    location: str | None = None
    faults: int = 1
    seconds: float = 600.0
    jobs: int | None = None
    aiger: Path | None = None
    """The folder for the models."""


def prove(plan: Plan, brief: Brief, progress: Callable[[int, int], None] = lambda done, total: None) -> Proofs:
    """Ctrl-C ends the search, and what has been decided by then is returned."""
    began, interrupted = time.monotonic(), False
    prover = Prover(plan, brief.faults, brief.location)
    agenda = Agenda(prover)
    outcomes = decide_all(prover, agenda, began + brief.seconds, brief.jobs or _cores())
    try:
        with contextlib.closing(outcomes):
            for each in outcomes:
                if each and brief.aiger:
                    _keep_model(brief.aiger, prover, *each)
                progress(agenda.settled, len(prover.cases))
    except KeyboardInterrupt:
        interrupted = True
    properties, clearings = judge(prover, agenda.rulings)
    said = assumptions(plan, brief.faults)
    return Proofs(
        plan.name, brief.location, brief.faults, said, properties, clearings, time.monotonic() - began, interrupted
    )


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _keep_model(folder: Path, prover: Prover, case: ProofCase, outcome: Decision) -> None:
    rule, address, *_ = prover.claims[case.claim]
    stem = file_name(
        rule, address.partition("/")[2], case.claim + 1, case.weather, *filter(None, [case.direction]), case.number + 1
    )
    for verdict in ("proved", "refuted", "undecided"):
        (folder / f"{stem}.{verdict}.aig").unlink(missing_ok=True)
    if outcome.aiger:
        (folder / f"{stem}.{outcome.ruling.verdict}.aig").write_bytes(outcome.aiger)
