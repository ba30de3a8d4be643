"""Machine-checked derivations, for symbolic parameters."""
