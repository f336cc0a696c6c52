"""A grid of characters, on which lines join up by themselves."""

from itertools import pairwise

from rich.text import Text

LEFT, RIGHT, UP, DOWN = 1, 2, 4, 8
_LINES = " ───│╯╰┴│╮╭┬│┤├│"
"""By the sum of the sides that a line leaves by. Lines that cross do not join, and `┼` would be read as joints."""


class Cells:
    def __init__(self, width: int) -> None:
        self.width = width
        self._cells: dict[int, list[tuple[str, str]]] = {}
        self._sides: dict[tuple[int, int], int] = {}

    def write(self, row: int, column: int, text: str, style: str = "") -> None:
        if row not in self._cells:
            self._cells[row] = [(" ", "")] * self.width
        for index, character in enumerate(text, column):
            if 0 <= index < self.width:
                self._cells[row][index] = (character, style)

    def read(self, row: int, column: int, length: int) -> str:
        """Shorter than asked, if it runs off the grid."""
        cells = self._cells.get(row) or [(" ", "")] * self.width
        return "".join(character for character, _ in cells[max(column, 0) : max(column + length, 0)])

    def across(self, row: int, one: int, other: int, style: str, heavy: bool) -> None:
        for column in range(min(one, other), max(one, other)):
            self._join(row, column, RIGHT, style, heavy)
            self._join(row, column + 1, LEFT, style, heavy)

    def down(self, column: int, one: int, other: int, style: str, rows: list[int]) -> None:
        """Through those of `rows` that lie between two of them."""
        passed = [row for row in rows if min(one, other) <= row <= max(one, other)]
        for upper, lower in pairwise(passed):
            self._join(upper, column, DOWN, style, False)
            self._join(lower, column, UP, style, False)

    def text(self, row: int, label: str) -> Text:
        return Text.assemble((label, "bold"), *self._cells.get(row, ()))

    def _join(self, row: int, column: int, side: int, style: str, heavy: bool) -> None:
        sides = self._sides[row, column] = self._sides.get((row, column), 0) | side
        self.write(row, column, "━" if heavy and _LINES[sides] == "─" else _LINES[sides], style)
