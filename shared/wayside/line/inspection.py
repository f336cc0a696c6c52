"""An engineer's check of a line that is well formed: will its circuits work, and can its trains stop?"""

from collections.abc import Iterator

from wayside.line.braking import tightest
from wayside.line.plan import Plan
from wayside.line.stretches import short_stretches
from wayside.line.track.network import RELAY_END, Circuit, Signal
from wayside.line.track.rails import TEST_SHUNT_OHMS, Defect, Network


def inspect(plan: Plan) -> list[str]:
    """Each shortcoming, with its remedy."""
    worked = [each for each in plan.track.circuits.values() if each.wire(RELAY_END) in plan.heard_by]
    found = [f"circuit/{circuit.name} {text}" for circuit in worked for text in _circuit(plan, circuit)]
    found += [f"signal/{each.name} {text}" for each in plan.track.signals.values() for text in _braking(plan, each)]
    return [*found, *short_stretches(plan)]


def _circuit(plan: Plan, circuit: Circuit) -> Iterator[str]:
    rails = circuit.rails
    wet = Network(rails, circuit.length, rails.wet).relay_amps(rails.volts)
    if wet < rails.pickup:
        yield (
            f"fails wet: at {rails.wet:g} ohms of ballast its relay gets {wet:.3f} A and needs {rails.pickup:g} A;"
            " raise the feed, or add a cut section"
        )
    if wet * rails.relay < rails.film:
        yield (
            f"may not shunt: wet, it has {wet * rails.relay:.2f} V between the rails, and the film on them"
            f" takes {rails.film:g} V to break down; raise the feed"
        )
    dry, coded = Network(rails, circuit.length, rails.dry), is_coded(plan, circuit)
    places = [circuit.length * eighth / 8 for eighth in range(9)]
    shunted = max(dry.plus(Defect(at_ft, TEST_SHUNT_OHMS)).relay_amps(rails.volts) for at_ft in places)
    if shunted >= (limit := rails.pickup if coded else rails.dropaway):
        yield (
            f"does not shunt dry: {shunted:.3f} A gets past a {TEST_SHUNT_OHMS:g} ohm shunt, and its relay"
            f" {'picks up' if coded else 'holds'} at {limit:g} A; lower the feed"
        )
    if rails.burns_contacts:
        yield (
            f"burns its coder's contacts: they break {rails.volts / rails.feed:g} A under a train and are good for"
            f" {rails.contacts:g} A; lower the feed, or use `half_wave: true`"
        )
    if coded and circuit.rear and circuit.rear.polarity == circuit.polarity:
        yield f"has the same polarity as {circuit.rear.name}, so a broken-down joint would give a false code"


def is_coded(plan: Plan, circuit: Circuit) -> bool:
    """A code-following relay must pick up on each pulse, so a shunt need only hold it below its pick-up."""
    wire = circuit.wire(RELAY_END)
    relays = [relay for house in plan.heard_by.get(wire, ()) for relay in plan.houses[house].relays.values()]
    return any(wire in relay.coil.names and relay.action.follows_code for relay in relays)


def _braking(plan: Plan, signal: Signal) -> list[str]:
    """A train that is first warned here must be able to stop at the next signal, on the service brake."""
    return [each.objection for each in tightest(plan, signal) if each.spare_ft < 0]
