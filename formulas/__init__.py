"""The papers' mathematics in sympy: a package per paper, a module per section."""
