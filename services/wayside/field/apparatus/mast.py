"""A signal as it stands beside the track: heads that fall to red without energy, and lamps.

A searchlight head has one lamp for all its colours. A color-light head has a lamp for each, which can fail by itself.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import ClassVar, Self

from pydantic import Field

from wayside.fault import Fault
from wayside.field.context import FieldContext
from wayside.field.kind import ApparatusKind
from wayside.line.aspects import ASPECTS, Aspect
from wayside.line.plan import Plan, Terminal
from wayside.line.planning.apparatus import FieldType
from wayside.line.track.network import Signal
from wayside.location.location import Cause, Reading
from wayside.parsing.errors import BadInputError, choices
from wayside.parsing.form import Keyword
from wayside.wire.telegram import STEADY

RuleBook = Mapping[tuple[str, ...], Aspect]
"""What the lights of a signal mean on one line, for reading it with a lamp out. Each key starts with the name of its
most restrictive aspect, since the mast and its number plate tell a home signal from an automatic one."""

_Look = tuple[tuple[str, ...], bool, Aspect, Aspect]
"""The colours of the heads, whether any is lit, the aspect that is set, and the aspect that is read."""


class LampOut(Fault):
    """A signal's lamps burn out."""

    kind = "lamp-out"
    targets = "signal"
    head: int | None = Field(default=None, ge=1, description="which head, from 1 at the top; all of them")
    colour: Keyword[str] | None = Field(default=None, description="which lamp of a color-light head; all of them")

    def check(self, plan: Plan, addresses: Collection[str]) -> None:
        super().check(plan, addresses)
        signal = plan.track.signals[self.name]
        if (self.head or 1) > (heads := len(signal.rest)):
            raise BadInputError(f"{self.target} has no head {self.head}; it has {heads}")
        if self.colour and signal.style != "color-light":
            raise BadInputError(f"{self.target} is a {signal.style} signal; only a color-light has a lamp to a colour")
        if self.colour and not self.lamps(signal):
            colours = dict.fromkeys(colour for _, colour in self.model_copy(update={"colour": None}).lamps(signal))
            colours.pop("dark", None)
            where = f" in head {self.head}" if self.head else ""
            raise BadInputError(f"{self.target} has no {self.colour} lamp{where}; {choices(colours)}")

    def lamps(self, signal: Signal) -> list[tuple[int, str]]:
        """Each head that it darkens, with each colour at which it does."""
        shown = (lamp for picture in signal.aspects for lamp in enumerate(picture, 1))
        return [
            (head, colour)
            for head, colour in shown
            if self.head in (None, head) and (not self.colour or self.colour == colour != "dark")
        ]


def _lights(signal: Signal, heads: Iterable[str]) -> tuple[str, ...]:
    return (signal.aspects[signal.rest].name, *(colour for colour in heads if colour != "dark"))


def read_rule_book(signals: Iterable[Signal]) -> RuleBook:
    return {_lights(each, picture): aspect for each in signals for picture, aspect in each.aspects.items()}


def read_with_lamps_out(rule_book: RuleBook, signal: Signal, heads: Iterable[str], out: Collection[int]) -> Aspect:
    burning = _lights(signal, (colour for head, colour in enumerate(heads, 1) if head not in out))
    return rule_book.get(burning, signal.aspects[signal.rest])


