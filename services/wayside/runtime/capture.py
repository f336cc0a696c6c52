"""Taking a scope's capture of a track circuit, by requests alone, so that it works under any runtime."""

from collections.abc import Callable
from typing import TypedDict

from wayside.line.scope.traces import Change, Trace, traces
from wayside.parsing.errors import NoVerdictError
from wayside.request.looking import ListChanges, ListProbes, Observe
from wayside.request.responder import Ask


class Capture(TypedDict):
    circuit: str
    start_ms: int
    end_ms: int
    traces: list[Trace]


def capture(ask: Ask, pause: Callable[[int], None], address: str, length_ms: int) -> Capture:
    """`pause` lets some time go by, and is told when the capture ends."""
    probes = ask(ListProbes(address))
    owners = {probe["address"]: f"location/{probe['location']}" for probe in probes}
    addresses = [*owners, *dict.fromkeys(owners.values())]
    first = latest = ask(Observe(addresses, since=ask(ListChanges())["count"]))
    changes: list[Change] = list(first["changes"])
    end_ms = first["now"] + length_ms
    while latest["now"] < end_ms:
        pause(end_ms)
        was, latest = latest["readings"], ask(Observe(addresses, since=latest["count"]))
        if latest["missed"]:
            raise NoVerdictError("changes went by too fast for the scope; bring the line up at a lower --speed")
        changes += latest["changes"]
        # A location that dies writes nothing in the journal.
        now = latest["readings"]
        changes += [(latest["now"], each, now[each]) for each, at in owners.items() if now[at]["up"] != was[at]["up"]]
    drawn = traces(probes, first["readings"], changes, first["now"], end_ms)
    return Capture(circuit=address, start_ms=first["now"], end_ms=end_ms, traces=drawn)
