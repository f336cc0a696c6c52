"""A train's account of itself: what `get` reads, and what `why` says."""

from dataclasses import dataclass

from wayside.field.context import FieldContext
from wayside.field.trains.cab import Cab
from wayside.field.trains.consist import Consist
from wayside.field.trains.engineman import Engineman
from wayside.field.trains.engineman_states import Vigilance
from wayside.line.aspects import Pace
from wayside.line.plan import FIELD
from wayside.location.location import Cause, Reading
from wayside.parsing.units import MPH


@dataclass
class TrainLog:
    """Its fields are keys of the train's reading, and so are public."""

    passed: str | None = None
    cleared: str | None = None
    entered_s: float | None = None
    left_s: float | None = None
    left_by: str | None = None


def read_train(context: FieldContext, consist: Consist, man: Engineman, log: TrainLog) -> Reading:
    reading = {
        "state": "gone" if consist.gone else "waiting",
        "speed_mph": 0.0,
        "type": consist.order.type,
        **log.__dict__,
        "penalties": man.penalties,
        "overran": man.absolute and man.overran,
    }
    if not consist.legs:
        return reading | dict.fromkeys(("track", "direction", "front_ft", "rear_ft"))
    place_ft, speed_fps = consist.motion.at(max(context.now / 1000, consist.motion.since_s))
    (rear_way, rear_start_ft), (way, start_ft) = consist.legs[0], consist.legs[-1]
    return reading | {
        "state": "running" if consist.moving else "stopped",
        "speed_mph": round(speed_fps / MPH, 1),
        "track": way.segment.track,
        "direction": way.direction,
        "front_ft": round(way.line_ft(place_ft - start_ft)),
        "rear_ft": round(rear_way.line_ft(place_ft - consist.length_ft - rear_start_ft)),
    }


def explain_train(reading: Reading, consist: Consist, cab: Cab, errand: str, deadlocked_with: list[str]) -> Cause:
    """Several things may hold a train at once. The first of these that applies is the one given."""
    man, masts = cab.engineman, cab.road.masts
    text = f"train/{consist.id} is {reading['state']}"
    if not consist.legs:
        return Cause(f"{text} to enter at {consist.order.enter}" if not consist.gone else text)
    text += f" at {reading['speed_mph']:g} mph" if reading["state"] == "running" else ""
    if deadlocked_with:
        return Cause(f"{text}, in a deadlock with train {' and '.join(deadlocked_with)}")
    if errand and not consist.wrecked:
        signal = masts[0].address if errand.startswith("headblock") and masts else None
        return Cause(f"{text}: {errand}", signal and FIELD, signal)
    if man.vigilance is Vigilance.PENALTY:
        return Cause(f"{text}: the train stop has applied its brakes")
    if consist.wrecked or man.holding or man.overran:
        return Cause(f"{text}: {consist.wrecked or ('it is held' if man.holding else 'it has overrun a signal')}")
    if (ahead := consist.behind) and man.pace == Pace.RESTRICTED:
        return Cause(f"{text}, at restricted speed behind train {ahead.id}", FIELD, f"train/{ahead.id}")
    if masts and man.next < Pace.FULL:
        dark = " (a dark signal is the most restrictive)" if man.in_sight and not masts[0].lit else ""
        return Cause(f"{text}, governed by {masts[0].address}{dark}", FIELD, masts[0].address)
    return Cause(f"{text}, with nothing against it")
