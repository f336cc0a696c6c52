"""A saved verdict on a mutant is used only while everything that it rests on is unchanged."""

import importlib.util

from railroad import ROOT
from wayside.line.load import load_line


def test_a_verdict_is_forgotten_when_the_code_or_the_mutant_changes(tmp_path):
    spec = importlib.util.spec_from_file_location("mutants", ROOT / "tools/mutants.py")
    spec.loader.exec_module(tool := importlib.util.module_from_spec(spec))
    tool.ROOT, tool.SAVED = tmp_path, tmp_path / "cache/verdicts.jsonl"
    (source := tmp_path / "services/wayside/rule.py").parent.mkdir(parents=True)
    source.write_text("ALLOWANCE_MS = 1")
    tool.BASES["prr-meet"] = sound = load_line("prr-meet")
    judge = tool.Judge(0, "drills", "any change", "prr-meet", lambda plan: plan is not sound)
    mutant = next(each for each in tool.mutants() if each.name.startswith("apb tumble-down"))

    assert tool.Verdicts().objects(judge, mutant)
    assert tool.Verdicts().saved(judge, mutant) is True
    assert tool.Verdicts().saved(judge, mutant._replace(text="1")) is None
    source.write_text("ALLOWANCE_MS = 2")
    assert tool.Verdicts().saved(judge, mutant) is None
