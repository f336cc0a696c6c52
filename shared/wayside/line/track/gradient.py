"""The rise and fall of a road, as a train of some length feels it."""

from bisect import bisect_right
from collections.abc import Iterable

from wayside.line.track.network import Way


class Gradient:
    """Places are feet along the ways. Before the first and beyond the last, the grade goes on as it is there."""

    def __init__(self, ways: Iterable[Way], start_ft: float, length_ft: float) -> None:
        """The first way begins at `start_ft`, and `length_ft` is the train's."""
        self._length_ft = length_ft
        self._starts_ft: list[float] = []
        self._pieces: list[tuple[float, float, float, float, float]] = []
        """For each way: its grade and curvature, and at its start the height, its integral, and that of curvature."""

        height_ft = area = turned = 0.0
        for way in ways:
            self._starts_ft.append(start_ft)
            self._pieces.append((way.grade, way.segment.degrees, height_ft, area, turned))
            area += (height_ft + way.grade * way.length / 2) * way.length
            height_ft += way.grade * way.length
            turned += way.segment.degrees * way.length
            start_ft += way.length

    def height_ft(self, front_ft: float) -> float:
        """The height of the train's centre of gravity. Its weight is spread evenly along it."""
        return (self._at(front_ft)[1] - self._at(front_ft - self._length_ft)[1]) / self._length_ft

    def under(self, front_ft: float) -> tuple[float, float]:
        """The mean grade under the train, and the mean curvature in degrees."""
        front, rear = self._at(front_ft), self._at(front_ft - self._length_ft)
        return (front[0] - rear[0]) / self._length_ft, (front[2] - rear[2]) / self._length_ft

    def _at(self, place_ft: float) -> tuple[float, float, float]:
        index = max(bisect_right(self._starts_ft, place_ft) - 1, 0)
        (grade, degrees, height_ft, area, turned), along_ft = self._pieces[index], place_ft - self._starts_ft[index]
        area += (height_ft + grade * along_ft / 2) * along_ft
        return height_ft + grade * along_ft, area, turned + degrees * along_ft
