"""An engineer's check of a line that is well formed: will its circuits work, and can its trains stop?"""

from collections.abc import Iterator

from wayside.line.aspects import STOP
from wayside.line.braking import tightest
from wayside.line.plan import Plan
from wayside.line.stretches import short_stretches
from wayside.line.track.network import RELAY_END, Circuit, Diamond, Signal
from wayside.line.track.rails import TEST_SHUNT_OHMS, Defect, Network
from wayside.parsing.units import MPH


def inspect(plan: Plan) -> list[str]:
    """Each shortcoming, with its remedy."""
    worked = [each for each in plan.track.circuits.values() if each.wire(RELAY_END) in plan.heard_by]
    found = [f"circuit/{circuit.name} {text}" for circuit in worked for text in _circuit(plan, circuit)]
    found += [f"signal/{each.name} {text}" for each in plan.track.signals.values() for text in _braking(plan, each)]
    diamonds = [f"diamond/{name} {text}" for name, each in plan.track.diamonds.items() for text in _diamond(plan, each)]
    return [*found, *short_stretches(plan), *plan.track.objections, *diamonds, *_runaways(plan), *_deaf_ports(plan)]


def _deaf_ports(plan: Plan) -> Iterator[str]:
    """A cut belongs to the nearest house, which need not be the plant whose limit it is."""
    for plant in plan.plants.values():
        for port in (
            each for each in plant.ports if each.kind == "leaving" and not each.home and plant.routes_to(each)
        ):
            if f"{port.prefix}HR" not in plan.houses[plant.name].relays:
                yield (
                    f"cut/{port.name} is a limit of {plant.name}, which has no relay for the track beyond it, so no"
                    f" signal can clear that way; give the cut `house: {plant.name}`"
                )


def _runaways(plan: Plan) -> Iterator[str]:
    for name, track in plan.track.tracks.items() if plan.track.steepest_grade else ():
        falls = (
            -way.grade for each in track.segments for way in (each.rising, each.falling) if not way.against_current
        )
        fall = max(falls)
        for train, kind in plan.train_types.items():
            if kind.gravity * fall >= kind.braking:
                yield (
                    f"track/{name} falls at {fall:.1%}, on which the service brake cannot hold a {train} train; give"
                    f" that type `braking` of more than {kind.gravity * fall / MPH:.2f} mph/s"
                )


def _diamond(plan: Plan, diamond: Diamond) -> Iterator[str]:
    """Only an interlocking can keep two trains from coming to it together."""
    segments = plan.track.segments_at(diamond)
    circuits = {each.circuit for segment in segments for each in (segment, *segment.crossing)}
    for plant in plan.plants.values():
        if (outside := circuits.difference(plant.sections)) and outside != circuits:
            yield (
                f"is partly outside the limits of {plant.name}, in circuit {min(each.name for each in outside)};"
                f" give each road a home signal of {plant.name} before it, and a cut or a signal beyond"
            )
            return
    ways = [way for segment in segments for way in (segment.rising, segment.falling) if not way.against_current]
    for way in ways:
        before = [each.opposite for each in (way.opposite.onward, way.opposite.diverging) if each]
        signals = [each.signal for each in before if each.signal]
        if not before or any(signal.aspects[signal.rest] is not STOP for signal in signals):
            yield (
                f"is not interlocked: nothing can hold a train that comes {way.direction} on track {way.segment.track};"
                " put it in an interlocking, with a home signal on each approach"
            )
            return
        ways += [each for each in before if not (each.signal or each.against_current or each in ways)]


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
        odd = (
            ""
            if rails.reversed or circuit.rear.rails.reversed
            else "; its loop has an odd number of circuits, so add a cut"
        )
        yield f"has the same polarity as {circuit.rear.name}, so a broken-down joint would give a false code{odd}"


def is_coded(plan: Plan, circuit: Circuit) -> bool:
    """A code-following relay must pick up on each pulse, so a shunt need only hold it below its pick-up."""
    wire = circuit.wire(RELAY_END)
    relays = [relay for house in plan.heard_by.get(wire, ()) for relay in plan.houses[house].relays.values()]
    return any(wire in relay.coil.names and relay.action.follows_code for relay in relays)


def _braking(plan: Plan, signal: Signal) -> list[str]:
    """A train that is first warned here must be able to stop at the next signal, on the service brake."""
    return [each.objection for each in tightest(plan, signal) if each.spare_ft < 0]
