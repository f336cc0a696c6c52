"""Spreading work over the machine's cores."""

import multiprocessing
import os
import pickle
import signal
import traceback
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")

_work: list[Callable[[Any], Any]] = []
"""Workers are forked, so they inherit their work, with its plan and its settled line, and none of it is copied."""


def _begin(work: Callable[[Any], Any]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _work.append(work)


def _do(task: Any) -> Any:
    return _work[0](task)


def spread(work: Callable[[T], R], tasks: Iterable[T], jobs: int | None = None) -> Iterator[R]:
    """Results come in the order of their tasks, so the number of cores changes nothing."""
    if jobs == 1:
        yield from map(work, tasks)
        return
    with multiprocessing.get_context("fork").Pool(jobs, _begin, (work,)) as pool:
        yield from pool.imap(_do, tasks)


def on_a_copy(action: Callable[[], R]) -> R:
    """Do something in a forked copy of this process, which leaves the original as it was."""
    reading, writing = os.pipe()
    if (pid := os.fork()) == 0:
        try:
            with os.fdopen(writing, "wb") as pipe:
                pickle.dump(action(), pipe)
        except BrokenPipeError:
            pass
        except BaseException:
            traceback.print_exc()
        os._exit(0)
    os.close(writing)
    with os.fdopen(reading, "rb") as pipe:
        data = pipe.read()
    os.waitpid(pid, 0)
    result: R = pickle.loads(data)
    return result
