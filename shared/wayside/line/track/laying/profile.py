"""What varies along a track between its joints and switches: speed limits, grades and curves."""

from collections.abc import Sequence

from wayside.line.format.description import Description
from wayside.line.format.track import TrackSpan
from wayside.line.track.network import Track
from wayside.line.track.survey import Survey
from wayside.parsing.problems import Problems

Stretches = dict[Track, list[tuple[float, float, float]]]
"""For each track, the low and high place of each stretch, and its value."""


class Profile:
    def __init__(self, description: Description, survey: Survey, problems: Problems) -> None:
        self._survey, self._problems = survey, problems
        self.speeds = self._stretches("speed_limits", [(each, each.speed) for each in description.speed_limits])
        self.grades = self._stretches("grades", [(each, each.percent / 100) for each in description.grades])
        self.curves = self._stretches("curves", [(each, each.curvature) for each in description.curves])

    def _stretches(self, section: str, forms: Sequence[tuple[TrackSpan, float]]) -> Stretches:
        """Of two speed limits the lower holds. Track can have only one grade, and one curvature."""
        found: Stretches = {}
        what = section.removesuffix("s").replace("_", " ")
        for index, (form, value) in enumerate(forms):
            spans = [each for each in self._survey.spans((section, index), form, what) if _touches(*each)]
            if not spans and section != "speed_limits" and not self._problems.within((section, index)):
                self._problems.add((section, index), f"no track runs where this {what} is")
            for track, low_ft, high_ft in spans:
                others = found.setdefault(track, [])
                if section != "speed_limits" and any(low < high_ft and low_ft < high for low, high, _ in others):
                    self._problems.add((section, index), f"track {track.name} already has a {what} in part of this")
                others.append((low_ft, high_ft, value))
        return found


def ends_of(stretches: Stretches, track: Track) -> set[float]:
    return {end for low, high, _ in stretches.get(track, ()) for end in (low, high)}


def values_over(stretches: Stretches, track: Track, low_ft: float, high_ft: float) -> list[float]:
    return [value for low, high, value in stretches.get(track, ()) if low <= low_ft and high_ft <= high]


def _touches(track: Track, low_ft: float, high_ft: float) -> bool:
    return low_ft < track.high_ft and track.low_ft < high_ft
