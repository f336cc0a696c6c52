"""Keeping a lookout for other trains, and finding when two have met."""

import math
from typing import TYPE_CHECKING

from wayside.field.trains.motion import Motion, Target

if TYPE_CHECKING:
    from wayside.field.trains.train import Train

_GLANCE_S = 1.0
_CLOSEST_GLANCE_S = 0.02


def look_out(train: "Train", now: float, place: float, speed: float, targets: list[Target]) -> float:
    """Add a target for any train in sight, and say when to look again.

    A train ahead is taken to be standing where it was seen. One that is coming the other way is given half the gap.
    """
    nearest = _nearest(train, now, place)
    train.behind = nearest and nearest[1]
    if nearest is None:
        return math.inf
    gap, other, opposing = nearest
    context, rules = train.context, train.context.plan.description.rules
    if opposing and other.behind is None and not other.wrecked:
        other.behind = train
        other.alert()
    if gap <= 0:
        context.observer.touched(context.now, train.id, other.id, f"circuit {train.legs[-1][0].segment.circuit.name}")
        train.motion = Motion(now, place, speed)
        train.wreck(f"it has collided with train {other.id}")
        other.wreck(f"it has collided with train {train.id}")
        return math.inf
    if gap > rules.train_sighting:
        fastest = train.kind.speed + (other.kind.speed if opposing else 0)
        return now + max((gap - rules.train_sighting) / fastest, _GLANCE_S / 10)
    room = (gap / 2 if opposing else gap) - rules.stand_off
    if opposing and room < rules.stand_off / 5:
        room = 0.0  # Half of what is left never runs out, so at some point he must just stop.
    targets.append((place + room, 0.0))
    closing = speed + (other.motion.at(max(now, other.motion.since))[1] if opposing else 0)
    return now + max(min(_GLANCE_S, gap / closing if closing else _GLANCE_S), _CLOSEST_GLANCE_S)


def _nearest(train: "Train", now: float, place: float) -> tuple[float, "Train", bool] | None:
    nearest = None
    for way, start in train.road.in_view:
        for other in train.roadway.on[way.segment]:
            if other is train:
                continue
            its_front = other.motion.at(max(now, other.motion.since))[0]
            its_way, its_start = next(leg for leg in other.legs if leg[0].segment is way.segment)
            near, far = max(its_front - other.length_ft - its_start, 0.0), min(its_front - its_start, way.length)
            if opposing := its_way is not way:
                near, far = way.length - far, way.length - near
            gap = start + near - place
            if start + far >= place - (train.length_ft if opposing else 0) and (nearest is None or gap < nearest[0]):
                nearest = (gap, other, opposing)
    return nearest
