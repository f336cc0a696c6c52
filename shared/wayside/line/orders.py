"""Checking a train's order against the line that it is to run on."""

import math
from collections.abc import Iterator

from wayside.line.format.timetable import Stop, TrainOrder, TrainType
from wayside.line.plan import Plan
from wayside.line.track.network import Way
from wayside.line.track.stopping import standing_room
from wayside.parsing.errors import BadInputError, message_of, prefixed, unknown


def check_train(plan: Plan, order: TrainOrder) -> None:
    if mistakes := list(mistakes_in(plan, order)):
        raise BadInputError(*mistakes)


def mistakes_in(plan: Plan, order: TrainOrder) -> Iterator[str]:
    entry, kind = plan.track.entries.get(order.enter), plan.train_types.get(order.type)
    if not entry:
        yield unknown("entry", order.enter, plan.track.entries)
    if not kind:
        yield unknown("train type", order.type, plan.train_types)
    elif any(box.car > order.count_cars(kind) for box in order.hotboxes):
        yield f"train {order.id} has only {order.count_cars(kind)} cars for its hot boxes; give it more `cars`"
    if entry and kind:
        yield from _room(plan, order, entry, kind)
        yield from _work(order, kind)
    if entry:
        yield from _road(plan, order, entry)
    sidings = [siding.name for siding in plan.sidings]
    for name in filter(None, (order.take, *order.meet.values(), *order.times)):
        if name not in sidings:
            yield unknown("siding", name, sidings)
    if order.leave and order.leave not in plan.houses:
        yield unknown("location", order.leave, plan.houses)


def _room(plan: Plan, order: TrainOrder, entry: Way, kind: TrainType) -> Iterator[str]:
    length_ft = order.measure(kind)
    if entry.opposite.bumper:
        room_ft = _standing_room_ft(plan, entry)
        if length_ft > room_ft:
            yield f"train {order.id} is {length_ft:,.0f} ft long, and {order.enter} holds {room_ft:,.0f}; shorten it"
    joined = any(form.continues for form in plan.description.tracks.values())
    if joined and length_ft >= (round_ft := _circle_ft(entry)):
        yield f"train {order.id} is {length_ft:,.0f} ft long, and its oval only {round_ft:,.0f}; shorten it"


def longest_train_ft(plan: Plan, entry: Way, trains_on_an_oval: int = 2) -> float:
    """How long a made-up train may be, if it is to come on at an entry."""
    room_ft = _standing_room_ft(plan, entry) if entry.opposite.bumper else math.inf
    return min(room_ft, _circle_ft(entry) / trains_on_an_oval)


def _standing_room_ft(plan: Plan, entry: Way) -> float:
    return sum(way.length for way in standing_room(entry)) - 2 * plan.description.rules.stand_off


def _circle_ft(entry: Way) -> float:
    """The length of the circle that a train comes to with every switch normal, if it comes to one."""
    starts_ft, run_ft = dict[Way, float](), 0.0
    way: Way | None = entry
    while way and way not in starts_ft:
        starts_ft[way], run_ft, way = run_ft, run_ft + way.length, way.onward
    return run_ft - starts_ft[way] if way else math.inf


def _work(order: TrainOrder, kind: TrainType) -> Iterator[str]:
    """How many cars it will have is known until it picks some up."""
    cars: int | None = order.count_cars(kind)
    for number, stop in enumerate(order.stops, 1):
        cars = None if stop.pick_up else cars
        if stop.set_out and cars == 0:
            yield f"train {order.id} has no cars to set out at {stop.title}; give it some `cars`"
        cars = cars and max(cars - (stop.set_out or 0), 0)
        if stop.then == "leave" and number < len(order.stops):
            yield f"train {order.id} leaves the line at {stop.title}, so that must be its last stop"
        if stop.pick_up == order.id:
            yield f"train {order.id} cannot pick up itself"
    if order.id in order.offspring:
        yield f"train {order.id} must give another name to what it becomes or sets out"


def _road(plan: Plan, order: TrainOrder, entry: Way) -> Iterator[str]:
    """Each stop must lie ahead of the one before, and the destination beyond the last."""
    heading: list[Way] | None = [entry]
    kind = plan.train_types.get(order.type)
    for stop in order.stops:
        try:
            place = None if stop.pick_up else plan.stopping_place(stop)
        except ValueError as error:
            yield prefixed(f"train {order.id}: ", message_of(error))
            place = None
        ahead = _beyond(heading) if heading else None
        reached = [way for way in place.spots if ahead is None or way in ahead] if place else None
        if place and kind and stop is order.stops[0]:
            yield from filter(None, [_too_soon(plan, order, stop, place.leads.get(entry, math.inf), kind)])
        if (
            stop.turns
            and stop.behind not in plan.track.signals
            and (switch := plan.track.switches.get(stop.behind or ""))
            and switch.worked == "power"
        ):
            yield f"switch {switch.name} stays locked while train {order.id} stands behind it; stop `behind` a signal"
        if reached == []:
            yield (
                f"train {order.id} cannot get to its stop at {stop.title} without reversing; put its stops in order, or"
                " give the one before `then: reverse` or `then: change-ends`"
            )
        heading = [way.opposite if stop.turns else way for way in reached] if reached else None
    if order.destination and (known := plan.description.destinations):
        if order.destination.casefold() not in known:
            yield unknown("destination", order.destination, known)
    elif order.destination:
        ends = {end for way in heading for end in way.ends()} if heading else set(plan.track.exits.values())
        names = {end.segment.track for end in ends} | {name for name, end in plan.track.exits.items() if end in ends}
        if order.destination not in names:
            yield unknown(
                f"destination from {order.stops[-1].title if order.stops else order.enter}", order.destination, names
            )


def _too_soon(plan: Plan, order: TrainOrder, stop: Stop, run_ft: float, kind: TrainType) -> str:
    """A train that is not yet wholly on the line can leave no cars, and part way along it would back off the line."""
    entry = plan.track.entries[order.enter]
    short_ft = order.measure(kind) + plan.description.rules.stand_off - run_ft
    if short_ft <= 0 or stop.behind or entry.opposite.bumper or not (stop.set_out or (stop.turns and entry.preceding)):
        return ""
    return f"train {order.id} is not wholly on the line at {stop.title}; move that stop {short_ft:,.0f} ft further on"


def _beyond(starts: list[Way]) -> set[Way]:
    found, pending = set(starts), list(starts)
    for way in pending:
        new = [each for each in (way.onward, way.diverging) if each and each not in found]
        found.update(new)
        pending += new
    return found
