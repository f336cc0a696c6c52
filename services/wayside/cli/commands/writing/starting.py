"""Starting a line of one's own."""

import json
import shlex
from pathlib import Path
from typing import Annotated

import typer

from wayside.cli.output import tell, write_file
from wayside.lines import starters
from wayside.parsing.errors import BadInputError, unknown


def new(
    folder: Annotated[
        Path, typer.Argument(metavar="FOLDER", help="A folder for it. The line takes the folder's name.")
    ],
    style: Annotated[
        str,
        typer.Option(metavar="STYLE", help=f"One of {', '.join(starters())}.", autocompletion=lambda: [*starters()]),
    ] = "coded",
) -> None:
    """Write a short, working line and a drill, to make your own."""
    from wayside.parsing.form import check_name

    if not (sources := starters().get(style.casefold())):
        raise BadInputError(unknown("style", style, starters()))
    line, drill = folder / "line.yaml", folder / "drill.yaml"
    try:
        name = check_name("-".join(folder.resolve().name.split()))
        if there := [path for path in (line, drill) if path.exists()]:
            raise BadInputError(f"{there[0]} is there already; choose another folder")
        folder.mkdir(parents=True, exist_ok=True)
    except ValueError as error:
        raise BadInputError(str(error)) from None
    except OSError as error:
        raise BadInputError(f"{folder}: {error.strerror}") from None
    for source, path in zip(sources, (line, drill), strict=True):
        write_file(path, source.read_text("utf-8").replace("NAME", json.dumps(name, ensure_ascii=False)).encode())
    tell(f"wrote {line} and {drill}; try `wayside up {shlex.quote(str(line))}`")
