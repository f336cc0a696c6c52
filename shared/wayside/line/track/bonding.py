"""Bonding the rails between the joints into track circuits, each with its name, its make-up and its polarity."""

from itertools import pairwise

from wayside.line.format.description import Description, Rails
from wayside.line.track.layout import Layout
from wayside.line.track.network import Circuit, Segment, TrackPlan, Way
from wayside.line.track.survey import overlay
from wayside.parsing.problems import Problems


def bond_circuits(description: Description, layout: Layout, problems: Problems) -> None:
    """Each circuit takes its name from the first joint that faces into it, and signals come first."""
    plan = layout.plan
    bonded: set[Segment] = set()
    first_ways: dict[Circuit, Way] = {}
    starts = [(joint, layout.ahead(joint), f"{joint.name}T") for joint in layout.joints]
    starts.sort(key=lambda each: bool(each[1] and each[1].segment.current == -each[1].sense))
    starts += [(joint, rear.opposite, f"{joint.name}AT") for joint in layout.joints if (rear := layout.rear(joint))]
    for joint, way, name in starts:
        if way is None or way.segment in bonded:
            continue
        if name in plan.circuits:
            problems.add(joint.trail, f"two circuits would be called {name}; rename {joint.name}")
        segments = _bonded_to(way.segment)
        bonded.update(segments)
        far = way.sense * max(end * way.sense for each in segments for end in (each.low_ft, each.high_ft))
        circuit = plan.circuits[name] = Circuit(
            name, segments, way.line_ft(0), far, _rails(name, description, problems)
        )
        for segment in segments:
            segment.circuit = circuit
        first_ways[circuit] = way
    for name in description.circuits:
        problems.known(("circuits", name), "circuit", name, plan.circuits)
    for track in plan.tracks.values():
        if not bonded.issuperset(track.segments):
            problems.add(("tracks", track.name), f"no signal, cut or entry leads to track {track.name}")
    problems.raise_if_any()
    _stagger_polarity(plan)
    for circuit, way in first_ways.items():
        circuit.polarity *= -1 if circuit.rails.reversed else 1
        if (before := way.preceding) and before.segment.circuit.feed_ft == before.line_ft(before.length):
            circuit.rear = before.segment.circuit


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


def _stagger_polarity(plan: TrackPlan) -> None:
    settled: set[Circuit] = set()
    for track in plan.tracks.values():
        settled.add(track.segments[0].circuit)
        for first, second in pairwise(track.segments):
            if second.circuit not in settled:
                second.circuit.polarity = -first.circuit.polarity
                settled.add(second.circuit)


def _bonded_to(first: Segment) -> list[Segment]:
    segments = [first]
    for segment in segments:
        for way in (segment.rising, segment.falling):
            beyond = [] if way.jointed else [way.onward, way.diverging]
            segments += [each.segment for each in beyond if each and each.segment not in segments]
    return segments
