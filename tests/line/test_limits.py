"""Short files that ask for vast lines."""

import pytest

from wayside.line.circuits import wiring
from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError

HEAD = "format: 1\nname: vast\nuse: coded-track\n"
TRACK = "tracks: {1: {direction: east}}\n"
LINE = f"{HEAD}{TRACK}locations:\n  a: 0 ft\n  b: 1 mi\n"


def many(pattern, count):
    return ", ".join(pattern.replace("#", str(number)) for number in range(count))


VAST = {
    "5,000 miles at most": f"{LINE}  c: mp 99999",
    "2,501 locations": f"{HEAD}{TRACK}locations: {{{many('h#: +1 ft', 2501)}}}",
    "12,000 signals and cuts": (
        f"{HEAD}tracks: {{{many('t#: ', 100)}}}\nlocations: {{a: {{at: 0 ft, signals: [{many('s#-<track>', 120)}]}}}}"
    ),
    "172,800 trains a day": f"{LINE}timetable: [{many('{id: t#, enter: west-1, at: 0:00, every: 1s}', 2)}]",
    "22,500 parts fitted by `repeat`": (
        f"{LINE}  c: {{at: 2 mi, repeat: {{t: {{w: [{many('#', 150)}]}}}}}}\n"
        f"typicals: {{t: {{relays: {{{many('<w>R#: 1', 150)}}}}}}}"
    ),
    "more than 100,000 characters": (
        f"{LINE}  c: {{at: 2 mi, with: {{w: {'A+' * 500}A}}, relays: {{R: {'<w> + ' * 500}1}}}}"
    ),
}


@pytest.mark.parametrize("message", VAST)
def test_too_much_is_refused_before_it_is_built(line_file, message):
    with pytest.raises(BadInputError, match=rf"line.yaml:\d+: .*{message}"):
        load_line(line_file(VAST[message]))


def test_fitting_stops_at_the_limit_on_contacts(monkeypatch):
    monkeypatch.setattr(wiring, "MAX_FITTED", 100)
    with pytest.raises(BadInputError, match="more than 100 relays, wires and contacts"):
        load_line("nyc-amsterdam")
