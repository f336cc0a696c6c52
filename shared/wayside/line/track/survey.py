"""Where everything stands: places in words become feet along the line, and patterns become single joints."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

from pydantic import BaseModel

from wayside.line.format.description import Description
from wayside.line.format.equipment import Practice
from wayside.line.format.limits import check_counts
from wayside.line.format.track import CutForm, SignalForm, TrackSpan
from wayside.line.track.mileposts import MAIN_LINE, Branch, Mileposts, branch_title
from wayside.line.track.network import Track
from wayside.parsing.document import Trail
from wayside.parsing.errors import message_of, unknown
from wayside.parsing.form import check_name
from wayside.parsing.problems import Problems

M = TypeVar("M", bound=BaseModel)


def overlay(base: M, changes: BaseModel) -> M:
    """One form, with whatever another states outright laid over it."""
    return base.model_copy(update={name: getattr(changes, name) for name in changes.model_fields_set})


@dataclass(eq=False)
class Joint:
    """Insulated joints at a signal or a cut section, or the end of a track, facing the way that trains pass."""

    name: str
    role: str
    """`signal`, `cut`, `entry`, `exit` or `bumper`: the keys of a practice."""

    track: Track
    line_ft: float
    sense: int
    house: str
    form: CutForm
    trail: Trail


def off_its_track(role: str, name: str, track: Track) -> str:
    span = f"{track.low_ft:,.0f} and {track.high_ft:,.0f} ft"
    return f"{role} {name} must stand between the ends of track {track.name}, at {span}"


class Survey:
    def __init__(self, description: Description, problems: Problems) -> None:
        check_counts(description, problems)
        self._description = description
        self._problems = problems
        self.mileposts = Mileposts(self._branches())
        self._place_locations()
        self._houses: dict[str, dict[float, str]] = {branch: {} for branch in self.mileposts.branches}
        for name, places in self.mileposts.locations.items():
            for branch, line_ft in places.items() if description.locations[name].traits.works_track else ():
                self._houses[branch].setdefault(line_ft, name)
        self.tracks = {name: self._track(name) for name in description.tracks}
        problems.raise_if_any()
        self._joined = {
            each for name, form in description.tracks.items() if form.continues for each in (name, form.continues.track)
        }
        self.joints = self._signals() + self._cuts()

    def place(self, trail: Trail, text: str, branch: str = MAIN_LINE, previous: float | None = None) -> float:
        try:
            return self.mileposts.read(text, branch, previous)
        except ValueError as error:
            self._problems.add(trail, message_of(error))
            return 0.0

    def place_on(self, trail: Trail, text: str, track: Track) -> float:
        return self.place(trail, text, track.branch.name)

    def spans(self, trail: Trail, form: TrackSpan, what: str) -> Iterator[tuple[Track, float, float]]:
        """Each track that a span applies to, with its low and high places there."""
        branch = self._branch(trail, form.branch, form.from_, form.to)
        ends: dict[str, list[float]] = {}
        for name in form.tracks or [name for name, each in self.tracks.items() if each.branch.name == branch]:
            if self._problems.known((*trail, "tracks"), "track", name, self.tracks):
                track = self.tracks[name]
                if (on := track.branch.name) not in ends:
                    ends[on] = sorted(self.place(trail, text, on) for text in (form.from_, form.to))
                low, high = ends[on]
                if low == high:
                    self._problems.add(trail, f"this {what} has no length; give it a `from` and a `to` that differ")
                yield track, low, high

    def sense(self, trail: Trail, direction: str, branch: Branch) -> int:
        rising, falling = branch.directions
        senses = {rising: 1, falling: -1, f"{rising}ward": 1, f"{falling}ward": -1, "both": 0}
        return senses[direction] if self._problems.known(trail, "direction", direction, senses) else 0

    def practice(self, joint: Joint) -> Practice:
        """The line's, unless the location has its own; and the track's above both."""
        description = self._description
        local = overlay(description.practice, description.locations[joint.house].practice)
        return overlay(local, description.tracks[joint.track.name].practice)

    def house_near(self, line_ft: float, branch: str = MAIN_LINE) -> str:
        houses = self._houses[branch]
        if line_ft in houses:
            return houses[line_ft]
        nearest = min(reversed(houses), key=lambda each: abs(each - line_ft), default=None)
        return next(iter(self.mileposts.locations)) if nearest is None else houses[nearest]

    def _branches(self) -> Iterator[Branch]:
        description = self._description
        stated = [(("branches", name), name, form.directions) for name, form in description.branches.items()]
        for trail, name, directions in [((), MAIN_LINE, description.directions), *stated]:
            if directions and len(set(directions)) < 2:
                self._problems.add((*trail, "directions"), "the two directions must differ")
            yield Branch(name, tuple(directions or description.directions))

    def _branch(self, trail: Trail, stated: str | None, *places: str | None) -> str:
        if stated and self._problems.known((*trail, "branch"), "branch", stated, self._description.branches):
            return stated
        return self.mileposts.branches_of(*places)[0]

    def _place_locations(self) -> None:
        """A place may be counted from a junction, so a branch shares each location as soon as it has been placed."""
        description, previous = self._description, dict.fromkeys(self.mileposts.branches, 0.0)
        for name, form in description.locations.items():
            trail = ("locations", name)
            own = self._branch(trail, form.branch, form.at)
            places = {own: self.place((*trail, "at"), form.at, own, previous[own])}
            for branch, shared in description.branches.items():
                if name in shared.mileposts and branch != own:
                    places[branch] = self.place(("branches", branch, "mileposts", name), shared.mileposts[name], branch)
            self.mileposts.locations[name] = places
            previous |= places
        for branch, shared in description.branches.items():
            for name in shared.mileposts:
                self._problems.known(("branches", branch, "mileposts", name), "location", name, description.locations)

    def _track(self, name: str) -> Track:
        form, trail = self._description.tracks[name], ("tracks", name)
        branch = self.mileposts.branches[self._branch(trail, form.branch, form.from_, form.to)]
        extent = [places[branch.name] for places in self.mileposts.locations.values() if branch.name in places]
        if not extent and not (form.from_ and form.to):
            self._problems.add(trail, f"{branch_title(branch.name)} has no locations; give {name} a `from` and a `to`")
        start, end = (
            self.place((*trail, key), text, branch.name) if text else outermost(extent, default=0.0)
            for key, text, outermost in (("from", form.from_, min), ("to", form.to, max))
        )
        if start == end and not self._problems.within(trail):
            self._problems.add(trail, f"track {name} has no length; give it a `from` and a `to` that differ")
        sense = self.sense((*trail, "direction"), form.direction, branch)
        track = Track(name, branch, min(start, end), max(start, end), sense, written=1 if start < end else -1)
        track.traffic = (self.sense((*trail, "traffic"), form.traffic, branch) if form.traffic else track.sense) or 1
        for index, span in enumerate(form.one_way):
            where = (*trail, "one_way", index)
            start, end = sorted(self.place_on(where, text, track) for text in (span.from_, span.to))
            track.one_way.append((start, end, self.sense(where, span.direction, branch)))
        return track

    def _signals(self) -> list[Joint]:
        stated: list[tuple[str, CutForm, Trail]] = [
            (pattern.replace("<house>", name), SignalForm.model_construct(at=name), ("locations", name, "signals"))
            for name, location in self._description.locations.items()
            for pattern in location.signals
        ]
        stated += [(name, form, ("signals", name)) for name, form in self._description.signals.items()]
        return self._joints("signal", stated)

    def _cuts(self) -> list[Joint]:
        return self._joints("cut", [(name, form, ("cuts", name)) for name, form in self._description.cuts.items()])

    def _joints(self, role: str, stated: list[tuple[str, CutForm, Trail]]) -> list[Joint]:
        """A name with `<track>` in it stands on every track that passes; a later entry may refine any one of them."""
        forms: dict[str, tuple[CutForm, Trail]] = {}
        for pattern, form, trail in stated:
            named = {pattern: form}
            if "<track>" in pattern and form.at:
                named = {
                    pattern.replace("<track>", name): form.model_copy(update={"track": name})
                    for name in self._passing((*trail, "at"), form.at, form.track)
                }
                if not named:
                    self._problems.add(trail, f"no track passes {form.at}, so {pattern} stands nowhere")
            for name, each in named.items():
                if name in forms and each.at:
                    self._problems.add(trail, f"there is already a {role} called {name}")
                forms[name] = (overlay(forms[name][0], each) if name in forms else each, trail)
        placed = [name for name, (form, _) in forms.items() if form.at]
        return [joint for name, each in forms.items() if (joint := self._joint(role, name, *each, placed))]

    def _passing(self, trail: Trail, text: str, only: str | None) -> Iterator[str]:
        branches = [self.tracks[only].branch.name] if only in self.tracks else self.mileposts.branches_of(text)
        places = {branch: self.place(trail, text, branch) for branch in branches}
        for name, track in self.tracks.items():
            line_ft = places.get(track.branch.name)
            if line_ft is not None and track.low_ft < line_ft < track.high_ft and only in (None, name):
                yield name

    def _joint(self, role: str, name: str, form: CutForm, trail: Trail, placed: list[str]) -> Joint | None:
        problems = self._problems
        try:
            check_name(name)
        except ValueError as error:
            problems.add(trail, str(error))
        if not form.at:
            problems.add(trail, f"{name} needs an `at`, unless it refines another: {unknown(role, name, placed)}")
            return None
        if not form.track and len(self.tracks) > 1:
            problems.add(trail, f"say which track {role} {name} is on, or put <track> in its name")
            return None
        on = form.track or next(iter(self.tracks))
        if not problems.known((*trail, "track"), "track", on, self.tracks):
            return None
        track = self.tracks[on]
        line_ft = self.place_on((*trail, "at"), form.at, track)
        if problems.within((*trail, "at")):
            return None
        at_a_join = on in self._joined and line_ft in (track.low_ft, track.high_ft)  # The layout checks which end.
        if not track.low_ft < line_ft < track.high_ft and not at_a_join:
            problems.add((*trail, "at"), off_its_track(role, name, track))
            return None
        sense = track.current(line_ft, line_ft)
        sense = self.sense((*trail, "direction"), form.direction, track.branch) if form.direction else sense
        if not sense and role == "signal":
            problems.add(trail, f"track {on} is used both ways, so say which direction signal {name} governs")
        locations = self.mileposts.locations
        house = form.house or (form.at if form.at in locations else self.house_near(line_ft, track.branch.name))
        if not problems.known((*trail, "house"), "location", house, locations):
            return None
        return Joint(name, role, track, line_ft, sense or 1, house, form, trail)
