"""Writing a line's commands, and the changes in its journal, to its record."""

from pathlib import Path

from wayside.line.plan import Plan
from wayside.location.location import Reading
from wayside.record.format import Command, RunHeader
from wayside.record.writer import Writer
from wayside.request.looking import GetReadings
from wayside.request.request import Answer, LineAction, Request
from wayside.request.responder import Responder
from wayside.runtime.backend import Backend
from wayside.runtime.request_handler import RequestHandler
from wayside.runtime.runtime import Settings


class Recorder(Responder):
    """It stands in front of the request handler of a line that has settled."""

    def __init__(self, plan: Plan, settings: Settings, handler: RequestHandler, backend: Backend) -> None:
        self._handler, self._backend = handler, backend
        run = RunHeader(plan.name, plan.source, settings.seed, settings.timetable, backend.runtime, backend.now())
        # A live line goes on while it is read, so what changes meanwhile is written after the opening state.
        count = backend.journal.count
        self._state = self._read("*")
        self._writer = Writer(Path(settings.record), run, self._state)
        for change in backend.journal.since(count):
            self._change(*change)
        backend.journal.taps.append(self._change)

    def pass_on(self, request: Request[Answer]) -> Answer:
        """A command that the line refuses has changed nothing, and is not kept."""
        now_ms = self._backend.now()
        answer = self._handler.ask(request)
        if isinstance(request, LineAction):
            if pattern := request.unjournalled():
                self.look(pattern)
            self._writer.command(Command(now_ms, request.verb, request.arguments))
        return answer

    def look(self, pattern: str) -> None:
        """Note what the journal does not tell: where a train is between events, or that a location has died."""
        now_ms = self._backend.now()
        for address, reading in self._read(pattern).items():
            if reading != self._state.get(address):
                self._change(now_ms, address, reading)

    def commit(self) -> None:
        self._writer.commit(self._backend.now())

    def close(self) -> None:
        self._writer.close(self._backend.now())

    def _read(self, pattern: str) -> dict[str, Reading]:
        """A location's counts of telegrams are left out, as the telegrams are."""
        readings = self._handler.ask(GetReadings([pattern])).items()
        return {address: {"up": each["up"]} if address.startswith("location/") else each for address, each in readings}

    def _change(self, now_ms: int, address: str, reading: Reading) -> None:
        if not address.startswith("telegram/"):
            self._state[address] = reading
            self._writer.change(now_ms, address, reading)
