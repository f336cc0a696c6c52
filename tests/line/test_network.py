"""Track as a network: branches, loops, crossings, clearance points and dead ends."""

import re
from pathlib import Path

import pytest

from railroad import Bench
from wayside.line.inspection import inspect
from wayside.line.interlocking.table import locking_table
from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError

NETWORKS = Path(__file__).with_name("networks")


def network(name, *changes):
    text = (NETWORKS / f"{name}.yaml").read_text()
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def conflicts(plan, plant):
    return {row["route"]: set(row["conflicts"]) for row in locking_table(plan.plants[plant])}


def send(bench, plant, **levers):
    for lever, position in levers.items():
        bench.set(f"lever/{plant}.{lever.removeprefix('n')}", position)
    bench.press(f"button/{plant}.start")
    bench.wait(40)


@pytest.mark.parametrize("path", sorted(NETWORKS.glob("*.yaml")), ids=lambda path: path.stem)
def test_each_kind_of_track_is_sound(path):
    assert inspect(load_line(path)) == []


def test_a_train_on_a_branch_is_placed_by_its_mileposts_and_directions():
    bench = Bench(NETWORKS / "wye.yaml")
    send(bench, "Y", n3="reverse", n5="reverse", n4="left")
    bench.train("1", "east", length="100 ft")
    bench.until("train/1", track="east-leg")
    reading = bench["train/1"]
    assert (reading["direction"], reading["rear_track"], reading["front_ft"], reading["rear_ft"]) == (
        "north",
        "main",
        0,
        5980,
    )
    bench.until("train/1", state="stopped")
    assert (bench["train/1"]["track"], bench["train/1"]["front_ft"], bench.broken_rules) == ("hill", 5230, set())


def test_a_circuit_is_measured_along_its_rails():
    # From the west home signal, 100 ft to the switch and 1,000 ft up the branch, or 1,400 ft along the main.
    assert load_line(NETWORKS / "wye.yaml").track.circuits["Y.R2T"].length == 1400


def test_a_broken_code_line_loses_the_stations_beyond_it_on_any_branch():
    bench = Bench("juniper-junction")
    bench.fault("line-break", "location/JN")
    bench.wait(600)
    lost = {plant: bench[f"lamp/{plant}.lost"]["lit"] for plant in ("AW", "AE", "JN", "TM")}
    assert lost == {"AW": False, "AE": False, "JN": True, "TM": True}


LOOP = """\
format: 1
name: loop
use: coded-track
locations: {w: 0 ft, a: {at: 1 mi, signals: A<track>}, b: {at: 2 mi, signals: B<track>}, e: 3 mi}
tracks:
  out: {direction: east, continues: back}
  back: {direction: west}
"""


def test_polarity_alternates_through_the_join_of_a_loop(line_file):
    assert inspect(load_line(line_file(LOOP))) == []


def test_a_line_that_reversed_its_own_circuits_to_get_round_a_loop_keeps_them_so(line_file):
    stated = "circuits: {backT: {reversed: true}, BbackT: {reversed: true}, AbackT: {reversed: true}}\n"
    assert inspect(load_line(line_file(LOOP + stated))) == []


def test_an_oval_of_an_odd_number_of_circuits_needs_another_cut(line_file):
    odd = network("oval", "  d: {at: 9000 ft, signals: D}\n", "")
    (objection,) = inspect(load_line(line_file(odd)))
    assert objection.endswith("its loop has an odd number of circuits, so add a cut")
    assert inspect(load_line(line_file(f"{odd}cuts: {{K: 9000 ft}}\n"))) == []


def test_two_crossovers_over_each_other_lock_each_other_out():
    assert conflicts(load_line(NETWORKS / "scissors.yaml"), "JN")["R2-1R"] == {"R4-3R"}
    bench = Bench(NETWORKS / "scissors.yaml")
    send(bench, "JN", n1="reverse", n3="reverse", n2="right", n4="right")
    assert sorted(bench.aspects().values()) == ["medium-clear", "stop"]


