"""The papers' printed numbers: a folder per paper, a CSV per table, never corrected."""
