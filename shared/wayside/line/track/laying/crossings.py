"""Finding the diamonds that a description does not place: those of `crosses`, and those that cannot be avoided."""

from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

from wayside.line.format.description import Description
from wayside.line.track.laying.turnouts import PointsPlace, Turnouts
from wayside.line.track.network import Diamond, Track
from wayside.line.track.survey import Survey
from wayside.parsing.problems import Problems

_Roads = tuple[tuple[Track, float], ...]


class _Link(NamedTuple):
    """A track that runs from one track to another beside it, as a crossover does."""

    track: Track
    ends: dict[Track, float]


def find_diamonds(
    description: Description, survey: Survey, turnouts: Turnouts, problems: Problems
) -> dict[str, Diamond]:
    diamonds = dict(turnouts.diamonds)
    settled = _accounted_for(description, diamonds)
    links = _links([each for each in turnouts.points if each.switch.name not in turnouts.diamonds])
    for roads in (*_scissors(links), *_over_a_third(links, survey), *_stated(description, survey, problems)):
        names = [track.name for track, _ in roads]
        if frozenset(names) not in settled:
            settled.add(frozenset(names))
            name = "/".join(names)
            diamonds[name] = Diamond(name, roads)
    return diamonds


def unplaced_crossings(
    description: Description, points: list[PointsPlace], diamonds: Mapping[str, Diamond]
) -> Iterator[str]:
    """Where a double track leaves a double track, one of its roads must cross. Nothing says on which side it lies."""
    settled = _accounted_for(description, diamonds)
    leaving = [each for each in points if each.leg.branch != each.track.branch]
    for one, other in combinations(leaving, 2):
        ways = {(each.track.branch, each.facing, each.leg.branch, each.leg_sense) for each in (one, other)}
        pairs = [(one.leg, other.track), (other.leg, one.track)]
        if (
            len(ways) == 1
            and len({one.track, other.track, one.leg, other.leg}) == 4
            and all(_runs_past(track, each.line_ft) for track in (one.track, other.track) for each in (one, other))
            and max(one.leg.low_ft, other.leg.low_ft) < min(one.leg.high_ft, other.leg.high_ft)
            and settled.isdisjoint(frozenset(track.name for track in pair) for pair in pairs)
        ):
            either = " or ".join(f"{leg.name} crosses {track.name}" for leg, track in pairs)
            yield (
                f"switch/{one.switch.name} makes a double junction with {other.switch.name}, so either {either}; say"
                " which under `diamonds`, or give its switch `passes_over`"
            )


def _runs_past(track: Track, line_ft: float) -> bool:
    return track.low_ft < line_ft < track.high_ft


def _accounted_for(description: Description, diamonds: Mapping[str, Diamond]) -> set[frozenset[str]]:
    """The pairs of tracks that are known to cross, at grade or by a bridge."""
    bridged = {frozenset((form.to, other)) for form in description.switches.values() for other in form.passes_over}
    return bridged | {frozenset(track.name for track, _ in each.roads) for each in diamonds.values()}


def _links(points: list[PointsPlace]) -> list[_Link]:
    ends: dict[Track, dict[Track, float]] = {}
    for each in points:
        if each.leg.branch == each.track.branch and (each.leg_ft, each.leg_sense) == (each.line_ft, each.facing):
            ends.setdefault(each.leg, {})[each.track] = each.line_ft
    return [_Link(track, places) for track, places in ends.items() if len(places) == 2]


def _scissors(links: list[_Link]) -> Iterator[_Roads]:
    """Two links between the same tracks cross if they leave one of them in one order, and the other in the other."""
    pairs: dict[frozenset[Track], list[_Link]] = {}
    for link in links:
        pairs.setdefault(frozenset(link.ends), []).append(link)
    for first, second in (pair for alike in pairs.values() for pair in combinations(alike, 2)):
        short, long = sorted((first, second), key=lambda each: each.track.high_ft - each.track.low_ft)
        (near, near_ft), (far, far_ft) = short.ends.items()
        before, after = near_ft - long.ends[near], far_ft - long.ends[far]
        if before * after < 0:
            share = min(max(before / (before - after), 0.25), 0.75)
            line_ft = round(near_ft + share * (far_ft - near_ft), 3)
            yield tuple((each.track, _within(each.track, line_ft)) for each in (first, second))


def _over_a_third(links: list[_Link], survey: Survey) -> Iterator[_Roads]:
    """A link that skips a track in the listing crosses it, if the tracks there could lie in no order that avoids it.

    The listing alone proves nothing: many railroads laid their tracks in the order 3, 1, 2, 4.
    """
    order = {track: index for index, track in enumerate(survey.tracks.values())}
    joined = {frozenset(link.ends) for link in links}
    through = [track for track in order if any(track in pair for pair in joined)]
    for link in links:
        own = link.track
        beside = [
            each
            for each in through
            if each.branch == own.branch and each.low_ft < own.low_ft < own.high_ft < each.high_ft
        ]
        low, high = sorted(order[each] for each in link.ends)
        if not (between := [each for each in beside if low < order[each] < high]):
            continue
        group = [each for each in link.ends if each in beside]
        for track in group:
            group += [each for each in beside if each not in group and frozenset((track, each)) in joined]
        neighbours = [sum(frozenset((track, each)) in joined for each in group) for track in group]
        if max(neighbours, default=0) > 2 or min(neighbours, default=0) == 2:
            crossed = [each for each in between if each in group]
            start_ft, end_ft = (link.ends[each] for each in sorted(link.ends, key=order.__getitem__))
            for number, track in enumerate(crossed, 1):
                line_ft = round(start_ft + (end_ft - start_ft) * number / (len(crossed) + 1), 3)
                yield (own, line_ft), (track, line_ft)


def _stated(description: Description, survey: Survey, problems: Problems) -> Iterator[_Roads]:
    """`crosses` gives no place. It is taken to be at an interlocking that both tracks pass, or else half way."""
    for name, form in description.tracks.items():
        for other in form.crosses:
            if not problems.known(("tracks", name, "crosses"), "track", other, survey.tracks) or other == name:
                continue
            tracks = (survey.tracks[name], survey.tracks[other])
            low, high = max(each.low_ft for each in tracks), min(each.high_ft for each in tracks)
            alongside = tracks[0].branch == tracks[1].branch and low < high
            middles = [(low + high) / 2 if alongside else (each.low_ft + each.high_ft) / 2 for each in tracks]
            plants = [
                [places[each.branch.name] for each in tracks]
                for location, places in survey.mileposts.locations.items()
                if description.locations[location].traits.interlocks
                and all(each.low_ft < places.get(each.branch.name, each.low_ft) < each.high_ft for each in tracks)
            ]
            places_ft = min(plants, key=lambda each: abs(each[0] - middles[0]), default=middles)
            yield tuple(zip(tracks, places_ft, strict=True))


def _within(track: Track, line_ft: float) -> float:
    return line_ft if _runs_past(track, line_ft) else (track.low_ft + track.high_ft) / 2
