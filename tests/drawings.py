"""The lines that are drawn in tests, and a reading of a printed plan that shares no geometry with what drew it."""

import math
import re
from functools import cache
from itertools import combinations, pairwise, product
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

from wayside.line.load import load_line
from wayside.lines import bundled_lines, starters
from wayside.record.svg import text_width

NETWORKS = {path.stem: path for path in sorted(Path(__file__).parent.glob("*/networks/*.yaml"))}
STARTERS = {f"starter-{style}": line for style, (line, _) in starters().items()}
EVERY_LINE = [*bundled_lines(), *STARTERS, *NETWORKS]


@cache
def planned(name):
    if name not in STARTERS:
        return load_line(NETWORKS.get(name, name))
    with TemporaryDirectory() as folder:
        (path := Path(folder, "line.yaml")).write_text(STARTERS[name].read_text().replace("NAME", name))
        return load_line(path)


def labels(element, x=0.0, y=0.0, size=12.0):
    """Each label's words, and its left, top, right and bottom on the sheet."""
    dx, dy = map(float, re.findall(r"-?[\d.]+", element.get("transform", "0 0")))
    x, y, size = x + dx, y + dy, float(element.get("font-size", size))
    if element.tag.endswith("}text"):
        width, base = text_width(element.text, size), y + float(element.get("y"))
        left = x + float(element.get("x")) - (width / 2 if element.get("text-anchor") == "middle" else 0)
        yield element.text, left, base - 0.8 * size, left + width, base + 0.2 * size
    for child in element:
        yield from labels(child, x, y, size)


def legible(drawing):
    """The words of a drawing, once it is known that all are on the sheet and that none covers another."""
    root = ElementTree.fromstring(drawing)
    _, _, width, height = map(float, root.get("viewBox").split())
    found = list(labels(root))
    assert [each for each in found if min(each[1:]) < 0 or each[3] > width or each[4] > height] == []
    level = []
    for label in sorted(found, key=lambda each: each[2]):
        level = [each for each in level if each[4] > label[2]]
        assert not [each for each in level if each[1] < label[3] and label[1] < each[3]], label
        level.append(label)
    return {each[0] for each in found}


def overlaps(drawing):
    """Each pair that touch: a signal's head and a track, a switch or another head; or a label and any of those."""
    legible(drawing)
    found = []
    for strip in ElementTree.fromstring(drawing).findall("{*}g"):
        circles = [tuple(float(each.get(key)) for key in ("cx", "cy", "r")) for each in strip.findall("{*}circle")]
        cases = [[float(each.get(key)) for key in ("x", "y", "width")] for each in strip.findall("{*}rect[@rx]")]
        discs = [each for each in circles if each[2] > 1] + [(x + w / 2, y + w / 2, w / 2) for x, y, w in cases]
        paths = [each.get("d") for each in strip.findall("{*}path") if each.get("stroke-width") == "2.5"]
        lines = [[tuple(map(float, point.split())) for point in path[1:].split("L")] for path in paths]
        legs = [leg for line in lines for leg in pairwise(line)]
        assert legs
        found += [(a, b) for a, b in combinations(discs, 2) if math.dist(a[:2], b[:2]) < a[2] + b[2]]
        heads = [each for each in discs if each[2] > 5]
        found += [(head, leg) for head, leg in product(heads, legs) if _from_leg(head[:2], *leg) < head[2] + 1]
        for words, *box in (label for each in strip.findall("{*}text") for label in labels(each, size=11)):
            found += [(words, disc) for disc in discs if _from_box(disc[:2], *box) < disc[2]]
            found += [(words, leg) for leg in legs if _passes_through(*leg, *box)]
    return found


def _from_leg(point, start, end):
    at, along = complex(*point) - complex(*start), complex(*end) - complex(*start)
    return abs(at - along * min(max((at / along).real, 0), 1)) if along else abs(at)


def _from_box(point, left, top, right, bottom):
    return math.hypot(max(left - point[0], point[0] - right, 0), max(top - point[1], point[1] - bottom, 0))


def _passes_through(start, end, left, top, right, bottom):
    xs, ys = sorted((start[0], end[0])), sorted((start[1], end[1]))
    if xs[1] < left or xs[0] > right or ys[1] < top or ys[0] > bottom:
        return False
    corners = product((left, right), (top, bottom))
    sides = {(end[0] - start[0]) * (y - start[1]) > (end[1] - start[1]) * (x - start[0]) for x, y in corners}
    return len(sides) == 2
