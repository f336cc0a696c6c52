"""The trains that trials run. Each must fit where it starts, and get off the line."""

from collections.abc import Iterator
from typing import Any

from wayside.line.format.timetable import Schedule, Stop, TrainOrder
from wayside.line.orders import longest_train_ft
from wayside.line.plan import Plan
from wayside.line.plant import Route
from wayside.line.track.network import Way
from wayside.trial.roads import onward_from, reach, road_to, routes_on, straight_on, through_stops

Order = dict[str, Any]
"""A train, as it is written in a drill."""

_LONGEST_DWELL_MS = 120_000
_SHARE_OF_AN_OVAL = 4
"""Several trains must be able to move on it at once."""


def order_like(plan: Plan, schedule: Schedule, name: str, kind: str | None = None) -> Order:
    """A train that runs as one in the timetable does, but at any hour, and leaves nothing behind it."""
    stops = list(_stops_like(plan, schedule))
    stated = {key: getattr(schedule, key) for key in ("enter", "type", "leave", "destination")}
    order: Order = {"id": name} | {key: value for key, value in stated.items() if value} | {"dispatched": True}
    order |= ({"type": kind} if kind else {}) | ({} if schedule.cars is None else {"cars": schedule.cars})
    # Where it turns back there may be room for no more than the train that was booked to do so.
    turns = any(stop.turns for stop in schedule.stops)
    usual_ft = schedule.model_copy(update={"length": None}).measure(plan.train_types[order["type"]])
    length_ft = schedule.measure(plan.train_types[schedule.type if turns else order["type"]])
    if not schedule.id or kind not in (None, schedule.type):
        length_ft = min(length_ft, longest_train_ft(plan, plan.track.entries[schedule.enter], _SHARE_OF_AN_OVAL))
    order |= {"length": f"{max(int(length_ft), 1)} ft"} if length_ft != usual_ft else {}
    stops += _way_off(plan, read_order(order | {"stops": stops}))
    return order | ({"stops": stops} if stops else {})


def read_order(order: Order) -> TrainOrder:
    return TrainOrder.model_validate(order)


def _stops_like(plan: Plan, schedule: Schedule) -> Iterator[dict[str, str]]:
    """It makes the same moves, but keeps its name and its cars: nothing is booked to fetch any that it set out."""
    for stop in schedule.stops:
        if not (place := _where_set_out(plan, stop.pick_up) if stop.pick_up else stop):
            return
        words = {key: value for key in ("at", "behind", "track") if (value := getattr(place, key))}
        then = stop.then or ("change-ends" if stop.turns else None)
        yield words | {"dwell": f"{min(stop.dwell, _LONGEST_DWELL_MS) / 1000:g}s"} | ({"then": then} if then else {})


def _where_set_out(plan: Plan, cars: str) -> Stop | None:
    stops = (stop for each in plan.description.timetable for stop in each.stops_of_run(0))
    return next((stop for stop in stops if stop.cars_called == cars and not stop.pick_up), None)


def _way_off(plan: Plan, order: TrainOrder) -> list[dict[str, str]]:
    """The stops that take a train off the line, if it would otherwise stand at a bumper or go round for ever."""
    if order.leave or (order.stops and order.stops[-1].then == "leave"):
        return []
    road = onward_from(plan, order, through_stops(plan, order.enter, order.stops)[-1])
    last, signalled = road[-1], [way for way in road if way.signal]
    if last.bumper:
        # A place is on the track both ways, so a train that starts there must first be got away from it.
        away = [_stop_on(way) for way in signalled[-1:] if last.opposite in road]
        return [*away, _stop_on(last) | {"then": "leave"}]
    if not last.onward:
        return []
    circle = road[road.index(last.onward if last.onward in road else last.diverging or last) :]
    ways = [way for way in circle if way.signal] or circle
    return [_stop_on(ways[-1]), _stop_on(ways[0]) | {"then": "leave"}]


def _stop_on(way: Way) -> dict[str, str]:
    """At its far end."""
    if way.signal:
        return {"at": way.signal.name, "dwell": "1s"}
    line_ft = way.line_ft(max(way.length - 1, way.length / 2))
    return {"at": f"{line_ft:.2f} ft", "track": way.segment.track, "dwell": "1s"}


def open_entries(plan: Plan) -> list[str]:
    """A train from a spur would wait for someone to throw its switch, unless it has a crew to do that."""
    normal = dict.fromkeys(plan.track.switches, "normal")
    return [
        name
        for name, entry in plan.track.entries.items()
        if plan.sidings
        or not any(way.switch and way.switch.worked == "hand" and way.needs == "reverse" for way in entry.block(normal))
    ]


def schedules_from(plan: Plan, entry: str) -> list[Schedule]:
    """The timetable's trains from an entry, or else one made up."""
    own = [each for each in plan.description.timetable if each.enter == entry]
    return own or [Schedule.model_construct(id="", enter=entry, at=0)]


def schedule_over(plan: Plan, route: Route) -> Schedule | None:
    """A made-up train whose stops take it over a route. Where no entry leads to the signal, it turns back there."""
    signal, normal = route.signal, dict.fromkeys(plan.track.switches, "normal")
    beyond = Stop.model_validate(_stop_on(list(route.exit.outward.block(normal))[-1] if route.exit else route.ways[-1]))
    room_ft = sum(way.length for way in signal.rear.behind(signals=1)) - 3 * plan.description.rules.stand_off
    length_ft = min(room_ft, plan.train_types["passenger"].length)
    turn = Stop.model_construct(behind=signal.name, then="change-ends")
    last = beyond.model_copy(update={"then": "leave"}) if route.dead_end else beyond
    for stops in ([last], [Stop.model_validate(_stop_on(signal.rear)), last], [turn, last]):
        turns = stops[0] is turn
        for entry in open_entries(plan) if length_ft > 0 or not turns else ():
            start = plan.track.entries[entry]
            if road_to(start, [signal.rear.opposite if turns else signal.rear]) and route in routes_on(
                plan, through_stops(plan, entry, stops)
            ):
                return Schedule.model_construct(id="", enter=entry, at=0, stops=stops, length=turns * length_ft or None)
    return None


def rival_entries(plan: Plan, entry: str) -> list[str]:
    """The other entries from which a train could come on to the same track: opposing ones, or else converging."""
    own = reach(plan.track.entries[entry])
    others = _others(plan, entry)
    opposing = [name for name, ways in others.items() if any(way.opposite in own for way in ways)]
    return opposing or [name for name, ways in others.items() if ways & own]


def crossing_entries(plan: Plan, entry: str) -> list[str]:
    """Those from which a train could come to the other road of a diamond."""
    track = plan.track
    at_diamonds = {segment for each in track.diamonds.values() for segment in track.segments_at(each)}
    own = {way.segment for way in straight_on(track.entries[entry])} & at_diamonds
    crossed = {each for segment in own for each in segment.crossing} - own
    return [
        name for name in _others(plan, entry) if any(way.segment in crossed for way in straight_on(track.entries[name]))
    ]


def _others(plan: Plan, entry: str) -> dict[str, set[Way]]:
    timetabled = {each.enter for each in plan.description.timetable}
    names = sorted(open_entries(plan), key=lambda each: each not in timetabled)
    return {name: reach(plan.track.entries[name]) for name in names if name != entry}
