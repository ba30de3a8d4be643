"""Section 3: least-norm weights, and the expected squared deviations from μ̃_X."""

from __future__ import annotations

from collections.abc import Mapping

import sympy

from corrigenda.formulas.harrell_sen1978.notation import Abbreviation
from corrigenda.formulas.harrell_sen1978.proofs import densities
from corrigenda.formulas.harrell_sen1978.proofs.algebra import RANKS, Meaning, lemma, plain, summed
from corrigenda.formulas.harrell_sen1978.symbols import (
    c,
    i,
    j,
    k,
    over_sample,
    r,
    rho,
    s,
    sigma_x,
    v,
)
from corrigenda.proving.entry import Proof
from corrigenda.proving.sample_sums import Total, collapse, total
from corrigenda.proving.steps import Steps, is_zero

_START = "The means and covariances (2.4), and the weights (3.2)."


def unfolded(form: sympy.Basic) -> sympy.Expr:
    """In totals of u; the weights stay as they are inside totals that involve V."""
    form = collapse(plain(form), k, RANKS)
    kept = {part: sympy.Dummy() for part in form.atoms(Total) if part.has(v)}
    form = form.xreplace(kept)
    while form.has(Abbreviation):
        form = collapse(_unfolded_once(form), k)
    return form.xreplace({dummy: part for part, dummy in kept.items()})


def _unfolded_once(form: sympy.Expr) -> sympy.Expr:
    def one_level(expression: sympy.Expr) -> sympy.Expr:
        return expression.xreplace(
            {name: plain(name.unfolded()) for name in expression.atoms(Abbreviation)}
        )

    index = sympy.Dummy(integer=True)
    totals = {
        part: total(collapse(one_level(part.term(index)), k), index, k)
        for part in form.atoms(Total)
        if part.has(Abbreviation)
    }
    return form.xreplace(totals) if totals else one_level(form)


def least_norm(constraints: Mapping[sympy.Expr, int], meaning: Meaning) -> Proof:
    """The form is the shortest vector whose inner product with each key is that key's value."""

    def derive(form: sympy.Basic, steps: Steps) -> None:
        weight = collapse(meaning(form), k)
        for vector, value in constraints.items():
            what = f"its inner product with {sympy.pretty(vector, use_unicode=True)} is {value}"
            steps.equal(summed(weight * vector), value, what)
        columns = [vector for vector in constraints if vector.has(i)]
        multipliers = [weight.diff(column) for column in columns]
        rest = weight - sum(a * column for a, column in zip(multipliers, columns, strict=True))
        rest = sympy.cancel(rest)
        steps.require(
            not sympy.Tuple(rest, *multipliers).has(i) and (1 in constraints or is_zero(rest)),
            "it is a combination of those vectors",
        )

    return Proof(
        "Of the vectors with given inner products, the one in their span is the shortest.", derive
    )


@lemma
def _squared_deviation(steps: Steps, weight: sympy.Expr) -> sympy.Expr:
    """E(X_n[i] − μ̃_X)², where `weight` is α̃_i."""

    def weight_of(index: sympy.Symbol) -> sympy.Expr:
        return weight.xreplace({i: index})

    def covariance(first: sympy.Symbol, second: sympy.Symbol) -> sympy.Expr:
        return sympy.expand(densities.covariance()).xreplace({i: first, j: second})

    bias = densities.mean() - over_sample(weight * densities.mean())
    variance = (
        covariance(i, i)
        - 2 * over_sample(weight_of(j) * covariance(j, i), j)
        + over_sample(over_sample(weight_of(r) * weight_of(s) * covariance(r, s), r), s)
    )
    square = sympy.cancel(unfolded(bias)) ** 2 + unfolded(variance)
    steps.equal(
        square,
        square.subs(rho, 0) + rho**2 * (square.subs(rho, 1) - square.subs(rho, 0)),
        "E(X_n[i] − μ̃_X)², a squared mean and a variance, is linear in ρ²",
    )
    return square / sigma_x**2


def constant_part(weight: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        square = _squared_deviation(steps, weight)
        steps.equal(unfolded(form), square.subs(rho, 0), "a_i σ_X² is its value at ρ = 0")

    return Proof(_START, derive)


def part_in_rho(weight: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        square = _squared_deviation(steps, weight)
        slope = square.subs(rho, 1) - square.subs(rho, 0)
        steps.equal(unfolded(form), slope, "b_i σ_X² is the coefficient of ρ²")

    return Proof(_START, derive)


def expected_estimate(weight: sympy.Expr, a: sympy.Expr, b: sympy.Expr, meaning: Meaning) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        square = _squared_deviation(steps, weight)
        steps.equal(square, unfolded(a + rho**2 * b.unfolded()), "it is σ_X²(a_i + ρ² b_i)")
        expected = summed(c[i] * sigma_x**2 * (a + rho**2 * b))
        steps.equal(collapse(meaning(form), k), expected, "add these with the weights c_i")

    return Proof(_START, derive)
