"""Which locations a list of faults takes out of service."""

from collections.abc import Iterable

from wayside.fault import Spec


def struck(faults: Iterable[Spec], *kinds: str) -> set[str]:
    return {fault["target"].removeprefix("location/") for fault in faults if fault["kind"] in kinds}
