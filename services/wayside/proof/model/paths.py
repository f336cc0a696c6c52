"""Track that depends on how switches lie: each way that it can run, with the condition for it."""

from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

T = TypeVar("T")


class _UnsetSwitchError(Exception):
    pass


class _Lies(dict[str, str]):
    def __missing__(self, switch: str) -> str:
        raise _UnsetSwitchError(switch)


def each_lie(follow: Callable[[Mapping[str, str]], T]) -> Iterator[tuple[dict[str, bool], T]]:
    """Follow the track once for each lie of the facing points that are met. True stands for reverse."""
    pending = [_Lies()]
    for lies in pending:
        try:
            yield {name: lie == "reverse" for name, lie in lies.items()}, follow(lies)
        except _UnsetSwitchError as unset:
            pending += (_Lies({**lies, unset.args[0]: lie}) for lie in ("normal", "reverse"))
