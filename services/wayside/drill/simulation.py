"""Running a line's timetable in virtual time."""

from typing import Any

from wayside.line.interlocking.machine import dispatcher_levers
from wayside.line.plan import Plan
from wayside.reading.units import HOUR_MS
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings


def simulate(plan: Plan, duration_ms: int, seed: int = 0, record: str = "") -> dict[str, Any]:
    line = EmbeddedLine(plan, Settings(seed=seed, timetable=True, record=record), journal=False)
    for lever in dispatcher_levers(plan).values():
        line.ask("set", address=f"lever/{lever}", position="auto")
    trains: dict[str, dict[str, Any]] = {}
    for until in (*range(HOUR_MS, duration_ms, HOUR_MS), duration_ms):
        line.wait(until)
        for address, reading in line.ask("get", patterns=["train/*"]).items():
            fields = {key: reading[key] for key in ("type", "entered_s", "left_s", "left_by", "state")}
            trains[address] = {"id": address.removeprefix("train/")} | fields
    summary = {"line": plan.name, "seed": seed, "simulated_s": line.now() / 1000, "trains": list(trains.values())}
    findings: dict[str, Any] = line.ask("findings")
    line.close()
    return summary | findings
