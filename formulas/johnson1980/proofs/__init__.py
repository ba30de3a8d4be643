"""Proofs for symbolic parameters. Each reads the entries that it rests on by their labels."""
