"""The papers' methods, on the corrected formulas, for your own data."""
