from fractions import Fraction

import mpmath
import pytest
from flint import ctx

from corrigenda.expressions import parse_formula
from corrigenda.numerics.balls import Interval
from corrigenda.numerics.values import to_fraction


def _enclose(text, bits=128, **point):
    formula = parse_formula(text, list(point))
    with ctx.workprec(bits):
        return formula.enclose(point)


@pytest.fixture(scope="session")
def enclose():
    return _enclose


@pytest.fixture(scope="session")
def assert_encloses():
    """The ball holds the reference, a function that is run at 60 digits, and is tight."""

    def check(text, reference, digits=25, bits=128, **point):
        interval = Interval.of(_enclose(text, bits, **point))
        with mpmath.workdps(60):
            truth = to_fraction(mpmath.mpf(mpmath.re(reference())))
        slack = abs(truth) / 10**45 + Fraction(not truth, 10**45)
        assert interval.low - slack <= truth <= interval.high + slack
        assert interval.width * 10**digits <= (abs(truth) or 1)

    return check
