"""From a description to a plan."""

from wayside.line.aspect_chart import Chart, read_chart
from wayside.line.cabling import run_cables
from wayside.line.description import STANDARD_TRAINS, Description, SignalForm, TrainType
from wayside.line.layout import Layout
from wayside.line.plan import RESERVED, House, Plan
from wayside.line.survey import Joint, Survey, overlay
from wayside.line.track import ACROSS_FEED, Signal
from wayside.line.wiring import Wiring
from wayside.reading.document import Document
from wayside.reading.errors import BadInputError
from wayside.reading.form import Problems


def make_plan(document: Document) -> Plan:
    """Check a description and plan its line. Raises BadInputError with every problem found."""
    problems = Problems(document)
    return _Planner(problems.read(Description), problems).plan


class _Planner:
    def __init__(self, description: Description, problems: Problems) -> None:
        self._description, self._problems = description, problems
        self._survey = Survey(description, problems)
        self._layout = Layout(description, self._survey, problems)
        self._charts: dict[str, Chart] = {}
        train_types = STANDARD_TRAINS | {
            name: overlay(STANDARD_TRAINS.get(name, TrainType()), form)
            for name, form in description.train_types.items()
        }
        self.plan = Plan(description, problems.document.tree, self._layout.plan, train_types)
        self._wiring = Wiring(self.plan, problems)
        for name in description.locations:
            self._build_house(name)
        for joint in self._layout.joints:
            self._equip(joint)
        self._open_entries()
        self._check_timetable()
        problems.raise_if_any()
        run_cables(self._wiring, problems)
        problems.raise_if_any()

    def _build_house(self, name: str) -> None:
        form, trail = self._description.locations[name], ("locations", name)
        if name.casefold() in RESERVED:
            self._problems.add(trail, f"{name} is one of Wayside's own processes; give this location another name")
        house = self.plan.houses[name] = House(name, form.kind, form.title or name, self._survey.locations[name])
        words = {"house": name} | self._description.with_ | form.with_
        typicals = self._description.practice.house if form.typicals is None else form.typicals
        self._wiring.install_named((*trail, "typicals"), typicals, house, words)
        self._wiring.install(trail, form, house, words)

    def _equip(self, joint: Joint) -> None:
        house, practice = self.plan.houses[joint.house], self._survey.practice(joint)
        words = {"house": house.name, "s": joint.name, "track": joint.track.name}
        rear, ahead = self._layout.rear(joint), self._layout.ahead(joint)
        if rear:
            words["rear"] = rear.segment.circuit.end_at(rear.line_ft(rear.length))
            words["across-rear"] = rear.segment.circuit.wire(ACROSS_FEED)
        if ahead:
            words["ahead"] = ahead.segment.circuit.end_at(ahead.line_ft(0))
        description = self._description
        for part in (description, description.locations[house.name], description.tracks[joint.track.name], joint.form):
            words |= {word: text.replace("<house>", house.name) for word, text in part.with_.items()}
        if not isinstance(joint.form, SignalForm):
            typicals = getattr(practice, joint.role) if joint.form.typicals is None else joint.form.typicals
            self._wiring.install_named(joint.trail, typicals, house, words)
        elif (chart := self._chart(joint, joint.form.type or practice.signal)) and rear and ahead:
            rear.signal = Signal(joint.name, house.name, rear, ahead, chart.style, chart.pictures)
            self.plan.track.signals[joint.name] = rear.signal
            words |= chart.macros | {"lamps": f"signal/{joint.name}:lamps"}
            self._wiring.install_named(chart.trail, chart.typicals, house, words)
            self._wiring.install_named(
                joint.trail, practice.lighting if joint.form.typicals is None else joint.form.typicals, house, words
            )
            self._wiring.install_chart(chart, house, words)

    def _chart(self, joint: Joint, name: str | None) -> Chart | None:
        if name is None:
            self._problems.add(joint.trail, f"signal {joint.name} needs a `type`, or the line a `practice.signal`")
            return None
        if not self._problems.known((*joint.trail, "type"), "signal type", name, self._description.signal_types):
            return None
        if name not in self._charts:
            self._charts[name] = read_chart(name, self._description, self._problems)
        return self._charts[name]

    def _open_entries(self) -> None:
        track = self.plan.track
        for name, signal in self._description.entries.items():
            if name in track.entries:
                self._problems.add(("entries", name), f"there is already an entry called {name}")
            elif self._problems.known(("entries", name), "signal", signal, track.signals):
                track.entries[name] = track.signals[signal].ahead

    def _check_timetable(self) -> None:
        seen: set[str] = set()
        for index, schedule in enumerate(self._description.timetable):
            try:
                self.plan.check_train(schedule)
            except BadInputError as error:
                self._problems.add(("timetable", index), str(error))
            if schedule.id in seen:
                self._problems.add(("timetable", index), f"there is already a train {schedule.id}")
            seen.add(schedule.id)
