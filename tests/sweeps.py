"""The long sweeps try a fixed sample of their cases, or all of them under `WHOLE_SWEEPS=1 make test-slow`."""

import os

import pytest

WHOLE = os.environ.get("WHOLE_SWEEPS") == "1"


def sample(cases, every, turn=0, keep=lambda case: False):
    """The first case, the last, those to `keep`, and one in `every`. Successive turns between them take all."""
    cases = list(cases)
    return [
        case
        for index, case in enumerate(cases)
        if WHOLE or index in (0, len(cases) - 1) or (index - turn) % every == 0 or keep(case)
    ]


def slow(cases):
    return [pytest.param(case, marks=pytest.mark.slow) for case in cases]
