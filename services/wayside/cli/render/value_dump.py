"""A scope's traces as a value change dump (IEEE 1364), which waveform viewers read."""

import io

from wayside.record.value_dump import ValueDump
from wayside.runtime.capture import Capture


def value_dump(capture: Capture) -> str:
    """Times count from the start of the capture. The rails make one scope, and each house's relays another."""
    text, start = io.StringIO(), capture["start_ms"]
    dump = ValueDump(text, comment=f"{capture['circuit']} from {start} ms")
    changes = []
    for number, trace in enumerate(capture["traces"]):
        scope = trace["location"] if trace["address"].startswith("relay/") else capture["circuit"]
        dump.declare(number, [scope], trace["name"], "wire", trace["edges"][0][1])
        changes += [(number, time - start, level) for time, level in trace["edges"][1:]]
    for change in sorted(changes, key=lambda change: change[1]):
        dump.change(*change)
    dump.close(capture["end_ms"] - start)
    return text.getvalue()
