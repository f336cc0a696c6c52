"""The power-feed carrier monitor: a receiving set on the power line, and the relays that warn the towerman."""

from wayside.line.format.traits import Traits
from wayside.line.plan import House, Plan, Terminal
from wayside.location.kind import LocationKind, register
from wayside.location.relay_location import RelayLocation
from wayside.relay.energy import Energy
from wayside.wire.telegram import Telegram, Waveform

PASS_BAND = 0.05


class CarrierMonitor(RelayLocation):
    """Its receiving set turns a carrier of the right frequency into steady energy for a relay, and ignores all else."""

    def __init__(self, house: House, plan: Plan) -> None:
        super().__init__(house)
        self._tuned_to = {
            f"supply/{name}": supply.form.frequency * 60
            for name, supply in plan.supplies.items()
            if supply.form.frequency
        }

    def detect(self, terminal: Terminal, arriving: Telegram, was: Energy) -> Energy:
        if rate := self._tuned_to.get(terminal.wire):
            return isinstance(arriving, Waveform) and abs(arriving.rate - rate) <= rate * PASS_BAND
        return super().detect(terminal, arriving, was)


register(LocationKind(name="carrier-monitor", traits=Traits(), run=CarrierMonitor))
