"""Running cable between the houses and the field, and checking that every wire and contact leads somewhere."""

from collections.abc import Iterator

from wayside.line.circuits.aspect_chart import coder_rate
from wayside.line.circuits.wiring import Wiring
from wayside.line.interlocking.lining import preparation
from wayside.line.interlocking.machine import dispatcher_levers
from wayside.line.plan import ENERGY, IN_SERVICE, NEW, REVERSED, WITHIN_HOUSE, House, Plan, Terminal
from wayside.line.planning.catalog import Catalog
from wayside.line.plant import ControlPoint
from wayside.parsing.document import Trail
from wayside.parsing.errors import UnknownName
from wayside.parsing.form import check_name
from wayside.parsing.problems import Problems
from wayside.relay.equation import Equation, parse
from wayside.relay.relay import KINDS, Action, Relay
from wayside.wire.sheet import hand_wire, sheet_wire
from wayside.wire.time_code import BATTERY, HEARD, OFFER, SENT, code_wire


def run_cables(wiring: Wiring, catalog: Catalog, problems: Problems) -> None:
    plan = wiring.plan
    _connect_feeds(wiring, catalog, problems)
    for point in plan.control_points.values():
        _connect_office(plan, point)
    for office, lever in dispatcher_levers(plan).items():
        _connect_dispatcher(plan, office, lever)
    outlets = {terminal.wire: terminal for kind in catalog.apparatus for terminal in kind.outlets(plan)}
    outlets |= {wire: Terminal(wire) for wire in (IN_SERVICE, NEW)}
    for house in plan.houses.values():
        for name, equation in list(_equations(house)):
            for contact in equation.names:
                if contact not in house.relays and contact not in house.terminals and not _within(plan, house, contact):
                    _connect_contact(plan, house, contact, outlets, wiring.origins[house.name, name], problems)
    for name, supply in plan.supplies.items():
        trail = wiring.origins["", f"supply/{name}"]
        sources = [each for each in outlets if each.startswith(("supply/", "lever/"))]
        for contact in supply.when.names:
            problems.known(trail, "supply or lever position", contact, sources)
        if supply.charged_by:
            problems.known(trail, "supply", supply.charged_by, plan.supplies)


def _within(plan: Plan, house: House, name: str) -> bool:
    return name.startswith(WITHIN_HOUSE) and (house.name in plan.control_points or house.traits.dispatches)


def _hear(plan: Plan, house: str, wire: str) -> None:
    if house not in (hearers := plan.heard_by.setdefault(wire, [])):
        hearers.append(house)


def _connect_office(plan: Plan, point: ControlPoint) -> None:
    """Wires that code equipment uses, and no relay does."""
    office, location = point.office, point.location
    sources = [source for control in point.controls for source in control.sources]
    for wire in (IN_SERVICE, NEW, f"button/{location}.start", *sources):
        _hear(plan, office, wire)
    if point.code_line:
        plan.fed_by[code_wire(point.code_line, office, BATTERY)] = office
        for party in (office, location):
            plan.fed_by[code_wire(point.code_line, party, OFFER)] = party
            _hear(plan, party, code_wire(point.code_line, party, SENT))
            _hear(plan, party, code_wire(point.code_line, party, HEARD))
        return
    outward = [f"{control.name}.{step}" for control in point.controls for step in ("long", "short")]
    inward = ["alive", *(f"{name}.k" for name in point.indications)]
    for names, source, destination in ((outward, office, location), (inward, location, office)):
        for name in names:
            plan.fed_by[point.direct_wire(name)] = source
            _hear(plan, destination, point.direct_wire(name))


def _connect_dispatcher(plan: Plan, office: str, own_lever: str) -> None:
    """It sees the levers of all its plants, and has a hand on those that are at the office."""
    seen, worked = [own_lever], list[str]()
    for plant in plan.plants_under(office):
        plan.fed_by[hand_wire(f"button/{plant.name}.start")] = office
        for route in plant.routes:
            worked += preparation(plan, route)
            if plan.description.locations[plant.name].levers_at_office:
                worked += [route.lever, f"{route.lever}-call-on"]
            else:
                seen.append(route.lever)
    _hear(plan, office, sheet_wire(office))
    for lever in dict.fromkeys(seen + worked):
        for position in plan.levers[lever]:
            _hear(plan, office, wire := f"lever/{lever}={position}")
            if lever in worked:
                plan.fed_by[hand_wire(wire)] = office


def _equations(house: House) -> Iterator[tuple[str, Equation]]:
    for name, relay in house.relays.items():
        yield from ((name, equation) for equation in (relay.coil, relay.knockdown) if equation)
    yield from ((name, feed.equation) for name, feed in house.feeds.items())


def _connect_feeds(wiring: Wiring, catalog: Catalog, problems: Problems) -> None:
    inlets = {wire: polarity for kind in catalog.apparatus for wire, polarity in kind.inlets(wiring.plan).items()}
    named_by_use, energy = (
        catalog.prefixes(lambda each: each.named_by_use),
        catalog.prefixes(lambda each: each.is_energy),
    )
    feeds = ((house, *each) for house in wiring.plan.houses.values() for each in list(house.feeds.items()))
    for house, name, feed in feeds:
        if _within(wiring.plan, house, name):
            continue
        trail = wiring.origins[house.name, name]
        inlet = feed.wire.partition("=")[0] if ":load=" in feed.wire else feed.wire
        if feed.wire.startswith(named_by_use):
            try:
                check_name(feed.wire.partition("/")[2])
            except ValueError as error:
                problems.add(trail, str(error))
        elif problems.known(trail, "wire", inlet, inlets):
            house.feeds[name] = feed._replace(polarity=feed.polarity * inlets[inlet])
        if (other := wiring.plan.fed_by.setdefault(feed.wire, house.name)) != house.name:
            remedy = "; divide it with a cut" if feed.wire.startswith("circuit/") else ""
            problems.add(trail, f"{feed.wire} is fed from both {other} and {house.name}{remedy}")
        for contact, front in feed.equation.contacts():
            if not front and contact.startswith(energy):
                problems.add(trail, f"{contact} is energy and has no back contact; work a relay from it, and use that")


def _connect_contact(
    plan: Plan, house: House, contact: str, outlets: dict[str, Terminal], trail: Trail, problems: Problems
) -> None:
    wire = contact.removesuffix(REVERSED)
    if rate := coder_rate(contact):
        coil = parse(ENERGY if ENERGY in house.relays else "1")
        house.relays[contact] = Relay(
            contact, Action("coder", *KINDS["coder"], float(rate)), coil, about="code transmitter"
        )
    elif "/" not in contact:
        problems.known(trail, f"relay at {house.name}", contact, house.relays)
    elif wire.startswith("supply/") and wire not in outlets and problems.is_borrowed(trail):
        name = wire.removeprefix("supply/")
        message = f"there is no supply called {name}; add `supplies: {{{name}: {{}}}}` to the line"
        problems.add(trail, UnknownName(message, wire))
    elif problems.known(trail, "terminal", wire, outlets):
        terminal = outlets[wire]
        house.terminals[contact] = terminal if wire == contact else terminal._replace(polarity=-terminal.polarity)
        _hear(plan, house.name, wire)
