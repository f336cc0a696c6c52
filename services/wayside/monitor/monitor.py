"""The monitor: it is told all that happens in the field, and puts each change to the rules that it could break."""

from collections.abc import Collection, Iterable, Sequence

from wayside.line.aspects import Aspect, Pace
from wayside.line.format.timetable import TrainType
from wayside.line.plan import FIELD, Plan
from wayside.line.track.network import Way
from wayside.monitor.allowance import Allowance
from wayside.monitor.findings import Breach, Finding, record
from wayside.monitor.locking_rules import Locking
from wayside.monitor.route_rules import RouteRules, ends_at_a_signal, opposes
from wayside.monitor.scene import Scene
from wayside.monitor.signal_rules import SignalRules
from wayside.monitor.suspicions import Charge, Suspicions
from wayside.monitor.train_rules import TrainRules
from wayside.parsing.units import MPH

_ROUTE_RULES = ("conflicting-routes", "traffic-locking")


class Monitor:
    def __init__(self, plan: Plan, transit_ms: int = 0) -> None:
        """`transit_ms` is the longest that a sound link takes to carry a telegram."""
        self.findings: list[Finding] = []
        """Violations, and overruns that were excused, which have `violation` false."""

        scene = self._scene = Scene(plan.track)
        self._allowance = Allowance(plan, transit_ms)
        self._signals, self._routes = SignalRules(scene), RouteRules(plan, scene)
        self._locking = Locking(plan, scene, self._routes, self._allowance)
        self._trains = TrainRules(scene, self._allowance, plan.faulted_reaction_ms)
        self._interlocked = bool(self._routes.absolute or plan.track.switches or plan.track.diamonds)
        self._judges = {
            "false-proceed": self._signals.false_proceed,
            "aspect-sequence": self._signals.aspect_sequence,
            "conflicting-routes": self._routes.conflicting_routes,
            "traffic-locking": self._routes.traffic_locking,
        }
        self._suspicions = Suspicions(
            self.findings, self._allowance, self._describe, self._circuits, plan.faulted_reaction_ms
        )
        self._lulls: dict[tuple[str, str], tuple[int, int]] = {}
        """For a wrong state that has ended within its allowance: when that began, and when it ended."""

        self._watching_since = 0

    @property
    def deadline(self) -> int:
        return self._suspicions.deadline

    def advance(self, now: int) -> None:
        self._suspicions.advance(now)

    def links(self, now: int, troubled: Collection[str]) -> None:
        self._allowance.trouble(now, troubled)

    def resumed(self, now: int, troubled: Collection[str]) -> None:
        self._watching_since = now
        self._allowance.trouble(now, [FIELD])
        self._allowance.trouble(now, troubled)

    def circuit(self, now: int, name: str, obstruction: str | None) -> None:
        for signal in self._scene.obstruct(now, name, obstruction):
            self._review(now, "false-proceed", signal)

    def signal(self, now: int, name: str, aspect: Aspect, reads: Aspect) -> None:
        was = self._scene.aspects[name]
        if aspect is was and not self._suspicions.open and (reads is aspect or not reads.allows_more_than(aspect)):
            self._scene.reads[name] = reads  # It has only been lit, or gone dark, as happens at every train.
            return
        rose = aspect.here > was.here or aspect.next > was.next or aspect.second > was.second
        in_rear = self._scene.show(now, name, aspect, reads)
        if aspect is not was:
            self._review(now, "false-proceed", name, rose=aspect.here > was.here)
        self._review(now, "aspect-sequence", name, rose)
        for signal in in_rear:
            self._review(now, "aspect-sequence", signal)
        if aspect.next > was.next:
            self._look_for_flash(now, name)
        if aspect is not was and name in self._locking.signals:
            if name in self._routes.absolute:
                self._review_routes(now, self._routes.show(name), risen=name if was.here == Pace.STOP else "")
            self._find(now, self._locking.show(now, name, was.here == Pace.STOP))

    def switch(self, now: int, name: str, position: str, by_plant: bool = False) -> None:
        for signal in self._scene.throw(now, name, position, by_plant):
            self._review(now, "false-proceed", signal)
            self._review(now, "aspect-sequence", signal)
        if position == "moving":
            self._find(now, self._locking.points_move(now, name))
        self._review_routes(now, self._routes.throw(name))

    def front(self, now: int, train: str, way: Way, speed: float) -> None:
        if self._interlocked:
            left = self._scene.advance_front(now, train, way)
            self._find(now, self._locking.front(now, train, left) if left else ())
            two_way = (each.segment for each in (left, way) if each and not each.segment.current)
            self._review_routes(now, self._routes.sharing(two_way))
            self._foul(now, train, [way], comes=True)
        if breach := self._trains.overspeed(train, way, speed):
            self._find(now, [breach])

    def rear(self, now: int, train: str) -> None:
        if self._interlocked:
            self._foul(now, train, [(ways := self._scene.trains[train].ways).popleft()], comes=False)
            if not ways:
                del self._scene.trains[train]
                self._locking.forget(train)
                self._review_routes(now, list(self._routes.cleared))

    def placed(self, now: int, train: str, ways: Sequence[Way], turned: bool) -> None:
        if turned:
            self._trains.forget(train)
        if self._interlocked:
            before = self._scene.place(now, train, ways, turned)
            self._foul(now, train, ways, comes=True)
            self._foul(now, train, before, comes=False)
            if turned:
                self._locking.forget(train)
            self._review_routes(now, list(self._routes.cleared))

    def sighted(self, now: int, train: str, kind: TrainType, feet: float, speed: float, rise_ft: float = 0.0) -> None:
        self._trains.sighted(train, kind, feet, speed, rise_ft)

    def passed(self, now: int, train: str, kind: TrainType, signal: str, speed: float, permitted: bool) -> None:
        if found := self._trains.passed(now, train, signal, speed, permitted):
            record(self.findings, now, *found)

    def touched(self, now: int, train: str, other: str, place: str) -> None:
        involved = [*self._scene.about_train(train), *self._scene.about_train(other)]
        message = f"train {train} ran into train {other} in {place}"
        self._find(now, [Breach("collision", f"train/{train}", message, involved)])

    def hit_bumper(self, now: int, train: str, way: Way, speed: float) -> None:
        message = f"train {train} ran into the bumper of track {way.segment.track} at {speed / MPH:.0f} mph"
        self._find(now, [Breach("collision", f"train/{train}", message, self._scene.about_train(train))])

    def left(self, now: int, train: str) -> None:
        self._trains.forget(train)

    def _find(self, now: int, breaches: Iterable[Breach]) -> None:
        for breach in breaches:
            record(self.findings, now, breach)

    def _foul(self, now: int, train: str, ways: Iterable[Way], comes: bool) -> None:
        for way in ways:
            for signal in self._scene.foul(now, train, way.segment, comes) if way.segment.crossing else ():
                self._review(now, "false-proceed", signal)

    def _review_routes(self, now: int, signals: list[str], risen: str = "") -> None:
        for signal in signals:
            for rule in _ROUTE_RULES:
                self._review(now, rule, signal, rose=signal == risen)

    def _review(self, now: int, rule: str, signal: str, rose: bool = False) -> None:
        suspicions = self._suspicions
        if self._judges[rule](signal):
            charge = Charge(rule, signal)
            suspicions.suspect(now, charge, self._allowed_from(now, charge, rose))
        elif (
            suspicions.open
            and (key := (rule, signal)) in suspicions.open
            and (since := suspicions.drop(key)) is not None
        ):
            self._lulls[key] = (since, now)

    def _allowed_from(self, now: int, charge: Charge, rose: bool) -> int | None:
        """When the allowance of a signal that is in the wrong begins.

        It is for a signal that is slow to fall. One that has just risen counts from the last moment at which its aspect
        was allowed, and has no allowance if that was before its reaction time.
        """
        rule, signal = charge
        if rule == "false-proceed" and self._signals.over_driven_points(signal):
            return None
        misread = rule == "aspect-sequence" and self._signals.misread(signal)
        if not (rose or misread) or (earliest := self._earliest(now, charge)) < self._watching_since:
            return now
        if rule == "false-proceed":
            return self._signals.block_last_allowed(signal, earliest, now)
        if rule == "aspect-sequence" and not misread:
            return self._signals.next_last_allowed(signal, earliest, now)
        if rule == "traffic-locking":
            fronts, reach = self._scene.trains[self._routes.opposing_train(signal) or ""].fronts, self._routes.cleared
            return None if opposes(fronts.before(earliest), reach[signal]) else now
        if rule == "conflicting-routes" and not self._may_have_crossed(signal, earliest):
            return None
        since, ended = self._lulls.get(charge, (now, now))
        return since if ended >= earliest else now  # Flickering does not start the allowance afresh.

    def _may_have_crossed(self, signal: str, earliest: int) -> bool:
        """Whether its rival is in another house, and cleared so lately that neither could have heard of the other."""
        rival, signals = self._routes.rival(signal) or "", self._scene.track.signals
        lately = self._scene.shown[rival].before(earliest).here == Pace.STOP
        return lately and signals[rival].house != signals[signal].house

    def _look_for_flash(self, now: int, signal: str) -> None:
        """A signal that believes one which is already known to lie is not to blame."""
        following = self._scene.blocks[signal].next or ""
        if (lying := ("false-proceed", following)) in self._suspicions.open and not self._suspicions.convicted(lying):
            circuits = [*self._scene.blocks[signal].circuits, *self._scene.blocks[following].circuits]
            earliest = now - self._allowance.least_ms()
            in_step = all(self._allowance.news_is_in_step(each, circuits, earliest) for each in (signal, following))
            if in_step and earliest >= self._watching_since and (breach := self._signals.flash(signal, earliest, now)):
                self._find(now, [breach])

    def _earliest(self, now: int, charge: Charge) -> int:
        """The start of the reaction time that ends now."""
        return now - self._allowance.reaction_ms(
            charge.signal, self._circuits(charge), now - self._allowance.least_ms()
        )

    def _circuits(self, charge: Charge) -> Collection[str]:
        if charge.rule in _ROUTE_RULES:
            return {segment.circuit.name for segment in self._routes.cleared[charge.signal]}
        return self._scene.blocks[charge.signal].circuits

    def _describe(self, charge: Charge) -> Breach:
        (rule, signal), routes = charge, self._routes
        involved, newer = self._scene.about_signal(signal), False
        if rule == "conflicting-routes":
            pair = {signal, routes.rival(signal) or ""}
            involved += [f"signal/{name}" for name in sorted(pair)]
            newer = not pair <= routes.homes or any(routes.absolute[name].ahead.against_current for name in pair)
        elif rule == "traffic-locking":
            involved += self._scene.about_train(routes.opposing_train(signal) or "")
            newer = not ends_at_a_signal(routes.cleared[signal])
        return Breach(rule, f"signal/{signal}", self._judges[rule](signal), involved, newer)
