"""The waveform model against one that sees only edges. Times are milliseconds.

    rails ── TR ─┬─ HR   untuned decoder
                 ├─ DR   tuned decoder
                 ├─ TP   slow release
                 └─ TRP  impulse ── AR ── AP  slow release

The pulse model's figures are those of docs/line-format.md, written out again. It works on lists of (rise, fall).
"""

import random
from itertools import accumulate
from typing import NamedTuple

import pytest

from wayside.relay import relay as waveform_relays
from wayside.relay.energy import Pulses
from wayside.relay.equation import parse
from wayside.relay.rack import Rack
from wayside.relay.table import table

SLACK_MS = 60
"""A relay that holds on code may move one period of that code, and this much more, from where the rack has it."""

WIDTH_MS = 1
HOLDING, FOLLOWING = ("HR", "DR", "TP", "AP"), ("TR", "TRP", "AR")


class Spell(NamedTuple):
    """Code for a time. With no rate, a duty of 1 is steady energy and 0 is none."""

    length: int
    rate: float = 0
    duty: float = 0


# The pulse model, which uses nothing of Wayside's.


def rails(spells):
    pulses, start = [], 0
    for length, rate, duty in spells:
        period, rise = 60_000 / rate if rate else length, start
        while duty and rise < start + length:
            pulses.append((rise, min(rise + duty * period, start + length)))
            rise += period
        start += length
    return pulses


def armature(coil, pickup, release):
    """It picks up after unbroken energy for one time, and falls after an unbroken lack of it for another."""
    unbroken, ups = [], []
    for rise, fall in coil:
        unbroken.append((unbroken.pop()[0] if unbroken and rise <= unbroken[-1][1] else rise, fall))
    for rise, fall in unbroken:
        if ups and rise < ups[-1][1]:
            ups[-1] = (ups[-1][0], fall + release)
        elif fall - rise >= pickup:
            ups.append((rise + pickup, fall + release))
    return ups


def decoder(contact, slowest, fastest):
    """Each edge measures a period, back to the last like it. Two or more good ones running pick the relay up.

    A lopsided period is not code, or one long break between two quick pulses would pass for a slow one.
    """
    edges, ups, run = [time for pulse in contact for time in pulse], [], []
    for earlier, middle, now in zip(edges, edges[1:], edges[2:], strict=False):
        if not (slowest <= 60_000 / (now - earlier) <= fastest and 0.2 <= (now - middle) / (now - earlier) <= 0.8):
            run = []
            continue
        run.append((earlier, now))
        if len(run) < 2:
            continue
        if ups and now < ups[-1][1]:
            ups[-1] = (ups[-1][0], now + 1600)
        elif now >= (charged := max(run[0][0] + 1200, run[1][1])):
            ups.append((charged, now + 1600))
    return ups


def impulse(contact):
    """Each fall gives a kick of 80 ms, or of half the off period before it if that is less and was recent."""
    kicks, last_fall = [], float("-inf")
    for rise, fall in contact:
        kicks.append((fall, fall + (min(80, (rise - last_fall) / 2) if fall - rise < 1500 else 80)))
        last_fall = fall
    return armature(kicks, 20, 20)


def pulse_model(spells, tuned):
    track = armature(rails(spells), 20, 20)
    reverse = armature(kicks := impulse(track), 20, 20)
    return {
        "TR": track,
        "HR": decoder(track, 50, 400),
        "DR": decoder(track, tuned * 0.9, tuned * 1.1),
        "TP": armature(track, 30, 1500),
        "TRP": kicks,
        "AR": reverse,
        "AP": armature(reverse, 30, 1500),
    }


# The waveform model, and the comparison.


def waveform_model(spells, tuned):
    """When each relay moved, and what all were doing at the end of each spell."""
    wiring = {
        "TR": ("code-following", "rails", None),
        "HR": ("decoder", "TR", None),
        "DR": ("decoder", "TR", tuned),
        "TP": ("slow-release", "TR", None),
        "TRP": ("impulse", "TR", None),
        "AR": ("code-following", "TRP", None),
        "AP": ("slow-release", "AR", None),
    }
    relays = [
        waveform_relays.Relay(name, waveform_relays.Action(kind, *waveform_relays.KINDS[kind], rate), parse(coil))
        for name, (kind, coil, rate) in wiring.items()
    ]
    rack, moves, fronts, now = Rack(relays, {}), {name: [] for name in wiring}, [], 0
    rack.on_move = lambda time, name: moves[name].append(time)
    rack.start(0)
    for length, rate, duty in spells:
        rack.energise(now, {"rails": Pulses(rate, duty) if rate else bool(duty)})
        rack.advance(now := now + length)
        fronts.append(dict(rack.fronts))
    return moves, fronts


def doing(ups, front, end, period):
    """Whether the real pulses of the last periods before `end` are what the rack says."""
    begin = end - 2.01 * period
    if not isinstance(front, Pulses):
        touching = [(rise, fall) for rise, fall in ups if rise < end and fall > begin]
        return any(rise <= begin and fall >= end for rise, fall in touching) if front else not touching
    if len(last := [pulse for pulse in ups if begin <= pulse[1] < end][-2:]) < 2:
        return False
    (_, earlier), (rise, fall) = last
    return abs(fall - earlier - 60_000 / front.rate) <= WIDTH_MS and abs(fall - rise - front.on_ms) <= WIDTH_MS


