"""The track diagram of the terminal view. Each stretch between two joints gets the same width, and west is left."""

from bisect import bisect_right
from collections.abc import Mapping
from itertools import pairwise

from rich.text import Text

from wayside.line.plan import Plan
from wayside.line.track.network import Signal, Track
from wayside.location.location import Reading

_NARROWEST = 13
_COLOURS = {"green": "green", "yellow": "yellow", "red": "red", "vertical": "green", "diagonal": "yellow"}
_LETTERS = {"vertical": "|", "diagonal": "/", "horizontal": "-", "dark": "."}


class _Row:
    def __init__(self, width: int) -> None:
        self.cells = [(" ", "")] * width

    def write(self, column: int, text: str, style: str = "") -> None:
        for index, character in enumerate(text, column):
            if 0 <= index < len(self.cells):
                self.cells[index] = (character, style)

    def text(self, label: str) -> Text:
        return Text.assemble((label, "bold"), *self.cells)


class Strip:
    """As much of the line as fits across the terminal."""

    def __init__(self, plan: Plan, stops: list[float], width: int, flip: int) -> None:
        self._plan, self._stops, self._flip = plan, stops, flip
        self._margin = max(map(len, plan.track.tracks)) + 1
        self._width = width - self._margin

    def holds(self, line_ft: float) -> bool:
        return self._stops[0] <= line_ft * self._flip <= self._stops[-1]

    def draw(self, readings: Mapping[str, Reading]) -> list[Text]:
        names, taken = _Row(self._width), -1
        for house in sorted(self._plan.houses.values(), key=lambda house: house.line_ft * self._flip):
            start = min(max(self._column(house.line_ft) - len(house.name) // 2, 0), self._width - len(house.name))
            if self.holds(house.line_ft) and start > taken:
                names.write(start, house.name, "cyan")
                taken = start + len(house.name)
        rows = [names.text(" " * self._margin)]
        for track in self._plan.track.tracks.values():
            if self._column(track.low_ft) != self._column(track.high_ft):
                rows += self._track(track, readings)
        return rows

    def _column(self, line_ft: float) -> int:
        stops = self._stops
        place = min(max(line_ft * self._flip, stops[0]), stops[-1])
        index = min(bisect_right(stops, place), len(stops) - 1)
        part = (place - stops[index - 1]) / (stops[index] - stops[index - 1])
        return round((index - 1 + part) / (len(stops) - 1) * (self._width - 1))

    def _track(self, track: Track, readings: Mapping[str, Reading]) -> list[Text]:
        rails, masts = _Row(self._width), _Row(self._width)
        for segment in track.segments:
            left, right = sorted((self._column(segment.low_ft), self._column(segment.high_ft)))
            circuit = readings[f"circuit/{segment.circuit.name}"]
            if left < right:
                style = "red" if circuit["occupied"] else "" if circuit["code"] else "yellow"
                rails.write(left, ("━" if circuit["occupied"] else "─") * (right - left + 1), style)
                if circuit["code"] and right - left > 8:
                    rails.write((left + right) // 2 - 1, str(circuit["code"])[:3], "dim")
        for segment in track.segments:
            if segment.rising.jointed and self.holds(segment.high_ft):
                rails.write(self._column(segment.high_ft), "┼")
            for way in (segment.rising, segment.falling):
                if way.signal and self.holds(way.signal.line_ft):
                    self._signal(masts, way.signal, readings[f"signal/{way.signal.name}"])
        for address, train in readings.items():
            if address.startswith("train/") and train["track"] == track.name and self.holds(train["front_ft"]):
                self._train(rails, address.removeprefix("train/"), train)
        return [masts.text(" " * self._margin), rails.text(track.name.ljust(self._margin))]

    def _signal(self, row: _Row, signal: Signal, reading: Reading) -> None:
        """Capitals when lit, small letters when not."""
        heads = reading["heads"]
        rightward = signal.ahead.sense * self._flip > 0
        start = self._column(signal.line_ft) - (len(heads) if rightward else 0)
        start = min(max(start, 0), self._width - len(heads) - 1)
        row.write(start + len(heads) if rightward else start, ">" if rightward else "<", "dim")
        for column, head in enumerate(heads, start + (not rightward)):
            letter, colour = _LETTERS.get(head, head[0]), _COLOURS.get(head, "red" if head == "horizontal" else "white")
            row.write(column, *((letter.upper(), f"bold reverse {colour}") if reading["lit"] else (letter, colour)))

    def _train(self, row: _Row, name: str, train: Reading) -> None:
        front, rear = self._column(train["front_ft"]), self._column(train["rear_ft"])
        rightward = (train["direction"] == self._plan.description.directions[0]) == (self._flip > 0)
        length = max(abs(front - rear) + 1, len(name) + 1)
        body = f"{name}>".rjust(length, "=") if rightward else f"<{name}".ljust(length, "=")
        row.write(front - length + 1 if rightward else front, body, "bold white on blue")


def strips(plan: Plan, width: int) -> list[Strip]:
    flip = -1 if plan.description.directions[0] in ("west", "north") else 1
    tracks = plan.track.tracks.values()
    places = {signal.line_ft for signal in plan.track.signals.values()}
    places |= {min(track.low_ft for track in tracks), max(track.high_ft for track in tracks)}
    stops = sorted(place * flip for place in places)
    count = -(-(len(stops) - 1) // max(width // _NARROWEST + 1, 1))
    ends = [round(index * (len(stops) - 1) / count) for index in range(count + 1)]
    return [Strip(plan, stops[first : last + 1], width, flip) for first, last in pairwise(ends)]
