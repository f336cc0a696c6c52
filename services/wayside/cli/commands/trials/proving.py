"""Proofs."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wayside.cli.arguments import Jobs, Json, Line, as_named_in_a_drill, read_option
from wayside.cli.output import plain, print_json, tell
from wayside.parsing.errors import BadInputError, unknown

if TYPE_CHECKING:
    from wayside.proof.results import Proofs

_MOST_LISTED = 12


def prove(
    line: Line,
    location: Annotated[str | None, typer.Argument(help="Only the signals and switches of this location.")] = None,
    faults: Annotated[
        int, typer.Option(metavar="0|1", min=0, max=1, help="How many right-side faults, beside power and links.")
    ] = 1,
    time_limit: Annotated[str, typer.Option(metavar="TIME", help="What is left by then is undecided.")] = "10m",
    jobs: Jobs = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FOLDER", help="The folder for reports, if not `proofs-LINE`."),
    ] = None,
    aiger: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Also write each model, for another solver.")
    ] = None,
    json: Json = False,
) -> None:
    """Show that no sequence of events can break a safety rule, or give the drill that does.

    It exits 0 if every property is proved, 1 if any is refuted, and otherwise 3.
    """
    from wayside.cli.render.progress import progress_bar
    from wayside.line.load import load_line
    from wayside.parsing.units import duration_ms
    from wayside.proof import proving, report

    plan = load_line(line)
    if (seconds := read_option("--time-limit", duration_ms, time_limit) / 1000) <= 0:
        raise BadInputError("--time-limit: it must be more than nothing")
    if location is not None and (location := location.removeprefix("location/")) not in plan.houses:
        raise BadInputError(unknown("location", location, plan.houses))
    folder = output or Path(report.file_name("proofs", plan.name))
    try:
        for each in filter(None, (folder, aiger)):
            each.mkdir(parents=True, exist_ok=True)
        with progress_bar("cases") as progress:
            proofs = proving.prove(plan, proving.Brief(location, faults, seconds, jobs, aiger), progress)
        report.write_drills(folder, proofs, as_named_in_a_drill(line))
        report.write_reports(folder, proofs)
    except OSError as error:
        raise BadInputError(f"{error.filename or folder}: {error.strerror}") from None
    if json:
        print_json(report.as_json(proofs))
    else:
        _print(proofs)
    if not proofs.properties:
        tell(f"no verdict: {location or plan.name} has no signal or power switch, so there was nothing to prove")
    tell(f"the reports are in {folder}; open proofs.html")
    raise typer.Exit(proofs.exit_status)


def _print(proofs: "Proofs") -> None:
    from textwrap import fill

    from wayside.proof.report import remarks, summary

    def indented(text: str, first: str = "    ") -> None:
        print(fill(plain(text), 118, initial_indent=first, subsequent_indent="    "))

    print("Assuming:")
    for text in proofs.assumptions:
        indented(text, "  - ")
    listed = [
        ("UNDECIDED", "undecided", proofs.properties),
        ("NOT SHOWN", "undecided", proofs.clearings),
        ("NOT SO", "refuted", proofs.clearings),
        ("REFUTED", "refuted", proofs.properties),
    ]
    for label, verdict, judgements in listed:
        own = [each for each in judgements if each.ruling.verdict == verdict]
        for each in own[:_MOST_LISTED]:
            print(plain(f"{label}  {each.claim.rule} {each.claim.address}: {each.claim.text}"))
            for text in remarks(each):
                indented(text)
            if each.drill:
                print(plain(f"    see {each.drill}"))
        if len(own) > _MOST_LISTED:
            print(f"{label}  {len(own) - _MOST_LISTED} more, which are in the report")
    print(plain(summary(proofs)))