def disagreements(spells, tuned):
    ups, (moves, fronts) = pulse_model(spells, tuned), waveform_model(spells, tuned)
    ends, found = list(accumulate(spell.length for spell in spells)), []
    for name in HOLDING:
        edges = [time for pulse in ups[name] for time in pulse]
        if len(edges) != len(moves[name]):
            found.append(f"{name} moves at {moves[name]}, and pulse by pulse at {edges}")
            continue
        for move, edge in zip(moves[name], edges, strict=True):
            near = [each for each, end in zip(spells, ends, strict=True) if end - each.length <= move <= end + 1700]
            if abs(move - edge) > SLACK_MS + max(60_000 / each.rate if each.rate else 0 for each in near):
                found.append(f"{name} moves at {move}, and pulse by pulse at {edge:.0f}")
    for spell, end, front in zip(spells, ends, fronts, strict=True):
        for name in FOLLOWING if spell.length >= 3000 else ():
            if not doing(ups[name], front[name], end, 60_000 / spell.rate if spell.rate else 500):
                found.append(f"{name} is not {front[name]} at {end}")
    return found


def any_code(chance, tuned, slowest):
    """Half are near the tuned rate. No pulse or gap is under 64 ms, and no rate is on the very edge of a band."""
    while True:
        rate = tuned * chance.uniform(0.8, 1.2) if chance.random() < 0.5 else chance.uniform(slowest, 450)
        duty = chance.uniform(0.3, 0.7)
        clear = all(abs(rate / edge - 1) > 0.005 for edge in (50, 400, tuned * 0.9, tuned * 1.1))
        if clear and rate >= slowest and min(duty, 1 - duty) * 60_000 / rate >= 64:
            return rate, duty


def any_history(seed):
    """Codes change, and are broken by no energy or by steady energy: briefly, or for long enough to drop every relay.

    Whether a break within three periods of the release time is bridged depends on phase, which a waveform has not.
    For slow code a mere jump of phase is such a break, so slow code gives way to the next at the end of a period.
    """
    chance = random.Random(seed)
    tuned, spells = chance.choice([75, 120, 180, 240]), []
    for _ in range(8):
        code = any_code(chance, tuned, slowest=65)
        spells.append(Spell(chance.randint(5000, 8000), *code))
        bridged, luck = int(1500 - 3 * 60_000 / code[0]), chance.random()
        if luck < 0.4 and bridged > 10:
            spells += [Spell(chance.randint(10, bridged), duty=chance.choice([0, 1])), Spell(5000, *code)]
        elif luck < 0.8:
            spells.append(Spell(chance.randint(3000, 5000), duty=chance.choice([0, 1])))
        elif bridged <= 10:
            period = 60_000 / code[0]
            spells[-1] = Spell(int(round(spells[-1].length / period) * period), *code)
    return [*spells, Spell(5000, *any_code(chance, tuned, slowest=65)), Spell(5000)], tuned


def unsteady(seed):
    """The relays on which the models differ under one unbroken code, down to rates that no relay can bridge."""
    chance = random.Random(seed)
    spells = [Spell(30_000, *any_code(chance, chance.choice([30, 75, 120, 180, 240]), slowest=15))]
    ups, (_, (fronts,)) = pulse_model(spells, 180), waveform_model(spells, 180)
    return [(name, spells) for name in ups if not doing(ups[name], fronts[name], 29_000, 60_000 / spells[0].rate)]


def test_the_models_agree_over_random_rates_duties_and_interruptions():
    assert {seed: found for seed in range(300) if (found := disagreements(*any_history(seed)))} == {}


def test_the_models_agree_on_what_each_relay_settles_to():
    assert [each for seed in range(400) for each in unsteady(seed)] == []


def test_the_histories_move_every_relay():
    moves = [waveform_model(*any_history(seed))[0] for seed in range(20)]
    assert all(sum(len(each[name]) for each in moves) > 40 for name in HOLDING + FOLLOWING)


def test_both_models_bridge_a_flicker_in_75_code():
    spells = [Spell(4900, 75, 0.5), Spell(200), Spell(5000, 75, 0.5), Spell(5000)]
    assert len(pulse_model(spells, 75)["HR"]) == 1
    assert len(waveform_model(spells, 75)[0]["HR"]) == 2


@pytest.fixture
def forget_tables():
    """Racks share their truth tables, which must not outlive a change to the rules."""
    table.cache_clear()
    yield
    table.cache_clear()


@pytest.mark.usefixtures("forget_tables")
@pytest.mark.parametrize(
    ("figure", "wrong", "relay"),
    [
        ("PASS_BAND", 0.13, "DR"),
        ("UNTUNED_BAND", (80, 400), "HR"),
        ("IMPULSE_MS", 77, "TRP"),
        ("KINDS", waveform_relays.KINDS | {"decoder": (1200, 1900)}, "HR"),
        ("KINDS", waveform_relays.KINDS | {"decoder": (900, 1600)}, "DR"),
        ("KINDS", waveform_relays.KINDS | {"slow-release": (30, 1800)}, "AP"),
    ],
)
def test_a_wrong_waveform_model_is_caught(monkeypatch, figure, wrong, relay):
    monkeypatch.setattr(waveform_relays, figure, wrong)
    assert any(each.startswith(f"{relay} ") for seed in range(30) for each in disagreements(*any_history(seed)))
