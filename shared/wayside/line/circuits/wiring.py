"""Wiring the houses: typical circuits are filled in for each place where they are used."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import TypeVar

from wayside.line.circuits.aspect_chart import Chart
from wayside.line.format.equipment import RelayForm, Typical, WireForm
from wayside.line.format.limits import MAX_FILLED_CHARACTERS, MAX_FITTED, parts_of
from wayside.line.plan import ENERGY, REVERSED, Feed, House, Plan, Supply
from wayside.parsing.document import Trail
from wayside.parsing.errors import UnknownName, prefixed, unknown
from wayside.parsing.form import check_name
from wayside.parsing.problems import Problems, UsedAt
from wayside.relay.equation import Equation, parse
from wayside.relay.relay import KINDS, Action, Relay

T = TypeVar("T")

_WORDS_FOR_RAILS = ("<ahead>", "<rear>", "<across-rear>", "<rails>", "<relay-end>")
_WORDS_OF_PLACE = {
    "ahead": "it needs a joint with track beyond it",
    "rear": "it needs a joint with track leading up to it",
    "opposite": "it needs a signal beside this one, for the other direction",
    "usual": "it needs a signal beside this one, for the other direction",
}
_SHARED_CIRCUIT = "; if two signals share that circuit, divide it with a cut, or make the place an interlocking"
_ALONE = re.compile(r"(?<![^\s*+~(])<([^<>]*)>(?![^\s*+)])")
_RECTIFIER = Action("energy", 10, 400)
"""A house's rectifier and filter carry its relays through a transfer of power."""


class Wiring:
    """Adds circuits to a plan, and remembers where in the description each came from."""

    def __init__(self, plan: Plan, problems: Problems, powering: Sequence[str], kept: Sequence[str]) -> None:
        """Terminals that start with one of `powering` bring their own energy. Wires in `kept` stay though never fed."""
        self.plan = plan
        self.outside_energy = (*powering, *_WORDS_FOR_RAILS)
        self.kept_when_dead = (*kept, "indication/")
        self.origins: dict[tuple[str, str], Trail] = {}
        self._problems = problems
        self._fitted = 0

    def count(self, trail: Trail, parts: int) -> None:
        """A typical is fitted many times over, so a short file can ask for more than can be built."""
        self._fitted += parts
        if self._fitted > MAX_FITTED:
            message = f"with this, the line has more than {MAX_FITTED:,} relays, wires and contacts"
            raise self._problems.refuse(trail, message)

    def install_named(self, trail: Trail, names: list[str], house: House, words: Mapping[str, str]) -> None:
        typicals = self.plan.description.typicals
        for name in names:
            if self._problems.known(trail, "typical", name, typicals):
                self.install(("typicals", UsedAt(name, trail)), typicals[name], house, words)

    def install(self, trail: Trail, typical: Typical, house: House, words: Mapping[str, str]) -> None:
        self.count(trail, 1 + parts_of(typical))
        fitter = _Fitter(self, self._problems, house, words)
        if typical.energy:
            fitter.energy((*trail, "energy"), typical.energy)
        for name, relay in typical.relays.items():
            fitter.relay((*trail, "relays", name), name, relay)
        for name, wire in typical.wires.items():
            fitter.wire((*trail, "wires", name), name, wire)
        for name, supply in typical.supplies.items():
            where = (*trail, "supplies", name)
            charger = fitter.fill(where, supply.charged_by) if supply.charged_by else None
            name = fitter.name(where, name)
            fitter.add(where, self.plan.supplies, name, Supply(supply, fitter.equation(where, supply.when), charger))
            self.origins["", f"supply/{name}"] = where
        for name, positions in typical.levers.items():
            where = (*trail, "levers", name)
            fitter.add(where, self.plan.levers, fitter.name(where, name), positions)
        for name in typical.buttons:
            if (name := fitter.name((*trail, "buttons"), name)) not in self.plan.buttons:
                self.plan.buttons.append(name)

    def install_chart(self, chart: Chart, house: House, words: Mapping[str, str]) -> None:
        fitter = _Fitter(self, self._problems, house, words)
        for wire, circuit in chart.heads.items():
            fitter.feed(chart.trail, wire, circuit)
        house.aspects[words["s"]] = {
            aspect: fitter.powered(chart.trail, circuit) for aspect, circuit in chart.circuits.items()
        }


@lru_cache(maxsize=4096)
def _pieces(text: str) -> tuple[str, ...]:
    return tuple(re.split(r"<([^<>]*)>", text))


@lru_cache(maxsize=4096)
def _pattern(text: str) -> str:
    """The text as Python's `%` fills it in from a mapping. A word with a bracket in it is left to fail."""
    pieces = [piece.replace("%", "%%") for piece in _pieces(text)]
    pieces[1::2] = ["%(<)s" if "(" in word or ")" in word else f"%({word})s" for word in _pieces(text)[1::2]]
    return "".join(pieces)


@lru_cache(maxsize=4096)
def _has_outside_energy(text: str, prefixes: tuple[str, ...]) -> bool:
    try:
        return any(name.startswith(prefixes) for name in parse(text).names)
    except ValueError:
        return False  # A chart's circuits may outgrow the limits on an equation; fitting it says so.


