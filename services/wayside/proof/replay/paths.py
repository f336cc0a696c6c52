"""Finding the track between the joints that a scenario names."""

from collections.abc import Callable, Container, Mapping
from heapq import heappop, heappush
from itertools import count

from wayside.line.plan import Plan
from wayside.line.track.network import FEED_END, RELAY_END, Way

_WATCHED_FT = 1e6
_TURNOUT_FT = 2e4
"""What it is worth running round to keep out of a watched circuit, and off a turnout."""


def circuit_of(way: Way) -> str:
    return way.segment.circuit.name


def watched_circuits(plan: Plan, houses: Container[str]) -> set[str]:
    """Those that have an end in one of some houses."""
    return {
        name
        for name, circuit in plan.track.circuits.items()
        if any(house in houses for house in plan.houses_on(map(circuit.wire, (RELAY_END, FEED_END))))
    }


def path(start: Way, goal: Way, cost_ft: Callable[[Way], float | None]) -> list[Way]:
    """The cheapest, with both its ends, or nothing. A way that has no cost is closed."""
    order, before = count(), dict[Way, Way]()
    pending = [(0.0, next(order), start)]
    while pending:
        spent_ft, _, way = heappop(pending)
        for beyond in filter(None, (way.onward, way.diverging)):
            if beyond is goal:
                ways = [goal, way]
                while ways[-1] is not start:
                    ways.append(before[ways[-1]])
                return ways[::-1]
            if beyond not in before and (more_ft := cost_ft(beyond)) is not None:
                before[beyond] = way
                turns = beyond is way.diverging or way.needs == "reverse"
                heappush(pending, (spent_ft + more_ft + turns * _TURNOUT_FT, next(order), beyond))
    return []


def through_circuit(start: Way, goal: Way) -> list[Way]:
    """To a way just beyond the circuit that it starts in."""
    return path(start, goal, lambda way: way.length if way.segment.circuit is start.segment.circuit else None)


def unseen(start: Way, goal: Way, watched: Container[str]) -> list[Way]:
    return path(start, goal, lambda way: None if circuit_of(way) in watched else way.length)


def from_an_entry(plan: Plan, goal: Way, watched: Container[str]) -> tuple[str, list[Way]] | None:
    """The entry from which a train disturbs the watched circuits least, and its road."""

    def cost_ft(way: Way) -> float | None:
        return None if way.against_current else way.length + _WATCHED_FT * (circuit_of(way) in watched)

    def whole_ft(ways: list[Way]) -> float:
        return sum((cost_ft(way) or 0) + _TURNOUT_FT * (way.needs == "reverse") for way in ways[:-1])

    roads = [(name, [way] if way is goal else path(way, goal, cost_ft)) for name, way in plan.track.entries.items()]
    return min((each for each in roads if each[1]), key=lambda each: whole_ft(each[1]), default=None)


def rest_of_circuit(start: Way, switches: Mapping[str, str]) -> tuple[list[Way], Way | None]:
    """The ways after this one in its circuit, as some switches lie, and the first beyond."""
    ways = [start]
    while True:
        way = ways[-1]
        turns = way.diverging and way.switch and switches.get(way.switch.name) == "reverse"
        beyond = way.diverging if turns else way.onward
        if not beyond or beyond in ways or beyond.segment.circuit is not start.segment.circuit:
            return ways[1:], beyond
        ways.append(beyond)
