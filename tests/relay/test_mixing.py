"""What a circuit passes when codes meet in it depends on the circuit, and not on how it is written."""

import random
import time
from itertools import permutations, product

import pytest

from wayside.relay.energy import Pulses, back
from wayside.relay.equation import MAX_CONTACTS, evaluate, parse
from wayside.relay.explain import deciding

CODES = {"A": Pulses(75), "B": Pulses(120), "C": Pulses(180), "D": Pulses(180, 0.3)}
FRONTS = CODES | {"E": back(CODES["C"]), "UP": True, "DOWN": False}


def carried(text, fronts=FRONTS):
    equation = parse(text)
    return evaluate(equation.shape, [fronts[name] for name in equation.names])


def circuit(rng, depth):
    """A contact, or an operator and a list of circuits."""
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(("", "~")) + rng.choice(list(FRONTS))
    return rng.choice("*+"), [circuit(rng, depth - 1) for _ in range(rng.randint(2, 3))]


def written(tree):
    return tree if isinstance(tree, str) else "(" + f" {tree[0]} ".join(map(written, tree[1])) + ")"


def rewritten(rng, tree):
    """The same circuit, with its parts permuted, and here and there repeated, regrouped or distributed."""
    if isinstance(tree, str):
        return tree
    operator, parts = tree[0], [rewritten(rng, part) for part in tree[1]]
    parts += rng.sample(parts, rng.randint(0, 1))
    rng.shuffle(parts)
    first, second, *rest = parts
    if isinstance(first, tuple) and first[0] != operator and rng.random() < 0.5:
        return operator, [(first[0], [(operator, [each, second]) for each in first[1]]), *rest]
    return operator, [(operator, [first, second]), *rest]


def by_truth_table(text):
    python = compile(text.replace("~", "not ").replace("*", "and").replace("+", "or"), "circuit", "eval")
    table = {
        row: eval(python, {"UP": True, "DOWN": False, "E": not row[2]}, dict(zip(CODES, row, strict=True)))
        for row in product((False, True), repeat=len(CODES))
    }
    closing = [
        code if row[at] else back(code)
        for row in table
        for at, code in enumerate(CODES.values())
        if table[row] and not table[*row[:at], not row[at], *row[at + 1 :]]
    ]
    return min(closing) if closing else all(table.values())


@pytest.mark.parametrize("seed", range(4))
def test_every_way_of_writing_a_circuit_passes_the_slowest_code_that_it_depends_on(seed):
    rng = random.Random(seed)
    for _ in range(150):
        tree = circuit(rng, 3)
        expected = by_truth_table(written(tree))
        for text in (written(tree), *(written(rewritten(rng, tree)) for _ in range(3))):
            assert carried(text) == expected, text


@pytest.mark.parametrize(("operator", "expected"), [("*", False), ("+", True)])
def test_the_two_contacts_of_one_relay_cancel_across_another_code(operator, expected):
    assert {carried(operator.join(order)) for order in permutations(("C", "~C", "A"))} == {expected}


def test_a_code_that_decides_nothing_is_not_passed():
    assert carried("C + C * A") == carried("C * A + C * ~A") == CODES["C"]


def test_contacts_that_cancel_explain_a_dead_circuit():
    assert deciding(parse("C * UP * ~C"), FRONTS) == ["C"]


MANY = {f"R{number}": Pulses(50 + number) for number in range(MAX_CONTACTS)}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        pytest.param(" * ".join(MANY), Pulses(50), id="series"),
        pytest.param(" + ".join(f"R{n} * R{n + 1000}" for n in range(1000)), Pulses(50), id="pairs"),
        pytest.param(" + ".join(f"R{n} * R{n + 1} * ~R{n}" for n in range(600)), False, id="cancelling"),
        pytest.param(f"({' + '.join(list(MANY)[:1500])}) * R1700 + ~R1700 + R1700 * ~R0", True, id="deep"),
    ],
)
def test_the_longest_equations_are_worked_out_exactly(text, expected):
    assert carried(text, MANY) == expected


@pytest.mark.parametrize(("senses", "expected"), [([""], Pulses(50)), (["", "~"], False)])
@pytest.mark.slow
def test_a_hopeless_tangle_takes_bounded_time_and_errs_to_the_restrictive_side(senses, expected):
    rng, began = random.Random(1), time.process_time()
    paths = [[rng.choice(senses) + f"R{n}" for n in rng.sample(range(200), 4)] for _ in range(500)]
    for _ in range(2):
        rng.shuffle(paths)
        assert carried(" + ".join(map(" * ".join, paths)), MANY) == expected
    assert time.process_time() - began < 10
