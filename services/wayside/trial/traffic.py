"""The trains that trials run, and where they are with respect to some part of the line."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from wayside.line.format.timetable import Schedule
from wayside.line.plan import Plan
from wayside.line.track.network import Way
from wayside.trial.run import Run


def order_like(schedule: Schedule, name: str) -> dict[str, Any]:
    """A train that runs as one in the timetable does."""
    stated = {key: getattr(schedule, key) for key in ("enter", "type", "leave", "destination")}
    return {"id": name} | {key: value for key, value in stated.items() if value} | {"dispatched": True}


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


def rival_entries(plan: Plan, entry: str) -> list[str]:
    """The other entries from which a train could come on to the same track: opposing ones, or else converging."""
    entries, timetabled = plan.track.entries, {each.enter for each in plan.description.timetable}
    own = {way.segment for way in _reach(entries[entry])}
    rivals = [
        name
        for name in sorted(open_entries(plan), key=lambda each: each not in timetabled)
        if name != entry and any(way.segment in own for way in _reach(entries[name]))
    ]
    return [name for name in rivals if entries[name].sense != entries[entry].sense] or rivals


def _reach(entry: Way) -> list[Way]:
    found, seen = [entry], {entry}
    for way in found:
        for beyond in (way.onward, way.diverging):
            if beyond and beyond not in seen and beyond.segment.current != -beyond.sense:
                seen.add(beyond)
                found.append(beyond)
    return found


class Stretch(NamedTuple):
    low_ft: float
    high_ft: float

    @classmethod
    def over(cls, plan: Plan, addresses: Iterable[str]) -> "Stretch":
        """The track that the circuits among some addresses cover, or the whole line if there are none."""
        circuits = [plan.track.circuit(each.partition("/")[2]) for each in addresses if each.startswith("circuit/")]
        segments = [segment for each in circuits or plan.track.circuits.values() for segment in each.segments]
        return cls(min(each.low_ft for each in segments), max(each.high_ft for each in segments))


class Whereabouts(NamedTuple):
    """Where a train is, as seen from a stretch."""

    train: str
    entry: str
    sense: int
    away_ft: float
    """From the stretch to the nearer end of the train: 0 if it is on it, and infinite if it has yet to enter."""

    beyond: bool


def places(run: Run, stretch: Stretch, trains: dict[str, dict[str, Any]]) -> list[Whereabouts]:
    """Those of a run's trains that have not gone, nearest first."""
    entries = {step["train"]["id"]: step["train"]["enter"] for _, step in run.played if "train" in step}
    found = []
    for name, train in trains.items():
        sense = run.line.plan.track.entries[entries[name]].sense
        if train["state"] == "waiting":
            found.append(Whereabouts(name, entries[name], sense, float("inf"), False))
        elif train["state"] != "gone":
            low_ft, high_ft = sorted((train["front_ft"], train["rear_ft"]))
            above_ft, below_ft = low_ft - stretch.high_ft, stretch.low_ft - high_ft
            beyond = (above_ft if sense > 0 else below_ft) > 0
            found.append(Whereabouts(name, entries[name], sense, max(above_ft, below_ft, 0), beyond))
    return sorted(found, key=lambda each: each.away_ft)
