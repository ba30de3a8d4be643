"""Proofs of section 3.1 and of (12)."""

from __future__ import annotations

import sympy
from sympy import Product

from corrigenda.formulas.johnson1980.notation import AllButPair, OverPairs, X, Z, stated
from corrigenda.formulas.johnson1980.proofs.tools import agree, integrated
from corrigenda.formulas.johnson1980.symbols import h, j, j_prime, l, r, theta, u, x_1, x_2
from corrigenda.proving.steps import Steps


def joint(form: sympy.Expr, steps: Steps) -> None:
    steps.equal(form, stated("9").diff(x_1, x_2), "It is the mixed derivative of (9).")


def margin(other: sympy.Symbol, form: sympy.Expr, steps: Steps) -> None:
    steps.equal(form, stated("9").subs(other, 1), "It is (9) with the other variable at 1.")


def conditional(variable: sympy.Symbol, form: sympy.Expr, steps: Steps) -> None:
    marginal = integrated(stated("10"), variable, 0, 1)
    steps.equal(form * marginal, stated("10"), "Times the marginal density, it is (10).")


def one_between(form: sympy.Expr, steps: Steps) -> None:
    steps.equal(form, integrated(stated("11", 0), x_1, l, u), "It is the integral of (11).")


def all_between(form: sympy.Expr, steps: Steps) -> None:
    factor = integrated(stated("11", 0), x_1, l, u).subs(x_2, X(j))
    outside, product = form.as_independent(Product, as_Add=False)
    steps.require(
        isinstance(product, Product) and product.limits == ((j, 1, r),),
        "As in (5), there is one factor for each of the r values.",
    )
    steps.equal((u - l) * product.function, factor, "Each is the integral of (11), over u − l.")
    agree(steps, outside, (u - l) ** r, "The r divisors u − l are restored.")


def extremes(form: sympy.Expr, steps: Steps) -> None:
    w, z, product, singles, pairs = sympy.symbols("w z product singles pairs", cls=sympy.Dummy)

    def derivative(expression: sympy.Expr) -> sympy.Expr:
        return (
            expression.diff(w)
            + expression.diff(product) * theta * singles
            + expression.diff(singles) * 2 * theta * pairs
        )

    # `singles` and `pairs` add up the product with one factor, or two, replaced by their z's.
    factor = 1 + theta * z * w
    longer_singles = singles * factor + z * product
    longer_pairs = pairs * factor + z * singles
    steps.equal(
        derivative(product * factor),
        theta * longer_singles,
        "By induction on r, the product has the derivative θ Σ zⱼ Π in w = 1 − u − l.",
    )
    steps.equal(
        derivative(longer_singles),
        2 * theta * longer_pairs,
        "By the same induction, its second derivative is 2θ² times the sum over pairs.",
    )

    def negative_slope(expression: sympy.Expr, limit: sympy.Symbol) -> sympy.Expr:
        return derivative(expression) - expression.diff(limit)

    (printed_product,) = stated("all-between").atoms(Product)
    chance = stated("all-between").xreplace({printed_product: product})
    names = {
        printed_product.xreplace({1 - 2 * X(j): Z(j)}): product,
        OverPairs(Z(j) * Z(j_prime) * AllButPair(1 + theta * Z(h) * (1 - u - l))): pairs,
    }
    agree(
        steps,
        form.xreplace(names),
        -negative_slope(negative_slope(chance, u), l),
        "By the chain rule, the formula is minus the mixed derivative in l and u.",
    )
