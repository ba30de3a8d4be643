"""Derivations from the model, for symbolic n, k and parameters."""
