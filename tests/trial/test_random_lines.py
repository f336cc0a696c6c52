"""Any line made of the known kinds of track is refused with a reason, or passes commissioning and a soak."""

import pytest

from random_lines import PARTS, try_line


def check(seeds, folder):
    trials = {seed: try_line(seed, folder) for seed in seeds}
    assert {seed: each.failed for seed, each in trials.items() if each.failed} == {}
    passed = [each for each in trials.values() if not each.refused]
    assert 0.6 * len(trials) <= len(passed) < len(trials)
    assert set().union(*(each.parts for each in passed)) == set(PARTS)


@pytest.mark.slow
def test_a_few_random_lines(tmp_path):
    """Small ones, which between them have every part."""
    check([11, 22, 116, 119, 125, 145, 152, 159, 182, 194], tmp_path)


def test_a_cut_that_falls_to_another_house_than_its_plant_is_refused(tmp_path):
    assert "give the cut `house: B`" in try_line(314, tmp_path).refused


@pytest.mark.slow
def test_many_random_lines(tmp_path):
    check(range(200, 230), tmp_path)
