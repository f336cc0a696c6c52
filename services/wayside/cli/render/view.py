"""The live view of a line in the terminal: track, aspects, trains and alarms."""

import time
from collections.abc import Mapping

from rich.console import Console, Group
from rich.live import Live
from rich.text import Text

from wayside.cli.output import plain
from wayside.cli.render.diagram import strips
from wayside.cli.render.health import fault_text, finding_text, troubles
from wayside.drawing.schematic import Schematic
from wayside.line.interlocking.machine import dispatcher_levers
from wayside.line.plan import Plan
from wayside.location.location import Reading
from wayside.parsing.errors import NoVerdictError
from wayside.parsing.units import DAY_MS, show_clock
from wayside.request.answers import StatusReport
from wayside.request.looking import GetReadings, GetStatus
from wayside.runtime.runtime import Runtime

_FRAME_S = 0.25
_SHOWN = ["signal/*", "circuit/*", "train/*", "bell/*"]
MANUAL = "Trains wait for `wayside route SIGNAL`, or `wayside set {} auto`."
_MOST_TRAINS = 6
_MOST_ALARMS = 5
_LEGEND = "Heads: GG lit, gg unlit. Numbers in the rails are codes. Ctrl-C stops the line."


def show(plan: Plan, line: Runtime, panel: str) -> None:
    """Follow a line until Ctrl-C, or until it is taken down. Without a terminal, print a log of trains and alarms."""
    console = Console()
    try:
        _draw(plan, line, console, panel) if console.is_terminal else _log(plan, line)
    except NoVerdictError:
        return


def _shown(plan: Plan) -> list[str]:
    return [*_SHOWN, *(f"lever/{lever}" for lever in dispatcher_levers(plan).values())]


def _draw(plan: Plan, line: Runtime, console: Console, panel: str) -> None:
    heading = [Text.assemble("Panel: ", (panel, f"link {panel}"))] if panel else []
    schematic = Schematic(plan)
    with Live(console=console, screen=True, auto_refresh=False) as live:
        while True:
            size = (console.width, console.height - len(heading))
            picture = frame(schematic, line.ask(GetStatus()), line.ask(GetReadings(_shown(plan))), *size)
            live.update(Group(*heading, *picture), refresh=True)
            time.sleep(_FRAME_S)


def _log(plan: Plan, line: Runtime) -> None:
    print(f"{plan.name} is up; Ctrl-C stops it", flush=True)
    told: dict[str, str] = {}
    while True:
        status, readings = line.ask(GetStatus()), line.ask(GetReadings(_shown(plan)))
        news = {alarm: alarm for alarm in _alarms(plan, status, readings)}
        news |= {f"{name} {each['state']} {each['passed']}": _train(name, each) for name, each in _trains(readings)}
        for key, text in news.items():
            if key not in told:
                print(f"{_time(plan, status)}  {text}", flush=True)
        told = news
        time.sleep(_FRAME_S)


def frame(
    schematic: Schematic, status: StatusReport, readings: Mapping[str, Reading], width: int, height: int
) -> list[Text]:
    plan = schematic.plan
    running = sum(location["up"] for location in status["locations"])
    title = plain(plan.description.title or plan.name)
    state = f"  {_time(plan, status)}  x{status['speed']:g}  {running}/{len(status['locations'])} up"
    trains, alarms = _trains(readings), _alarms(plan, status, readings)
    below = [Text(), *_some([Text(_train(name, each)) for name, each in trains], _MOST_TRAINS, "No trains."), Text()]
    below += _some([Text(f"! {alarm}", "bold red") for alarm in alarms], _MOST_ALARMS, "No alarms.")
    rows = [Text.assemble((title, "bold"), state), Text()]
    present, shown = [each for _, each in trains if each["track"]], strips(schematic, width)
    if sum(strip.height for strip in shown) > height - len(rows) - len(below):
        shown = [strip for strip in shown if any(map(strip.holds, present))] or shown
    for strip in shown:
        if len(rows) == 2 or len(rows) + strip.height + len(below) < height:
            rows += strip.draw(readings)
    rows += [*below, Text(_LEGEND, "dim")]
    for row in rows:
        row.truncate(width, overflow="ellipsis")
    return rows


def _some(rows: list[Text], most: int, otherwise: str) -> list[Text]:
    if len(rows) > most:
        return [*rows[: most - 1], Text(f"... and {len(rows) - most + 1} more", "dim")]
    return rows or [Text(otherwise, "dim")]


def _time(plan: Plan, status: StatusReport) -> str:
    return show_clock((plan.description.starts + status["time_s"] * 1000) % DAY_MS)


def _trains(readings: Mapping[str, Reading]) -> list[tuple[str, Reading]]:
    trains = [(address, each) for address, each in readings.items() if address.startswith("train/")]
    return [(address.removeprefix("train/"), each) for address, each in trains if each["state"] != "gone"]


def _train(name: str, train: Reading) -> str:
    text = f"train {name:8} {train['type']:10} {train['state']:8}"
    if not train["track"]:
        return text
    passed = f", past {train['passed']}" if train["passed"] else ""
    return f"{text} {train['speed_mph']:3.0f} mph {train['direction']} on track {train['track']}{passed}"


def _alarms(plan: Plan, status: StatusReport, readings: Mapping[str, Reading]) -> list[str]:
    return [
        *(f"VIOLATION {finding_text(each, plan.description.starts)}" for each in reversed(status["violations"])),
        *(finding_text(each, plan.description.starts) for each in status["deadlocks"] if not each["freed_s"]),
        *troubles(status),
        *(f"{address} is ringing" for address, each in readings.items() if each.get("ringing")),
        *(f"fault: {fault_text(fault)}" for fault in status["faults"]),
        *(MANUAL.format(address) for address, each in readings.items() if each.get("position") == "manual"),
    ]
