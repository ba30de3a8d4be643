"""Proofs about I_{a,b} = ∫ yᵃ Wᵇ dy, where W = 1 − A/y − y vanishes at both ends."""

from __future__ import annotations

import sympy

from corrigenda.formulas.johnson1970.notation import Iab
from corrigenda.formulas.johnson1970.proofs.algebra import (
    DENSITY,
    high,
    low,
    middle,
    same,
    split,
)
from corrigenda.formulas.johnson1970.symbols import (
    A,
    a,
    b,
    j,
    k,
    r,
    s_high,
    s_low,
    y,
    y_minus,
    y_plus,
)
from corrigenda.numerics.notation import Choose
from corrigenda.proving.entry import Proof
from corrigenda.proving.steps import ProofFailed, Steps, is_zero

_START = "The definition (8)"
_W = 1 - A / y - y
_w, _d = sympy.symbols("w d", positive=True, cls=sympy.Dummy)
_IN_D = {A: (1 - _d**2) / 4}
"""Makes √(1 − 4A) the symbol d."""


def _ends(form: sympy.Basic, steps: Steps) -> None:
    first, second = (end.xreplace(_IN_D) for end in form)
    steps.equal((y - first) * (second - y), (y * _W).xreplace(_IN_D), "they are the zeros of W")
    steps.equal(second - first, _d, "the second is the larger")


def _integrand(form: sympy.Expr) -> sympy.Expr:
    """A linear combination of the I, written under one integral sign, with the symbol w for W."""
    stand_ins = {integral: sympy.Dummy() for integral in form.atoms(Iab)}
    linear = form.xreplace(stand_ins)
    factors = {integral: linear.diff(dummy) for integral, dummy in stand_ins.items()}
    if (
        any(factor.has(*stand_ins.values()) for factor in factors.values())
        or any(integral.args[2] != A for integral in factors)
        or not is_zero(linear.xreplace(dict.fromkeys(stand_ins.values(), sympy.S.Zero)))
    ):
        raise ProofFailed("the form is a linear combination of the integrals (8)")
    return sympy.Add(*(f * y ** i.args[0] * _w ** i.args[1] for i, f in factors.items()))


def _recurrence(subject: Iab, multiple: sympy.Expr) -> Proof:
    """The integrands differ by the derivative of `multiple` × y^(a+1) W^(b+1)."""

    def derive(form: sympy.Basic, steps: Steps) -> None:
        difference = sympy.expand(_integrand(subject - form) / (y**a * _w**b)).xreplace({_w: _W})
        if multiple == 0:
            steps.equal(difference, sympy.S.Zero, "the two sides have the same integrand")
            return
        derivative = y * _W * ((a + 1) * sympy.log(y) + (b + 1) * sympy.log(_W)).diff(y)
        steps.equal(
            difference,
            multiple * derivative,
            "the integrands of the two sides differ by a multiple of (yᵃ⁺¹ Wᵇ⁺¹)′",
        )
        steps.require(
            (b + 1).is_positive and all(is_zero(_W.subs(y, end)) for end in (y_minus, y_plus)),
            "yᵃ⁺¹ Wᵇ⁺¹ vanishes at both ends",
        )

    return Proof(_START, derive)


def _reflection(form: sympy.Basic, steps: Steps) -> None:
    steps.equal(_W.subs(y, A / y), _W, "y → A/y leaves W as it is")
    steps.equal(y_minus * y_plus, A, "it exchanges the ends")
    moved = (A / y) ** a * _w**b * -(A / y).diff(y)
    steps.require(same(_integrand(form), moved), "it turns the integrand into that of the form")


def _logarithmic_start(form: sympy.Basic, steps: Steps) -> None:
    steps.equal(sympy.log(y).diff(y), 1 / y, "log y is an antiderivative")
    steps.equal(
        sympy.exp(form).xreplace(_IN_D),
        (y_plus / y_minus).xreplace(_IN_D),
        "the form is the logarithm of y₊/y₋",
    )


def _power_start(form: sympy.Basic, steps: Steps) -> None:
    steps.require(same((y ** (a + 1) / (a + 1)).diff(y), y**a), "yᵃ⁺¹/(a + 1) is an antiderivative")
    factor, series = split(form.xreplace(_IN_D), sympy.Sum)

    def term(power: sympy.Expr) -> sympy.Expr:
        """In the binomial expansion of that antiderivative between (1 − d)/2 and (1 + d)/2."""
        return Choose(a + 1, power) * _d**power * (1 - (-1) ** power) / (2 ** (a + 1) * (a + 1))

    steps.require(term(2 * j) == 0, "between the ends, even powers of d = √(1 − 4A) cancel")
    steps.require(
        same(factor * series.function, term(2 * j + 1)), "the term j of the form is that of d²ʲ⁺¹"
    )
    ((index, first, last),) = series.limits
    m = sympy.Dummy("m", integer=True, nonnegative=True)
    steps.require(
        (index, first) == (j, 0)
        and all(last.subs(a, 2 * m + odd).expand() == m + 1 for odd in (0, 1)),
        "for a even or odd, the sum covers the odd powers from 1 to a + 1; its last term is 0",
    )


def _inner_integral(
    below: sympy.Expr, above: sympy.Expr, k: sympy.Expr, steps: Steps
) -> sympy.Expr:
    """The term k of the density's integral over y_r, by the binomial theorem and Euler's beta."""
    v = sympy.Dummy("v")
    steps.equal(
        1 - (A / y + v) - y, _W - v, "with 1 − y_r = A/y + v, R is 0 < v < W and y_r − y is W − v"
    )
    constant = DENSITY.xreplace({low: 1, middle: 1, high: 1, s_low: below, s_high: above})
    expanded = sympy.binomial(above, k) * (A / y) ** (above - k)
    return constant * y**below * expanded * sympy.beta(k + 1, r - 1) * _w ** (k + r - 1)


def _power(form: sympy.Basic, steps: Steps) -> None:
    factor, series = split(form, sympy.Sum)
    term = _inner_integral(s_low, s_high, k, steps)
    steps.require(series.limits == ((k, 0, s_high),), "the sum is over the powers vᵏ of (A/y + v)ˢ")
    steps.require(
        same(_integrand(factor * series.function), term), "integrating over v gives each term"
    )


def _one_term(below: sympy.Expr, start: str) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        term = _inner_integral(below, sympy.S.Zero, sympy.S.Zero, steps)
        steps.require(same(_integrand(form), term), "integrating over v gives its integrand")

    return Proof(start, derive)


ENDS = Proof("R holds a point with y₁ = y just when W = 1 − A/y − y is positive", _ends)
BY_EXPANDING = _recurrence(Iab(a, b + 1, A), sympy.S.Zero)
BY_PARTS = _recurrence(Iab(a, b + 1, A), 1 / (a + 1))
RAISING_A = _recurrence(Iab(a + 1, b, A), -1 / (a + b + 2))
REFLECTION = Proof(_START, _reflection)
POWER_START = Proof(f"{_START}, and the binomial theorem for a ≥ 0", _power_start)
LOGARITHMIC_START = Proof(_START, _logarithmic_start)
POWER = Proof("The density (5), the binomial theorem and Euler's beta integral", _power)
LEVEL = _one_term(sympy.S.Zero, "The density (5)")
POWER_FROM_ABOVE = _one_term(s_high, "The density (5), with the ends exchanged by y → 1 − y")
