"""Arguments that several commands share, and their shell completion."""

import contextlib
import math
from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from wayside.cli.calling import ask
from wayside.lines import bundled_lines
from wayside.parsing.errors import BadInputError, WaysideError
from wayside.request.looking import ListAddresses

T = TypeVar("T")


class AnyRuntime(StrEnum):
    embedded = "embedded"
    process = "process"
    docker = "docker"


def record_file(path: Path | None, runtime: AnyRuntime) -> str:
    """Make ready the file that `--record` names, if it names one."""
    if path is None:
        return ""
    if runtime == AnyRuntime.docker:
        raise BadInputError("a run in containers cannot be recorded; use --runtime process")
    from wayside.record.writer import prepare

    return prepare(path)


def addresses(*kinds: str) -> Callable[[str], list[str]]:
    """Completes the addresses of the line that is up, or only those of some kinds."""

    def complete(incomplete: str) -> list[str]:
        try:
            known = ask(ListAddresses())
        except WaysideError:
            return []
        return [each for each in known if each.startswith(incomplete) and each.startswith(kinds or "")]

    return complete


def _line(line: str) -> str:
    """A folder, such as `new` writes, stands for the line in it."""
    inside = Path(line, "line.yaml")
    with contextlib.suppress(OSError):
        if line and line not in bundled_lines() and inside.is_file():
            return str(inside)
    return line


def as_named_in_a_drill(line: str) -> str:
    return line if line in bundled_lines() else str(Path(line).absolute())


def _speed(speed: float) -> float:
    if not (math.isfinite(speed) and 0.01 <= speed <= 100_000):
        raise typer.BadParameter("it must lie between 0.01 and 100000")
    return speed


def _seed(seed: int) -> int:
    if not 0 <= seed < 1 << 63:
        raise typer.BadParameter(f"it must lie between 0 and {(1 << 63) - 1}")
    return seed


def read_option(name: str, read: Callable[[str], T], typed: str) -> T:
    """Read a value that has a unit, such as that of `--for`. A mistake in it is told under the option's name."""
    try:
        return read(typed)
    except ValueError as error:
        raise BadInputError(f"{name}: {error}") from None


def settings(pairs: list[str] | None) -> dict[str, str]:
    """Read `NAME=VALUE` arguments."""
    for pair in pairs or ():
        if "=" not in pair:
            raise BadInputError(f"{pair!r} should be NAME=VALUE, such as rate=120")
    return {name.strip().casefold(): value.strip() for name, _, value in (pair.partition("=") for pair in pairs or ())}


Line = Annotated[
    str,
    typer.Argument(
        metavar="LINE",
        callback=_line,
        help="A bundled line's name, a file, or a folder with a line.yaml.",
        autocompletion=lambda: list(bundled_lines()),
    ),
]
Jobs = Annotated[int | None, typer.Option(metavar="N", min=1, help="How many cores to use, if not all.")]
Json = Annotated[bool, typer.Option("--json", help="Write JSON.")]
Runtime = Annotated[AnyRuntime, typer.Option(help="What the locations run in.")]
RecordFile = Annotated[Path | None, typer.Option(metavar="FILE", help="Keep the run, for `replay` and `export`.")]
Seed = Annotated[int, typer.Option(metavar="N", callback=_seed, help="Decides lateness and chance faults.")]
Speed = Annotated[float, typer.Option(metavar="N", callback=_speed, help="Simulated seconds to each real one.")]
Port = Annotated[
    int | None, typer.Option(metavar="N", min=0, max=65535, help="The panel's port, on loopback; 7470 if it is free.")
]
