"""The track plan for printing, in the panel's symbols. A long line is cut into strips, one below another."""

from bisect import bisect_left, bisect_right
from itertools import pairwise
from textwrap import wrap

from wayside.drawing.print_strip import LETTERING, MARGIN, PrintedStrip
from wayside.drawing.schematic import Schematic
from wayside.drawing.strips import cut
from wayside.line.plan import Plan
from wayside.record.svg import FIXED_PITCH, sheet, text

_WIDTH, _WIDER, _WIDEST = 1400, 1800, 2800
"""A sheet is widened a little to keep a line in one strip, and more if it has an oval or a loop."""

_LEAST_STRETCH, _MOST_STRETCH = 1.5, 2.5
_ROUND_STRETCH = 1.8
"""Any more, and a half circle no longer looks like one."""

_CLEAR = 130
"""A cut this far from a switch or a bend is as good as any."""

_KEY = (
    "Not to scale. A signal stands to the right of its track, with its heads pointing the way that trains run. "
    "A tick is a pair of insulated joints, a dot a switch (open if hand-thrown), and a triangle a derail. "
    "Track circuits are named in italics."
)


def track_plan(plan: Plan) -> str:
    schematic = Schematic(plan)
    whole = round((schematic.right - schematic.left) * _LEAST_STRETCH) + 2 * MARGIN + 1
    width = whole if _WIDTH < whole <= (_WIDEST if schematic.bends else _WIDER) else _WIDTH
    room = width - 2 * MARGIN
    cuts = _cuts(schematic, room / _LEAST_STRETCH)
    stretch = min(room / max(high - low for low, high in pairwise(cuts)), _MOST_STRETCH)
    stretch = min(stretch, _ROUND_STRETCH) if schematic.bends else stretch
    parts, top = [], 16.0
    for row in wrap(": ".join(filter(None, (plan.name, plan.description.title))), 120):
        parts.append(text(24, top := top + 22, row, 'font-size="18" font-weight="bold"'))
    for row in wrap(_key(schematic), 180):
        parts.append(text(24, top := top + 18, row))
    for each in cut(schematic, cuts):
        strip = PrintedStrip(each, stretch, width)
        parts.append(f'<path d="M24 {top + 16:.1f}H{width - 24}" stroke="#bbb"/>')
        top += 30 - strip.room.top
        parts += [f'<g transform="translate(0 {top:.1f})" font-size="{LETTERING}">', *strip.parts, "</g>"]
        top += strip.room.bottom
    return sheet(width, top + 24, parts, FIXED_PITCH)


def _key(schematic: Schematic) -> str:
    rising, falling = schematic.plan.description.directions
    tracks = schematic.plan.track.tracks.values()
    graded = any(segment.grade for track in tracks for segment in track.segments)
    where = " on the main line" if any(track.branch.name for track in tracks) else ""
    where += " until it turns" if schematic.bends else ""
    signals = schematic.plan.track.signals.values()
    notes = {
        "Color-light heads are square.": any(each.style == "color-light" for each in signals),
        "A block beside the rail is a train-stop inductor.": any(each.inductor_ft for each in signals),
        "A bar ends a track at a bumper.": schematic.bumpers,
        "Tracks that cross between parapets do not meet.": schematic.overpasses,
        "A grade's arrow points uphill.": graded,
    }
    compass = f"\N{LEFTWARDS ARROW} {falling}, {rising} \N{RIGHTWARDS ARROW}{where}."
    return " ".join((compass, _KEY, *(note for note, needed in notes.items() if needed)))


def _cuts(schematic: Schematic, longest: float) -> list[float]:
    """Where the strips begin and end. Each ends in plain track, and away from a plant if it can."""
    busy = sorted((*(each.at[0] for each in schematic.switches), *(x for x, _ in schematic.diamonds.values())))
    busy = sorted((*busy, *schematic.bends))
    middles = [(low + high) / 2 for low, high in pairwise(schematic.columns)]

    def clearance(x: float) -> float:
        near = busy[bisect_left(busy, x - _CLEAR) : bisect_right(busy, x + _CLEAR)]
        return min((abs(x - each) for each in near), default=_CLEAR)

    cuts = [schematic.left]
    while schematic.right - cuts[-1] > longest:
        reach = cuts[-1] + longest
        fitting = middles[bisect_right(middles, reach - longest / 3) : bisect_right(middles, reach)]
        cuts.append(max(reversed(fitting), key=clearance, default=reach))
    return [*cuts, schematic.right]
