"""The paper's variables."""

import sympy

r = sympy.Symbol("r", integer=True, positive=True)
s_low, s_high, b = sympy.symbols("s_low s_high b", integer=True, nonnegative=True)
a, j, k = sympy.symbols("a j k", integer=True)
alpha = sympy.Symbol("alpha", positive=True)
theta = sympy.Symbol("theta", nonnegative=True)

Y_1, Y_r = sympy.symbols("Y_1 Y_r", real=True)
y_1, y_r, y, u = sympy.symbols("y_1 y_r y u", positive=True)
V_0, V_r, V_inner = sympy.symbols("V_0 V_r V_inner", positive=True)

# Critical values: of T₁, of r²T₁ for large r, of T₂, of T₃, and of the region (1).
A, A_limit, B, C, K, constant = sympy.symbols("A A_limit B C K constant", positive=True)

LATEX_NAMES = {
    s_low: "s_0",
    s_high: "s_r",
    V_inner: "V'",
    A: r"A_\alpha",
    A_limit: r"{A'_\alpha}",
    B: r"B_\alpha",
    C: r"C_\alpha",
    K: r"K_\alpha(\theta)",
    constant: r"\text{constant}",
}

y_minus = (1 - sympy.sqrt(1 - 4 * A)) / 2
y_plus = (1 + sympy.sqrt(1 - 4 * A)) / 2
