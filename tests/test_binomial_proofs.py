"""The tools for binomial identities prove true ones, and refuse any that fails at an edge."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import Rational, S, Sum, Symbol, factorial, floor, symbols

from corrigenda.numerics.evaluate import evaluate
from corrigenda.numerics.notation import Choose
from corrigenda.proving.binomial_limits import limit_at_infinity
from corrigenda.proving.binomial_sums import (
    closed_form,
    convolved,
    equal_termwise,
    increasing,
    prove_by_recurrence,
    telescoped,
)
from corrigenda.proving.hypergeometric import positive, vanishes
from corrigenda.proving.linear_region import Region
from corrigenda.proving.steps import ProofFailed, Steps

n, a, b = symbols("n a b", integer=True, nonnegative=True)
x, j, k = symbols("x j k", integer=True)
ANYWHERE = Region()
shifts = st.integers(-2, 2)


def test_a_region_knows_what_follows_from_its_bounds():
    region = ANYWHERE.over((k, 1, n), (j, k + 1, n))
    assert region.nonnegative(n - 2)
    assert not region.nonnegative(n - 3)
    assert Region((2 * x - 1,)).same_as(Region((x - 1,)))
    assert not Region((2 * x,)).same_as(Region((x - 1,)))


def test_a_region_rounds_only_integers_and_ignores_what_is_not_linear():
    real = Symbol("real", real=True)
    assert Region((2 * x - 1, 1 - 2 * x)).is_empty()
    assert not Region((2 * real - 1, 1 - 2 * real)).is_empty()
    assert not Region((x * j - 1,)).nonnegative(x)
    assert not ANYWHERE.over((k, floor(n / 2), n)).nonnegative(2 * k - n)


@given(st.lists(st.tuples(*[st.integers(-3, 3)] * 3), min_size=1, max_size=4))
def test_a_region_with_a_point_is_never_called_empty(rows):
    points = product(range(-6, 7), range(7))
    occupied = any(all(p * u + q * v + c >= 0 for p, q, c in rows) for u, v in points)
    assert not (occupied and ANYWHERE.given(*(p * x + q * n + c for p, q, c in rows)).is_empty())


@pytest.mark.parametrize(
    "zero",
    [
        Choose(n + 1, k) - Choose(n, k) - Choose(n, k - 1),
        Choose(x, k) - Choose(x, x - k),
        k * Choose(n + 1, k) - (n + 1) * Choose(n, k - 1),
        Choose(n, n + 1),
        Choose(-n - 1, k),
        Choose(a + b, a) * factorial(a) * factorial(b) - factorial(a + b),
        6**n / 4**n - Rational(3, 2) ** n,
    ],
)
def test_true_identities_are_proved(zero):
    assert vanishes(zero, ANYWHERE)


@pytest.mark.parametrize(
    ("nearly_zero", "safe"),
    [
        (Choose(x, k) - Choose(x - 1, k) - Choose(x - 1, k - 1), x - 1),
        (Choose(n - 1, 0) - 1, n - 1),
        (Choose(n - 2, 1) - (n - 2), n - 2),
        (n * factorial(n - 1) - factorial(n), n - 1),
        (Choose(n, 1) / n - 1, n - 1),
        (Choose(n, a) / Choose(n, n - a) - 1, n - a),
    ],
)
def test_an_identity_that_fails_at_an_edge_is_proved_only_away_from_it(nearly_zero, safe):
    assert not vanishes(nearly_zero, ANYWHERE)
    assert vanishes(nearly_zero, ANYWHERE.given(safe))


def test_the_edge_of_a_choose_is_not_a_sign():
    assert positive(Choose(n + a, a), ANYWHERE)
    assert not positive(Choose(n, a), ANYWHERE)
    assert increasing(factorial(n), n, n * factorial(n), ANYWHERE.given(n - 1))
    assert not increasing(factorial(n), n, n * factorial(n), ANYWHERE)
    assert not increasing(factorial(n + 1), n, factorial(n), ANYWHERE)


def agrees_wherever_it_is_closed(total):
    try:
        value = closed_form(total, ANYWHERE, Steps())
    except ProofFailed:
        return None
    points = (dict(zip("nab", p, strict=True)) for p in product(range(4), repeat=3))
    return all(evaluate(total - value, point) == 0 for point in points)


@pytest.mark.parametrize(
    "total",
    [
        Sum(k**3, (k, -2, n)),
        Sum(k**2 * Choose(n + a - k, b), (k, 1, n)),
        Sum(Choose(a + k, k), (k, 0, n - 1)),
        Sum(k * Choose(a + k, a) * Choose(b + n - k, b), (k, 0, n)),
        Sum(Choose(j, a), (j, 0, k), (k, 0, n)),
    ],
)
def test_sums_are_closed_correctly(total):
    assert agrees_wherever_it_is_closed(total) is True


@given(shifts, shifts, shifts, shifts, st.booleans())
def test_a_shifted_sum_is_closed_correctly_or_refused(low, high, first, second, convolution):
    other = Choose(b + n - k + second, b + second) if convolution else k + second
    total = Sum(Choose(a + k + first, a) * other, (k, low, n + high))
    assert agrees_wherever_it_is_closed(total) is not False


def test_a_range_that_may_run_backwards_is_refused():
    assert telescoped(S.One, (k, 1, n), k, ANYWHERE) == n
    assert telescoped(S.One, (k, 2, n), k, ANYWHERE) is None
    assert telescoped(k, (k, 1, n), k**2 / 2, ANYWHERE) is None


def test_the_convolution_needs_its_conditions():
    term = Choose(x + k, x) * Choose(b + n - k, b)
    assert convolved(term, (k, 0, n), ANYWHERE) is None
    assert convolved(term, (k, 0, n), ANYWHERE.given(x)) == Choose(x + b + 1 + n, n)
    assert convolved(2**k * term, (k, 0, n), ANYWHERE.given(x)) is None


def test_termwise_equality_needs_the_same_terms_and_ranges():
    total = Sum(k * Sum(Choose(k, j), (j, 0, a)), (k, 0, n))
    assert equal_termwise(total, Sum(k * Choose(k, k - j), (k, 0, n), (j, 0, a)), ANYWHERE)
    assert not equal_termwise(total, Sum(k * Choose(k, j), (k, 0, n), (j, 1, a)), ANYWHERE)
    assert not equal_termwise(total, Sum(j * Choose(k, j), (k, 0, n), (j, 0, a)), ANYWHERE)


def row_sum(value, certificate, high=n):
    steps = Steps()
    prove_by_recurrence(Sum(Choose(n, k), (k, 0, high)), value, n, S(2), certificate, steps)
    return steps.checked


def test_induction_checks_the_start_the_certificate_and_the_boundary():
    certificate = -Choose(n, k - 1)
    assert len(row_sum(2**n, certificate)) == 3
    assert len(row_sum(2**n - 1, certificate, high=n - 1)) == 3
    with pytest.raises(ProofFailed, match="at n = 0"):
        row_sum(2 ** (n + 1), certificate)
    with pytest.raises(ProofFailed, match="certificate"):
        row_sum(2**n, -Choose(n, k))
    with pytest.raises(ProofFailed, match="boundary"):
        row_sum(3**n, certificate)


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        (Choose(2 * n, n) / Choose(2 * n + a, n + b), 2**-a),
        (n**5 * Choose(n + a, n + 1) / Choose(2 * n, n), 0),
        ((3 * n + 1) / (n + 2) + 1 / (n + 1), 3),
        (Choose(n, 2) / n**2, Rational(1, 2)),
    ],
)
def test_limits(expression, value):
    assert vanishes(limit_at_infinity(expression, n) - value, ANYWHERE)


@pytest.mark.parametrize(
    "expression",
    [
        Choose(2 * n, n),
        Choose(n, a),
        Choose(n, x) / n**x,
        Choose(2 * n, n) / Choose(3 * n, n + x) * factorial(n),
        1 / Choose(n, n + 1) / Choose(2 * n, n),
    ],
)
def test_what_has_no_known_limit_is_refused(expression):
    with pytest.raises(ProofFailed):
        limit_at_infinity(expression, n)
