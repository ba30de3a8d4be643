"""Moments of the first k order statistics, by conditioning on the last of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from itertools import product

import sympy
from sympy.utilities.iterables import multiset_partitions

from corrigenda.formulas.harrell_sen1978.proofs.algebra import Meaning, lemma
from corrigenda.formulas.harrell_sen1978.symbols import (
    k,
    mean_u,
    n,
    psi,
    psi_ab,
    r,
    truncated_moment,
    z,
)
from corrigenda.numerics.notation import Phi, phi
from corrigenda.proving.entry import Proof
from corrigenda.proving.steps import Steps, is_zero

_DENSITY = "The density φ(s)/Φ(z) for s < z; a polynomial times φ, or Φ, vanishes at −∞."
_CONDITIONING = (
    "Given Z_n,k, the k − 1 smaller values are a sample from the normal law truncated there."
)
_RING, _K, _RATIO, _Z = sympy.ring("k h z", sympy.ZZ)
"""Polynomials in k, φ(z)/Φ(z) and z."""


def _is_moment(steps: Steps, form: sympy.Expr, power: sympy.Expr, name: str) -> None:
    """Φ times the moment is the integral of z^power φ from −∞; so too for lower moments in it."""
    lower = sympy.Function("lower")(z)
    integral = sympy.expand(form.xreplace({truncated_moment(r, z): lower / Phi(z)}) * Phi(z))
    slope = integral.diff(z).xreplace({lower.diff(z): z**r * phi(z)})
    vanishing = (phi(z), Phi(z), lower)
    symbols = {part: sympy.Dummy() for part in vanishing}
    in_them = integral.xreplace(symbols).subs(r, 0).as_poly(*symbols.values(), z)
    steps.require(
        is_zero(slope - z**power * phi(z))
        and in_them is not None
        and all(any(powers[: len(vanishing)]) for powers in in_them.monoms()),
        f"{name} has the derivative z^({power}) φ(z), and vanishes at −∞",
    )


def of_moment(power: sympy.Expr) -> Proof:
    return Proof(_DENSITY, lambda form, steps: _is_moment(steps, form, power, "Φ(z) times it"))


@cache
def _moment(power: int) -> sympy.polys.rings.PolyElement:
    if power < 2:
        return -_RATIO if power else _RING.one
    return (power - 1) * _moment(power - 2) - _Z ** (power - 1) * _RATIO


@lemma
def _checked_moments(steps: Steps, highest: int) -> None:
    for power in range(1, highest + 1):
        moment = _moment(power).as_expr(k, phi(z) / Phi(z), z)
        _is_moment(steps, moment, power, f"Φ(z) E(S^{power} | z)")


def _power_sums(powers: Sequence[int]) -> sympy.polys.rings.PolyElement:
    """E Π_p (Σ_i Z_n,i^p) given Z_n,k = z.

    Each factor picks z or one of the k − 1 independent values; a partition says which coincide.
    """
    mean = _RING.zero
    for picks_last in product((False, True), repeat=len(powers)):
        rest = [p for p, last in zip(powers, picks_last, strict=True) if not last]
        for blocks in multiset_partitions(len(rest)) if rest else [[]]:
            term = _Z ** (sum(powers) - sum(rest))
            for taken, block in enumerate(blocks):
                term *= (_K - 1 - taken) * _moment(sum(rest[place] for place in block))
            mean += term
    return mean


def _in_psi(polynomial: sympy.polys.rings.PolyElement) -> sympy.Expr:
    return sympy.Add(
        *(
            int(factor) * k**p * (psi(n, k, a, a, 0, b) if a or b else 1)
            for (p, a, b), factor in polynomial.terms()
        )
    )


def _power_sum(power: int) -> sympy.Expr:
    return _in_psi(_power_sums([power]))


def _spread() -> sympy.Expr:
    """E U*, where U* = Σ Z² − (Σ Z)²/k."""
    return _in_psi(_K * _power_sums([2]) - _power_sums([1, 1])) / k


def _spread_squared() -> sympy.Expr:
    terms = _K**2 * _power_sums([2, 2]) - 2 * _K * _power_sums([2, 1, 1]) + _power_sums([1] * 4)
    return _in_psi(terms) / k**2


def _by_conditioning(highest: int, expected: Callable[[], sympy.Expr], what: str) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        _checked_moments(steps, highest)
        in_full = form.replace(psi_ab, lambda size, rank, a, b: psi(size, rank, a, a, 0, b))
        steps.equal(in_full, expected(), f"expand {what}, and average over Z_n,k by (4.4)")

    return Proof(_CONDITIONING, derive)


SUM_OF_MEANS = _by_conditioning(1, lambda: _power_sum(1), "Σ Z")
SUM_OF_SQUARES = _by_conditioning(2, lambda: _power_sum(2), "Σ Z²")
MEAN_U = _by_conditioning(2, _spread, "U* = Σ Z² − (Σ Z)²/k")
PSI_13 = _by_conditioning(
    4,
    lambda: _spread_squared().diff(psi(n, k, 1, 1, 0, 3)) * k**2 / (k - 1),
    "U*² for the terms in z³ φ/Φ",
)


def of_link(proof: Proof, meaning: Meaning) -> Proof:
    """The same proof for a link that still has a sum of equal terms."""
    return Proof(proof.start, lambda form, steps: proof.derive(meaning(form).doit(), steps))


def of_variance(mean: sympy.Expr) -> Proof:
    """`mean` is the formula for EU*."""
    proof = _by_conditioning(4, lambda: _spread_squared() - _spread() ** 2, "U* and U*²")
    return Proof(proof.start, lambda form, steps: proof.derive(form.subs(mean_u, mean), steps))
