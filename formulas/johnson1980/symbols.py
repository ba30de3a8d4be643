"""The paper's symbols. A point gives their values by name."""

from __future__ import annotations

import sympy

r, p = sympy.symbols("r p", integer=True, positive=True)
s, s_low, s_high = sympy.symbols("s s_low s_high", integer=True, nonnegative=True)
h, h_prime, i, j, j_prime, k, q = sympy.symbols("h h' i j j' k q", integer=True, nonnegative=True)
beta, gamma, delta, epsilon = sympy.symbols(
    "beta gamma delta epsilon", integer=True, nonnegative=True
)
theta, l, u, x, x_1, x_2, z_2, lam = sympy.symbols(
    "theta l u x x_1 x_2 z_2 lambda_alpha", real=True
)
alpha = sympy.Symbol("alpha", integer=True, positive=True)

sample = sympy.IndexedBase("sample")
"""The r observed values of X₂, unordered."""
boundary = sympy.IndexedBase("boundary")
"""A second sample, which fixes the constant of a critical region by lying on its edge."""
hidden = sympy.IndexedBase("hidden")
"""The r values of X₁, over which (3) integrates."""

LATEX_NAMES: dict[sympy.Symbol, str] = {
    s_low: "s_{0}",
    s_high: "s_{r}",
    epsilon: r"\varepsilon",
    z_2: "Z^{*}_{2}",
}


def named(text: str, latex: str) -> sympy.Symbol:
    """A symbol that is shown as `text` in a terminal and as `latex` on a page."""
    symbol = sympy.Symbol(text, real=True)
    LATEX_NAMES[symbol] = latex
    return symbol


NULL = "H^{(1)}_{0,0}"
CENSORED = "H^{(1)}_{s_0,s_r}"

L = sympy.Symbol("L")
L_1 = sympy.Symbol("L_1")
least = named("X₂₁", "X_{21}")
greatest = named("X₂ᵣ", "X_{2r}")
bound, bound_prime, C, C_prime = sympy.symbols("K K' C C'", real=True)

N = r + s_low + s_high + 1
difference = s_high - s_low
total = s_low + s_high
arrangements = sympy.factorial(r + s_low + s_high) / (
    sympy.factorial(r) * sympy.factorial(s_low) * sympy.factorial(s_high)
)

fgm_cdf = x_1 * x_2 * (1 + theta * (1 - x_1) * (1 - x_2))
"""(9), from which the model starts."""


def times(number: sympy.Expr | int, bracket: sympy.Expr) -> sympy.Expr:
    """A multiple of a sum that keeps its bracket, as on the page."""
    return sympy.Mul(number, bracket, evaluate=False)


def root(variance: sympy.Expr) -> sympy.Expr:
    """A square root that stays in one piece, as on the page."""
    return sympy.sqrt(sympy.UnevaluatedExpr(variance))
