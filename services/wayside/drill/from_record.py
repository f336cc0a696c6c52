"""A drill that repeats the commands in a record, and expects what came of them."""

from pathlib import Path
from typing import Any

import yaml

from wayside.drill.actions import settle_doubts
from wayside.drill.script import FORMAT
from wayside.line.load import load_line
from wayside.lines import bundled_lines
from wayside.record.reader import Record
from wayside.request.looking import GetReadings, ListFindings
from wayside.request.working import AddTrain
from wayside.runtime.playback import Rerun

_EXPECTED = {"signal": "aspect", "switch": "position", "lever": "position", "train": "state"}


class _DrillDumper(yaml.SafeDumper):
    """Writes nothing for None, since Wayside would read `null` as a word."""


_DrillDumper.add_representer(type(None), lambda dumper, _: dumper.represent_scalar("tag:yaml.org,2002:null", ""))


def repeat(record: Record, path: Path) -> tuple[dict[Path, str], list[str]]:
    """The files of the drill, and notes on whatever in the record it does not repeat."""
    run, rerun, files = record.run, Rerun(record), {}
    line = run.line
    if line not in bundled_lines() or load_line(line).source != run.source:
        line = f"{path.stem}.line.yaml"
        files[path.with_name(line)] = _yaml(run.source)
    rerun.run_to(record.ended_ms)
    steps: list[dict[str, Any]] = []
    now = record.opened_ms
    for command in rerun.obeyed:
        steps += [*_wait(command.at_ms - now), command.action.as_step()]
        now = max(now, command.at_ms)
    actions = [command.action for command in rerun.obeyed]
    added = [f"train/{each.order['id']}" for each in actions if isinstance(each, AddTrain)]
    stored, expect, notes = record.state_at(record.ended_ms), {}, []
    for address, reading in rerun.line.ask(GetReadings(["*"])).items():
        kind = address.partition("/")[0]
        if (field := _EXPECTED.get(kind)) and (kind != "train" or address in added):
            if reading[field] == stored.get(address, {}).get(field):
                expect[address.replace("[", "[[]")] = {field: reading[field]}
            else:
                notes.append(f"{address} ends otherwise when the line is run again, so the drill does not check it")
    if refused := len(record.commands()) - len(rerun.obeyed):
        notes.append(f"when run again the line refused {refused} of the commands, so the drill leaves them out")
    settle_doubts(rerun.line, record.plan)
    script = {
        "format": FORMAT,
        "name": f"A recorded run of {run.line}",
        "line": line,
        "seed": run.seed,
        "timetable": run.timetable,
        "violations": sorted({each["rule"] for each in rerun.line.ask(ListFindings())["violations"]}),
        "steps": [*steps, *_wait(record.ended_ms - now), {"expect": expect}],
    }
    return files | {path: _yaml(script, flow=None)}, notes


def _wait(ms: int) -> list[dict[str, Any]]:
    return [{"wait": f"{ms / 1000:.3f}".rstrip("0").rstrip(".") + "s"}] if ms > 0 else []


def _yaml(tree: Any, flow: bool | None = False) -> str:
    return yaml.dump(tree, Dumper=_DrillDumper, sort_keys=False, allow_unicode=True, default_flow_style=flow, width=120)
