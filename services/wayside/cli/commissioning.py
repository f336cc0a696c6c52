"""Testing a line as it would be tested before being put in service."""

from collections import Counter

import typer

from wayside.cli.arguments import Json, Line
from wayside.cli.output import print_json, print_table


def commission(line: Line, json: Json = False) -> None:
    """Shunt every circuit, open every line wire and try every route, and print the test sheet."""
    from wayside import commission as tests
    from wayside.line.load import load_line

    plan = load_line(line)
    rows = tests.commission(plan)
    counts = Counter(row.result for row in rows)
    if json:
        print_json({"line": plan.name, "passed": not counts[tests.FAILED], "tests": [row._asdict() for row in rows]})
    else:
        print_table(rows, ("test", "what was done", "expected", "seen", "result"))
        results = (tests.PASSED, tests.FAILED, tests.NOT_TESTED)
        print(f"{plan.name}: " + ", ".join(f"{counts[result]} {result}" for result in results))
    raise typer.Exit(1 if counts[tests.FAILED] else 0)
