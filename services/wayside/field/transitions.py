"""Tables of states and transitions, as the engineman and the crews use them."""

from collections.abc import Iterable, Mapping
from typing import TypeVar

_State = TypeVar("_State")
_Event = TypeVar("_Event")


def transitions(
    events: Iterable[_Event], rows: Mapping[_State, dict[_Event, _State]]
) -> dict[_State, dict[_Event, _State]]:
    """A table in which `table[state][event]` is the next state. An event that a row leaves out changes nothing."""
    return {state: dict.fromkeys(events, state) | row for state, row in rows.items()}
