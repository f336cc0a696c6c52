"""Sources of power, the lines that they feed, and batteries that run down."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, ClassVar

from wayside.fault import Fault
from wayside.field.context import FieldContext
from wayside.field.kind import ApparatusKind
from wayside.field.scheduler import Timer
from wayside.line.plan import FIELD, Plan, Supply, Terminal
from wayside.line.planning.apparatus import FieldType
from wayside.location.location import Cause, Reading
from wayside.parsing.errors import BadInputError
from wayside.parsing.units import HOUR_MS, NEVER, show_duration
from wayside.relay.equation import Contact, Equation, Group
from wayside.relay.explain import deciding
from wayside.relay.rack import Rack
from wayside.relay.relay import Action, Relay
from wayside.relay.rings import dependents
from wayside.wire.telegram import STEADY, Waveform, waveform


class PowerLoss(Fault):
    """A source of power fails, or a power line is cut."""

    kind = "power-loss"
    targets = "supply"


class Cold(Fault):
    """A battery is as cold as it ever gets, and gives its least voltage."""

    kind = "cold"
    targets = "supply"
    traceable = False  # The relays are made to work on it, so nobody calls the maintainer.

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if not plan.supplies[self.name].form.cold_volts:
            raise BadInputError(f"{self.target} does not feel the cold; a battery that does has `cold_volts`")


class BatteryShunt(Fault):
    """The maintainer's shunt is across a battery, and draws it down until it is taken off."""

    kind = "battery-shunt"
    targets = "supply"
    traceable = False

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        if not ((form := plan.supplies[self.name].form).shunt and form.capacity):
            raise BadInputError(f"{self.target} takes no shunt; a battery that does has `shunt` and `capacity`")


class Switchgear:
    """The contactors and cut-over panels that connect supplies. Each supply is run as a relay with its own timing."""

    def __init__(self, context: FieldContext) -> None:
        self._context = context
        self.rack = Rack([contactor_of(name, supply) for name, supply in context.plan.supplies.items()], {})
        self.rack.on_move = self._moved
        self.sources = {f"supply/{name}": Source(context, name, self) for name in context.plan.supplies}
        self._timer = Timer(self._advance)
        self._moving: list[str] = []
        self._charges: dict[str, list[Source]] = {}
        for source in self.sources.values():
            self._charges.setdefault(source.charger, []).append(source)
        context.taps |= {wire: self.connect for wire in self.rack.fronts if wire.startswith("lever/")}

    def start(self) -> None:
        self.rack.start(self._context.now, [name for name, source in self.sources.items() if source.was_live])
        self._context.set(self._timer, self.rack.deadline)

    def connect(self, terminal: str, live: bool) -> None:
        self.rack.energise(self._context.now, {terminal: live})
        self._context.set(self._timer, self.rack.deadline)

    def _moved(self, now: int, name: str) -> None:
        self._moving.append(name)

    def _advance(self) -> None:
        self.rack.advance(self._context.now)
        self._context.set(self._timer, self.rack.deadline)
        moved, self._moving = self._moving, []
        for name in moved:
            for source in (self.sources[name], *self._charges.get(name, ())):
                source.respond()


def contactor_of(name: str, supply: Supply) -> Relay:
    shape, names = supply.when
    sound = Equation(Group(True, (shape, Contact(len(names), True))), (*names, f"sound/{name}"))
    return Relay(f"supply/{name}", Action("neutral", max(1, supply.form.start), max(1, supply.form.hold)), sound)


