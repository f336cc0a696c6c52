"""The schemas accept files as people type them, and refuse their slips."""

import json

import pytest
import yaml
from jsonschema import Draft7Validator
from typer.testing import CliRunner

from wayside.cli.tree import app
from wayside.drill.schema import drill_schema, line_schema
from wayside.lines import bundled_drills, bundled_lines, bundled_practices
from wayside.parsing.errors import BadInputError

LINE, DRILL = Draft7Validator(line_schema()), Draft7Validator(drill_schema())
HEAD = "format: 1\nname: test\nline: prr-meet\n"


def as_an_editor_sees(tree):
    if isinstance(tree, dict):
        return {str(key): as_an_editor_sees(value) for key, value in tree.items()}
    return [as_an_editor_sees(each) for each in tree] if isinstance(tree, list) else tree


def complaints(validator, text):
    tree = as_an_editor_sees(yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
    return [f"{error.json_path}: {error.message}" for error in validator.iter_errors(tree)]


@pytest.mark.parametrize(
    ("validator", "files"), [(LINE, bundled_lines), (LINE, bundled_practices), (DRILL, bundled_drills)]
)
def test_every_bundled_file_is_valid(validator, files):
    found = {name: complaints(validator, path.read_text(encoding="utf-8")) for name, path in files().items()}
    assert found
    assert {name: each for name, each in found.items() if each} == {}


@pytest.mark.parametrize(
    "text",
    [
        "speed: 60 mph\nstarts: 6:30\nname: 010",
        "use: nyc\ntitle:\nrules:\ntracks: {main: }",
        "locations: {A: 1.2 mi, B: {at: 4,648 ft, kind: Interlocking, signals: 12}, C: {at: 0, signals: [NO, 1]}}",
        "Signal-Types: {dwarf: {aspects: {stop: red/red}}}\nloop: {From: A, to: B}",
    ],
)
def test_a_line_may_be_typed_in_any_way_that_the_reader_takes(text):
    assert complaints(LINE, text) == []


@pytest.mark.parametrize(
    ("validator", "text", "named"),
    [
        (LINE, "singals: {}", "singals"),
        (LINE, "Tracks: {main: {sped: 60 mph}}", "sped"),
        (LINE, "locations: {A: {at: 1 mi, kind: tower}}", "tower"),
        (LINE, "switches: {1: {track: main, to: siding}}", "'at'"),
        (LINE, "speed: 60", "speed"),
        (DRILL, HEAD + "steps: [{expcet: {}}]", "expcet"),
        (DRILL, HEAD + "steps: [{train: {id: 1, enter: A, lenght: 1 mi}}]", "lenght"),
        (DRILL, HEAD + "steps: [{fault: {kind: gremlin, target: circuit/1T}}]", "gremlin"),
    ],
)
def test_a_slip_is_refused(validator, text, named):
    (complaint,) = complaints(validator, text)
    assert named in complaint


def test_an_attribute_docstring_becomes_a_description():
    assert LINE.schema["properties"]["directions"]["description"].startswith("The direction in which distances rise")


def test_the_command_writes_a_sound_schema(tmp_path):
    CliRunner().invoke(app, ["schema", "drill", "-o", str(tmp_path / "drill.json")], catch_exceptions=False)
    written = json.loads((tmp_path / "drill.json").read_text())
    Draft7Validator.check_schema(written)
    assert written == DRILL.schema
    with pytest.raises(BadInputError, match="did you mean line"):
        CliRunner().invoke(app, ["schema", "lines"], catch_exceptions=False)
