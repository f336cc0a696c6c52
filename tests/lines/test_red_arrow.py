"""The Red Arrow's plant at its peak, under a meddler's hand, and with faults that come and go beside its cars."""

import random
from itertools import combinations, groupby

import pytest

from railroad import ROOT, Bench
from sweeps import sample
from wayside.catalog.faults import read_fault
from wayside.line.load import load_line
from wayside.trial.faults import single_faults

DIVISION = {"M": "inside", "S": "inside", "A": "outside", "W": "outside"}
COLOUR = {"inside": "green", "outside": "yellow"}
PLANT = "location/69th-street"
RELAY = "relay/69th-street."

# For each signal, by the lie of its first switch: the power switches of its route, and the track that it leads into.
ROUTES = {
    "A6": {None: ("", "A6T")},
    "B6": {None: ("", "A6T")},
    "16": {None: ("", "16T")},
    "18": {"normal": ("17", "18T 19T"), "reverse": ("17", "18T 21T")},
    "20": {"normal": ("19", "20T A14T"), "reverse": ("19", "20T 22T A12T")},
    "22": {"normal": ("21", "22T A12T"), "reverse": ("21", "22T 20T A14T")},
    "14": {"normal": ("9", "14T"), "reverse": ("9 11", "14T 11T")},
    "12": {"normal": ("11", "12T 11T"), "reverse": ("11", "12T 9T")},
    "17N": {None: ("17", "18T 16T")},
    "17R": {None: ("17", "18T 16T")},
    "19N": {None: ("19", "20T 19T")},
    "19R": {None: ("19", "20T 19T")},
    "21N": {None: ("21", "22T 21T")},
    "21R": {None: ("21", "22T 21T")},
    "9N": {None: ("9", "9T 14T A14T")},
    "9R": {None: ("9", "14T A14T")},
    "11N": {None: ("11", "11T 12T A12T")},
    "11R": {None: ("11", "12T A12T")},
}
FAULT_SECONDS = [0.3, 8, 200]
TRAPS = {"14": "dead-insideT", "12": "dead-outsideT"}

LINK_FAULTS = [
    *(("partition", at, {"direction": way}) for at in (PLANT, "location/field") for way in ("in", "out", "both")),
    *((kind, at, {}) for kind in ("pause", "kill") for at in (PLANT, "location/field", "location/bus")),
    *(("delay", PLANT, {"by": by, "direction": way}) for by in ("2400ms", "5s") for way in ("in", "out", "both")),
    ("partition", "location/bus", {}),
    ("loss", "location/bus", {"rate": "80%"}),
]


@pytest.fixture(scope="module")
def plan():
    return load_line("red-arrow")


def cars(bench):
    return {address.removeprefix("train/"): each for address, each in bench.ask("get", patterns=["train/*"]).items()}


def peak_hour(plan, seed, attended):
    bench = Bench(plan, seed, timetable=True, journal=False)
    bench.set("lever/16.mode", "manual" if attended else "automatic")
    while bench.now < 4200:
        at_platform = [name for name, car in cars(bench).items() if car["passed"] in ("A6", "B6")] if attended else []
        if at_platform:
            bench.set("lever/16", COLOUR[DIVISION[at_platform[0][0]]])
        bench.wait(10 if attended else 600)
    return bench


@pytest.mark.parametrize("attended", [False, True])
@pytest.mark.parametrize("seed", range(2))
def test_thirty_five_cars_an_hour_each_reach_their_own_division(plan, seed, attended):
    bench = peak_hour(plan, seed, attended)
    gone = {name: car["left_by"] for name, car in cars(bench).items() if car["state"] == "gone"}
    assert len(gone) >= 36
    assert gone == {name: DIVISION[name[0]] for name in gone}
    assert bench.ask("findings") == {"violations": [], "overruns": [], "deadlocks": []}


