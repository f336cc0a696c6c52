"""The commands that need no line to be up, and the package as a user installs it."""

import pytest

from railroad import ROOT, install, lacking, wayside, wayside_json
from wayside.catalog.faults import KINDS
from wayside.lines import bundled_drills, bundled_lines


def test_the_listings():
    assert [row.split()[0] for row in wayside("lines").stdout.splitlines()] == list(bundled_lines())
    assert [row.split()[0] for row in wayside("drill", "list").stdout.splitlines()] == list(bundled_drills())
    assert set(KINDS) <= set(wayside("fault", "kinds").stdout.split())


def test_the_help_says_where_to_start_and_groups_the_commands():
    text = " ".join(wayside("-h").stdout.split())
    assert "Start with `wayside up nyc-amsterdam`" in text
    assert "Running a line: lines List the bundled lines." in text


def test_simulate_reports_each_train():
    report = wayside_json("simulate", "nyc-amsterdam", "--for", "20m", "--seed", 3)
    first = report["trains"][0]
    assert 300 < first["left_s"] - first["entered_s"] < 700
    assert report["violations"] == []


@pytest.mark.slow
def test_simulate_runs_as_processes_too():
    for speed in (10, 4):
        done = wayside(
            "simulate", "ple-lighting", "--for", "200s", "--runtime", "process", "--speed", speed, status=None
        )
        if done.returncode != 3:
            break
    assert (done.returncode, done.stdout.splitlines()[-2].split()[:3]) == (0, ["passenger", "0", "1"])


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("check nyc-amsterdm", 2, "did you mean nyc-amsterdam"),
        ("check nowhere.yaml", 2, "no such file"),
        ("simulate nyc-amsterdam --for ever", 2, "not a duration"),
        ("drill run nyc-amsterdam/broken-rial", 2, "did you mean nyc-amsterdam/broken-rail"),
        ("up nyc-amsterdam --speed nan", 2, "must lie between"),
        ("fault add loss location/bus rate", 2, "NAME=VALUE"),
        ("stauts", 2, "unknown command 'stauts'; did you mean status?"),
        ("fault ad", 2, "did you mean add?\nsee `wayside fault --help`"),
        ("up", 2, "LINE is missing"),
        ("up nyc-amsterdam --sped 3", 2, "did you mean --speed"),
        ("up nyc-amsterdam --runtime proces", 2, "did you mean process?"),
        ("speed -1", 2, "cannot be negative"),
        ("train", 2, "Usage: wayside train"),
        ("fault add circuit/B3-2T shunt", 2, "comes before its target: shunt circuit/B3-2T"),
        ("train add B --enter Z-main --meet A", 2, "TRAIN=SIDING"),
        ("train add X2 --enter RK-main --hotbox 7", 2, "CAR:SIDE"),
        ("drill run four-aspects --junit .", 2, "is a folder"),
        ("soak ple-lighting -o nowhere/drill.yaml", 2, "there is no folder nowhere"),
        ("campaign ple-lighting --only relay-opne", 2, "did you mean relay-open"),
        pytest.param(f"replay {'x' * 300}", 2, "too long", id="a path that the system refuses"),
        ("why signal/B4-2", 3, "no line is up"),
        ("down", 3, "no line is up"),
    ],
)
def test_a_mistake_gets_a_message_and_its_status(arguments, status, message):
    done = wayside(*arguments.split(), status=status)
    assert (done.stdout, message in done.stderr) == ("", True)


def test_a_folder_stands_for_the_line_in_it(tmp_path):
    wayside("new", tmp_path / "valley")
    assert wayside("check", tmp_path / "valley").stdout.startswith("valley is sound")


def test_check_says_in_one_line_what_it_did_not_examine():
    verdict, scope = wayside("check", "prr-meet").stdout.splitlines()
    assert verdict.startswith("prr-meet is sound: ")
    assert all(words in scope for words in ("Examined:", "Not examined:", "commission", "campaign", "soak"))


def test_check_names_a_relay_that_buzzes(line_file):
    text = "format: 1\nname: buzz\nlocations: {a: {at: 0 ft, relays: {ZR: ~ZR}}, b: 1 mi}\ntracks: {main: {}}\n"
    assert "a buzz in relay/a.ZR" in wayside("check", line_file(text), status=2).stderr


@pytest.mark.slow
def test_it_runs_when_installed_from_a_git_address(tmp_path):
    """The tutorial's tests install it from a folder."""
    if not (ROOT / ".git").exists():
        lacking("this is not a git checkout")
    program = install(f"git+{ROOT.as_uri()}", tmp_path / "env")
    assert wayside("drill", "run", "nyc-amsterdam/four-aspects", program=program, cwd=tmp_path).stdout[:4] == "PASS"
