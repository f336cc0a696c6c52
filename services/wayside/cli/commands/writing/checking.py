"""Commands that take a line description and need no line to be up."""

from typing import Annotated, Any

import typer

from wayside.cli.arguments import AnyRuntime, Json, Line, RecordFile, Runtime, Seed, Speed, record_file
from wayside.cli.output import print_json, print_table
from wayside.lines import bundled_lines
from wayside.parsing.errors import BadInputError, unknown

_SCOPE_OF_CHECK = (
    "Examined: the description, that the relays come to rest, track circuits wet and dry, and braking room."
    " Not examined: aspects, locking, trains or faults; for those run `wayside commission`, `wayside campaign`"
    " and `wayside soak`."
)


def lines() -> None:
    """List the bundled lines."""
    from wayside.parsing.document import read_document

    print_table((name, read_document(path).tree["title"]) for name, path in bundled_lines().items())


def check(line: Line) -> None:
    """Check a line: its description, that its circuits work wet and shunt dry, and that its trains can stop."""
    from wayside.line.inspection import inspect
    from wayside.line.load import load_line
    from wayside.runtime.runtime import Settings, start

    plan = load_line(line)
    start("embedded", plan, Settings()).close()
    if shortcomings := inspect(plan):
        print("\n".join(shortcomings))
        raise typer.Exit(1)
    counts = {
        ("location", "locations"): len(plan.houses),
        ("signal", "signals"): len(plan.track.signals),
        ("circuit", "circuits"): len(plan.track.circuits),
        ("switch", "switches"): len(plan.track.switches),
        ("relay", "relays"): sum(
            relay.action.kind != "energy" for each in plan.houses.values() for relay in each.relays.values()
        ),
    }
    parts = (f"{count} {names[count != 1]}" for names, count in counts.items() if count)
    print(f"{plan.name} is sound: {', '.join(parts)}")
    print(_SCOPE_OF_CHECK)


def table(
    line: Line,
    location: Annotated[str, typer.Argument(metavar="LOCATION", help="One of its interlockings.")],
    json: Json = False,
) -> None:
    """Print an interlocking's route and locking table, as derived from the track plan."""
    from wayside.line.interlocking.table import locking_table
    from wayside.line.load import load_line
    from wayside.parsing.units import show_duration

    plan = load_line(line)
    if location not in plan.plants:
        raise BadInputError(unknown("interlocking with derived circuits", location, plan.plants))
    plant, locking = plan.plants[location], plan.description.locations[location].locking
    routes = locking_table(plant)
    if json:
        print_json({"location": location, "locking": locking, "time_s": plant.time_ms / 1000, "routes": routes})
        return
    print(f"{location}: {len(routes)} routes; {locking} locking, {show_duration(plant.time_ms)}")
    rows = [
        (
            *(route[key] for key in ("route", "lever", "to", "speed")),
            " ".join(f"{plant.short(name)}{lie[0].upper()}" for name, lie in route["switches"].items()),
            " ".join(map(plant.short, route["circuits"])),
            " ".join(route["conflicts"]),
        )
        for route in routes
    ]
    print_table(rows, ("route", "lever", "to", "speed", "locks switches", "over circuits", "locks out"))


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

    try:
        length = duration_ms(duration)
    except ValueError as error:
        raise BadInputError(f"--for: {error}") from None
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
