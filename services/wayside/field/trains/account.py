"""A train's account of itself: what `get` reads, and what `why` says."""

from collections.abc import Sequence
from dataclasses import dataclass

from wayside.field.context import FieldContext
from wayside.field.trains.cab import Cab
from wayside.field.trains.consist import Consist
from wayside.field.trains.engineman import STOPPING_SLACK_FT
from wayside.field.trains.engineman_states import Brake, Leave
from wayside.line.aspects import Pace
from wayside.line.plan import FIELD
from wayside.location.location import Cause, Reading
from wayside.parsing.units import DAY_MS, MPH, show_clock

_HAIR_S = 1e-6
"""The clock is in whole milliseconds, and may read this much short of an event that is due."""


@dataclass
class TrainLog:
    """Its fields are keys of the train's reading, and so are public."""

    passed: str | None = None
    cleared: str | None = None
    entered_s: float | None = None
    left_s: float | None = None
    left_by: str | None = None
    became: str | None = None
    """The train that it went on as, or was coupled into."""

    reported: str | None = None
    reports: Sequence[str] = ()
    """On single track: what its conductor last telephoned about, and his latest calls in words."""


def read_train(context: FieldContext, consist: Consist, cab: Cab, log: TrainLog) -> Reading:
    man, makeup = cab.engineman, consist.makeup
    reading = {
        "state": "gone" if consist.gone else "waiting",
        "speed_mph": 0.0,
        "type": consist.order.type,
        **log.__dict__,
        "reports": list(log.reports),
        "penalties": man.penalties,
        "forestalled": man.forestalled,
        "acknowledging": man.is_acknowledging(context.now / 1000 + _HAIR_S) and not consist.gone,
        "overran": man.absolute and man.overran,
        "length_ft": round(consist.length_ft),
        "cars": consist.cars,
        "engine": makeup.has_engine,
        "backing": makeup.is_shoving,
        "stalled": cab.stalled and not consist.gone,
        "late_s": None,
    }
    if cab.pilot and consist.order.stops:
        reading |= cab.pilot.itinerary.account(context.now / 1000)
    if not consist.legs:
        return reading | dict.fromkeys(("track", "rear_track", "direction", "front_ft", "rear_ft"))
    place_ft, speed_fps = consist.motion.at(max(context.now / 1000, consist.motion.since_s))
    (rear_way, rear_start_ft), (way, start_ft) = consist.legs[0], consist.legs[-1]
    return reading | {
        "state": "running" if consist.moving else "stopped",
        "speed_mph": round(speed_fps / MPH, 1),
        "track": way.segment.track,
        "rear_track": rear_way.segment.track,
        "direction": way.direction,
        "front_ft": round(way.line_ft(place_ft - start_ft)),
        "rear_ft": round(rear_way.line_ft(place_ft - consist.length_ft - rear_start_ft)),
    }


