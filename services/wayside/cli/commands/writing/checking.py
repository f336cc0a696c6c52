"""Checking a line description, and printing the locking that is derived from it."""

from typing import Annotated

import typer

from wayside.cli.arguments import Json, Line
from wayside.cli.output import print_json, print_table
from wayside.parsing.errors import BadInputError, unknown

_SCOPE_OF_CHECK = (
    "Examined: the description, that the relays come to rest, track circuits wet and dry, braking room,"
    " clearance points, diamonds, and the timetable's meets and lengths."
    " Not examined: aspects, locking, trains or faults; for those run `wayside commission`, `wayside campaign`,"
    " `wayside soak` and `wayside prove`."
)


def check(line: Line) -> None:
    """Check a line: its description, that its circuits work wet and shunt dry, and that its trains can stop."""
    from wayside.line.inspection import inspect
    from wayside.line.load import load_line
    from wayside.line.timetable.objections import timetable_objections
    from wayside.runtime.runtime import Settings
    from wayside.runtime.start import start

    plan = load_line(line)
    start("embedded", plan, Settings()).close()
    if shortcomings := [*inspect(plan), *timetable_objections(plan)]:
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
    fouled = any(route["fouling"] for route in routes)
    rows = [
        (
            *(route[key] for key in ("route", "lever", "to", "speed")),
            " ".join(f"{plant.short(name)}{lie[0].upper()}" for name, lie in route["switches"].items()),
            " ".join(map(plant.short, route["circuits"])),
            *[" ".join(map(plant.short, route["fouling"]))] * fouled,
            " ".join(route["conflicts"]),
        )
        for route in routes
    ]
    print_table(
        rows, ("route", "lever", "to", "speed", "locks switches", "over circuits", *["fouled by"] * fouled, "locks out")
    )
