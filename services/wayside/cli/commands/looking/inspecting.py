"""Looking at a live line."""

import contextlib
import time
from fnmatch import fnmatchcase
from typing import Annotated, Any

import typer

from wayside.cli.arguments import Json, addresses, read_option
from wayside.cli.calling import ask, print_readings, the_line
from wayside.cli.output import fields, print_json, print_table, tell
from wayside.cli.render.meter import print_meter
from wayside.parsing.errors import BadInputError, unknown
from wayside.request.looking import AskWhy, GetReadings, ListChanges, ReadMeter, ReadPengraph

_WATCH_S = 0.05


def get(
    address: Annotated[
        list[str], typer.Argument(metavar="ADDRESS", help="Addresses or globs.", autocompletion=addresses())
    ],
    json: Json = False,
) -> None:
    """Read signals, circuits, relays, trains and the rest.

    Example: wayside get signal/B3-2 'relay/bridge-3.*'
    """
    print_readings(address, json)


def why(
    address: Annotated[str, typer.Argument(metavar="ADDRESS", help="One address.", autocompletion=addresses())],
) -> None:
    """Trace something back, relay by relay and house by house, to its cause.

    Example: wayside why signal/B4-2
    """
    print("\n  ".join(ask(AskWhy(address))))


def meter(
    address: Annotated[
        str, typer.Argument(metavar="CIRCUIT", help="A track circuit.", autocompletion=addresses("circuit/"))
    ],
    at: Annotated[
        str | None, typer.Option(metavar="DISTANCE", help="One place, as a distance from the relay end: `2,000 ft`.")
    ] = None,
    json: Json = False,
) -> None:
    """Read the volts between the rails, and the amperes in them, along a track circuit."""
    from wayside.parsing.units import feet

    at_ft = None if at is None else read_option("--at", feet, at)
    if at_ft is not None and at_ft < 0:
        raise BadInputError("--at: a distance from the relay end cannot be negative")
    report = ask(ReadMeter(address, at_ft))
    if json:
        print_json(report)
    else:
        print_meter(address, report)


def pengraph(json: Json = False) -> None:
    """Print the CTC office's record of signals cleared, track occupied and the direction of traffic."""
    from wayside.parsing.units import show_clock

    offices = ask(ReadPengraph())
    if json:
        print_json(offices)
        return
    strokes = [each for office in offices.values() for each in office["record"]]
    print_table(
        ((show_clock(each["at_s"] * 1000), each["pen"], each["position"]) for each in strokes), ("time", "pen", "to")
    )


def watch(
    pattern: Annotated[
        str,
        typer.Argument(
            metavar="PATTERN",
            help="A glob of addresses, `telegram/LOCATION` or `code/LINE`.",
            autocompletion=addresses(),
        ),
    ] = "*",
) -> None:
    """Print changes and telegrams as they happen, until Ctrl-C."""
    from wayside.parsing.units import show_clock

    with the_line() as line, contextlib.suppress(KeyboardInterrupt):
        if pattern.startswith("telegram/"):
            senders = [each.replace("location/", "telegram/") for each in line.ask(GetReadings(["location/*"]))]
            if not any(fnmatchcase(each, pattern) for each in senders):
                raise BadInputError(unknown("address", pattern, senders))
        elif not pattern.startswith(("code/", "train/", "*")):
            line.ask(GetReadings([pattern]))
        count = line.ask(ListChanges())["count"]
        tell(f"watching {pattern}; Ctrl-C stops")
        while True:
            news = line.ask(ListChanges(since=count, patterns=[pattern]))
            count = news["count"]
            if news["missed"]:
                tell(f"{news['missed']} changes went by too fast to show")
            for now, address, reading in news["changes"]:
                print(f"{show_clock(now)}.{now % 1000:03}  {_change(address, reading)}", flush=True)
            time.sleep(_WATCH_S)


def _change(address: str, reading: dict[str, Any]) -> str:
    if address.startswith("code/"):
        return f"{address}  {reading['steps']}  {reading['meaning']}"
    if not address.startswith("telegram/"):
        return f"{address}  {fields(reading)}"
    if "wires" in reading:
        return f"{address} -> {reading['to']}  " + "; ".join(
            f"{wire} {what}" for wire, what in reading["wires"].items()
        )
    if "lapsed" in reading:
        return f"{address}  the lease from {reading['lapsed']} has lapsed"
    return f"{address}  rejected as {reading['rejected']}, from {reading['from']} ({reading['count']} so far)"
