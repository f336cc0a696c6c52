"""A run of the model, told as a scenario."""

from collections.abc import Callable

from wayside.proof.model.model import Model
from wayside.proof.scenario import Event, Juncture, Scenario
from wayside.proof.solving.checker import Counterexample
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import Bit
from wayside.proof.solving.runs import State
from wayside.proof.solving.tidying import Tidier
from wayside.proof.solving.timing import earliest_times


def tell(model: Model, found: Counterexample) -> Scenario:
    cone, tidier = found.cone, Tidier(found.cone)
    states = tidier.played(found.run)[1]
    events = [state for state in states[:-1] if state.holds(model.clock.event)]
    settled = [*events, states[-1]]
    if states[-1].holds(model.clock.event) and _happening(model, cone, states[-1]):
        events.append(states[-1])
        settled.append(states[-1])
    stints = tidier.stints(states)
    times = earliest_times(stints, len(settled)) or earliest_times(stints, len(settled), False) or []
    happened = [(), *(_happening(model, cone, state) for state in events)]
    houses = frozenset(place for latch in cone.latches if latch.name.startswith("relay/") for place in latch.places)
    moments = (_moment(model, cone, houses, *each) for each in zip(times, happened, settled, strict=False))
    return Scenario(tuple(moments), houses)


def _reader(model: Model, state: State) -> Callable[[Bit], bool]:
    """What lies outside the cone is read as at rest."""
    known = {variable: bool(state.values[place] & 1) for variable, place in state.places.items()}
    return lambda bit: model.system.value(bit, known, model.system.starts_on)


def _happening(model: Model, cone: Cone, state: State) -> tuple[Event, ...]:
    holds, told = _reader(model, state), model.clock.happenings
    events = [each.event for latch in cone.latches for each in told.get(latch, ()) if holds(each.when)]
    return tuple(each for number, each in enumerate(events) if repr(each) not in map(repr, events[:number]))


def _moment(
    model: Model, cone: Cone, houses: frozenset[str], at_ms: int, events: tuple[Event, ...], state: State
) -> Juncture:
    holds, track = _reader(model, state), model.plan.track
    world = {latch.name: holds(latch.bit) for latch in cone.latches if latch.loose}
    aspects = {}
    for name, signal in track.signals.items():
        if signal.house in houses and _is_known(model, cone, model.mast(name).proceed):
            shown = (picture for picture, bit in model.mast(name).pictures.items() if holds(bit))
            aspects[name] = signal.aspects[next(shown, signal.rest)].name
    switches = {
        name: next((lie for lie, bit in model.points(name).lies.items() if holds(bit)), "moving")
        for name in track.switches
        if f"switch/{name}" in world
    }
    occupied = frozenset(name for name in track.circuits if world.get(f"circuit/{name}"))
    relays = {name.removeprefix("relay/"): up for name, up in world.items() if name.startswith("relay/")}
    return Juncture(at_ms, events, occupied, aspects, switches, relays)


def _is_known(model: Model, cone: Cone, bit: Bit) -> bool:
    latches = model.system.latches
    return all(each in cone.variables for each in model.system.leaves(bit) if each in latches and latches[each].loose)
