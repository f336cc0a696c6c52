"""A train's stops and its destination, as they are written on the dispatcher's sheet."""

from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train
from wayside.line.format.timetable import TrainOrder
from wayside.line.plan import Plan
from wayside.parsing.units import NEVER
from wayside.wire.sheet import LEAD_MS, BookedCall


def calls_of(train: Train, roadway: Roadway) -> list[BookedCall]:
    """They end where the train does, or before cars to be picked up that have not yet been left standing anywhere."""
    order, calls = train.order, list[BookedCall]()
    for stop, _, depart_s in train.cab.pilot.itinerary.ahead if train.cab.pilot else ():
        place = {"at": stop.at, "behind": stop.behind, "track": stop.track}
        if stop.pick_up:
            if not (cars := roadway.running.get(stop.pick_up)) or cars.moving:
                return [*calls[:-1], *(each.model_copy(update={"ends": True}) for each in calls[-1:])]
            segment = cars.legs[-1][0].segment
            place |= {"at": f"{(segment.low_ft + segment.high_ft) / 2:.3f} ft", "track": segment.track}
        if stop.title:
            # When a long stop will end is not known until the train has arrived.
            ready_ms = NEVER if stop.dwell > LEAD_MS else round(max(depart_s or 0.0, 0.0) * 1000)
            work = {"turns": stop.turns, "couples": bool(stop.pick_up), "sets_out": bool(stop.set_out)}
            work["ends"] = stop.then == "leave"
            calls.append(BookedCall.model_validate({**place, **work, "ready_ms": ready_ms}))
    if order.leave and not order.destination and not (calls and calls[-1].ends):
        calls.append(BookedCall(at=order.leave, ends=True))
    return calls


def destination_of(order: TrainOrder, plan: Plan) -> str | None:
    """A train that turns back, and is told nothing else, goes out by the end at which it came in."""
    turns_back = sum(stop.turns for stop in order.stops) % 2
    return order.destination or (order.enter if turns_back and order.enter in plan.track.exits else None)
