from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wayside.relay.energy import Pulses, back
from wayside.relay.equation import MAX_CONTACTS, MAX_NESTING, evaluate, parse
from wayside.relay.explain import deciding

equations = st.recursive(
    st.sampled_from("ABC01"),
    lambda part: st.builds("~{}".format, part) | st.builds("({} {} {})".format, part, st.sampled_from("*+"), part),
    max_leaves=10,
)


def carried(text, **fronts):
    equation = parse(text)
    return evaluate(equation.shape, [fronts[name] for name in equation.names])


def test_series_binds_tighter_than_multiple():
    assert carried("A + B * C", A=True, B=False, C=False) is True
    assert carried("(A + B) * C", A=True, B=False, C=False) is False


@given(equations)
def test_a_circuit_and_its_printed_form_both_follow_boolean_algebra(text):
    python = text.replace("~", " not ").replace("*", "and").replace("+", "or")
    for states in product((False, True), repeat=3):
        fronts = dict(zip("ABC", states, strict=True))
        assert carried(text, **fronts) == carried(str(parse(text)), **fronts) == eval(python, {}, fronts)


@given(st.text("AB01 *+~()<>/\n\0é", max_size=30))
def test_any_text_is_an_equation_that_reads_back_or_is_refused(text):
    try:
        printed = str(parse(text))
    except ValueError:
        return
    assert str(parse(printed)) == printed


def test_a_back_contact_of_a_group_is_spread_over_its_contacts():
    assert str(parse("~(A * ~B) * C")) == "(~A + B) * C"
    assert list(parse("7HR * ~7DR").contacts()) == [("7HR", True), ("7DR", False)]


def test_copies_of_a_typical_circuit_share_a_shape():
    assert parse("<s>HR * ~<s>DR").shape == parse("7HR*~7DR").shape


def test_a_name_is_only_a_name():
    assert parse("lever/HF.feed=off * __import__ * 01").names == ("lever/HF.feed=off", "__import__", "01")


def test_code_passes_a_closed_contact_and_is_lost_in_steady_energy():
    code = Pulses(180)
    assert carried("CT * A", CT=code, A=True) == code
    assert carried("CT * A", CT=code, A=False) is False
    assert carried("CT + A", CT=code, A=True) is True


def test_front_and_back_contacts_of_a_coder_are_never_closed_together():
    code = Pulses(75, 0.3)
    assert carried("~CT", CT=code) == back(code) == Pulses(75, 0.7, off_beat=True)
    assert carried("CT * ~CT", CT=code) is False
    assert carried("CT + ~CT", CT=code) is True


@pytest.mark.parametrize("text", ["A + B", "B + A", "A * B", "B * A"])
def test_two_codes_on_one_wire_count_as_the_slower(text):
    assert carried(text, A=Pulses(180), B=Pulses(75)) == Pulses(75)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "a contact is missing at the end"),
        ("A *", "a contact is missing at the end"),
        ("A * + B", r"a contact is missing before '\+'"),
        ("()", r"a contact is missing before '\)'"),
        ("A B", r"expected \* or \+ before 'B'"),
        ("(A + B", "a bracket is never closed"),
        ("(A B)", r"expected \* or \+ before 'B'"),
        ("A + B)", "a bracket is closed that was never opened"),
        pytest.param("~" * (MAX_NESTING + 1) + "A", "nested 32 deep at most", id="deep"),
        pytest.param("+".join("A" * (MAX_CONTACTS + 1)), "2,000 contacts at most", id="long"),
    ],
)
def test_a_mistake_is_named(text, message):
    with pytest.raises(ValueError, match=message):
        parse(text)


def test_a_live_circuit_is_explained_by_its_path_and_a_dead_one_by_its_breaks():
    equation = parse("A * B + C * ~D")
    assert deciding(equation, {"A": True, "B": False, "C": True, "D": False}) == ["C", "D"]
    assert deciding(equation, {"A": False, "B": False, "C": True, "D": True}) == ["A", "D"]
