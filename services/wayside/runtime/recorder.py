"""The tap between a line's desk and journal, and its record."""

from pathlib import Path
from typing import Any

from wayside.line.plan import Plan
from wayside.location.location import Reading
from wayside.record.format import VERBS, Command, RunHeader
from wayside.record.writer import Writer
from wayside.runtime.backend import Backend
from wayside.runtime.request_handler import RequestHandler
from wayside.runtime.runtime import Settings


class Recorder:
    """It stands in front of the desk of a line that has settled."""

    def __init__(self, plan: Plan, settings: Settings, desk: RequestHandler, premises: Backend) -> None:
        self._desk, self._premises = desk, premises
        run = RunHeader(plan.name, plan.source, settings.seed, settings.timetable, premises.runtime, premises.now())
        count = premises.journal.count
        self._state = self._read("*")
        self._writer = Writer(Path(settings.record), run, self._state)
        for change in premises.journal.since(count):
            self._change(*change)
        premises.journal.taps.append(self._change)

    def serve(self, verb: str, arguments: dict[str, Any]) -> Any:
        """A command that the line refuses has changed nothing, and is not kept."""
        now = self._premises.now()
        answer = self._desk.serve(verb, arguments)
        if verb in VERBS:
            if verb == "add_train":
                self.look("train/*")
            elif arguments.get("fault", arguments).get("kind") in ("kill", "pause"):
                self.look("*")
            self._writer.command(Command(now, verb, arguments))
        return answer

    def look(self, pattern: str) -> None:
        """Note what the journal does not tell: where a train is between events, or that a location has died."""
        now = self._premises.now()
        for address, reading in self._read(pattern).items():
            if reading != self._state.get(address):
                self._change(now, address, reading)

    def commit(self) -> None:
        self._writer.commit(self._premises.now())

    def close(self) -> None:
        self._writer.close(self._premises.now())

    def _read(self, pattern: str) -> dict[str, Reading]:
        """A location's counts of telegrams are left out, as the telegrams are."""
        readings = self._desk.get([pattern]).items()
        return {address: {"up": each["up"]} if address.startswith("location/") else each for address, each in readings}

    def _change(self, now: int, address: str, reading: Reading) -> None:
        if not address.startswith("telegram/"):
            self._state[address] = reading
            self._writer.change(now, address, reading)
