"""A drill that refutes a claim, told for a signal maintainer."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from wayside.line.aspects import ASPECTS
from wayside.line.plan import Plan
from wayside.monitor.findings import Finding
from wayside.parsing.errors import listing
from wayside.parsing.units import show_clock
from wayside.proof.replay.culprits import Hindsight
from wayside.request.answers import Change
from wayside.trial.faults import label
from wayside.trial.run import Script

_ORDERS = {"reverse": "is told to reverse", "remove": "is taken off the line"}
_MOST_PASSINGS = 3
"""Of each train's. The earlier ones only bring it to the place."""


def tell(plan: Plan, script: Script, finding: Finding) -> list[str]:
    """What happens, a sentence to each second in which something does; then the circuit that allows the violation."""
    hindsight = Hindsight(plan, script, round(finding["at_s"] * 1000))
    circuit, pickups = hindsight.blame(finding)
    events = [(at_ms, words) for at_ms, step in script for words in _words(step)]
    events += [*_passings(hindsight.changes), *_flat_batteries(plan, hindsight.changes), *pickups]
    events.sort(key=lambda each: each[0])
    story = [
        f"At {clock} {'; '.join(words for _, words in group)}."
        for clock, group in groupby(events, key=lambda each: show_clock(each[0]))
    ]
    return [*story, f"At {show_clock(hindsight.end_ms)} {finding['message']}.", *circuit]


def _words(step: dict[str, Any]) -> Iterator[str]:
    """Holding and releasing a train only keep it to time, and are left out."""
    ((verb, what),) = step.items()
    if verb == "train":
        length = f", {what['length']} long," if "length" in what else ""
        yield f"train {what['id']}{length} comes to the entry {what['enter']}"
    elif verb == "set":
        yield listing(f"{_plain(address)} is put to {position}" for address, position in what.items())
    elif verb == "press":
        yield f"{_plain(what)} is pressed"
    elif verb == "fault":
        kind, target, *settings = label(what).split()
        yield f"a fault comes on {_plain(target)} ({', '.join([kind, *settings])})"
    elif verb == "repair":
        yield f"the fault on {_plain(what['target'])} is put right"
    elif verb in _ORDERS:
        yield f"train {what} {_ORDERS[verb]}"


def _plain(address: str) -> str:
    return address.replace("/", " ", 1)


def _passings(changes: list[Change]) -> Iterator[tuple[int, str]]:
    """The signals that trains pass, and the circuits that they back into."""
    readings: dict[str, dict[str, Any]] = {}
    trains: dict[str, list[tuple[int, str]]] = {}
    for at_ms, address, reading in changes:
        before, readings[address] = readings.get(address, {}), reading
        if address.startswith("train/") and (signal := reading["passed"]) != before.get("passed"):
            aspect = readings.get(f"signal/{signal}", {}).get("aspect")
            words = f"{_plain(address)} passes signal {signal}{f' at {ASPECTS[aspect].title}' if aspect else ''}"
            trains.setdefault(address, []).append((at_ms, words))
        shunted = address.startswith("circuit/") and reading["occupied"] and not before.get("occupied")
        if shunted and any(each.get("backing") and each["state"] == "running" for each in readings.values()):
            yield at_ms, f"{_plain(address)} becomes occupied"
    for passings in trains.values():
        yield from passings[-_MOST_PASSINGS:]


def _flat_batteries(plan: Plan, changes: list[Change]) -> Iterator[tuple[int, str]]:
    for name, supply in plan.supplies.items():
        readings = ((at_ms, each) for at_ms, address, each in changes if address == f"supply/{name}")
        flat_ms = [at_ms for at_ms, each in readings if not each["live"]] if supply.form.capacity else []
        yield from ((at_ms, f"battery {name} is dead") for at_ms in flat_ms[:1])
