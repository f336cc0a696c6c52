"""Placing the switches: where each pair of points lies, and which end of which track it leads to."""

from typing import NamedTuple

from wayside.line.format.description import Description
from wayside.line.format.track import CutForm, DiamondForm, Spot, SwitchForm, SwitchMachine, Turnout
from wayside.line.track.network import Diamond, Switch, Track
from wayside.line.track.survey import Joint, Survey
from wayside.parsing.document import Trail
from wayside.parsing.problems import Problems
from wayside.parsing.units import MPH

SLIP_FT = 40.0
"""How far from its diamond each pair of a slip's points lies."""

LEAST_CLEARANCE_FT, _MOST_CLEARANCE_FT = 50.0, 200.0
_CLEARANCE_FT_PER_MPH = 10 / 3

_PLANT_REACH_FT = 2000
"""A switch this near an interlocking is one of its own, unless the description says otherwise."""


class PointsPlace(NamedTuple):
    switch: Switch
    track: Track
    line_ft: float
    trail: Trail
    facing: int
    """The sense of a train on `track` that can turn out here."""

    leg: Track
    leg_sense: int
    """The sense in which that train then runs along the other track."""

    clearance_ft: float

    @property
    def leg_ft(self) -> float:
        return self.leg.end_ft(-self.leg_sense)


