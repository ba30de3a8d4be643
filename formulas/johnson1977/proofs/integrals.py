"""Section 2.1: the likelihood ratio, the beta integrals and the cumulants."""

from __future__ import annotations

import sympy
from sympy import factorial
from sympy.core.relational import Relational

from corrigenda.formulas.johnson1977.notation import Ascending, AtGreatest, Beta, PrOfRatios, Psi
from corrigenda.formulas.johnson1977.symbols import (
    G1,
    G2,
    F,
    G,
    T,
    V,
    Z,
    j,
    m,
    order,
    r,
    r1,
    r2,
    s,
    sizes,
    z1,
    z2,
)
from corrigenda.proving.binomial_sums import flattened
from corrigenda.proving.entry import Proof
from corrigenda.proving.hypergeometric import positive, vanishes
from corrigenda.proving.linear_region import Limit, Region
from corrigenda.proving.steps import ProofFailed, Steps

_EACH_PAIR = (j, 1, m)
_ONE_PAIR = {
    sizes[1, j]: r1,
    sizes[2, j]: r2,
    AtGreatest(F, 1, j): 1 - z1,
    AtGreatest(F, 2, j): 1 - z2,
    Z[1, j]: z1,
    Z[2, j]: z2,
    G[1, j]: G1,
    G[2, j]: G2,
}


def in_factorials(form: sympy.Expr) -> sympy.Expr:
    """Ascending factorials and beta functions, at whole arguments of at least 1."""
    return form.replace(Ascending, lambda x, n: factorial(x + n - 1) / factorial(x - 1)).replace(
        Beta, lambda x, y: factorial(x - 1) * factorial(y - 1) / factorial(x + y - 1)
    )


def factor_of_each_pair(form: sympy.Basic, steps: Steps) -> sympy.Expr:
    steps.require(
        isinstance(form, sympy.Product) and form.limits == (_EACH_PAIR,),
        "The product has one factor for each independent pair.",
    )
    return in_factorials(form.function.xreplace(_ONE_PAIR))


def censored_density(size: sympy.Expr, removed: sympy.Expr, tail: sympy.Expr) -> sympy.Expr:
    return factorial(size + removed) / factorial(removed) * tail**removed


def _pair_ratio(first: sympy.Symbol, second: sympy.Symbol) -> sympy.Expr:
    under_h1 = censored_density(first, s, z1) * censored_density(second, 0, z2)
    return under_h1 / (censored_density(first, 0, z1) * censored_density(second, s, z2))


def _likelihood_ratio(form: sympy.Basic, steps: Steps) -> None:
    steps.require(
        vanishes(factor_of_each_pair(form, steps) - _pair_ratio(r1, r2), Region()),
        "That factor is the pair's density under H₁ over its density under H₂.",
    )


def _statistic(form: sympy.Basic, steps: Steps) -> None:
    factor, ratio = factor_of_each_pair(form, steps), _pair_ratio(r1, r2)
    steps.require(
        positive(factor, Region()) and vanishes(factor**s * ratio.subs(z1, z2) - ratio, Region()),
        "That factor is positive, and its s-th power is all of the pair's ratio of densities that "
        "depends on the data.",
    )


_DENSITY = "The density of a censored sample (claim censored-density)."
RATIO_OF_DENSITIES = Proof(_DENSITY, _likelihood_ratio)
STATISTIC_OF_RATIO = Proof(_DENSITY, _statistic)


def _equal_size_ratio(steps: Steps) -> sympy.Expr:
    steps.require(
        vanishes(_pair_ratio(r, r) - (z1 / z2) ** s, Region()),
        "With equal sizes, a pair's ratio of densities is the s-th power of its factor in T.",
    )
    return T**s


def _power_of_statistic(form: sympy.Basic, steps: Steps) -> None:
    steps.equal(form, _equal_size_ratio(steps), "The form is the product of those powers.")


POWER_OF_STATISTIC = Proof(_DENSITY, _power_of_statistic)


def rule_in_statistic(relation: type[Relational]) -> Proof:
    """The rule holds just when the likelihood ratio stands in this relation to 1."""

    def derive(form: sympy.Basic, steps: Steps) -> None:
        ratio = _equal_size_ratio(steps)
        steps.require(ratio.diff(T).is_positive, "The ratio Tˢ rises strictly with T.")
        steps.require(
            isinstance(form, relation) and form.lhs == T and ratio.subs(T, form.rhs) == 1,
            "The rule compares T, in the right direction, with the value at which the ratio is 1.",
        )

    return Proof(_DENSITY, derive)


def _chance_correct(form: sympy.Basic, steps: Steps) -> None:
    censored = z1**s * (1 - z1) ** (r - 1) / Beta(s + 1, r)
    complete = (1 - z2) ** (r - 1) / Beta(1, r)
    chance = _integrated(censored * complete, ((z2, 0, z1), (z1, 0, 1)), steps)
    value = form.xreplace(
        {
            integral: _integrated(integral.function, integral.limits, Steps())
            for integral in form.atoms(sympy.Integral)
        }
    )
    steps.require(
        vanishes(in_factorials(value - chance), Region()),
        "In factorials, and with any integral in it done likewise, the stated form is the same.",
    )


def _one_ratio(form: sympy.Basic, steps: Steps) -> None:
    steps.require(
        isinstance(form, PrOfRatios) and isinstance(form.args[0], sympy.Gt),
        "The form is the chance of an inequality.",
    )
    left, right = (side.xreplace({V[1]: z1 / z2}) for side in form.args[0].args)
    steps.equal((left - right) * z2, z1 - z2, "With V₁ = z₁/z₂, it holds just when z₂ < z₁.")


