"""A scope's traces as lines of text, over a time axis."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby

from wayside.cli.output import plain
from wayside.line.scope.traces import Edge, level_at
from wayside.parsing.units import show_clock
from wayside.runtime.capture import Capture

_LOW, _HIGH, _BLUR = "▁█▒"
_ASCII = str.maketrans("▁█▒─┬", "_#:-+")
_STATE_WIDTH = len("following 180 code")
_NARROWEST = 20
_TICK_COLUMNS = 8


def draw(capture: Capture, width: int, encoding: str = "utf-8") -> list[str]:
    """Each trace ends with its last state, and the changes are listed below."""
    start, traces = capture["start_ms"], capture["traces"]
    length = capture["end_ms"] - start
    margin = max(len(trace["name"]) for trace in traces) + 4
    columns = max(width - margin - _STATE_WIDTH - 2, _NARROWEST)
    step = length / columns
    lines = [f"{capture['circuit']}: {length / 1000:g} s from {show_clock(start)}, {step:.4g} ms a column"]
    for end, group in groupby(traces, key=lambda trace: trace["end"]):
        lines.append(f"{end} end")
        for trace in group:
            cells = "".join(_cell(trace["edges"], start + (column + 0.5) * step, step) for column in range(columns))
            lines.append(f"  {trace['name']}".ljust(margin) + f"{cells}  {trace['states'][-1][1]}")
    lines += [" " * margin + row for row in _axis(columns, step)]
    changes = [(time, trace["name"], words) for trace in traces for time, words in trace["states"][1:]]
    changes.sort(key=lambda change: change[0])
    lines += [f"{(time - start) / 1000:8.3f} s  {name}: {words}" for time, name, words in changes]
    return [plain(line if encoding.casefold().startswith("utf") else line.translate(_ASCII)) for line in lines]


def _cell(edges: Sequence[Edge], middle: float, step: float) -> str:
    """A column shows the level at its middle, or a blur if a whole pulse or gap has gone by since the last one's."""
    first, last = (bisect_right(edges, time, lo=1, key=lambda edge: edge[0]) for time in (middle - step, middle))
    return _BLUR if last - first > 1 else _HIGH if level_at(edges, middle) else _LOW


def _axis(columns: int, step: float) -> Iterator[str]:
    tick = next(ms for power in range(7) for digit in (1, 2, 5) if (ms := digit * 10**power) >= _TICK_COLUMNS * step)
    ticks = {round(time / step): time for time in range(0, round(columns * step) + 1, tick)}
    yield "".join("┬" if column in ticks else "─" for column in range(columns + 1))
    labels = ""
    for column, time in ticks.items():
        labels = labels.ljust(column) + f"{time / 1000:g}"
    yield f"{labels} s"
