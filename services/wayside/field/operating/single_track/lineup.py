"""The lineup: the trains on a single-track division, and how each stands to the others."""

import math

from wayside.field.operating.expected import ExpectedTrains
from wayside.field.operating.single_track.movement import DECIDE_FT, TrainMovement
from wayside.field.operating.single_track.territory import CrewTerritory
from wayside.line.aspects import Pace
from wayside.line.track.single_track import FOULING_FT, MAIN, End, Siding


class Lineup:
    """Each question is asked on behalf of one movement, `own`, and is answered in its distances."""

    def __init__(self, territory: CrewTerritory, expected: ExpectedTrains) -> None:
        self._territory, self._expected = territory, expected
        self.movements: dict[str, TrainMovement] = {}

    def locate(self) -> None:
        for movement in self.movements.values():
            movement.locate()

    def others(self, own: TrainMovement) -> list[TrainMovement]:
        """Not cars that stand alone, which head no way and take no orders."""
        trains = (each for each in self.movements.values() if each.consist.makeup.has_engine)
        return [each for each in trains if each.train is not own.train and not each.consist.gone]

    def cars(self) -> list[TrainMovement]:
        return [each for each in self.movements.values() if not each.consist.makeup.has_engine and each.consist.legs]

    def cars_at(self, siding: Siding) -> list[TrainMovement]:
        return [each for each in self.cars() if each.is_in_the_clear_at(siding)]

    def cars_fouling(self, own: TrainMovement, start_ft: float, end_ft: float) -> list[TrainMovement]:
        """Those between two places that no train can get by, the nearest first."""
        tracks = {MAIN, *(siding.name for siding in own.sidings)}
        fouling = (
            each
            for each in self.cars()
            if any(way.segment.track in tracks for way, _ in each.consist.legs)
            and not any(map(each.is_in_the_clear_at, own.sidings))
        )
        between = (each for each in fouling if own.extent_ft(each)[0] < end_ft and own.extent_ft(each)[1] > start_ft)
        return sorted(between, key=own.extent_ft)

    def short_of_its_cars(self, own: TrainMovement, start_ft: float, end_ft: float) -> list[str] | None:
        """The trains between an engine and its cars, or None if those are not the first between two places.

        The cars keep off whatever is beyond them.
        """
        cars = self.cars_fouling(own, max(start_ft, own.front_ft), end_ft)
        if not cars or not own.fetches(cars[0]):
            return None
        start_ft, end_ft = max(start_ft, own.front_ft), own.extent_ft(cars[0])[0]
        extents = {each.train.id: own.extent_ft(each) for each in self.others(own)}
        return [name for name, (near_ft, far_ft) in extents.items() if near_ft < end_ft and far_ft > start_ft]

    def takes_siding_for_work(self, own: TrainMovement, siding: Siding) -> bool | None:
        """Whether a stop or standing cars put a train in a siding or keep it out. None leaves either track."""
        cars = self.cars_at(siding)
        for each in filter(own.fetches, (*cars, *self.cars_fouling(own, *own.span_ft(siding)))):
            return any(way.segment.track == siding.name for way, _ in each.consist.legs)
        if cars:
            return cars[0].is_on()
        for stop in own.train.stops:
            if stop.track == siding.name or stop.turns:
                return stop.track == siding.name or None
        return None

    def opposing(self, own: TrainMovement) -> list[TrainMovement]:
        return [each for each in self.others(own) if each.sense != own.sense]

    def in_the_stretch(self, own: TrainMovement, siding: Siding) -> list[str]:
        """The trains for which permission past a headblock is refused: any opposing, and any in the first block."""
        start_ft, end_ft = own.span_ft(siding)[1], own.span_ft(own.sidings[own.sidings.index(siding) + 1])[0]
        if (nearer := self.short_of_its_cars(own, start_ft, end_ft)) is not None:
            return nearer
        ahead = [name for name in self._territory.in_first_block(siding.ends[-own.sense]) if name != own.train.id]
        coming = [each.train.id for each in self.opposing(own) if -each.front_ft < end_ft and -each.rear_ft > start_ft]
        return [*dict.fromkeys(ahead + coming + [each.train.id for each in self.cars_fouling(own, start_ft, end_ft)])]

    def in_the_way_back(self, own: TrainMovement, siding: Siding) -> list[str]:
        """The trains for which one that has turned is refused a red signal: any on the main, to a siding's end."""
        near_ft, end_ft = own.span_ft(siding)
        if (nearer := self.short_of_its_cars(own, own.front_ft, end_ft)) is not None:
            return nearer
        on_main = (each for each in (*self.others(own), *self.cars()) if each.is_on() and not own.fetches(each))
        # One that stands in the clear at the siding matters only at the last signal, to a train that holds the main.
        can_meet = own.orders.takes.get(siding.name) or own.front_ft < near_ft - FOULING_FT
        return [
            each.train.id
            for each in on_main
            if own.front_ft <= own.extent_ft(each)[0] < end_ft and not (can_meet and each.is_in_the_clear_at(siding))
        ]

    def running_toward(self, own: TrainMovement) -> list[str]:
        """The opposing trains under way on a proceed signal, in the two blocks beyond a train's next signal."""
        ahead_ft = [signal_ft for signal_ft in self._territory.signals_ft[own.sense] if signal_ft > own.front_ft]
        end_ft = ahead_ft[2] if len(ahead_ft) > 2 else math.inf
        running = (each for each in self.opposing(own) if each.is_on() and each.consist.moving)
        return [
            each.train.id
            for each in running
            if own.front_ft < -each.front_ft < end_ft and each.train.engineman.pace > Pace.RESTRICTED
        ]

    def superior_to(self, own: TrainMovement, siding: Siding) -> list[str]:
        """A train that is told only to take a siding waits there for every train then due by that takes none."""
        due = [train for train in self._expected.trains.values() if not train.gone and not train.order.take]
        due = [train for train in due if train.consist.makeup.has_engine and not train.order.dispatched]
        return [each.id for each in due if not self.has_passed(each.id, own.sense, siding)]

    def has_passed(self, name: str, sense: int, siding: Siding) -> bool:
        """An opposing train has been met once it is off the single track, and a following one once it is on it."""
        if (other := self.movements.get(name)) is None or other.consist.gone:
            return self._expected.has_gone(name)
        near_ft, far_ft = other.span_ft(siding)
        return other.rear_ft > (far_ft if other.sense == sense else near_ft + FOULING_FT)

    def bearing_down(self, own: TrainMovement, siding: Siding) -> list[str]:
        """Trains of the same direction on the main beside a siding, or too near it for a switch to be opened."""
        near_ft, far_ft = own.span_ft(siding)
        same = [each for each in self.others(own) if each.sense == own.sense and each.is_on()]
        moving = [
            each
            for each in same
            if each.consist.motion.speed_fps or (each.front_ft > near_ft + FOULING_FT and not _waits_at(each, siding))
        ]
        return [each.train.id for each in moving if near_ft - DECIDE_FT < each.front_ft and each.rear_ft < far_ft]

    def fouling(self, own: TrainMovement, end: End) -> list[str]:
        """The trains between a siding's signals and its clearance point."""
        low_ft, high_ft = sorted((end.signal_ft, end.inside(FOULING_FT)))
        names = []
        for each in self.movements.values():
            its_low_ft, its_high_ft = sorted((each.front_ft * each.sense, each.rear_ft * each.sense))
            if each.consist.legs and each.train is not own.train and its_low_ft < high_ft and its_high_ft > low_ft:
                names.append(each.train.id)
        return names


def _waits_at(movement: TrainMovement, siding: Siding) -> bool:
    """Whether a train is in the clear, and may not leave until the dispatcher says so."""
    return movement.orders.held_at == siding.name and movement.is_in_the_clear_at(siding)
