"""Testing a line as it would be tested before being put in service."""

import sys
from collections import Counter

import typer

from wayside.cli.arguments import Json, Line
from wayside.cli.output import print_json, print_table


def commission(line: Line, json: Json = False) -> None:
    """Test every circuit, line wire and route, the locking and the braking room, and print the test sheet."""
    from wayside import commission as tests
    from wayside.line.load import load_line

    plan = load_line(line)
    rows = tests.commission(plan)
    counts, verdict = Counter(row.result for row in rows), tests.verdict(rows)
    if json:
        print_json({"line": plan.name, "passed": verdict == tests.PASSED, "tests": [row._asdict() for row in rows]})
    else:
        print_table(rows, ("test", "what was done", "expected", "seen", "result"))
        results = (tests.PASSED, tests.FAILED, tests.NOT_TESTED)
        print(f"{plan.name}: " + ", ".join(f"{counts[result]} {result}" for result in results))
        if verdict == tests.NOT_TESTED:
            print("no verdict: a sheet with untested rows is not a pass", file=sys.stderr)
    raise typer.Exit({tests.PASSED: 0, tests.FAILED: 1, tests.NOT_TESTED: 3}[verdict])
