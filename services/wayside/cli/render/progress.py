"""Progress on standard error: a bar on a terminal, and elsewhere a line for each tenth."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from wayside.cli.output import tell


@contextmanager
def progress_bar(what: str) -> Iterator[Callable[[float, float], None]]:
    """It gives a function to call with how many are done, and of how many."""
    console, tenths = Console(stderr=True), 0
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, auto_refresh=False, transient=True) as bar:
        task = bar.add_task(what, total=None)

        def show(done: float, total: float) -> None:
            nonlocal tenths
            bar.update(task, completed=done, total=total, refresh=console.is_terminal)
            if not console.is_terminal and int(10 * done / total) > tenths:
                tenths = int(10 * done / total)
                tell(f"{done:.0f} of {total:g} {what}")

        yield show
