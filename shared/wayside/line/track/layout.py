"""Laying the track: segments, their connections, and the joints between them."""

from itertools import pairwise, product
from typing import NamedTuple

from wayside.line.format.description import CutForm, Description, Spot, SwitchForm, Turnout
from wayside.line.track.network import Segment, Switch, Track, TrackPlan, Way
from wayside.line.track.survey import Joint, Survey
from wayside.parsing.document import Trail
from wayside.parsing.problems import Problems

_PLANT_REACH_FT = 2000
"""A switch this near an interlocking is one of its own, unless the description says otherwise."""


class _Points(NamedTuple):
    switch: Switch
    track: Track
    line_ft: float
    branch: Track
    trail: Trail


class Layout:
    """Builds the track plan, all but its circuits and signals, and adds the ends of the tracks to the joints."""

    def __init__(self, description: Description, survey: Survey, problems: Problems) -> None:
        self._description, self._survey, self._problems = description, survey, problems
        self.plan = TrackPlan(survey.tracks)
        self.joints = list(survey.joints)
        self._arriving: dict[tuple[str, float, int], Way] = {}
        points = [each for name, form in description.switches.items() for each in self._switch(name, form)]
        limits = self._speed_limits()
        derails = [each for name, form in description.derails.items() for each in self._derail(name, form)]
        problems.raise_if_any()
        breaks: dict[str, set[float]] = {name: set() for name in survey.tracks}
        places: list[Joint | _Points] = [*self.joints, *points, *derails]
        for place in places:
            breaks[place.track.name].add(place.line_ft)
        for track in survey.tracks.values():
            self._lay(track, breaks[track.name], limits[track.name])
        self._insulate()
        self._cross()
        for each in points:
            self._connect(each)
        for switch, track, line_ft, _, trail in derails:
            for sense in (1, -1):
                way = self._arriving[track.name, line_ft, sense]
                if way.switch or way.jointed:
                    problems.add(trail, f"derail {switch.name} lies at a signal, a joint or a switch; move it")
                way.switch, way.needs = switch, "reverse"
            switch.points.append(way)
        for track in survey.tracks.values():
            self._continue(track)
        for track in survey.tracks.values():
            self._open_ends(track)

    def rear(self, joint: Joint) -> Way | None:
        """The way that leads up to a joint."""
        return self._arriving.get((joint.track.name, joint.line_ft, joint.sense))

    def ahead(self, joint: Joint) -> Way | None:
        """The way that leads on from a joint."""
        back = self._arriving.get((joint.track.name, joint.line_ft, -joint.sense))
        return back.opposite if back else None

    def _switch(self, name: str, form: SwitchForm) -> list[_Points]:
        line_ft = self._survey.place(("switches", name, "at"), form.at)
        house = form.house or self._survey.house_near(line_ft)
        known = self._problems.known(("switches", name, "house"), "location", house, self._survey.locations)
        in_plant = known and self._description.locations[house].traits.interlocks and not form.lock
        near = in_plant and abs(self._survey.locations[house] - line_ft) <= _PLANT_REACH_FT
        worked = form.worked or ("power" if near or (in_plant and form.house) else "hand")
        switch = self.plan.switches[name] = Switch(name, form.speed, form.throw, worked, house, locked=form.lock)
        switch.dual_control = worked == "power" and self._description.rules.dual_control
        if form.joins:
            link = self._survey.tracks[name]
            middle, cut = (link.low_ft + link.high_ft) / 2, CutForm(typicals=[])
            self.joints.append(Joint(f"{name}X", "cut", link, middle, 1, house, cut, ("switches", name)))
        tracks, found = self._survey.tracks, []
        ends: list[tuple[Trail, SwitchForm | Turnout | None]] = [
            (("switches", name), form),
            (("switches", name, "other_end"), form.other_end),
        ]
        for trail, end in ends:
            if end and all(
                self._problems.known((*trail, key), "track", getattr(end, key), tracks) for key in ("track", "to")
            ):
                track, line_ft = tracks[end.track], self._survey.place((*trail, "at"), end.at)
                if not track.low_ft < line_ft < track.high_ft:
                    self._problems.add(trail, f"switch {name} must lie between the ends of track {track.name}")
                found.append(_Points(switch, track, line_ft, tracks[end.to], trail))
        return found

    def _derail(self, name: str, form: Spot) -> list[_Points]:
        trail = ("derails", name)
        if not self._problems.known((*trail, "track"), "track", form.track, self._survey.tracks):
            return []
        track, line_ft = self._survey.tracks[form.track], self._survey.place((*trail, "at"), form.at)
        if not track.low_ft < line_ft < track.high_ft or name in self.plan.switches:
            self._problems.add(trail, f"derail {name} must lie within track {track.name}, and have a name of its own")
        switch = self.plan.switches[name] = Switch(name, self._description.speed, 2000, derail=True)
        return [_Points(switch, track, line_ft, track, trail)]

    def _speed_limits(self) -> dict[str, list[tuple[float, float, float]]]:
        limits: dict[str, list[tuple[float, float, float]]] = {name: [] for name in self._survey.tracks}
        for index, limit in enumerate(self._description.speed_limits):
            trail = ("speed_limits", index)
            low, high = sorted((self._survey.place(trail, limit.from_), self._survey.place(trail, limit.to)))
            if low == high:
                self._problems.add(trail, "this speed limit has no length; give it a `from` and a `to` that differ")
            for name in limit.tracks or limits:
                if self._problems.known((*trail, "tracks"), "track", name, limits):
                    limits[name].append((low, high, limit.speed))
        return limits

    def _lay(self, track: Track, breaks: set[float], limits: list[tuple[float, float, float]]) -> None:
        spans = (*limits, *track.one_way)
        breaks |= {end for low, high, _ in spans for end in (low, high) if track.low_ft < end < track.high_ft}
        top = self._description.tracks[track.name].speed or self._description.speed
        for low, high in pairwise(sorted(breaks | {track.low_ft, track.high_ft})):
            speed = min([top, *(speed for start, end, speed in limits if start <= low and high <= end)])
            segment = Segment(track.name, low, high, speed, track.current(low, high))
            track.segments.append(segment)
            self._arriving[track.name, high, 1], self._arriving[track.name, low, -1] = segment.rising, segment.falling
        for first, second in pairwise(track.segments):
            first.rising.onward, second.falling.onward = second.rising, first.falling

    def _insulate(self) -> None:
        taken: dict[tuple[str, float, int], Joint] = {}
        for joint in self.joints:
            other = taken.setdefault((joint.track.name, joint.line_ft, joint.sense), joint)
            if other is not joint:
                self._problems.add(joint.trail, f"{joint.name} stands in the same place as {other.name}")
            for sense in (1, -1):
                self._arriving[joint.track.name, joint.line_ft, sense].jointed = True

    def _cross(self) -> None:
        tracks = self._survey.tracks
        for name, form in self._description.tracks.items():
            for other in form.crosses:
                if self._problems.known(("tracks", name, "crosses"), "track", other, tracks):
                    for first, second in product(tracks[name].segments, tracks[other].segments):
                        first.crossing.append(second)
                        second.crossing.append(first)

    def _connect(self, points: _Points) -> None:
        switch, track, line_ft, branch, trail = points
        if line_ft not in (branch.low_ft, branch.high_ft):
            ends = f"{branch.low_ft:,.0f} and {branch.high_ft:,.0f} ft"
            self._problems.add(
                trail, f"track {branch.name} does not reach switch {switch.name}; its ends are at {ends}"
            )
            return
        sense = 1 if line_ft == branch.low_ft else -1
        facing, trailing = self._arriving[track.name, line_ft, sense], self._arriving[track.name, line_ft, -sense]
        joining = self._arriving[branch.name, line_ft, -sense]
        if facing.jointed or facing.switch or joining.onward:
            self._problems.add(trail, f"switch {switch.name} lies at a signal, a joint or another switch; move it")
        facing.switch = trailing.switch = joining.switch = switch
        facing.diverging, joining.onward = joining.opposite, facing.opposite
        trailing.needs, joining.needs = "normal", "reverse"
        joining.segment.speed = min(joining.segment.speed, switch.speed)
        switch.points.append(facing)

    def _continue(self, track: Track) -> None:
        """Run the leaving end of one track into the entering end of another, as round a loop."""
        name, trail = self._description.tracks[track.name].continues, ("tracks", track.name, "continues")
        if name is None or not self._problems.known(trail, "track", name, self._survey.tracks):
            return
        other = self._survey.tracks[name]
        leaving = track.segments[-1].rising if track.sense > 0 else track.segments[0].falling
        entering = other.segments[0].rising if other.sense > 0 else other.segments[-1].falling
        if not (track.sense and other.sense) or leaving.onward or entering.opposite.onward:
            self._problems.add(trail, f"tracks {track.name} and {name} must each be one-way, with a free end to join")
        leaving.onward, entering.opposite.onward = entering, leaving.opposite
        leaving.jointed = entering.opposite.jointed = True
        line_ft = entering.line_ft(0)
        house = self._survey.house_near(line_ft)
        self.joints.append(Joint(name, "cut", other, line_ft, other.sense, house, CutForm.blank(), trail))
        self._arriving[name, line_ft, other.sense] = leaving

    def _open_ends(self, track: Track) -> None:
        names, trail = list(self._description.tracks[track.name].entry), ("tracks", track.name)
        rising, falling = self._description.directions
        for way, end in ((track.segments[0].rising, falling), (track.segments[-1].falling, rising)):
            if way.opposite.onward:
                continue
            line_ft, name = way.line_ft(0), f"{end}-{track.name}"
            house = self._survey.house_near(line_ft)
            if way.segment.current != -way.sense:
                name = names.pop(0) if names else name
                if self.plan.entries.setdefault(name, way) is not way:
                    self._problems.add((*trail, "entry"), f"there is already an entry called {name}")
                self.joints.append(Joint(name, "entry", track, line_ft, way.sense, house, CutForm.blank(), trail))
            if way.segment.current != way.sense:
                self.joints.append(Joint(name, "exit", track, line_ft, -way.sense, house, CutForm.blank(), trail))
        if names:
            self._problems.add((*trail, "entry"), f"track {track.name} has no free end for the entry {names[0]}")