class Source(ApparatusKind):
    kind = "supply"
    is_energy = True
    powers_coils = True
    fields: ClassVar[Mapping[str, FieldType]] = {"live": bool, "charge": float, "volts": float}
    visible = ("live",)
    hint = "The trouble is in the power. See which supplies are live."

    @classmethod
    def names(cls, plan: Plan) -> Iterable[str]:
        return plan.supplies

    @classmethod
    def inlets(cls, plan: Plan) -> Mapping[str, int]:
        return {f"supply/{name}:load": 1 for name in plan.supplies}

    @classmethod
    def outlets(cls, plan: Plan) -> Iterable[Terminal]:
        return (Terminal(f"supply/{name}") for name in plan.supplies)

    @classmethod
    def build(cls, context: FieldContext) -> Iterable["Source"]:
        switchgear = Switchgear(context)
        context.starters.append(switchgear.start)
        for wire in cls.fed_wires(context.plan):
            switchgear.sources[wire.partition(":")[0]]._loads.append(wire)
        return switchgear.sources.values()

    def __init__(self, context: FieldContext, name: str, switchgear: Switchgear) -> None:
        super().__init__(context, f"supply/{name}")
        self._supply, self._switchgear = context.plan.supplies[name], switchgear
        form = self._supply.form
        self.charger = f"supply/{self._supply.charged_by}"
        self.was_live = False
        self._sound = f"sound/{name}"
        self._waveform = waveform(form.frequency * 60, 0.5) if form.frequency else STEADY
        self._loads: list[str] = []
        self._failed = self._cold = self._shunted = False
        self._amp_hours, self._since, self._net_amps = form.capacity or math.inf, 0, 0.0
        self._flat = Timer(self.respond)

    @property
    def _live(self) -> bool:
        return bool(self._switchgear.rack.fronts[self.address])

    def _charge(self) -> float:
        left = self._amp_hours + self._net_amps * (self.context.now - self._since) / HOUR_MS
        return min(max(left, 0.0), self._supply.form.capacity or math.inf)

    def afflict(self, faults: Sequence[Fault]) -> None:
        self._failed = any(isinstance(each, PowerLoss) for each in faults)
        self._cold = any(isinstance(each, Cold) for each in faults)
        self._shunted = any(isinstance(each, BatteryShunt) for each in faults)
        self.respond()

    def respond(self) -> None:
        context, form = self.context, self._supply.form
        floating = bool(self._switchgear.rack.fronts.get(self.charger))
        if form.capacity:
            self._amp_hours, self._since = self._charge(), context.now
            load = (form.load or 0) + sum(
                each.level for each in map(context.arriving.get, self._loads) if isinstance(each, Waveform)
            )
            self._net_amps = form.charge if floating else -load if self._live else 0.0
            if self._shunted and form.shunt:
                self._net_amps -= form.shunt
            draining = self._net_amps < 0 < self._amp_hours
            lasts_ms = math.ceil(self._amp_hours / -self._net_amps * HOUR_MS) if draining else NEVER
            context.set(self._flat, min(context.now + lasts_ms, NEVER))
        self._switchgear.connect(self._sound, not self._failed and (floating or self._amp_hours > 0))
        context.put(self.address, self._waveform if self._live else None)
        context.note(self)

    def read(self) -> Reading:
        form = self._supply.form
        reading: Reading = {"live": self._live}
        if form.capacity:
            reading["charge"] = round(100 * self._charge() / form.capacity, 1)
        if volts := form.cold_volts if self._cold else form.volts:
            reading["volts"] = volts if self._live else 0.0
        return reading

    def explain(self, topic: str) -> Cause:
        rack, text = self._switchgear.rack, f"{self.address} is {'live' if self._live else 'dead'}"
        if not rack.fronts[self._sound]:
            return Cause(f"{text}: {'it has failed' if self._failed else 'its battery has run down'}")
        if not self._live and (due := rack.due(self.address)):
            return Cause(f"{text}, and will come in after {show_duration(due - self.context.now)}")
        names = deciding(self._supply.when, rack.fronts)
        if self._live:
            # A supply that this one keeps out is no reason for it.
            kept_out = dependents(rack, [self.address], ())
            names = [name for name in names if name not in kept_out]
        if not names:
            return Cause(text)
        sources = self._switchgear.sources
        spent = [name for name in names if name in sources and not rack.fronts[sources[name]._sound]]
        notes = [f"{name} is {'live' if rack.fronts[name] else 'dead'}" for name in names if name in sources]
        notes += [
            f"{name.partition('=')[0]} is {'' if rack.fronts[name] else 'not '}at {name.partition('=')[2]}"
            for name in names
            if name not in sources
        ]
        return Cause(f"{text}: {'; '.join(notes)}", FIELD, (spent or names)[0])

    def save(self) -> Any:
        return [self._live, self._charge()]

    def restore(self, saved: Any) -> None:
        self.was_live, self._amp_hours = saved
        self._since = self.context.now
