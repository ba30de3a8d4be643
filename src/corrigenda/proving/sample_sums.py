"""Sums over a sample of any size, reduced by linearity to its power sums.

Σ (x_i − m)² becomes Total(x²) − 2m Total(x) + size·m². An identity in the totals holds for every
sample of every size.
"""

from __future__ import annotations

from collections.abc import Collection

import sympy

from corrigenda.proving.steps import ProofFailed


class Total(sympy.Function):
    """The sum of a product of the sample's columns; the index is named after its depth."""

    is_real = True
    _diff_wrt = True

    def term(self, index: sympy.Symbol) -> sympy.Expr:
        """What is summed, at `index`."""
        (monomial,) = self.args
        return monomial.xreplace({_bound_index(_depth(monomial) - 1): index})


def total(
    term: sympy.Expr, index: sympy.Symbol, size: sympy.Expr, ranks: Collection[sympy.Symbol] = ()
) -> sympy.Expr:
    """Σ term for index = 1, ..., size; `ranks` are the other symbols known to lie in that range."""
    result = []
    for factor, monomial in _by_monomial(term, index):
        deltas = [d for d in sympy.Mul.make_args(monomial) if isinstance(d, sympy.KroneckerDelta)]
        if deltas:
            other = _other_index(deltas[0], index, ranks)
            result.append(factor * monomial.xreplace({index: other}))
        elif monomial == 1:
            result.append(factor * size)
        else:
            result.append(
                factor * Total(monomial.xreplace({index: _bound_index(_depth(monomial))}))
            )
    return sympy.Add(*result)


def collapse(
    expression: sympy.Basic, size: sympy.Expr, ranks: Collection[sympy.Symbol] = ()
) -> sympy.Basic:
    """Every Sum, innermost first, in terms of totals; each must run from 1 to `size`."""

    def collapsed(node: sympy.Sum) -> sympy.Expr:
        indices = [_whole_range(limits, size) for limits in node.limits]
        term = collapse(node.function, size, {*ranks, *indices})
        for done, index in enumerate(indices, start=1):
            term = total(term, index, size, {*ranks, *indices[done:]})
        return term

    if isinstance(expression, sympy.Sum):
        return collapsed(expression)
    if not expression.has(sympy.Sum):
        return expression
    return expression.func(*(collapse(argument, size, ranks) for argument in expression.args))


def logarithm(product: sympy.Expr, size: sympy.Expr) -> sympy.Expr:
    """The logarithm of a product whose factors are all positive, in terms of totals."""
    if isinstance(product, sympy.Product):
        (limits,) = product.limits
        return total(logarithm(product.function, size), _whole_range(limits, size), size)
    if isinstance(product, sympy.exp):
        return collapse(product.exp, size)
    if product.is_Mul:
        return sympy.Add(*(logarithm(factor, size) for factor in product.args))
    if product.is_Pow:
        return product.exp * logarithm(product.base, size)
    return sympy.log(product)


def _by_monomial(term: sympy.Expr, index: sympy.Symbol) -> list[tuple[sympy.Expr, sympy.Expr]]:
    """Pairs of a factor free of the index and a product of columns; the factors stay unexpanded."""
    if not term.has(index):
        return [(term, sympy.S.One)]
    if term.is_Add:
        pairs = [pair for part in term.args for pair in _by_monomial(part, index)]
    elif term.is_Mul or (term.is_Pow and term.exp.is_Integer and term.exp > 0):
        pairs = [(sympy.S.One, sympy.S.One)]
        for part in term.args if term.is_Mul else [term.base] * term.exp:
            inner = _by_monomial(part, index)
            pairs = [(f * g, p * q) for f, p in pairs for g, q in inner]
    else:
        return [(sympy.S.One, term)]
    gathered: dict[sympy.Expr, list[sympy.Expr]] = {}
    for factor, monomial in pairs:
        gathered.setdefault(monomial, []).append(factor)
    return [(sympy.Add(*factors), monomial) for monomial, factors in gathered.items()]


def _whole_range(limits: sympy.Tuple, size: sympy.Expr) -> sympy.Symbol:
    index, low, high = limits
    if (low, high) != (1, size):
        raise ProofFailed(f"{index} runs from {low} to {high}, and not over the whole sample")
    return index


def _other_index(
    delta: sympy.KroneckerDelta, index: sympy.Symbol, ranks: Collection[sympy.Symbol]
) -> sympy.Symbol:
    (other,) = set(delta.args) - {index} if index in delta.args else (None,)
    if other not in ranks:
        raise ProofFailed(f"{delta} does not pair two indices of the sample")
    return other


def _depth(monomial: sympy.Expr) -> int:
    """How many bound indices are in use, so that a new total captures none of them."""
    return sum(symbol.name.startswith("·") for symbol in monomial.atoms(sympy.Symbol))


def _bound_index(depth: int) -> sympy.Symbol:
    return sympy.Symbol(f"·{depth}", integer=True)
