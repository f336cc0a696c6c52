"""Loading a drill, and checking all of it against its line before any of it is run."""

from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path

from wayside.catalog.addresses import directory
from wayside.catalog.faults import read_fault
from wayside.drill.expectation import Expectation, read_value
from wayside.drill.script import Script, Step
from wayside.line.format.timetable import TrainOrder
from wayside.line.load import find, load_line
from wayside.line.orders import check_train
from wayside.line.plan import Plan
from wayside.lines import bundled_drills
from wayside.monitor.findings import RULES
from wayside.parsing.document import Document, Trail, read_document
from wayside.parsing.errors import BadInputError, message_of, unknown
from wayside.parsing.form import fill
from wayside.parsing.problems import Problems
from wayside.request.request import LineAction
from wayside.request.working import AddFault, AddTrain, OrderTrain, PressButton, SetOutCars, SetPosition


@dataclass
class Drill:
    label: str
    """The bundled name, or the path."""

    script: Script
    document: Document
    plan: Plan
    expectations: dict[int, list[Expectation]] = field(default_factory=dict)
    """By the number of their step."""


def find_drills(name: str) -> dict[str, Path]:
    """A drill by its bundled name or path, or several by a line's name, a folder or a glob."""
    bundled = bundled_drills()
    for pattern in () if Path(name).is_file() else (name, f"{name}/*", f"*/{name}"):
        if found := {label: path for label, path in bundled.items() if fnmatchcase(label, pattern)}:
            return found
    if Path(name).is_dir() and (files := [each for each in sorted(Path(name).glob("*.y*ml")) if _may_be_drill(each)]):
        return {str(path): path for path in files}
    return {name: find(name, "drill", bundled)}


def _may_be_drill(path: Path) -> bool:
    """A folder may hold its line and a Compose file too. A file in doubt is taken, so that its mistake is heard of."""
    tree = read_document(path).tree
    keys = {key.casefold() for key in tree} if isinstance(tree, dict) else set()
    return not keys.isdisjoint(("line", "steps")) or keys.isdisjoint(("use", "tracks", "typicals", "services"))


def load_drill(path: Path, label: str = "") -> Drill:
    document = read_document(path)
    if not isinstance(document.tree, dict):
        raise BadInputError(f"{path}:1: this is not a drill; it should start with `format: 1`")
    problems = Problems(document)
    drill = problems.persevere(lambda: _rehearse(label or str(path), path.parent, problems))
    if not drill.script.violations and not drill.expectations:
        raise BadInputError(f"{document.where(('steps',))}: this drill checks nothing; give it an `expect`")
    return drill


def _rehearse(label: str, folder: Path, problems: Problems) -> Drill:
    script, document = problems.read(Script), problems.document
    try:
        drill = Drill(label, script, document, load_line(script.line, folder, document.where(("line",))))
    except BadInputError as error:
        raise BadInputError("\n".join(filter(None, (problems.report(), str(error))))) from None
    rehearsal = _Rehearsal(drill, problems)
    for number, step in enumerate(script.steps):
        try:
            rehearsal.step(number, step)
        except BadInputError as error:
            for message in error.args:
                problems.add(("steps", number), message)
    for rule in script.violations:
        problems.known(("violations",), "rule", rule, RULES)
    return drill


class _Rehearsal:
    """Goes through the steps with no line running, keeping count of the trains and faults that there would be."""

    def __init__(self, drill: Drill, problems: Problems) -> None:
        self._drill, self._plan, self._problems = drill, drill.plan, problems
        self._addresses = list(directory(drill.plan))
        for schedule in drill.plan.description.timetable if drill.script.timetable else ():
            self._addresses += [f"train/{name}" for name in (schedule.id, *schedule.offspring)]
        self._faults: set[tuple[str, str]] = set()

    def step(self, number: int, step: Step) -> None:
        if step.expect is not None:
            self._expect(number, step)
        elif step.repair is not None:  # It is checked as written, since it may lack the keys that a request needs.
            if (fault := self._fault(step.repair)) not in self._faults:
                raise BadInputError("no earlier step gives {1} a {0} to repair".format(*fault))
            self._faults.remove(fault)
        else:
            for action in step.actions():
                self._check(action)

    def _check(self, action: LineAction) -> None:
        match action:
            case AddFault():
                self._faults.add(self._fault(action.fault))
            case AddTrain():
                order = fill(TrainOrder, action.order)
                self._addresses += [f"train/{name}" for name in (order.id, *order.offspring)]
                check_train(self._plan, order)
            case SetPosition(address=address, position=position):
                kind, _, name = self._address(address, "lever", "switch").partition("/")
                positions = self._plan.levers[name] if kind == "lever" else self._plan.track.switches[name].settings
                if position.casefold() not in positions:
                    raise BadInputError(unknown(f"position of {address}", position, positions))
            case PressButton():
                self._address(action.address, "button")
            case OrderTrain() | SetOutCars():
                train = f"train/{action.train.removeprefix('train/')}"
                if not self._drill.script.timetable:  # A timetable's trains are known only later.
                    self._address(train, "train")
                if isinstance(action, SetOutCars) or action.order == "uncouple":
                    cars = f"{train}-cars"
                    while cars in self._addresses:
                        cars += "X"
                    self._addresses.append(cars)

    def _address(self, address: str, *kinds: str) -> str:
        known = [each for each in self._addresses if each.partition("/")[0] in kinds]
        if address not in known:
            raise BadInputError(unknown(" or ".join(kinds), address, known))
        return address

    def _fault(self, spec: dict[str, str]) -> tuple[str, str]:
        fault = read_fault(spec)
        fault.check(self._plan, self._addresses)
        return fault.kind, fault.target

    def _expect(self, number: int, step: Step) -> None:
        if not step.expect or not all(step.expect.values()):
            raise BadInputError("this `expect` checks nothing; give each address a field and a value")
        found = self._drill.expectations[number] = []
        for pattern, fields in step.expect.items():
            trail: Trail = ("steps", number, "expect", pattern)
            addresses = [each for each in self._addresses if fnmatchcase(each, pattern)]
            if not addresses:
                self._problems.known(trail, "address", pattern, self._addresses)
            for address in dict.fromkeys(addresses):
                for name, given in fields.items():
                    try:
                        value = read_value(self._plan, address, name, given)
                        found.append(Expectation(address, name, value, self._drill.document.where((*trail, name))))
                    except ValueError as error:
                        self._problems.add((*trail, name), message_of(error))
