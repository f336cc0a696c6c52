"""Making trains up anew, at a stand: turning one to run the other way, dividing it, and joining two."""

import math
from collections.abc import Sequence

from wayside.field.trains.consist import Consist, Leg
from wayside.field.trains.makeup import Makeup
from wayside.field.trains.motion import HAIR_FT, Motion
from wayside.field.trains.roadway import Roadway


def turn(roadway: Roadway, train: Consist, makeup: Makeup) -> None:
    """Its rear becomes its front. The odometer reads the same there as it did at the old one."""
    place_ft = train.place_ft
    _stand(roadway, train, makeup, _mirrored(train.legs, 2 * place_ft - train.length_ft), place_ft, turned=True)


def divide(roadway: Roadway, train: Consist, cars: Consist, count: int) -> None:
    """`cars` is not yet on the line, and is given those that the train sets out."""
    kept, left, from_ahead = train.makeup.without(count)
    legs, front_ft = list(train.legs), train.place_ft
    cars_front_ft = front_ft if from_ahead else front_ft - kept.whole.length_ft
    _stand(roadway, cars, left, legs, cars_front_ft, turned=True)
    _stand(roadway, train, kept, legs, front_ft - left.whole.length_ft if from_ahead else front_ft, turned=from_ahead)


def join(roadway: Roadway, survivor: Consist, other: Consist, mover: Consist, gap_ft: float) -> bool:
    """Give one of two trains the whole of both. The mover's front has come up to the other one.

    Says whether the survivor now heads where it has had no signal: its front is new, and may be beyond one.
    """
    standing = other if mover is survivor else survivor
    facing = _faces(standing, mover)
    # First in the mover's odometer, in which the standing train lies just ahead.
    far_ft = mover.place_ft + gap_ft + standing.length_ft
    ways = [way.opposite for way, _ in reversed(standing.legs)] if facing else [way for way, _ in standing.legs]
    legs = list(mover.legs)
    onward = legs[-1][0].following(roadway.switches)
    if onward and ways[0] not in (legs[-1][0], onward):
        ways.insert(0, onward)
    for way in ways[ways[0] is legs[-1][0] :]:
        legs.append((way, legs[-1][1] + legs[-1][0].length))
    new_front = survivor is mover or facing
    makeup = survivor.makeup.coupled_to(other.makeup, ahead=new_front, slack_ft=gap_ft)
    if survivor is standing and facing:
        legs = _mirrored(legs, 2 * far_ft - makeup.whole.length_ft)
    # A train that is coupled to from behind keeps its odometer, by which it knows its stops and signals.
    shift_ft = 0.0 if new_front else survivor.place_ft - far_ft
    turned = new_front and (survivor is standing or any(way.signal for way, _ in legs[len(mover.legs) - 1 : -1]))
    _stand(roadway, survivor, makeup, [(way, at_ft + shift_ft) for way, at_ft in legs], far_ft + shift_ft, turned)
    return turned


def hand_over(roadway: Roadway, train: Consist, successor: Consist, turned: bool) -> None:
    """`successor` is not yet on the line, and takes the train's place there."""
    _stand(roadway, successor, train.makeup, list(train.legs), train.place_ft, turned)


def _faces(standing: Consist, mover: Consist) -> bool:
    """Whether the end of a train that another has come up to is its front."""
    near, way = mover.legs[-1][0], standing.legs[-1][0]
    return way.opposite in (near, near.onward, near.diverging) and standing.legs[0][0] not in (
        near,
        near.onward,
        near.diverging,
    )


def _mirrored(legs: Sequence[Leg], about_ft: float) -> list[Leg]:
    """The same rails taken the other way, with each reading `x` of the odometer now `about_ft - x`."""
    return [(way.opposite, about_ft - start_ft - way.length) for way, start_ft in reversed(legs)]


def _stand(
    roadway: Roadway, train: Consist, makeup: Makeup, legs: Sequence[Leg], front_ft: float, turned: bool
) -> None:
    """Put a train on as many of some legs as it covers."""
    train.makeup, train.length_ft = makeup, makeup.whole.length_ft
    train.motion = Motion(max(roadway.context.now / 1000, train.motion.since_s), front_ft, 0.0)
    train.behind, train.couples_at_ft, rear_ft = None, math.inf, front_ft - train.length_ft
    covered = [
        (way, at_ft) for way, at_ft in legs if at_ft < front_ft - HAIR_FT and rear_ft + HAIR_FT < at_ft + way.length
    ]
    roadway.place(train, covered or legs[:1], turned)
