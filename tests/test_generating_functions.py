import pytest
import sympy
from sympy import Sum, binomial, factorial, rf

from corrigenda.proving.generating_functions import (
    exponential_series,
    next_term,
    same_series,
    same_term,
)
from corrigenda.proving.steps import ProofFailed

n, i, a, b = sympy.symbols("n i a b", integer=True, nonnegative=True)
x = sympy.Symbol("x", real=True)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (rf(a, n + 1), a * rf(a + 1, n)),
        (binomial(n + 1, i + 1), binomial(n, i) + binomial(n, i + 1)),
        ((x - 1) ** n, (-1) ** n * (1 - x) ** n),
        ((x**2 / 12) ** (n + 1), x ** (2 * n + 2) / (3 * 2 ** (2 * n + 2) * 3**n)),
    ],
)
def test_true_identities_pass_and_their_neighbours_fail(left, right):
    assert same_term(left, right)
    for wrong in (-right, right + 1, right.subs(n, n + 1), (-1) ** n * right):
        assert not same_term(left, wrong)


def test_a_power_is_not_split_unless_its_exponent_is_whole():
    assert not same_term((x**2) ** (n / 2), x**n)
    assert not same_term((-1) ** (n * (n + 1) / 2), (-1) ** (n * (n - 1) / 2))


def test_vandermondes_identity_and_no_other():
    convolution = Sum(binomial(n, i) * rf(a, i) * rf(b, n - i), (i, 0, n))
    series = exponential_series(convolution, n, x)
    assert same_series(series, exponential_series(rf(a + b, n), n, x), x)
    for wrong in (rf(a + b + 1, n), 2 * rf(a + b, n), (-1) ** n * rf(a + b, n)):
        assert not same_series(series, exponential_series(wrong, n, x), x)


@pytest.mark.parametrize(
    "term",
    [
        factorial(n) ** 2,
        rf(a, n) + 1,
        Sum(binomial(n, i) * rf(a, i) * rf(b, n - i), (i, 1, n)),
        Sum(binomial(n, i) * rf(a, i) * rf(b, n), (i, 0, n)),
    ],
)
def test_other_sequences_are_refused(term):
    with pytest.raises(ProofFailed):
        exponential_series(term, n, x)


def test_the_recurrence_gives_the_derivatives_at_zero():
    series, term = (2 + x) ** -3 * (1 - 3 * x) ** 5, sympy.Function("term")
    recurrence = next_term(series, x, n, term)
    derivatives = {term(order): series.diff(x, order).subs(x, 0) for order in range(8)}
    for order in range(7):
        assert recurrence.subs(n, order).subs(derivatives) == derivatives[term(order + 1)]
