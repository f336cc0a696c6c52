"""The tree of commands, and their groups in the help."""

from collections.abc import Callable, Iterable
from typing import Annotated

import typer

from wayside.cli import (
    commissioning,
    composing,
    drawing,
    drills,
    faults,
    importing,
    inspecting,
    lines,
    records,
    routing,
    running,
    scope,
    starting,
    trials,
    working,
)
from wayside.cli.panel import panel
from wayside.cli.trouble import trouble

app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode="markdown")

_GROUPS: dict[str, Iterable[Callable[..., None]]] = {
    "Lines": (lines.lines, lines.check, lines.table, commissioning.commission, lines.simulate),
    "Writing a line": (starting.new, drawing.draw, drawing.schema),
    "Running a line": (running.up, running.down, running.status, running.speed, panel),
    "Records": (records.replay, records.export),
    "Containers": (composing.compose, composing.base),
    "Looking at it": (
        inspecting.get,
        inspecting.why,
        inspecting.watch,
        inspecting.meter,
        inspecting.pengraph,
        scope.scope,
    ),
    "Trials": (trials.campaign, trials.soak, trouble),
}
for group, commands in _GROUPS.items():
    for command in commands:
        app.command(rich_help_panel=group)(command)
app.command("import", rich_help_panel="Writing a line")(importing.import_table)
app.command("set", rich_help_panel="Working it")(working.set_lever)
app.command(rich_help_panel="Working it")(working.press)
app.command(rich_help_panel="Working it")(routing.route)
app.add_typer(working.train, name="train", rich_help_panel="Working it")
app.add_typer(faults.app, name="fault", rich_help_panel="Working it")
app.add_typer(drills.app, name="drill", rich_help_panel="Trials")


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"wayside {version('wayside')}")
        raise typer.Exit


@app.callback()
def wayside(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Show the version and exit.")] = False,
) -> None:
    """Simulate a signalled railroad, relay by relay. Start with `wayside up nyc-amsterdam`.

    Exit status: 0 done or passed, 1 an expectation or a safety rule failed, 2 bad input, 3 no verdict.
    """