_BETA_DENSITIES = "The integral over z₂ < z₁ of the two beta densities (claim beta-laws)."
BETA_INTEGRAL = Proof(_BETA_DENSITIES, _chance_correct)
ONE_RATIO = Proof(_BETA_DENSITIES, _one_ratio)


def _integrated(integrand: sympy.Expr, limits: tuple[Limit, ...], steps: Steps) -> sympy.Expr:
    *inner, (x, low, high) = limits
    for y, start, end in inner:
        constant, power, count = _beta_kernel(integrand, y)
        steps.require(
            power == 0 and positive(count + 1, Region()),
            f"The integrand is a power of 1 − {y}, and has the antiderivative of one.",
        )
        ends = (1 - start) ** (count + 1) - (1 - end) ** (count + 1)
        integrand = constant * ends / (count + 1)
    kernels = [_beta_kernel(term, x) for term in _terms(integrand, x)]
    steps.require(
        (low, high) == (0, 1) and all(Region().nonnegative(e) for _, *es in kernels for e in es),
        f"Each remaining term is Euler's beta integral in {x}, with exponents of at least 0.",
    )
    return sympy.Add(*(constant * Beta(p + 1, q + 1) for constant, p, q in kernels))


def _terms(integrand: sympy.Expr, x: sympy.Symbol) -> list[sympy.Expr]:
    """Multiplied out, but with each 1 − x left whole."""
    terms = [sympy.S.One]
    for factor in sympy.Mul.make_args(integrand):
        parts = sympy.Add.make_args(factor) if factor.has(x) and factor != 1 - x else (factor,)
        terms = [term * part for term in terms for part in parts]
    return terms


def _beta_kernel(term: sympy.Expr, x: sympy.Symbol) -> tuple[sympy.Expr, sympy.Expr, sympy.Expr]:
    """c, p and q, where the term is c xᵖ (1 − x)^q."""
    constant, varying = term.as_independent(x, as_Add=False)
    powers = varying.as_powers_dict()
    if not set(powers) <= {x, 1 - x, sympy.S.One} or any(
        sympy.S(e).has(x) for e in powers.values()
    ):
        raise ProofFailed(f"{term} is not a beta integrand")
    return constant, sympy.S(powers.get(x, 0)), sympy.S(powers.get(1 - x, 0))


def cumulant_proof(*, equal_sizes: bool) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        cumulant = _cumulant_of_one_pair(steps)
        if equal_sizes:
            stated, cumulant = list(flattened(form / m)), cumulant.xreplace({r1: r, r2: r})
            pieces = [_in_psi(term, limits, steps) for term, limits in stated]
        else:
            stated = list(flattened(form.xreplace(_ONE_PAIR)))
            steps.require(
                all(limits[-1:] == (_EACH_PAIR,) for _, limits in stated),
                "The form adds one term for each independent pair.",
            )
            pieces = [_in_psi(term, limits[:-1], steps) for term, limits in stated]
        n = sympy.Symbol("n", integer=True, positive=True)
        difference = sympy.Add(*pieces) - cumulant
        steps.require(
            all(vanishes(difference.subs(order, t), Region()) for t in (2 * n - 1, 2 * n)),
            "For odd and for even t, each pair's share of the form is that derivative at θ = 0.",
        )

    return Proof(
        "The law of each Z (claim beta-laws) and its moments (claim beta-moments); the cumulants "
        "of independent terms add.",
        derive,
    )


def _cumulant_of_one_pair(steps: Steps) -> sympy.Expr:
    theta = sympy.Symbol("theta")
    signed = ((1, s + 1 + theta), (-1, r1 + s + 1 + theta), (1, 1 - theta), (-1, r2 + 1 - theta))
    generating = sympy.Add(*(sign * sympy.loggamma(x) for sign, x in signed))
    derivative = sympy.Add(
        *(sign * x.diff(theta) ** order * sympy.polygamma(order - 1, x) for sign, x in signed)
    )
    steps.equal(
        generating.diff(theta),
        derivative.subs(order, 1),
        "The first derivative of ln E[V^θ] is a sum of four digamma values.",
    )
    steps.equal(
        derivative.diff(theta),
        derivative.subs(order, order + 1),
        "By induction on t, its t-th derivative has the same four in ψ⁽ᵗ⁻¹⁾, two with (−1)ᵗ.",
    )
    return derivative.replace(sympy.polygamma, Psi).subs(theta, 0)


def _in_psi(term: sympy.Expr, limits: tuple[Limit, ...], steps: Steps) -> sympy.Expr:
    if not limits:
        return term
    (index, low, high), *others = limits
    constant, varying = term.as_independent(index, as_Add=False)
    x, exponent = varying.as_base_exp()
    steps.require(
        not others
        and exponent == -order
        and x.diff(index) == 1
        and positive(x, Region().over(*limits))
        and Region().nonnegative(high - low + 1),
        f"The sum of {varying} telescopes, by ψ⁽ⁿ⁾(x + 1) − ψ⁽ⁿ⁾(x) = (−1)ⁿ n!/xⁿ⁺¹ for x > 0.",
    )
    ends = Psi(order - 1, x.subs(index, high + 1)) - Psi(order - 1, x.subs(index, low))
    return constant * (-1) ** (order - 1) * ends / factorial(order - 1)
