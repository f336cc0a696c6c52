"""Wiring a plant. The circuits are the `interlocking` practice's typicals; this says what their words mean."""

from collections.abc import Iterable

from wayside.line.aspects import ASPECTS, Pace
from wayside.line.circuits.cut_sections import fit_lasting_code
from wayside.line.circuits.wiring import Wiring
from wayside.line.interlocking.approach_locking import approach_relay, watchers_of_approach
from wayside.line.interlocking.desks import towerman_lever
from wayside.line.interlocking.routes import lie_differently
from wayside.line.plan import Plan
from wayside.line.plant import Plant, Port, Route
from wayside.line.track.network import FEED_END, RELAY_END, Circuit, Signal, Switch

Words = dict[str, str]

HOT_BOX_RELAY = "HBZR"


def series(contacts: Iterable[str]) -> str:
    return " * ".join(dict.fromkeys(contacts)) or "1"


def multiple(circuits: Iterable[str]) -> str:
    return " + ".join(dict.fromkeys(circuits)) or "0"


def shows_hot_box(plan: Plan, signal: Signal) -> bool:
    """Whether its office's toggle works its heads, as it does when an aspect of its type has `when: <hot-box>`."""
    feeds, heads = plan.houses[signal.house].feeds, f"signal/{signal.name}:"
    return any(HOT_BOX_RELAY in feed.equation.names for wire, feed in feeds.items() if wire.startswith(heads))


