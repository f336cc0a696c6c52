"""The tubes of the half-wave feeds in the Weehawken tunnel."""

import pytest

from railroad import Bench
from wayside.line.load import load_line
from wayside.trial.campaign import Campaign

TUBED = """\
format: 1
name: tubed
use: coded-track
locations: {west: 0 ft, a: {at: +1 mi, signals: A}, east: +3000 ft}
tracks: {1: {direction: east}}
circuits: {AT: {half_wave: true}}
"""


@pytest.fixture
def bench():
    return Bench("nyc-weehawken")


def test_why_follows_a_red_signal_to_the_tube(bench):
    bench.fault("tube-out", "tube/E2T")
    bench.wait(5)
    assert bench.why("signal/E2")[-1] == "tube/E2T feeds nothing: its heater is burnt out"


def test_a_train_draws_more_through_the_contacts_and_they_still_break_none(bench):
    empty = bench["tube/E1T"]["carries_amps"]
    bench.train("14", "west-2")
    bench.until("circuit/E1T", occupied=True)
    rails = bench.plan.track.circuits["E1T"].rails
    assert rails.contacts < empty < bench["tube/E1T"]["carries_amps"] < rails.volts / rails.feed
    assert bench["tube/E1T"]["breaks_amps"] == 0


def test_contacts_burn_only_while_they_code_and_a_restart_does_not_mend_them(bench):
    bench.fault("tube-short", "tube/E2T", burns_in="100s")
    bench.wait(40)
    bench.fault("power-loss", "supply/ac")
    bench.wait(600)
    assert bench["tube/E2T"]["contacts"] == "sound"
    bench.fault("kill", "location/field")
    bench.repair("kill", "location/field")
    bench.repair("power-loss", "supply/ac")
    assert bench.until("tube/E2T", contacts="burnt") == pytest.approx(60, abs=2)


def test_a_feed_that_its_contacts_can_break_outlives_a_shorted_tube(line_file):
    bench = Bench(line_file(TUBED))
    assert list(bench.ask("get", patterns=["tube/*"])) == ["tube/AT", "tube/AT.inverse"]
    bench.fault("tube-short", "tube/AT")
    bench.wait(600)
    assert (bench["tube/AT"]["contacts"], bench.aspect("A")) == ("sound", "clear")


def test_a_campaign_reveals_both_faults_and_times_a_dead_tube():
    campaign = Campaign(load_line("nyc-weehawken"), most_moments=1)
    rows = campaign.attempt_all([{"kind": kind, "target": "tube/E2T"} for kind in ("tube-out", "tube-short")])
    assert [(row["verdict"], row["timed_trials"] > 0) for row in rows] == [("revealed", True), ("revealed", False)]