@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in (1, 2))])
def test_no_lever_or_button_makes_it_unsafe(plan, seed):
    chance, bench = random.Random(seed), Bench(plan, seed, timetable=True, journal=False)
    while bench.now < 3000:
        if chance.random() < 0.3:
            bench.press(f"button/{chance.choice(plan.buttons)}")
        else:
            lever = chance.choice(list(plan.levers))
            bench.set(f"lever/{lever}", chance.choice(plan.levers[lever]))
            bench.wait(chance.uniform(0, 12))
            bench.set(f"lever/{lever}", plan.levers[lever][0])
        for name, car in cars(bench).items():
            if car["state"] == "stopped" and "overrun" in bench.why(f"train/{name}")[0]:
                bench.order(name, "authorise")
        bench.wait(chance.uniform(0, 8))
    assert bench.ask("findings")["violations"] == []
    assert sum(car["state"] == "gone" for car in cars(bench).values()) > 5


def test_no_python_knows_the_plant():
    sources = [path for root in ("shared", "services") for path in (ROOT / root).rglob("*.py")]
    assert not [path for path in sources if any(word in path.read_text() for word in ("red-arrow", "16GSR", "69th"))]


def test_a_leak_into_one_branch_outlasts_a_fault_in_the_other(plan):
    """19T and 21T both begin where 18T is fed."""
    bench = Bench(plan)
    sound = bench.ask("meter", address="circuit/18T")["relay_amps"]
    bench.fault("joint-breakdown", "circuit/19T")
    leaking = bench.ask("meter", address="circuit/18T")["relay_amps"]
    bench.fault("wet-ballast", "circuit/21T")
    assert bench.ask("meter", address="circuit/18T")["relay_amps"] == leaking < sound


def breaches(bench):
    """What the plant must never do, beyond the monitor's rules: time is judged in full, with or without a car."""
    told = bench.ask("changes", since=0, patterns=["signal/*", "switch/*", "circuit/*", f"{RELAY}1[24]TSR"])
    assert not told["missed"]
    state, clear, taken, found = {}, {}, {}, []

    def lie(switch):
        return state.get(f"switch/{switch}", {}).get("position", "normal")

    def route(signal):
        first = next(iter(ROUTES[signal].values()))[0].partition(" ")[0]
        switches, track = ROUTES[signal].get(lie(first)) or next(iter(ROUTES[signal].values()))
        return set(switches.split()), set(track.split())

    def occupied(circuit):
        return state.get(f"circuit/{circuit}", {}).get("occupied")

    for now, changes in groupby(sorted(told["changes"], key=lambda each: each[0]), lambda each: each[0]):
        was = dict(state)
        state |= {address: reading for _, address, reading in changes}
        moving = {w for w in ("17", "19", "21", "9", "11") if lie(w) == "moving"}
        thrown = {w for w in moving if was.get(f"switch/{w}", {}).get("position") != "moving"}
        showing = {name for name in ROUTES if state.get(f"signal/{name}", {}).get("aspect", "stop") != "stop"}
        taken |= {name: (now, *clear.pop(name)) for name in clear.keys() - showing}
        risen = showing - clear.keys()
        clear |= {name: route(name) for name in risen}
        found += [f"{now}: {name} is clear over moving points" for name in clear if clear[name][0] & moving]
        found += [
            f"{now}: {name} is clear over points that lie the other way"
            for name in clear
            if name[-1] in "NR" and lie(name[:-1])[0] != name[-1].lower()
        ]
        found += [f"{now}: {a} is clear against {b}" for a, b in combinations(clear, 2) if clear[a][1] & clear[b][1]]
        for name, (since, switches, track) in taken.items():
            if name[-1] not in "NR" and now - since < (5000 if name == "18" and "17" in thrown else 8000):
                found += [f"{now}: {w} moved {now - since} ms after {name} fell" for w in thrown & switches]
                rivals = [other for other in risen - {name} if clear[other][1] & track]
                found += [f"{now}: {other} cleared {now - since} ms after {name} fell" for other in rivals]
        for name, dead in TRAPS.items():
            stick = f"{RELAY}{name}TSR"
            restored = state.get(stick, {}).get("up") and not was.get(stick, {}).get("up")
            rivals = [other for other in risen if f"{name}T" in clear[other][1]]
            if occupied(dead) and (restored or rivals or thrown & {"9", "11"}):
                found.append(f"{now}: the car on {dead} was forgotten")
    return found + [each["message"] for each in bench.ask("findings")["violations"]]


