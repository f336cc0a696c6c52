"""The part of a system on which one bit depends."""

from collections.abc import Callable, Iterable

from wayside.proof.solving.logic import Bit
from wayside.proof.solving.orderings import with_sequences
from wayside.proof.solving.system import Latch, System, Wait


class Cone:
    """Latches that are not kept become free choices, so whatever is unreachable here is so in the whole system."""

    def __init__(self, system: System, bad: Bit, keep: Callable[[Latch, int], bool]) -> None:
        """`keep` is told how many kept latches lie between one and the bit."""
        self.system, self.bad = system, bad
        self.latches: list[Latch] = []
        self.distances: dict[Latch, int] = {}
        self.freed: list[Latch] = []
        self.inputs: list[int] = []
        """The variables of the choices and of the freed latches."""

        self.gates: list[int] = []
        """Each comes after the gates that feed it."""

        self.requires: list[Bit] = []
        self.variables = {0}
        self._keep = keep
        self._take_in([system.event, bad])

    @property
    def waits(self) -> list[Wait]:
        return with_sequences(self.system, [wait for latch in self.latches for wait in latch.waits])

    def require(self, bits: Iterable[Bit]) -> None:
        for bit in bits:
            self.requires.append(bit)
            self._take_in([bit])

    def watch(self, bits: Iterable[Bit]) -> None:
        """Take in all that some other bits depend on."""
        self._take_in(list(bits))

    def groups(self) -> list[list[Latch]]:
        """Of the settings in each, at most one is on."""
        groups: dict[str, list[Latch]] = {}
        for latch in self.latches:
            groups.setdefault(latch.group, []).append(latch)
        return [latches for group, latches in groups.items() if group]

    def _take_in(self, bits: list[Bit]) -> None:
        gates, latches, seen = self.system.logic.gates, self.system.latches, self.variables
        roots = [(bit, 0) for bit in bits]
        for root, distance in roots:
            pending = [root.variable]
            while pending:
                if (variable := pending.pop()) < 0:
                    self.gates.append(-variable)
                if variable < 0 or variable in seen:
                    continue
                seen.add(variable)
                if gate := gates[variable]:
                    pending += (-variable, gate[0] >> 1, gate[1] >> 1)
                elif (latch := latches.get(variable)) and self._keep(latch, distance):
                    self.latches.append(latch)
                    self.distances[latch] = distance
                    roots += ((bit, distance + 1) for bit in (latch.next, *latch.requires))
                    self.requires += latch.requires
                else:
                    self.inputs.append(variable)
                    self.freed += [latch] if latch else []
