import pytest
from hypothesis import given
from hypothesis import strategies as st

from wayside.parsing.units import NEVER
from wayside.relay.energy import Pulses
from wayside.relay.equation import parse
from wayside.relay.rack import Rack
from wayside.relay.relay import KINDS, Action, Relay

CODE = Pulses(180)


def relay(name, coil, kind="neutral", rate=None, knockdown=None):
    return Relay(name, Action(kind, *KINDS[kind], rate), parse(coil), knockdown and parse(knockdown))


class Bench:
    """A rack with a recorder on it."""

    def __init__(self, *relays, up=(), **wires):
        self.rack = Rack(relays, {name: parse(text) for name, text in wires.items()})
        self.moves = []
        self.rack.on_move = lambda now, name: self.moves.append((now, name, self.rack.fronts[name]))
        self.rack.start(0, up)

    def at(self, now, **terminals):
        self.rack.advance(now)
        self.rack.energise(now, terminals)
        return self


TIMINGS = [
    (relay("R", "x"), True, True, 100, 100),
    (relay("R", "x", "slow-pickup"), True, True, 2500, 100),
    (relay("R", "x", "slow-release"), True, True, 30, 1500),
    (relay("R", "x", "time-element"), True, True, 180_000, 100),
    (relay("R", "x", "magnetic-stick", knockdown="~x"), True, True, 100, 100),
    (relay("R", "x", "code-following"), CODE, CODE, 20, 20),
    (relay("R", "x", "polar-stick"), CODE, CODE, 20, 20),
    (relay("R", "x", "decoder"), CODE, True, 1200, 1600),
    (relay("R", "x", "coder", 180), True, CODE, 100, 100),
    (relay("R", "x", "impulse"), CODE, Pulses(180, 0.24, off_beat=True), 20, 20),
]


def test_every_kind_of_relay_is_timed_here():
    assert {each.action.kind for each, *_ in TIMINGS} == set(KINDS)


@pytest.mark.parametrize(
    ("subject", "coil", "front", "pickup", "release"), TIMINGS, ids=[each.action.kind for each, *_ in TIMINGS]
)
def test_a_relay_picks_up_and_releases_in_its_own_time(subject, coil, front, pickup, release):
    bench = Bench(subject).at(0, x=coil).at(200_000, x=False).at(300_000)
    assert bench.moves == [(pickup, "R", front), (200_000 + release, "R", False)]
    assert bench.rack.deadline == NEVER


def test_a_time_element_starts_again_after_a_break():
    bench = Bench(relay("TE", "x", "time-element")).at(0, x=True).at(179_999, x=False).at(180_000, x=True)
    assert bench.moves == []
    assert bench.rack.due("TE") == 360_000


def test_a_slow_release_relay_bridges_a_short_break():
    bench = Bench(relay("R", "x", "slow-release")).at(0, x=True).at(100, x=False).at(1599, x=True).at(9000)
    assert bench.moves == [(30, "R", True)]


@pytest.mark.parametrize(
    ("kind", "rate", "coil", "front"),
    [
        ("slow-release", None, Pulses(75), True),
        ("slow-pickup", None, Pulses(75), False),
        ("time-element", None, Pulses(75), False),
        ("neutral", None, Pulses(75), Pulses(75)),
        ("neutral", None, Pulses(600), False),
        ("impulse", None, True, False),
        ("coder", 75, CODE, False),
        ("decoder", None, True, False),
        ("decoder", None, Pulses(49), False),
        ("decoder", None, Pulses(75), True),
        ("decoder", None, Pulses(401), False),
        ("decoder", 180, True, False),
        ("decoder", 180, Pulses(161), False),
        ("decoder", 180, Pulses(162), True),
        ("decoder", 180, Pulses(198), True),
        ("decoder", 180, Pulses(199), False),
    ],
)
def test_how_each_kind_answers_pulses(kind, rate, coil, front):
    assert Bench(relay("R", "x", kind, rate)).at(0, x=coil).at(200_000).rack.fronts["R"] == front


def test_a_code_following_relay_changes_rate_without_falling():
    bench = Bench(relay("TR", "x", "code-following")).at(0, x=CODE).at(100, x=Pulses(75)).at(200)
    assert bench.moves == [(20, "TR", CODE), (120, "TR", Pulses(75))]


