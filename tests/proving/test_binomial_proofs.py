"""The tools for binomial identities prove true ones, and refuse any that fails at an edge."""

import random
from collections import Counter
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import Product, Rational, S, Sum, Symbol, factorial, floor, symbols

from corrigenda.numerics.elementary import Undefined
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
p = Symbol("p", integer=True, positive=True)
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
    occupied = any(all(e * u + f * v + c >= 0 for e, f, c in rows) for u, v in points)
    assert not (occupied and ANYWHERE.given(*(e * x + f * n + c for e, f, c in rows)).is_empty())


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
        (Choose(n - 1, 1) / n - (n - 1) * Choose(n - 1, 0) / n, n - 1),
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
    points = (dict(zip("nab", at, strict=True)) for at in product(range(4), repeat=3))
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


@pytest.mark.parametrize(
    ("total", "lookalike", "region"),
    [
        (Sum(Choose(p - 1, 0), (p, 0, n)), Sum(1, (p, 0, n)), ANYWHERE),
        (Sum(Choose(a, 0), (a, -1, n)), Sum(1, (a, -1, n)), ANYWHERE),
        (Sum(Choose(j - 1, 0), (j, 0, n)), Sum(1, (j, 0, n)), ANYWHERE.given(j - 1)),
        (Sum(1, (j, 0, n), (k, 0, j)), Sum(1, (k, 0, j), (j, 0, n)), ANYWHERE.given(j)),
        (Sum(Choose(n - k, 0), (k, 0, k)), Sum(1, (k, 0, k)), ANYWHERE),
        (Sum(1, (k, 0, n / 2)), Sum(1, (k, 0, n / 2)), ANYWHERE),
        (Sum(Symbol("k"), (k, 0, n)), Symbol("k") * Sum(1, (k, 0, n)), ANYWHERE),
    ],
)
def test_an_index_means_its_range_and_nothing_else(total, lookalike, region):
    with pytest.raises(ProofFailed):
        equal_termwise(total, lookalike, region)
    with pytest.raises(ProofFailed):
        closed_form(total, region, Steps())


def test_an_index_may_declare_what_its_range_makes_true():
    assert equal_termwise(Sum(Choose(p - 1, 0), (p, 1, n)), Sum(1, (p, 1, n)), ANYWHERE)


def test_a_sum_is_not_closed_under_another_index():
    with pytest.raises(ProofFailed):
        closed_form(Product(Sum(1, (j, 1, p)), (p, -1, n)), ANYWHERE, Steps())


def test_induction_from_zero_refuses_a_symbol_that_is_never_zero():
    with pytest.raises(ProofFailed):
        prove_by_recurrence(Sum(Choose(p - 1, 0), (k, 0, 0)), S.Zero, p, S.One, S.Zero, Steps())


def random_claim(rng):
    """A sum whose indices may clash with anything, a lookalike of it, and a region."""
    indices = rng.sample([j, k, k, p, a], rng.choice([1, 1, 2]))

    def linear():
        return rng.choice([*indices, n, n - indices[0], n + indices[0]]) + rng.randint(-1, 1)

    limits = [
        (index, rng.choice([-1, 0, 0, 1, 1]), rng.choice([n, n, n + 1, n - 1, j, k]))
        for index in indices
    ]
    top, bottom = linear(), rng.choice([0, 1, 2])
    weight = rng.choice([1, linear(), Choose(n - indices[0] + 1, 1)])
    polynomial = [1, top, top * (top - 1) / 2][bottom]
    pascal = Choose(top - 1, bottom) + Choose(top - 1, bottom - 1)
    other = rng.choice([polynomial, pascal, Choose(top, top - bottom)])
    region = ANYWHERE.given(*rng.sample([j, k - 1, n - 1, p - 2], rng.choice([0, 0, 1])))
    total = Sum(weight * Choose(top, bottom), *limits)
    return total, Sum(weight * other, *rng.sample(limits, len(limits))), region


def is_zero_throughout(difference, region):
    values = {n: range(4), a: range(3), p: range(1, 4), j: range(-2, 3), k: range(-2, 3)}
    free = list(difference.free_symbols.union(*(bound.free_symbols for bound in region.bounds)))
    for at in product(*(values[symbol] for symbol in free)):
        point = {symbol.name: value for symbol, value in zip(free, at, strict=True)}
        try:
            inside = all(evaluate(bound, point) >= 0 for bound in region.bounds)
            if inside and evaluate(difference, point) != 0:
                return False
        except Undefined:
            return False
    return True


def fuzzed(seed, claims):
    """How many were accepted and refused; whatever is accepted must hold by exact evaluation."""
    rng, tally = random.Random(seed), Counter()
    for _ in range(claims):
        total, lookalike, region = random_claim(rng)
        for tool in (equal_termwise, closed_form):
            try:
                if tool is closed_form:
                    value = closed_form(total, region, Steps())
                else:
                    value = lookalike if equal_termwise(total, lookalike, region) else None
            except ProofFailed:
                value = None
            assert value is None or is_zero_throughout(total - value, region), (total, value)
            tally[tool, value is not None] += 1
    return tally


def test_random_sums_are_proved_only_if_exact_evaluation_agrees():
    tally = fuzzed(seed=1, claims=300)
    assert len(tally) == 4
    assert min(tally.values()) >= 20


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
