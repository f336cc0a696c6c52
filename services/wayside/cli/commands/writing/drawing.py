"""Drawings of a line, and the schemas by which an editor checks its files."""

import json
from pathlib import Path
from typing import Annotated

import typer

from wayside.cli.arguments import Line
from wayside.cli.output import write_file
from wayside.parsing.errors import BadInputError, unknown

_Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output.")
]
_KINDS = ["line", "drill"]


def draw(
    line: Line,
    location: Annotated[
        str | None, typer.Argument(metavar="LOCATION", help="Draw this location's circuits, not the track.")
    ] = None,
    output: _Output = None,
) -> None:
    """Write the track plan, or a location's circuit plans, as SVG for printing."""
    from wayside.drawing.print_circuits import circuit_plans
    from wayside.drawing.print_track import track_plan
    from wayside.line.load import load_line

    plan = load_line(line)
    if output and output.suffix.casefold() in (".yaml", ".yml"):
        raise BadInputError(f"{output}: a drawing is SVG; write it to a file such as {output.stem}.svg")
    if location is None:
        _write(track_plan(plan), output)
    elif house := plan.houses.get(location.removeprefix("location/")):
        _write(circuit_plans(plan, house), output)
    else:
        raise BadInputError(unknown("location", location, plan.houses))


def schema(
    kind: Annotated[str, typer.Argument(metavar="KIND", help="`line` or `drill`.", autocompletion=lambda: _KINDS)],
    output: _Output = None,
) -> None:
    """Write a JSON Schema, with which an editor completes and checks lines or drills as they are typed."""
    from wayside.drill.schema import drill_schema, line_schema

    if kind.casefold() not in _KINDS:
        raise BadInputError(unknown("kind of file", kind, _KINDS))
    _write(json.dumps(line_schema() if kind.casefold() == "line" else drill_schema(), indent=2) + "\n", output)


def _write(text: str, output: Path | None) -> None:
    if output:
        write_file(output, text.encode())
    else:
        print(text, end="")