class PlantWiring:
    def __init__(self, plant: Plant, wiring: Wiring) -> None:
        self._plant, self._wiring, self._plan = plant, wiring, wiring.plan
        self._house = wiring.plan.houses[plant.name]
        self._form = wiring.plan.description.locations[plant.name]
        self._short = plant.short
        self._on_duty = f"lever/{towerman_lever(plant.name)}=auto"

    def install(self) -> None:
        """The equipment at the plant's one-way ports must be in already."""
        plant, short = self._plant, self._short
        self._fit_if_offered("cable-check", {})
        for circuit in plant.sections:
            ends = {"relay-end": circuit.wire(RELAY_END), "feed-end": circuit.wire(FEED_END)}
            self._fit("detector", {"t": short(circuit.name)} | ends)
        if not self._form.levers_at_office:
            if any(route.waits_for_a_train for route in plant.routes):
                self._fit_if_offered("towerman", {"on-duty": self._on_duty})
            for route in plant.routes:
                self._select(route)
        for switch in plant.switches:
            self._switch(switch)
        for port in plant.ports:
            if port.kind in ("reversible", "stub"):
                typical = f"{port.kind}-port"
                lasting = fit_lasting_code(self._wiring, self._house, port.prefix, port.outward, [typical])
                self._fit(typical, self._port_words(port) | {"lasting": lasting})
            if any(route.against_traffic for route in self._plant.routes_to(port)):
                self._fit("return-to-train", self._port_words(port))
            if port.home:
                self._home_signal(port.home)
        for route in plant.routes:
            self._route(route)

    def home_words(self, signal: Signal) -> Words:
        """The circuits that select each aspect of a home signal, and the code that it sends to its rear."""
        routes, name = self._routes_from(signal), self._short(signal.name)
        port = next(each for each in self._plant.ports if each.home is signal)
        shown: dict[str, list[str]] = {aspect: [] for aspect in ASPECTS}
        proceed = multiple(f"{route.name}.HR" for route in routes)
        shown["restricting"].append(f"{name}COR * ~({proceed})")  # Or it would lag, and spoil a better aspect.
        sent: dict[int, list[str]] = {180: [], 120: [], 75: []}
        for route in (each for each in routes if not each.against_traffic):
            selected = self._aspects_of(route)
            codes = {circuit: self._code_behind(route, aspect) for aspect, circuit in selected.items()}
            for aspect, circuit in selected.items():
                shown[aspect].append(circuit)
                sent[codes[circuit]].append(circuit if len(set(codes.values())) > 1 else f"{route.name}.HR")
        full, diverging = multiple(sent[180]), multiple(sent[120])
        return {aspect: multiple(circuits) for aspect, circuits in shown.items()} | {
            "n": name,
            "proceed": proceed,
            "sends": f"({full}) * 180CT + ({diverging}) * 120CT + ~({full}) * ~({diverging}) * 75CT",
            "asked": multiple(f"{route.name}.RCR" for route in routes),
            "released": series(f"{route.name}.ASR" for route in routes),
            "call-on": multiple(self._call_on(route) for route in routes),
            "unapproached": self._unapproached(port) if self._form.locking == "approach" else "0",
            "approached": self.approached(port),
            "hot-box": HOT_BOX_RELAY if self._form.office else "0",
            "cut-off": multiple(f"{route.name}.RCR" for route in self._plant.routes_to(port) if route.against_traffic),
        }

    def approached(self, port: Port) -> str:
        """Closed while a train may be coming toward a home signal."""
        name = port.prefix
        return f"~{name}FR * ~{name}SR" if port.kind == "reversible" else f"~({self._unapproached(port)})"

    def toggle(self, signal: Signal) -> str:
        return HOT_BOX_RELAY if shows_hot_box(self._plan, signal) else "0"

    def decoder(self, port: Port, suffix: str) -> str:
        name = port.prefix + suffix
        return name if port.kind in ("reversible", "stub") or name in self._house.relays else "0"

    def block_is_clear(self, port: Port) -> str:
        """The code by which the entering end knows that the whole block is clear."""
        signals = port.block.intermediates
        if port.kind == "reversible":
            return self.decoder(port, "DR" if signals else "HR")
        return self._beyond_port(port)[0] if signals > 1 else self.decoder(port, "HR")

    def _fit(self, typical: str, words: Words) -> None:
        common = {"house": self._plant.name} | self._plan.description.with_ | self._form.with_
        self._wiring.install_named(("locations", self._plant.name), [typical], self._house, common | words)

    def _fit_if_offered(self, typical: str, words: Words) -> None:
        """A user's copy of an earlier practice lacks the later typicals, and nothing in it needs them."""
        if typical in self._plan.description.typicals:
            self._fit(typical, words)

    def _home_signal(self, signal: Signal) -> None:
        words = self.home_words(signal) | {"hot-box": self.toggle(signal)}
        self._fit("home-signal", words)
        if f"{words['n']}AER" not in self._house.relays:  # In release 0.1 it was a part of `home-signal`.
            lines = "0" if words["unapproached"] == "0" else self._approach_lines(signal)
            self._fit_if_offered("approach-release", words | {"approach-lines": lines})

    def _approach_lines(self, signal: Signal) -> str:
        """Closed while the rest of a signal's approach is known to be clear. If it cannot be known, time must run."""
        if (watchers := watchers_of_approach(self._plan, signal)) is None:
            return "0"
        contacts = watchers.pop(self._plant.name, [])
        for house, clear in watchers.items():
            line = {"wire": f"{signal.name}.approach.{house}", "clear": series(clear)}
            trail = ("locations", self._plant.name)
            self._wiring.install_named(trail, ["approach-line"], self._plan.houses[house], line)
            contacts.append(f"line/{line['wire']}")
        return series(contacts)

    def guards(self, port: Port) -> str:
        """The contacts that guard a port's first circuit, such as a slide fence's. Typicals know them as `<fence>`."""
        guards = self._plan.guards.get(self._plant.name, [])
        return series(guard.relay for guard in guards if port.outward.segment.circuit in guard.circuits)

    def _routes_from(self, signal: Signal) -> list[Route]:
        return [route for route in self._plant.routes if route.signal is signal]

    def _unapproached(self, port: Port) -> str:
        return (port.home and approach_relay(self._plan, port.home)) or "0"

    def _aspects_of(self, route: Route) -> dict[str, str]:
        """The aspects that a route calls for, each with its contacts."""
        good, (clear, medium) = f"{route.name}.HR", self._beyond(route)
        best = {Pace.FULL: "clear", Pace.MEDIUM: "medium-clear", Pace.SLOW: "slow-clear"}[route.pace]
        # 120 code means Approach Medium only from another plant's home signal, and to a signal that can show it.
        middling, offered = "approach-medium", [each.name for each in route.signal.aspects.values()]
        if route.pace == Pace.FULL and route.exit and "advance-approach" in offered:
            if medium == "0" and clear != "1":
                clear, medium = self.decoder(route.exit, "DR"), self.decoder(route.exit, "BDR")
                middling = "advance-approach"
            elif middling not in offered:
                middling = "advance-approach"
        if route.dead_end and clear == "0":
            return {"restricting" if route.pace == Pace.SLOW else "approach": good}
        selected = {best: f"{good} * {clear}"}
        if route.pace == Pace.FULL and medium != "0":
            selected[middling] = f"{good} * ~({clear}) * {medium}"
            selected["approach"] = f"{good} * ~({clear}) * ~({medium})"
        elif clear != "1":
            selected["restricting" if route.pace == Pace.SLOW else "approach"] = f"{good} * ~({clear})"
        return selected

    def _code_behind(self, route: Route, aspect: str) -> int:
        """What the signal in rear is sent. It takes 120 code for a diverging route, or else for Approach here."""
        signal = route.signal
        if aspect == "restricting" or ASPECTS[aspect] not in signal.aspects.values():
            return 75  # A signal that has no picture for what its route calls for stays at Stop.
        distant = (before := list(signal.rear.behind(signals=1))[-1].preceding) and before.signal
        offered = distant.aspects.values() if distant else ()
        warned = next((pace for pace in (Pace.MEDIUM, Pace.SLOW) if any(each.next == pace for each in offered)), None)
        if route.pace < Pace.FULL:
            return 120 if warned and route.pace >= warned else 75
        return 120 if aspect == "approach" and not warned and ASPECTS["advance-approach"] in offered else 180

    def _beyond(self, route: Route) -> tuple[str, str]:
        if route.exit and route.exit.kind != "stub":
            return self._beyond_port(route.exit)
        return ("0", "0") if route.dead_end else ("1", "0")

    def _beyond_port(self, port: Port) -> tuple[str, str]:
        """The contacts that say that the next signal may be passed at full speed, and at medium speed."""
        following = list(port.outward.block(dict.fromkeys(self._plan.track.switches, "normal")))[-1].signal
        fast, middling = self.decoder(port, "DR"), self.decoder(port, "BDR")
        if following and port.far and following is port.far.home:
            return fast, middling
        return f"({fast} + {middling})", "0"

    def _switch(self, switch: Switch) -> None:
        name = self._short(switch.name)
        sections = dict.fromkeys(way.segment.circuit for way in switch.points)
        over = [route for route in self._plant.routes if switch.name in route.switches]
        locks = [self._section(route, each) for route in over for each in route.sections if each in sections]
        words = {"w": name, "switch": switch.name}
        self._fit(
            "switch", words | {"unlocked": series([*(f"{self._short(each.name)}PR" for each in sections), *locks])}
        )
        if not self._form.levers_at_office:
            wanted = {
                position: multiple(self._selected(route) for route in over if route.switches[switch.name] == position)
                for position in ("normal", "reverse")
            }
            self._fit("switch-by-route", words | wanted)

    def _select(self, route: Route) -> None:
        earlier = self._plant.routes[: self._plant.routes.index(route)]
        if rivals := [each for each in earlier if each.lever != route.lever and lie_differently(route, each)]:
            undisputed = series(f"~({self._selected(each)})" for each in rivals)
            words = {"r": route.name, "request": self._request(route), "undisputed": undisputed}
            self._fit_if_offered("route-selection", words)

    def _selected(self, route: Route) -> str:
        """Closed while a route lever calls for the switches of a route."""
        return relay if (relay := f"{route.name}.RSR") in self._house.relays else self._request(route)

    def _section(self, route: Route, circuit: Circuit) -> str:
        return f"{route.name}.{route.sections.index(circuit) + 1}SR"

    def _request(self, route: Route) -> str:
        if self._form.levers_at_office:
            return f"{self._short(route.lever)}{route.position[0].upper()}GZR"
        lever = f"lever/{route.lever}={route.position}"
        if not route.waits_for_a_train:
            return lever
        attended = "TMR" if "TMR" in self._house.relays else self._on_duty
        return f"{lever} * ({self.approached(self._entrance(route))} + {attended})"

    def _entrance(self, route: Route) -> Port:
        return next(port for port in self._plant.ports if port.home is route.signal)

    def _call_on(self, route: Route) -> str:
        if not self._form.levers_at_office or not route.exit:
            return "0"
        port, first = route.exit.prefix, self._short(route.sections[0].name)
        proof = {"reversible": f"{port}FPR", "entering": f"{port}RTER"}.get(route.exit.kind, "1")
        return f"{self._short(route.lever)}COZR * {route.name}.LPR * {first}PR * {proof}"

    def _port_words(self, port: Port) -> Words:
        name, circuit, routes = port.prefix, port.outward.segment.circuit, self._plant.routes_to(port)
        near = circuit.end_at(port.outward)
        words = {
            "p": name,
            "rails": near,
            "far-end": circuit.wire(FEED_END if near == circuit.wire(RELAY_END) else RELAY_END),
            "fence": self.guards(port),
            "asked": multiple(f"{route.name}.RCR" for route in routes),
            "free": series(f"~{route.name}.RCR * {self._section(route, route.sections[-1])}" for route in routes),
        }
        if port.kind == "reversible" and port.home:
            words |= {
                "sends": self.home_words(port.home)["sends"],
                "home-end": "1" if port is port.block.ports[0] else "0",
                "block-clear": self.block_is_clear(port),
                "unlock": f"{name}UZR" if port.block.locks else "0",
            }
        return words

    def _route(self, route: Route) -> None:
        short, routes, port = self._short, self._plant.routes, route.exit
        lies = {short(name): position[0].upper() for name, position in route.switches.items()}
        others = {switch: "R" if lie == "N" else "N" for switch, lie in lies.items()}
        rivals = [each for each in routes if route.conflicts_with(each)]
        shared = [self._section(each, circuit) for each in rivals for circuit in each.sections_in_the_way_of(route)]
        tracks = [short(circuit.name) for circuit in route.sections]
        name = port.prefix if port else ""
        beyond = "1" if not port else "0" if route.against_traffic else self.decoder(port, "HR")
        ready, cleared, into_a_stub = "1", beyond, port and port.kind == "stub" and len(tracks) == 1
        if port and port.kind == "reversible":
            ready = f"{name}FR * ~{name}SR" + (f" * ~{name}UZR" if port.block.locks else "")
            cleared = f"{beyond} * ~{name}UDR * {name}FR"
        elif port and route.against_traffic:
            ready = f"{name}RZR * ({self.approached(port)})"
        words = {
            "r": route.name,
            "n": short(route.signal.name),
            "request": self._request(route),
            "lined": series(f"{switch}{lie}WPR" for switch, lie in lies.items()),
            "trusted": series(filter(self._house.relays.__contains__, (f"{w}{lie}WCKR" for w, lie in lies.items()))),
            "elsewhere": multiple(
                f"{switch}{other}WPR * ~{switch}{lies[switch]}WPR" for switch, other in others.items()
            ),
            "agreed": series(f"~{switch}{other}WZR" for switch, other in others.items()),
            "unopposed": series([*(f"~{each.name}.RCR" for each in rivals), *shared]),
            "unoutranked": series(f"~{each.name}.RCR" for each in rivals if routes.index(each) < routes.index(route)),
            "ready": ready,
            "locked": series(f"~{switch}LR" for switch in lies),
            "unoccupied": series(f"{short(circuit.name)}PR" for circuit in (*route.sections, *route.fouling)),
            "beyond": cleared,
            "hot-box": self.toggle(route.signal),
            "first": tracks[0],
            "second": f"{tracks[1]}R" if len(tracks) > 1 else beyond,
            "has-left": f"~({self.approached(self._entrance(route))})" if into_a_stub else "1",
        }
        self._fit("route", words)
        self._fit_if_offered("passage" if len(tracks) > 1 else "passage-to-block", words)
        before = f"{route.name}.ASR"
        for circuit, track in zip(route.sections, tracks, strict=True):
            relay = self._section(route, circuit)
            self._fit("route-section", {"section": relay, "before": before, "t": track})
            before = relay
