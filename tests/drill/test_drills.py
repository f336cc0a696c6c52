import json
from xml.etree import ElementTree

import pytest

from railroad import live_drill, wayside
from wayside.drill.drill import load_drill
from wayside.drill.runner import run_drill
from wayside.lines import bundled_drills, bundled_lines
from wayside.parsing.errors import BadInputError
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings

HEAD = "format: 1\nname: A test\nline: nyc-amsterdam\n"
EXAMPLE = """\
format: 1
name: A broken rail holds trains back
line: nyc-amsterdam
seed: 1
steps:
  - expect: {signal/B3-2: {aspect: clear}}
  - fault: {kind: broken-rail, target: circuit/B3-2T}
  - expect:
      signal/B3-2: {aspect: stop-and-proceed}
      signal/B4-2: {aspect: approach}
    within: 15s
    for: 30s
  - train: {id: "51", type: passenger, enter: west-2}
  - expect: {train/51: {state: stopped, passed: B4-2}}
    within: 10m
  - repair: {kind: broken-rail, target: circuit/B3-2T}
  - set: {lever/HF-2: medium}
  - press: button/HF.acknowledge
  - wait: 30s
"""
STUCK = """\
steps:
  - fault: {kind: relay-stuck, target: relay/bridge-3.B3-2HR}
  - fault: {kind: shunt, target: circuit/B3-2T}
  - expect: {signal/B3-2: {aspect: approach}}
    within: 5s
"""


@pytest.fixture
def drill(line_file):
    return lambda text: line_file(text, "drill.yaml")


SLOW = ("/meets", "ple-ctc/automatic-dispatcher", "ple-ctc/back-to-its-train", "ple-ctc/return-to-train")


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.slow] * name.endswith(SLOW)) for name in bundled_drills()]
)
def test_every_bundled_drill_passes(name):
    result = run_drill(load_drill(bundled_drills()[name]))
    assert result.verdict == "passed", "\n".join(map(str, result.failures))


def test_every_bundled_line_has_drills():
    assert {name.partition("/")[0] for name in bundled_drills()} == set(bundled_lines())


@pytest.mark.parametrize("name", ["dead-house", "power-cut-over", "stuck-coder", "approach-lighting"])
@pytest.mark.slow
def test_drills_pass_as_processes(name):
    done = live_drill(f"nyc-amsterdam/{name}")
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("runtime", ["embedded", pytest.param("process", marks=pytest.mark.slow)])
def test_the_example_passes_and_fails_when_an_aspect_is_changed(drill, runtime):
    # The example lasts five simulated minutes, which is too long for the usual speed.
    assert live_drill(drill(EXAMPLE), runtime=runtime, speed=10).returncode == 0
    path = drill(EXAMPLE.replace("aspect: approach", "aspect: clear"))
    done = live_drill(path, runtime=runtime, speed=10)
    assert done.returncode == 1
    assert f"{path}:10: expected signal/B4-2 aspect to be clear" in done.stdout
    assert "but saw approach" in done.stdout
    assert "broken rail" in done.stdout


def test_for_catches_a_change_that_does_not_last(drill):
    steps = """\
steps:
  - press: button/HF.acknowledge
  - fault: {kind: power-loss, target: supply/amsterdam-commercial}
  - expect: {supply/amsterdam-dynamotor: {live: false}}
    for: 1m
"""
    (failure,) = run_drill(load_drill(drill(HEAD + steps))).failures
    assert "for 1m, but saw true after 1s" in failure.message


def test_within_wants_everything_at_one_moment(drill):
    steps = """\
steps:
  - train: {id: "1", enter: east-1}
  - expect: {circuit/east-1T: {occupied: true}, circuit/B3-1T: {occupied: true}}
    within: 10m
"""
    assert run_drill(load_drill(drill(HEAD + steps))).verdict == "failed"


def test_a_violation_fails_a_drill_even_if_it_ends_within_the_reaction_time(drill):
    (failure,) = run_drill(load_drill(drill(HEAD + STUCK))).failures
    assert "false-proceed" in failure.message
    assert "it is stuck" in failure.why[-1]