class Mast(ApparatusKind):
    kind = "signal"
    fields: ClassVar[Mapping[str, FieldType]] = {"aspect": list(ASPECTS), "lit": bool, "heads": list, "lamps_out": list}
    visible = ("aspect", "lit", "heads")
    hint = "The trouble is on the mast. Compare the heads with what the relays call for."

    @classmethod
    def names(cls, plan: Plan) -> Iterable[str]:
        return plan.track.signals

    @classmethod
    def inlets(cls, plan: Plan) -> Mapping[str, int]:
        inlets = {}
        for name, signal in plan.track.signals.items():
            inlets[f"signal/{name}:lamps"] = 1
            for picture in signal.aspects:
                inlets |= {f"signal/{name}:{number}={colour}": 1 for number, colour in enumerate(picture, 1)}
        return inlets

    @classmethod
    def outlets(cls, plan: Plan) -> Iterable[Terminal]:
        for name, signal in plan.track.signals.items():
            yield from (Terminal(f"signal/{name}:filament{number}") for number in range(1, len(signal.rest) + 1))

    @classmethod
    def houses(cls, plan: Plan, name: str) -> list[str]:
        return [plan.track.signals[name].house]

    @classmethod
    def build(cls, context: FieldContext) -> Iterable[Self]:
        signals = context.plan.track.signals.values()
        rule_book = read_rule_book(signals)
        return [cls(context, signal, rule_book) for signal in signals]

    def __init__(self, context: FieldContext, signal: Signal, rule_book: RuleBook) -> None:
        super().__init__(context, f"signal/{signal.name}")
        self.signal = signal
        self.heads = signal.rest
        self.aspect = self.reads = self._most_restrictive = signal.aspects[signal.rest]
        self.lit = False
        self.changed_at = 0
        self.watchers: list[Callable[[], None]] = []
        self._rule_book = rule_book
        self._burnt: set[tuple[int, str]] = set()
        """The heads that give no light, each with the colours at which it gives none."""

        self._lamps = f"{self.address}:lamps"
        self._coils = [
            [(f"{self.address}:{head}={colour}", colour) for colour in dict.fromkeys(colours) if colour != colours[0]]
            for head, colours in enumerate(zip(*signal.aspects, strict=True), 1)
        ]
        wires = [self._lamps, *(wire for coil in self._coils for wire, _ in coil)]
        self._bits = [(wire, 1 << place) for place, wire in enumerate(wires)]
        self._looks: dict[int, _Look] = {}
        """How it has looked, by the sum of the bits of its live wires."""

    def afflict(self, faults: Sequence[Fault]) -> None:
        self._burnt = {lamp for fault in faults if isinstance(fault, LampOut) for lamp in fault.lamps(self.signal)}
        self._looks.clear()
        for head in range(1, len(self.heads) + 1):
            self.context.put(f"{self.address}:filament{head}", None if self._has_burnt_lamp(head) else STEADY)
        self.respond()

    def _has_burnt_lamp(self, head: int) -> bool:
        return any(each == head for each, _ in self._burnt)

    def _out(self, heads: Iterable[str]) -> list[int]:
        """The heads whose lamp for the colour that they are set to is burnt out."""
        return [lamp[0] for lamp in enumerate(heads, 1) if lamp in self._burnt] if self._burnt else []

    def respond(self) -> None:
        context, live = self.context, 0
        arriving = context.arriving
        for wire, bit in self._bits:
            if wire in arriving:
                live += bit
        if live not in self._looks:
            self._looks[live] = self._look()
        heads, self.lit, aspect, reads = self._looks[live]
        if changed := heads != self.heads:
            self.heads, self.changed_at = heads, context.now
        if changed or reads is not self.reads:
            self.aspect, self.reads = aspect, reads
            context.observer.signal(context.now, self.signal.name, aspect, reads)
            for watcher in self.watchers:
                watcher()
        if context.field.journal:
            context.note(self)

    def _look(self) -> _Look:
        arriving, heads = self.context.arriving, []
        for coil, resting in zip(self._coils, self.signal.rest, strict=True):
            driven = [colour for wire, colour in coil if wire in arriving]
            heads.append(driven[0] if len(driven) == 1 else resting)
        out = self._out(heads)
        lit = self._lamps in arriving and len(out) < len(heads)
        aspect = self.signal.aspects.get(tuple(heads), self._most_restrictive)
        reads = aspect if lit else self._most_restrictive
        if lit and out:
            reads = read_with_lamps_out(self._rule_book, self.signal, heads, out)
        return tuple(heads), lit, aspect, reads

    def _shown(self) -> list[str]:
        """A marker at the bottom counts only while it is part of the picture."""
        heads = list(self.heads)
        while len(heads) > 1 and heads[-1] == "dark":
            heads.pop()
        return heads

    def read(self) -> Reading:
        out = self._out(self.heads)
        return {"aspect": self.aspect.name, "lit": self.lit, "heads": self._shown(), "lamps_out": out}

    def explain(self, topic: str) -> Cause:
        if topic != self.address:
            head = int(topic.rpartition("filament")[2])
            state = "burnt out" if self._has_burnt_lamp(head) else "good"
            return Cause(f"{self.address}: the lamp in head {head} is {state}")
        light = "lit" if self.lit else "not lit"
        if out := self._out(self.heads):
            light = f"with the lamp burnt out in head {' and '.join(map(str, out))}"
        text = f"{self.address} is at {self.aspect.title} ({' over '.join(self._shown())}), {light}"
        wires = [wire for coil in self._coils for wire, _ in coil if wire in self.context.plan.fed_by]
        return self.context.trace(text, wires[0] if wires else self._lamps, self.address)
