"""Steps that several proofs share."""

from __future__ import annotations

import sympy

from corrigenda.formulas.johnson1980.notation import Abbreviation, Falling, G, K, Rising, T
from corrigenda.proving.generating_functions import same_term
from corrigenda.proving.steps import ProofFailed, Steps


def plain(expression: sympy.Expr) -> sympy.Expr:
    """With sympy's own ascending and descending factorials."""
    return sympy.S(expression).replace(Rising, sympy.rf).replace(Falling, sympy.ff)


def unfold(expression: sympy.Expr, *letters: type[Abbreviation]) -> sympy.Expr:
    for letter in letters:
        expression = expression.xreplace({a: a.unfolded() for a in expression.atoms(letter)})
    return expression


def in_full(expression: sympy.Expr) -> sympy.Expr:
    """With T, K and G unfolded, and each sum of a fixed number of terms written out."""

    def written_out(total: sympy.Sum) -> sympy.Expr:
        ((index, low, high),) = total.limits
        if not (low.is_Integer and high.is_Integer):
            return total
        terms = (total.function.xreplace({index: sympy.S(n)}) for n in range(low, high + 1))
        return sympy.Add(*terms)

    unfolded = unfold(expression, T, K, G)
    return plain(unfolded.xreplace({s: written_out(s) for s in unfolded.atoms(sympy.Sum)}))


def agree(steps: Steps, left: sympy.Expr, right: sympy.Expr, what: str) -> None:
    steps.require(same_term(plain(left), plain(right)), what)


def summand(form: sympy.Expr, *limits: sympy.Expr | int) -> sympy.Expr:
    """The term of a multiple of one sum, which must run over these limits."""
    factor, total = form.as_independent(sympy.Sum, as_Add=False)
    if not isinstance(total, sympy.Sum) or total.limits != (limits,) or factor.has(limits[0]):
        raise ProofFailed(f"{form} is not one sum over {limits}")
    return factor * total.function


def integrated(
    integrand: sympy.Expr, variable: sympy.Symbol, *ends: sympy.Expr | int
) -> sympy.Expr:
    """The integral of a polynomial between two ends."""
    primitive = sympy.Poly(integrand, variable).integrate().as_expr()
    return sympy.expand(primitive.subs(variable, ends[1]) - primitive.subs(variable, ends[0]))