@lru_cache(maxsize=4096)
def _has_lone_word(text: str) -> bool:
    return bool(_ALONE.search(text))


@lru_cache(maxsize=4096)
def _is_circuit(text: str) -> bool:
    return text in ("0", "1") or any(mark in text for mark in "*+~(<")


def with_circuits(text: str, words: Mapping[str, str]) -> str:
    """A word that stands alone as a contact may stand for a whole circuit. Other words are left as they are."""

    def expand(match: re.Match[str]) -> str:
        meaning = words.get(match[1], "")
        return f"({meaning})" if _is_circuit(meaning) else match[0]

    return _ALONE.sub(expand, text) if _has_lone_word(text) else text


def _remedy(word: str) -> str:
    return _WORDS_OF_PLACE.get(word) or f"give it a value here, as in `with: {{{word[:64]}: ...}}`"


class _Fitter:
    """Fits one use of a typical into one house."""

    def __init__(self, wiring: Wiring, problems: Problems, house: House, words: Mapping[str, str]) -> None:
        self._wiring, self._problems, self._house, self._words = wiring, problems, house, words
        self._longest = max(map(len, words.values()), default=0)

    def fill(self, trail: Trail, text: str) -> str:
        if "<" not in text:
            return text
        self._check_length(trail, text)
        try:
            return _pattern(text) % self._words
        except KeyError:
            return self._fill_each(trail, text)

    def _fill_each(self, trail: Trail, text: str) -> str:
        pieces = list(_pieces(text))
        for index in range(1, len(pieces), 2):
            if pieces[index] not in self._words:
                place = self._words.get("s", self._house.name)
                message = unknown("word", pieces[index], self._words)
                if not message.meant:
                    message = UnknownName(f"unknown word {message.name!r}; {_remedy(pieces[index])}", message.name)
                self._problems.add(trail, prefixed(f"at {place}: ", message))
            pieces[index] = self._words.get(pieces[index], pieces[index])
        return "".join(pieces)

    def _check_length(self, trail: Trail, text: str) -> None:
        if len(text) * self._longest <= MAX_FILLED_CHARACTERS:
            return
        if sum(len(self._words.get(word, "")) for word in _pieces(text)[1::2]) > MAX_FILLED_CHARACTERS:
            message = f"the words in this stand for more than {MAX_FILLED_CHARACTERS:,} characters"
            raise self._problems.refuse(trail, message)

    def name(self, trail: Trail, text: str) -> str:
        try:
            return check_name(self.fill(trail, text))
        except ValueError as error:
            self._problems.add(trail, str(error))
            return text

    def equation(self, trail: Trail, text: str, prefix: str = "") -> Equation:
        self._check_length(trail, text)
        try:
            text = with_circuits(text, self._words)
            self._wiring.count(trail, 1 + text.count("*") + text.count("+"))
            shape, names = parse(f"{prefix}({text})")
            return Equation(shape, tuple([self.fill(trail, name) for name in names]))
        except ValueError as error:
            self._problems.add(trail, str(error))
            return parse("0")

    def powered(self, trail: Trail, text: str) -> Equation:
        fed_here = ENERGY in self._house.relays and not _has_outside_energy(text, self._wiring.outside_energy)
        return self.equation(trail, text, f"{ENERGY} * " if fed_here else "")

    def add(self, trail: Trail, table: dict[str, T], name: str, value: T) -> None:
        if (there := table.setdefault(name, value)) is not value and there != value:
            remedy = _SHARED_CIRCUIT if name.startswith("circuit/") else ""
            self._problems.add(trail, f"{name!r} is defined twice at {self._house.name}, and differently{remedy}")
        self._wiring.origins.setdefault((self._house.name, name), trail)

    def energy(self, trail: Trail, text: str) -> None:
        self.add(trail, self._house.relays, ENERGY, Relay(ENERGY, _RECTIFIER, self.equation(trail, text)))

    def relay(self, trail: Trail, name: str, form: RelayForm) -> None:
        name = self.name(trail, name)
        pickup, release = KINDS[form.kind]
        pickup = self._house.time_ms if form.kind == "time-element" else pickup
        action = Action(form.kind, form.pickup or pickup, form.release or release, form.rate)
        knockdown = self.powered(trail, form.knockdown) if form.knockdown else None
        relay = Relay(name, action, self.powered(trail, form.coil), knockdown, self.fill(trail, form.about))
        self.add(trail, self._house.relays, name, relay)

    def wire(self, trail: Trail, name: str, form: WireForm) -> None:
        self.feed(trail, name, form.when, level=form.amps)
        if form.colour:
            self._wiring.plan.lamp_colours[self.fill(trail, name)] = form.colour
        if form.reversed:
            self.feed(trail, name, form.reversed, -1, form.amps)

    def feed(self, trail: Trail, name: str, text: str, polarity: int = 1, level: float = 1) -> None:
        wire = self.fill(trail, name)
        feed = Feed(wire, self.powered(trail, text), polarity, level)
        if feed.equation.shape != parse("0").shape or wire.startswith(self._wiring.kept_when_dead):
            self.add(trail, self._house.feeds, wire + (REVERSED if polarity < 0 else ""), feed)
