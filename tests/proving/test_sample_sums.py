"""Sums over a sample of symbolic size, against sums that are written out."""

import pytest
import sympy

from corrigenda.proving.sample_sums import Total, collapse, logarithm, total
from corrigenda.proving.steps import ProofFailed, is_zero

size, i, j = sympy.symbols("size i j", integer=True, positive=True)
x, w = sympy.IndexedBase("x"), sympy.IndexedBase("w")
centre = sympy.Symbol("centre")


def over(term, index=i):
    return sympy.Sum(term, (index, 1, size))


def for_three(expression):
    """With every total written out for a sample of three."""

    def written_out(part):
        return sum(for_three(part.term(sympy.Integer(row))) for row in (1, 2, 3))

    return expression.xreplace({size: 3} | {t: written_out(t) for t in expression.atoms(Total)})


@pytest.mark.parametrize(
    "expression",
    [
        over((x[i] - centre) ** 3),
        over((x[i] - over(x[i]) / size) ** 2),
        over(over(x[i] * x[j] * (sympy.KroneckerDelta(i, j) - 1 / size)), j),
        over(x[j] * over(w[i, j] * x[i]) ** 2, j),
        over(1 / (x[i] + centre)),
    ],
)
def test_a_collapsed_sum_is_the_sum(expression):
    collapsed = collapse(expression, size)
    assert not collapsed.has(sympy.Sum)
    assert is_zero(for_three(collapsed) - expression.subs(size, 3).doit())


def test_a_true_identity_is_seen_and_false_ones_are_not():
    squares = collapse(over((x[i] - over(x[i]) / size) ** 2), size)
    assert is_zero(squares - collapse(over(x[j] ** 2, j) - over(x[i]) ** 2 / size, size))
    assert not is_zero(squares - collapse(over(x[i] ** 2) - over(x[i]) ** 2 / (size - 1), size))
    assert not is_zero(collapse(over(over(w[i, j]), j) - size * over(w[i, i]), size))


def test_a_sum_over_part_of_the_sample_is_refused():
    with pytest.raises(ProofFailed, match="whole sample"):
        collapse(sympy.Sum(x[i], (i, 1, size - 1)), size)


@pytest.mark.parametrize("other", [j, j + 1, sympy.Integer(7)])
def test_a_delta_that_may_fall_outside_the_sample_is_refused(other):
    with pytest.raises(ProofFailed, match="two indices"):
        total(x[i] * sympy.KroneckerDelta(i, other), i, size)


def test_a_delta_picks_out_a_declared_rank():
    assert collapse(over(x[i] * sympy.KroneckerDelta(i, j)), size, ranks=[j]) == x[j]


def test_the_logarithm_of_a_product_is_a_total():
    rate = sympy.Symbol("rate", positive=True)
    density = sympy.Product(rate * sympy.exp(-rate * x[i]), (i, 1, size))
    assert is_zero(logarithm(density, size) - size * sympy.log(rate) + rate * total(x[i], i, size))
