"""A row of the test sheet."""

from collections.abc import Sequence
from typing import NamedTuple

PASSED, FAILED, NOT_TESTED = "passed", "failed", "not tested"


class Row(NamedTuple):
    test: str
    done: str
    expected: str
    seen: str
    result: str


def judge(test: str, done: str, expected: str, seen: str, wrong: Sequence[str]) -> Row:
    """A test with anything wrong has failed, and shows only what was wrong."""
    return Row(test, done, expected, "; ".join(dict.fromkeys(wrong)) or seen, FAILED if wrong else PASSED)
