"""Fault campaigns and soaks."""

import math
from collections.abc import Callable, Iterable, Iterator
from enum import StrEnum
from fnmatch import fnmatchcase
from itertools import chain, count, islice
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from wayside.cli.arguments import Jobs, Json, Line, Seed, as_named_in_a_drill
from wayside.cli.output import check_output, print_json, tell, write_file
from wayside.parsing.errors import BadInputError, NoVerdictError, unknown

T = TypeVar("T")


class TrialKinds(StrEnum):
    ALL = "all"
    STANDING = "standing"
    TIMED = "timed"


def _progress(results: Iterable[T], total: float, what: str, worth: Callable[[T], float] = lambda _: 1) -> Iterator[T]:
    from wayside.cli.render.progress import progress_bar

    done = 0.0
    with progress_bar(what) as show:
        for result in results:
            done = min(done + worth(result), total)
            show(done, total)
            yield result


def campaign(
    line: Line,
    only: Annotated[
        list[str] | None,
        typer.Option("--only", "--filter", metavar="GLOB", help="A glob on the kind, the target, or `KIND TARGET`."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FOLDER", help="The folder for reports, if not `campaign-LINE`."),
    ] = None,
    drill: Annotated[str | None, typer.Option(metavar="'KIND TARGET'", help="Only print this row as a drill.")] = None,
    trials: Annotated[
        TrialKinds, typer.Option(help="Only the faults that stand from before the traffic, or only those timed to it.")
    ] = TrialKinds.ALL,
    moments: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Time each fault at no more than this many of its moments.")
    ] = None,
    right_side: Annotated[bool, typer.Option("--right-side", help="Leave out the wrong-side faults.")] = False,
    jobs: Jobs = None,
    json: Json = False,
) -> None:
    """Try every single fault under traffic, and sort each as unsafe, revealed, latent or untested.

    Run it again to resume. It exits 1 if a right-side fault is unsafe, or if the traffic fails with no fault, and 3
    if nothing was tested.
    """
    from wayside.catalog.faults import read_fault
    from wayside.line.load import load_line
    from wayside.trial import report
    from wayside.trial.campaign import Campaign, batches, drill_without_fault
    from wayside.trial.faults import label, single_faults
    from wayside.trial.workers import spread

    plan = load_line(line)
    faults = {label(fault): fault for fault in single_faults(plan)}
    standing, timed = trials != TrialKinds.TIMED, trials != TrialKinds.STANDING
    if drill:
        if drill not in faults:
            raise BadInputError(unknown("fault", drill, faults))
        print(Campaign(plan, standing, timed, moments, jobs).drill(faults[drill], as_named_in_a_drill(line)), end="")
        return
    if only:
        known = {fault[key] for fault in faults.values() for key in ("kind", "target")}
        faults = {
            name: f
            for name, f in faults.items()
            if any(fnmatchcase(x, p) for p in only for x in (name, f["kind"], f["target"]))
        }
        if not faults:
            raise BadInputError(f"--only matches no fault: {unknown('kind or target', only[0], known)}")
    if right_side:
        faults = {name: fault for name, fault in faults.items() if not read_fault(fault).is_wrong_side(plan)}
    folder = output or Path(f"campaign-{plan.name}")
    try:
        ledger = report.Ledger(folder, plan, f"{trials.value} {moments}")
        to_do = [fault for name, fault in faults.items() if name not in ledger.rows]
        # The traffic is rehearsed even with nothing left to do, since it may fail with no fault.
        trying, without_fault = Campaign(plan, standing, timed and bool(to_do), moments, jobs), []
        for number, exercise in enumerate(trying.troubled, 1):
            path = folder / f"no-fault-{number}.yaml"
            path.write_text(drill_without_fault(exercise, as_named_in_a_drill(line)), encoding="utf-8")
            without_fault.append(
                {"traffic": exercise.name, "rules": exercise.rules, "detail": exercise.trouble, "drill": str(path)}
            )
        if to_do:
            tell(f"{len(to_do)} faults to try" + (f", {len(faults) - len(to_do)} done before" if ledger.rows else ""))
            found = chain.from_iterable(spread(trying.attempt_all, batches(to_do), jobs))
            for row in _progress(found, len(to_do), "faults"):
                ledger.add(row)
        rows = [ledger.rows[name] for name in faults]
        report.write_reports(folder, plan.name, rows, without_fault)
    except OSError as error:
        raise BadInputError(f"{error.filename or folder}: {error.strerror}") from None
    if json:
        print_json(report.summary(plan.name, rows, without_fault))
    else:
        verdicts = [row["verdict"] for row in rows]
        print(
            f"{plan.name}: {len(rows)} faults: "
            + ", ".join(f"{verdicts.count(each)} {each}" for each in report.VERDICTS)
            + f"; {report.timed_trials(rows)} timed trials"
            + (f", at no more than {moments} moments for each fault" if moments and timed else "")
            + ("" if trials == TrialKinds.ALL else f"; {'timed' if standing else 'standing'} faults were not tried")
        )
        for each in without_fault:
            print(f"FAILED WITH NO FAULT  {each['traffic']}: {each['detail']}; see {each['drill']}")
        for row in report.failures(rows):
            print(f"RIGHT-SIDE AND UNSAFE  {row['fault']}: {row['detail']}")
    tell(f"the reports are in {folder}; open campaign.html")
    if without_fault or report.failures(rows):
        raise typer.Exit(1)
    if all(row["verdict"] == "untested" for row in rows):
        raise NoVerdictError("no verdict: none of these faults was tested")


def soak(
    line: Line,
    hours: Annotated[float, typer.Option(metavar="N", min=0.1, max=1e7, help="Simulated hours, at the least.")] = 24,
    seed: Seed = 0,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Where to write a failure's drill.")
    ] = None,
    jobs: Jobs = None,
    json: Json = False,
) -> None:
    """Mix random traffic, levers and right-side faults, then repair all and demand that every train gets through."""
    from wayside.line.load import load_line
    from wayside.trial.soak import Soak, Spell
    from wayside.trial.workers import spread

    plan = load_line(line)
    check_output(output)
    soaking, done = Soak(plan), list[Spell]()
    seeds = ((seed * 1_000_003 + number) % (1 << 63) for number in count())
    for spell in _progress(
        spread(soaking.spell, islice(seeds, math.ceil(hours)), jobs), hours, "hours", lambda each: each.hours
    ):
        done.append(spell)
        if spell.failure or sum(each.hours for each in done) >= hours:
            break
    counted = ("hours", "trains", "faults", "timed_trials")
    totals = {key: round(sum(getattr(each, key) for each in done), 1) for key in counted}
    failure = None
    if (last := done[-1]).failure:
        tell(f"{last.failure}: {last.message}; shrinking that to a drill")
        path = output or Path(f"soak-{plan.name}-{last.seed}.yaml")
        write_file(path, soaking.shrink(last, as_named_in_a_drill(line)).encode())
        failure = {"rule": last.failure, "message": last.message, "drill": str(path)}
    if json:
        print_json({"line": plan.name, "seed": seed, **totals, "failure": failure})
    else:
        print(f"{plan.name}: " + ", ".join(f"{amount:g} {what.replace('_', ' ')}" for what, amount in totals.items()))
        print(
            f"FAILED  {last.failure}: {last.message}; see {failure['drill']}"
            if failure
            else "no violation, and no train stuck"
        )
    raise typer.Exit(1 if failure else 0)