def stand_on_the_dead_rails(bench, signal):
    bench.train("car", "A", destination={"14": "media", "12": "ardmore"}[signal])
    bench.until(f"circuit/{TRAPS[signal]}", occupied=True)
    bench.until(f"circuit/{signal}T", occupied=False)
    bench.wait(5)
    bench.order("car", "hold")
    bench.until("train/car", state="stopped")


def see_through(bench, minutes=90):
    """Do as an operator would until every car has gone."""
    for minute in range(minutes):
        left = {name: car for name, car in cars(bench).items() if car["state"] != "gone"}
        if not left:
            return
        for name in (name for name, car in left.items() if car["overran"]):
            bench.order(name, "authorise")
        if minute % 10 == 9 and not any(bench[f"circuit/{dead}"]["occupied"] for dead in TRAPS.values()):
            for button in ("highway.release", "18.close-up-tower", "B6.call"):
                bench.press(f"button/{button}")
        bench.wait(60)
    pytest.fail("\n".join(bench.why(f"train/{next(iter(left))}")))


def right_side_faults(plan):
    """Not `switch-open`, since points that open in front of a car derail it whatever the signals do."""
    return [
        (each["kind"], each["target"], {"head": each["head"]} if "head" in each else {})
        for each in single_faults(plan)
        if each["kind"] != "switch-open"
        and not each["target"].startswith("location/")
        and not read_fault(each).is_wrong_side(plan)
    ]


def meddle(plan, faults, seed):
    """Cars of all lengths, with levers, buttons and one fault at a time. Returns the line once they have gone."""
    chance, bench = random.Random(seed), Bench(plan, seed)
    for number in range(5):
        destination = chance.choice(["media", "ardmore"])
        bench.train(f"T{number}", chance.choice("AB"), destination=destination, cars=chance.choice([1, 1, 1, 2, 4]))
    buttons = [name for name in plan.buttons if name != "highway.release"]

    def work():
        lever = chance.choice(list(plan.levers))
        for _ in range(chance.randrange(4)):
            if chance.random() < 0.5:
                bench.press(f"button/{chance.choice(buttons)}")
            else:
                bench.set(f"lever/{lever}", chance.choice(plan.levers[lever]))
            bench.wait(chance.choice([0.1, 0.7, 3, 9]) * chance.uniform(0.5, 1.5))
        bench.set(f"lever/{lever}", plan.levers[lever][0])

    while bench.now < 700:
        work()
        bench.wait(chance.uniform(0, 30))
        kind, target, parameters = chance.choice(LINK_FAULTS if chance.random() < 0.3 else faults)
        bench.fault(kind, target, **parameters)
        if not (kind in ("kill", "pause") and target == "location/field") and chance.random() < 0.5:
            work()
        bench.wait(chance.choice([0.15, 0.5, 2, 3.9, 5, 8, 20]) * chance.uniform(0.9, 1.1))
        bench.repair(kind, target)
        bench.wait(chance.uniform(0, 10))
        if not any(bench[f"circuit/{dead}"]["occupied"] for dead in TRAPS.values()) and chance.random() < 0.3:
            bench.press("button/highway.release")
    see_through(bench)
    return bench


@pytest.mark.parametrize("seed", [*range(3), *(pytest.param(n, marks=pytest.mark.slow) for n in range(3, 12))])
def test_no_passing_fault_makes_it_unsafe_or_strands_a_car(plan, seed):
    assert breaches(meddle(plan, right_side_faults(plan), seed)) == []


