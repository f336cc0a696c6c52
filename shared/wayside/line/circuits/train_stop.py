"""The circuit that closes the winding of a signal's train-stop inductor."""

from collections.abc import Mapping

from wayside.line.aspects import ASPECTS
from wayside.line.circuits.aspect_chart import Chart
from wayside.line.circuits.wiring import Wiring, with_circuits
from wayside.line.format.equipment import Typical
from wayside.line.plan import House
from wayside.parsing.document import Trail

_USUAL = Typical.model_validate({"wires": {"inductor/<s>": "<shows-clear> + <shows-medium-clear>"}})
"""For a line that has inductors, and whose practice does not say how they are wired."""


def fit_train_stop(
    wiring: Wiring, trail: Trail, house: House, chart: Chart, typicals: list[str] | None, words: Mapping[str, str]
) -> None:
    """A signal whose own circuits already feed its inductor gets nothing more."""
    if f"inductor/{words['s']}" in house.feeds:
        return
    words = {f"shows-{aspect}": _shows(chart, aspect, words) for aspect in ASPECTS} | dict(words)
    if typicals is None:
        wiring.install(trail, _USUAL, house, words)
    else:
        wiring.install_named(trail, typicals, house, words)


def _shows(chart: Chart, aspect: str, words: Mapping[str, str]) -> str:
    """Contacts that select an aspect, in series with back contacts of any that would spoil its picture."""
    paths = []
    for picture in (each for each in chart.circuits if each.partition(".")[0] == aspect):
        rivals = (with_circuits(each, words) for each in chart.rivals[picture])
        # A terminal, or the rails, may be energy and have no back contact.
        checks = [f"~({each})" for each in rivals if not any(mark in each for mark in ("/", "<ahead>", "<rear>"))]
        paths.append(" * ".join([f"({with_circuits(chart.circuits[picture], words)})", *checks]))
    return " + ".join(paths) or "0"
