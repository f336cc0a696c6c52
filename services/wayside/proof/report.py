"""What is kept of a run of the prover: the drills, the JSON and a page."""

import contextlib
import json
import re
from html import escape
from pathlib import Path
from typing import Any

from wayside.drill.actions import write_drill
from wayside.monitor.findings import RULES
from wayside.proof.results import Judgement, Proofs

VERDICTS = ("refuted", "undecided", "proved")

_PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{name}: proofs</title>
<style>
body {{ font: 15px/1.45 system-ui, sans-serif; margin: 2rem auto; max-width: 78rem; padding: 0 1rem; color: #222 }}
table {{ border-collapse: collapse; width: 100% }}
th, td {{ text-align: left; vertical-align: top; padding: .25rem .6rem; border-bottom: 1px solid #ddd }}
td:nth-child(-n+2) {{ font-family: monospace; white-space: nowrap }} td:last-child {{ text-align: right }}
td p {{ margin: .2rem 0; color: #555 }} summary, h2 {{ font-size: 1.2rem; font-weight: normal; margin-top: 1rem }}
summary {{ cursor: pointer }} .refuted td {{ background: #fdd }} .undecided td {{ background: #ffd }}
</style>
<h1>{name}: proofs</h1>
<p>{summary}</p>
{sections}
<h2>Assumptions</h2>
<ol>{assumptions}</ol>
</html>
"""
_MEANINGS = {
    "refuted": "the drill breaks the rule in the simulator",
    "undecided": "neither a proof nor a drill was found",
    "proved": "no sequence of events breaks the rule, under the assumptions below",
}
_CLEARINGS = {"refuted": "cannot", "undecided": "undecided", "proved": "can"}


def file_name(*words: object) -> str:
    """Users' names may hold anything."""
    return re.sub(r"[^\w.+-]+", "-", "-".join(map(str, words))).strip(".-")[:120]


def write_drills(folder: Path, proofs: Proofs, line: str) -> None:
    """The drills of the last report are removed, since one that was left would seem to stand."""
    with contextlib.suppress(OSError, ValueError, LookupError, TypeError):
        for old in json.loads((folder / "proofs.json").read_text())["properties"]:
            if old["verdict"] == "refuted" and (name := Path(old["drill"]).name).startswith("refuted-"):
                (folder / name).unlink(missing_ok=True)
    refuted = (each for each in proofs.properties if each.ruling.verdict == "refuted")
    for number, each in enumerate(refuted, 1):
        (rule, address, _, _), ruling = each.claim, each.ruling
        path = folder / f"{file_name('refuted', number, rule, address.partition('/')[2])}.yaml"
        name = f"{ruling.reason[:1].upper()}{ruling.reason[1:]}"
        path.write_text(write_drill(name, line, 0, ruling.steps, ruling.violations, " ".join(ruling.story)), "utf-8")
        each.drill = str(path)


def as_json(proofs: Proofs) -> dict[str, Any]:
    return {
        "line": proofs.line,
        "location": proofs.location,
        "faults": proofs.faults,
        "counts": {verdict: proofs.count(verdict) for verdict in VERDICTS},
        "assumptions": proofs.assumptions,
        "properties": [_property(each) for each in proofs.properties],
        "clearing": [
            {"address": each.claim.address, "claim": each.claim.text, "verdict": _CLEARINGS[each.ruling.verdict]}
            for each in proofs.clearings
        ],
        "seconds": round(proofs.seconds, 1),
        "interrupted": proofs.interrupted,
    }


def _property(judgement: Judgement) -> dict[str, Any]:
    (rule, address, text, _), ruling = judgement.claim, judgement.ruling
    fields = {
        "rule": rule,
        "address": address,
        "claim": text,
        "verdict": ruling.verdict,
        "seconds": round(ruling.seconds, 2),
    }
    if ruling.verdict == "refuted":
        return fields | {"drill": judgement.drill, "message": ruling.reason, "story": ruling.story}
    return fields | ({"reason": ruling.reason, "depth": ruling.depth} if ruling.verdict == "undecided" else {})


def summary(proofs: Proofs) -> str:
    counts = ", ".join(f"{proofs.count(verdict)} {verdict}" for verdict in reversed(VERDICTS))
    able = sum(each.ruling.verdict == "proved" for each in proofs.clearings)
    where = f"{proofs.line} at {proofs.location}" if proofs.location else proofs.line
    stopped = "; interrupted" if proofs.interrupted else ""
    clearing = f"{able} of {len(proofs.clearings)} signals and routes can clear"
    return f"{where}: {len(proofs.properties)} properties: {counts}; {clearing}{stopped}"


def remarks(judgement: Judgement) -> list[str]:
    ruling = judgement.ruling
    if ruling.verdict == "undecided":
        return [ruling.reason + (f"; no breach within {ruling.depth} steps" if ruling.depth else "")]
    return ruling.story


def write_reports(folder: Path, proofs: Proofs) -> None:
    (folder / "proofs.json").write_text(json.dumps(as_json(proofs), indent=1))
    sections = []
    if empty := [each for each in proofs.clearings if each.ruling.verdict != "proved"]:
        title = f"{len(empty)} signals and routes are not shown to clear, so their proofs may be empty"
        rows = [_row(each, f"{_CLEARINGS[each.ruling.verdict]}: {each.claim.text}") for each in empty]
        sections.append(_section(title, rows, True))
    for verdict in VERDICTS:
        own = [each for each in proofs.properties if each.ruling.verdict == verdict]
        rows = [
            _row(each, each.claim.text) for each in sorted(own, key=lambda each: list(RULES).index(each.claim.rule))
        ]
        sections += [
            _section(f"{len(own)} {verdict}: {_MEANINGS[verdict]}", rows, verdict != "proved" or len(own) < 50)
        ] * bool(own)
    assumptions = "".join(f"<li>{escape(each)}" for each in proofs.assumptions)
    page = _PAGE.format(
        name=escape(proofs.line), summary=escape(summary(proofs)), sections="\n".join(sections), assumptions=assumptions
    )
    (folder / "proofs.html").write_text(page, encoding="utf-8")


def _section(title: str, rows: list[str], opened: bool) -> str:
    heading = "<tr><th>rule<th>address<th>claim<th>seconds"
    return f"<details{' open' * opened}><summary>{title}</summary><table>{heading}\n{''.join(rows)}</table></details>"


def _row(judgement: Judgement, text: str) -> str:
    claim, ruling = judgement.claim, judgement.ruling
    notes = "".join(f"<p>{escape(each)}" for each in remarks(judgement))
    if judgement.drill:
        name = escape(Path(judgement.drill).name)
        notes += f'<p><a href="./{name}">{name}</a>'
    cells = (claim.rule, escape(claim.address), escape(text) + notes, f"{ruling.seconds:.1f}")
    return f'<tr class="{ruling.verdict}">{"".join(f"<td>{each}" for each in cells)}\n'