@pytest.mark.slow
@pytest.mark.parametrize("position", ["normal", "reverse"])
@pytest.mark.parametrize("lever", ["17", "19", "21", "9", "11"])
@pytest.mark.parametrize("destination", ["media", "ardmore"])
def test_a_local_lever_is_safe_wherever_the_car_is_and_gets_its_dwarf(plan, destination, lever, position):
    for delay in sample(range(0, 220, 11), every=2, turn=int(position == "reverse")):
        bench = Bench(plan)
        bench.train("car", "A", destination=destination)
        bench.wait(delay)
        bench.set(f"lever/{lever}", position)
        bench.until(f"signal/{lever}{position[0].upper()}", within=60, aspect="restricting")
        bench.wait(240)
        bench.set(f"lever/{lever}", "centre")
        see_through(bench, minutes=9)
        assert breaches(bench) == [], delay


def test_a_dwarf_waits_for_the_car_in_its_loop_to_stop(plan):
    bench = Bench(plan)
    bench.train("car", "A", destination="media")
    bench.until("train/car", passed="18")
    bench.set("lever/19", "normal")
    bench.until("signal/19N", within=60, aspect="restricting")
    assert (bench["train/car"]["state"], bench["train/car"]["front_ft"]) == ("stopped", 1840)


def lit_while_a_car_is_on_the_crossing(bench):
    state, seen = {}, set()
    changes = bench.ask("changes", since=0, patterns=["lamp/highway", "circuit/dead-*"])["changes"]
    for _, address, reading in changes:
        state[address] = reading.get("lit") or reading.get("occupied")
        if any(state.get(f"circuit/{dead}") for dead in TRAPS.values()):
            seen.add(bool(state.get("lamp/highway")))
    return seen == {True}


@pytest.mark.parametrize("length", [20, 50, 150, 200, 250, 600, 1000])
@pytest.mark.parametrize("crossing", [False, True])
@pytest.mark.parametrize(("signal", "destination", "other"), [("14", "media", "ardmore"), ("12", "ardmore", "media")])
def test_the_highway_signals_show_until_each_train_is_across(plan, signal, destination, other, crossing, length):
    bench = Bench(plan)
    for name in ("first", "second"):
        bench.train(name, "A", destination=destination, length=f"{length} ft")
    bench.until("train/first", state="stopped", front_ft=2210)
    if crossing:
        bench.wait(2)
        bench.press(f"button/{signal}.{other}")
    see_through(bench, minutes=20)
    assert (bench["train/first"]["left_by"] != bench["train/second"]["left_by"]) == crossing
    assert lit_while_a_car_is_on_the_crossing(bench)
    assert not bench["lamp/highway"]["lit"]
    assert breaches(bench) == []


def test_a_car_talked_past_the_signal_is_not_forgotten_when_the_one_ahead_runs_out(plan):
    bench = Bench(plan)
    stand_on_the_dead_rails(bench, "14")
    bench.train("follower", "A", destination="media")
    bench.until("train/follower", state="stopped", front_ft=2210)
    bench.wait(30)
    bench.order("follower", "authorise")
    bench.until("circuit/A14T", occupied=False)
    bench.until("circuit/14T", occupied=False)
    bench.order("follower", "hold")
    bench.order("car", "release")
    bench.wait(600)
    assert bench["train/car"]["state"] == "gone"
    assert bench["circuit/dead-insideT"]["occupied"]
    assert lit_while_a_car_is_on_the_crossing(bench)


def faults_near_the_crossing(plan, signal):
    near = {"14": ("14", "A14", "9", "M", "media", "HX"), "12": ("12", "A12", "11", "AT", "ardmore", "HX")}[signal]
    return [each for each in right_side_faults(plan) if each[1].replace(".", "/").rpartition("/")[2].startswith(near)]


