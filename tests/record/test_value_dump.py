"""The one rule for names in a value change dump."""

import io

import pytest
from vcd.reader import tokenize

from wayside.record.value_dump import ValueDump


@pytest.mark.parametrize(
    ("name", "written"),
    [("TR", "TR"), ("reverse code", "reverse_code"), ("1-3AR", r"\1-3AR"), ("Süd", r"\S%FCd")],
)
def test_scopes_and_variables_are_named_by_one_rule(name, written):
    file = io.StringIO()
    dump = ValueDump(file)
    dump.declare("key", [name], name, "wire", True)
    dump.change("key", 5, None)
    dump.close(10)
    assert f"$scope module {written} $end\n$var wire 1 ! {written} $end" in file.getvalue()
    assert list(tokenize(io.BytesIO(file.getvalue().encode("ascii"))))
