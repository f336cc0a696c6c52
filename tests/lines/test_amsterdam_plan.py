"""The bundled line against the figures in the article."""

from itertools import pairwise

import pytest

from wayside.line.track.rails import TEST_SHUNT_OHMS, Defect, Network

BRIDGES = [f"bridge-{number}" for number in range(1, 6)]


def test_two_tracks_run_each_way(amsterdam):
    senses = {name: track.sense for name, track in amsterdam.track.tracks.items()}
    assert senses == {"1": 1, "2": -1, "3": 1, "4": -1, "connection": -1}
    assert set(amsterdam.track.entries) == {"east-1", "west-2", "east-3", "west-4"}


def test_the_blocks_are_as_long_as_the_article_says(amsterdam):
    places = [amsterdam.houses[name].line_ft for name in ("hoffmans", *BRIDGES, "amsterdam")]
    assert [west - east for east, west in pairwise(places)] == [4648, 5712, 5800, 5725, 5932, 6432]


def test_five_bridges_carry_forty_searchlight_mechanisms(amsterdam):
    signals = [each for each in amsterdam.track.signals.values() if each.house in BRIDGES]
    assert sorted((each.house, each.ahead.segment.track) for each in signals) == [
        (bridge, track) for bridge in BRIDGES for track in "1234"
    ]
    assert sum(len(each.rest) for each in signals if each.style == "searchlight") == 40


@pytest.mark.parametrize("track", "1234")
def test_only_the_block_at_amsterdam_has_a_cut_section(amsterdam, track):
    circuits = [each.circuit for each in amsterdam.track.tracks[track].segments if each.low_ft >= 0]
    assert [each.length for each in circuits] == [4648, 5712, 5800, 5725, 5932, 4032, 2400]
    assert all(first.polarity == -second.polarity for first, second in pairwise(circuits))
    assert amsterdam.houses["amsterdam"].relays[f"AM-{track}TR"].action.kind == "code-following"


def test_no_line_wires_carry_controls(amsterdam):
    assert not [wire for wire in amsterdam.fed_by if wire.startswith("line/")]
    for bridge in BRIDGES:
        terminals = amsterdam.houses[bridge].terminals
        assert [name for name in terminals if not name.startswith("circuit/")] == ["supply/550-volt-line"]


def test_only_the_second_signal_from_hoffmans_has_five_aspects(amsterdam):
    signals = amsterdam.track.signals
    assert [name for name, signal in signals.items() if len(signal.aspects) == 5] == ["B2-2"]
    assert {"/".join(heads): aspect.name for heads, aspect in signals["B3-2"].aspects.items()} == {
        "red/red": "stop-and-proceed",
        "yellow/red": "approach",
        "yellow/yellow": "advance-approach",
        "green/green": "clear",
    }


def test_every_circuit_picks_up_when_clear_and_drops_for_a_test_shunt(amsterdam):
    for circuit in amsterdam.track.circuits.values():
        rails, length = circuit.rails, circuit.length
        network = Network(rails, length, rails.ballast)
        assert network.relay_amps(rails.volts) > rails.pickup
        for at_ft in (0, length / 2, length):
            assert network.plus(Defect(at_ft, TEST_SHUNT_OHMS)).relay_amps(rails.volts) < rails.dropaway
