"""Exact, high-precision and ball arithmetic that knows no paper."""
