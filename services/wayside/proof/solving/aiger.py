"""A cone in the binary AIGER format, with one output that is set when the claim is broken.

It uses nothing beyond the format's first version, so any model checker reads it: every latch starts at 0, and the
constraints are folded into the output.
"""

from collections.abc import Collection

from wayside.proof.solving.cone import Cone
from wayside.proof.solving.logic import FALSE, TRUE, Bit, Logic, all_of, at_most_one
from wayside.proof.solving.system import Latch


def write_aiger(cone: Cone, loose: Collection[Latch] = (), comment: str = "") -> bytes:
    """`loose` latches start either way, so long as the state is settled. The first step is an event."""
    logic, system = Logic(), cone.system
    open_latches = [latch for latch in cone.latches if latch.group or latch in loose]
    inputs = [system.choices.get(each) or f"{system.latches[each].name}, left free" for each in cone.inputs]
    inputs += [f"{latch.name} at first" for latch in open_latches]
    latches = [f"not {each.name}" if each.initial and each not in loose else each.name for each in cone.latches]
    latches += ["has started", "a constraint has failed", "never set"]
    copies = {0: FALSE} | {variable: logic.variable() for variable in cone.inputs}
    firsts = {latch: logic.variable() for latch in open_latches}
    *states, started, spoilt, never = (logic.variable() for _ in latches)
    for latch, state in zip(cone.latches, states, strict=True):
        plain = ~state if latch.initial else state
        copies[latch.bit.variable] = started.choose(state, firsts[latch]) if latch in firsts else plain

    def copy(code: int) -> Bit:
        return ~copies[code >> 1] if code & 1 else copies[code >> 1]

    for variable in cone.gates:
        copies[variable] = all_of(map(copy, system.logic.gates[variable] or ()))
    sound = ~spoilt & all_of(copy(each.code) for each in cone.requires)
    sound &= started | copies[system.event.variable]
    # Once would be enough, but IC3 would then have to learn it for each pair.
    sound &= all_of(at_most_one(copies[each.bit.variable] for each in group) for group in cone.groups())
    nexts = [
        *(copy(latch.next.code ^ (latch.initial and latch not in firsts)) for latch in cone.latches),
        TRUE,
        ~sound,
        never,
    ]
    output = (sound & copy(cone.bad.code)) | never  # ABC gives no verdict on an output that is a constant.
    gates = [(2 * variable, *gate) for variable, gate in enumerate(logic.gates) if gate]
    lines = [f"aig {len(logic.gates) - 1} {len(inputs)} {len(latches)} 1 {len(gates)}"]
    lines += [str(bit.code) for bit in (*nexts, output)]
    symbols = [
        f"{kind}{n} {name} ({kind}{n})"
        for kind, names in (("i", inputs), ("l", latches))
        for n, name in enumerate(names)
    ]
    body = b"".join(_varint(own - high) + _varint(high - low) for own, low, high in gates)
    return "\n".join([*lines, ""]).encode() + body + "\n".join([*symbols, "o0 broken", "c", comment, ""]).encode()


def _varint(number: int) -> bytes:
    groups = bytearray()
    while number >= 0x80:
        groups.append(number & 0x7F | 0x80)
        number >>= 7
    return bytes([*groups, number])
