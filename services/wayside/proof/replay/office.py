"""Working the office's levers: for the code steps that a scenario has, and for the routes that it leaves out."""

from collections.abc import Mapping
from typing import NamedTuple

from wayside.drill.actions import Steps
from wayside.line.interlocking.lining import instructions, interferes
from wayside.line.plan import Plan
from wayside.line.plant import Control, Route
from wayside.proof.replay.playing import ReplayRun


class ControlCode(NamedTuple):
    house: str
    functions: dict[str, bool]
    """Whether each is to be long."""


def control_relays(plan: Plan, code: ControlCode) -> dict[str, bool]:
    """How the relays that take a code's steps stand once it has arrived."""
    return {
        f"{code.house}.{name}": long == (step == "long")
        for control, long in code.functions.items()
        for step in ("long", "short")
        for name, relay in plan.houses[code.house].relays.items()
        if f"control/{control}={step}" in relay.coil.names
    }


def send(run: ReplayRun, code: ControlCode) -> Steps:
    """A code carries all of a station's functions. So the lever of a signal that a train has since knocked down is
    put back first, or the signal would be cleared again."""
    plan, levers, presses = run.line.plan, dict[str, str](), list[str]()
    controls = plan.control_points[code.house].controls
    signal_levers = {f"lever/{route.lever}" for route in plan.plants[code.house].routes}
    for control in (each for each in controls if each.name not in code.functions):
        is_down = run.relays_stand(control_relays(plan, ControlCode(code.house, {control.name: False})))
        levers |= {lever: to for lever, to in _for_short(run, control).items() if is_down and lever in signal_levers}
    asked = [each for each in controls if each.name in code.functions and each.sources]
    for control in sorted(asked, key=lambda each: code.functions[each.name]):
        source, _, position = control.sources[0].partition("=")
        if not code.functions[control.name]:
            levers |= _for_short(run, control)
        elif position:
            levers[source] = position
        else:
            presses.append(source)
    moves = _moves(run, levers)
    if not moves and not presses and run.relays_stand(control_relays(plan, code)):
        return []
    return [*moves, *({"press": each} for each in (*presses, f"button/{code.house}.start"))]


def line(run: ReplayRun, route: Route) -> Steps:
    """Ask for a route, and put back the lever of any that is in its way."""
    plan = run.line.plan
    how = instructions(plan, route)
    rivals = (each for each in plan.plants[route.signal.house].routes if interferes(route, each))
    levers = {f"lever/{each.lever}": how["restored"] for each in rivals} | how["levers"]
    moves = _moves(run, levers | {how["lever"]: how["position"]})
    return [*moves, *([{"press": how["start"]}] if how["start"] else [])]


def _for_short(run: ReplayRun, control: Control) -> dict[str, str]:
    levers = {}
    for lever, _, position in (source.partition("=") for source in control.sources):
        if position and run.outdoors(lever).get("position") == position:
            levers[lever] = next(
                each for each in run.line.plan.levers[lever.removeprefix("lever/")] if each != position
            )
    return levers


def _moves(run: ReplayRun, levers: Mapping[str, str]) -> Steps:
    moves = {lever: to for lever, to in levers.items() if run.outdoors(lever).get("position") != to}
    return [{"set": moves}] if moves else []
