"""The rows of the test sheet, and its verdict."""

from collections.abc import Sequence
from typing import NamedTuple

PASSED, FAILED, NOT_TESTED = "passed", "failed", "not tested"


class Row(NamedTuple):
    test: str
    done: str
    expected: str
    seen: str
    result: str


def judge(test: str, done: str, expected: str, seen: str, wrong: Sequence[str], unproved: str = "") -> Row:
    """A test with anything wrong has failed, and shows only what was wrong.

    `unproved` says why the test could not have failed, if that is so. Such a test is no pass.
    """
    if wrong:
        return Row(test, done, expected, "; ".join(dict.fromkeys(wrong)), FAILED)
    return Row(test, done, expected, unproved or seen, NOT_TESTED if unproved else PASSED)


def verdict(rows: Sequence[Row]) -> str:
    """A sheet has passed only if it has rows, and every one of them has."""
    results = {row.result for row in rows}
    return FAILED if FAILED in results else PASSED if results == {PASSED} else NOT_TESTED
