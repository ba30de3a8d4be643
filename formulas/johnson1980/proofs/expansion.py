"""Proofs of (13) to (17)."""

from __future__ import annotations

import sympy

from corrigenda.formulas.johnson1980.notation import G, J, K, Y, stated
from corrigenda.formulas.johnson1980.proofs.tools import agree, in_full, summand, unfold
from corrigenda.formulas.johnson1980.symbols import (
    arrangements,
    beta,
    delta,
    epsilon,
    gamma,
    h,
    i,
    l,
    r,
    s_high,
    s_low,
    theta,
    u,
)
from corrigenda.proving.binomial_sums import flattened
from corrigenda.proving.steps import ProofFailed, Steps

START = "(4), with Pr[l ≤ X'₁₁ ≤ X'₁ᵣ ≤ u] multiplied out as (u − l)ʳ Σ θʰYₕ(1 − u − l)ʰ"
BETA_START = "the integral that defines J; the binomial theorem; Euler's beta integral"


def _coefficient_by_j(steps: Steps) -> sympy.Expr:
    """The coefficient of θʰYₕ in L, for r ≥ 2."""
    both = r * (r - 1) * J(r - 2, s_low, s_high, h) - h * (h - 1) * J(r, s_low, s_high, h - 2)
    integrands = {
        integral: stated("14", 0).function.xreplace(
            dict(zip(J.variables, integral.args, strict=True))
        )
        for integral in both.atoms(J)
    }
    agree(
        steps,
        -(l**s_low) * (1 - u) ** s_high * ((u - l) ** r * (1 - u - l) ** h).diff(l, u),
        both.xreplace(integrands),
        "The term in θʰYₕ, differentiated in l and u, integrates to "
        "r(r − 1)J(r − 2, s₀, sᵣ; h) − h(h − 1)J(r, s₀, sᵣ; h − 2).",
    )
    return arrangements * both


def _by_order_of_y(form: sympy.Expr) -> list[tuple[int, sympy.Expr]]:
    """For each sum, the first h whose Yₕ it holds, and its term in Yₕ."""
    found = []
    for term, limits in flattened(form):
        shifts = [y.args[0] - h for y in term.atoms(Y)]
        if limits != ((h, 0, r),) or len(shifts) != 1 or not shifts[0].is_nonnegative:
            raise ProofFailed(f"{term} does not run through the Y's as far as Yᵣ")
        found.append((int(shifts[0]), term.subs(h, h - shifts[0])))
    return found


def in_terms_of_j(form: sympy.Expr, steps: Steps) -> None:
    term = _coefficient_by_j(steps) * theta**h * Y(h)
    sums = _by_order_of_y(form)
    agree(steps, sum(t for _, t in sums), term, "The sums, shifted to a common Yₕ, give that term.")
    for order in range(max(first for first, _ in sums)):
        present = sum(t.subs(h, order) for first, t in sums if first <= order)
        agree(
            steps, present, term.subs(h, order), f"So they do at h = {order}, where one is absent."
        )


def coefficient(form: sympy.Expr, steps: Steps) -> None:
    by_j = _coefficient_by_j(steps)
    agree(steps, form, unfold(by_j, J), "With J from (14), that is the formula, for h ≥ 2.")
    for order in (0, 1):
        agree(
            steps,
            form.subs(h, order),
            unfold(by_j.subs(h, order), J),
            f"So it is at h = {order}, where the second term vanishes.",
        )
    # With one value there is no joint density of two extremes, but X₁ has a beta distribution.
    moments = [sympy.beta(s_low + power + 1, s_high + 1) for power in (0, 1)]
    for order, integral in enumerate((moments[0], moments[0] - 2 * moments[1])):
        agree(
            steps,
            in_full(form.subs({r: 1, h: order})),
            arrangements.subs(r, 1) * integral,
            f"For r = 1 and h = {order}, it is (4) by Euler's beta integral.",
        )


def in_terms_of_k(form: sympy.Expr, steps: Steps) -> None:
    """L has no term beyond Yᵣ, so it is enough to derive the coefficient of each θʰYₕ."""
    coefficient(unfold(summand(form, h, 0, r) / (theta**h * Y(h)), K), steps)


def _term_of_j(steps: Steps) -> sympy.Expr:
    integral = stated("14", 0)
    binomial_term = sympy.binomial(epsilon, i) * (-l) ** i * (1 - u) ** (epsilon - i)
    integrand = integral.function / ((1 - u) + (-l)) ** epsilon * binomial_term
    t = sympy.Dummy("t", real=True)
    inner, outer = (gamma + i, beta), (beta + gamma + i + 1, delta + epsilon - i)
    constant = (-1) ** i * sympy.binomial(epsilon, i)
    steps.require(integral.limits == ((l, 0, u), (u, 0, 1)), "Put l = ut, with t and u in (0, 1).")
    agree(
        steps,
        integrand.subs(l, u * t) * u,
        constant * t ** inner[0] * (1 - t) ** inner[1] * u ** outer[0] * (1 - u) ** outer[1],
        "Each term of the expansion of ((1 − u) − l)^ε then splits into two beta integrals.",
    )
    return constant * sympy.Mul(*(sympy.beta(a + 1, b + 1) for a, b in (inner, outer)))


def j_as_a_sum(form: sympy.Expr, steps: Steps) -> None:
    term = _term_of_j(steps)
    agree(steps, summand(unfold(form, G), i, 0, epsilon), term, "The sums agree term by term.")


def g_as_a_sum(form: sympy.Expr, steps: Steps) -> None:
    j_as_a_sum(stated("14").xreplace({G(gamma, delta, epsilon): form}), steps)