@pytest.mark.slow
@pytest.mark.parametrize("seconds", FAULT_SECONDS)
@pytest.mark.parametrize("signal", TRAPS)
def test_no_one_fault_forgets_a_car_on_the_dead_rails(plan, signal, seconds):
    """The sample has every fault for one of the times, and for all three those that strike at the memory itself."""

    def strikes_the_memory(fault):
        return fault[0] == "kill" or fault[1].endswith((f"{signal}TR", f"{signal}TSR", f"{signal}TSTER"))

    faults = LINK_FAULTS + faults_near_the_crossing(plan, signal)
    turn = FAULT_SECONDS.index(seconds) + list(TRAPS).index(signal)
    for kind, target, parameters in sample(faults, every=len(FAULT_SECONDS), turn=turn, keep=strikes_the_memory):
        bench = Bench(plan)
        stand_on_the_dead_rails(bench, signal)
        bench.train("follower", "A", destination="media" if signal == "14" else "ardmore")
        bench.until(f"circuit/A{signal}T", occupied=True)
        bench.fault(kind, target, **parameters)
        bench.wait(seconds)
        bench.repair(kind, target)
        bench.wait(10)
        bench.press("button/14.ardmore" if signal == "14" else "button/12.media")
        bench.wait(400)
        assert bench["lamp/highway"]["lit"], (kind, target)
        assert (kind, target, parameters) in LINK_FAULTS or lit_while_a_car_is_on_the_crossing(bench), (kind, target)
        bench.order("car", "release")
        bench.until("train/car", state="gone")
        see_through(bench)
        assert breaches(bench) == [], (kind, target, parameters)


@pytest.mark.parametrize("lead", [0, 2.2, 5])
@pytest.mark.parametrize(
    ("kind", "target", "parameters"),
    [
        *(("partition", PLANT, {"direction": way}) for way in ("in", "out", "both")),
        *(("relay-open", f"{RELAY}{name}", {}) for name in ("A14TR", "14TR", "14PSR", "14VSR", "14RPR", "14HPR")),
    ],
)
def test_a_car_that_reaches_the_dead_rails_during_a_fault_is_remembered(plan, kind, target, parameters, lead):
    bench = Bench(plan)
    bench.train("car", "A", destination="media")
    bench.until("train/car", state="running", front_ft=2210, passed="20", speed_mph=0)
    bench.wait(lead)
    bench.fault(kind, target, **parameters)
    bench.wait(8)
    bench.order("car", "authorise")
    bench.until("circuit/dead-insideT", within=60, occupied=True)
    bench.until("circuit/14T", occupied=False)
    bench.order("car", "hold")
    bench.wait(200)
    bench.repair(kind, target)
    bench.wait(400)
    assert bench["lamp/highway"]["lit"]
    assert breaches(bench) == []


@pytest.mark.parametrize("loading", [False, True])
@pytest.mark.parametrize(
    ("kind", "target", "seconds"), [("partition", PLANT, 8), ("pause", PLANT, 8), ("relay-open", f"{RELAY}14TR", 1)]
)
def test_a_stick_that_no_car_dropped_needs_no_operator(plan, kind, target, seconds, loading):
    bench = Bench(plan)
    bench.train("car", "A", destination="media")
    bench.until(f"circuit/{'A14T' if loading else 'A16T'}", occupied=True)
    bench.wait(15)
    bench.fault(kind, target)
    bench.wait(seconds)
    bench.repair(kind, target)
    bench.wait(1)
    assert not bench[f"{RELAY}14TSR"]["up"]
    bench.until("train/car", within=400, state="gone")


@pytest.mark.parametrize("way", ["in", "out", "both"])
@pytest.mark.parametrize("after", [0.3, 0.8, 1.5, 3])
def test_a_slow_link_gives_no_proceed_over_moving_points(plan, way, after):
    """The crossover is called away and back again before the plant can have heard that it moved."""
    bench = Bench(plan)
    bench.set("lever/9", "normal")
    bench.until("signal/9N", aspect="restricting")
    bench.fault("delay", PLANT, by="2400ms", direction=way)
    bench.wait(10)
    bench.set("lever/9", "reverse")
    bench.wait(after)
    bench.set("lever/9", "normal")
    bench.wait(30)
    assert bench.aspect("9N") == "restricting"
    assert breaches(bench) == []


