"""Whether some houses' relays behave as the model of time needs them to."""

from collections.abc import Collection

from wayside.parsing.errors import listing
from wayside.parsing.units import show_duration
from wayside.proof.model.clock import BEAT_MS
from wayside.proof.model.model import Model
from wayside.proof.model.settling import find_unrest
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import FALSE

QUICK_RELAYS = 10
_FOR_EACH_FURTHER_HOUSE = 3
"""In beats. The monitor's reaction time allows for so many."""


def unsteadiness(model: Model, houses: Collection[str]) -> str:
    """Why no proof about them can be trusted, or nothing."""
    track = model.plan.track
    shown = {name: model.mast(name).proceed for name, each in track.signals.items() if each.house in houses}
    worked = [model.points(name).moving for name, each in track.switches.items() if model.plan.drives(each)]
    cone = Cone(model.system, FALSE, lambda latch, _: not latch.places or any(each in houses for each in latch.places))
    cone.watch([*shown.values(), *worked])
    beats = QUICK_RELAYS + _FOR_EACH_FURTHER_HOUSE * (len(houses) - 1)
    unrest = find_unrest(cone, shown, beats)
    if unrest.at_rest:
        return "its relays are still moving when the line is at rest"
    if unrest.buzzing:
        relays = listing(each.name for each in unrest.buzzing if each.loose)
        return f"it holds whenever the relays settle, but these can buzz: {relays}"
    if unrest.late:
        time = show_duration(beats * BEAT_MS)
        return f"quick relays can take over {time} to put {unrest.late} to Stop, and the model counts no time for them"
    return ""