def test_crossovers_that_lie_apart_or_on_a_bridge_make_no_diamond(line_file):
    bridged = network("scissors", "to: 2, joins", "to: 2, passes_over: JN.3, joins")
    apart = network(
        "scissors", "at: JN - 200 ft, to: 2, joins: JN + 200 ft", "at: JN - 350 ft, to: 2, joins: JN - 250 ft"
    )
    assert [load_line(line_file(each)).track.diamonds for each in (bridged, apart)] == [{}, {}]


THREE_TRACKS = """\
format: 1
name: three
use: coded-track
locations: {w: 0 ft, e: 1 mi}
tracks: {1: {}, 2: {}, 3: {}}
switches:
  A: {track: 1, at: 1000 ft, to: 3, joins: 1600 ft}
  B: {track: 1, at: 2000 ft, to: 2, joins: 2300 ft}
"""


def test_a_crossover_crosses_a_third_track_only_if_it_could_not_lie_elsewhere(line_file):
    assert load_line(line_file(THREE_TRACKS)).track.diamonds == {}
    closed = THREE_TRACKS + "  C: {track: 2, at: 3000 ft, to: 3, joins: 3300 ft}\n"
    (diamond,) = load_line(line_file(closed)).track.diamonds.values()
    assert [(track.name, at_ft) for track, at_ft in diamond.roads] == [("A", 1300), ("2", 1300)]


def test_a_shunt_on_one_road_of_a_diamond_holds_the_other():
    bench = Bench(NETWORKS / "diamond.yaml")
    send(bench, "X", n2="right", n4="right")
    assert (bench.aspect("X.R2"), bench.aspect("X.R4")) == ("clear", "stop")
    bench.fault("shunt", "circuit/X.R4T")
    bench.until("signal/X.R2", 2, aspect="stop")


def test_a_route_that_runs_over_the_circuit_of_a_diamond_locks_out_the_other_road(line_file):
    """It turns off before the diamond, but its train would put the other road's signal to Stop."""
    spur = "  spur: {from: X - 200 ft, to: X + 2000 ft}\n"
    spur += "switches: {X.3: {track: main, at: X - 200 ft, to: spur}}\ndiamonds:"
    text = network("diamond", "diamonds:", spur) + "  X.LA2: {track: spur, at: X + 300 ft, direction: west}\n"
    table = conflicts(load_line(line_file(text)), "X")
    assert ({"R4", "L4"} <= table["R2-3R"], "R2-3R" in table["R4"]) == (True, True)


def test_the_monitor_sees_a_signal_that_stays_clear_over_a_train_on_the_other_road():
    bench = Bench(NETWORKS / "diamond.yaml")
    send(bench, "X", n2="right")
    bench.fault("shunt-loss", "circuit/X.R4T")
    bench.train("1", "south", stops=[{"at": "X + 100 ft", "track": "other", "dwell": "1h"}])
    bench.until("train/1", state="stopped")
    bench.order("1", "authorise")
    bench.wait(120)
    (violation,) = bench.ask("findings")["violations"]
    assert violation["message"] == "signal X.R2 shows Clear with train 1 foul of its route, on track other"


BARE = """\
format: 1
name: bare
use: coded-track
locations: {w: 0 ft, e: 1 mi}
tracks:
  1: {direction: east, crosses: 2}
  2: {direction: west}
"""


def test_trains_collide_on_a_diamond_and_check_says_that_they_could(line_file):
    bench = Bench(line_file(BARE))
    assert "is not interlocked" in inspect(bench.plan)[0]
    bench.train("A", "west-1")
    bench.train("B", "east-2")
    bench.wait(120)
    assert (bench.broken_rules, bench["train/A"]["front_ft"]) == ({"collision"}, 2590)


def test_an_engineman_stops_for_a_train_that_he_sees_across_his_road(line_file):
    bench = Bench(line_file(BARE + "speed: 20 mph\n"))
    bench.train("A", "west-1", stops=[{"at": "3000 ft", "dwell": "10m"}])
    bench.train("B", "east-2", stops=[{"at": "4500 ft", "dwell": "2m"}])
    bench.wait(200)
    bench.until("train/B", state="stopped")
    assert bench["train/B"]["front_ft"] == 2640 + 50 + 50
    bench.until("train/B", state="gone")
    assert bench.broken_rules == set()


