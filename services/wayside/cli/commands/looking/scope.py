"""Putting a scope on a track circuit."""

import shutil
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wayside.cli.arguments import Json, addresses, read_option
from wayside.cli.calling import the_line
from wayside.cli.output import check_output, print_json, write_file
from wayside.lines import bundled_lines
from wayside.parsing.errors import BadInputError

if TYPE_CHECKING:
    from wayside.runtime.capture import Capture

_LOOK_S = 0.05
_LONGEST_MS = 600_000


def scope(
    address: Annotated[
        str, typer.Argument(metavar="CIRCUIT", help="A track circuit.", autocompletion=addresses("circuit/"))
    ],
    duration: Annotated[str, typer.Option("--for", metavar="TIME", help="Simulated time, up to 10m.")] = "4s",
    line: Annotated[
        str | None,
        typer.Option(
            metavar="LINE",
            help="Use this line at rest, not the one that is up.",
            autocompletion=lambda: [*bundled_lines()],
        ),
    ] = None,
    vcd: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a value change dump.")] = None,
    json: Json = False,
) -> None:
    """Draw a track circuit's code, its reverse code, and the relays that follow them."""
    from wayside.cli.render.oscillogram import draw
    from wayside.parsing.units import duration_ms

    length_ms = read_option("--for", duration_ms, duration)
    if not 0 < length_ms <= _LONGEST_MS:
        raise BadInputError("--for: a capture lasts from 1ms to 10m")
    check_output(vcd)
    taken = _take(address, length_ms, line)
    if json:
        print_json(taken)
    else:
        print("\n".join(draw(taken, shutil.get_terminal_size((120, 24)).columns, sys.stdout.encoding)))
    if vcd:
        from wayside.cli.render.value_dump import value_dump

        write_file(vcd, value_dump(taken).encode())


def _take(address: str, length_ms: int, line: str | None) -> "Capture":
    from wayside.runtime.capture import capture

    if line is None:
        with the_line() as client:
            return capture(client.ask, lambda _: time.sleep(_LOOK_S), address, length_ms)
    from wayside.line.load import load_line
    from wayside.runtime.runtime import Settings
    from wayside.runtime.start import start

    with start("embedded", load_line(line), Settings()) as embedded:
        return capture(embedded.ask, embedded.wait, address, length_ms)
