"""The tree of commands, and their groups in the help."""

from collections.abc import Callable, Iterable
from typing import Annotated

import typer

from wayside.cli.commands import containers, records
from wayside.cli.commands.looking import inspecting, scope
from wayside.cli.commands.running import lifecycle, listing
from wayside.cli.commands.running.panel import panel
from wayside.cli.commands.trials import campaigns, commissioning, drills, proving, simulating
from wayside.cli.commands.trials.trouble import trouble
from wayside.cli.commands.working import controls, faults, routing
from wayside.cli.commands.writing import checking, drawing, importing, starting
from wayside.cli.usage import group

app = group(
    "Simulate a signalled railroad, relay by relay.\n\nStart with `wayside up nyc-amsterdam`.\n\n"
    "Exit status: 0 done or passed, 1 an expectation or a safety rule failed, 2 bad input, 3 no verdict."
)

_GROUPS: dict[str, Iterable[Callable[..., None]]] = {
    "Running a line": (listing.lines, lifecycle.up, lifecycle.down, lifecycle.status, lifecycle.speed, panel),
    "Looking at it": (
        inspecting.get,
        inspecting.why,
        inspecting.watch,
        inspecting.meter,
        inspecting.pengraph,
        scope.scope,
    ),
    "Working it": (controls.set_lever, controls.press, routing.route),
    "Trials": (
        simulating.simulate,
        commissioning.commission,
        campaigns.campaign,
        campaigns.soak,
        proving.prove,
        trouble,
    ),
    "Writing a line": (
        starting.new,
        importing.import_table,
        checking.check,
        checking.table,
        drawing.draw,
        drawing.schema,
    ),
    "Records": (records.replay, records.export),
    "Containers": (containers.compose, containers.base),
}
_NAMES = {"set_lever": "set", "import_table": "import"}
for heading, commands in _GROUPS.items():
    for command in commands:
        app.command(_NAMES.get(command.__name__), rich_help_panel=heading)(command)
app.add_typer(controls.train, name="train", rich_help_panel="Working it")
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
    """The options that come before any command."""
