"""A signal type's chart of aspects and codes, turned into the circuits that work its heads."""

import re
from dataclasses import dataclass, field

from wayside.line.aspects import ASPECTS, Aspect, Pace
from wayside.line.format.description import Description
from wayside.line.format.equipment import AspectForm, SignalType
from wayside.line.track.survey import overlay
from wayside.parsing.document import Trail
from wayside.parsing.problems import Problems
from wayside.relay.relay import Action


@dataclass
class Chart:
    style: str
    typicals: list[str]
    trail: Trail
    pictures: dict[tuple[str, ...], Aspect] = field(default_factory=dict)
    """What each picture of the heads means, most restrictive first."""

    circuits: dict[str, str] = field(default_factory=dict)
    """The contacts that select each proceed aspect, most restrictive first."""

    rivals: dict[str, list[str]] = field(default_factory=dict)
    """For each proceed aspect, the circuits that would spoil its picture if they were closed together with its own."""

    heads: dict[str, str] = field(default_factory=dict)
    """The circuit for each wire to the heads. A head with no energy falls to its most restrictive position."""

    macros: dict[str, str] = field(default_factory=dict)
    """Circuits that a typical may use by name: `<proceed>`, `<sends>` and `<sends-reversed>`."""


def read_chart(name: str, description: Description, problems: Problems) -> Chart:
    trail = ("signal_types", name)
    kind = _inherit(name, description, problems)
    chart = Chart(kind.style, kind.typicals, trail)
    meaning = {each: ASPECTS[each.partition(".")[0]] for each in kind.aspects}
    order = sorted(meaning, key=lambda each: (-list(ASPECTS).index(meaning[each].name), each))
    stops = [each for each in order if meaning[each].here == Pace.STOP]
    if len({meaning[each] for each in stops}) != 1 or stops[0] not in ASPECTS:
        problems.add(trail, f"signal type {name} must have either stop or stop-and-proceed among its aspects")
    problems.raise_if_any()
    rest, proceeds = stops[0], order[len(stops) :]
    names: dict[tuple[str, ...], str] = {}
    for each in order:
        heads = tuple(kind.aspects[each].heads)
        if len(heads) != len(kind.aspects[rest].heads):
            problems.add((*trail, "aspects", each), f"{each} has a different number of heads from {rest}")
        if names.setdefault(heads, each) != each:
            problems.add((*trail, "aspects", each), f"{each} looks like {names[heads]}")
        chart.pictures[heads] = meaning[each]
    problems.raise_if_any()
    aspects = {each: kind.aspects[each] for each in (rest, *proceeds)}
    decoders = _Decoders(chart, description, problems, [aspects[each] for each in proceeds])
    circuits = {each: decoders.select((*trail, "aspects", each), each, kind.aspects[each]) for each in order[1:]}
    for each, circuit in circuits.items():
        _wire_heads(chart, kind.aspects[each], aspects[rest], circuit)
    for each in proceeds:
        chart.circuits[each] = circuits[each]
        spoilers = (other for other in circuits if _may_spoil(kind.aspects[other], aspects[each], aspects[rest]))
        chart.rivals[each] = [circuits[other] for other in spoilers]
    proceed = decoders.any_code or " + ".join(chart.circuits.values()) or "0"
    chart.macros["proceed"] = proceed
    selecting = {rest: f"~({proceed})", **chart.circuits}
    for macro, sign in (("sends", 1), ("sends-reversed", -1)):
        sent = [(selecting[each], sign * (form.sends or 0)) for each, form in aspects.items()]
        chart.macros[macro] = " + ".join(f"({contacts}) * {rate}CT" for contacts, rate in sent if rate > 0) or "0"
    return chart


def _wire_heads(chart: Chart, aspect: AspectForm, rest: AspectForm, circuit: str) -> None:
    for number, (colour, resting) in enumerate(zip(aspect.heads, rest.heads, strict=False), 1):
        if colour != resting:
            wire = f"signal/<s>:{number}={colour}"
            chart.heads[wire] = " + ".join(filter(None, [chart.heads.get(wire), circuit]))


def _may_spoil(other: AspectForm, aspect: AspectForm, rest: AspectForm) -> bool:
    """The decoders never select two different codes at once."""
    if other.code and aspect.code and set(other.code).isdisjoint(aspect.code):
        return False
    return any(colour not in usual for colour, *usual in zip(other.heads, aspect.heads, rest.heads, strict=True))


def coder_rate(name: str) -> int | None:
    """Every house has a code transmitter for each rate that its circuits name: `75CT`, `180CT`."""
    match = re.fullmatch(r"([1-9]\d{0,3})CT", name)
    return int(match[1]) if match else None


def _inherit(name: str, description: Description, problems: Problems) -> SignalType:
    types = description.signal_types
    lineage = [name]
    while (like := types[lineage[-1]].like) is not None:
        trail = ("signal_types", lineage[-1], "like")
        if like in lineage:
            problems.add(trail, f"signal type {like} is, in the end, like itself")
        if like in lineage or not problems.known(trail, "signal type", like, types):
            break
        lineage.append(like)
    kind = types[lineage.pop()]
    for each in reversed(lineage):
        kind = overlay(kind, types[each]).model_copy(update={"aspects": kind.aspects | types[each].aspects})
    return kind


class _Decoders:
    """The decoders in a type's typicals. The untuned one proves that there is code, and the tuned ones say which."""

    def __init__(self, chart: Chart, description: Description, problems: Problems, aspects: list[AspectForm]) -> None:
        self._problems = problems
        found = {
            relay.rate: name
            for typical in reversed(chart.typicals)
            if typical in description.typicals
            for name, relay in reversed(description.typicals[typical].relays.items())
            if relay.kind == "decoder"
        }
        self._untuned = found.pop(None, None)
        self._codes = list(dict.fromkeys(code for aspect in aspects for code in aspect.code))
        self._tuned = {code: found[code] for code in self._codes if code in found}
        plain = all(aspect.code and not aspect.when for aspect in aspects)
        self.any_code = self._untuned if plain and self._codes and self._codes[0] not in self._tuned else None
        """The one contact that is closed whenever the signal shows a proceed aspect, if there is one."""

    def select(self, trail: Trail, name: str, aspect: AspectForm) -> str:
        if not aspect.code and not aspect.when:
            self._problems.add(trail, f"{name} has no code; give it a `code`, or a `when` to say what selects it")
        codes = " + ".join(self._receives(trail, code) for code in aspect.code)
        return " * ".join(f"({part})" for part in (codes, aspect.when) if part) or "0"

    def _receives(self, trail: Trail, code: float) -> str:
        low, high = Action("decoder", 1, 1).band
        if not self._untuned or not low <= code <= high:
            self._problems.add(
                trail, f"nothing here decodes {code:g} code; an untuned decoder passes {low:g} to {high:g}"
            )
            return "0"
        place = self._codes.index(code)
        if place and code not in self._tuned:
            self._problems.add(trail, f"none of this type's typicals has a decoder with `rate: {code:g}`")
        better = [f"~{self._tuned[each]}" for each in self._codes[place + 1 :] if each in self._tuned]
        return " * ".join([self._untuned, *([self._tuned[code]] if code in self._tuned else []), *better])
