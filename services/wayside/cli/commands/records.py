"""Looking back at a run."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TextIO

import typer

from wayside.cli.arguments import Json
from wayside.cli.output import fields, plain, print_json, print_table, tell
from wayside.parsing.errors import BadInputError

if TYPE_CHECKING:
    from wayside.runtime.playback import Playback

File = Annotated[Path, typer.Argument(metavar="RECORD", help="A run record.")]


def replay(
    file: File,
    address: Annotated[
        list[str] | None, typer.Argument(metavar="ADDRESS", help="Addresses or globs. The default is all.")
    ] = None,
    at: Annotated[str, typer.Option(metavar="TIME", help="On the line's clock: 90s, 0:12:30, or end.")] = "end",
    why: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Trace this address to its cause.")] = None,
    json: Json = False,
) -> None:
    """Show a recorded run as it was at any moment.

    Example: wayside replay run.sqlite --at 5m 'signal/*'
    """
    record = _open(file)
    at_ms = _moment(record, at)
    state = record.state_at(at_ms, address or [why or "*"])
    cause = record.why_at(at_ms, why) if why else None
    if json:
        report: dict[str, Any] = {
            "line": record.run.line,
            "at_s": at_ms / 1000,
            "opened_s": record.opened_ms / 1000,
            "ended_s": record.ended_ms / 1000,
            "faults": record.faults_at(at_ms),
            "state": state,
        }
        print_json(report | ({"why": cause.lines, "agrees": not cause.disagreement} if cause else {}))
    else:
        print_table((name, fields(reading)) for name, reading in state.items())
        for line in cause.lines if cause else ():
            print(plain(line))
    if cause and cause.disagreement:
        tell(plain(f"this explanation may not be the true one: {cause.disagreement}"))


def export(
    file: File,
    csv: Annotated[Path | None, typer.Option(metavar="FILE", help="Every command and change, as a table.")] = None,
    vcd: Annotated[Path | None, typer.Option(metavar="FILE", help="Every change, for a waveform viewer.")] = None,
    svg: Annotated[Path | None, typer.Option(metavar="FILE", help="A time-distance chart of the trains.")] = None,
    drill: Annotated[Path | None, typer.Option(metavar="FILE", help="A drill that repeats the commands.")] = None,
) -> None:
    """Write a recorded run as CSV, VCD, a chart or a drill."""
    from wayside.drill.from_record import repeat
    from wayside.record.chart import write_svg
    from wayside.record.table import write_csv
    from wayside.record.waves import write_vcd

    if not (csv or vcd or svg or drill):
        raise BadInputError("say what to write, with --csv, --vcd, --svg or --drill")
    record = _open(file)
    for path, write, encoding in ((csv, write_csv, "utf-8-sig"), (vcd, write_vcd, "utf-8"), (svg, write_svg, "utf-8")):
        if path:
            with _output(path, file, encoding) as output:
                write(record, output)
    if drill:
        files, notes = repeat(record, drill.absolute())
        for path, text in files.items():
            with _output(path, file, "utf-8") as output:
                output.write(text)
        for note in notes:
            tell(plain(note))


def _open(file: Path) -> "Playback":
    from wayside.runtime.playback import Playback

    record = Playback(file)
    if record.note:
        tell(record.note)
    return record


def _moment(record: "Playback", at: str) -> int:
    import re

    from wayside.parsing.units import duration_ms, show_clock

    if at.casefold() == "end":
        return record.ended_ms
    clock = re.fullmatch(r"(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)", at)
    try:
        at_ms = duration_ms("{}h {}m {}s".format(*clock.groups()) if clock else at)
    except ValueError as error:
        hint = ", or give the clock as H:MM:SS" if ":" in at else ""
        raise BadInputError(f"--at: {error}{hint}") from None
    if at_ms > record.ended_ms:
        raise BadInputError(f"--at: the record ends at {show_clock(record.ended_ms)}")
    return max(at_ms, record.opened_ms)


@contextmanager
def _output(path: Path, record: Path, encoding: str) -> Iterator[TextIO]:
    try:
        if path.exists() and path.samefile(record):
            raise BadInputError(f"{path} is the record itself; write to another file")
        with path.open("w", encoding=encoding, errors="replace", newline="") as file:
            yield file
    except OSError as error:
        raise BadInputError(f"{path}: {error.strerror}") from None
