"""Playing a record back. What happened comes from the file; why it did comes from running the line again."""

from contextlib import suppress
from typing import NamedTuple

from wayside.parsing.errors import BadInputError, WaysideError
from wayside.record.format import Command
from wayside.record.reader import Record
from wayside.request.looking import AskWhy, GetReadings
from wayside.runtime.embedded import EmbeddedLine
from wayside.runtime.runtime import Settings

_UNCOMPARED = ("speed_mph", "front_ft", "rear_ft", "charge", "entered_s", "left_s")
"""Fields that change between events, or that tell the time."""


class Why(NamedTuple):
    lines: list[str]
    disagreement: str
    """How the address differs from the record in the run that `lines` explains. Empty if it does not."""


class Rerun:
    """An embedded line that is given a record's commands, each as long after the opening as it first was."""

    def __init__(self, record: Record) -> None:
        self.line = EmbeddedLine(record.plan, Settings(seed=record.run.seed, timetable=record.run.timetable), False)
        self.at_ms = record.opened_ms
        self.obeyed: list[Command] = []
        self.offset_ms = self.line.now() - record.opened_ms
        self._waiting = record.commands()[::-1]

    def run_to(self, at_ms: int) -> None:
        while self._waiting and self._waiting[-1].at_ms <= at_ms:
            command = self._waiting.pop()
            self._wait(command.at_ms)
            with suppress(WaysideError):  # A live run's timing is not repeated exactly, so a train may have gone.
                self.line.ask(command.action)
                self.obeyed.append(command)
        self._wait(at_ms)

    def _wait(self, at_ms: int) -> None:
        if at_ms > self.at_ms:
            self.line.wait(at_ms + self.offset_ms)
            self.at_ms = at_ms


class Playback(Record):
    """A record that can also say why. Only one thread at a time may ask that."""

    _rerun: Rerun | None = None

    def why_at(self, at_ms: int, address: str) -> Why:
        """Going forward carries on from the last question. Going back starts again from the opening."""
        at_ms = min(max(at_ms, self.opened_ms), self.ended_ms)
        if not (stored := self.state_at(at_ms, [address])):
            raise BadInputError(f"there was no {address} at that time")
        if not self._rerun or self._rerun.at_ms > at_ms:
            self._rerun = Rerun(self)
        self._rerun.run_to(at_ms)
        lines = self._rerun.line.ask(AskWhy(address, -self._rerun.offset_ms))
        differences = [
            f"{name} {field} is {reading.get(field)}, but the record has {value}"
            for name, reading in self._rerun.line.ask(GetReadings([address])).items()
            for field, value in stored.get(name, {}).items()
            if field not in _UNCOMPARED and reading.get(field) != value
        ]
        return Why(lines, f"when the line is run again, {'; '.join(differences)}" if differences else "")
