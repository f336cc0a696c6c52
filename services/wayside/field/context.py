"""What all the apparatus in the field shares: the time, an agenda, and the wires to the houses."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from wayside.fault import Fault
from wayside.field.observer import Observer
from wayside.field.scheduler import Scheduler
from wayside.field.sentry import Sentry
from wayside.line.plan import Plan
from wayside.line.track.network import Switch, Way
from wayside.location.location import Cause, Journal, Location, Reading
from wayside.wire.telegram import Telegram, Wires

A = TypeVar("A", bound="Apparatus")


class FieldContext(Scheduler):
    def __init__(self, plan: Plan, observer: Observer, field: Location) -> None:
        super().__init__()
        self.plan = plan
        self.observer = observer
        self.arriving: Wires = {}
        """What the houses put on their wires."""

        self.leaving: Wires = {}
        self.taps: dict[str, Callable[[str, bool], None]] = {}
        """Apparatus in the field that listens to a wire of other apparatus."""

        self.buttons: dict[str, Callable[[], None]] = {}
        self.sentries: dict[Way, list[Sentry]] = {}
        """Who is told when a train's front comes on to a way."""

        self.switch_watchers: list[Callable[[Switch, str], None]] = []
        self.fault_watchers: list[Callable[[Sequence[Fault]], None]] = []
        """Apparatus that looks through all of the line's faults, since those that matter to it befall other things."""

        self.starters: list[Callable[[], None]] = []
        """What is done at the start, once saved states are restored and before any apparatus responds."""

        self.apparatus: dict[str, Apparatus] = {}
        """All that has been built so far, by address."""

        self.aliases: dict[str, str] = {}
        """Other addresses to which some apparatus answers, each with its own."""

        self.field = field

    def built(self, kind: type[A]) -> dict[str, A]:
        """The apparatus of one kind, by name."""
        return {address.partition("/")[2]: each for address, each in self.apparatus.items() if isinstance(each, kind)}

    @property
    def journal(self) -> Journal | None:
        """For telegrams, which only a journal of everything wants."""
        return self.field.journal if "" in self.field.journal_only else None

    def put(self, wire: str, energy: Telegram | None) -> None:
        """Put energy on a wire to the houses, or take it off."""
        if self.leaving.get(wire) is energy:
            return
        if energy is None:
            del self.leaving[wire]
        else:
            self.leaving[wire] = energy
        outbox = self.field.outbox
        for house in self.plan.heard_by.get(wire, ()):
            if house in outbox:
                outbox[house][wire] = energy
            else:
                outbox[house] = {wire: energy}
        if wire in self.taps:
            self.taps[wire](wire, energy is not None)

    def note(self, apparatus: "Apparatus") -> None:
        journal = self.field.journal
        if (
            journal
            and apparatus.address.startswith(self.field.journal_only)
            and (reading := apparatus.read()) != apparatus.noted
        ):
            apparatus.noted = reading
            journal(self.now, apparatus.address, reading)

    def trace(self, text: str, wire: str, topic: str | None = None) -> Cause:
        """A cause that leads on to the house that feeds a wire."""
        if (house := self.plan.fed_by.get(wire)) is None:
            return Cause(text)
        if house in self.field.silent:
            return Cause(text, self.field.name, f"silence:{house}")
        return Cause(text, house, topic or f"feed:{wire}")


class Apparatus:
    """One addressable thing in the field."""

    def __init__(self, context: FieldContext, address: str) -> None:
        self.context = context
        self.address = address
        self.noted: Reading | None = None

    def read(self) -> Reading:
        raise NotImplementedError

    def explain(self, topic: str) -> Cause:
        """`topic` is its address, or one of the wires by which a house hears of it."""
        raise NotImplementedError

    def respond(self) -> None:
        """Come into step with the wires that arrive, and with the faults."""

    def afflict(self, faults: Sequence[Fault]) -> None:
        """Take these as the only faults that it has."""

    def save(self) -> Any:
        return None

    def restore(self, saved: Any) -> None:
        """Go back to what `save` gave."""
