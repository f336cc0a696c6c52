"""`check` objects to a line exactly when an obedient train on it cannot obey a signal."""

import pytest

from railroad import Bench
from wayside.line.inspection import inspect
from wayside.line.load import load_line

# A freight needs 5,867 ft to stop from 60 mph. It sees each signal 300 ft before it.
HEAD = """
format: 1
name: braking
use: [coded-track, interlocking]
speed: 60 mph
rules: {sighting: 300 ft}
train_types: {freight: {speed: 60 mph, length: 500 ft}}
"""

#  w -- Z ---- A ---- B == C ------- e      A warns of C, but there is a speed limit from just before B.
LIMIT = """
locations: {w: 0 ft, Z: 3000 ft, A: +7000 ft, B: +%d ft, C: +800 ft, e: +9000 ft}
tracks: {1: {direction: east}}
speed_limits: [{from: B - 100 ft, to: e, speed: 45 mph}]
signals: {Z: {at: Z, track: 1}, A: {at: A, track: 1}, B: {at: B, track: 1}, C: {at: C, track: 1}}
"""

#  w ---------- M ----+--- B ---- C --- e      M gives advance warning of C. J, on the branch, may not.
#  w ---------- J ---/
JUNCTION = """
locations: {w: 0 ft, J: 9000 ft, B: +6000 ft, C: +3000 ft, e: +9000 ft}
tracks: {1: {direction: east}, branch: {direction: east, to: J + 200 ft, entry: branch}}
switches: {1: {track: 1, at: J + 200 ft, to: branch, speed: 60 mph, worked: spring}}
signals: {M: {at: J, track: 1}, J: {at: J, track: branch, type: branch}, B: {at: B, track: 1}, C: {at: C, track: 1}}
signal_types:
  branch:
    typicals: always-lit
    aspects:
      stop-and-proceed: red/red
      approach: {heads: yellow/red, when: MHR * ~MBDR * ~MDR}
      %s: {heads: yellow/yellow, when: MBDR + MDR}
"""

#  w ------- A ---- B ---- C ------- e      A gives advance warning of a stop at C, but not of medium speed.
MEDIUM = """
locations: {w: 0 ft, A: 9000 ft, B: +6000 ft, C: +%d ft, e: +9000 ft}
tracks: {1: {direction: east}}
signals: {A: {at: A, track: 1}, B: {at: B, track: 1, type: distant}, C: {at: C, track: 1, type: diverging}}
signal_types:
  distant:
    like: four-aspect
    aspects:
      stop-and-proceed: {heads: red/red, sends: 75}
      approach: {heads: yellow/red, code: 75, sends: 120}
      approach-medium: {heads: yellow/green, code: 120, sends: 180}
  diverging:
    typicals: [coded-signal, decode-180, always-lit]
    aspects:
      stop-and-proceed: {heads: red/red, sends: 75}
      medium-clear: {heads: red/green, code: 180, sends: 120}
"""


def speed_past_c_mph(plan, enter, at_stop):
    """Where C is at Stop and Proceed, a train that obeys it starts from rest just short of it."""
    bench = Bench(plan)
    if at_stop:
        bench.fault("shunt", "circuit/CT")
    bench.wait(60)
    bench.train("F", enter, type="freight")
    while bench["train/F"]["passed"] != "C":
        assert bench.now < 1800
        bench.wait(0.5)
    return bench["train/F"]["speed_mph"]


@pytest.mark.parametrize(
    ("line", "enter", "at_stop", "sound"),
    [
        pytest.param(LIMIT % 6000, "west-1", True, True, id="room for the limit and the stop"),
        pytest.param(LIMIT % 2600, "west-1", True, False, id="faster before the limit"),
        pytest.param(JUNCTION % "advance-approach", "branch", True, True, id="warned on the branch"),
        pytest.param(JUNCTION % "clear", "branch", True, False, id="not warned on the branch"),
        pytest.param(MEDIUM % 4500, "west-1", False, True, id="room to come down to medium"),
        pytest.param(MEDIUM % 2000, "west-1", False, False, id="not warned of medium"),
    ],
)
def test_check_agrees_with_what_a_train_does(line_file, line, enter, at_stop, sound):
    plan = load_line(line_file(HEAD + line))
    assert (speed_past_c_mph(plan, enter, at_stop) <= (10 if at_stop else 31)) == sound
    assert [each.partition(":")[0] for each in inspect(plan) if each.startswith("signal/")] == (
        [] if sound else ["signal/B is too close to C"]
    )