FOUL = """\
format: 1
name: foul
use: ctc
supplies: {ac: {}}
rules: {stand_off: 10 ft}
locations: {w: 0 ft, JN: {kind: interlocking, at: 1 mi}, e: 2 mi}
tracks: {1: {direction: east}, branch: {direction: east, to: JN}}
switches: {JN.1: {track: 1, at: JN, to: branch, speed: 30 mph}}
signals: {JN.R2: {at: JN - 400 ft, track: 1}, JN.R4: {at: JN - FEET, track: branch}}
cuts: {JN.1e: {at: JN + 300 ft, track: 1}}
"""


@pytest.mark.parametrize(("feet", "foul"), [(5, True), (85, True), (100, False)])
def test_a_signal_inside_the_clearance_point_is_objected_to_and_its_train_is_hit(line_file, feet, foul):
    bench = Bench(line_file(FOUL.replace("FEET", f"{feet} ft")))
    assert [each.partition(",")[0] for each in inspect(bench.plan)] == foul * [
        "signal/JN.R4 stands inside the clearance point of switch JN.1"
    ]
    bench.set("lever/JN.R4", "stop")
    bench.train("B", "west-branch")
    bench.until("train/B", state="stopped")
    bench.train("A", "west-1")
    bench.wait(600)
    assert bench.broken_rules == ({"collision", "false-proceed"} if foul else set())


@pytest.mark.parametrize(("line", "routes"), [("single-slip", 6), ("double-slip", 8)])
def test_a_slip_leads_from_one_road_to_the_other(line, routes):
    bench = Bench(NETWORKS / f"{line}.yaml")
    assert len(bench.plan.plants["X"].routes) == routes
    send(bench, "X", n1="reverse", n2="right", n4="right")
    assert (bench.aspect("X.R2"), bench.aspect("X.R4")) == ("slow-clear", "stop")
    bench.train("1", "west")
    bench.until("train/1", state="gone")
    assert (bench["train/1"]["left_by"], bench.broken_rules) == ("other", set())


DEAD_END = """\
format: 1
name: dead-end
use: PRACTICE
supplies: {ac: {}}
with: {ac: ac}
speed: 40 mph
locations: {w: 0 ft, a: {at: 1 mi, signals: A}, b: {at: 2 mi, signals: B}, e: 3 mi}
tracks: {1: {direction: east, bumper: east}}
"""


@pytest.mark.parametrize(("practice", "distant"), [("coded-track", "advance-approach"), ("ple-coded-track", "clear")])
def test_an_automatic_signal_into_a_dead_end_shows_a_caution(line_file, practice, distant):
    bench = Bench(line_file(DEAD_END.replace("PRACTICE", practice)))
    assert (bench.aspects(), inspect(bench.plan), bench.broken_rules) == ({"A": distant, "B": "approach"}, [], set())


def test_the_last_signal_of_single_track_shows_a_caution_into_a_dead_end(line_file):
    sidings = "{A: {from: mp 0, to: mp 1}, B: {from: mp 5, to: mp 6}}"
    text = f"format: 1\nname: apb\nuse: apb\nsingle_track: {{signalling: apb, sidings: {sidings}}}\n"
    assert Bench(line_file(text)).aspect("50") == "clear"
    bench = Bench(line_file(text + "tracks: {main: {bumper: east}}\n"))
    assert (bench.aspect("50"), bench.broken_rules) == ("approach", set())


def test_the_monitor_sees_a_clear_into_a_dead_end(line_file):
    bench = Bench(line_file(DEAD_END.replace("PRACTICE", "coded-track") + "practice: {bumper: coded-exit}\n"))
    bench.wait(20)
    assert bench.ask("findings")["violations"][0]["message"] == "signal B shows Clear into a dead end"


def test_check_measures_braking_room_to_a_bumper(line_file):
    text = DEAD_END.replace("PRACTICE", "ctc").replace("e: 3 mi", "e: b + 900 ft")
    (objection,) = inspect(load_line(line_file(text)))
    assert objection.startswith("signal/B is too close to the bumper of track 1: a freight train at 40 mph needs 2,607")


