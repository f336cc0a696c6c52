"""Tracks cut into runs, each of which is drawn straight across the page, to the right or to the left."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from wayside.drawing.layout.groups import Groups
from wayside.drawing.layout.junctions import Junctions, Place

Turns = Mapping[str, list[tuple[float, float]]]
"""For each track, the feet between which it is drawn as a half circle."""


@dataclass(eq=False)
class TrackRun:
    track: str
    feet: list[float]
    """Its stops, rising."""

    heading: int
    """1 if its feet rise to the right."""

    link: bool = False
    """Whether it has no lane, and slants straight from one lane to another, as a crossover does."""

    @property
    def places(self) -> list[Place]:
        """From left to right."""
        return [(self.track, ft) for ft in self.feet[:: self.heading]]


class Runs:
    def __init__(self, junctions: Junctions, turns: Turns, headings: Mapping[str, int]) -> None:
        """`headings` are those of each track at its low end."""
        self.junctions = junctions
        self.bends: list[tuple[Place, Place, int]] = []
        """The ends of each half circle, and 1 if it bulges to the right."""

        self.all = [run for name in junctions.stops for run in self._cut(name, turns.get(name, []), headings[name])]
        self._holding = {place: run for run in self.all for place in run.places}
        self.rows = Groups[TrackRun]()
        """Runs that are end to end share a lane, and make a row."""

        self.columns = Groups[Place]()
        """Places that must be one above the other, or are one point."""

        for end in junctions.ends.values():
            if end.place[0] not in junctions.slips:
                self.columns.join(end.onto, end.place)
                if not end.turnout:
                    self.rows.join(self._holding[end.place], self._holding[end.onto])
        for one, other in (*junctions.diamonds, *(bend[:2] for bend in self.bends)):
            self.columns.join(one, other)
        for run in self.all:
            if self._may_slant(run):
                run.link, run.feet = True, [run.feet[0], run.feet[-1]]

    def row(self, place: Place) -> TrackRun:
        """The row in whose lane a place lies, by its leading run."""
        seen = set()
        while place in self.junctions.landings and place not in seen:
            seen.add(place)
            place = self.junctions.landings[place]
        return self.rows.leader(self._holding[place])

    def steps(self) -> Iterator[tuple[Place, Place]]:
        """Each stop, with the next to its right."""
        return (step for run in self.all for step in pairwise(run.places))

    def _cut(self, track: str, turns: list[tuple[float, float]], heading: int) -> Iterator[TrackRun]:
        bends, feet = dict(turns), []
        for line_ft in sorted({*self.junctions.stops[track], *bends, *bends.values()}):
            feet.append(line_ft)
            if len(feet) > 1 and (line_ft in bends or (track, line_ft) in self.junctions.landings):
                yield TrackRun(track, feet, heading)
                feet = [line_ft]
            if line_ft in bends:
                self.bends.append(((track, line_ft), (track, bends[line_ft]), heading))
                feet, heading = [], -heading
        if len(feet) > 1:
            yield TrackRun(track, feet, heading)

    def _may_slant(self, run: TrackRun) -> bool:
        junctions, (first, *inner, last) = self.junctions, run.places
        if first not in junctions.landings or last not in junctions.landings or self.row(first) is self.row(last):
            return False
        if any(place in junctions.hosts for place in run.places):
            return False
        # The track between the two diamonds of a double-track crossing is as good as a crossover.
        return run.track in junctions.crossovers or (len(inner) < 2 and run.feet[-1] - run.feet[0] < 500)
