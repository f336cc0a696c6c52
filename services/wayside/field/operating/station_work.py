"""What is done with a train where it stands: coupling, setting out cars, turning it, and sending it on as another."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from wayside.field.trains import switching
from wayside.field.trains.lookout import COUPLERS_FT
from wayside.field.trains.roadway import Roadway
from wayside.field.trains.train import Train
from wayside.line.format.timetable import MOST_CARS, Stop, TrainOrder
from wayside.parsing.errors import BadInputError


class StationWork:
    def __init__(
        self,
        roadway: Roadway,
        trains: Mapping[str, Train],
        enrol: Callable[[TrainOrder], Train],
        on_change: Callable[[Train, Train | None], None],
    ) -> None:
        """`enrol` makes a train that is not waiting to enter. `on_change` is told of one that is new, or has been
        turned, with the train whose crew it takes over."""
        self._roadway, self._trains, self._enrol, self._on_change = roadway, trains, enrol, on_change

    def order(self, train: Train, word: str, cars: int = MOST_CARS) -> None:
        """`reverse`, `change-ends`, `couple` or `uncouple`. A train that is moving stops first."""
        consist = train.consist
        if not consist.legs or consist.wrecked or not consist.makeup.has_engine:
            state = (
                "has not entered the line" if not consist.legs else "is wrecked" if consist.wrecked else "has no engine"
            )
            raise BadInputError(f"train {train.id} {state}")
        pilot = train.cab.call_pilot()
        if word == "couple":
            pilot.told_to_couple, pilot.itinerary.awaits_orders = True, False
        elif word == "uncouple":
            hauled = consist.makeup.behind.cars or consist.makeup.ahead.cars
            if cars < 1:
                raise BadInputError("set out one car at least")
            if not hauled or hauled < cars < MOST_CARS:
                raise BadInputError(f"train {train.id} has {f'only {hauled}' if hauled else 'no'} cars to set out")
            if not consist.is_wholly_on:
                raise BadInputError(f"train {train.id} is partly off the line; let it run on first")
            pilot.itinerary.order(Stop.model_construct(set_out=cars))
        else:
            pilot.itinerary.order(Stop.model_construct(then="reverse" if word == "reverse" else "change-ends"))

    def work(self, train: Train, now_s: float) -> None:
        """One piece of work. The train is steered again afterwards, and may find that there is more."""
        consist, pilot = train.consist, train.cab.call_pilot()
        if pilot.is_at_couplers(consist.place_ft):
            booked = bool((stop := pilot.itinerary.next) and stop.pick_up)
            if self._couple(train) and booked:
                self._make(train, pilot.itinerary.arrive(now_s))
        elif pilot.is_at_a_stop(now_s, consist.place_ft):
            self._make(train, pilot.itinerary.arrive(now_s))
        else:
            train.take_off()
        if not train.gone:
            self._on_change(train, None)

    def _make(self, train: Train, stop: Stop) -> None:
        consist = train.consist
        if stop.set_out and consist.is_wholly_on and (consist.makeup.behind.cars or consist.makeup.ahead.cars):
            cars = self._spawn(train, stop.cars_name(train.id), stops=[], leave=None, dispatched=False, hotboxes=[])
            switching.divide(self._roadway, consist, cars.consist, stop.set_out)
            self._on_change(cars, None)
        if stop.turns:
            makeup = consist.makeup.reversed() if stop.then == "reverse" else consist.makeup.with_ends_changed()
            switching.turn(self._roadway, consist, makeup)
            train.cab.reverse()
        if stop.becomes:
            self._become(train, stop.becomes, stop.turns)

    def _couple(self, mover: Train) -> bool:
        """Cars become part of the train that comes to them, and an engine part of the train that it comes to.

        Says whether the mover is still a train.
        """
        assert mover.consist.behind
        standing, pilot = self._trains[mover.consist.behind.id], mover.cab.call_pilot()
        survivor, other = (standing, mover) if standing.consist.makeup.has_engine else (mover, standing)
        gap_ft = mover.consist.couples_at_ft + COUPLERS_FT - mover.consist.place_ft
        booked, pilot.told_to_couple = bool(pilot.itinerary.ahead), False
        if booked and survivor is standing:
            pilot.itinerary.arrive(mover.consist.motion.since_s)
        if turned := switching.join(self._roadway, survivor.consist, other.consist, mover.consist, gap_ft):
            survivor.cab.reverse()
        if turned or survivor is mover:
            survivor.cab.call_pilot().itinerary.awaits_orders = not booked
        other.log.became = survivor.id
        other.take_off()
        self._on_change(survivor, None)
        return survivor is mover

    def _become(self, train: Train, name: str, turned: bool) -> None:
        successor = self._spawn(train, name)
        switching.hand_over(self._roadway, train.consist, successor.consist, turned)
        successor.cab.engineman = replace(train.engineman)
        successor.cab.call_pilot().take_over(train.cab.call_pilot())
        train.log.became = successor.id
        self._on_change(successor, train)
        train.take_off()

    def _spawn(self, parent: Train, name: str, **changes: object) -> Train:
        while name in self._trains:
            name += "X"
        train = self._enrol(parent.order.model_copy(update={"id": name, **changes}))
        train.log.entered_s = self._roadway.context.now / 1000
        return train
