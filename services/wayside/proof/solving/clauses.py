"""One step of a cone as clauses, to be copied for each step of a bounded search."""

from collections import Counter

from wayside.proof.solving.cone import Cone


class StepClauses:
    """Its literals are the codes of bits. A gate that only feeds one other gate is merged into it."""

    def __init__(self, cone: Cone) -> None:
        self._gates = gates = cone.system.logic.gates
        self._uses = Counter(code >> 1 for variable in cone.gates for code in gates[variable] or ())
        self._defined = {0}
        self.variables: list[int] = []
        self.clauses: list[list[int]] = []

    def define(self, root: int) -> int:
        """Make sure of the clauses that give a code its value."""
        pending = [root >> 1]
        while pending:
            if (variable := pending.pop()) in self._defined:
                continue
            self._defined.add(variable)
            self.variables.append(variable)
            if gate := self._gates[variable]:
                own, inputs = 2 * variable, self._conjuncts(gate)
                self.clauses += [[own + 1, code] for code in inputs]
                self.clauses.append([own, *(code ^ 1 for code in inputs)])
                pending += (code >> 1 for code in inputs)
        return root

    def _conjuncts(self, gate: tuple[int, int]) -> list[int]:
        found, pending = [], list(gate)
        for code in pending:
            inner = None if code & 1 or self._uses[code >> 1] > 1 else self._gates[code >> 1]
            if inner:
                pending += inner
            else:
                found.append(code)
        return found
