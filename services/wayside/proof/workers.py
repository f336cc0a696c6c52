"""Deciding cases on every core, until they are all decided or the time is up."""

import contextlib
import multiprocessing
import os
import signal
import tempfile
import time
from collections.abc import Generator
from multiprocessing.connection import Connection, wait
from pathlib import Path

from wayside.parsing.errors import NoVerdictError
from wayside.proof.agenda import Agenda
from wayside.proof.claims import Ruling
from wayside.proof.prover import Decision, ProofCase, Prover
from wayside.proof.solving.engine import Engine, find_abc

_GRACE_S = 2.0
"""How long after the time limit a worker may still answer."""

_LOOK_S = 1.0


class _Worker:
    """A forked copy of the prover, in a process group of its own with its solver, so that both end together."""

    def __init__(self, prover: Prover, folder: str, others: list["_Worker"]) -> None:
        self.pipe, far_end = multiprocessing.Pipe()
        self.case: ProofCase | None = None
        ours = [self.pipe, *(each.pipe for each in others)]
        self._process = multiprocessing.get_context("fork").Process(target=_work, args=(prover, far_end, ours, folder))
        self._process.start()
        far_end.close()

    def stop(self) -> None:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid or 0, signal.SIGKILL)
        self._process.kill()
        self._process.join()
        self.pipe.close()


def _work(prover: Prover, pipe: Connection, inherited: list[Connection], folder: str) -> None:
    os.setpgid(0, 0)
    for each in inherited:
        each.close()
    engine = Engine(Path(tempfile.mkdtemp(dir=folder)))
    with contextlib.suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        while True:
            case, seconds, known, lemmas = pipe.recv()
            try:
                pipe.send(prover.decide(case, engine, seconds, known, lemmas))
            except NoVerdictError as error:
                pipe.send(Decision(Ruling("undecided", reason=str(error))))
    engine.close()


def decide_all(
    prover: Prover, agenda: Agenda, deadline: float, jobs: int
) -> Generator[tuple[ProofCase, Decision] | None, None, None]:
    """Each outcome as it comes, and None at least once a second. Closing it ends every process."""
    find_abc()
    workers: list[_Worker] = []
    with tempfile.TemporaryDirectory(prefix="wayside-prove-") as folder:
        try:
            while (left := deadline - time.monotonic()) > -_GRACE_S:
                while (
                    left > 0 and sum(each.case is not None for each in workers) < jobs and (turn := agenda.take(left))
                ):
                    if not (idle := next((each for each in workers if each.case is None), None)):
                        workers.append(idle := _Worker(prover, folder, workers))
                    idle.case = turn.case
                    idle.pipe.send(turn)
                if not (busy := [each for each in workers if each.case is not None]):
                    return
                ready = wait([each.pipe for each in busy], _LOOK_S)
                yield from (_collect(each, workers, agenda) for each in busy if each.pipe in ready)
                yield None
        finally:
            for worker in workers:
                worker.stop()


def _collect(worker: _Worker, workers: list[_Worker], agenda: Agenda) -> tuple[ProofCase, Decision]:
    case, worker.case = worker.case, None
    assert case is not None
    try:
        outcome = worker.pipe.recv()
    except (EOFError, ConnectionError):
        outcome = Decision(Ruling("undecided", reason="the process that was deciding it died"))
        workers.remove(worker)
        worker.stop()
    agenda.record(case, outcome)
    return case, outcome
