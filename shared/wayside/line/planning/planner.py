"""From a description to a plan."""

import math

from wayside.line.circuits.wiring import Wiring
from wayside.line.format.description import FORMAT
from wayside.line.format.equipment import Typical
from wayside.line.format.timetable import STANDARD_TRAINS, TrainType
from wayside.line.interlocking.circuits import PlantWiring
from wayside.line.interlocking.machine import assign_addresses, wire_machines
from wayside.line.interlocking.routes import find_plants
from wayside.line.orders import mistakes_in
from wayside.line.plan import RESERVED, House, Plan
from wayside.line.planning.cabling import run_cables
from wayside.line.planning.catalog import Catalog
from wayside.line.planning.equipping import Equipping
from wayside.line.track.laying.bonding import bond_circuits
from wayside.line.track.laying.layout import Layout
from wayside.line.track.laying.polarity import stagger_polarity
from wayside.line.track.shorthand import spell_out
from wayside.line.track.single_track import find_sidings
from wayside.line.track.survey import Survey, overlay
from wayside.parsing.document import Document
from wayside.parsing.problems import Problems


def plan_line(document: Document, catalog: Catalog) -> Plan:
    """Check a description and plan its line. Raises BadInputError with every problem found."""
    problems = Problems(document, stand_ins={"format": str(FORMAT), "name": "unnamed"})
    return problems.persevere(lambda: _plan(document, catalog, problems))


def _plan(document: Document, catalog: Catalog, problems: Problems) -> Plan:
    description = problems.read(catalog.form)
    sidings = find_sidings(description, problems) if description.single_track else []
    description = spell_out(description, sidings, problems)
    survey = Survey(description, problems)
    layout = Layout(description, survey, problems)
    train_types = STANDARD_TRAINS | {
        name: overlay(STANDARD_TRAINS.get(name, TrainType.blank()), form)
        for name, form in description.train_types.items()
    }
    plan = Plan(description, document.tree, layout.plan, train_types)
    for kind in catalog.apparatus:
        kind.place(plan, survey, problems)
    problems.raise_if_any()
    bond_circuits(description, layout, problems)
    if description.single_track and description.single_track.signalling == "apb":
        plan.sidings = sidings
    if loop := description.loop:
        plan.track.loop = (survey.place(("loop", "from"), loop.from_), survey.place(("loop", "to"), loop.to))
    powering, kept = (
        catalog.prefixes(lambda each: each.powers_coils),
        catalog.prefixes(lambda each: each.kept_when_dead),
    )
    wiring = Wiring(plan, problems, powering, kept)
    for name in description.locations:
        _build_house(name, catalog, wiring, survey, problems)
    wiring.install((), Typical.model_construct(supplies=description.supplies), next(iter(plan.houses.values())), {})
    equipping = Equipping(wiring, survey, layout, problems)
    _lay_inductors(plan, survey)
    _open_entries(plan, problems)
    _check_timetable(plan, problems)
    find_plants(plan, equipping.cuts, problems)
    _name_routes(plan, problems)
    stagger_polarity(plan.track, {circuit for plant in plan.plants.values() for circuit in plant.sections})
    equipping.equip()
    for plant in plan.plants.values():
        PlantWiring(plant, wiring).install()
    wire_machines(wiring, problems)
    for house in plan.houses.values():
        if wire := catalog.locations[house.kind].wire:
            wire(house, wiring, problems)
    assign_addresses(plan, problems)
    problems.raise_if_any()
    run_cables(wiring, catalog, problems)
    _check_calls(plan, problems)
    return plan


def _build_house(name: str, catalog: Catalog, wiring: Wiring, survey: Survey, problems: Problems) -> None:
    plan, description = wiring.plan, wiring.plan.description
    form, trail = description.locations[name], ("locations", name)
    if name.casefold() in RESERVED:
        problems.add(trail, f"{name} is one of Wayside's own processes; give this location another name")
    (branch, line_ft), *_ = survey.mileposts.locations[name].items()
    house = House(name, form.kind, form.title or name, line_ft, form.time, form.traits, branch)
    plan.houses[name] = house
    words = {"house": name} | description.with_ | form.with_
    typicals = form.typicals
    if typicals is None:
        typicals = overlay(description.practice, form.practice).house if form.traits.vital else []
    wiring.install_named((*trail, "typicals"), typicals, house, words)
    for typical, repeats in form.repeat.items():
        if len({len(values) for values in repeats.values()}) != 1:
            problems.add((*trail, "repeat", typical), "give one or more words, each with the same number of values")
        for values in zip(*repeats.values(), strict=False):
            wiring.install_named((*trail, "repeat"), [typical], house, words | dict(zip(repeats, values, strict=True)))
    wiring.install(trail, form, house, words)
    for kind in catalog.apparatus:
        kind.equip(house, words, wiring, survey)


