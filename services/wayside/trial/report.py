"""A campaign's results: kept as they come, so that it can be resumed, and then written as JSON, CSV and HTML."""

import csv
import hashlib
import io
import json
from collections import Counter
from collections.abc import Sequence
from html import escape
from importlib.metadata import version
from pathlib import Path

import wayside
from wayside.line.plan import Plan
from wayside.parsing.spreadsheet import cell
from wayside.trial.campaign import VERDICTS, Row

__all__ = ["VERDICTS", "Ledger", "failures", "summary", "timed_trials", "write_reports"]

COLUMNS = ("fault", "side", "verdict", "delay_s", "rules", "traffic", "detail")

_PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8"><title>{name}: fault campaign</title>
<style>
body {{ font: 15px/1.45 system-ui, sans-serif; margin: 2rem auto; max-width: 78rem; padding: 0 1rem; color: #222 }}
table {{ border-collapse: collapse; width: 100% }}
th, td {{ text-align: left; padding: .2rem .6rem; border-bottom: 1px solid #ddd }}
td:first-child {{ font-family: monospace }} summary {{ font-size: 1.2rem; margin-top: 1rem; cursor: pointer }}
tr.right.unsafe {{ background: #fdd; font-weight: bold }}
</style>
<h1>{name}: fault campaign</h1>
<p>{total} single faults, of which {failures} are right-side and unsafe, with {timed} timed trials.
For any row as a drill:
<code>wayside campaign LINE --drill 'FAULT'</code>.</p>
{sections}
</html>
"""
_MEANINGS = {
    "unsafe": "a safety rule was broken",
    "revealed": "safe, and it shows",
    "latent": "safe, but nothing showed",
    "untested": "the traffic never worked it",
}


def _code_digest() -> str:
    digest = hashlib.sha256()
    for root in dict.fromkeys(map(Path, wayside.__path__)):
        for path in sorted(root.rglob("*.py")):
            digest.update(str(path.relative_to(root)).encode() + path.read_bytes())
    return digest.hexdigest()


class Ledger:
    """Rows already found for this very line by this very code. A line cut short by an interruption is ignored."""

    def __init__(self, folder: Path, plan: Plan, trials: str = "all") -> None:
        """`trials` says which kinds of trial the rows come from."""
        key = [version("wayside"), _code_digest(), plan.source, trials]
        digest = hashlib.sha256(json.dumps(key).encode()).hexdigest()[:16]
        folder.mkdir(parents=True, exist_ok=True)
        self.path = folder / f"progress-{digest}.jsonl"
        self.rows: dict[str, Row] = {}
        for text in self.path.read_text().splitlines() if self.path.exists() else ():
            if text.endswith("}"):
                row = json.loads(text)
                self.rows[row["fault"]] = row

    def add(self, row: Row) -> None:
        self.rows[row["fault"]] = row
        with self.path.open("a") as file:
            file.write("\n" + json.dumps(row))


def failures(rows: list[Row]) -> list[Row]:
    return [row for row in rows if (row["side"], row["verdict"]) == ("right", "unsafe")]


def timed_trials(rows: list[Row]) -> int:
    return sum(row.get("timed_trials", 0) for row in rows)


def summary(name: str, rows: list[Row], without_fault: Sequence[Row] = ()) -> dict[str, object]:
    """`without_fault` is the traffic that failed with no fault at all."""
    counts = Counter(row["verdict"] for row in rows)
    return {
        "line": name,
        "counts": {verdict: counts[verdict] for verdict in VERDICTS},
        "timed_trials": timed_trials(rows),
        "failures_without_fault": list(without_fault),
        "faults": rows,
    }


def _cells(row: Row) -> list[str]:
    return [" ".join(row[key]) if key == "rules" else str(row[key]) for key in COLUMNS]


def write_reports(folder: Path, name: str, rows: list[Row], without_fault: Sequence[Row] = ()) -> None:
    (folder / "campaign.json").write_text(json.dumps(summary(name, rows, without_fault), indent=1))
    table = io.StringIO()
    writer = csv.writer(table)
    writer.writerow(COLUMNS)
    writer.writerows(
        [text if key == "delay_s" else cell(text) for key, text in zip(COLUMNS, _cells(row), strict=True)]
        for row in rows
    )
    (folder / "campaign.csv").write_text(table.getvalue(), encoding="utf-8-sig", newline="")
    sections = [
        f"<p><strong>Failed with no fault</strong>, under {escape(each['traffic'])}: {escape(each['detail'])}</p>"
        for each in without_fault
    ]
    for verdict in VERDICTS:
        own = sorted((row for row in rows if row["verdict"] == verdict), key=lambda row: (row["side"], -row["delay_s"]))
        body = "\n".join(
            f'<tr class="{row["side"]} {verdict}">' + "".join(f"<td>{escape(text)}" for text in _cells(row))
            for row in own
        )
        heading = "".join(f"<th>{column}" for column in COLUMNS)
        title = f"<summary>{len(own)} {verdict}: {_MEANINGS[verdict]}</summary>"
        sections.append(
            f"<details{' open' * (verdict == 'unsafe')}>{title}<table><tr>{heading}\n{body}</table></details>"
        )
    counts = {"total": len(rows), "failures": len(failures(rows)), "timed": timed_trials(rows)}
    page = _PAGE.format(name=escape(name), **counts, sections="\n".join(sections))
    (folder / "campaign.html").write_text(page, encoding="utf-8")
