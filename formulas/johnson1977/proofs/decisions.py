"""Section 2.2: the likelihood ratio of an ordering, and the decisions from one pair and two."""

from __future__ import annotations

import sympy
from sympy.core.relational import Relational

from corrigenda.formulas.johnson1977.notation import Ascending, Pr
from corrigenda.formulas.johnson1977.proofs.integrals import factor_of_each_pair, in_factorials
from corrigenda.formulas.johnson1977.proofs.sums import summed
from corrigenda.formulas.johnson1977.symbols import G1, G2, G, W, g, g1, g2, i, r, s
from corrigenda.numerics.notation import Choose
from corrigenda.proving.binomial_sums import equal_termwise, increasing
from corrigenda.proving.entry import Proof
from corrigenda.proving.hypergeometric import vanishes
from corrigenda.proving.linear_region import Region
from corrigenda.proving.steps import ProofFailed, Steps

_FROM_COUNT = "The chance of the observed ordering (claim ordering-chance)."
_FROM_11 = "The distribution (11), as corrected, in each of two independent pairs."


def ordering_chance(run: sympy.Symbol, censored: sympy.Expr, complete: sympy.Expr) -> sympy.Expr:
    """From the complete sample's run at the top, and the two sizes."""
    return Choose(run + s, s) / Choose(censored + complete + s, complete)


def _pair_ratio(first: sympy.Symbol = r, second: sympy.Symbol = r) -> sympy.Expr:
    return ordering_chance(G2, first, second) / ordering_chance(G1, second, first)


def ratio_of_counts(first: sympy.Symbol, second: sympy.Symbol) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        steps.require(
            vanishes(in_factorials(form) - _pair_ratio(first, second), Region()),
            "In factorials, the form is the ordering's chance under H₁ over its chance under H₂.",
        )

    return Proof(_FROM_COUNT, derive)


def _rule_for_several_pairs(form: sympy.Basic, steps: Steps) -> None:
    steps.require(
        isinstance(form, sympy.Gt) and form.rhs == 1, "The rule asks if a product is above 1."
    )
    steps.require(
        vanishes(factor_of_each_pair(form.lhs, steps) - _pair_ratio(), Region()),
        "That factor is the chance of the pair's ordering under H₁ over its chance under H₂.",
    )


RULE_FOR_SEVERAL_PAIRS = Proof(_FROM_COUNT, _rule_for_several_pairs)


def value_of_ratio(run: sympy.Symbol) -> Proof:
    """The ratio when this run has length g, and the other is empty."""

    def derive(form: sympy.Basic, steps: Steps) -> None:
        _weight_rises(steps)
        ratio = _pair_ratio().subs(run, g).subs({G1: 0, G2: 0})
        steps.require(
            vanishes(in_factorials(form) - ratio, Region().given(g - 1)),
            f"The form is the ratio at {run} = g.",
        )

    return Proof(_FROM_COUNT, derive)


def _weight_rises(steps: Steps) -> None:
    weight = in_factorials(Ascending(g + 1, s))
    steps.require(
        increasing(weight, g, s * weight / (g + 1), Region().given(g)),
        "w(g) = (g + 1)^[s] rises strictly with g, so a pair's ratio w(G₂)/w(G₁) is above 1 when "
        "G₂ > 0 and below 1 when G₁ > 0.",
    )


def _one_pair_rule(form: sympy.Basic, steps: Steps) -> None:
    _weight_rises(steps)
    steps.require(
        form.subs(i, 1) == (G[2] > 0) and form.subs(i, 2) == (G[1] > 0),
        "The rule accepts H₁ in the first case and H₂ in the second.",
    )


ONE_PAIR_RULE = Proof(
    "The ratio (8), and that just one of G₁ and G₂ is positive (claim one-top-run).", _one_pair_rule
)


def two_pairs_correct(misleading: sympy.Expr, telling: sympy.Expr) -> Proof:
    """From the chances that G₁ = g₁, and that G₂ = g₂."""

    def derive(form: sympy.Basic, steps: Steps) -> None:
        _weight_rises(steps)
        one_correct = summed(sympy.Sum(telling, (g2, 1, r)), Region(), steps)
        outweighed = sympy.Sum(telling * misleading, (g1, 1, g2 - 1), (g2, 2, r))
        steps.require(
            equal_termwise(form, one_correct**2 + 2 * outweighed, Region()),
            "The product of two ratios is then above 1 if both pairs have G₂ > 0, or if either has "
            "G₂ = g₂ and the other G₁ = g₁ < g₂. Term by term, the form adds just those chances.",
        )

    return Proof(_FROM_11, derive)


def two_pairs_undecided(misleading: sympy.Expr, telling: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        _weight_rises(steps)
        tied = sympy.Sum(telling.subs(g2, g) * misleading.subs(g1, g), (g, 1, r))
        steps.require(
            equal_termwise(form, 2 * tied, Region()),
            "The product of two ratios is then 1 only if either pair has G₂ = g and the other "
            "G₁ = g. Term by term, the form adds those chances, in both orders.",
        )

    return Proof(_FROM_11, derive)


def rearranged(start: str, given: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        steps.require(
            equal_termwise(form, given, Region()),
            "The form adds the same terms over the same range.",
        )

    return Proof(start, derive)


def _split_by_signs(form: sympy.Basic, steps: Steps) -> None:
    """Two ratios fall in one of eight cells, and exchanging the pairs keeps a cell's chance."""
    both, neither, above, level, below = sympy.symbols(
        "both neither above level below", positive=True
    )
    half, third = sympy.Rational(1, 2), sympy.Rational(1, 3)
    cells = {(2, 2): both, (half, half): neither}
    for ratios, chance in (((3, half), above), ((2, half), level), ((2, third), below)):
        cells[ratios] = cells[ratios[::-1]] = chance

    def chance_of(event: sympy.Basic) -> sympy.Expr:
        if not event.atoms(Relational) <= _CELL_WALLS:
            raise ProofFailed(f"{event} is not a union of cells")
        inside = (p for (w1, w2), p in cells.items() if event.xreplace({W[1]: w1, W[2]: w2}))
        return sympy.Add(*inside)

    steps.equal(
        form.replace(Pr, chance_of),
        chance_of(W[1] * W[2] > 1),
        "With a symbol for the chance of each way in which W₁, W₂ and W₁W₂ can compare with 1, "
        "the form is the chance that W₁W₂ > 1.",
    )


_CELL_WALLS = {W[1] > 1, W[1] < 1, W[2] > 1, W[2] < 1, W[1] * W[2] > 1}
SPLIT_BY_SIGNS = Proof(
    "Equation (12) for two pairs with one distribution, and that no W is 1 (claim values-of-W).",
    _split_by_signs,
)