@pytest.mark.parametrize(
    ("signal", "doing"),
    [
        ("18", ("lever/17", "reverse")),
        ("18", ("lever/19", "normal")),
        ("16", ("lever/17", "normal")),
        ("20", ("lever/19", "reverse")),
        ("20", ("lever/9", "normal")),
        ("14", ("lever/9", "reverse")),
    ],
)
def test_time_runs_from_when_the_signal_falls_and_not_from_when_it_is_told(plan, signal, doing):
    bench = Bench(plan)
    bench.train("car", "A", destination="media")
    bench.until(f"signal/{signal}", aspect="clear" if signal == "14" else "approach")
    bench.order("car", "hold")
    bench.fault("partition", PLANT, direction="out")
    bench.set(*doing)
    bench.wait(3.4)
    bench.repair("partition", PLANT)
    bench.until(f"signal/{doing[0].removeprefix('lever/')}{doing[1][0].upper()}", within=60, aspect="restricting")
    assert breaches(bench) == []


def test_a_track_relay_open_for_a_moment_does_not_hand_the_route_to_the_other_division(plan):
    bench = Bench(plan)
    bench.train("b", "B", destination="ardmore")
    bench.until("signal/B6", aspect="approach")
    bench.order("b", "hold")
    bench.train("a", "A", destination="media")
    bench.wait(5)
    bench.fault("relay-open", f"{RELAY}5TR")
    bench.wait(0.5)
    bench.repair("relay-open", f"{RELAY}5TR")
    assert bench.until("signal/A6", within=30, aspect="approach") > 8


@pytest.mark.parametrize("head", [1, 2, 3])
@pytest.mark.parametrize("destination", ["media", "ardmore"])
def test_18_shows_no_proceed_that_a_dead_lamp_would_better(plan, destination, head):
    bench = Bench(plan)
    bench.fault("lamp-out", "signal/18", head=head)
    bench.train("car", "A", destination=destination)
    bench.until("train/car", passed="16")
    bench.order("car", "hold")
    bench.wait(20)
    assert bench.aspect("18") == ("approach" if head == 3 else "stop")
    bench.press("button/18.close-up")
    bench.wait(20)
    assert bench.aspect("18") == "stop"
    bench.repair("lamp-out", "signal/18")
    bench.until("signal/18", within=5, aspect="restricting")
    assert breaches(bench) == []


def test_a_call_on_whose_stick_fails_does_not_flash_approach(plan):
    bench = Bench(plan)
    bench.set("lever/20", "stop")
    for name in ("first", "second"):
        bench.train(name, "A", destination="media")
    bench.until("train/second", passed="16", state="stopped")
    bench.order("second", "hold")
    bench.press("button/18.close-up")
    bench.until("signal/18", within=10, aspect="restricting")
    bench.wait(30)
    since = bench.ask("changes")["count"]
    bench.fault("relay-open", f"{RELAY}18PBSR")
    bench.wait(5)
    assert {reading["aspect"] for _, _, reading in bench.changes("signal/18", since)} == {"stop"}


@pytest.mark.parametrize(
    ("dwarf", "spring"), [("17N", "5"), ("17R", "5"), ("19N", "21S"), ("21N", "19S"), ("9N", "11S"), ("11R", "9S")]
)
def test_a_dwarf_checks_the_spring_switch_that_it_leads_back_to(plan, dwarf, spring):
    bench = Bench(plan)
    bench.set(f"lever/{dwarf[:-1]}", "normal" if dwarf[-1] == "N" else "reverse")
    bench.until(f"signal/{dwarf}", within=20, aspect="restricting")
    bench.fault("switch-open", f"switch/{spring}")
    bench.wait(1)
    assert bench.aspect(dwarf) == "stop"


def test_why_says_that_a_car_waits_for_the_train_order_signal():
    bench = Bench("red-arrow")
    bench.set("lever/train-order", "on")
    bench.train("M", "A", destination="media")
    bench.wait(180)
    said = bench.why("train/M")
    assert "it waits for orders while lamp/train-order is lit" in said[0]
    assert "lever/train-order is at on" in " ".join(said)
