"""A line in virtual time, with a method for each thing that the command line can do to one."""

import math
from copy import deepcopy
from pathlib import Path
from typing import Any, Self, get_args

from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError, unknown
from wayside.record.writer import prepare
from wayside.request.looking import AskWhy, GetReadings, ListFindings
from wayside.request.working import (
    AddFault,
    AddTrain,
    OrderTrain,
    OrderWord,
    PressButton,
    RepairFault,
    SetOutCars,
    SetPosition,
)
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings

_STRIDE_MS = 250
"""Speeds and places change between events, so `until` looks at least this often."""


class Railroad:
    """A line that has settled. Time passes only in `wait` and `until`. Times are simulated seconds."""

    def __init__(
        self, line: str | Path, *, seed: int = 0, timetable: bool = False, record: str | Path | None = None
    ) -> None:
        """`line` is a bundled name or a path. With `record`, the run is kept in that file."""
        if not 0 <= seed < 1 << 63:
            raise BadInputError("a seed is a whole number from 0 to 2**63 - 1")
        plan = load_line(line)
        settings = Settings(seed=seed, timetable=timetable, record=prepare(Path(record)) if record else "")
        self._line = EmbeddedLine(plan, settings, journal=False)

    @property
    def now(self) -> float:
        return self._line.now() / 1000

    def get(self, address: str) -> dict[str, Any]:
        """The fields of one address."""
        readings = self._line.ask(GetReadings([address]))
        if address not in readings:
            raise BadInputError(f"`get` takes one address; use `addresses` to list those that match {address}")
        return deepcopy(readings[address])

    def addresses(self, pattern: str = "*") -> list[str]:
        return list(self._line.ask(GetReadings([pattern])))

    def why(self, address: str) -> list[str]:
        return list(self._line.ask(AskWhy(address)))

    def violations(self) -> list[dict[str, Any]]:
        """Each breach of a safety rule so far."""
        return list(self._line.ask(ListFindings())["violations"])

    def set(self, address: str, position: str) -> None:
        self._line.ask(SetPosition(address, position))

    def press(self, address: str) -> None:
        self._line.ask(PressButton(address))

    def add_train(self, name: str, enter: str, **options: Any) -> None:
        """The options are those of a timetable train, such as `length="2400 ft"`."""
        self._line.ask(AddTrain({**options, "id": name, "enter": enter}))

    def order(self, train: str, order: OrderWord) -> None:
        """`hold`, `release`, `authorise`, `acknowledge`, `remove`, `reverse`, `change-ends`, `couple` or `uncouple`."""
        if order not in get_args(OrderWord):
            raise BadInputError(unknown("order", order, get_args(OrderWord)))
        self._line.ask(OrderTrain(train, order))

    def set_out(self, train: str, cars: int) -> None:
        """Have a train stop, and leave so many of its cars."""
        self._line.ask(SetOutCars(train, cars))

    def fault(self, kind: str, target: str, **parameters: object) -> None:
        given = {name: str(value) for name, value in parameters.items()}
        self._line.ask(AddFault({"kind": kind, "target": target} | given))

    def repair(self, kind: str, target: str) -> None:
        self._line.ask(RepairFault(kind, target))

    def wait(self, seconds: float) -> None:
        self._line.wait(self._after(seconds))

    def until(self, address: str, *, within: float = 3600, **fields: object) -> float:
        """Run until an address has these fields, and return how long that took. Raises TimeoutError if it does not."""
        began, give_up, reading = self._line.now(), self._after(within), self.get(address)
        if not fields:
            raise BadInputError('`until` needs a field to wait for, such as aspect="clear"')
        for name in fields:
            if name not in reading:
                raise BadInputError(unknown(f"field of {address}", name, reading))
        while any(reading[name] != value for name, value in fields.items()):
            if self._line.now() >= give_up:
                seen = {name: reading[name] for name in fields}
                problem = f"{address} has {seen} after {within:g} s, and not {fields}"
                raise TimeoutError("\n".join([problem, *self.why(address)]))
            self._line.glance(min(give_up, self._line.now() + _STRIDE_MS))
            reading = self.get(address)
        return (self._line.now() - began) / 1000

    def close(self) -> None:
        """Finish the record, if there is one."""
        self._line.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def _after(self, seconds: float) -> int:
        if not 0 <= seconds < math.inf:
            raise BadInputError(f"{seconds} is not a number of seconds to wait")
        return self._line.now() + round(seconds * 1000)