@pytest.mark.parametrize(
    ("line", "old", "new", "message"),
    [
        ("wye", "{Y: 0 ft}", "{YY: 0 ft}", "unknown location 'YY'"),
        ("wye", "branch: hill, at: mp 1", "branch: hil, at: mp 1", "unknown branch 'hil'"),
        ("wye", "at: Y + 1000 ft", "at: end", "end is on the main line, not branch hill; give it a place"),
        ("wye", "facing: west", "facing: south", "unknown direction 'south'"),
        ("wye", "bumper: north", "bumper: south", "the south end of track hill joins other track"),
        ("wye", "Y + 900 ft, to: east-leg", "Y + 800 ft, to: east-leg", "does not reach switch Y.5.*`end: from`"),
        ("diamond", "at: X, crosses", "at: X + 3 mi, crosses", "must lie between the ends of track main"),
        ("diamond", "crosses: other}", "crosses: main}", "can cross itself only at another place"),
        ("diamond", "crosses: other}", "crosses: other, speed: 9 mph}", "only a diamond with a `slip` has `speed`"),
        # These are found in a bundled practice, and put down to the part of the file that called on it.
        ("wye", "supplies: {ac: {}}", "title: none", r"there is no supply called ac; add `supplies: \{ac: \{\}\}`"),
        ("oval", "use: coded-track", "use: ple-coded-track", r"unknown word 'ac'; give it a value here"),
        ("oval", "entries:", "cuts: {K: {at: 90 ft, typicals: coded-signal}}\nentries:", "unknown word 'sends'"),
    ],
)
def test_a_mistake_is_told_in_the_users_own_file(line_file, line, old, new, message):
    path = line_file(network(line, old, new))
    with pytest.raises(BadInputError, match=message) as refusal:
        load_line(path)
    assert all(re.match(rf"{re.escape(str(path))}:\d+: ", each) for each in str(refusal.value).splitlines())


def test_a_one_way_spur_may_have_an_entry(line_file):
    spur = "  mill: {direction: east, from: 1.2 mi, to: 1.5 mi, entry: mill}\n"
    spur += "switches: {M: {track: out, at: 1.5 mi, to: mill}}\n"
    assert inspect(load_line(line_file(LOOP + spur))) == []


def test_a_crossing_with_no_office_lets_each_road_go_as_its_trains_come(line_file):
    plant = "locations: {w: 0 ft, X: {kind: interlocking, at: 1 mi}, e: 2 mi}\nsupplies: {ac: {}}"
    text = BARE.replace("coded-track", "ctc").replace("locations: {w: 0 ft, e: 1 mi}", plant)
    text += "signals: {X.R2: {at: X - 300 ft, track: 1}, X.L4: {at: X + 300 ft, track: 2}}\n"
    text += "cuts: {X.e: {at: X + 300 ft, track: 1}, X.w: {at: X - 300 ft, track: 2}}\nspeed: 40 mph\n"
    bench = Bench(line_file(text))
    assert set(bench.aspects().values()) == {"stop"}
    for train, entry in (("A", "west-1"), ("B", "east-2"), ("C", "west-1"), ("D", "east-2")):
        bench.train(train, entry)
    for train in "ABCD":
        bench.until(f"train/{train}", state="gone")
    assert (bench.broken_rules, bench.ask("findings")["overruns"]) == (set(), [])


DOUBLE_JUNCTION = """\
format: 1
name: double
use: coded-track
branches: {b: {mileposts: {J: 0 ft}}}
locations: {w: 0 ft, J: 1 mi, e: 2 mi, top: {branch: b, at: 1 mi}}
tracks: {1: {}, 2: {}, b1: {branch: b}, b2: {branch: b}}
switches:
  A: {track: 1, at: J, to: b1}
  B: {track: 2, at: J, to: b2}
"""


def test_check_asks_which_road_of_a_double_junction_crosses(line_file):
    (objection,) = inspect(load_line(line_file(DOUBLE_JUNCTION)))
    assert "either b1 crosses 2 or b2 crosses 1" in objection
    assert inspect(load_line(line_file(DOUBLE_JUNCTION.replace("to: b1", "to: b1, passes_over: 2")))) == []
