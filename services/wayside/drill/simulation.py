"""Running a line's timetable to the end of a span of time."""

from typing import Any

from wayside.drill.stragglers import judge_stragglers
from wayside.field.operating.traffic import REMEMBERED
from wayside.line.interlocking.machine import auto_levers
from wayside.line.plan import Plan
from wayside.parsing.errors import NoVerdictError
from wayside.parsing.units import HOUR_MS
from wayside.request.looking import GetLag, ListFindings, ReadTrains
from wayside.request.working import SetPosition
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.live import lateness
from wayside.runtime.runtime import Runtime, Settings
from wayside.runtime.start import start

_REPORTED = ("type", "entered_s", "left_s", "left_by", "state", "engine", "became", "stalled", "late_s")


def simulate(
    plan: Plan, duration_ms: int, seed: int = 0, record: str = "", runtime: str = "embedded", speed: float = 10.0
) -> dict[str, Any]:
    settings = Settings(speed, seed, timetable=True, record=record)
    # Nobody asks what has changed, so the embedded runtime is spared its journal.
    line = EmbeddedLine(plan, settings, journal=False) if runtime == "embedded" else start(runtime, plan, settings)
    with line:
        for lever in auto_levers(plan).values():
            line.ask(SetPosition(f"lever/{lever}", "auto"))
        trains = _follow_trains(line, plan, duration_ms)
        if (lag := line.ask(GetLag())) and lag["too_far"]:
            raise NoVerdictError(lateness.describe(lag))
        findings = line.ask(ListFindings())
        report = {"line": plan.name, "seed": seed, "simulated_s": line.now() / 1000, "trains": trains, **findings}
        return report | judge_stragglers(line, trains)


def _follow_trains(line: Runtime, plan: Plan, duration_ms: int) -> list[dict[str, Any]]:
    """The field forgets trains that are long gone, so they are read every hour, or more often on a busy line."""
    pace_ms = min((HOUR_MS, *(each.every or HOUR_MS for each in plan.description.timetable)))
    stride = max(min(HOUR_MS, pace_ms * REMEMBERED // (2 * len(plan.description.timetable) or 1)), 1000)
    trains: dict[str, dict[str, Any]] = {}
    for until in (*range(stride, duration_ms, stride), duration_ms):
        line.wait(until)
        gone = [address for address, train in trains.items() if train["state"] == "gone"]
        for address, reading in line.ask(ReadTrains(besides=gone[-2 * REMEMBERED :])).items():
            fields = {key: reading[key] for key in _REPORTED}
            trains[address] = {"id": address.removeprefix("train/")} | fields | {"stops": reading.get("stops", [])}
    return list(trains.values())
