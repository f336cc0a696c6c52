"""Bringing a line up and taking it down."""

from enum import StrEnum
from typing import Annotated

import typer

from wayside.cli.arguments import Json, Line, Port, Seed, Speed
from wayside.cli.calling import ask
from wayside.cli.output import print_json, tell
from wayside.request.looking import GetStatus
from wayside.request.working import SetPosition, SetSpeed


class LiveRuntime(StrEnum):
    process = "process"
    docker = "docker"


def up(
    line: Line,
    runtime: Annotated[LiveRuntime, typer.Option(help="What each location runs in.")] = LiveRuntime.process,
    speed: Speed = 1,
    seed: Seed = 0,
    detach: Annotated[
        bool, typer.Option("--detach", help="Return once the line has settled, and leave it up.")
    ] = False,
    timetable: Annotated[bool, typer.Option(help="Run the line's timetable trains.")] = True,
    dispatcher: Annotated[
        bool, typer.Option("--dispatcher", help="Start with any CTC office's dispatcher, and any towerman, on auto.")
    ] = False,
    panel: Annotated[bool, typer.Option(help="Serve the panel, for a browser.")] = True,
    port: Port = None,
) -> None:
    """Start a line, one process for each location, and show it until Ctrl-C."""
    from wayside.cli.render.view import MANUAL, show
    from wayside.line.interlocking.machine import auto_levers, dispatcher_levers
    from wayside.line.load import load_line
    from wayside.panel.address import launch, listen, token_for, url
    from wayside.runtime.discovery import refuse_if_up
    from wayside.runtime.live.home import Home
    from wayside.runtime.runtime import Settings
    from wayside.runtime.start import start_live

    plan = load_line(line)
    refuse_if_up(Home())
    try:
        with start_live(runtime, plan, Settings(speed, seed, timetable), Home()) as live:
            if live.record:
                tell(f"recording to {live.record}")
            address = ""
            if panel:
                with listen(port, Home()) as listener:
                    address = url(listener.getsockname()[1], token_for(live.key))
                    tell(f"the panel is at {address} (process {launch(listener, Home())})")
            for lever in auto_levers(plan).values() if dispatcher else ():
                live.ask(SetPosition(f"lever/{lever}", "auto"))
            if detach:
                live.detach()
                tell(f"{plan.name} is up; try `wayside status` or `wayside watch`, and `wayside down` to stop it")
                for lever in () if dispatcher else dispatcher_levers(plan).values():
                    tell(MANUAL.format(f"lever/{lever}"))
                return
            show(plan, live, address)
    except KeyboardInterrupt:
        pass
    tell(f"{plan.name} is down")


def down() -> None:
    """Stop the line that is up."""
    from wayside.runtime.discovery import take_down
    from wayside.runtime.live.home import Home

    tell(f"{take_down(Home())} is down")


def speed(
    speed: Annotated[
        float, typer.Argument(metavar="SPEED", min=0, max=1000, help="Simulated seconds to each real one; 0 pauses.")
    ],
) -> None:
    """Change the speed of the line's clock."""
    ask(SetSpeed(speed))
    tell(f"the clock runs at x{speed:g}" if speed else "the clock is paused")


def status(json: Json = False) -> None:
    """Show each location's process, the telegrams that it rejected, the faults, and any violations."""
    report = ask(GetStatus())
    if json:
        print_json(report)
    else:
        from wayside.cli.render.health import print_status

        print_status(report)
