"""Most tests here run on the practices of release 0.1 too, where the monitor must catch what they look for."""

import pytest

from railroad import ROOT

FIXTURES = ROOT / "tests/fixtures"
BOTH = pytest.mark.parametrize("released", [False, True], ids=["now", "release-1"])


def junction(line, released=False, **sections):
    return line(FIXTURES / "lines/junction.yaml", ["coded-track", "interlocking"], released, **sections)
