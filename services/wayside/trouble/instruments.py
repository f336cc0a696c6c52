"""What a maintainer can read. Whatever is not listed here is known only to the simulator."""

from collections.abc import Iterable
from typing import Any

from wayside.field.kinds import APPARATUS_KINDS
from wayside.line.plan import Plan
from wayside.request.looking import GetReadings, ListProbes, ReadMeter
from wayside.runtime.embedded import EmbeddedLine

Readings = dict[str, dict[str, Any]]
Survey = dict[str, Any]
"""Readings, each under the command that takes it."""

_VISIBLE = {
    **{name: kind.visible for name, kind in APPARATUS_KINDS.items()},
    "relay": ("up", "following"),
    "train": ("state", "track", "passed"),
}
_SCOPED = ("fed", "arriving", "returning", "up", "following", "duty", "off_beat")


def look(line: EmbeddedLine, patterns: Iterable[str] = ("*",)) -> Readings:
    return {
        address: {name: reading[name] for name in names if name in reading}
        for address, reading in line.ask(GetReadings(list(patterns))).items()
        if (names := _VISIBLE.get(address.partition("/")[0]))
    }


def survey(plan: Plan, line: EmbeddedLine) -> Survey:
    """Every instrument, everywhere. A scope's traces are drawn from its probes' readings, so those stand for them."""
    taken: Survey = {f"get {address}": reading for address, reading in look(line).items()}
    raw = line.ask(GetReadings(["*"]))
    for address in (f"circuit/{name}" for name in plan.track.circuits):
        taken[f"meter {address}"] = line.ask(ReadMeter(address))
        probes = line.ask(ListProbes(address))
        taken[f"scope {address}"] = [[raw[probe["address"]].get(name) for name in _SCOPED] for probe in probes]
    return taken
