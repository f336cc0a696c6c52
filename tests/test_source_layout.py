"""Rules that keep the source easy to find one's way in."""

import ast
from collections import Counter, defaultdict
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MOST_MODULES = 16


@pytest.fixture(scope="module")
def modules():
    paths = sorted(path for root in ("shared", "services") for path in (ROOT / root).rglob("*.py"))
    assert paths
    return {path.relative_to(ROOT): ast.parse(path.read_bytes()) for path in paths}


def test_no_class_name_is_used_twice(modules):
    homes = defaultdict(list)
    for path, tree in modules.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ClassDef):
                homes[node.name].append(f"{path}:{node.lineno}")
    assert {name: places for name, places in homes.items() if len(places) > 1} == {}


def test_no_folder_is_a_heap_of_modules(modules):
    counts = Counter(str(path.parent) for path in modules if path.name != "__init__.py")
    assert {folder: count for folder, count in counts.items() if count > MOST_MODULES} == {}


def test_no_code_lives_in_an_init_file(modules):
    code = [
        f"{path}:{statement.lineno}"
        for path, tree in modules.items()
        if path.name == "__init__.py"
        for statement in tree.body[ast.get_docstring(tree) is not None :]
        if not only_names_things(statement)
    ]
    assert code == []


def only_names_things(statement):
    match statement:
        case ast.Import() | ast.ImportFrom() | ast.Assign(targets=[ast.Name(id="__all__")]):
            return True
    return False
