"""Derivations for symbolic parameters. Each reads the form that it is given."""
