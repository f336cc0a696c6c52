"""Checking a line's `drawing` section against its track. The planner does this as it places the apparatus."""

from dataclasses import dataclass, field

from wayside.line.format.drawing import TrackPin
from wayside.line.plan import Plan
from wayside.line.planning.apparatus import ApparatusPlanning
from wayside.line.track.network import Track
from wayside.line.track.survey import Survey
from wayside.parsing.problems import Problems


@dataclass
class Pins:
    lanes: dict[str, int] = field(default_factory=dict)
    turns: dict[str, list[float]] = field(default_factory=dict)
    """By track."""

    places: dict[str, float] = field(default_factory=dict)
    sides: dict[str, int] = field(default_factory=dict)
    """By location: its feet, and -1 for above or 1 for below."""

    signals: dict[str, int] = field(default_factory=dict)
    """1 for the right of its track, and -1 for the left."""


def pins_of(plan: Plan) -> Pins:
    return plan.placed(Pins).setdefault(PinPlanning.kind, Pins())


class PinPlanning(ApparatusPlanning):
    kind = "drawing"

    @classmethod
    def place(cls, plan: Plan, survey: Survey, problems: Problems) -> None:
        form, pins, locations = plan.description.drawing, pins_of(plan), survey.mileposts.locations
        for name, track in form.tracks.items():
            if problems.known(("drawing", "tracks", name), "track", name, survey.tracks):
                _pin_track(pins, survey.tracks[name], track, survey, problems)
        for name, location in form.locations.items():
            if problems.known(trail := ("drawing", "locations", name), "location", name, locations):
                if location.at:
                    pins.places[name] = survey.place((*trail, "at"), location.at, next(iter(locations[name])))
                if location.side:
                    pins.sides[name] = 1 if location.side == "below" else -1
        signals = {joint.name for joint in survey.joints if joint.role == "signal"}
        for name, signal in form.signals.items():
            if problems.known(("drawing", "signals", name), "signal", name, signals):
                pins.signals[name] = 1 if signal.side == "right" else -1


def _pin_track(pins: Pins, track: Track, pin: TrackPin, survey: Survey, problems: Problems) -> None:
    trail = ("drawing", "tracks", track.name)
    for text in pin.turns:
        line_ft = survey.place_on((*trail, "turns"), text, track)
        if track.low_ft < line_ft < track.high_ft:
            pins.turns.setdefault(track.name, []).append(line_ft)
        elif not problems.within(trail):
            ends = f"{track.low_ft:,.0f} and {track.high_ft:,.0f} ft"
            problems.add((*trail, "turns"), f"track {track.name} cannot turn at {text}; choose a place between {ends}")
    if pin.lane is not None:
        for other in (survey.tracks[name] for name, lane in pins.lanes.items() if lane == pin.lane):
            if other.branch == track.branch and other.low_ft < track.high_ft and track.low_ft < other.high_ft:
                both = f"tracks {other.name} and {track.name} lie side by side"
                problems.add(trail, f"{both}, so they cannot share lane {pin.lane}; give one another lane")
        pins.lanes[track.name] = pin.lane
