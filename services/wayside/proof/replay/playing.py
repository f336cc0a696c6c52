"""A run for a replay: it may take any train off, and it can be read quickly and while the field is out."""

from collections.abc import Mapping
from typing import Any

from wayside.drill.actions import Steps
from wayside.line.plan import FIELD
from wayside.parsing.errors import BadInputError
from wayside.parsing.units import DAY_MS, HOUR_MS
from wayside.request.answers import Reading
from wayside.request.internal import ReadAddresses, ReadContacts, ReadMonitor
from wayside.request.looking import HasDoubts, ListFaults
from wayside.trial.faults import repair_of
from wayside.trial.run import Run

SEED = 0

_LONGEST_DISCHARGE_MS, _LOOK_MS = 3 * DAY_MS, 20_000

Contacts = dict[str, bool]


class ReplayRun(Run):
    def offer(self, steps: Steps) -> bool:
        """Play steps, and say whether the line took them. It may refuse, say, to throw a switch that is locked."""
        try:
            self.play(steps)
        except BadInputError:
            return False
        return True

    def repair_all(self) -> None:
        self.play([repair_of(fault) for fault in self.line.ask(ListFaults())])

    def outdoors(self, address: str) -> Reading:
        """What the field reads. It is empty while the field is out."""
        return self.line.ask_each({FIELD: ReadAddresses([address])}).get(FIELD, [{}])[0]

    def contacts(self, house: str) -> Contacts:
        """Code counts as energy. A dead house has none."""
        fronts = self.line.ask_each({house: ReadContacts()}).get(house, {})
        return {name: bool(front) for name, front in fronts.items()}

    def relays_stand(self, relays: Mapping[str, bool]) -> bool:
        """Whether some, named as `house.relay`, are up or down as given. In a dead house all are down."""
        for house, circuits in self.line.plan.houses.items():
            own = {name.removeprefix(f"{house}."): up for name, up in relays.items() if name.startswith(f"{house}.")}
            fronts = self.contacts(house) if own else {}
            if any(fronts.get(name, False) != up for name, up in own.items() if name in circuits.relays):
                return False
        return True

    def run_down(self, relays: Mapping[str, bool]) -> None:
        """Wait for some relays to answer a flat battery, unless its first hour shows that that would take days."""
        began_ms, charges = self.now_ms, self._charges()
        while not self.relays_stand(relays) and (waited_ms := self.now_ms - began_ms) < _LONGEST_DISCHARGE_MS:
            if waited_ms == HOUR_MS:
                hours = _LONGEST_DISCHARGE_MS / HOUR_MS
                if all((was - now) * hours <= was for was, now in zip(charges, self._charges(), strict=True)):
                    return
            self.until(self.now_ms + _LOOK_MS)

    def findings(self) -> list[dict[str, Any]]:
        """The violations, each with what it `involves`."""
        return [each for each in self.line.ask_each({FIELD: ReadMonitor()}).get(FIELD, []) if each["violation"]]

    def is_in_doubt(self) -> bool:
        return self.line.ask_each({FIELD: HasDoubts()}).get(FIELD, False)

    def _charges(self) -> list[float]:
        return [self.outdoors(f"supply/{name}").get("charge") or 0 for name in self.line.plan.supplies]

    def _is_stray(self, name: str) -> bool:
        return True
