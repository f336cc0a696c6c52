"""Where a train that has no signal for its direction must stop: at the edge of the track that is kept for it."""

from collections.abc import Iterable

from wayside.field.trains.consist import Leg
from wayside.line.plan import Plan
from wayside.line.track.network import Circuit, Signal, Way


def interlocked_circuits(plan: Plan) -> set[Circuit]:
    """Those that a plant may give to another train at any moment."""
    track = plan.track
    points = (way.segment for switch in track.switches.values() if switch.worked == "power" for way in switch.points)
    diamonds = (segment for diamond in track.diamonds.values() for segment in track.segments_at(diamond))
    sections = {circuit for plant in plan.plants.values() for circuit in plant.sections}
    return sections | {segment.circuit for segment in (*points, *diamonds)}


def signal_backed_past(way: Way) -> Signal | None:
    """A signal at the end of a way that governs only the other direction."""
    return way.onward.opposite.signal if way.jointed and way.onward and not way.signal else None


def reverse_limit(legs: Iterable[Leg], interlocked: set[Circuit]) -> tuple[float, str] | None:
    """The first joint that it may not pass, and what is there. Beyond a signal of its own there is none."""
    for way, start_ft in legs:
        if way.signal:
            return None
        if signal := signal_backed_past(way):
            return start_ft + way.length, f"the back of signal {signal.name}"
        if way.jointed and way.onward and (circuit := way.onward.segment.circuit) in interlocked:
            return start_ft + way.length, f"interlocked circuit {circuit.name}"
    return None
