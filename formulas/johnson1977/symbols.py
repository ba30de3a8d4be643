"""The paper's symbols. A random variable has the name under which the model gives its value."""

from __future__ import annotations

from sympy import IndexedBase, Symbol, symbols

r, r1, r2, m = symbols("r r1 r2 m", integer=True, positive=True)
"""Observed sample sizes, and the number of pairs of samples."""
s = Symbol("s", integer=True, positive=True)
"""How many greatest values are removed, in section 2."""
s_low, s_high = symbols("s_low s_high", integer=True, nonnegative=True)
"""The paper's s′ and s″: how many least and greatest values are removed."""

order = Symbol("t", integer=True, positive=True)
"""Of a cumulant."""
t = Symbol("t")
"""The argument of a generating function."""
z, z1, z2 = symbols("z z1 z2", positive=True)
mean = Symbol("mean", real=True)
variance = Symbol("variance", positive=True)

a, b, c, d, g, h, i, j, k, u, v = symbols("a b c d g h i j k u v", integer=True)
alpha, mu, theta = symbols("alpha mu theta", integer=True)
l1, l2, g1, g2, d1, d2 = symbols("l1 l2 g1 g2 d1 d2", integer=True)

L1, L2, G1, G2, D1, D2 = symbols("L1 L2 G1 G2 D1 D2", integer=True, nonnegative=True)
"""How many values of a sample lie below all of the other's, above them all, and either."""
X1r, X2r = symbols("X1r X2r", real=True)
"""Each sample's greatest observed value."""
LX, GX = IndexedBase("LX"), IndexedBase("GX")
"""By sample and rank: 1 if that value counts in L, or in G, and otherwise 0."""

sizes, F, Z, G, D = (IndexedBase(name) for name in "rFZGD")
"""By sample and pair. F is the distribution function at the greatest value, and Z is 1 − F."""
W, T = IndexedBase("W"), Symbol("T", positive=True)
"""The likelihood ratio of pair j in section 2.2, and the statistic (2)."""
V, K = IndexedBase("V"), Symbol("K", positive=True)
"""The factor of pair j in T, and the value of T above which H₁ is accepted."""

LATEX_NAMES = {
    s_low: "s'",
    s_high: "s''",
    mean: r"E[D_1 - D_2 \mid H_1]",
    variance: r"\mathrm{var}(D_1 - D_2 \mid H_1)",
    X1r: "X_{1r}",
    X2r: "X_{2r}",
    LX.label: "{}_{L}X",
    GX.label: "{}_{G}X",
}
