"""Integrals, their tails, and limits at infinity."""

import math

import mpmath as mp
import pytest
from flint import arb, ctx
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from corrigenda.expressions import NotEvaluable
from corrigenda.expressions.arithmetic import ball
from corrigenda.expressions.asymptotics import Far
from corrigenda.expressions.compiler import Compiler
from corrigenda.expressions.growth import Term
from corrigenda.expressions.limits import Unresolved, fresh_budget
from corrigenda.expressions.syntax import parse

INTEGRALS = {
    # Without the analytic flag, flint gives a tight ball round 4.6694 for the first.
    "sqrt(x), x, 1, 4": lambda: mp.mpf(14) / 3,
    "sqrt(1 - x^2), x, -1, 1": lambda: mp.pi / 2,
    "atan(x), x, -3, 10": lambda: 10 * mp.atan(10) - 3 * mp.atan(3) - mp.log(mp.mpf(101) / 10) / 2,
    "abs(x) + floor(x) + max(x, 1), x, -1, 2.5": lambda: 9.25,
    "x, x, 3, 1": lambda: -4,
    "chi2_cdf(x, 2), x, -1, 2": lambda: 2 / mp.e,
    "t_cdf(x, 3), x, -1, 1": lambda: 1,
    "beta_cdf(x, 2, 3), x, 0, 1": lambda: mp.mpf(3) / 5,
    "log(x), x, 0, 1": lambda: -1,
    "log(1 - x)/x, x, 0, 1": lambda: -mp.zeta(2),
    "1/sqrt(1 - x^2), x, -1, 1": lambda: mp.pi,
    "sin(x)/x, x, 0, 1": lambda: mp.si(1),
    "1/(1 + x^2), x, -inf, inf": lambda: mp.pi,
    "x^-0.5*exp(-x), x, 0, inf": lambda: mp.sqrt(mp.pi),
    "x^3/(exp(x) - 1), x, 0, inf": lambda: mp.pi**4 / 15,
    "x*exp(-x - exp(-x)), x, -inf, inf": lambda: mp.euler,
    "1/cosh(x), x, inf, -inf": lambda: -mp.pi,
    "exp(-x)*cos(x), x, 0, inf": lambda: 0.5,
    "erfc(x), x, 0, inf": lambda: 1 / mp.sqrt(mp.pi),
    "norm_pdf(x), x, 30, inf": lambda: mp.ncdf(-30),
    "norm_pdf(x), x, -inf, 1": lambda: mp.ncdf(1),
    "norm_pdf(x) + norm_pdf(x, 10^6), x, -inf, inf": lambda: 2,
    "1 - norm_cdf(x)^2 - norm_sf(x)^2, x, -inf, inf": lambda: 2 / mp.sqrt(mp.pi),
    "chi2_sf(x, 3), x, 0, inf": lambda: 3,
    "t_sf(x, 3), x, 0, inf": lambda: mp.sqrt(3) / mp.pi,
    "f_pdf(x, 1, 3), x, 0, inf": lambda: 1,
    "x*beta_pdf(x, 0.5, 0.5), x, 0, 1": lambda: 0.5,
}


@pytest.mark.parametrize("inside", INTEGRALS)
def test_integral_encloses_its_closed_form(inside, assert_encloses):
    assert_encloses(f"integral({inside})", INTEGRALS[inside], digits=17, bits=96)


def test_a_cell_can_make_a_limit_infinite(assert_encloses):
    assert_encloses("integral(exp(-x), x, 0, b)", lambda: 1, b=math.inf)


@pytest.mark.parametrize(
    ("inside", "reason"),
    [
        ("a/x, x, 1, inf", "at infinity"),
        ("exp(-x) + a/10^50, x, 0, inf", "at infinity"),
        ("a*sin(x)/x, x, 1, inf", "at infinity"),
        ("a/x, x, 0, 1", "singular end"),
        ("a/x, x, -1, 2", "split the range"),
        ("a*sqrt(x), x, -1, 1", "not a real number"),
        ("a*log((x - 1)*(x - 2)), x, 0, 3", "must lie in"),
        ("chi2_cdf(a, x), x, 1, 2", "df cannot depend on a variable of integration"),
    ],
)
def test_what_cannot_be_bounded_is_refused(inside, reason, enclose):
    with pytest.raises(NotEvaluable, match=reason):
        enclose(f"integral({inside})", 64, a=1)


LIMITS = {
    "1/n + 2^-n + 0.5^n + exp(-n)": lambda: 0,
    "atan(n)": lambda: mp.pi / 2,
    "(2*n^2 + 1)/(n^2 - n)": lambda: 2,
    "(1 + 1/n)^n": lambda: mp.e,
    "n*sin(2/n)": lambda: 2,
    "n^5*exp(-n)": lambda: 0,
    "n^(1/n)": lambda: 1,
    "sqrt(n/(n - 2))*t_cdf(1, n)": lambda: mp.ncdf(1),
}


@pytest.mark.parametrize("text", LIMITS)
def test_limit_at_infinity(text, assert_encloses):
    assert_encloses(text, LIMITS[text], bits=256, n=math.inf)


@pytest.mark.parametrize("text", ["n^2/(n + 1)", "n/m", "n - m", "(-1)^n", "n*sin(n)"])
def test_no_limit_is_invented(text, enclose):
    with pytest.raises(NotEvaluable):
        enclose(text, n=math.inf, m=math.inf)


def test_an_oscillation_keeps_its_whole_range(enclose):
    assert enclose("sin(n)", n=math.inf).contains(arb(0, 0.99))


_UNARY = "exp log sqrt abs sin atan tanh cosh erfc log1p expm1 norm_pdf norm_sf gamma floor"
_FORMS = [f"{name}({{0}})" for name in _UNARY.split()]
_FORMS += ["t_sf({0}, 3)", "chi2_cdf({0}, 3)", "f_sf({0}, 3, 4)", "beta_sf({0}, 2, 0.5)"]
_FORMS += ["({0})^2", "({0})^-1.5", "(-{0})", "max({0}, {1})"]
_FORMS += [f"({{0}} {mark} {{1}})" for mark in "+-*/+-*/^"]
expressions = st.recursive(
    st.sampled_from(["x", "x", "x", "1", "2", "0.3", "pi"]),
    lambda inner: st.builds(str.format, st.sampled_from(_FORMS), inner, inner),
    max_leaves=8,
)


@settings(max_examples=600)
@given(expressions, st.sampled_from([(0, 1, 1), (3, -1, 1), (0, 1, -1), (1, -1, -1)]), st.data())
def test_an_envelope_holds_at_every_later_point(text, path, data):
    origin, stride, degree = path
    start = data.draw(st.sampled_from([1, 4, 256]))
    evaluate = Compiler(["x"]).compile(parse(text), ())
    with ctx.workprec(96), fresh_budget():
        far = Far(origin, Term(arb(start), stride, degree))
        try:
            envelope = far.lifted(evaluate({"x": far}))
            points = [start * arb(times) for times in (1, 1.5, 7, 1000)]
            values = [evaluate({"x": origin + stride * t**degree}) for t in points]
        except (Unresolved, NotEvaluable):
            assume(False)
        for t, value in zip(points, values, strict=True):
            assert (ball(envelope.constant) + _at(envelope.term, t)).overlaps(ball(value))


def _at(term, t):
    growth = _at(term.exponent, t) if term.exponent else arb(0)
    return (
        ball(term.factor)
        * t ** ball(term.degree)
        * growth.lower().exp().union(growth.upper().exp())
    )
