"""A whole line as a transition system. Each part is built when it is first asked for."""

from collections.abc import Mapping
from functools import cache

from wayside.field.apparatus.fence import FencedTrack
from wayside.line.headblocks import find_headblocks
from wayside.line.plan import REVERSED, Feed, Plan
from wayside.line.track.network import FEED_END, RELAY_END, Circuit, Way
from wayside.proof.model.clock import ModelClock, Mover
from wayside.proof.model.energies import Energies, gather, live
from wayside.proof.model.links import Links
from wayside.proof.model.masts import SymbolicMast
from wayside.proof.model.paths import each_lie
from wayside.proof.model.points import SymbolicPoints
from wayside.proof.model.racks import Surroundings, SymbolicRack
from wayside.proof.model.rails import SymbolicRails
from wayside.proof.model.rest import Rest
from wayside.proof.model.terminals import Terminals
from wayside.proof.model.traffic import VISITORS, SymbolicTraffic, joints_of
from wayside.proof.model.troubles import Troubles, Weather
from wayside.proof.model.withdrawal import Withdrawal
from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import FALSE, Bit, all_of, any_of
from wayside.proof.solving.system import System
from wayside.relay.energy import Energy, Pulses
from wayside.wire.telegram import Waveform, waveform

_BRIEF_MS = 2200


class Model:
    def __init__(self, plan: Plan, rest: Rest, weather: Weather) -> None:
        self.plan, self.rest, self.weather = plan, rest, weather
        self.headblocks = find_headblocks(plan)
        self.system = System(VISITORS)
        self.clock = ModelClock(self.system)
        self.troubles = Troubles(self.clock, weather)
        self.links = Links(self.clock, weather in (Weather.LINK, Weather.AFTERMATH))
        self.traffic = SymbolicTraffic(self)
        self._terminals = Terminals(self)
        track = plan.track
        self.rack = cache(self._make_rack)
        self.fed = cache(self._make_fed)
        """What the field is given on a wire."""

        self.mast = cache(lambda name: SymbolicMast(track.signals[name], self.energised))
        self.points = cache(lambda name: SymbolicPoints(self, track.switches[name]))
        self.rails = cache(lambda circuit: SymbolicRails(self, circuit))
        self.withdrawal = cache(lambda name: Withdrawal(self, track.signals[name]))

    def energised(self, wire: str) -> Bit:
        return live(self.fed(wire))

    def obstructed(self, circuit: Circuit) -> Bit:
        fences = (house for house, fenced in self.plan.placed(FencedTrack).items() if circuit in fenced.circuits)
        return self.rails(circuit).obstructed | any_of(map(self.rock_slide, fences))

    def rock_slide(self, house: str) -> Bit:
        return self.troubles.present("rock-slide", f"location/{house}")

    def lamp_out(self, signal: str, head: int) -> Bit:
        address = f"signal/{signal}"
        return self.troubles.present("lamp-out", address, head=str(head)) | self.troubles.present("lamp-out", address)

    def power_is_lost(self) -> Bit:
        sources = (name for name, supply in self.plan.supplies.items() if not supply.form.capacity)
        return any_of(self.troubles.present("power-loss", f"supply/{name}") for name in sources)

    def trains_move_in_peace(self, cone: Cone) -> Bit:
        """Only at proceed, with no trouble on and no relay on its way. A drill need not time them to the second."""
        stirring = any_of(each.running for each in cone.waits if each.shape.most_ms <= _BRIEF_MS)
        troubled = self.links.out if self.links.can_fail else self.troubles.under_way
        return ~(self.clock.events[Mover.TRAINS] & (stirring | troubled)) & ~self.traffic.overruns_in(cone)

    def lying(self, reversed_: Mapping[str, bool]) -> Bit:
        """Points that are not closed in reverse are taken to lead straight on, as the monitor takes them."""
        lies = ((self.points(name).lies["reverse"], wanted) for name, wanted in reversed_.items())
        return all_of(bit if wanted else ~bit for bit, wanted in lies)

    def lay(self, reversed_: Mapping[str, bool]) -> Bit:
        """When the points were last closed. That is the route which must stay locked."""
        lies = ((self.points(name).lay_reverse, wanted) for name, wanted in reversed_.items())
        return all_of(bit if wanted else ~bit for bit, wanted in lies)

    def blocks_from(self, way: Way) -> list[tuple[Bit, list[Way]]]:
        """Each path from a way to the next signal, with the lie of the switches that makes it."""
        return [(self.lying(lies), ways) for lies, ways in each_lie(lambda switches: list(way.block(switches)))]

    def places_of(self, circuit: Circuit) -> list[str]:
        """The houses that are wired to it. A dead section goes with its neighbours."""
        near = [onward.segment.circuit for _, onward in joints_of(circuit)]
        wired = (
            self.plan.houses_on(each.wire(end) for each in some for end in (RELAY_END, FEED_END))
            for some in ([circuit], near)
        )
        return next(filter(None, wired), [])

    def _make_rack(self, house: str) -> SymbolicRack:
        prefix = f"relay/{house}."

        def opened(name: str) -> Bit:
            is_apparatus = relays[name].action.kind != "energy"
            return self.troubles.present("relay-open", prefix + name) if is_apparatus else FALSE

        def terminal(name: str) -> Energies:
            return self._terminals.energy(house, name)

        relays, at_rest = self.plan.houses[house].relays, self.rest.fronts.get(house, {})
        return SymbolicRack(
            self.clock, relays, Surroundings(prefix, (house,), at_rest, terminal, opened, self.links.wiped(house))
        )

    def _make_fed(self, wire: str) -> dict[Waveform, Bit]:
        if not (house := self.plan.fed_by.get(wire)):
            return {}
        feeds = [feed for name in (wire, wire + REVERSED) if (feed := self.plan.houses[house].feeds.get(name))]
        energies = [self.rack(house).passes(feed.equation) for feed in feeds]
        # Both polarities at once are a short circuit, and nothing reaches the wire.
        shorted = all_of(map(live, energies)) if len(feeds) > 1 else FALSE
        cases = (
            (_waveform(feed, energy), condition & ~shorted)
            for feed, own in zip(feeds, energies, strict=True)
            for energy, condition in own.items()
        )
        return self.links.sent(house, wire, gather(cases))


def _waveform(feed: Feed, energy: Energy) -> Waveform:
    rate, duty = energy[:2] if isinstance(energy, Pulses) else (0, 1)
    return waveform(rate, duty, feed.polarity, feed.level)
