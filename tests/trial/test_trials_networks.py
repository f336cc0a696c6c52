"""The traffic of campaigns and soaks, on track that is no corridor."""

import pytest

from railroad import ROOT
from wayside.line.load import load_line
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings
from wayside.trial.campaign import Campaign
from wayside.trial.exercises import find_exercises
from wayside.trial.levers import work_the_towers
from wayside.trial.run import Run, hand_over
from wayside.trial.soak import Soak
from wayside.trial.towers import able_to_pass
from wayside.trial.traffic import order_like, schedules_from
from wayside.trial.whereabouts import Bearings

NETWORKS = ROOT / "tests/line/networks"

WORK = """
timetable:
  - id: "1"
    enter: west
    at: "6:00"
    cars: 5
    stops:
      - {at: T + 1500 ft, track: p3, set_out: all, cars_called: coal}
      - {at: stops, track: p3, depart: "23:00", becomes: "2"}
  - {id: "3", enter: west, at: "9:00", cars: 0, stops: [{pick_up: coal, then: change-ends}]}
"""


def text_of(name, tower=False):
    text = (NETWORKS / f"{name}.yaml").read_text()
    return text.replace(", office: desk", "").replace("kind: ctc-office, ", "") if tower else text


def start(plan, *steps):
    run = Run(EmbeddedLine(plan, Settings()))
    run.play([*hand_over(plan), *steps])
    return run


@pytest.mark.parametrize("number", [0, 1])
def test_a_train_like_the_timetables_turns_back_at_any_hour_and_leaves_no_cars(line_file, number):
    plan = load_line(line_file(text_of("ladder") + WORK))
    run = start(plan, {"train": order_like(plan, plan.description.timetable[number], "X")})
    assert run.see_through() == []
    ((name, train),) = run.trains().items()
    assert (name, train["passed"], train["cars"]) == ("X", "T.LB2", (5, 0)[number])
    assert train["left_s"] < 1800


@pytest.mark.parametrize(("name", "entry"), [("oval", "start"), ("ladder", "west"), ("ladder", "p2")])
def test_a_made_up_freight_fits_and_gets_off_the_line(name, entry):
    plan = load_line(NETWORKS / f"{name}.yaml")
    run = start(plan, {"train": order_like(plan, schedules_from(plan, entry)[0], "X", "freight")})
    run.until(1_800_000)
    assert run.trains()["X"]["state"] == "gone"


@pytest.mark.parametrize(("name", "tower"), [("balloon", False), ("wye", True), ("ladder", True)])
def test_every_route_has_traffic_that_gets_through(line_file, name, tower):
    """With no entry at the end of the wye's branch, a train must turn back to work the routes out of it."""
    plan = load_line(line_file(text_of(name, tower).replace(", entry: top", "")))
    exercises = find_exercises(plan)
    assert [each.trouble for each in exercises if each.trouble] == []
    (plant,) = plan.plants.values()
    for route in (each for each in plant.routes if not each.against_traffic):
        assert any((f"relay/{plant.name}.{route.name}.PSR", True) in each.states for each in exercises), route.name


def test_a_route_that_no_traffic_works_is_untested():
    campaign = Campaign(load_line(NETWORKS / "balloon.yaml"), timed=False)
    relays = ("R2-1N.LPR", "R2-1R.LPR")
    rows = campaign.attempt_all([{"kind": "relay-open", "target": f"relay/LP.{each}"} for each in relays])
    assert [row["verdict"] for row in rows] == ["revealed", "untested"]


def test_a_soak_turns_trains_on_the_wye_where_the_timetable_does(line_file):
    stops = "[{behind: Y.L6, then: reverse}, {behind: Y.L4, then: reverse}]"
    booked = f'timetable: [{{id: "1", enter: west, at: "6:00", destination: west, stops: {stops}}}]\n'
    soak = Soak(load_line(line_file(text_of("wye") + booked)))
    run = soak._start(1, soak._events(1))
    assert soak._finish(1, run).failure == ""
    # One of the spell's random levers leads the third train past the branch.
    assert [[stop["missed"] for stop in each["stops"]] for each in run.trains().values()].count([False, False]) == 2


def test_distance_from_a_diamond_is_measured_along_each_road():
    plan = load_line(NETWORKS / "diamond.yaml")
    run = start(plan, {"train": {"id": "X", "enter": "south"}})
    bearings, seen = Bearings(plan, frozenset(["X.R4T"])), []
    while run.trains()["X"]["state"] != "gone":
        seen += [(each.away_ft, each.beyond) for each in bearings.of(run, run.trains()) if each.away_ft < 6000]
        run.until(run.now_ms + 5000)
    on = seen.index((0, False))
    assert seen[0][0] > 4000
    assert seen[:on] == sorted(seen[:on], reverse=True)
    assert [beyond for away_ft, beyond in seen[on:]] == [away_ft > 0 for away_ft, _ in seen[on:]]
    assert seen[-1][1]


def test_only_a_lever_that_was_moved_excuses_a_train_at_a_bumper(line_file):
    plan, train = load_line(line_file(text_of("ladder", tower=True))), {"train": {"id": "X", "enter": "west"}}
    assert start(plan, train).see_through() == ["X"]
    assert start(plan, {"set": {"lever/T.R2": "slow"}}, train).see_through() == []


def test_a_towerman_puts_back_a_lever_that_is_in_a_trains_way(line_file):
    """With one crossover there is no diamond, so the straight route stands lined without waiting for a train."""
    rows = text_of("scissors", tower=True).splitlines()
    plan = load_line(line_file("\n".join(row for row in rows if "JN.1:" not in row)))
    steps = [{"set": {"lever/JN.R4": "medium"}}, {"train": {"id": "X", "enter": "west-2"}}]
    assert start(plan, *steps).see_through() == ["X"]
    assert start(plan, *steps).see_through(work_the_towers) == []


@pytest.mark.parametrize(("tower", "kept"), [(False, ["west", "east", "south"]), (True, ["west", "south"])])
def test_trains_are_not_sent_head_on_where_no_dispatcher_parts_them(line_file, tower, kept):
    orders = [{"id": each, "enter": each} for each in ("west", "east", "south")]
    assert [each["id"] for each in able_to_pass(load_line(line_file(text_of("diamond", tower))), orders)] == kept
