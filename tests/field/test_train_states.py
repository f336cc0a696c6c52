"""The tables that run the engineman and the crews, and the page that shows them."""

import re
from graphlib import TopologicalSorter

import msgpack
import pytest

from railroad import ROOT
from wayside.field.operating.single_track import crew_states
from wayside.field.operating.single_track.crew_states import DUTY, ConductorEvent, Duty
from wayside.field.trains import engineman_states
from wayside.field.trains.engineman import Engineman
from wayside.field.trains.engineman_states import Authority, Brake, CabEvent, Stopping, Vigilance
from wayside.line.aspects import STOP, Pace

TABLES = {
    name.title(): table
    for module in (engineman_states, crew_states)
    for name, table in vars(module).items()
    if name.isupper() and isinstance(table, dict)
}


def word(member):
    return member.name.lower().replace("_", "-")


def documented(heading):
    """The rows of the first table under a heading, each cell as the words that it has in backticks."""
    section = re.split(rf"(?m)^#+ {heading}\n", (ROOT / "docs/trains.md").read_text())[1]
    rows = re.search(r"(?m)(^\|.*\n)+", section)[0].splitlines()[2:]
    return [[re.findall("`(.+?)`", cell) for cell in row.strip("|").split("|")] for row in rows]


@pytest.mark.parametrize("name", TABLES)
def test_the_page_shows_the_transitions_that_run(name):
    shown = [(state, event, after) for [state], events, [after] in documented(name) for event in events]
    run = [
        (word(state), word(event), word(after))
        for state, row in TABLES[name].items()
        for event, after in row.items()
        if after is not state
    ]
    assert sorted(shown) == sorted(run)


def test_the_page_shows_no_other_machine():
    assert re.findall("(?m)^### (.*)", (ROOT / "docs/trains.md").read_text()) == list(TABLES)


@pytest.mark.parametrize(("heading", "events"), [("The engineman", CabEvent), ("The conductor", ConductorEvent)])
def test_the_page_explains_every_event(heading, events):
    assert [event for [event], _ in documented(heading)] == [word(each) for each in events]


def test_every_round_of_a_crew_comes_to_an_end():
    # Sorting raises an error if the duties make a circle.
    duties = set(TopologicalSorter({duty: row.values() for duty, row in DUTY.items()}).static_order())
    assert duties == set(Duty)
    assert duties - set(DUTY) == {Duty.RUN_ON, Duty.STOP_SHORT}


def test_the_states_of_an_engineman_outlast_being_sent_as_plain_data():
    man = Engineman()
    man.authorise()
    man.pass_signal(0.0, STOP, 0.0)
    man.pass_open_inductor(0.0, "inductor/5")
    again = Engineman.restored(msgpack.unpackb(msgpack.packb(man.save())))
    assert again == man
    assert again.vigilance is Vigilance.ATTENTIVE
    assert again.brake is Brake.APPLIED
    assert again.pace is Pace.RESTRICTED
    assert again.stopping is Stopping.OVERRUNNING
    assert again.authority is Authority.GIVEN
