"""The machinery that judges equations, on formulas whose truth is known."""

from fractions import Fraction

import mpmath
import pytest
import sympy
from sympy import Sum, binomial

from corrigenda.errors import AuditError
from corrigenda.numerics.elementary import Undefined
from corrigenda.numerics.evaluate import evaluate
from corrigenda.numerics.notation import Choose
from corrigenda.numerics.values import confirmed
from corrigenda.proving.entry import Check, Entry, Garbled, Proof, Statement, grid
from corrigenda.proving.mutation import mutation_tally
from corrigenda.proving.verify import verify

n, k = sympy.symbols("n k", integer=True)
RIGHT, WRONG = n * (n + 1) / 2, n**2
TRIANGLE = Check("adding up", lambda n: sum(range(n + 1)), grid(n=range(6)))


def by_induction(form, steps):
    steps.equal(form.subs(n, 0), 0, "the start")
    steps.equal(form.subs(n, n + 1) - form, n + 1, "the step")


INDUCTION = Proof("the sum's recurrence", by_induction)


def entry(*forms, check=TRIANGLE, **options):
    return Entry("1", "", *(Statement(None, form, check, **options) for form in forms))


@pytest.mark.parametrize(
    ("declared", "verdict"),
    [
        (entry(RIGHT), "verified"),
        (entry(RIGHT, proof=INDUCTION), "proved"),
        (entry(WRONG, corrected=RIGHT), "refuted"),
        (entry(Garbled("n(n+", "a bracket is open"), corrected=RIGHT), "garbled"),
        (entry(WRONG), "undecided"),
        (entry(RIGHT, WRONG, RIGHT), "undecided"),
        (entry(WRONG, corrected=WRONG + 1), "undecided"),
        (entry(RIGHT, corrected=RIGHT.expand()), "undecided"),
        (entry(Garbled("n(n+", "a bracket is open")), "undecided"),
        (entry(RIGHT, proof=Proof("nothing", lambda form, steps: None)), "undecided"),
        (entry(RIGHT + sympy.ff(n, 6), proof=INDUCTION), "undecided"),
        (entry(RIGHT, check=Check("", lambda n: 0, grid(n < 0, n=range(3)))), "undecided"),
    ],
)
def test_verdicts_are_computed(declared, verdict):
    assert verify(declared)[0] == verdict


def test_the_counterexample_is_the_smallest():
    found = verify(entry(WRONG, corrected=RIGHT))[1][0].counterexample
    assert (found.point, found.formula, found.truth) == ({"n": 2}, 4, 3)


def test_mutation_exposes_a_thin_grid_and_a_proof_that_ignores_its_formula():
    assert not mutation_tally(entry(RIGHT, proof=INDUCTION)).failures
    thin = Check("adding up", TRIANGLE.model, grid(n=[0, 1]))
    assert "check accepts" in mutation_tally(entry(RIGHT.expand(), check=thin)).failures[0]
    blind = Proof("", lambda form, steps: by_induction(RIGHT, steps))
    assert "proof accepts" in mutation_tally(entry(RIGHT, proof=blind)).failures[0]


@pytest.mark.parametrize(
    ("expression", "point", "value"),
    [
        (Sum(binomial(2, k) * k**2, (k, 0, n)), {"n": 1}, 2),
        (Sum(k, (k, 3, n)), {"n": 0}, 0),
        (Choose(n, 1), {"n": -2}, 0),
        (binomial(n, 1), {"n": -2}, -2),
        (sympy.rf(n, 3) / sympy.factorial(n), {"n": 5}, Fraction(7, 4)),
        (sympy.sqrt(n / 9), {"n": 4}, Fraction(2, 3)),
        (Sum(sympy.IndexedBase("x")[k] * k, (k, 1, n)), {"n": 2, "x": (5, 7)}, 19),
    ],
)
def test_rational_values_are_exact(expression, point, value):
    found = evaluate(expression, point)
    assert found == value
    assert isinstance(found, int | Fraction)


@pytest.mark.parametrize("expression", [1 / n, sympy.factorial(n - 1), sympy.sqrt(n - 1)])
def test_what_has_no_real_value_is_undefined(expression):
    with pytest.raises(Undefined):
        evaluate(expression, {"n": 0})


def test_a_value_that_moves_with_the_precision_is_refused():
    with pytest.raises(AuditError):
        confirmed(lambda: (mpmath.pi + 10**20) - 10**20)
