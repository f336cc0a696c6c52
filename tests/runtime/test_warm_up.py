from types import SimpleNamespace

from railroad import ROOT
from wayside.line.load import load_line
from wayside.request.looking import GetStatus
from wayside.runtime.live import clock as clocks
from wayside.runtime.live.warm_up import WarmUp, is_worth_hurrying
from wayside.runtime.runtime import Settings
from wayside.runtime.start import start_live


def test_a_line_is_hurried_from_assembly_to_rest_and_opens_at_its_own_speed(monkeypatch):
    wall = SimpleNamespace(seconds=100.0, time=lambda: wall.seconds)
    monkeypatch.setattr(clocks, "time", wall)
    clock = clocks.Clock(wall.seconds, 0.5)
    line = SimpleNamespace(assembled=False, resting=False, at_rest=lambda: line.resting)
    warm_up = WarmUp(line, clock, 0.5, clock.change_speed)

    def after(seconds):
        wall.seconds += seconds
        return warm_up.is_over(), clock.now()

    assert after(1) == (False, 500)
    line.assembled = True
    assert [after(1), after(0.5), after(1)] == [(False, 1000), (False, 1250), (False, 3250)]
    line.resting = True
    assert [after(1), after(0.25), after(0.25), after(1)] == [(False, 5250), (False, 5750), (True, 6250), (True, 6750)]


def test_a_fast_or_large_line_is_not_hurried():
    assert [is_worth_hurrying(*each) for each in ((1, 56), (5, 56), (1, 250))] == [True, False, False]


def test_a_hurried_line_comes_up_at_the_speed_that_was_asked():
    with start_live("process", load_line(ROOT / "tests/fixtures/lines/junction.yaml"), Settings(speed=1)) as line:
        status = line.ask(GetStatus())
        assert (status["speed"], status["settled"], status["violations"]) == (1, True, [])