def explain_train(reading: Reading, consist: Consist, cab: Cab, errand: str, deadlocked_with: list[str]) -> Cause:
    """Several things may hold a train at once. The first of these that applies is the one given."""
    man, masts = cab.engineman, cab.road.masts
    text = f"train/{consist.id} is {reading['state']}"
    if not consist.legs:
        gone = f"{text}: it is now train {reading['became']}" if reading["became"] else text
        return Cause(gone if consist.gone else f"{text} to enter at {consist.order.enter}{errand and f': {errand}'}")
    if not (consist.makeup.has_engine or consist.wrecked):
        return Cause(f"{text}: it is {consist.cars} car{'s' * (consist.cars != 1)} with no engine")
    text += f" at {reading['speed_mph']:g} mph" if reading["state"] == "running" else ""
    if deadlocked_with:
        return Cause(f"{text}, in a deadlock with train {' and '.join(deadlocked_with)}")
    if errand and not consist.wrecked:
        signal = masts[0].address if errand.startswith("headblock") and masts else None
        return Cause(f"{text}: {errand}", signal and FIELD, signal)
    if man.brake is Brake.APPLIED and not consist.wrecked:
        return Cause(f"{text}: the train stop has applied its brakes, at {man.caught_at}", FIELD, man.caught_at)
    if consist.wrecked or man.holding or man.overran:
        return Cause(f"{text}: {consist.wrecked or ('it is held' if man.holding else 'it has overrun a signal')}")
    if not consist.moving and (business := _business(consist, cab)):
        return Cause(f"{text}: {business}")
    if not consist.moving and cab.train_order:
        return Cause(f"{text}: it waits for orders while {cab.train_order} is lit", FIELD, cab.train_order)
    barred = man.awaits_authority and man.sees_red and man.leave is not Leave.SIGNALLED
    if (ahead := consist.behind) and man.pace == Pace.RESTRICTED and not barred:
        return Cause(f"{text}, at restricted speed behind train {ahead.id}", FIELD, f"train/{ahead.id}")
    if masts and man.next < Pace.FULL:
        dark = " (a dark signal is the most restrictive)" if man.in_sight and not masts[0].lit else ""
        dark += ", which it may not pass at red, having had no signal for this direction" if barred else ""
        return Cause(f"{text}, governed by {masts[0].address}{dark}", FIELD, masts[0].address)
    return Cause(f"{text}, with nothing against it")


def cannot_go_on(consist: Consist, cab: Cab) -> bool:
    """Whether a train stands for a reason that no signal, switch or other train will take away."""
    return cab.stalled or _would_run_away(consist, cab) or _is_at_a_bumper(consist, cab)


def _would_run_away(consist: Consist, cab: Cab) -> bool:
    place_ft = consist.place_ft
    return bool(cab.traction and cab.traction.would_run_away(place_ft, cab.limits(cab.context.now / 1000, place_ft)[1]))


def _is_at_a_bumper(consist: Consist, cab: Cab) -> bool:
    near_ft = consist.place_ft + cab.context.plan.description.rules.stand_off + STOPPING_SLACK_FT
    return any(way.bumper and start_ft + way.length <= near_ft for way, start_ft in cab.road.legs[-1:])


def _business(consist: Consist, cab: Cab) -> str:
    """Why a train stands, if that is for reasons of its own."""
    context, place_ft, pilot = cab.context, consist.place_ft, cab.pilot
    near_ft = place_ft + context.plan.description.rules.stand_off + STOPPING_SLACK_FT
    if cab.stalled and cab.traction:
        (pull_lb, drag_lb), (grade, _) = cab.traction.forces_lb(place_ft, 0.0), cab.traction.gradient.under(place_ft)
        forces = f"it takes {drag_lb:,.0f} lb to start, and its engine pulls {pull_lb:,.0f}"
        return f"it has stalled on a grade of {grade:.2%}: {forces}"
    if _would_run_away(consist, cab):
        return "its brakes could not hold it on the grade ahead"
    stop = pilot.itinerary.next if pilot else None
    if pilot:
        itinerary = pilot.itinerary
        if context.now / 1000 < itinerary.ready_s:
            until = show_clock((context.plan.description.starts + itinerary.ready_s * 1000) % DAY_MS)
            return f"it stands at {itinerary.calls[-1].at} until {until}"
        if itinerary.awaits_orders:
            return "it has coupled, and waits to be told to `reverse`, `change-ends` or `release`"
        if stop and pilot.lacks_cars:
            return f"it is to pick up {stop.pick_up}, which is not on the line"
        if pilot.brakeman and pilot.brakeman.errand:
            return pilot.brakeman.errand
        if pilot.limit and pilot.limit[0] <= near_ft:
            return f"it has no signal for this direction, and needs authority to pass {pilot.limit[1]}"
    for way, start_ft in cab.road.legs:
        if way.switch and start_ft + way.length <= near_ft and start_ft + way.length in cab.road.misplaced_ft:
            return f"switch {way.switch.name} is not lined for it"
    if _is_at_a_bumper(consist, cab):
        return f"it stands at the bumper, {f'short of its stop at {stop.title}' if stop else 'with no further orders'}"
    return ""
