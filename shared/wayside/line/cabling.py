"""Running cable between the houses and the field, and checking that every wire and contact leads somewhere."""

from collections.abc import Iterator

from wayside.line.aspect_chart import coder_rate
from wayside.line.plan import ENERGY, REVERSED, House, Plan, Terminal
from wayside.line.rails import multiple_relay_volts
from wayside.line.track import ACROSS_FEED, FEED_END, RELAY_END
from wayside.line.wiring import Wiring
from wayside.reading.document import Trail
from wayside.reading.form import Problems, check_name
from wayside.relay.equation import Equation, parse
from wayside.relay.relay import KINDS, Action, Relay

_NAMED_BY_USE = ("lamp/", "bell/", "line/")
"""Wires that exist because a house feeds them."""


def run_cables(wiring: Wiring, problems: Problems) -> None:
    plan = wiring.plan
    inlets = _inlets(plan)
    for house in plan.houses.values():
        _connect_feeds(house, wiring, inlets, problems)
    outlets = _outlets(plan)
    for house in plan.houses.values():
        for name, equation in list(_equations(house)):
            for contact in equation.names:
                if contact not in house.relays and contact not in house.terminals:
                    _connect_contact(plan, house, contact, outlets, wiring.origins[house.name, name], problems)
    for name, supply in plan.supplies.items():
        trail = wiring.origins["", f"supply/{name}"]
        sources = [each for each in outlets if each.startswith(("supply/", "lever/"))]
        for contact in supply.when.names:
            problems.known(trail, "supply or lever position", contact, sources)
        if supply.charged_by:
            problems.known(trail, "supply", supply.charged_by, plan.supplies)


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
    plain += [wire for wire in plan.fed_by if wire.startswith("line/")]
    for name, signal in plan.track.signals.items():
        plain += [f"signal/{name}:filament{number}" for number in range(1, len(signal.rest) + 1)]
    return outlets | {wire: Terminal(wire) for wire in plain}


def _connect_feeds(house: House, wiring: Wiring, inlets: dict[str, int], problems: Problems) -> None:
    for name, feed in list(house.feeds.items()):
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
            if not front and contact.startswith(("circuit/", "line/", "supply/")):
                problems.add(trail, f"{contact} is energy and has no back contact; work a relay from it, and use that")


def _connect_contact(
    plan: Plan, house: House, contact: str, outlets: dict[str, Terminal], trail: Trail, problems: Problems
) -> None:
    wire = contact.removesuffix(REVERSED)
    if rate := coder_rate(contact):
        coil = parse(ENERGY if ENERGY in house.relays else "1")
        house.relays[contact] = Relay(contact, Action("coder", *KINDS["coder"], rate), coil, about="code transmitter")
    elif "/" not in contact:
        problems.known(trail, f"relay at {house.name}", contact, house.relays)
    elif problems.known(trail, "terminal", wire, outlets):
        terminal = outlets[wire]
        house.terminals[contact] = terminal if wire == contact else terminal._replace(polarity=-terminal.polarity)
        if house.name not in (hearers := plan.heard_by.setdefault(wire, [])):
            hearers.append(house.name)
