"""Running cable between the houses and the field, and checking that every wire and contact leads somewhere."""

from collections.abc import Iterator

from wayside.line.circuits.aspect_chart import coder_rate
from wayside.line.circuits.wiring import Wiring
from wayside.line.interlocking.lining import preparation
from wayside.line.interlocking.machine import dispatcher_levers
from wayside.line.plan import ENERGY, IN_SERVICE, NEW, REVERSED, WITHIN_HOUSE, House, Plan, Terminal
from wayside.line.plant import ControlPoint
from wayside.line.track.network import ACROSS_FEED, FEED_END, RELAY_END
from wayside.line.track.rails import multiple_relay_volts
from wayside.parsing.document import Trail
from wayside.parsing.form import check_name
from wayside.parsing.problems import Problems
from wayside.relay.equation import Equation, parse
from wayside.relay.relay import KINDS, Action, Relay
from wayside.wire.sheet import hand_wire, sheet_wire
from wayside.wire.time_code import BATTERY, HEARD, OFFER, SENT, code_wire

_NAMED_BY_USE = ("lamp/", "bell/", "line/", "cable/")
"""Wires that exist because a house feeds them."""


def run_cables(wiring: Wiring, problems: Problems) -> None:
    plan = wiring.plan
    inlets = _inlets(plan)
    for house in plan.houses.values():
        _connect_feeds(house, wiring, inlets, problems)
    for point in plan.control_points.values():
        _connect_office(plan, point)
    for office, lever in dispatcher_levers(plan).items():
        _connect_dispatcher(plan, office, lever)
    outlets = _outlets(plan)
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
            (worked if plan.description.locations[plant.name].levers_at_office else seen).append(route.lever)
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


def _inlets(plan: Plan) -> dict[str, int]:
    """The wires that the field takes from a house, each with its normal polarity."""
    track = plan.track
    inlets = {each.wire(end): each.polarity for each in track.circuits.values() for end in (RELAY_END, FEED_END)}
    for name, signal in track.signals.items():
        inlets[f"signal/{name}:lamps"] = 1
        for picture in signal.aspects:
            inlets |= {f"signal/{name}:{number}={colour}": 1 for number, colour in enumerate(picture, 1)}
    inlets |= {f"switch/{name}:{wire}": 1 for name in track.switches for wire in ("normal", "reverse", "unlock")}
    return inlets | {f"supply/{name}:load": 1 for name in plan.supplies}


def _outlets(plan: Plan) -> dict[str, Terminal]:
    """The terminals that a house may use."""
    outlets: dict[str, Terminal] = {}
    for circuit in plan.track.circuits.values():
        for wire in (circuit.wire(RELAY_END), circuit.wire(FEED_END)):
            outlets[wire] = Terminal(wire, circuit.polarity, circuit.rails.pickup, circuit.rails.release)
        across, volts = circuit.wire(ACROSS_FEED), multiple_relay_volts(circuit.rails, circuit.length)
        outlets[across] = Terminal(across, 1, volts, volts)
    plain = [f"supply/{name}" for name in plan.supplies] + [f"button/{name}" for name in plan.buttons]
    plain += [f"lever/{name}={position}" for name, positions in plan.levers.items() for position in positions]
    plain += [f"switch/{name}={position}" for name in plan.track.switches for position in ("normal", "reverse")]
    plain += [f"contactor/{name}" for name in plan.track.contactors]
    plain += [IN_SERVICE, NEW, *(f"fence/{house}" for house in plan.fences)]
    plain += [wire for wire in plan.fed_by if wire.startswith(("line/", "cable/"))]
    for name, signal in plan.track.signals.items():
        plain += [f"signal/{name}:filament{number}" for number in range(1, len(signal.rest) + 1)]
    return outlets | {wire: Terminal(wire) for wire in plain}


def _connect_feeds(house: House, wiring: Wiring, inlets: dict[str, int], problems: Problems) -> None:
    for name, feed in list(house.feeds.items()):
        if _within(wiring.plan, house, name):
            continue
        trail = wiring.origins[house.name, name]
        inlet = feed.wire.partition("=")[0] if ":load=" in feed.wire else feed.wire
        if feed.wire.startswith(_NAMED_BY_USE):
            try:
                check_name(feed.wire.partition("/")[2])
            except ValueError as error:
                problems.add(trail, str(error))
        elif problems.known(trail, "wire", inlet, inlets):
            house.feeds[name] = feed._replace(polarity=feed.polarity * inlets[inlet])
        if (other := wiring.plan.fed_by.setdefault(feed.wire, house.name)) != house.name:
            problems.add(trail, f"{feed.wire} is fed from both {other} and {house.name}")
        for contact, front in feed.equation.contacts():
            if not front and contact.startswith(("circuit/", "line/", "supply/", "cable/")):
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
    elif problems.known(trail, "terminal", wire, outlets):
        terminal = outlets[wire]
        house.terminals[contact] = terminal if wire == contact else terminal._replace(polarity=-terminal.polarity)
        _hear(plan, house.name, wire)
