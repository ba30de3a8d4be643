import random
from itertools import product

import pytest
import sympy
from sympy import Sum, binomial, factorial, ff, rf

from corrigenda.numerics.elementary import Undefined
from corrigenda.numerics.evaluate import evaluate
from corrigenda.proving.generating_functions import (
    exponential_series,
    next_term,
    same_series,
    same_term,
)
from corrigenda.proving.steps import ProofFailed

n, i, a, b = sympy.symbols("n i a b", integer=True, nonnegative=True)
x = sympy.Symbol("x", real=True)
FUZZED = 300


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
        rf(a, i)
        * Sum(binomial(n, i) * factorial(i) * rf(b, n - i) / rf(a, i) * rf(b, i), (i, 0, n)),
        rf(-2, n),
        rf(x, n),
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


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (rf(-2, n), 0),
        (rf(0, n), 0),
        (ff(n - 1, n), 0),
        (rf(-30, n) * ff(n, 10), 0),
        (binomial(-1, n), 0),
        (rf(n + 1, n), 2 * rf(n, n)),
        (binomial(2 * n, n), 2 * binomial(2 * n - 1, n)),
        (sympy.Pow(0, n), 0),
        (1 / ((n + 1) ** 2 - n**2 - 2 * n - 1), 0),
    ],
)
def test_identities_that_fail_at_a_pole_are_refused(left, right):
    with pytest.raises(ProofFailed):
        same_term(left, right)


def test_series_that_start_at_a_disguised_zero_are_not_compared():
    series = x + rf(a, n + 1) - a * rf(a + 1, n)
    assert not same_series(series, sympy.expand(2 * series), x)


def value_at(expression, **point):
    try:
        return evaluate(sympy.S(expression), point)
    except Undefined:
        return None


def random_factorial(rng):
    base = rng.choice([0, a, -a, n, -n, 2 * n, a + n, a - n]) + rng.randint(-2, 2)
    length = rng.choice([n, n, 2 * n, a, n - a]) + rng.randint(-1, 1)
    return rng.choice([rf, ff, binomial]), sympy.S(base), length


def shifted(kind, base, length, rng):
    """A neighbour, times the ratio that relates the two away from the poles."""
    up, longer = rng.choice([(1, 0), (0, 1), (1, 1), (-1, 1), (-1, 0)])
    ratio = {
        rf: rf(base, up) / rf(base + length, up + longer),
        ff: rf(base - length + 1, up - longer) / rf(base + 1, up),
        binomial: rf(base - length + 1, up - longer) * rf(length + 1, longer) / rf(base + 1, up),
    }[kind]
    return sympy.cancel(ratio) * kind(base + up, length + longer)


def test_whatever_is_accepted_holds_exactly_at_whole_numbers():
    rng = random.Random(1980)
    accepted = false = 0
    for _ in range(FUZZED):
        factors = [random_factorial(rng) for _ in range(rng.randint(1, 2))]
        left = sympy.Mul(*(kind(base, length) for kind, base, length in factors))
        right = sympy.Mul(*(shifted(*factor, rng) for factor in factors))
        right = rng.choice([right, right, right, sympy.S.Zero, (-1) ** n * right])
        pairs = (
            [value_at(side, a=first, n=second) for side in (left, right)]
            for first, second in product(range(4), repeat=2)
        )
        holds = all(None in pair or pair[0] == pair[1] for pair in pairs)
        false += not holds
        try:
            same = same_term(left, right)
        except ProofFailed:
            continue
        assert holds or not same, f"{left} = {right}"
        accepted += same
    assert min(accepted, false) > FUZZED / 5
