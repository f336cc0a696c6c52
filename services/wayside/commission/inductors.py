"""Each train-stop inductor, against the aspects that its signal showed in the course of the other tests."""

from collections.abc import Iterator

from wayside.commission.rig import Rig
from wayside.commission.sheet import Row, judge

_CLOSED_AT = ("clear", "medium-clear")


def inductors(rig: Rig) -> Iterator[Row]:
    for name, windings in rig.windings.items():
        wrong = [(aspect, winding) for aspect, winding in windings if (winding == "closed") != (aspect in _CLOSED_AT)]
        yield judge(
            f"inductor {name}",
            "read it during the other tests",
            "closed at clear and medium-clear, and open at any other aspect",
            ", ".join(f"{winding} at {aspect}" for aspect, winding in sorted(windings)),
            [f"{winding} at {aspect}" for aspect, winding in sorted(wrong)],
            "" if any(aspect not in _CLOSED_AT for aspect, _ in windings) else "its signal never called for it to open",
        )
