"""Listing and running drills."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wayside.cli.arguments import AnyRuntime, Json, RecordFile, Runtime, Speed, record_file
from wayside.cli.output import check_output, plain, print_json, print_table, tell, write_file
from wayside.cli.usage import group
from wayside.lines import bundled_drills
from wayside.parsing.errors import BadInputError

if TYPE_CHECKING:
    from wayside.drill.verdict import Result

app = group("Run scripted faults, and check what the signals do.")


@app.command("list")
def list_drills() -> None:
    """List the bundled drills."""
    from wayside.parsing.document import read_document

    print_table((label, read_document(path).tree["name"]) for label, path in bundled_drills().items())


@app.command()
def run(
    drill: Annotated[
        list[str],
        typer.Argument(
            metavar="DRILL",
            help="Bundled names or paths. A line's name, a folder or a glob stands for all its drills.",
            autocompletion=lambda: list(bundled_drills()),
        ),
    ],
    runtime: Runtime = AnyRuntime.embedded,
    speed: Speed = 10,
    json: Json = False,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write the results as JUnit XML.")] = None,
    record: RecordFile = None,
) -> None:
    """Run drills, each on a line of its own.

    Example: wayside drill run nyc-amsterdam/broken-rail
    """
    from wayside.drill.drill import find_drills, load_drill
    from wayside.drill.junit import junit as as_junit
    from wayside.drill.runner import run_drill
    from wayside.drill.verdict import exit_status

    drills = [load_drill(path, label) for name in drill for label, path in find_drills(name).items()]
    check_output(junit)
    if record and len(drills) > 1:
        raise BadInputError(f"--record keeps one run, and this is {len(drills)} drills")
    results = []
    for each in drills:
        results.append(run_drill(each, runtime, speed, record_file(record, runtime)))
        if not json:
            _print_result(results[-1], each.script.violations)
    if json:
        print_json({"passed": not exit_status(results), "drills": [asdict(result) for result in results]})
    elif len(results) > 1:
        verdicts = [result.verdict for result in results]
        print(", ".join(f"{verdicts.count(verdict)} {verdict}" for verdict in sorted(set(verdicts), reverse=True)))
    for reason in dict.fromkeys(result.reason for result in results if result.reason):
        tell(f"no verdict: {reason}")
    if junit:
        write_file(junit, as_junit(results))
    raise typer.Exit(exit_status(results))


def _print_result(result: "Result", listed: list[str]) -> None:
    from wayside.parsing.units import show_clock

    word = {"passed": "PASS", "failed": "FAIL", "no-verdict": "NO VERDICT"}[result.verdict]
    print(f"{word}  {result.drill}: {plain(result.name)} ({show_clock(result.simulated_s * 1000)} simulated)")
    for failure in result.failures:
        print(f"  {failure}")
    for violation in result.violations if result.verdict == "passed" else ():
        how = "as expected" if violation["rule"] in listed else "in the same event"
        print(f"  {how}, {violation['rule']}: {violation['message']}")
    for overrun in result.overruns:
        print(f"  excused: {overrun['message']}")
    for stuck in result.deadlocks:
        print("\n    ".join([f"  {stuck['rule']}: {stuck['message']}", *map(plain, stuck["chain"])]))
    print(end="", flush=True)
