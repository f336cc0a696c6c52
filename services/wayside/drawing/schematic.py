"""The schematic of a line: where on the page each track, signal, switch and location is.

It is made in steps, each a module, and all but the last in `layout`:

    junctions   where tracks meet and cross
    turns       where they must double back, which cuts them into straight `runs`
    columns     how far along the page each place is
    lanes       how far down
    spacing     more room, where turnouts and signals need it
    rails       the line of each track
    masts       where each signal stands
"""

import math
from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

from wayside.catalog.pins import pins_of
from wayside.drawing.layout.columns import Ruler, find_rulers, place_columns
from wayside.drawing.layout.junctions import Junctions, far_end, outer_ways, roads
from wayside.drawing.layout.lanes import assign_lanes
from wayside.drawing.layout.rails import Overpass, find_overpasses, lay_rails
from wayside.drawing.layout.runs import TrackRun
from wayside.drawing.layout.spacing import spread
from wayside.drawing.layout.turns import lay_runs
from wayside.drawing.masts import Stance, stand_signals
from wayside.drawing.polyline import LANE, Point, Polyline
from wayside.drawing.room import Box, Room
from wayside.line.plan import House, Plan
from wayside.line.track.network import Switch, Way


class TrackMark(NamedTuple):
    at: Point
    angle: float


class SwitchMark(NamedTuple):
    switch: Switch
    facing: Way
    at: Point


class HouseMark(NamedTuple):
    house: House
    at: Point
    """On the outermost of its tracks."""

    side: int
    """-1 if its name goes above them, and 1 if below."""

    headline: bool
    """Whether its name goes above everything, in a row with those of the main line."""


class Schematic:
    def __init__(self, plan: Plan) -> None:
        self.plan, track, pins = plan, plan.track, pins_of(plan)
        self._runs = runs = lay_runs(Junctions(track, pins.lanes), pins.turns)
        self._rulers = find_rulers(runs)
        xs = place_columns(runs, self._rulers)
        self._lanes = assign_lanes(runs, xs, list(track.tracks), pins.lanes)
        xs = spread(plan, runs, xs, self._lanes)
        self.rails = lay_rails(track, runs, xs, self._lanes)
        self.lanes = max(self._lanes.values()) + 1
        self.columns = sorted(set(xs.values()))
        """The x of everything that is drawn on the track. A picture is best cut between two."""

        across = [x for line in self.rails.values() for x, _ in line.points]
        self.left, self.right = min(across), max(across)
        self.slips = runs.junctions.slips
        self.bends = [xs[bend[0]] for bend in runs.bends]
        self.switches = [
            SwitchMark(switch, way, self.point(*far_end(way)))
            for switch in track.switches.values()
            for way in switch.points
        ]
        self.diamonds = {name: self.point(*roads(each)[0]) for name, each in track.diamonds.items()}
        segments = [segment for each in track.tracks.values() for segment in each.segments]
        self.joints = [self.mark(segment.rising) for segment in segments if segment.rising.jointed]
        self.bumpers = [self.mark(way) for each in track.tracks.values() for way in outer_ways(each) if way.bumper]

    def point(self, track: str, line_ft: float) -> Point:
        return self.rails[track].at(line_ft)

    def x(self, line_ft: float) -> float:
        """Of a place on the main line."""
        return self._scales[self._rulers[self._runs.all[0]]].at(line_ft)[0]

    def mark(self, way: Way) -> TrackMark:
        """The far end of a way, and the heading of a train as it comes there."""
        track, line_ft = far_end(way)
        return TrackMark(self.point(track, line_ft), self.rails[track].angle(line_ft, -way.sense) + math.pi)

    @cached_property
    def straights(self) -> list[tuple[str, Point, Point]]:
        """The left and right ends of each stretch of track that lies in a lane, which is where its name can go."""
        found: dict[tuple[str, TrackRun], tuple[str, Point, Point]] = {}
        for run in (each for each in self._runs.all if not each.link):
            y = self._lanes[self._runs.rows.leader(run)] * LANE
            level = [each for each in self.rails[run.track].between(run.feet[0], run.feet[-1]) if each[1] == y]
            # The two ends of an oval meet in one lane.
            key = (run.track, self._runs.rows.leader(run))
            if level := level + list(found[key][1:] if key in found else ()):
                found[key] = (run.track, min(level), max(level))
        return list(found.values())

    @cached_property
    def overpasses(self) -> list[Overpass]:
        ends = [self.point(*place) for place in self._runs.junctions.ends]
        return find_overpasses(self.rails, [*ends, *self.diamonds.values()])

    @cached_property
    def signals(self) -> dict[str, Stance]:
        room = Room()
        for line in self.rails.values():
            room.take_line(line.points)
        room.take(Box(*each.at, 10, 18 if each.switch.derail else 10) for each in self.switches)
        room.take(Box(*each.at, 12, 12) for each in self.joints)
        room.take(Box(*at, 22, 22) for at, _ in (*self.bumpers, *self.overpasses))
        return stand_signals(self.plan.track, pins_of(self.plan).signals, self.rails, room)

    @cached_property
    def houses(self) -> list[HouseMark]:
        on_branch: dict[str, list[TrackRun]] = defaultdict(list)
        for run in self._runs.all:
            on_branch[self._rulers[run].branch].append(run)
        return [
            self._house(house, on_branch.get(house.branch) or self._runs.all) for house in self.plan.houses.values()
        ]

    def _house(self, house: House, runs: list[TrackRun]) -> HouseMark:
        pins = pins_of(self.plan)
        line_ft = pins.places.get(house.name, house.line_ft)
        passing = [run for run in runs if run.feet[0] <= line_ft <= run.feet[-1]]
        nearest = min(
            passing or runs, key=lambda run: (max(run.feet[0] - line_ft, line_ft - run.feet[-1], 0), run.link)
        )
        ruler = self._rulers[nearest]
        abreast = [run for run in passing if self._rulers[run] == ruler]
        ys = [self.point(run.track, min(max(line_ft, run.feet[0]), run.feet[-1]))[1] for run in (nearest, *abreast)]
        main = self._runs.all[0]
        on_main, main_y = ruler == self._rulers[main], self._lanes.get(self._runs.rows.leader(main), 0) * LANE
        side = pins.sides.get(house.name, 1 if not on_main and ys[0] > main_y else -1)
        x = self._scales[ruler].at(line_ft)[0]
        return HouseMark(house, (x, max(ys) if side > 0 else min(ys)), side, on_main and side < 0)

    @cached_property
    def _scales(self) -> dict[Ruler, Polyline]:
        """For each ruler, a line through the stops of all its runs."""
        stops: dict[Ruler, dict[float, Point]] = defaultdict(dict)
        for run, ruler in self._rulers.items():
            for line_ft in run.feet:
                stops[ruler].setdefault(line_ft, self.point(run.track, line_ft))
        return {ruler: Polyline(sorted(each.items())) for ruler, each in stops.items()}
