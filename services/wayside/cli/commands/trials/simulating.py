"""Running a line's timetable, and reporting how the trains fared."""

from typing import Annotated, Any

import typer

from wayside.cli.arguments import AnyRuntime, Json, Line, RecordFile, Runtime, Seed, Speed, read_option, record_file
from wayside.cli.output import print_json, print_table

_LATE_S = 60
"""A train that is less than this behind its time is not counted as late."""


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
    raise typer.Exit(1 if report["violations"] or report["deadlocks"] else 3 if report["in_doubt"] else 0)


def _print_report(report: dict[str, Any]) -> None:
    from wayside.cli.render.health import print_findings
    from wayside.parsing.units import show_clock, show_duration

    trains = [train for train in report["trains"] if train["engine"]]
    print(f"{report['line']}: {show_duration(report['simulated_s'] * 1000)} simulated, seed {report['seed']}")
    stuck = {name for each in report["deadlocks"] for name in (*each["trains"], *each["held_up"])}
    rows = []
    for kind in sorted({train["type"] for train in trains}):
        own = [train for train in trains if train["type"] == kind]
        trips = sorted(1000 * (train["left_s"] - train["entered_s"]) for train in own if train["left_s"] is not None)
        times = [show_clock(trips[index]) if trips else "" for index in (0, len(trips) // 2, -1)]
        left = [train["id"] in stuck for train in own if train["left_s"] is None]
        rows.append((kind, len(trips), left.count(False), *[left.count(True)] * bool(stuck), *times))
    if rows:
        print_table(rows, ("trains", "arrived", "under way", *["stuck"] * bool(stuck), "fastest", "median", "slowest"))
    else:
        print("no timetable train ran in that time")
    _print_timekeeping(trains)
    for train in (each for each in trains if each["stalled"]):
        print(f"train {train['id']} has stalled on a grade")
    for name in report["in_doubt"]:
        print(f"train {name} still stands, and it is not known whether it will go on; try a longer run")
    print_findings(report)


def _print_timekeeping(trains: list[dict[str, Any]]) -> None:
    from wayside.parsing.units import show_clock

    calls: dict[str, list[tuple[float, str]]] = {}
    for train in trains:
        for stop in train["stops"]:
            if stop["missed"]:
                print(f"train {train['id']} missed its stop at {stop['at']}")
            elif stop["late_s"] is not None:
                calls.setdefault(stop["at"], []).append((stop["late_s"], train["id"]))
    rows = []
    for place, each in calls.items():
        (median_s, _), (worst_s, latest) = sorted(each)[len(each) // 2], max(each)
        late = sum(late_s >= _LATE_S for late_s, _ in each)
        rows.append(
            (place, len(each), late, show_clock(median_s * 1000), show_clock(worst_s * 1000), latest if late else "")
        )
    if rows:
        print_table(rows, ("stop", "timed calls", "late", "median delay", "worst", "by train"))
