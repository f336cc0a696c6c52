"""Putting up the signals, and choosing the typical circuits that each joint gets."""

from dataclasses import replace

from wayside.line.circuits.aspect_chart import Chart, read_chart
from wayside.line.circuits.cut_sections import fit_lasting_code
from wayside.line.circuits.train_stop import fit_train_stop
from wayside.line.circuits.wiring import Wiring
from wayside.line.format.equipment import Typical
from wayside.line.format.track import SignalForm
from wayside.line.headblocks import opposing_absolute
from wayside.line.interlocking.circuits import PlantWiring, Words
from wayside.line.plant import Port
from wayside.line.track.laying.layout import Layout
from wayside.line.track.network import ACROSS_FEED, Signal, Way
from wayside.line.track.survey import Joint, Survey
from wayside.parsing.problems import Problems, UsedAt


class Equipping:
    """Signals go up at once. Their circuits wait until the interlockings have been found."""

    def __init__(self, wiring: Wiring, survey: Survey, layout: Layout, problems: Problems) -> None:
        self._wiring, self._survey, self._layout, self._problems = wiring, survey, layout, problems
        self._plan, self._description = wiring.plan, wiring.plan.description
        self._all_normal = dict.fromkeys(self._plan.track.switches, "normal")
        self._charts: dict[str, Chart] = {}
        self._signals: dict[str, Chart] = {}
        self._usual: dict[Way, bool] = {}
        """In a reversible block, whether each way runs with its traffic at rest."""

        ends = [(joint, layout.rear(joint), layout.ahead(joint)) for joint in layout.joints]
        self._facing = {rear: joint for joint, rear, _ in ends if rear and joint.role == "signal"}
        self.cuts = {
            way: joint.name
            for joint, rear, ahead in ends
            if joint.role == "cut" and rear and ahead
            for way in (rear, ahead.opposite)
        }
        for joint, rear, ahead in ends:
            if isinstance(joint.form, SignalForm) and rear and ahead:
                self._erect(joint, joint.form.type or self._usual_type(joint, ahead), rear, ahead)

    def equip(self) -> None:
        """Home signals come last, for their circuits depend on the equipment at the plant's other ports."""
        plants = self._plan.plants.values()
        ports = {(port.plant, port.name): port for plant in plants for port in plant.ports}
        taken = {circuit for plant in plants for circuit in plant.sections}
        taken |= {port.outward.segment.circuit for port in ports.values() if port.kind == "stub"}
        for block in (each for each in self._plan.blocks.values() if each.ports[0].kind == "reversible"):
            self._usual |= dict.fromkeys(block.segments, True) | {way.opposite: False for way in block.segments}
        for joint in sorted(self._layout.joints, key=lambda joint: joint.role == "signal"):
            ways = [way for way in (self._layout.rear(joint), self._layout.ahead(joint)) if way]
            if port := ports.get((joint.house, joint.name)):
                self._equip_port(joint, port)
            elif joint.role == "signal" or not (
                any(way.segment.circuit in taken for way in ways) or _is_on_a_spur(joint, ways)
            ):
                self._equip(joint, self._typicals(joint), self._words(joint))
        for switch in self._plan.track.switches.values():
            if switch.locked:
                self._lock(switch.name, switch.points[0])

    def _usual_type(self, joint: Joint, ahead: Way) -> str | None:
        practice, locations = self._survey.practice(joint), self._description.locations
        if locations[joint.house].traits.interlocks and practice.home:
            return practice.home
        seen, way = {ahead}, ahead
        while way not in self._facing and way.onward and way.onward not in seen:
            seen.add(way := way.onward)
        distant = way in self._facing and locations[self._facing[way].house].traits.interlocks
        if not ahead.segment.current and practice.two_way:
            return (distant and practice.two_way_distant) or practice.two_way
        return (distant and practice.distant) or practice.signal

    def _erect(self, joint: Joint, kind: str | None, rear: Way, ahead: Way) -> None:
        if kind is None:
            self._problems.add(joint.trail, f"signal {joint.name} needs a `type`, or the line a `practice.signal`")
        elif self._problems.known((*joint.trail, "type"), "signal type", kind, self._description.signal_types):
            if kind not in self._charts:
                self._charts[kind] = read_chart(kind, self._description, self._problems)
            chart = self._signals[joint.name] = self._charts[kind]
            style = self._survey.practice(joint).style or chart.style
            rear.signal = Signal(joint.name, joint.house, rear, ahead, style, chart.pictures)
            self._plan.track.signals[joint.name] = rear.signal
            if ahead.segment.circuit.name != f"{joint.name}T":
                self._plan.track.aliases[f"{joint.name}T"] = ahead.segment.circuit

    def _typicals(self, joint: Joint) -> list[str]:
        if joint.form.typicals is not None:
            return joint.form.typicals
        practice, ahead = self._survey.practice(joint), self._layout.ahead(joint)
        if joint.role != "signal":
            if joint.role != "cut" and not joint.track.current(joint.line_ft, joint.line_ft):
                practice = self._description.tracks[joint.track.name].practice
            typicals: list[str] = getattr(practice, joint.role)
            return typicals
        return practice.lighting if ahead and ahead.segment.current else []

    def _words(self, joint: Joint) -> Words:
        description, layout = self._description, self._layout
        words = {"house": joint.house, "s": joint.name, "track": joint.track.name, "fence": "1"}
        words |= {"opposite-stick": "0", "following": "1", "lasting": "1"}
        if rear := layout.rear(joint):
            words["rear"] = rear.segment.circuit.end_at(rear, rear.length)
            words["across-rear"] = rear.segment.circuit.wire(ACROSS_FEED)
        if ahead := layout.ahead(joint):
            words["open-end"] = "0" if list(ahead.block(self._all_normal))[-1].bumper else "1"
            words["ahead"] = ahead.segment.circuit.end_at(ahead)
            if opposite := ahead.opposite.signal:
                words["opposite"] = opposite.name
                words["usual"] = "1" if self._usual.get(ahead, joint.sense == joint.track.traffic) else "0"
            if joint.role == "signal" and not ahead.segment.current and joint.name in self._plan.track.signals:
                words |= self._stick_words(self._plan.track.signals[joint.name])
        for part in (description, description.locations[joint.house], description.tracks[joint.track.name], joint.form):
            words |= {word: text.replace("<house>", joint.house) for word, text in part.with_.items()}
        return words

    def _stick_words(self, signal: Signal) -> Words:
        """What a directional stick is checked against. Signals of the user's own types may have no such things."""
        opposite, headblock = signal.ahead.opposite.signal, opposing_absolute(signal)
        has_stick = opposite and any("<s>SR" in each.relays for each in self._typicals_of(opposite))
        has_wire = headblock and any("line/<s>.following" in each.wires for each in self._typicals_of(headblock))
        return {
            "opposite-stick": f"{opposite.name}SR" if opposite and has_stick else "0",
            "following": f"line/{headblock.name}.following" if headblock and has_wire else "1",
        }

    def _typicals_of(self, signal: Signal) -> list[Typical]:
        typicals = self._description.typicals
        return [typicals[name] for name in self._signals[signal.name].typicals if name in typicals]

    def _equip(self, joint: Joint, typicals: list[str], words: Words) -> None:
        house, chart = self._plan.houses[joint.house], self._signals.get(joint.name) if joint.role == "signal" else None
        if ahead := self._layout.ahead(joint):
            fitted = [*(chart.typicals if chart else ()), *typicals]
            words = words | {"lasting": fit_lasting_code(self._wiring, house, joint.name, ahead, fitted)}
        if chart:
            chart = replace(chart, trail=(chart.trail[0], UsedAt(str(chart.trail[1]), joint.trail)))
            words = chart.macros | {"lamps": f"signal/{joint.name}:lamps"} | words
            self._wiring.install_named(chart.trail, chart.typicals, house, words)
            self._wiring.install_chart(chart, house, words)
        self._wiring.install_named(joint.trail, typicals, house, words)
        if chart and self._plan.track.signals[joint.name].inductor_ft:
            fit_train_stop(self._wiring, joint.trail, house, chart, self._survey.practice(joint).train_stop, words)

    def _equip_port(self, joint: Joint, port: Port) -> None:
        circuits, practice = PlantWiring(self._plan.plants[port.plant], self._wiring), self._survey.practice(joint)
        usual = {"leaving": practice.leaving, "entering": practice.entering}.get(port.kind, [])
        typicals = usual if joint.form.typicals is None else joint.form.typicals
        words = self._words(joint) | {"fence": circuits.guards(port)}
        if port.home:
            # The approach relay must be in before the words can name it.
            house = self._plan.houses[joint.house]
            early = words | circuits.home_words(port.home) | {"lamps": f"signal/{joint.name}:lamps"}
            self._wiring.install_named(joint.trail, typicals, house, early)
            self._equip(joint, [], words | circuits.home_words(port.home))
        else:
            self._equip(joint, typicals, words)
            if circuits.decoder(port, "HR") == "0":
                self._problems.add(
                    joint.trail, f"nothing at {joint.name} hears the block beyond; see `practice.leaving`"
                )

    def _lock(self, switch: str, points: Way) -> None:
        """An electric lock is worked from the cut at one end of its circuit, where code is heard from both sides."""
        trail, circuit = ("switches", switch), points.segment.circuit
        reversible = (block for block in self._plan.blocks.values() if block.ports[0].kind == "reversible")
        in_block = any(points.switch in block.locks for block in reversible)
        main = [each for each in circuit.segments if each.track == points.segment.track]
        cuts = [self.cuts[way] for each in main for way in (each.rising, each.falling) if way in self.cuts]
        if not in_block or not cuts:
            self._problems.add(
                trail, f"the lock on {switch} needs reversible track, and a cut at one end of its circuit"
            )
            return
        joint = next(each for each in self._layout.joints if each.role == "cut" and each.name == cuts[0])
        words = self._words(joint) | {"switch": switch}
        self._wiring.install_named(trail, ["electric-lock"], self._plan.houses[joint.house], words)


def _is_on_a_spur(joint: Joint, ways: list[Way]) -> bool:
    """Whether it is the end of a spur that is bonded to the main track's circuit. That is worked from its own ends."""
    if joint.role == "cut" or joint.form.typicals is not None:
        return False
    toward_main = ways[0] if joint.role == "entry" else ways[0].opposite
    while not toward_main.jointed and toward_main.needs != "reverse" and toward_main.onward:
        toward_main = toward_main.onward
    switch = toward_main.switch
    return bool(switch and toward_main.needs == "reverse" and switch.worked == "hand" and not switch.derail)
