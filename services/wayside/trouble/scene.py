"""What was being done when the trouble showed, and how the dispatcher tells of it."""

from dataclasses import dataclass
from typing import NamedTuple

from wayside.fault import Spec
from wayside.line.aspects import ASPECTS
from wayside.line.interlocking.lining import RouteInstructions, leads_to
from wayside.line.orders import longest_train_ft
from wayside.line.plan import Plan
from wayside.parsing.errors import BadInputError
from wayside.request.looking import FindRoute
from wayside.request.working import AddFault, AddTrain, PressButton, RepairFault, SetPosition
from wayside.runtime.embedded import EmbeddedLine
from wayside.trouble.instruments import Readings

_PAUSE_MS = 120_000
_TIME_LOCKING_MS = 900_000
_TRAIN = "X1"
_RANK = {name: rank for rank, name in enumerate(ASPECTS)}


class TroubleCall(NamedTuple):
    text: str
    address: str
    """What the dispatcher complains of."""


@dataclass(frozen=True)
class Situation:
    """A line at rest, unless it has a route to line or an entry for a train."""

    house: str
    route: RouteInstructions | None = None
    entry: str | None = None

    def play(self, line: EmbeddedLine, fault: Spec | None) -> None:
        if fault:
            line.ask(AddFault(fault))
        line.wait(line.now() + _PAUSE_MS)
        if self.route:
            self._send(line, self.route["levers"])
            self._send(line, {self.route["lever"]: self.route["position"]})
        if self.entry:
            room_ft = longest_train_ft(line.plan, line.plan.track.entries[self.entry])
            short = (
                {"length": f"{max(int(room_ft), 1)} ft"} if room_ft < line.plan.train_types["passenger"].length else {}
            )
            line.ask(AddTrain({"id": _TRAIN, "enter": self.entry} | short))
            line.wait(line.now() + 2 * _PAUSE_MS)

    def undo(self, plan: Plan, line: EmbeddedLine, fault: Spec | None) -> None:
        """Try to put the line back at rest, which is quicker than starting another."""
        if fault:
            line.ask(RepairFault(fault["kind"], fault["target"]))
        line.wait(line.now() + _PAUSE_MS)
        if self.route:
            for levers in ([self.route["lever"]], self.route["levers"]):
                self._send(line, {each: plan.levers[each.removeprefix("lever/")][0] for each in levers})
                line.wait(line.now() + _TIME_LOCKING_MS)

    def call(self, plan: Plan, sound: Readings, seen: Readings) -> TroubleCall | None:
        """The complaint, if there is anything to complain of. It is made from readings, with no sight of the fault."""
        if self.entry:
            address = f"train/{_TRAIN}"
            train = seen[address]
            if train["state"] != "stopped" or sound[address]["state"] == "stopped":
                return None
            where = f"past {train['passed']}" if train["passed"] else "short of the first signal"
            return TroubleCall(
                f"Train {_TRAIN} came in at {self.entry}, and stands {where} with nothing ahead.", address
            )
        signals = [self.route["signal"]] if self.route else [each for each in seen if each.startswith("signal/")]
        wrong = [each for each in signals if any(seen[each][name] != sound[each][name] for name in ("aspect", "heads"))]
        if not wrong:
            return None
        address = max(wrong, key=lambda each: _RANK[seen[each]["aspect"]])
        name, now, due = address.removeprefix("signal/"), seen[address], ASPECTS[sound[address]["aspect"]]
        signal = f"signal {name} at {plan.houses[plan.track.signals[name].house].title}"
        shows = f"at {ASPECTS[now['aspect']].title}" if now["aspect"] != due.name else "showing an imperfect aspect"
        if set(now["heads"]) == {"dark"}:
            shows = "dark"
        if self.route:
            return TroubleCall(
                f"I lined {signal} for {self.route['to']}, and it is {shows}. It should be {due.title}.", address
            )
        return TroubleCall(f"A crew reports {signal} {shows}, with nothing ahead. It should be {due.title}.", address)

    def _send(self, line: EmbeddedLine, levers: dict[str, str]) -> None:
        for address, position in levers.items():
            line.ask(SetPosition(address, position))
        if levers and self.route and self.route["start"]:
            line.ask(PressButton(self.route["start"]))
        line.wait(line.now() + _PAUSE_MS)


def scenes(plan: Plan, line: EmbeddedLine, rest: Readings) -> list[Situation]:
    """One for each signal: as it rests, or with a route lined, or failing both with a train coming."""
    routes = [route for plant in plan.plants.values() for route in plant.routes if not route.against_traffic]
    found: list[Situation] = []
    for name, signal in plan.track.signals.items():
        lined = []
        for to in dict.fromkeys(leads_to(route)[-1] for route in routes if route.signal is signal):
            try:
                route = line.ask(FindRoute(name, to))
            except BadInputError:
                continue
            if all(lever in rest for lever in (route["lever"], *route["levers"])):
                lined.append(Situation(signal.house, route=route))
        if lined:
            found += lined
        elif ASPECTS[rest[f"signal/{name}"]["aspect"]].here or routes:
            found.append(Situation(signal.house))
        else:
            found += [Situation(signal.house, entry=entry) for entry in plan.track.entries]
    return found


def scenes_with_trains(plan: Plan) -> list[Situation]:
    """A train from each entry that leads to a derived plant. On two-way track, a tower clears for nothing less."""
    normal = dict.fromkeys(plan.track.switches, "normal")
    first = {entry: list(way.block(normal))[-1].signal for entry, way in plan.track.entries.items()}
    return [
        Situation(signal.house, entry=entry)
        for entry, signal in first.items()
        if signal and signal.house in plan.plants
    ]
