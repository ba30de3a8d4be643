"""Presenting results. Nothing here computes a verdict or a value."""
