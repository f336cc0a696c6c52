"""Running a line's timetable, and reporting how the trains fared."""

from typing import Annotated, Any

import typer

from wayside.cli.arguments import AnyRuntime, Json, Line, RecordFile, Runtime, Seed, Speed, read_option, record_file
from wayside.cli.output import print_json, print_table


def simulate(
    line: Line,
    duration: Annotated[str, typer.Option("--for", metavar="TIME", help="Simulated time, such as 90m or 24h.")] = "24h",
    seed: Seed = 0,
    runtime: Runtime = AnyRuntime.embedded,
    speed: Speed = 10,
    json: Json = False,
    record: RecordFile = None,
) -> None:
    """Run a line's timetable with the safety monitor on, in virtual time unless told otherwise."""
    from wayside.drill import simulation
    from wayside.line.load import load_line
    from wayside.parsing.units import duration_ms

    length = read_option("--for", duration_ms, duration)
    report = simulation.simulate(load_line(line), length, seed, record_file(record, runtime), runtime, speed)
    (print_json if json else _print_report)(report)
    raise typer.Exit(1 if report["violations"] or report["deadlocks"] else 0)


def _print_report(report: dict[str, Any]) -> None:
    from wayside.cli.render.health import print_findings
    from wayside.parsing.units import show_clock, show_duration

    trains = report["trains"]
    print(f"{report['line']}: {show_duration(report['simulated_s'] * 1000)} simulated, seed {report['seed']}")
    rows = []
    for kind in sorted({train["type"] for train in trains}):
        own = [train for train in trains if train["type"] == kind]
        trips = sorted(1000 * (train["left_s"] - train["entered_s"]) for train in own if train["left_s"] is not None)
        times = [show_clock(trips[index]) if trips else "" for index in (0, len(trips) // 2, -1)]
        rows.append((kind, len(trips), len(own) - len(trips), *times))
    if rows:
        print_table(rows, ("trains", "arrived", "under way", "fastest", "median", "slowest"))
    else:
        print("no timetable train ran in that time")
    print_findings(report)
