"""One party's equipment on a code line: it offers codes until they have gone, and times the steps of those it hears."""

from collections import deque
from collections.abc import Callable, Sequence

from wayside.parsing.units import NEVER
from wayside.wire.post import STALE_MS
from wayside.wire.telegram import Changes, Telegram
from wayside.wire.time_code import FIRST_FUNCTION, FUNCTIONS, HEARD, OFFER, SENT, STEPS, TimeCode, code_wire

OnStep = Callable[[int, str, int, bool], None]
"""Is told the time, the station, the number of a function from 0, and whether it is long."""


class CodeUnit:
    def __init__(self, line: str, party: str, control: bool) -> None:
        """`control` is true at the office, whose codes are controls."""
        self.wires = {what: code_wire(line, party, what) for what in (OFFER, SENT, HEARD)}
        self.on_step: OnStep = lambda now, address, number, long: None
        self.on_end: Callable[[int, str], None] = lambda now, address: None
        """Is told when a whole code has been heard."""

        self.changes: Changes = {}
        self._control = control
        self._queue: deque[tuple[str, Sequence[bool]]] = deque()
        self._offered: TimeCode | None = None
        self._serial = -1
        self._hearing: TimeCode | None = None
        self._steps: deque[tuple[int, int]] = deque()

    @property
    def deadline(self) -> int:
        return self._steps[0][0] if self._steps else NEVER

    @property
    def busy(self) -> bool:
        return bool(self._queue or self._steps)

    def send(self, now: int, address: str, functions: Sequence[bool]) -> None:
        """Queue a code. It takes the place of any for the same station that has yet to go."""
        waiting = [each for each, _ in self._queue]
        if address in waiting:
            self._queue[waiting.index(address)] = (address, functions)
        else:
            self._queue.append((address, functions))
        self._offer(now)

    def withdraw(self, now: int) -> None:
        self._queue.clear()
        self._offer(now)

    def receive(self, now: int, wire: str, telegram: Telegram | None) -> None:
        code = telegram if isinstance(telegram, TimeCode) else None
        if wire == self.wires[HEARD]:
            self._hear(now, code)
        elif code and code == self._offered:
            self._queue.popleft()
            self._offered = None
            self._offer(now)

    def advance(self, now: int) -> None:
        while self._steps and self._steps[0][0] <= now and (code := self._hearing):
            _, step = self._steps.popleft()
            if step == STEPS - 1:
                self.on_end(now, code.address)
            else:
                self.on_step(now, code.address, step - FIRST_FUNCTION, code.functions[step - FIRST_FUNCTION])

    def _offer(self, now: int) -> None:
        code = TimeCode.make(self._control, *self._queue[0], max(now, self._serial + 1)) if self._queue else None
        if not (code and self._offered and code.steps == self._offered.steps):
            self._offered = self.changes[self.wires[OFFER]] = code
            self._serial = code.serial if code else self._serial

    def _hear(self, now: int, code: TimeCode | None) -> None:
        """Each function takes effect on its own step, so a code that is cut off is partly applied."""
        if code and not (self._hearing and code.serial == self._hearing.serial):
            self.advance(now)
            ends = code.ends_of_steps()
            self._hearing = code
            fresh = now - ends[-1] <= STALE_MS
            self._steps = deque(
                (ends[step], step) for step in range(FIRST_FUNCTION, FIRST_FUNCTION + FUNCTIONS + 1) if fresh
            )
        self._steps = deque((due, step) for due, step in self._steps if code and step < code.reached)
