"""Keeping a lookout for other trains, and finding when two have met."""

import math

from wayside.field.trains.consist import Consist, Leg
from wayside.field.trains.motion import HAIR_FT, Motion, Target
from wayside.field.trains.roadway import Roadway

_GLANCE_S = 1.0
"""How often he looks at a train that is in sight."""

_CLOSEST_GLANCE_S = 0.02
"""He looks sooner if the two could touch sooner, but with no floor the looks would come ever faster and never end."""

COUPLERS_FT = 0.01
"""The gap at which two trains are coupled. With none they would have collided."""


def look_out(
    roadway: Roadway,
    train: Consist,
    in_view: list[Leg],
    now_s: float,
    place_ft: float,
    speed_fps: float,
    targets: list[Target],
) -> float:
    """Add a target for any train in sight, and say at what time in seconds to look again.

    A train ahead is taken to be standing where it was seen. One that is coming the other way is given half the gap.
    """
    nearest = _nearest(roadway, train, in_view, now_s, place_ft)
    train.behind = nearest and nearest[1]
    train.couples_at_ft = math.inf
    if nearest is None:
        return math.inf
    gap_ft, other, opposing = nearest
    opposing &= other.makeup.has_engine
    context, rules = roadway.context, roadway.context.plan.description.rules
    if opposing and other.behind is None and not other.wrecked:
        # The other engineman may have found the road empty, and have no reason to look again for a long while.
        other.behind = train
        other.alert()
    if gap_ft <= 0 and (speed_fps or other.motion.speed_fps):
        context.observer.touched(context.now, train.id, other.id, f"circuit {train.legs[-1][0].segment.circuit.name}")
        train.motion = Motion(now_s, place_ft, speed_fps)
        train.wreck(f"it has collided with train {other.id}")
        other.wreck(f"it has collided with train {train.id}")
        return math.inf
    if gap_ft > rules.train_sighting:
        fastest_fps = train.kind.speed + (other.kind.speed if opposing else 0)
        return now_s + max((gap_ft - rules.train_sighting) / fastest_fps, _GLANCE_S / 10)
    room_ft = (gap_ft / 2 if opposing else gap_ft) - rules.stand_off
    if opposing and room_ft < rules.stand_off / 5:
        room_ft = 0.0  # Half of what is left never runs out, so at some point he must just stop.
    if train.couples_to and not (other.moving or other.wrecked) and train.couples_to(other) and _is_on(other, in_view):
        room_ft = gap_ft - COUPLERS_FT
        train.couples_at_ft = place_ft + room_ft
    targets.append((place_ft + room_ft, 0.0))
    closing_fps = speed_fps + (other.motion.at(max(now_s, other.motion.since_s))[1] if opposing else 0)
    return now_s + max(min(_GLANCE_S, gap_ft / closing_fps if closing_fps else _GLANCE_S), _CLOSEST_GLANCE_S)


def _nearest(
    roadway: Roadway, train: Consist, in_view: list[Leg], now_s: float, place_ft: float
) -> tuple[float, Consist, bool] | None:
    """The gap in feet to the nearest train on the road or foul of it, that train, and whether it faces this one."""
    nearest = None
    for way, start_ft in in_view:
        for other in roadway.on[way.segment]:
            if other is train:
                continue
            its_front_ft = other.motion.at(max(now_s, other.motion.since_s))[0]
            its_way, its_start_ft = next(leg for leg in other.legs if leg[0].segment is way.segment)
            near_ft = max(its_front_ft - other.length_ft - its_start_ft, 0.0)
            far_ft = min(its_front_ft - its_start_ft, way.length)
            if opposing := its_way is not way:
                near_ft, far_ft = way.length - far_ft, way.length - near_ft
            gap_ft = start_ft + near_ft - place_ft
            ahead = start_ft + far_ft >= place_ft - (train.length_ft - COUPLERS_FT if opposing else 0)
            if ahead and (nearest is None or gap_ft < nearest[0]):
                nearest = (gap_ft, other, opposing)
        for segment in way.segment.crossing:
            for other in roadway.on[segment]:
                gap_ft = start_ft - place_ft - HAIR_FT  # So that it is below nothing once his front is there.
                if other is not train and (nearest is None or gap_ft < nearest[0]):
                    nearest = (gap_ft, other, False)
    return nearest


def _is_on(other: Consist, road: list[Leg]) -> bool:
    """Whether it is on the road itself, and not just foul of it."""
    return any(way.segment is its_way.segment for way, _ in road for its_way, _ in other.legs)
