"""Writing a value change dump (IEEE 1364), which waveform viewers read."""

import re
from collections.abc import Hashable, Sequence
from typing import Any, Literal, TextIO

from vcd.writer import Variable, VCDWriter

VariableKind = Literal["wire", "real", "string"]


class ValueDump:
    """Declare every variable, then give the changes in order of time, then close it. A value of None is unknown."""

    def __init__(self, file: TextIO, start_ms: int = 0, comment: str = "") -> None:
        # With no date, the same run always gives the same file.
        self._writer = VCDWriter(file, timescale="1 ms", date="", comment=comment, init_timestamp=start_ms)
        self._variables: dict[Hashable, tuple[VariableKind, Variable[Any]]] = {}

    def __contains__(self, key: Hashable) -> bool:
        return key in self._variables

    def declare(self, key: Hashable, scope: Sequence[str], name: str, kind: VariableKind, first: Any) -> None:
        """`key` is whatever the caller will know the variable by."""
        size = 1 if kind == "wire" else None
        words = [_identifier(part) for part in scope]
        variable = self._writer.register_var(words, _identifier(name), kind, size=size, init=_value(kind, first))
        self._variables[key] = kind, variable

    def change(self, key: Hashable, at_ms: int, value: Any) -> None:
        kind, variable = self._variables[key]
        self._writer.change(variable, at_ms, _value(kind, value))

    def close(self, end_ms: int) -> None:
        self._writer.close(end_ms)


def _value(kind: VariableKind, value: Any) -> Any:
    if kind == "wire":
        return "x" if value is None else value
    if kind == "real":
        return float("nan") if value is None else value
    text = "/".join(map(str, value)) if isinstance(value, list) else "" if value is None else str(value)
    return _word(text) or "-"


def _identifier(name: str) -> str:
    """A name that is not a plain Verilog identifier, such as `1-3AR`, is written as an escaped one."""
    word = _word(name)
    return word if re.fullmatch(r"[A-Za-z_]\w*", word) else f"\\{word}"


def _word(text: str) -> str:
    """The format parts words at spaces, and allows only printable ASCII within them."""
    return re.sub(r"[^!-~]", lambda match: f"%{ord(match[0]):02X}", text.replace(" ", "_"))
