"""A line of plain block and its timetable, given to Eclipse SUMO."""

from itertools import pairwise
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement, parse

import sumo

from bench.measure import run
from wayside.line.plan import Plan

_METRES = 0.3048
_PROGRAMS = Path(sumo.SUMO_HOME) / "bin"


def prepare(plan: Plan, folder: Path, seconds: int) -> list[str | Path]:
    """Write the network and the trains, and return the command that runs them. Building the network is not timed."""
    nodes, edges, routes = Element("nodes"), Element("edges"), Element("routes")
    for name, kind in plan.train_types.items():
        figures = {"length": kind.length, "maxSpeed": kind.speed, "accel": kind.acceleration, "decel": kind.braking}
        metric = {key: str(feet * _METRES) for key, feet in figures.items()}
        SubElement(routes, "vType", metric, id=name, vClass="rail", sigma="0", speedDev="0")
    for row, (entry, first) in enumerate(plan.track.entries.items()):
        segments = plan.track.tracks[first.segment.track].segments
        joints = [f"{entry}_{number}" for number in range(len(segments) + 1)]
        for joint, feet in zip(joints, [segments[0].low_ft, *(each.high_ft for each in segments)], strict=True):
            role = "dead_end" if joint in (joints[0], joints[-1]) else "rail_signal"
            SubElement(nodes, "node", id=joint, x=str(feet * _METRES), y=str(10 * row), type=role)
        for (start, end), segment in zip(pairwise(joints), segments, strict=True):
            SubElement(
                edges, "edge", {"from": start}, id=start, to=end, allow="rail", speed=str(segment.speed * _METRES)
            )
        SubElement(routes, "route", id=entry, edges=" ".join(joints[:-1]))
    due = [(each.at + n * (each.every or 0), n, each) for each in plan.description.timetable for n in range(each.daily)]
    for at_ms, number, each in sorted(due, key=lambda train: train[0]):
        name = f"{each.id}.{number + 1}" if number else each.id
        SubElement(routes, "vehicle", id=name, type=each.type, route=each.enter, depart=str(at_ms / 1000))

    files = {root.tag: folder / f"{root.tag}.xml" for root in (nodes, edges, routes)}
    for root in (nodes, edges, routes):
        ElementTree(root).write(files[root.tag])
    network = folder / "network.xml"
    run([_PROGRAMS / "netconvert", "-X", "never", "-n", files["nodes"], "-e", files["edges"], "-o", network])
    options = f"-X never --no-step-log --time-to-teleport -1 --end {seconds}".split()
    return [
        _PROGRAMS / "sumo",
        *options,
        "-n",
        network,
        "-r",
        files["routes"],
        "--tripinfo-output",
        folder / "trips.xml",
    ]


def trips(folder: Path) -> dict[str, float]:
    """The seconds that each train took, of those that arrived."""
    return {trip.attrib["id"]: float(trip.attrib["duration"]) for trip in parse(folder / "trips.xml").getroot()}
