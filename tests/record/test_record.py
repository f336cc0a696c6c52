import csv
import json
import os
import resource
import shutil
import signal
import sqlite3
from contextlib import closing
from xml.etree import ElementTree

import pytest
from vcd.reader import tokenize

from railroad import ROOT, eventually, wayside
from wayside.api import Railroad
from wayside.cli.calling import ask
from wayside.cli.commands.records import export, replay
from wayside.drill.drill import load_drill
from wayside.drill.runner import run_drill
from wayside.drill.simulation import simulate
from wayside.line.load import load_line
from wayside.lines import bundled_lines
from wayside.parsing.errors import BadInputError
from wayside.parsing.spreadsheet import cell
from wayside.record.folder import KEPT, next_record
from wayside.record.writer import prepare
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.live.home import Home
from wayside.runtime.playback import Playback
from wayside.runtime.runtime import Settings

FIXTURE = ROOT / "tests/fixtures/record-format-1.sqlite"


@pytest.fixture
def kept(tmp_path):
    return shutil.copyfile(FIXTURE, tmp_path / "kept.sqlite")


def alter(path, statement):
    with closing(sqlite3.connect(path)) as db:
        db.executescript(statement)


def passes(record, drill):
    export(record, drill=drill)
    result = run_drill(load_drill(drill))
    assert result.verdict == "passed", result.failures
    return True


def test_format_1_opens_whole(kept, tmp_path, capsys):
    record = Playback(kept)
    assert (record.plan.name, record.run.seed, record.duration_ms, record.note) == ("nyc-amsterdam", 7, 420_000, "")
    assert [each.verb for each in record.commands()] == ["add_train", "add_fault", "repair", "set"]
    state = record.opening() | {address: reading for _, address, reading in record.changes()}
    assert state == record.state_at(record.ended_ms)
    replay(kept, at="0:01:00", why="signal/B3-2", json=True)
    report = json.loads(capsys.readouterr().out)
    assert report["state"]["signal/B3-2"]["aspect"] == "stop-and-proceed"
    assert report["agrees"]
    assert "broken" in " ".join(report["why"])
    export(kept, csv=tmp_path / "a.csv", vcd=tmp_path / "a.vcd")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig") as file:
        assert ["change", "train/51", "track", "'2"] in [row[1:] for row in csv.reader(file)]
    with (tmp_path / "a.vcd").open("rb") as file:
        assert len(list(tokenize(file))) > 1000
    assert passes(kept, tmp_path / "a.yaml")


def test_the_stored_state_is_what_the_line_read(tmp_path):
    seen = {}
    with Railroad("nyc-amsterdam", record=tmp_path / "r") as line:
        line.add_train("1", "west-2")
        for act in (line.fault, line.repair):
            act("kill", "location/bridge-3")
            for _ in range(2):
                line.wait(17)
                addresses = [each for each in line.addresses() if not each.startswith(("train/", "location/"))]
                seen[round(line.now * 1000)] = {address: line.get(address) for address in addresses}
            line.wait(1)
    record = Playback(tmp_path / "r")
    for at_ms, state in reversed(seen.items()):
        assert record.state_at(at_ms, state) == json.loads(json.dumps(state))
        assert not record.why_at(at_ms, "signal/B3-2").disagreement


def test_why_says_when_it_disagrees(kept):
    alter(kept, "DELETE FROM commands WHERE verb = 'add_fault'")
    assert "the record has stop-and-proceed" in Playback(kept).why_at(60_000, "signal/B3-2").disagreement


def test_a_drill_carries_its_own_line_and_orders_timetable_trains(tmp_path, line_file):
    shutil.copyfile(bundled_lines()["nyc-amsterdam"], tmp_path / "nyc.yaml")
    plan = load_line(line_file("format: 1\nuse: nyc.yaml\nname: mine\n"))
    with EmbeddedLine(plan, Settings(timetable=True, record=prepare(tmp_path / "r"))) as line:
        while not (trains := line.ask("get", patterns=["train/*"])):
            line.wait(line.now() + 60_000)
        line.ask("order", train=next(iter(trains)), order="hold")
        line.wait(line.now() + 60_000)
    assert passes(tmp_path / "r", tmp_path / "d.yaml")
    alter(tmp_path / "r", "UPDATE run SET line = 'A <b> & c'")
    export(tmp_path / "r", svg=tmp_path / "a.svg")
    assert "A <b> & c" in "".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())


def test_a_live_run_outlasts_kill_9(tmp_path):
    told = wayside("up", "nyc-amsterdam", "--detach", "--speed", 10, "--no-timetable").stderr
    try:
        (path,) = (Home().folder / "records").glob("*.sqlite")
        assert str(path) in told
        ask("add_fault", fault={"kind": "broken-rail", "target": "circuit/B3-2T"})
        eventually(lambda: Playback(path).state_at(1 << 40)["signal/B3-2"]["aspect"] == "stop-and-proceed")
    finally:
        os.kill(Home().run()["pid"], signal.SIGKILL)
    eventually(lambda: not Home().claimed())
    record = Playback(path)
    assert "not closed" in record.note
    assert record.faults_at(record.ended_ms) == [{"kind": "broken-rail", "target": "circuit/B3-2T"}]
    assert passes(path, tmp_path / "d.yaml")


def test_the_size_limit_stops_the_record_and_not_the_line(amsterdam, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("WAYSIDE_RECORD_MB", "0.3")
    hours = 2 * 3_600_000
    assert simulate(amsterdam, hours, record=prepare(tmp_path / "r")) == simulate(amsterdam, hours)
    assert "recording has stopped" in capsys.readouterr().err
    record = Playback(tmp_path / "r")
    assert record.path.stat().st_size <= 300_000
    assert "size limit" in record.note
    assert 0 < record.duration_ms < hours


def test_a_disk_that_takes_no_more_leaves_it_readable(tmp_path):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

    done = wayside("simulate", "nyc-amsterdam", "--for", "2h", "--record", tmp_path / "r", preexec_fn=limit)
    assert "recording has stopped" in done.stderr
    assert Playback(tmp_path / "r").note
    assert list(Playback(tmp_path / "r").changes())


def test_what_is_no_record_is_refused(kept):
    with pytest.raises(BadInputError, match="record itself"):
        export(kept, csv=kept)
    alter(kept, "PRAGMA user_version = 2")
    with pytest.raises(BadInputError, match="format 2"):
        Playback(kept)
    for content, message in ((b"", "not a Wayside"), (b"x" * 999, "not a"), (FIXTURE.read_bytes()[:9000], "cannot be")):
        kept.write_bytes(content)
        with pytest.raises(BadInputError, match=message):
            Playback(kept)


def test_only_the_latest_records_are_kept(tmp_path):
    (tmp_path / "mine.sqlite").touch()
    made = []
    for _ in range(KEPT + 3):
        made.append(next_record(tmp_path, "../a line"))
        made[-1].touch()
    assert set(tmp_path.iterdir()) == {tmp_path / "mine.sqlite", *made[-KEPT:]}


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@A1", "\t=1", "007", "1-3"])
def test_cells_stay_text(text):
    assert cell(text) == f"'{text}"
