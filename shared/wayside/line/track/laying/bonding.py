"""Bonding the rails between the joints into track circuits, each with its name and its make-up."""

from wayside.line.format.description import Description, Rails
from wayside.line.track.laying.layout import Layout
from wayside.line.track.network import Circuit, Segment, Way
from wayside.line.track.survey import overlay
from wayside.parsing.problems import Problems

_SAME_PLACE_FT = 1e-3


def bond_circuits(description: Description, layout: Layout, problems: Problems) -> None:
    """Each circuit takes its name from the first joint that faces into it, and signals come first."""
    plan = layout.plan
    bonded: set[Segment] = set()
    first_ways: dict[Circuit, Way] = {}
    starts = [(joint, layout.ahead(joint), f"{joint.name}T") for joint in layout.joints]
    starts.sort(key=lambda each: bool(each[1] and each[1].against_current))
    starts += [(joint, rear.opposite, f"{joint.name}AT") for joint in layout.joints if (rear := layout.rear(joint))]
    for joint, way, name in starts:
        if way is None or way.segment in bonded:
            continue
        if name in plan.circuits:
            problems.add(joint.trail, f"two circuits would be called {name}; rename {joint.name}")
        axes = _bonded_to(way)
        bonded.update(axes)
        circuit = plan.circuits[name] = Circuit(name, list(axes), _rails(name, description, problems), axes)
        for segment in axes:
            segment.circuit = circuit
        first_ways[circuit] = way
    for name in description.circuits:
        problems.known(("circuits", name), "circuit", name, plan.circuits)
    for track in plan.tracks.values():
        if not bonded.issuperset(track.segments):
            problems.add(("tracks", track.name), f"no signal, cut or entry leads to track {track.name}")
    problems.raise_if_any()
    for circuit, way in first_ways.items():
        if (before := way.preceding) and (other := before.segment.circuit) is not circuit:
            at_its_feed = other.length - other.from_relay_end(before, before.length) < _SAME_PLACE_FT
            circuit.rear = other if at_its_feed else None


def _rails(circuit: str, description: Description, problems: Problems) -> Rails:
    rails, own = description.rails, description.circuits.get(circuit)
    rails = overlay(rails, own) if own else rails
    if rails.dropaway >= rails.pickup:
        problems.add(
            ("circuits", circuit) if own else ("rails",),
            "a track relay must drop away at less current than it picks up; "
            f"`dropaway` is {rails.dropaway:g} A and `pickup` {rails.pickup:g} A",
        )
    return rails


def _bonded_to(first: Way) -> dict[Segment, tuple[float, int]]:
    """The segments that have no joint between them and a way, each measured from where that starts."""
    axes, segments = {first.segment: (first.line_ft(0), first.sense)}, [first.segment]
    for segment in segments:
        origin_ft, sense = axes[segment]
        for way in (segment.rising, segment.falling):
            for beyond in () if way.jointed else (way.onward, way.diverging):
                if beyond and beyond.segment not in axes:
                    distance_ft = (way.line_ft(way.length) - origin_ft) * sense
                    its_sense = sense * way.sense * beyond.sense
                    axes[beyond.segment] = (round(beyond.line_ft(0) - distance_ft * its_sense, 6), its_sense)
                    segments.append(beyond.segment)
    return axes
