"""Following a chain of causes from location to location, and setting it out one cause a line."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from wayside.line.plan import FIELD
from wayside.location.location import Cause, Inquiry, subject_of

_MOST_TRIES = 4

Explain = Callable[[str, Inquiry], Cause]
"""Puts an inquiry to the location of that name."""


class _Answered(NamedTuple):
    subject: str
    """The relay or apparatus that the cause is about. A house's feeds and terminals have none."""

    cause: Cause


def why(explain: Explain, location: str, address: str, clock_ms: int) -> list[str]:
    """The lines of the answer, from the symptom to the cause.

    A house sees the rings among its own relays, but one that runs through other houses shows only when it is followed.
    The chain is then tried again by other contacts, in case there is a cause that owes nothing to the ring.
    """
    first = chain = _follow(explain, location, Inquiry(address, clock_ms=clock_ms))
    led_back: set[str] = set()
    for _ in range(_MOST_TRIES):
        if not (ring := _in_rings(chain)):
            return _lines(chain)
        if not (fresh := {chain[index].subject for index in ring} - led_back):
            break
        led_back |= fresh
        chain = _follow(explain, location, Inquiry(address, led_back=sorted(led_back), clock_ms=clock_ms))
    return _lines(first)


def _follow(explain: Explain, location: str, inquiry: Inquiry) -> list[_Answered]:
    chain: list[_Answered] = []
    asked: dict[tuple[str, str], int] = {}
    while True:
        topic = inquiry.topic
        subject = subject_of(topic) if location == FIELD or topic.startswith("relay/") else ""
        if (earlier := asked.get(key := (location, subject or topic))) is not None:
            # Houses close their own rings. This one is in the field, as when two supplies lock each other out.
            name = chain[earlier].subject or topic
            text = f"this closes a ring with {name.partition(':')[0]}: each holds the other as it is"
            return [*chain, _Answered("", Cause(text))]
        asked[key] = len(chain)
        cause = explain(location, inquiry._replace(told=[each.subject for each in chain if each.subject]))
        chain.append(_Answered(subject, cause))
        if not (cause.location and cause.topic):
            return chain
        location, inquiry = cause.location, inquiry._replace(topic=cause.topic)


def _in_rings(chain: Sequence[_Answered]) -> set[int]:
    """The places in a chain that lie between something and a later cause that comes back to it."""
    subjects = [each.subject for each in chain]
    return {
        index
        for last, (_, cause) in enumerate(chain)
        if cause.rejoins
        for index in range(subjects.index(cause.rejoins), last + 1)
    }


def _lines(chain: Sequence[_Answered]) -> list[str]:
    lines: list[str] = []
    ring, before = _in_rings(chain), ""
    for index, (_, cause) in enumerate(chain):
        is_bare = cause.opening and cause.text.endswith(f": {cause.opening}")
        if cause.text and not (is_bare and before.endswith(f" {cause.opening}")):
            lines.append(cause.text)
        before = [cause.text, *cause.more][-1]
        if cause.past and index in ring:
            lines.append(cause.past)
        lines += cause.more
    return lines
