"""Numbers for a line's ways, so that one process can name a way to another."""

from wayside.line.plan import Plan
from wayside.line.track.network import Way


def ways_of(plan: Plan) -> list[Way]:
    segments = (segment for track in plan.track.tracks.values() for segment in track.segments)
    return [way for segment in segments for way in (segment.rising, segment.falling)]
