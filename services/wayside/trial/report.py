"""A campaign's results: kept as they come, so that it can be resumed, and then written as JSON, CSV and HTML."""

import csv
import hashlib
import io
import json
from collections import Counter
from html import escape
from importlib.metadata import version
from pathlib import Path

from wayside.line.plan import Plan
from wayside.reading.spreadsheet import cell
from wayside.trial.campaign import VERDICTS, Row

__all__ = ["VERDICTS", "Ledger", "failures", "summary", "write_reports"]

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
<p>{total} single faults, of which {failures} are right-side and unsafe. For any row as a drill:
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


class Ledger:
    """Rows already found for this very line and release. A line cut short by an interruption is ignored."""

    def __init__(self, folder: Path, plan: Plan) -> None:
        digest = hashlib.sha256(json.dumps([version("wayside"), plan.source]).encode()).hexdigest()[:16]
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


def summary(name: str, rows: list[Row]) -> dict[str, object]:
    counts = Counter(row["verdict"] for row in rows)
    return {"line": name, "counts": {verdict: counts[verdict] for verdict in VERDICTS}, "faults": rows}


def _cells(row: Row) -> list[str]:
    return [" ".join(row[key]) if key == "rules" else str(row[key]) for key in COLUMNS]


def write_reports(folder: Path, name: str, rows: list[Row]) -> None:
    (folder / "campaign.json").write_text(json.dumps(summary(name, rows), indent=1))
    table = io.StringIO()
    writer = csv.writer(table)
    writer.writerow(COLUMNS)
    writer.writerows(
        [text if key == "delay_s" else cell(text) for key, text in zip(COLUMNS, _cells(row), strict=True)]
        for row in rows
    )
    (folder / "campaign.csv").write_text(table.getvalue(), encoding="utf-8-sig", newline="")
    sections = []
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
    page = _PAGE.format(name=escape(name), total=len(rows), failures=len(failures(rows)), sections="\n".join(sections))
    (folder / "campaign.html").write_text(page, encoding="utf-8")
