"""Clearance points: the track near a switch or a diamond on which a train is foul of one on the other road."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from typing import NamedTuple

from wayside.line.format.description import Description
from wayside.line.track.laying.turnouts import LEAST_CLEARANCE_FT, SLIP_FT, PointsPlace
from wayside.line.track.network import Diamond, Segment, Track
from wayside.line.track.survey import Joint


class Extent(NamedTuple):
    track: Track
    low_ft: float
    high_ft: float

    @property
    def segments(self) -> list[Segment]:
        return [each for each in self.track.segments if self.low_ft <= each.low_ft and each.high_ft <= self.high_ft]


class FoulingZone(NamedTuple):
    title: str
    clearance_ft: float
    sides: tuple[list[Extent], list[Extent]]

    @property
    def extents(self) -> list[Extent]:
        return [*self.sides[0], *self.sides[1]]


def fouling_zones(
    description: Description, points: list[PointsPlace], diamonds: Mapping[str, Diamond]
) -> list[FoulingZone]:
    on_track: dict[Track, list[PointsPlace]] = {}
    for each in points:
        on_track.setdefault(each.track, []).append(each)
    joined_ends = Counter(each.leg for each in points)

    def reach(track: Track, from_ft: float, sense: int, length_ft: float, whole: bool) -> Iterator[Extent]:
        """Along a track, and each that turns out of it. Each half of a crossover belongs to its own end."""
        most_ft = abs(track.end_ft(sense) - from_ft) / (2 if whole and joined_ends[track] == 2 else 1)
        to_ft = round(from_ft + sense * min(length_ft, most_ft), 3)
        yield Extent(track, min(from_ft, to_ft), max(from_ft, to_ft))
        for each in on_track.get(track, ()):
            if each.facing == sense and 0 < (along_ft := (each.line_ft - from_ft) * sense) < abs(to_ft - from_ft):
                yield from reach(each.leg, each.leg_ft, each.leg_sense, length_ft - along_ft, whole=True)

    zones = []
    for each in points:
        straight = list(reach(each.track, each.line_ft, each.facing, each.clearance_ft, whole=False))
        turned = list(reach(each.leg, each.leg_ft, each.leg_sense, each.clearance_ft, whole=True))
        zones.append(FoulingZone(f"switch {each.switch.name}", each.clearance_ft, (straight, turned)))
    for name, diamond in diamonds.items():
        form = description.diamonds.get(name)
        feet = (form and form.clearance) or description.rules.clearance or LEAST_CLEARANCE_FT
        feet = max(feet, SLIP_FT + 1) if diamond.slip else feet
        first, second = (
            [Extent(track, max(round(at_ft - feet, 3), track.low_ft), min(round(at_ft + feet, 3), track.high_ft))]
            for track, at_ft in diamond.roads
        )
        slips = dict.fromkeys(each.leg for each in points if each.switch.name == diamond.slip)
        for side, slip in zip((first, second), slips, strict=False):
            side.append(Extent(slip, slip.low_ft, slip.high_ft))
        zones.append(FoulingZone(f"diamond {name}", feet, (first, second)))
    return zones


def mark_fouling(zones: Iterable[FoulingZone]) -> None:
    """The track must have been laid with a break at each end of every extent."""
    for zone in zones:
        for one, other in product(*([each for extent in side for each in extent.segments] for side in zone.sides)):
            if one is not other and other not in one.crossing:
                one.crossing.append(other)
                other.crossing.append(one)


def too_close(zones: Iterable[FoulingZone], joints: Iterable[Joint]) -> Iterator[str]:
    """A train could stand beyond such a joint, foul of the other road, and that road's circuit would not know.

    A crossover that is foul from end to end has to be divided somewhere, and its switches protect it.
    """
    on_track: dict[Track, list[Joint]] = {}
    for joint in joints:
        on_track.setdefault(joint.track, []).append(joint)
    for zone in zones:
        for track, low_ft, high_ft in zone.extents:
            inside = [joint for joint in on_track.get(track, ()) if low_ft < joint.line_ft < high_ft]
            for joint in inside if inside and not _is_all_foul(track) else ():
                what = f"signal/{joint.name}" if joint.role == "signal" else f"cut/{joint.name}"
                yield (
                    f"{what} stands inside the clearance point of {zone.title}, so a train could stand at it foul of"
                    f" the other track; move it {zone.clearance_ft:,.0f} ft or more away, or state the `clearance`"
                )


def _is_all_foul(track: Track) -> bool:
    ends = (track.segments[0].falling, track.segments[-1].rising)
    return all(way.switch for way in ends) and all(segment.crossing for segment in track.segments)