def _lay_inductors(plan: Plan, survey: Survey) -> None:
    rules, branch, low, high = plan.description.rules, None, -math.inf, math.inf
    if span := rules.train_stop_territory:
        branch, trail = survey.mileposts.branches_of(span.from_, span.to)[0], ("rules", "train_stop_territory")
        low, high = sorted(survey.place(trail, each, branch) for each in (span.from_, span.to))
    for signal in plan.track.signals.values():
        within = branch in (None, signal.ahead.segment.branch.name) and low <= signal.line_ft <= high
        signal.inductor_ft = rules.train_stop if within else None


def _name_routes(plan: Plan, problems: Problems) -> None:
    for name, form in plan.description.locations.items():
        routes = plan.plants[name].routes if name in plan.plants else []
        derived = [route.name for route in routes]
        for route in routes:
            route.name = form.route_names.get(route.name, route.name)
        for old, new in form.route_names.items():
            trail = ("locations", name, "route_names", old)
            if problems.known(trail, "route", old, derived) and sum(each.name == new for each in routes) > 1:
                problems.add(trail, f"{name} has another route called {new}")
        problems.raise_if_any()


def _open_entries(plan: Plan, problems: Problems) -> None:
    track = plan.track
    for name, signal in plan.description.entries.items():
        if name in track.entries:
            problems.add(("entries", name), f"there is already an entry called {name}")
        elif problems.known(("entries", name), "signal", signal, track.signals):
            track.entries[name] = track.signals[signal].ahead
    reached = {each.rear.segment.track for each in track.signals.values()}
    reached |= {road.name for diamond in track.diamonds.values() for road, _ in diamond.roads}
    reached |= {name for name, form in plan.description.tracks.items() if form.entry or len(track.tracks) == 1}
    for name, each in track.tracks.items():
        ways = [way for segment in each.segments for way in (segment.rising, segment.falling)]
        beyond = {other.segment.track for way in ways for other in (way.onward, way.diverging) if other}
        if ways and name not in reached and beyond <= {name}:
            problems.add(("tracks", name), f"track {name} joins no other; give it a switch, an `entry` or `continues`")


def _check_calls(plan: Plan, problems: Problems) -> None:
    description, signals = plan.description, plan.track.signals
    lamps = [wire.removeprefix("lamp/") for wire in plan.fed_by if wire.startswith("lamp/")]
    for name, platform in description.platforms.items():
        problems.known(("platforms", name), "signal", name, signals)
        if platform.unless_lit:
            problems.known(("platforms", name), "lamp", platform.unless_lit, lamps)
    for name, destination in description.destinations.items():
        trail = ("destinations", name)
        for signal, colour in destination.accepts.items():
            if problems.known(trail, "signal", signal, signals):
                problems.known(
                    trail, f"colour of {signal}", colour, [picture[0] for picture in signals[signal].aspects]
                )
        for signal, button in destination.presses.items():
            problems.known(trail, "platform", signal, description.platforms)
            problems.known(trail, "button", button, plan.buttons)


def _check_timetable(plan: Plan, problems: Problems) -> None:
    seen: set[str] = set()
    for index, schedule in enumerate(plan.description.timetable):
        for mistake in mistakes_in(plan, schedule):
            problems.add(("timetable", index), mistake)
        for name in seen.intersection([schedule.id, *schedule.offspring]):
            problems.add(("timetable", index), f"there is already a train {name}")
        seen.update([schedule.id, *schedule.offspring])
    for index, schedule in enumerate(plan.description.timetable):
        for name in filter(None, (stop.pick_up for stop in schedule.stops)):
            problems.known(("timetable", index), "train or cars to pick up", name, seen)