def test_a_listed_violation_must_occur(drill):
    assert run_drill(load_drill(drill(HEAD + "violations: [false-proceed]\n" + STUCK))).verdict == "passed"
    (failure,) = run_drill(load_drill(drill(HEAD + "violations: [false-proceed, collision]\n" + STUCK))).failures
    assert failure.where.endswith(":4")
    assert failure.message == "expected a violation of collision, but there was none"


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ("wait: 5s", "checks nothing"),
        ("expect: {}", "checks nothing"),
        ("expect: {signal/B3-2: {}}", "checks nothing"),
        ("expect: {signal/B3-22: {aspect: clear}}", "did you mean signal/B3-2"),
        ("expect: {signal/B3-2: {aspct: clear}}", "did you mean aspect"),
        ("expect: {signal/B3-2: {aspect: claer}}", "did you mean clear"),
        ("expect: {signal/B3-2: {lit: maybe}}", "true or false"),
        ("expect: {signal/B3-2: {heads: [gren, red]}}", "did you mean green"),
        ("expect: {circuit/B3-2T: {amps: {most: 1}}}", "a range such as"),
        ("expect: {lever/HF-2: {position: left}}", "unknown position"),
        ("expect: {train/51: {state: gone}}", "unknown address"),
        ("{expect: {signal/B3-2: {lit: true}}, within: soon}", "not a duration"),
        ("{wait: 5s, press: button/HF.acknowledge}", "a step does one thing"),
        ("{wait: 5s, within: 5s}", "belong to an `expect`"),
        ("fault: {kind: broken-rail, target: signal/B3-2}", "a fault of a circuit"),
        ("fault: {kind: brokenrail, target: circuit/B3-2T}", "did you mean broken-rail"),
        ("fault: {kind: shunt, target: circuit/B3-2T, ohm: 1}", "did you mean ohms"),
        ("fault: {kind: shunt}", "'target' is missing"),
        ("repair: {kind: shunt, target: circuit/B3-2T}", "no earlier step"),
        ("train: {id: '1', enter: west-1}", "unknown entry"),
        ("set: {lever/HF-2: slow}", "unknown position"),
        ("press: lever/HF-2", "unknown button"),
        ("authorise: '9'", "unknown train"),
    ],
)
def test_a_bad_drill_does_not_start(drill, step, message):
    path = drill(f"{HEAD}steps:\n  - {step}\n")
    with pytest.raises(BadInputError) as error:
        load_drill(path)
    assert str(error.value).startswith((f"{path}:4: ", f"{path}:5: "))
    assert message in str(error.value)


def test_results_as_json_and_junit_keep_names_as_text(drill, tmp_path):
    name = '<b>&"[red]\\x01'
    path = drill(f'format: 1\nname: "{name.replace(chr(34), chr(39))}"\nline: nyc-amsterdam\n{STUCK}')
    report = tmp_path / "report.xml"
    done = wayside("drill", "run", path, "nyc-amsterdam/four-aspects", "--json", "--junit", report, status=1)
    assert [each["verdict"] for each in json.loads(done.stdout)["drills"]] == ["failed", "passed"]
    failed, passed = ElementTree.parse(report).iter("testcase")
    assert failed.get("name").startswith("<b>&'[red]")
    assert "false-proceed" in failed.find("failure").text
    assert passed.find("failure") is None


def test_a_reading_is_never_older_than_a_change_given_with_it(amsterdam):
    """Live, a signal can change after its location has answered, and before the request handler has."""

    class Hasty(EmbeddedLine):
        def call(self, verb, calls):
            answers = super().call(verb, calls)
            if verb == "read":
                self.wait(self.now() + 10_000)
            return answers

    line = Hasty(amsterdam, Settings())
    line.ask("add_fault", fault={"kind": "shunt", "target": "circuit/B3-2T"})
    seen = line.ask("observe", addresses=["signal/B3-2"], since=None)
    assert seen["readings"]["signal/B3-2"]["aspect"] == "stop-and-proceed"


@pytest.mark.parametrize(
    ("steps", "lines"),
    [
        (["wait: soon", "expect: {signal/B3-2: {lit: maybe}}"], [5, 6]),
        (
            ["press: nothing", "expect: {signal/B3-22: {aspct: clear}}", "expect: {signal/B3-2: {lit: maybe}}"],
            [5, 6, 6, 7],
        ),
        (
            [
                "{fault: {kind: shunt, target: circuit/B3-2T}, wait: 1s}",
                "wait: 1s",
                "repair: {kind: shunt, target: circuit/B3-2T}",
            ],
            [5],
        ),
    ],
)
def test_a_wrong_step_neither_hides_nor_makes_a_mistake_in_another(drill, steps, lines):
    path = drill(HEAD + "steps:\n" + "".join(f"  - {step}\n" for step in steps))
    with pytest.raises(BadInputError) as refusal:
        load_drill(path)
    assert [each.split(": ")[0] for each in str(refusal.value).splitlines()] == [f"{path}:{line}" for line in lines]
