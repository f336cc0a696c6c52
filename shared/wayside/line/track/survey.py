"""Where everything stands: places in words become feet along the line, and patterns become single joints."""

import re
from dataclasses import dataclass
from typing import TypeVar

from pydantic import BaseModel

from wayside.line.format.description import CutForm, Description, Practice, SignalForm
from wayside.line.format.limits import check_counts
from wayside.line.track.network import Track
from wayside.parsing.document import Trail
from wayside.parsing.errors import message_of, unknown
from wayside.parsing.form import check_name
from wayside.parsing.problems import Problems
from wayside.parsing.units import feet

M = TypeVar("M", bound=BaseModel)


_MILEPOST = re.compile(r"(?i)m\.?p\.?\s*(\d{1,5}(?:[.,]\d+)?)")


def absolute_place(text: str) -> float:
    """Read `mp 12.4`, or a distance from the start of the line. Raises ValueError."""
    milepost = _MILEPOST.fullmatch(text)
    return round(feet(f"{milepost[1]} mi" if milepost else text), 3)


def overlay(base: M, changes: BaseModel) -> M:
    """One form, with whatever another states outright laid over it."""
    return base.model_copy(update={name: getattr(changes, name) for name in changes.model_fields_set})


@dataclass
class Joint:
    """Insulated joints at a signal or a cut section, or the end of a track, facing the way that trains pass."""

    name: str
    role: str
    """`signal`, `cut`, `entry` or `exit`: the keys of a practice."""

    track: Track
    line_ft: float
    sense: int
    house: str
    form: CutForm
    trail: Trail


class Survey:
    def __init__(self, description: Description, problems: Problems) -> None:
        check_counts(description, problems)
        self._description = description
        self._problems = problems
        if len(set(description.directions)) < 2:
            problems.add(("directions",), "the two directions must differ")
        self.locations: dict[str, float] = {}
        previous = 0.0
        for name, location in description.locations.items():
            previous = self.locations[name] = self.place(("locations", name, "at"), location.at, previous)
        self._houses = {
            line_ft: name
            for name, line_ft in reversed(self.locations.items())
            if description.locations[name].traits.works_track
        }
        self.tracks = {name: self._track(name) for name in description.tracks}
        problems.raise_if_any()
        self.joints = self._signals() + self._cuts()

    def place(self, trail: Trail, text: str, previous: float | None = None) -> float:
        """Read `4,648 ft`, `mp 12.4`, `bridge-3`, `bridge-3 + 500 ft` or, for a location, `+4,648 ft`."""
        if text in self.locations:
            return self.locations[text]
        try:
            if _MILEPOST.fullmatch(text):
                return absolute_place(text)
            if offset := re.fullmatch(r"(\w\S*?)(?:\s*(\+)\s*|\s+(-)\s*)(\S.*)", text):
                if not self._problems.known(trail, "location", offset[1], self.locations):
                    return 0.0
                return round(self.locations[offset[1]] + feet(offset[4]) * (1 if offset[2] else -1), 3)
            if text[:1].isalpha():
                raise ValueError(unknown("location", text, self.locations))
            if text.startswith("+") and previous is None:
                raise ValueError(f"{text!r} is counted from nothing; name a location before the +")
            return round(feet(text) + (previous or 0 if text.startswith("+") else 0), 3)
        except ValueError as error:
            self._problems.add(trail, message_of(error))
            return 0.0

    def sense(self, trail: Trail, direction: str) -> int:
        rising, falling = self._description.directions
        senses = {rising: 1, falling: -1, f"{rising}ward": 1, f"{falling}ward": -1, "both": 0}
        return senses[direction] if self._problems.known(trail, "direction", direction, senses) else 0

    def practice(self, joint: Joint) -> Practice:
        """The line's, unless the location has its own; and the track's above both."""
        description = self._description
        local = overlay(description.practice, description.locations[joint.house].practice)
        return overlay(local, description.tracks[joint.track.name].practice)

    def house_near(self, line_ft: float) -> str:
        if line_ft in self._houses:
            return self._houses[line_ft]
        nearest = min(self._houses, key=lambda each: abs(each - line_ft), default=None)
        return next(iter(self.locations)) if nearest is None else self._houses[nearest]

    def _track(self, name: str) -> Track:
        form, trail = self._description.tracks[name], ("tracks", name)
        low, high = sorted(
            self.place((*trail, key), text) if text else whole(self.locations.values())
            for key, text, whole in (("from", form.from_, min), ("to", form.to, max))
        )
        if low == high and not self._problems.within(trail):
            self._problems.add(trail, f"track {name} has no length; give it a `from` and a `to` that differ")
        track = Track(name, low, high, self.sense((*trail, "direction"), form.direction))
        track.traffic = (self.sense((*trail, "traffic"), form.traffic) if form.traffic else track.sense) or 1
        for index, span in enumerate(form.one_way):
            where = (*trail, "one_way", index)
            start, end = sorted((self.place(where, span.from_), self.place(where, span.to)))
            track.one_way.append((start, end, self.sense(where, span.direction)))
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
                line_ft = self.place((*trail, "at"), form.at)
                named = {
                    pattern.replace("<track>", name): form.model_copy(update={"track": name})
                    for name, track in self.tracks.items()
                    if track.low_ft < line_ft < track.high_ft and form.track in (None, name)
                }
                if not named:
                    self._problems.add(trail, f"no track passes {form.at}, so {pattern} stands nowhere")
            for name, each in named.items():
                if name in forms and each.at:
                    self._problems.add(trail, f"there is already a {role} called {name}")
                forms[name] = (overlay(forms[name][0], each) if name in forms else each, trail)
        placed = [name for name, (form, _) in forms.items() if form.at]
        return [joint for name, each in forms.items() if (joint := self._joint(role, name, *each, placed))]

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
        track, line_ft = self.tracks[on], self.place((*trail, "at"), form.at)
        if problems.within((*trail, "at")):
            return None
        if not track.low_ft < line_ft < track.high_ft:
            span = f"{track.low_ft:,.0f} and {track.high_ft:,.0f} ft"
            problems.add((*trail, "at"), f"{role} {name} must stand between the ends of track {on}, at {span}")
            return None
        sense = self.sense((*trail, "direction"), form.direction) if form.direction else track.current(line_ft, line_ft)
        if not sense and role == "signal":
            problems.add(trail, f"track {on} is used both ways, so say which direction signal {name} governs")
        house = form.house or (form.at if form.at in self.locations else self.house_near(line_ft))
        if not problems.known((*trail, "house"), "location", house, self.locations):
            return None
        return Joint(name, role, track, line_ft, sense or 1, house, form, trail)
