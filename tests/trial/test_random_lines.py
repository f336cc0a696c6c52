"""Any line made of the known kinds of track is refused with a reason, or passes commissioning and a soak."""

import pytest

from random_lines import PARTS, try_line
from sweeps import sample

SMALL = [11, 22, 116, 119, 125, 145, 152, 159, 182, 194]
"""Between them these have every part."""


@pytest.mark.slow
def test_random_lines_are_refused_or_pass(tmp_path):
    trials = {seed: try_line(seed, tmp_path) for seed in [*SMALL, *sample(range(200, 230), every=4)]}
    assert {seed: each.failed for seed, each in trials.items() if each.failed} == {}
    passed = [each for each in trials.values() if not each.refused]
    assert 0.6 * len(trials) <= len(passed) < len(trials)
    assert set().union(*(each.parts for each in passed)) == set(PARTS)


def test_a_cut_that_falls_to_another_house_than_its_plant_is_refused(tmp_path):
    assert "give the cut `house: B`" in try_line(314, tmp_path).refused
