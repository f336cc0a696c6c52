"""The track that a train will take, as far as the plan can tell before it runs."""

from collections.abc import Container, Iterable, Sequence
from heapq import heappop, heappush
from itertools import count

from wayside.line.format.timetable import Stop, TrainOrder
from wayside.line.plan import Plan
from wayside.line.plant import Route
from wayside.line.track.network import Way


def is_corridor(plan: Plan) -> bool:
    """Whether every train simply runs from one end of the line to the other."""
    track = plan.track
    derived = {circuit for plant in plan.plants.values() for circuit in plant.sections}
    return not (
        any(segment.circuit in derived for each in track.diamonds.values() for segment in track.segments_at(each))
        or len({each.branch.name for each in track.tracks.values()}) > 1
        or any(form.bumper or form.continues for form in plan.description.tracks.values())
    )


def reach(entry: Way) -> set[Way]:
    found = set(pending := [entry])
    for way in pending:
        new = [each for each in (way.onward, way.diverging) if each and each not in found and not each.against_current]
        found.update(new)
        pending += new
    return found


def road_to(start: Way, goals: Container[Way]) -> list[Way]:
    """By the fewest turnouts, and with the current of traffic. It is empty if there is none."""
    order, before = count(), dict[Way, Way | None]()
    pending: list[tuple[int, int, Way, Way | None]] = [(0, next(order), start, None)]
    while pending:
        turnouts, _, way, last = heappop(pending)
        if way in before:
            continue
        before[way] = last
        if way in goals:
            road = [way]
            while last := before[road[-1]]:
                road.append(last)
            return road[::-1]
        for beyond, turns in ((way.onward, way.needs == "reverse"), (way.diverging, True)):
            if beyond and not beyond.against_current:
                heappush(pending, (turnouts + turns, next(order), beyond, way))
    return []


def straight_on(start: Way) -> list[Way]:
    """To an end of the line, or once round a circle. It turns out only where the straight road is closed to it."""
    road = {start: None}
    way = start
    while beyond := way.diverging if way.diverging and way.onward and way.onward.against_current else way.onward:
        if beyond in road:
            break
        road[way := beyond] = None
    return list(road)


def through_stops(plan: Plan, entry: str, stops: Iterable[Stop]) -> list[Way]:
    """It ends with the way on which the train leaves the last of them."""
    road = [plan.track.entries[entry]]
    for stop in stops:
        road += road_to(road[-1], plan.place_called(stop.at, stop.behind, stop.track).spots)[1:]
        road += [road[-1].opposite] if stop.turns else []
    return road


def onward_from(plan: Plan, order: TrainOrder, start: Way) -> list[Way]:
    """Where a train goes once it has made its stops."""
    turns_back = sum(stop.turns for stop in order.stops) % 2
    bound_for = order.destination or (order.enter if turns_back else None)
    ends = [end for end in start.ends() if end is plan.track.exits.get(bound_for or "")]
    ends = ends or [end for end in start.ends() if end.segment.track == bound_for]
    return road_to(start, ends) or straight_on(start)


def road_of(plan: Plan, order: TrainOrder) -> list[Way]:
    road = through_stops(plan, order.enter, order.stops)
    if order.stops and order.stops[-1].then == "leave":
        return road
    return road + onward_from(plan, order, road[-1])[1:]


def routes_on(plan: Plan, road: Sequence[Way]) -> list[Route]:
    """The derived routes that lie on a road, in order. The last may be one in which the road ends."""
    found = []
    for number, way in enumerate(road[:-1], 1):
        if way.signal and (plant := plan.plants.get(way.signal.house)):
            ahead = list(road[number:])
            found += [
                route
                for route in plant.routes
                if route.signal is way.signal and route.ways[: len(ahead)] == ahead[: len(route.ways)]
            ][:1]
    return found
