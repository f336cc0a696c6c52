"""How long a signal may take to answer the track. Each part has a physical reason, and counts only while that holds."""

from collections.abc import Collection, Iterable

from wayside.line.plan import BUS, FIELD, Plan
from wayside.line.track.network import FEED_END, RELAY_END
from wayside.wire.post import LEASE_MS, REFRESH_MS

_RECOVERY_MS = 2 * REFRESH_MS
"""After a repair, what a house knows is stale until the next refresh has gone each way."""

_REPEATING_MS = 250
"""What each further circuit adds, where the news is passed from house to house as in a tumble-down."""


class Allowance:
    def __init__(self, plan: Plan, transit_ms: int) -> None:
        """`transit_ms` is the longest that a sound link takes to carry a telegram. In virtual time it takes none."""
        self._plan, self._transit_ms = plan, transit_ms
        self._relays_ms, self._with_leases_ms = plan.reaction_ms, plan.faulted_reaction_ms
        self._troubled: set[str] = set()
        self._repaired_at: dict[str, int] = {}
        self._latest_repair = -_RECOVERY_MS - (1 << 40)

    def trouble(self, now: int, locations: Collection[str]) -> None:
        """These, and no others, are now dead, paused, or have a fault on their telegrams."""
        for name in self._troubled.difference(locations):
            self._repaired_at[name] = self._latest_repair = now
        self._troubled = set(locations)

    def least_ms(self) -> int:
        return self._relays_ms + 2 * self._transit_ms

    def reaction_ms(self, signal: str, circuits: Collection[str], since: int) -> int:
        """For a signal to answer something that has been in these circuits from a given time."""
        repeating_ms = _REPEATING_MS * max(len(circuits) - 2, 0)
        if not (troubled := self.troubled(signal, circuits, since)):
            return self.least_ms() + repeating_ms
        houses_in_turn = len(circuits) if troubled & {FIELD, BUS} else min(len(troubled), len(circuits))
        return self._with_leases_ms + repeating_ms + 2 * LEASE_MS * (houses_in_turn - 1) + 2 * self._transit_ms

    def news_is_in_step(self, signal: str, circuits: Collection[str], since: int) -> bool:
        """Whether the houses round a signal have all heard of things as they happened, and so in their true order."""
        return not self._transit_ms and not self.troubled(signal, circuits, since)

    def troubled(self, signal: str, circuits: Iterable[str], since: int) -> set[str]:
        """The locations that a signal depends on, and that have been in trouble at some time since."""
        if not self._troubled and self._latest_repair + _RECOVERY_MS < since:
            return set()
        lately = self._troubled | {name for name, at in self._repaired_at.items() if at + _RECOVERY_MS >= since}
        plan = self._plan
        house = plan.houses[plan.track.signals[signal].house]
        wires = [plan.track.circuits[name].wire(end) for name in circuits for end in (RELAY_END, FEED_END)]
        sources = (plan.fed_by.get(wire) for wire in (*wires, *(each.wire for each in house.terminals.values())))
        hearers = (name for wire in wires for name in plan.heard_by.get(wire, ()))
        return lately.intersection((FIELD, BUS, house.name, *sources, *hearers))
