import re

import pytest

import wayside.api
from railroad import ROOT
from wayside.api import Railroad, WaysideError


def test_the_public_names_are_these_and_are_documented():
    names = {name for name in dir(Railroad) if not name.startswith("_")}
    looking, working = {"now", "get", "addresses", "why", "violations"}, {"set", "press", "add_train", "fault"}
    assert names == looking | working | {"repair", "wait", "until", "close", "order", "set_out"}
    assert wayside.api.__all__ == ["Railroad", "WaysideError"]
    assert all(f"`{name}" in (ROOT / "docs/python.md").read_text() for name in names)


def test_the_documented_example_passes():
    scope = {}
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)[1], scope)
    scope["test_a_broken_rail_stops_trains"]()


def test_until_gives_up_on_time_and_says_why():
    line = Railroad("nyc-amsterdam")
    began = line.now
    with pytest.raises(TimeoutError, match="signal/B3-2"):
        line.until("signal/B3-2", aspect="approach", within=2)
    assert line.now == began + 2
    assert "signal/B3-2" in line.addresses("signal/*")


def test_bad_input_is_refused():
    line = Railroad("nyc-amsterdam")
    for mistake in (
        lambda: Railroad("nowhere"),
        lambda: line.get("signal/*"),
        lambda: line.press("button/none"),
        lambda: line.wait(-1),
        lambda: line.until("signal/B3-2", aspekt="clear"),
    ):
        with pytest.raises(WaysideError):
            mistake()


def test_a_train_takes_orders():
    line = Railroad("nyc-amsterdam")
    line.add_train("51", "west-2", cars=6)
    line.until("train/51", passed="B4-2")
    line.set_out("51", 2)
    line.order("51", "reverse")
    line.until("train/51", backing=True)
    assert (line.get("train/51")["cars"], line.get("train/51-cars")["cars"]) == (4, 2)
    with pytest.raises(WaysideError, match="did you mean reverse"):
        line.order("51", "revers")
