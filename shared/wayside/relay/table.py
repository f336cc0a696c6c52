"""Truth tables. Each is filled in as its rows are met, and shared by every copy of its circuit."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from wayside.relay.energy import Energy, interned
from wayside.relay.equation import Shape, evaluate
from wayside.relay.relay import Action

_MOST_ROWS = 4096


class TruthTable(dict[Any, Energy]):
    """From a row of front contacts to what a relay or wire will do. A row of one contact is that contact, bare."""

    def __init__(self, shape: Shape, width: int, action: Action | None) -> None:
        self._shape, self._width, self._action = shape, width, action

    def __missing__(self, row: Any) -> Energy:
        if len(self) >= _MOST_ROWS:
            self.clear()
        self[row] = answer = interned(self._answer(row))
        return answer

    def _answer(self, row: Any) -> Energy:
        return self._through(self._shape, (row,) if self._width == 1 else row)

    def _through(self, shape: Shape, fronts: Sequence[Energy]) -> Energy:
        energy = evaluate(shape, fronts)
        return self._action.answer(energy) if self._action else energy


class StickTable(TruthTable):
    """A magnetic stick relay's. A row is the contacts of its coil, then those of its knockdown, then its own."""

    def __init__(self, shape: Shape, width: int, action: Action, knockdown: Shape) -> None:
        super().__init__(shape, width, action)
        self._knockdown = knockdown

    def _answer(self, row: Any) -> Energy:
        row = row if type(row) is tuple else (row,)
        driven_down = self._through(self._knockdown, row[self._width :])
        return not driven_down and bool(self._through(self._shape, row) or row[-1])


class Held(dict[Any, Energy]):
    """Stands in for the table of a relay that a fault holds."""

    def __init__(self, front: Energy) -> None:
        self._front = front

    def __missing__(self, row: Any) -> Energy:
        return self._front


table = lru_cache(maxsize=8192)(TruthTable)
stick_table = lru_cache(maxsize=8192)(StickTable)
