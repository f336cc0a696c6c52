"""The state of a line's processes, faults and safety, in words."""

from collections.abc import Mapping
from typing import Any

from wayside.cli.output import plain, print_table
from wayside.parsing.units import show_clock
from wayside.request.answers import StatusReport
from wayside.runtime.live.lateness import describe


def fault_text(fault: dict[str, str]) -> str:
    settings = [f"{name}={value}" for name, value in fault.items() if name not in ("kind", "target")]
    return plain(" ".join([fault["kind"], fault["target"], *settings]))


def finding_text(finding: dict[str, Any], starts_ms: int = 0) -> str:
    return f"{show_clock(starts_ms + finding['at_s'] * 1000)} {finding['rule']}: {finding['message']}"


def print_findings(report: Mapping[str, Any]) -> None:
    for violation in report["violations"]:
        print(f"VIOLATION {finding_text(violation)}")
    for overrun in report["overruns"]:
        print(f"excused   {finding_text(overrun)}")
    for stuck in report["deadlocks"]:
        freed = stuck["freed_s"] is not None
        print(f"{'was stuck' if freed else 'STUCK    '} {finding_text(stuck)}")
        for link in () if freed else stuck["chain"]:
            print(f"            {plain(link)}")
    if not report["violations"]:
        print("no violations")


def troubles(status: StatusReport) -> list[str]:
    """What is wrong with the processes themselves."""
    found = [describe(status["behind"])] if status["behind"] and status["behind"]["too_far"] else []
    for location in status["locations"]:
        if not location["up"]:
            found.append(f"{location['name']} is down")
        elif location["silent"]:
            found.append(f"{location['name']} hears nothing from {', '.join(location['silent'])}")
        found += [f"{relay} is buzzing" for relay in location.get("buzzing", ())]
    return found


def print_status(status: StatusReport) -> None:
    pace = f"{status['runtime']} runtime at {status['speed']:g} times real time"
    print(f"{status['line']}: {pace}, up for {show_clock(status['time_s'] * 1000)} simulated")
    print_table(
        (
            (
                each["name"],
                each["kind"],
                "up" if each["up"] else "DOWN",
                each["pid"] or "",
                *(each.get(count, "") for count in ("accepted", "rejected", "lapses")),
            )
            for each in status["locations"]
        ),
        ("location", "kind", "state", "pid", "accepted", "rejected", "lapses"),
    )
    for location in status["locations"]:
        for each in location.get("rejections", ()):
            print(f"{location['name']} rejected {each['count']} {each['reason'].replace('_', '-')} from {each['from']}")
    for reason, count in status.get("refused_calls", {}).items():
        print(f"the switchboard rejected {count} {reason.replace('_', '-')} from a stranger")
    for line in (*troubles(status), *(f"fault: {fault_text(fault)}" for fault in status["faults"])):
        print(line)
    print_findings(status)