def test_a_magnetic_stick_relay_stays_where_it_was_driven_and_down_if_both_coils_are_live():
    bench = Bench(relay("M", "up", "magnetic-stick", knockdown="down"))
    bench.at(0, up=True).at(99, up=False).at(1000, up=True).at(2000, up=False)
    bench.at(3000, down=True).at(4000, down=False).at(5000, up=True).at(6000, down=True).at(7000)
    assert bench.moves == [(1100, "M", True), (3100, "M", False), (5100, "M", True), (6100, "M", False)]


def test_a_stick_circuit_holds_until_it_is_broken_and_stays_down_after():
    bench = Bench(relay("S", "(button + S) * hold")).at(0, button=True, hold=True).at(500, button=False)
    bench.at(1000, hold=False).at(2000, hold=True).at(3000)
    assert bench.moves == [(100, "S", True), (1100, "S", False)]


def test_a_relay_that_starts_up_stays_up_only_if_it_is_held():
    assert Bench(relay("S", "S"), relay("R", "x"), up=["S", "R"]).at(1000).moves == [(100, "R", False)]


def test_a_wire_follows_its_contacts():
    bench = Bench(relay("R", "x"), lamp="R", other="~R").at(0, x=True)
    assert bench.rack.changed == {"other": True}
    assert bench.at(100).rack.changed == {"lamp": True, "other": False}
    assert bench.rack.carries("lamp") is True


@pytest.mark.parametrize("held", [True, False])
def test_a_forced_relay_ignores_its_coil_until_it_is_freed(held):
    bench = Bench(relay("R", "x"), relay("RP", "R"))
    bench.rack.force(0, {"R": held})
    assert bench.at(0, x=not held).at(1000).rack.fronts["RP"] is held
    bench.rack.force(1000, {})
    assert bench.at(2000).rack.fronts["RP"] is not held


def test_relays_due_together_move_together():
    bench = Bench(relay("A", "x * ~B"), relay("B", "x * ~A")).at(0, x=True).at(100)
    assert bench.moves == [(100, "A", True), (100, "B", True)]


def test_a_buzz_is_reported_by_name_until_it_stops():
    bench = Bench(relay("A", "x * ~B"), relay("B", "A"), relay("QUIET", "x")).at(0, x=True).at(10_000)
    assert bench.rack.buzzing == ["A", "B"]
    assert bench.at(10_000, x=False).at(11_000).rack.buzzing == []


def test_a_buzz_that_has_stopped_is_forgotten_though_a_timer_still_runs():
    bench = Bench(relay("A", "x * ~A"), relay("TE", "1", "time-element")).at(0, x=True).at(10_000)
    assert bench.rack.buzzing == ["A"]
    assert bench.at(10_000, x=False).at(11_000).rack.buzzing == []


def test_a_flasher_is_not_a_buzz():
    bench = Bench(relay("FL", "~FL", "slow-pickup")).at(600_000)
    assert len(bench.moves) > 400
    assert bench.rack.buzzing == []


@given(st.randoms(use_true_random=True))
def test_shuffling_the_equations_changes_nothing(random):
    """The relays are renamed too, since the rack keeps them in order of name."""
    names = list("ABCDEF")
    kinds = {name: random.choice(["neutral", "neutral", *KINDS]) for name in names}
    coils = {name: [random.choice(["", "~"]) + random.choice([*names, "x", "y"]) for _ in range(3)] for name in names}
    changes = [{random.choice("xy"): random.choice([True, False, CODE])} for _ in range(8)]

    def history(order, aliases):
        alias = dict(zip(names, aliases, strict=True))
        relays = []
        for name in order:
            first, second, third = (contact.translate(str.maketrans(alias)) for contact in coils[name])
            rate = 75 if kinds[name] == "coder" else None
            knockdown = second if kinds[name] == "magnetic-stick" else None
            relays.append(relay(alias[name], f"{first} * {second} + {third}", kinds[name], rate, knockdown))
        bench = Bench(*relays, out="x * y")
        for step, change in enumerate(changes):
            bench.at(step * 700, **change)
        return {(now, names[aliases.index(name)], front) for now, name, front in bench.at(8000).moves}

    assert history(random.sample(names, 6), random.sample(names, 6)) == history(names, names)


def test_a_terminal_that_is_given_what_it_had_is_not_what_moved_a_relay():
    bench = Bench(relay("R", "x * y")).at(0, x=True).at(1000, x=True, y=True).at(2000)
    assert bench.rack.last_move("R")[:2] == (1100, (1000, {"y": True}))
