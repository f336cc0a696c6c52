"""A scope's traces as a value change dump (IEEE 1364), which waveform viewers read."""

import io
import re

from vcd.writer import VCDWriter

from wayside.runtime.capture import Capture


def value_dump(capture: Capture) -> str:
    """Times count from the start of the capture. The rails make one scope, and each house's relays another."""
    text, start = io.StringIO(), capture["start_ms"]
    writer = VCDWriter(text, timescale="1 ms", date="", comment=f"{capture['circuit']} from {start} ms")
    changes = []
    for trace in capture["traces"]:
        scope = trace["location"] if trace["address"].startswith("relay/") else capture["circuit"]
        wire = writer.register_var([_word(scope)], _word(trace["name"]), "wire", size=1, init=trace["edges"][0][1])
        changes += [(time - start, wire, level) for time, level in trace["edges"][1:]]
    for time, wire, level in sorted(changes, key=lambda change: change[0]):
        writer.change(wire, time, level)
    writer.close(capture["end_ms"] - start)
    return text.getvalue()


def _word(name: str) -> str:
    """A name that is not a plain Verilog identifier, such as `1-3AR`, is written as an escaped one."""
    word = name.replace(" ", "_")
    return word if re.fullmatch(r"[A-Za-z_]\w*", word, re.ASCII) else f"\\{word}"
