import csv
import json

import pytest

from railroad import wayside, wayside_json
from wayside.line.load import load_line
from wayside.lines import FOLDER
from wayside.trial import report
from wayside.trial.campaign import Campaign
from wayside.trial.soak import Soak


@pytest.fixture(scope="module")
def campaign():
    return Campaign(load_line("prr-meet"), most_moments=2)


def unguarded():
    """A line whose signals take no notice of the track beyond them."""
    source = load_line("prr-meet").source
    relay = source["typicals"]["apb-signal"]["relays"]["<s>TR"]
    relay["coil"] = "1"
    return source


@pytest.mark.parametrize(
    ("kind", "target", "side", "verdict"),
    [
        ("broken-rail", "circuit/130T", "right", "revealed"),
        ("shunt-loss", "circuit/130T", "wrong", "unsafe"),
        ("relay-stuck", "relay/mp13.0.130HR", "wrong", "unsafe"),
        ("power-loss", "supply/mp13.0-battery", "right", "latent"),
        ("relay-open", "relay/mp23.0.230FR", "right", "untested"),
    ],
)
def test_a_campaign_sorts_faults(campaign, kind, target, side, verdict):
    row = campaign.attempt({"kind": kind, "target": target})
    assert (row["side"], row["verdict"]) == (side, verdict)
    assert bool(row["rules"]) == (verdict == "unsafe")
    assert (row["delay_s"] > 0) == (verdict == "revealed") or verdict == "unsafe"


@pytest.mark.parametrize("kind", ["broken-rail", "shunt-loss"])
def test_a_row_is_a_drill_that_passes(campaign, kind, tmp_path):
    (path := tmp_path / "row.yaml").write_text(campaign.drill({"kind": kind, "target": "circuit/130T"}, "prr-meet"))
    assert wayside("drill", "run", path).stdout.startswith("PASS")


@pytest.mark.slow
def test_a_campaign_resumes_from_a_torn_ledger(tmp_path):
    command = ("campaign", "prr-meet", "--only", "broken-rail circuit/1[13]0T", "--trials", "standing", "-o", tmp_path)
    whole = wayside_json(*command)
    (ledger,) = tmp_path.glob("progress-*")
    ledger.write_text(ledger.read_text()[:-9])
    again = wayside(*command, "--json")
    assert "1 faults to try, 1 done before" in again.stderr
    assert json.loads(again.stdout) == whole == json.loads((tmp_path / "campaign.json").read_text())
    assert "matches no fault" in wayside("campaign", "prr-meet", "--only", "gremlins", status=2).stderr


def test_reports_keep_text_as_text(tmp_path):
    row = dict.fromkeys(report.COLUMNS, "=<script>") | {"verdict": "latent", "rules": [], "side": "right", "delay_s": 0}
    report.write_reports(tmp_path, "<script>", [row])
    assert "<script>" not in (tmp_path / "campaign.html").read_text()
    with (tmp_path / "campaign.csv").open(encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["fault"] == "'=<script>"


@pytest.mark.parametrize(
    "line",
    ["nyc-amsterdam", "red-arrow", *(pytest.param(each, marks=pytest.mark.slow) for each in ("prr-meet", "ple-ctc"))],
)
def test_a_short_soak_is_clean(line):
    soak = Soak(load_line(line))
    spells = [soak.spell(seed) for seed in (1, 2)]
    assert [spell.message for spell in spells if spell.failure] == []
    assert all(spell.trains and spell.faults for spell in spells)


@pytest.mark.parametrize(
    ("line", "seed"),
    [
        pytest.param("red-arrow", 1000140, id="a car is alerted just as it stops"),
        pytest.param(FOLDER / "ple-ctc/one-block.yaml", 1000480, id="a control relay misses its order"),
    ],
)
def test_a_hard_spell_is_clean(line, seed):
    assert Soak(load_line(line)).spell(seed).message == ""


def test_a_failed_soak_is_shrunk_to_a_drill_that_fails(tmp_path):
    (line := tmp_path / "line.yaml").write_text(json.dumps(unguarded()))
    found = wayside_json("soak", line, "--hours", 3, "--jobs", 1, "-o", tmp_path / "found.yaml", status=1)
    assert (tmp_path / "found.yaml").read_text().count("- {") <= 8
    assert found["failure"]["rule"] in wayside("drill", "run", tmp_path / "found.yaml", status=1).stdout
