"""The time-distance chart, for trains that do more than run from one end of a line to the other."""

from io import StringIO
from xml.etree import ElementTree

from drawings import NETWORKS, planned
from wayside.api import Railroad
from wayside.record.chart import write_svg
from wayside.record.journeys import passages
from wayside.record.reader import Record


def chart(path):
    write_svg(Record(path), drawn := StringIO())
    root = ElementTree.fromstring(drawn.getvalue())
    points = (each.get("points").split() for each in root.findall("{*}polyline"))
    return root, [[float(point.split(",")[1]) for point in each] for each in points]


def test_each_lap_of_an_oval_is_a_line_of_its_own(tmp_path):
    with Railroad(NETWORKS["oval"], record=tmp_path / "run.sqlite") as railroad:
        railroad.add_train("1", "start")
        railroad.wait(700)
    _, laps = chart(tmp_path / "run.sqlite")
    assert len(laps) == 3
    assert all(ys == sorted(ys, reverse=True) for ys in laps)


def test_each_branch_has_a_band_with_its_own_mileposts(tmp_path):
    with Railroad(NETWORKS["diamond"], record=tmp_path / "run.sqlite") as railroad:
        railroad.add_train("1", "west")
        railroad.add_train("2", "south")
        railroad.wait(300)
    root, (main, other) = chart(tmp_path / "run.sqlite")
    assert max(main) < min(other)
    assert {"main line", "other", "11.5 mi", "\N{EM DASH} north"} <= set(root.itertext())


def test_a_line_goes_on_from_where_its_train_reversed_and_breaks_at_a_junction():
    readings = [
        ("main", "east", 1000, 20),
        ("main", "east", 6500, 0),
        ("main", "west", 5600, 0),
        ("main", "west", 5500, 5),
        ("east-leg", "north", 100, 10),
    ]
    keys = ("track", "direction", "front_ft", "speed_mph")
    changes = [(at, "train/7", dict(zip(keys, each, strict=True))) for at, each in enumerate(readings)]
    assert passages(planned("wye"), changes) == [
        ("7", "", 1, [(0, 1000), (1, 6500), (2, 6500)]),
        ("7", "", -1, [(2, 6500), (2, 5600), (3, 5500)]),
        ("7", "hill", 1, [(4, 100)]),
    ]
