"""Laying the track: segments, their connections, and the joints between them."""

from itertools import pairwise

from wayside.line.format.description import Description
from wayside.line.format.track import Continuation, CutForm
from wayside.line.track.laying.clearance import fouling_zones, mark_fouling, too_close
from wayside.line.track.laying.crossings import find_diamonds, unplaced_crossings
from wayside.line.track.laying.profile import Profile, ends_of, values_over
from wayside.line.track.laying.turnouts import PointsPlace, Turnouts
from wayside.line.track.network import Segment, Switch, Track, TrackPlan, Way
from wayside.line.track.survey import Joint, Survey, off_its_track
from wayside.parsing.problems import Problems


class Layout:
    """Builds the track plan, all but its circuits and signals, and adds the ends of the tracks to the joints."""

    def __init__(self, description: Description, survey: Survey, problems: Problems) -> None:
        self._description, self._survey, self._problems = description, survey, problems
        turnouts = Turnouts(description, survey, problems)
        self._profile = Profile(description, survey, problems)
        diamonds = find_diamonds(description, survey, turnouts, problems)
        problems.raise_if_any()
        self.plan = TrackPlan(survey.mileposts, survey.tracks, switches=turnouts.switches, diamonds=diamonds)
        self.joints = [*survey.joints, *turnouts.joints]
        self._arriving: dict[tuple[Track, float, int], Way] = {}
        zones = fouling_zones(description, turnouts.points, diamonds)
        self._marks = self._find_marks(turnouts)
        clearance_points: dict[Track, set[float]] = {}
        for track, *ends in (extent for zone in zones for extent in zone.extents):
            clearance_points.setdefault(track, set()).update(ends)
        for track in survey.tracks.values():
            self._lay(track, clearance_points.get(track, set()))
        mark_fouling(zones)
        for joint in self.joints:
            self._insulate(joint.track, joint.line_ft)
        for points in turnouts.points:
            self._connect(points)
        for derail in turnouts.derails:
            self._place_derail(*derail)
        for name, form in description.tracks.items():
            if form.continues:
                self._continue(survey.tracks[name], form.continues)
        self._check_joints()
        self.plan.objections += too_close(zones, (each for each in self.joints if each not in turnouts.joints))
        self.plan.objections += unplaced_crossings(description, turnouts.points, diamonds)
        for name in description.tracks:
            self._open_ends(survey.tracks[name])

    def rear(self, joint: Joint) -> Way | None:
        """The way that leads up to a joint."""
        return self._arriving.get((joint.track, joint.line_ft, joint.sense))

    def ahead(self, joint: Joint) -> Way | None:
        """The way that leads on from a joint."""
        back = self._arriving.get((joint.track, joint.line_ft, -joint.sense))
        return back.opposite if back else None

    def _find_marks(self, turnouts: Turnouts) -> dict[Track, set[float]]:
        """The places on each track where an engineman can tell that something changes."""
        marks = {
            track: {track.low_ft, track.high_ft, *ends_of(self._profile.speeds, track)}
            | {end for low, high, _ in track.one_way for end in (low, high)}
            for track in self._survey.tracks.values()
        }
        places: list[Joint | PointsPlace] = [*self.joints, *turnouts.points]
        for place in places:
            marks[place.track].add(place.line_ft)
        for _, track, line_ft in turnouts.derails:
            marks[track].add(line_ft)
        return marks

    def _lay(self, track: Track, clearance_points: set[float]) -> None:
        profile, form = self._profile, self._description.tracks.get(track.name)
        breaks = self._marks[track] | clearance_points | ends_of(profile.grades, track) | ends_of(profile.curves, track)
        top = (form and form.speed) or self._description.speed
        for low, high in pairwise(sorted(each for each in breaks if track.low_ft <= each <= track.high_ft)):
            speed = min([top, *values_over(profile.speeds, track, low, high)])
            segment = Segment(track.name, track.branch, low, high, speed, track.current(low, high))
            segment.grade = sum(values_over(profile.grades, track, low, high))
            segment.degrees = sum(values_over(profile.curves, track, low, high))
            track.segments.append(segment)
            self._arriving[track, high, 1], self._arriving[track, low, -1] = segment.rising, segment.falling
        for first, second in pairwise(track.segments):
            first.rising.onward, second.falling.onward = second.rising, first.falling

    def _insulate(self, track: Track, line_ft: float) -> None:
        for sense in (1, -1):
            if way := self._arriving.get((track, line_ft, sense)):
                way.jointed = True

    def _connect(self, points: PointsPlace) -> None:
        switch, track, leg = points.switch, points.track, points.leg
        facing, trailing = (self._arriving[track, points.line_ft, sense] for sense in (points.facing, -points.facing))
        joining = self._arriving[leg, points.leg_ft, -points.leg_sense]
        if facing.jointed or facing.switch or trailing.switch or joining.onward:
            message = f"switch {switch.name} lies at a signal, a joint or another switch; move it"
            self._problems.add(points.trail, message)
        facing.switch = trailing.switch = joining.switch = switch
        facing.diverging, joining.onward = joining.opposite, facing.opposite
        trailing.needs, joining.needs = "normal", "reverse"
        switch.points.append(facing)
        # The turnout's speed holds as far as the next joint, switch or speed board.
        for segment in leg.segments[:: points.leg_sense]:
            segment.speed = min(segment.speed, switch.speed)
            if (segment.high_ft if points.leg_sense > 0 else segment.low_ft) in self._marks[leg]:
                break

    def _place_derail(self, derail: Switch, track: Track, line_ft: float) -> None:
        for sense in (1, -1):
            way = self._arriving[track, line_ft, sense]
            if way.switch or way.jointed:
                message = f"derail {derail.name} lies at a signal, a joint or a switch; move it"
                self._problems.add(("derails", derail.name), message)
            way.switch, way.needs = derail, "reverse"
        derail.points.append(way)

    def _end(self, track: Track, outward: int) -> Way:
        """The way that runs toward one end of a track."""
        return self._arriving[track, track.end_ft(outward), outward]

    def _continue(self, track: Track, form: Continuation) -> None:
        """Run an end of one track into an end of another, or into its own other end."""
        trail = ("tracks", track.name, "continues")
        if not self._problems.known(trail, "track", form.track, self._survey.tracks):
            return
        other = self._survey.tracks[form.track]
        leaving = [self._end(track, each) for each in ([track.outward(form.at)] if form.at else [1, -1])]
        entering = [self._end(other, each).opposite for each in ([other.outward(form.end)] if form.end else [-1, 1])]
        joins = [
            (out, into)
            for out in leaving
            for into in entering
            if not (out.onward or into.opposite.onward or out.against_current or into.against_current)
            and into is not out.opposite
        ]
        if not joins:
            message = (
                f"track {track.name} needs a free end that trains leave by, and {other.name} one that they enter by"
            )
            self._problems.add(trail, message)
            return
        out, into = min(joins, key=lambda each: each[0].opposite.start != each[1].start)
        out.onward, into.opposite.onward = into, out.opposite
        line_ft = into.line_ft(0)
        self._arriving[other, line_ft, into.sense] = out
        self._arriving[track, track.end_ft(out.sense), -out.sense] = into.opposite
        if form.joint and not (out.jointed or into.opposite.jointed):
            house = self._survey.house_near(line_ft, other.branch.name)
            self.joints.append(Joint(other.name, "cut", other, line_ft, into.sense, house, CutForm.blank(), trail))
        out.jointed = into.opposite.jointed = form.joint or out.jointed or into.opposite.jointed

    def _check_joints(self) -> None:
        taken: dict[Way, Joint] = {}
        for joint in self.joints:
            if not ((rear := self.rear(joint)) and self.ahead(joint)):
                self._problems.add((*joint.trail, "at"), off_its_track(joint.role, joint.name, joint.track))
            elif (other := taken.setdefault(rear, joint)) is not joint:
                self._problems.add(joint.trail, f"{joint.name} stands in the same place as {other.name}")

    def _open_ends(self, track: Track) -> None:
        form, trail = self._description.tracks[track.name], ("tracks", track.name)
        names = list(form.entry)
        bumpers = {self._survey.sense((*trail, "bumper"), each, track.branch) for each in form.bumper}
        for last in (self._end(track, -1), self._end(track, 1)):
            last.bumper = not bumpers.isdisjoint((0, last.sense))
            if last.onward:
                if last.bumper and not self._problems.within((*trail, "bumper")):
                    message = f"the {last.direction} end of track {track.name} joins other track, so it has no bumper"
                    self._problems.add((*trail, "bumper"), message)
                continue
            first, name = last.opposite, f"{last.direction}-{track.name}"
            line_ft = first.line_ft(0)
            house = self._survey.house_near(line_ft, track.branch.name)
            if not first.against_current:
                name = names.pop(0) if names else name
                if self.plan.entries.setdefault(name, first) is not first:
                    self._problems.add((*trail, "entry"), f"there is already an entry called {name}")
                self.joints.append(Joint(name, "entry", track, line_ft, first.sense, house, CutForm.blank(), trail))
            if not last.against_current:
                self.plan.exits[name] = last
                role = "bumper" if last.bumper else "exit"
                self.joints.append(Joint(name, role, track, line_ft, last.sense, house, CutForm.blank(), trail))
        if names:
            self._problems.add((*trail, "entry"), f"track {track.name} has no free end for the entry {names[0]}")
