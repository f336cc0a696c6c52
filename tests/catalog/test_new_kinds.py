"""A new kind of fault, apparatus or location is one module, and importing it is all that lists it.

Each test runs in a process of its own, since a kind cannot be unregistered.
"""

import json
import subprocess
import sys
from pathlib import Path
from textwrap import dedent

import pytest

from wayside.lines import bundled_lines

EXAMPLES = Path(__file__).parent / "examples"
BASE = bundled_lines()["ple-ctc"].with_name("one-block.yaml")


@pytest.fixture
def python(tmp_path):
    def run(example, code, *arguments, status=0):
        source = f"import sys; sys.path.append({str(EXAMPLES)!r}); import {example}\n{dedent(code)}"
        done = subprocess.run(
            [sys.executable, "-c", source, *arguments], cwd=tmp_path, capture_output=True, text=True, timeout=120
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr

    return run


@pytest.fixture
def wayside(python):
    return lambda example, *arguments, **options: python(
        example, "from wayside.cli.main import main; main()", *arguments, **options
    )


@pytest.fixture
def drill(line_file):
    def write(additions, steps):
        line_file(f"format: 1\nuse: {json.dumps(str(BASE))}\n{additions}\n")
        return str(line_file(f"format: 1\nname: example\nline: line.yaml\nsteps:{dedent(steps)}", "drill.yaml"))

    return write


def test_a_new_fault_is_listed_and_can_be_drilled(wayside, drill):
    steps = """
        - set: {lever/A.2: right}
        - {expect: {signal/2E: {aspect: clear}}, within: 1m}
        - fault: {kind: bond-off, target: circuit/2ET}
        - {expect: {signal/2E: {aspect: stop-and-proceed}}, within: 15s}
    """
    wayside("rail_bond", "drill", "run", drill("", steps))
    assert "A bond wire comes off" in wayside("rail_bond", "fault", "kinds")


DRAGGER = "draggers: {east: {track: main, at: 4.9 mi}}"


def test_new_apparatus_guards_a_derived_plant_beside_its_slide_fence(wayside, drill):
    steps = """
        - set: {lever/A.2: right, lever/B.2: right}
        - {expect: {signal/4E: {aspect: clear}, dragger/east: {whole: true}, lamp/B.east: {lit: false}}, within: 1m}
        - fault: {kind: loop-broken, target: dragger/east}
        - expect:
            signal/4E: {aspect: stop-and-proceed}
            dragger/east: {whole: false}
            lamp/B.east: {lit: true}
            lamp/B.slide: {lit: false}
          within: 15s
    """
    wayside("dragging_equipment", "drill", "run", drill(DRAGGER, steps))


def test_new_apparatus_is_explained_and_is_known_to_campaigns_and_exercises(python, drill):
    drill(DRAGGER, "")
    code = """
        from wayside.api import Railroad
        from wayside.catalog.addresses import directory
        from wayside.line.load import load_line
        from wayside.trial.faults import single_faults
        from wayside.trouble.hints import hints
        from wayside.trouble.suspects import suspects

        plan, fault = load_line("line.yaml"), {"kind": "loop-broken", "target": "dragger/east"}
        assert fault in single_faults(plan)
        assert fault in suspects(plan, directory(plan), directory(plan))
        line = Railroad("line.yaml")
        line.fault(**fault)
        line.wait(10)
        print(hints(plan, fault), line.why("relay/B.eastDER"))
    """
    said = python("dragging_equipment", code)
    for words in ("within reach of relay/B.*", "between the rails", "the loop of dragger/east is broken"):
        assert words in said


def test_the_key_of_new_apparatus_is_in_the_schema_and_its_mistakes_cite_the_line(wayside, drill):
    schema = json.loads(wayside("dragging_equipment", "schema", "line"))
    assert schema["properties"]["draggers"]["description"] == "Dragging-equipment detectors."
    drill(DRAGGER.replace("main", "mian"), "")
    assert "line.yaml:3: unknown track 'mian'" in wayside("dragging_equipment", "check", "line.yaml", status=2)


def test_a_new_kind_of_location_is_in_the_schema_and_runs(wayside, drill):
    steps = """
        - expect: {lamp/Elm: {lit: true}}
        - fault: {kind: kill, target: location/shanty}
        - {expect: {lamp/Elm: {lit: false}}, within: 10s}
    """
    shanty = "locations: {shanty: {kind: crossing-watch, at: 3.5 mi, street: Elm}}"
    wayside("crossing_watch", "drill", "run", drill(shanty, steps))
    keys = json.loads(wayside("crossing_watch", "schema", "line"))["definitions"]["LocationForm"]["properties"]
    assert "crossing-watch" in keys["kind"]["examples"]
    assert "street" in keys
