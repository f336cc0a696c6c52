import gc

import pytest
from hypothesis import settings

from wayside.line.load import load_line

# At its usual threshold the collector takes a tenth of the tests' time, searching plans that are still in use.
gc.set_threshold(100_000, 20, 100)


@pytest.fixture(scope="session")
def amsterdam():
    return load_line("nyc-amsterdam")


@pytest.fixture
def line_file(tmp_path):
    """Writes a line description, and gives its path."""

    def write(text, name="line.yaml"):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    """No test may meet a line that the user, or another test, has up."""
    monkeypatch.setenv("WAYSIDE_HOME", str(tmp_path / "home"))


settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")