class Turnouts:
    """The switches and derails of a line, and the diamonds that it declares, before any track is laid."""

    def __init__(self, description: Description, survey: Survey, problems: Problems) -> None:
        self._description, self._survey, self._problems = description, survey, problems
        self.switches: dict[str, Switch] = {}
        self.points: list[PointsPlace] = []
        self.derails: list[tuple[Switch, Track, float]] = []
        self.diamonds: dict[str, Diamond] = {}
        self.joints: list[Joint] = []
        """Those in the middle of crossovers."""

        for name, form in description.switches.items():
            self._switch(name, form)
        for name, diamond in description.diamonds.items():
            self._diamond(name, diamond)
        for name, spot in description.derails.items():
            self._derail(name, spot)

    def _track(self, trail: Trail, key: str, name: str) -> Track | None:
        tracks = self._survey.tracks
        return tracks[name] if self._problems.known((*trail, key), "track", name, tracks) else None

    def _house(self, trail: Trail, form: SwitchMachine, track: Track, line_ft: float) -> tuple[str, bool]:
        """The location that it belongs to, and whether it lies within an interlocking there."""
        branch, locations = track.branch.name, self._survey.mileposts.locations
        house = form.house or self._survey.house_near(line_ft, branch)
        if not self._problems.known((*trail, "house"), "location", house, locations):
            return house, False
        near = branch in locations[house] and abs(locations[house][branch] - line_ft) <= _PLANT_REACH_FT
        return house, self._description.locations[house].traits.interlocks and bool(near or form.house)

    def _machine(self, trail: Trail, form: SwitchMachine, track: Track, line_ft: float, lock: bool = False) -> Switch:
        name, (house, in_plant) = str(trail[1]), self._house(trail, form, track, line_ft)
        worked = form.worked or ("power" if in_plant and not lock else "hand")
        if name in self.switches:
            self._problems.add(trail, f"there is already a switch called {name}")
        switch = self.switches[name] = Switch(name, form.speed, form.throw, worked, house, locked=lock)
        switch.dual_control = worked == "power" and self._description.rules.dual_control
        return switch

    def _switch(self, name: str, form: SwitchForm) -> None:
        trail = ("switches", name)
        for other in form.passes_over:
            self._track(trail, "passes_over", other)
        if not (track := self._track(trail, "track", form.track)):
            return
        switch = self._machine(trail, form, track, self._survey.place_on((*trail, "at"), form.at, track), form.lock)
        if form.joins:
            link = self._survey.tracks[name]
            middle, cut = (link.low_ft + link.high_ft) / 2, CutForm(typicals=[])
            self.joints.append(Joint(f"{name}X", "cut", link, middle, 1, switch.house, cut, trail))
        usual_ft = min(max(form.speed / MPH * _CLEARANCE_FT_PER_MPH, LEAST_CLEARANCE_FT), _MOST_CLEARANCE_FT)
        clearance_ft = form.clearance or self._description.rules.clearance or round(usual_ft)
        self._turnout(switch, trail, form, clearance_ft)
        if form.other_end:
            self._turnout(switch, (*trail, "other_end"), form.other_end, clearance_ft)

    def _turnout(self, switch: Switch, trail: Trail, form: Turnout, clearance_ft: float) -> None:
        if not (track := self._track(trail, "track", form.track)) or not (leg := self._track(trail, "to", form.to)):
            return
        line_ft = self._survey.place_on((*trail, "at"), form.at, track)
        if not track.low_ft < line_ft < track.high_ft:
            self._problems.add(trail, f"switch {switch.name} must lie between the ends of track {track.name}")
        elif leg_sense := self._leg_sense(switch, trail, form, track, leg):
            facing = self._survey.sense((*trail, "facing"), form.facing, track.branch) if form.facing else leg_sense
            if not facing and not self._problems.within(trail):
                self._problems.add((*trail, "facing"), "points face one way only; name a direction")
            self.points.append(PointsPlace(switch, track, line_ft, trail, facing, leg, leg_sense, clearance_ft))

    def _leg_sense(self, switch: Switch, trail: Trail, form: Turnout, track: Track, leg: Track) -> int:
        """Another branch is measured apart, so a track of it is joined by the end that is nearer the junction."""
        if form.end:
            return -leg.outward(form.end)
        if leg.branch == track.branch:
            at_ft = self._survey.place_on(trail, form.at, track)
            if at_ft in (leg.low_ft, leg.high_ft):
                return 1 if at_ft == leg.low_ft else -1
        elif leg.branch.name in (junction := self._survey.mileposts.named_in(form.at)):
            return 1 if junction[leg.branch.name] <= (leg.low_ft + leg.high_ft) / 2 else -1
        ends = f"its ends are at {leg.low_ft:,.0f} and {leg.high_ft:,.0f} ft"
        remedy = "move it, or say which it joins with `end: from` or `end: to`"
        self._problems.add(trail, f"track {leg.name} does not reach switch {switch.name}; {ends}; {remedy}")
        return 0

    def _diamond(self, name: str, form: DiamondForm) -> None:
        trail, roads = ("diamonds", name), []
        margin_ft = SLIP_FT if form.slip else 0.0
        for key, on, text in (("track", form.track, form.at), ("crosses", form.crosses, form.crosses_at or form.at)):
            if track := self._track(trail, key, on):
                roads.append((track, line_ft := self._survey.place_on(trail, text, track)))
                if not track.low_ft + margin_ft < line_ft < track.high_ft - margin_ft:
                    self._problems.add(trail, f"diamond {name} must lie between the ends of track {on}")
        if self._problems.within(trail):
            return
        if roads[0] == roads[1]:
            self._problems.add(trail, f"track {form.track} can cross itself only at another place; give `crosses_at`")
        house, in_plant = self._house(trail, form, *roads[0])
        self.diamonds[name] = Diamond(name, tuple(roads), name if form.slip else None, house if in_plant else "")
        if form.slip:
            self._slip(trail, form, roads)

    def _slip(self, trail: Trail, form: DiamondForm, roads: list[tuple[Track, float]]) -> None:
        """Each slip is a short track from one road, on the low side of the diamond, to the other on the high side."""
        switch = self._machine(trail, form, *roads[0])
        for number, ((first, first_ft), (second, second_ft)) in enumerate((roads, roads[::-1]), 1):
            if number == 1 or form.slip == "double":
                name = f"{switch.name}-slip-{number}"
                if name in self._survey.tracks:
                    self._problems.add(trail, f"slip {switch.name} needs the name {name} for its track; rename one")
                link = self._survey.tracks[name] = Track(name, first.branch, first_ft - SLIP_FT, first_ft + SLIP_FT, 0)
                self.points.append(PointsPlace(switch, first, first_ft - SLIP_FT, trail, 1, link, 1, SLIP_FT))
                self.points.append(PointsPlace(switch, second, second_ft + SLIP_FT, trail, -1, link, -1, SLIP_FT))

    def _derail(self, name: str, form: Spot) -> None:
        trail = ("derails", name)
        if track := self._track(trail, "track", form.track):
            line_ft = self._survey.place_on((*trail, "at"), form.at, track)
            if not track.low_ft < line_ft < track.high_ft or name in self.switches:
                message = f"derail {name} must lie within track {track.name}, and have a name of its own"
                self._problems.add(trail, message)
            self.switches[name] = Switch(name, self._description.speed, 2000, derail=True)
            self.derails.append((self.switches[name], track, line_ft))
